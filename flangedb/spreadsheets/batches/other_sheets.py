"""The other tables of a workbook. They are not written, but one that fails must not pass unseen."""

from collections.abc import Mapping

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Text, message
from flangedb.spreadsheets.tables.header.columns import heading_key
from flangedb.spreadsheets.tables.source import SourceTable

_CHECKED = Text("The sheet {sheet} was checked too. {counts}", "Лист {sheet} тоже проверен. {counts}")
_UNREAD = message(
    "The sheet {sheet} has a table that cannot be run: {cause}. With <--sheet>, one sheet is read alone.",
    "Таблицу на листе {sheet} рассчитать нельзя: {cause}. С <--sheet> читается только один лист.",
)


def assigned_in(table: SourceTable, assign: Mapping[str, str] | None) -> dict[str, str]:
    """A heading that was assigned for one sheet need not be in another."""
    keys = set(map(heading_key, table.header))
    return {heading: target for heading, target in (assign or {}).items() if heading_key(heading) in keys}


def sheet_notice(title: str, outcome: Text | InputError) -> Text:
    """`outcome` is the sheet's counts, or why it could not be run."""
    if isinstance(outcome, InputError):
        return _UNREAD.format(sheet=quoted(title), cause=outcome.text)
    return _CHECKED.format(sheet=quoted(title), counts=outcome)
