"""The joint face of the flange on the nuts' side: the bolt circle, every hole and the recess."""

from collections.abc import Iterator

from flangedb.base.text import Text
from flangedb.present.drawing import model
from flangedb.present.drawing.drafter import FLANGE_RADIUS, Drafter, polar
from flangedb.present.drawing.joint import SIDES
from flangedb.present.drawing.model import Circle, Label, Line, Point, Shape
from flangedb.present.drawing.section import CAPTION_LEVEL

_CAPTION = Text("Joint face of the right flange", "Правый фланец со стороны разъёма")
_SECTION_LETTER = Text("A", "А")
_HOLES = Text("{count} holes", "{count} отв.")
_SIZE_UNKNOWN = Text("Ø unknown", "Ø неизвестен")
# The directions, in degrees, that take a leader's text into a free corner of the view.
_UPPER_RIGHT, _UPPER_LEFT = 58, 138


def _cutting_plane(drafter: Drafter, centre: Point) -> Iterator[Shape]:
    """In first-angle projection the section on the left is seen from the right."""
    u, x = drafter.unit, centre[0]
    for side in SIDES:
        inner, arrow, outer = (side * (FLANGE_RADIUS + beyond) * u for beyond in (16, 32, 38))
        yield Line(((x, inner), (x, outer)), model.OUTLINE._replace(name="cutting-plane", width=2.4))
        yield Line(((x, arrow), (x - 20 * u, arrow)), model.THIN)
        yield drafter.arrow((x - 28 * u, arrow), (x, arrow), model.THIN, 12)
        yield Label(_SECTION_LETTER(drafter.lang), (x - 40 * u, arrow - 6 * u), anchor="middle", size=16, bold=True)


def _hole_callout(drafter: Drafter, hole: Point, angle: float) -> Iterator[Shape]:
    joint, u = drafter.joint, drafter.unit
    reach = (FLANGE_RADIUS + 34) * u - joint["bolt_circle_mm"] / 2
    x, y = polar(hole, reach, angle)
    if joint.has_bolt:
        yield drafter.diameter(joint.hole_columns[0], hole, angle, reach)
    else:
        unknown = _SIZE_UNKNOWN(drafter.lang)
        yield Line((hole, (x, y), (x - (model.text_width(unknown) + 8) * u, y)), model.DIMENSION)
        yield Label(unknown, (x - 6 * u, y + 4 * u), anchor="end")
    count = _HOLES.format(count=drafter.text("bolt_count"))(drafter.lang)
    yield Label(count, (x - 4 * u, y - 15 * u), drafter.pen("bolt_count"), "end")


def face_view(drafter: Drafter, middle: float) -> Iterator[Shape]:
    """The view, level with the section. `middle` is its x in paper units."""
    joint, u = drafter.joint, drafter.unit
    centre, circle, count = (middle * u, 0.0), joint["bolt_circle_mm"], int(joint["bolt_count"])
    yield drafter.caption(_CAPTION, centre[0], CAPTION_LEVEL)
    for name in ("flange_diameter_mm", "recess_diameter_mm"):
        yield Circle(centre, joint[name], joint.pen(name))
    if joint.size.series != "shaft" and joint["shaft_diameter_mm"] < joint["recess_diameter_mm"]:
        yield Circle(centre, joint["shaft_diameter_mm"], model.SCHEMATIC)
    placing = ("bolt_circle_mm", "bolt_count")
    chain = model.ESTIMATE_CENTRE if joint.is_estimated(*placing) else model.CENTRE
    yield Circle(centre, circle, chain)
    for axis in (0, 90):
        yield Line([polar(centre, side * (FLANGE_RADIUS + 10) * u, axis) for side in SIDES], model.CENTRE)
    yield from _cutting_plane(drafter, centre)

    angles = [90 + 360 * index / count for index in range(count)]
    called_out = min(angles[1:], key=lambda angle: abs(angle - _UPPER_LEFT))
    for angle in angles:
        hole = polar(centre, circle / 2, angle)
        if joint.has_bolt:
            yield from (Circle(hole, joint[name], joint.pen(name, *placing)) for name in joint.hole_columns)
        if angle == called_out:
            yield from _hole_callout(drafter, hole, angle)
        if not joint.has_bolt:
            for turn in (0, 90):
                yield Line([polar(hole, side * 7 * u, angle + turn) for side in SIDES], joint.pen(*placing))
        elif angle % 90 and angle != called_out:
            yield Line([polar(hole, side * (joint.hole_diameter(0) / 2 + 6 * u), angle) for side in SIDES], chain)

    between_holes = [90 - 360 * (index + 0.5) / count for index in range(count)]
    clear = min(between_holes, key=lambda angle: abs(angle - _UPPER_RIGHT))
    yield drafter.diameter("bolt_circle_mm", centre, clear, (FLANGE_RADIUS + 20) * u)
    yield drafter.diameter("recess_diameter_mm", centre, -clear, (FLANGE_RADIUS + 34) * u)
