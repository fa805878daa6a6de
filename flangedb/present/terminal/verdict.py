"""The lines that open every result."""

from collections.abc import Mapping

from flangedb.base.text import Language
from flangedb.present.input_names import in_terminal_words
from flangedb.present.terminal.layout import bullets
from flangedb.present.verdict import Judged, open_points
from flangedb.rules.core.fields import InputField


def under_verdict(outcome: Judged, fields: Mapping[str, InputField], lang: Language) -> list[str]:
    """Each thing that was not checked, with the flags that it needs; then each condition, with its flag."""
    unchecked = (in_terminal_words(text, fields, lang) for text in open_points(outcome, fields))
    conditions = (
        item.text(lang) + (f" [{item.input.flag}]" if item.field in fields else "") for item in outcome.provided
    )
    return bullets(unchecked, "?") + bullets(conditions)
