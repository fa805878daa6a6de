"""One conical hole through both flanges. The two differ in nothing else, and a turner must bore both."""

from collections.abc import Iterator

from flangedb.base.text import Text
from flangedb.present.drawing.bolt import across
from flangedb.present.drawing.bolt_views import TAPER
from flangedb.present.drawing.drafter import TIER, Drafter
from flangedb.present.drawing.joint import SIDES
from flangedb.present.drawing.model import CENTRE, THIN, Hatch, Label, Line, Shape

_CAPTION = Text("Hole in both flanges", "Отверстие в обоих фланцах")
_FLANGES = {-1: Text("mating flange", "ответный фланец"), 1: Text("nuts' side", "со стороны гаек")}
_WALL = 22.0  # paper units of each flange shown beside the hole


def conical_hole_view(drafter: Drafter, middle: float, level: float) -> Iterator[Shape]:
    """A local section. The hole's axis meets the joint's plane at (`middle`, `level`), in paper units."""
    joint, u, back = drafter.joint, drafter.unit, drafter.joint.thickness
    origin = x0, y0 = middle * u, level * u
    edge, pen = joint.hole_diameter(-back) / 2 + _WALL * u, joint.pen("flange_thickness_mm", *joint.hole_columns)
    for side in SIDES:
        for half in SIDES:
            wall = [(x0 + x, y0 + half * joint.hole_diameter(x) / 2) for x in (0, side * back)]
            broken_off = [(x, y0 + half * edge) for x, _ in reversed(wall)]
            yield from (Hatch([*wall, *broken_off], 90 + 45 * side), Line(wall, pen), Line(broken_off, THIN))
        name_at = x0 + side * 8 * u, y0 - edge - 20 * u
        yield Label(_FLANGES[side](drafter.lang), name_at, anchor="start" if side > 0 else "end")
    yield from (Line(across(origin, x, 2 * edge), pen) for x in (-back, 0, back))
    yield Line(((x0 - back - 8 * u, y0), (x0 + back + 8 * u, y0)), CENTRE)
    for name, side in (("back_hole_mm", -1), ("taper_joint_diameter_mm", 0), ("taper_small_diameter_mm", 1)):
        ends, line = across(origin, side * back, joint[name]), x0 + side * (back + 1.2 * TIER * u)
        yield drafter.linear(name, "vertical", ends, line, 1, always_outside=True, clear=edge - joint[name] / 2)
    yield Label(TAPER(drafter.lang), (x0, y0 - edge - 42 * u), anchor="middle")
    yield drafter.caption(_CAPTION, x0, (y0 + edge) / u + 215)
