"""The joint face of the flange on the nuts' side: the bolt circle, every hole and the recess."""

from collections.abc import Iterator
from math import radians, sin

from flangedb.base.text import Text
from flangedb.present.drawing import model
from flangedb.present.drawing.drafter import Drafter, polar
from flangedb.present.drawing.joint import SIDES
from flangedb.present.drawing.model import Circle, Label, Line, Point, Shape
from flangedb.present.drawing.section import caption_level

_CAPTION = Text("Joint face, nuts' side", "Фланец со стороны гаек, вид на разъём")
_SECTION_LETTER = Text("A", "А")
_HOLES = Text("{count} holes, {angle}° apart{taper}", "{count} отв. через {angle}°{taper}")
_TAPERED = Text(", taper 1:10", ", конусность 1:10")
# The directions, in degrees, that take the leaders' texts to free places round the view.
_HOLE_LEADER, _CIRCLE_LEADER, _RECESS_LEADER, _BORE_LEADER = 50, 40, -114, -235


def _cutting_plane(drafter: Drafter, centre: Point, rim: float) -> Iterator[Shape]:
    """In first-angle projection the section on the left is seen from the right."""
    u, x = drafter.unit, centre[0]
    for side in SIDES:
        inner, arrow, outer = (side * (rim + beyond * u) for beyond in (16, 32, 38))
        yield Line(((x, inner), (x, outer)), model.OUTLINE._replace(name="cutting-plane", width=2.4))
        yield Line(((x, arrow), (x - 20 * u, arrow)), model.THIN)
        yield drafter.arrow((x - 28 * u, arrow), (x, arrow), model.THIN, 12)
        yield Label(_SECTION_LETTER(drafter.lang), (x - 40 * u, arrow - 6 * u), anchor="middle", size=16, bold=True)


def _hole_callout(drafter: Drafter, hole: Point, rim: float) -> Iterator[Shape]:
    joint, u = drafter.joint, drafter.unit
    reach = (rim + 46 * u - hole[1]) / sin(radians(_HOLE_LEADER))
    yield (size := drafter.diameter(joint.hole_columns[0], hole, _HOLE_LEADER, reach))
    taper, (x, y) = _TAPERED if joint.conical else "", size.through
    count = _HOLES.format(count=drafter.text("bolt_count"), angle=round(360 / joint.count, 3), taper=taper)
    yield Label(count(drafter.lang), (x + 4 * u, y - 15 * u), drafter.pen("bolt_count"))


def face_view(drafter: Drafter, middle: float) -> Iterator[Shape]:
    """The view, level with the section. `middle` is its x in paper units."""
    joint, u, count = drafter.joint, drafter.unit, drafter.joint.count
    centre, circle, rim = (middle * u, 0.0), joint["bolt_circle_mm"], joint["flange_diameter_mm"] / 2
    yield drafter.caption(_CAPTION, centre[0], caption_level(drafter))
    for name in ("flange_diameter_mm", "recess_diameter_mm"):
        yield Circle(centre, joint[name], joint.pen(name))
    if bore := joint.bore if joint.whole.series == "shaft" else joint["shaft_diameter_mm"]:
        yield Circle(centre, bore, model.OUTLINE)
    placing = ("bolt_circle_mm", "bolt_count")
    chain = model.ESTIMATE_CENTRE if joint.is_designed(*placing) else model.CENTRE
    yield Circle(centre, circle, chain)
    for axis in (0, 90):
        yield Line([polar(centre, side * (rim + 10 * u), axis) for side in SIDES], model.CENTRE)
    yield from _cutting_plane(drafter, centre, rim)

    for angle in (90 + 360 * index / count for index in range(count)):
        hole = polar(centre, circle / 2, angle)
        yield from (Circle(hole, joint[name], joint.pen(name, *placing)) for name in joint.hole_columns)
        if angle % 90:
            yield Line([polar(hole, side * (joint.hole_diameter(0) / 2 + 6 * u), angle) for side in SIDES], chain)
    yield from _hole_callout(drafter, polar(centre, circle / 2, 90), rim)

    between_holes = [90 - 360 * (index + 0.5) / count for index in range(count)]
    clear = min(between_holes, key=lambda angle: abs(angle - _CIRCLE_LEADER))
    yield drafter.diameter("bolt_circle_mm", centre, clear, rim + 20 * u)
    if joint.bore:
        clear = min(between_holes, key=lambda angle: abs(angle - _BORE_LEADER))
        yield drafter.diameter("bore_diameter_mm", centre, clear, rim + 20 * u)
    yield drafter.diameter("recess_diameter_mm", centre, _RECESS_LEADER, rim + 34 * u)
