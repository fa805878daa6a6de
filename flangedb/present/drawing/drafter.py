"""Dimensions, arrows and captions, laid out once for every format."""

import re
from collections.abc import Iterator, Sequence
from math import cos, dist, radians, sin
from typing import Literal

from flangedb.base.text import Language, Text, format_number
from flangedb.catalog.columns import COLUMNS
from flangedb.present.drawing import model
from flangedb.present.drawing.joint import REFERENCE, TAGS, Joint, Side
from flangedb.present.drawing.model import ARROW_LENGTH, VALUE, Arrow, Dimension, Label, Line, Pen, Point, text_width

TIER = 24.0  # from one dimension line to the next

_SYMBOLS = {"fillet_radius_mm": "r1", "bore_diameter_mm": "", "nut_height_mm": ""}
_TEXT_GAP = 4.0
_OVERSHOOT = 4.0
_METRIC = Text("M", "М")
# A tolerance such as H7 or +0.03/0 stands beside its dimension. One in words is left to the notes.
_SHORT_TOLERANCE = re.compile(r"[A-Za-z0-9+\-−±/., ]{1,12}")


def polar(centre: Point, radius: float, angle: float) -> Point:
    """The point at `radius` from `centre`, `angle` degrees anticlockwise from the right."""
    return centre[0] + radius * cos(radians(angle)), centre[1] + radius * sin(radians(angle))


class Drafter:
    """Draws one part of a joint in one language. `unit` is the millimetres in a paper unit."""

    def __init__(self, joint: Joint, part: str, lang: Language, unit: float) -> None:
        self.joint, self.part, self.lang, self.unit = joint, part, lang, unit
        self.shown: set[str] = set()  # the dimensions written so far, whose marks the legend explains
        self._tolerances = {
            "flange": {joint.hole_columns[0]: "hole_tolerance", "recess_diameter_mm": "recess_tolerance"},
            "bolt": {joint.hole_columns[0]: "shank_tolerance", "thread_diameter_mm": "thread_tolerance"},
        }.get(part, {})

    def _tag(self, *names: str) -> str:
        self.shown.update(names)
        if names[0] in self.joint.references:
            return f"[{REFERENCE(self.lang)}]"
        origins = dict.fromkeys(self.joint.origins[name] for name in names)
        marks = dict.fromkeys(map(self.joint.mark, names))
        return f"[{'/'.join(TAGS[origin](self.lang) for origin in origins)}{''.join(marks)}]"

    def wording(self, name: str) -> str:
        """`D1 = Ø<> [des]`, `d1 = Ø<> H7 [std*]` or `M<>×4-6g [giv/std]`."""
        given = str(self.joint.specified.get(self._tolerances.get(name, ""), ""))
        tolerance = given if _SHORT_TOLERANCE.fullmatch(given) else ""
        if name == "thread_diameter_mm":
            pitch = format_number(self.joint["pitch_mm"], self.lang)
            return f"{_METRIC(self.lang)}{VALUE}×{pitch}{tolerance and '-'}{tolerance} {self._tag(name, 'pitch_mm')}"
        symbols = _SYMBOLS | dict.fromkeys(self.joint.references, "")
        symbol = symbols[name] if name in symbols else COLUMNS[name].symbol
        relation = " ≥ " if name == "thread_length_mm" else " = " if symbol else ""
        sign = "Ø" if name.endswith(("diameter_mm", "circle_mm", "hole_mm")) else "R" if "radius" in name else ""
        return f"{symbol}{relation}{sign}{VALUE}{tolerance and ' '}{tolerance} {self._tag(name)}"

    def text(self, name: str) -> str:
        """The wording with its number."""
        return self.wording(name).replace(VALUE, format_number(self.joint[name], self.lang, 6))

    def pen(self, name: str) -> Pen:
        """Designed dimensions have a pen of their own."""
        return model.ESTIMATE if self.joint.is_designed(name) else model.DIMENSION

    def leader(
        self, tip: Point, elbow: Point, lines: Sequence[str], pen: Pen = model.DIMENSION
    ) -> Iterator[Line | Arrow | Label]:
        """An arrow from a shelf, which has the first line of text over it and the others under it."""
        u = self.unit
        shelf = (max(map(text_width, lines)) + 12) * u * (1 if elbow[0] > tip[0] else -1)
        yield Line((tip, elbow, (elbow[0] + shelf, elbow[1])), pen)
        yield self.arrow(tip, elbow, pen)
        for row, line in enumerate(lines):
            yield Label(line, (elbow[0] + shelf / 2, elbow[1] + (_TEXT_GAP - 19 * row) * u), pen, "middle")

    def arrow(self, tip: Point, towards_tail: Point, pen: Pen, length: float = ARROW_LENGTH) -> Arrow:
        """An arrowhead whose tail lies in the direction of `towards_tail`."""
        dx, dy = (
            (b - a) * length * self.unit / dist(tip, towards_tail) for a, b in zip(tip, towards_tail, strict=True)
        )
        x, y = tip[0] + dx, tip[1] + dy
        return Arrow((tip, (x - dy / 6, y + dx / 6), (x + dy / 6, y - dx / 6)), pen)

    def caption(self, text: Text, x: float, y: float) -> Label:
        """A view's heading; `y` is in paper units."""
        return Label(text(self.lang), (x, y * self.unit), anchor="middle", size=16, bold=True)

    def linear(
        self,
        name: str,
        kind: Literal["horizontal", "vertical"],
        ends: tuple[Point, Point],
        level: float,
        outside: Side = -1,
        *,
        always_outside: bool = False,
        clear: float = 0,
    ) -> Dimension:
        """Its line is at y, or x, = `level`. Text too long for it goes `clear` past the `outside` end."""
        vertical, u, pen, text = kind == "vertical", self.unit, self.pen(name), self.text(name)

        def at(along: float, across: float = level) -> Point:
            return (across, along) if vertical else (along, across)

        feet = sorted((y, x) if vertical else (x, y) for x, y in ends)
        (low, _), (high, _) = feet
        strokes: list[Line | Arrow] = [
            Line((at(along, across), at(along, level + (_OVERSHOOT if level > across else -_OVERSHOOT) * u)), pen)
            for along, across in feet
            if across != level
        ]
        inward = 1 if high - low >= 2.4 * ARROW_LENGTH * u else -1
        strokes += [self.arrow(at(low), at(low + inward), pen), self.arrow(at(high), at(high - inward), pen)]
        tail = 0 if inward == 1 else 1.5 * ARROW_LENGTH * u
        first, last, middle, width = low - tail, high + tail, (low + high) / 2, (text_width(text) + 6) * u
        if always_outside or width + 4 * u > high - low:
            middle = (low if outside < 0 else high) + outside * (max(tail - 4 * u, 3 * u) + clear + width / 2)
            first, last = min(first, middle - width / 2), max(last, middle + width / 2)
        strokes.append(Line((at(first), at(last)), pen))
        baseline = level + (-_TEXT_GAP if vertical else _TEXT_GAP) * u
        label = Label(text, at(middle, baseline), pen, "middle", angle=90 if vertical else 0)
        return Dimension(name, kind, *ends, at(low), self.wording(name), strokes, label, pen)

    def diameter(self, name: str, centre: Point, angle: float, reach: float) -> Dimension:
        """A circle's diameter. Its line runs on to `reach` from the centre, and ends in a shelf under the text."""
        u, pen, text, radius = self.unit, self.pen(name), self.text(name), self.joint[name] / 2
        near, far, elbow = (polar(centre, distance, angle) for distance in (radius, -radius, reach))
        shelf = (text_width(text) + 8) * u * (1 if elbow[0] > centre[0] else -1)
        roomy = radius >= 1.6 * ARROW_LENGTH * u
        tail = far if roomy else polar(centre, -radius - 1.5 * ARROW_LENGTH * u, angle)
        strokes: list[Line | Arrow] = [
            Line((tail, elbow, (elbow[0] + shelf, elbow[1])), pen),
            self.arrow(near, centre if roomy else elbow, pen),
            self.arrow(far, centre if roomy else tail, pen),
        ]
        label = Label(text, (elbow[0] + shelf / 2, elbow[1] + _TEXT_GAP * u), pen, "middle")
        return Dimension(name, "diameter", far, near, elbow, self.wording(name), strokes, label, pen)
