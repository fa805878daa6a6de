"""The order in which a ring of bolts is tightened."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from math import cos, dist, pi, sin

from flangedb.base.text import Language, Text
from flangedb.present.pictures.canvas import ACCENT, LINE, MUTED, WASH, WIDTH, Canvas, Picture, Point

_TITLE = Text("Order of tightening", "Порядок затяжки")
_CAPTION = Text(
    "In a circle: the order. Outside: the bolt's number, to be marked on the flange.",
    "В кружке — очерёдность. Снаружи — номер болта, его наносят на фланец.",
)
_CENTRE, _RING, _LARGEST_BOLT = WIDTH / 2, 232.0, 36.0
_MOST_ARROWS = 4  # enough to show the pattern; more would hide it
_MOST_LABELLED = 48
_CROWDED = Text("Only the first bolts are shown: follow the table.", "Показаны только первые болты: далее по таблице.")


def _at(bolt: int, count: int, radius: float) -> Point:
    """Bolt 1 is at the top, and the numbers run clockwise."""
    angle = 2 * pi * (bolt - 1) / count
    return _CENTRE + radius * sin(angle), _CENTRE - radius * cos(angle)


def _towards(start: Point, end: Point, length: float) -> Point:
    share = length / dist(start, end)
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def bolt_order(sequence: Sequence[int], lang: Language) -> Picture:
    """A square picture of the flange's face. `sequence` holds the bolts' numbers in the order of tightening."""
    canvas, count = Canvas(_TITLE(lang)), len(sequence)
    shown = sequence if count <= _MOST_LABELLED else sequence[: _MOST_ARROWS + 1]
    gap = min(dist(_at(one, count, _RING), _at(other, count, _RING)) for one, other in combinations(shown, 2))
    radius = min(_LARGEST_BOLT, 0.46 * gap)
    size = 1.15 * radius
    canvas.circle((_CENTRE, _CENTRE), _RING + 1.25 * radius, colour=MUTED, fill=WASH)
    canvas.circle((_CENTRE, _CENTRE), _RING, colour=LINE, fill=WASH)
    for start, end in pairwise(_at(bolt, count, _RING) for bolt in sequence[: _MOST_ARROWS + 1]):
        canvas.arrow(_towards(start, end, radius), _towards(end, start, radius), colour=ACCENT, width=3)
    for turn, bolt in enumerate(shown, start=1):
        x, y = _at(bolt, count, _RING)
        canvas.circle((x, y), radius, part="bolt")
        canvas.text((x, y + 0.32 * size), str(turn), size=size, anchor="middle", bold=True, part="turn")
        x, y = _at(bolt, count, _RING + 1.25 * radius + 0.65 * size)
        canvas.text((x, y + 0.24 * size), str(bolt), size=0.75 * size, colour=MUTED, anchor="middle", part="number")
    return canvas.finish(WIDTH, _CAPTION(lang) if count <= _MOST_LABELLED else f"{_CAPTION(lang)} {_CROWDED(lang)}")
