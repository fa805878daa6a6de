"""The workbook of `flangedb table`, in which only what the owner typed or changed is an entry."""

from collections.abc import Sequence
from math import isclose
from typing import NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.spreadsheets.copies.entries import Entry
from flangedb.spreadsheets.copies.formats.sheets import ReadSheet
from flangedb.spreadsheets.copies.headings import KINDS

_MARK, _FORMAT = "flangedb table", 1
_UNKNOWN_RECORD = Text(
    "its hidden sheet “flangedb” was changed or is from a later release; write the workbook again with flangedb table",
    "её скрытый лист «flangedb» изменён или записан более новой версией; получите книгу заново командой flangedb table",
)


class Written(NamedTuple):
    """Our value and second value, by the row's diameter or thread and the column's name."""

    table: str
    values: dict[tuple[int, str], tuple[float, float | None]]

    def holds(self, entry: Entry) -> bool:
        """True if the owner left this cell as we wrote it."""
        ours = self.values.get((int(entry.key.row.rpartition("-")[2]), entry.key.column))
        if ours is None or entry.table != self.table:
            return False
        return isclose(entry.value, ours[0], rel_tol=1e-9) and entry.second_value == ours[1]


def written_in(sheets: Sequence[ReadSheet]) -> Written | None:
    """The record on the workbook's hidden sheet, if it has one."""
    record = next((sheet.rows for sheet in sheets if sheet.rows.get(1, [None])[0] == _MARK), None)
    if record is None:
        return None
    try:
        _, version, table = record[1][:3]
        lines = (cells for number, cells in record.items() if number > 2)
        values = {(int(row), name): (float(value), next(iter(second), None)) for row, name, value, *second in lines}
    except (TypeError, ValueError):
        raise InputError(_UNKNOWN_RECORD) from None
    if version != _FORMAT or str(table) not in KINDS:
        raise InputError(_UNKNOWN_RECORD)
    return Written(str(table), values)
