"""Dimensions, arrows and captions, laid out once for every format."""

from math import cos, dist, radians, sin
from typing import Literal

from flangedb.base.text import Language, Text, format_number
from flangedb.catalog.columns import COLUMNS
from flangedb.present.drawing import model
from flangedb.present.drawing.joint import MARKS, Joint, Side
from flangedb.present.drawing.model import ARROW_LENGTH, VALUE, Arrow, Dimension, Label, Line, Pen, Point, text_width

FLANGE_RADIUS = 200.0  # in paper units, whatever the size
TIER = 24.0  # from one dimension line to the next

_LEAST_VALUES = ("flange_thickness_mm", "thread_length_mm")
_TEXT_GAP = 4.0
_OVERSHOOT = 4.0
_METRIC = Text("M", "М")


def polar(centre: Point, radius: float, angle: float) -> Point:
    """The point at `radius` from `centre`, `angle` degrees anticlockwise from the right."""
    return centre[0] + radius * cos(radians(angle)), centre[1] + radius * sin(radians(angle))


class Drafter:
    """Draws for one joint in one language. `unit` is the millimetres in a paper unit."""

    def __init__(self, joint: Joint, lang: Language) -> None:
        self.joint, self.lang = joint, lang
        self.unit = joint["flange_diameter_mm"] / 2 / FLANGE_RADIUS

    def wording(self, name: str) -> str:
        """`D1 ≈ Ø<>`, `b2 ≥ <>*` or `M<>×4*`."""
        joint = self.joint
        mark = MARKS.get(joint.figures[name].status, "")
        if name == "thread_diameter_mm":
            pitch = ("≈" if joint.is_estimated("pitch_mm") else "") + format_number(joint["pitch_mm"], self.lang)
            return f"{_METRIC(self.lang)}{VALUE}×{pitch}{mark or MARKS.get(joint.figures['pitch_mm'].status, '')}"
        relation = "≈" if joint.is_estimated(name) else "≥" if name in _LEAST_VALUES else "="
        sign = "Ø" if name.endswith(("diameter_mm", "circle_mm")) else ""
        return f"{COLUMNS[name].symbol} {relation} {sign}{VALUE}{mark}"

    def text(self, name: str) -> str:
        """The wording with its number."""
        return self.wording(name).replace(VALUE, format_number(self.joint[name], self.lang))

    def pen(self, name: str) -> Pen:
        """Estimates have a pen of their own."""
        return model.ESTIMATE if self.joint.is_estimated(name) else model.DIMENSION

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
    ) -> Dimension:
        """A dimension whose line is at y, or x, = `level`. Text that does not fit goes beyond the `outside` end."""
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
            middle = (low if outside < 0 else high) + outside * (max(tail - 4 * u, 3 * u) + width / 2)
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
