"""A result's values as a picture labels them."""

from collections.abc import Sequence
from typing import NamedTuple

from flangedb.base.text import Language, Text
from flangedb.present.pictures.axes import Scale, spread
from flangedb.present.pictures.canvas import DOTTED, INK, MUTED, SYMBOL_SIZE, WORD_SIZE, Canvas, text_width
from flangedb.present.shown_values import show_result, show_step, with_unit
from flangedb.rules.core import Result

LEADER = 22
_LABEL_HEIGHT = 44


def _equation(symbol: str, shown: str, unit: Text, lang: Language) -> str:
    return with_unit(f"{symbol} {shown}" if shown.startswith("≈") else f"{symbol} = {shown}", unit, lang)


def equation(symbol: str, value: float, unit: Text, lang: Language, name: str = "") -> str:
    """`P_3 = 370 kN`, or `P_3 ≈ 370 kN` where the value depends on an estimate. It is rounded as the result `name`."""
    return _equation(symbol, show_result(name, value, lang), unit, lang)


def stated(result: Result, name: str, lang: Language) -> str:
    """The result `name` with the symbol and unit that it has in the working."""
    step = next(step for step in result.steps if step.quantity.name == name)
    return _equation(step.quantity.symbol, show_step(step, result, lang), step.quantity.unit.label, lang)


class Mark(NamedTuple):
    """A value to point at: what it is in words, and its equation."""

    part: str
    value: float
    words: str
    equation: str
    colour: str = INK

    @property
    def width(self) -> float:
        """The room that the label needs."""
        return max(text_width(self.words, WORD_SIZE), text_width(self.equation))


def mark(result: Result, name: str, words: Text, lang: Language, colour: str = INK) -> Mark:
    """A mark for the result `name`."""
    return Mark(name, result.results[name], words(lang), stated(result, name, lang), colour)


def label_levels(canvas: Canvas, marks: Sequence[Mark], scale: Scale, right: float) -> None:
    """Label heights on the vertical `scale` in a column beyond `right`, each with a leader."""
    levels = [scale(each.value) for each in marks]
    places = spread(levels, _LABEL_HEIGHT, scale.end + 8, scale.start - 8)
    for each, level, y in zip(marks, levels, places, strict=True):
        canvas.line((right, level), (right + LEADER - 8, y), (right + LEADER - 4, y), colour=MUTED, dash=DOTTED)
        canvas.text((right + LEADER, y - 5), each.words, colour=MUTED)
        canvas.text((right + LEADER, y + 13), each.equation, size=SYMBOL_SIZE, colour=each.colour)
