"""Scales with round ticks, and labels kept apart."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor, log10
from typing import NamedTuple

from flangedb.base.text import Language, format_number
from flangedb.present.pictures.canvas import LINE, MARGIN, MUTED, WIDTH, WORD_SIZE, Canvas, text_width

Number = float | Fraction


def round_step(least: Fraction) -> Fraction:
    """The first of 1, 2, 5, 10, 20 … or their tenths that is at least `least`."""
    power = Fraction(10) ** floor(log10(least.numerator) - log10(least.denominator))
    return next(power * digit for digit in (1, 2, 5, 10, 20) if power * digit >= least)


class Scale(NamedTuple):
    """Puts `low` at `start` and `high` at `end`. In fractions, so that no input overflows or loses its range."""

    low: Fraction
    high: Fraction
    start: float
    end: float

    def __call__(self, value: Number) -> float:
        return self.start + (self.end - self.start) * float((Fraction(value) - self.low) / (self.high - self.low))

    def ticks(self, apart: float) -> list[Fraction]:
        """The round values in range, at least `apart` units of the picture from each other."""
        step = round_step((self.high - self.low) * Fraction(apart / abs(self.end - self.start)))
        return [step * index for index in range(ceil(self.low / step), floor(self.high / step) + 1)]


def scale_from_zero(values: Sequence[Number], start: float, end: float) -> Scale:
    """A scale that holds zero and all the values, with a little room beyond them."""
    low, high = Fraction(min(0, *values)), Fraction(max(0, *values))
    room = (high - low) / 16 or Fraction(1)
    return Scale(low - room if low else low, high + room, start, end)


def tick_label(tick: Fraction, lang: Language) -> str:
    """A round value, in full."""
    return format_number(float(tick), lang, 15)


def _labelled_ticks(scale: Scale, apart: float, lang: Language) -> list[tuple[float, str]]:
    return [(scale(tick), tick_label(tick, lang)) for tick in scale.ticks(apart)]


def _widest(ticks: list[tuple[float, str]]) -> float:
    return max((text_width(label, WORD_SIZE) for _, label in ticks), default=0)


def draw_x_axis(canvas: Canvas, scale: Scale, y: float, lang: Language) -> None:
    """A horizontal axis with its numbers below."""
    canvas.line((scale.start, y), (scale.end, y), colour=MUTED)
    for x, label in _labelled_ticks(scale, max(50, _widest(_labelled_ticks(scale, 50, lang)) + 16), lang):
        canvas.line((x, y), (x, y + 5), colour=MUTED)
        if abs(x - WIDTH / 2) + text_width(label, WORD_SIZE) / 2 <= WIDTH / 2:
            canvas.text((x, y + 21), label, colour=MUTED, anchor="middle", part="x-tick")


def y_axis_place(scale: Scale, lang: Language) -> float:
    """The x of a vertical axis that leaves room for its numbers."""
    return MARGIN + _widest(_labelled_ticks(scale, 34, lang)) + 8


def draw_y_axis(canvas: Canvas, scale: Scale, left: float, right: float, lang: Language) -> None:
    """A vertical axis with its numbers to the left, and a faint grid as far as `right`."""
    for y, label in _labelled_ticks(scale, 34, lang):
        canvas.line((left, y), (right, y), colour=LINE, width=0.7)
        canvas.line((left - 4, y), (left, y), colour=MUTED)
        canvas.text((left - 8, y + 5), label, colour=MUTED, anchor="end", part="y-tick")
    canvas.line((left, scale.start), (left, scale.end), colour=MUTED)


def spread(wanted: Sequence[float], apart: float, low: float, high: float) -> list[float]:
    """Places for labels, in the same order and as near `wanted` as they can be while `apart` and within bounds."""
    order = sorted(range(len(wanted)), key=wanted.__getitem__)
    # With each label's own room taken out, labels that touch share one place: the mean of what they want.
    runs: list[list[float]] = []
    for rank, index in enumerate(order):
        runs.append([wanted[index] - rank * apart])
        while len(runs) > 1 and sum(runs[-2]) / len(runs[-2]) > sum(runs[-1]) / len(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    last = high - (len(wanted) - 1) * apart
    places = [max(min(sum(run) / len(run), last), low) for run in runs for _ in run]
    return [places[order.index(index)] + order.index(index) * apart for index in range(len(wanted))]
