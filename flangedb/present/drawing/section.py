"""The section along the axis: two flanges, a bolt in the upper hole, and the lower hole empty."""

from collections.abc import Iterator
from math import acos, cos, pi, sin

from flangedb.base.text import Text
from flangedb.present.drawing.bolt import bolt_with_nut, left_end
from flangedb.present.drawing.drafter import FLANGE_RADIUS, TIER, Drafter
from flangedb.present.drawing.joint import SIDES, Joint, Side
from flangedb.present.drawing.model import (
    CENTRE,
    ESTIMATE_CENTRE,
    OUTLINE,
    SCHEMATIC,
    THIN,
    Hatch,
    Label,
    Line,
    Point,
    Shape,
)

CAPTION_LEVEL = FLANGE_RADIUS + 82

_FILLET_RATIO = 0.08  # clause 2.2
_STEPS = 12
_CAPTION = Text("A–A", "А–А")


def _neck_end(drafter: Drafter) -> float:
    """x of the line where the shafts are broken off."""
    joint, u = drafter.joint, drafter.unit
    return max(125 * u, (joint.bolt_tip if joint.has_bolt else joint.thickness) + 12 * u)


def _fillet(joint: Joint, root: float) -> list[Point]:
    """From the flange's back to the neck of radius `root`; faced off where it would lift a nut."""
    radius = _FILLET_RATIO * joint["shaft_diameter_mm"]
    last = acos(max(0.0, 1 - (joint.seat_radius - root) / radius))
    angles = (last * step / _STEPS for step in range(_STEPS, -1, -1))
    arc = [(joint.thickness + radius * (1 - sin(a)), root + radius * (1 - cos(a))) for a in angles]
    return arc if arc[0][0] == joint.thickness else [(joint.thickness, arc[0][1]), *arc]


def _quarter(drafter: Drafter, side: Side, half: Side) -> Iterator[Shape]:
    """One flange on one side of the axis. It is worked out for the upper right, and mirrored."""
    joint, end = drafter.joint, _neck_end(drafter)
    back, depth = joint.thickness, joint["recess_depth_mm"]
    shaft, rim, circle, recess = (
        joint[name] / 2 for name in ("shaft_diameter_mm", "flange_diameter_mm", "bolt_circle_mm", "recess_diameter_mm")
    )

    def placed(*points: Point) -> list[Point]:
        return [(side * x, half * y) for x, y in points]

    wave = [(end + 3 * drafter.unit * half * sin(pi * n / _STEPS), shaft * n / _STEPS) for n in range(_STEPS, -1, -1)]
    yield Line(placed(*wave), THIN)
    if joint.size.series == "shaft":
        fillet = _fillet(joint, shaft)
        body = [*fillet, *wave, (depth, 0)]
        yield Line(placed(*fillet), SCHEMATIC)
        yield Line(placed(fillet[-1], (end, shaft)), OUTLINE)
    else:
        hub, hub_end = min(1.6 * shaft, shaft + 0.6 * (joint.seat_radius - shaft)), back + 0.65 * (end - back)
        fillet = _fillet(joint, hub)
        body = [*fillet, (hub_end, hub), (hub_end, shaft), (depth, shaft)]
        yield Line(placed(*body[:-1]), SCHEMATIC)
        yield Line(placed((depth, shaft), (end, shaft)), OUTLINE)
    body += [(depth, recess), (0, recess)]
    yield Line(placed((depth, 0), (depth, recess), (0, recess)), joint.pen("recess_diameter_mm", "recess_depth_mm"))
    yield Line(placed((0, rim), (back, rim)), joint.pen("flange_diameter_mm"))

    angle, face = 90 + 45 * side, [(back, rim), fillet[0]]
    face_pen = joint.pen("flange_thickness_mm") if "flange_thickness_mm" in joint.figures else SCHEMATIC
    if not joint.has_bolt or (half < 0 and joint["bolt_count"] % 2):
        yield Hatch(placed((0, rim), (back, rim), *body), angle)
        yield Line(placed(*face), face_pen)
        return
    inner, outer = ([(x, circle + way * joint.hole_diameter(side * x) / 2) for x in (0, back)] for way in SIDES)
    yield Hatch(placed(*outer, (back, rim), (0, rim)), angle)
    yield Hatch(placed(*inner, *body), angle)
    yield from (Line(placed(*wall), joint.pen("bolt_circle_mm", *joint.hole_columns)) for wall in (inner, outer))
    pierced = joint.conical and side < 0 < half
    for stroke in [(face[0], outer[1]), (inner[1], face[1])] if pierced else [face]:
        yield Line(placed(*stroke), face_pen)


def _dimensions(drafter: Drafter) -> Iterator[Shape]:
    joint, u, end = drafter.joint, drafter.unit, _neck_end(drafter)
    back, shaft, rim = joint.thickness, joint["shaft_diameter_mm"] / 2, joint["flange_diameter_mm"] / 2
    circle, recess = joint["bolt_circle_mm"] / 2, joint["recess_diameter_mm"] / 2
    yield drafter.linear("shaft_diameter_mm", "vertical", ((-end, -shaft), (-end, shaft)), -end - TIER * u)
    yield drafter.linear("flange_diameter_mm", "vertical", ((-back, -rim), (-back, rim)), -end - 2.2 * TIER * u)
    recess_corners = (-joint["recess_depth_mm"], -recess), (0, -rim)
    yield drafter.linear("recess_depth_mm", "horizontal", recess_corners, -rim - 1.2 * TIER * u)

    level = rim + TIER * u
    lower_tier = []
    if joint.has_bolt and joint.conical:
        large_end = joint.bolt_start, circle + joint["taper_large_diameter_mm"] / 2
        lower_tier.append(drafter.linear("taper_projection_mm", "horizontal", (large_end, (-back, rim)), level))
        small = joint["taper_small_diameter_mm"] / 2
        if joint["bolt_count"] % 2 == 0:
            mouth = (back, -circle - small), (back, -circle + small)
            yield drafter.linear("taper_small_diameter_mm", "vertical", mouth, back + 1.7 * TIER * u)
    if "nut_height_mm" in joint.figures:
        crown = back + joint.nut.height, circle + (joint.nut.crown_diameter or 0) / 2
        lower_tier.append(drafter.linear("nut_height_mm", "horizontal", ((back, rim), crown), level, 1))
    yield from lower_tier
    level += TIER * u if lower_tier else 0
    if "flange_thickness_mm" in joint.figures:
        for side in SIDES:
            yield drafter.linear("flange_thickness_mm", "horizontal", ((0, rim), (side * back, rim)), level, side)
    else:
        yield Label("b2 = ?", (0, rim + 10 * u), anchor="middle")


def section_view(drafter: Drafter) -> Iterator[Shape]:
    """The origin is where the axis meets the joint's plane."""
    joint, u = drafter.joint, drafter.unit
    rim, circle, reach = joint["flange_diameter_mm"] / 2, joint["bolt_circle_mm"] / 2, _neck_end(drafter) + 10 * u
    yield drafter.caption(_CAPTION, 0, CAPTION_LEVEL)
    for side in SIDES:
        for half in SIDES:
            yield from _quarter(drafter, side, half)

    hole_axis = ESTIMATE_CENTRE if joint.is_estimated("bolt_circle_mm") else CENTRE
    past_flanges = -joint.thickness - 10 * u, joint.thickness + 10 * u
    if joint.has_bolt:
        hole = joint.hole_diameter(0) / 2
        yield Line(((0, -rim), (0, circle - hole)), OUTLINE)
        yield Line(((0, circle + hole), (0, rim)), OUTLINE)
        yield from bolt_with_nut(joint, (0, circle))
        yield Line(((left_end(joint) - 8 * u, circle), (joint.bolt_tip + 8 * u, circle)), hole_axis)
    else:
        yield Line(((0, -rim), (0, rim)), OUTLINE)
        yield Line([(x, circle) for x in past_flanges], hole_axis)
    if joint["bolt_count"] % 2 == 0:
        yield Line([(x, -circle) for x in past_flanges], hole_axis)
    yield Line(((-reach, 0), (reach, 0)), CENTRE)
    yield from _dimensions(drafter)
