"""What every document of a joint that does not pass says, since each may be handed on without the others."""

from flangedb.base.text import Language, Text
from flangedb.present import words
from flangedb.present.drawing.model import Drawing, Label, Pen, Shape

_WARNINGS = {
    "fail": Text(
        "{verdict}. This joint fails its check: do not make or assemble it.",
        "{verdict}. Соединение не прошло проверку: не изготавливать и не собирать.",
    ),
    "incomplete": Text(
        "{verdict}. This joint is not shown to pass: do not make or assemble it.",
        "{verdict}. Годность соединения не подтверждена: не изготавливать и не собирать.",
    ),
}
_STAMP = Pen("not-passed", 0.7, "#a3231b")
_STAMP_SIZE, _STAMP_DROP = 16.0, 40.0  # paper units; a larger sheet would print out of scale


def warning(verdict: str) -> Text | None:
    """None for a joint that passes."""
    return None if verdict == "pass" else _WARNINGS[verdict].format(verdict=words.VERDICTS[verdict])


def stamped(drawing: Drawing, verdict: str, lang: Language) -> Drawing:
    """The drawing, with the warning under the top of its frame if there is one."""
    if not (text := warning(verdict)):
        return drawing
    (left, _), (right, top), unit = drawing.lower_left, drawing.upper_right, drawing.unit
    at = (left + right) / 2, top - _STAMP_DROP * unit
    stamp: list[Shape] = [Label(text(lang), at, _STAMP, "middle", _STAMP_SIZE, bold=True)]
    return drawing._replace(views=drawing.views | {"not-passed": stamp})
