"""The lines that open every result."""

from collections.abc import Mapping

from flangedb.rules.core.fields import InputField
from flangedb.showing_inputs import in_terminal_words
from flangedb.showing_verdict import Judged, by_flag, open_points
from flangedb.terminal.layout import bullets
from flangedb.text import Language


def under_verdict(outcome: Judged, fields: Mapping[str, InputField], lang: Language) -> list[str]:
    """Each thing that was not checked, with the flags that it needs; then each condition, with its flag."""
    unchecked = (in_terminal_words(text, fields, lang) for text in open_points(outcome, fields, by_flag))
    conditions = (
        item.text(lang) + (f" [{item.input.flag}]" if item.field in fields else "") for item in outcome.provided
    )
    return bullets(unchecked, "?") + bullets(conditions)
