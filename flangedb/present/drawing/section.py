"""Sections along the axis: the assembly with a bolt in its upper hole, and the flange on the nuts' side alone."""

from collections.abc import Iterator
from math import pi, sin

from flangedb.base.text import Text
from flangedb.present.drawing import model, outlines
from flangedb.present.drawing.bolt import across, bolt_with_nut
from flangedb.present.drawing.drafter import TIER, Drafter
from flangedb.present.drawing.joint import SIDES, Side
from flangedb.present.drawing.model import CENTRE, OUTLINE, SCHEMATIC, THIN, Hatch, Line, Point, Shape

_STEPS = 12
_CAPTION = Text("A–A", "А–А")


def caption_level(drafter: Drafter) -> float:
    """y of the views' headings, in paper units."""
    return drafter.joint["flange_diameter_mm"] / 2 / drafter.unit + 76


def _neck_end(drafter: Drafter) -> float:
    """x of the line where the shafts are broken off."""
    joint = drafter.joint
    past_fillet = joint.thickness + 1.6 * joint["fillet_radius_mm"]
    return max(0.27 * joint["flange_diameter_mm"], max(joint.bolt_tip, past_fillet) + 12 * drafter.unit)


def _quarter(drafter: Drafter, side: Side, half: Side) -> Iterator[Shape]:
    """One flange on one side of the axis. It is worked out for the upper right, and mirrored."""
    joint, end, back = drafter.joint, _neck_end(drafter), drafter.joint.thickness
    rim, circle, neck = joint["flange_diameter_mm"] / 2, joint["bolt_circle_mm"] / 2, outlines.neck_radius(joint.whole)
    outline, fillet = outlines.flange_outline(joint.whole, joint.bore, end), outlines.fillet_outline(joint.whole)
    (_, bore), *mouth = outline[len(fillet) + 3 :]

    def placed(*points: Point) -> list[Point]:
        return [(side * x, half * y) for x, y in points]

    heights = (neck + (bore - neck) * step / _STEPS for step in range(_STEPS + 1))
    wave = [(end + 3 * drafter.unit * half * sin(pi * step / _STEPS), y) for step, y in enumerate(heights)]
    body, solid_shaft = [*fillet, *wave, *mouth], joint.whole.series == "shaft"
    yield Line(placed(*wave, (end, 0)), THIN)
    yield Line(placed(*fillet), joint.pen("fillet_radius_mm") if solid_shaft else SCHEMATIC)
    yield Line(placed(fillet[-1], (end, neck)), OUTLINE if solid_shaft else SCHEMATIC)
    if bore:
        yield Line(placed(mouth[0], (end, bore)), OUTLINE)
    yield Line(placed((mouth[0][0], 0), *mouth), joint.pen("recess_diameter_mm", "recess_depth_mm"))
    yield Line(placed((0, rim), (back, rim)), joint.pen("flange_diameter_mm"))

    angle, face, face_pen = 90 + 45 * side, [(back, rim), fillet[0]], joint.pen("flange_thickness_mm")
    if half < 0 and joint.count % 2:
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


def _hole_axis(drafter: Drafter, half: Side, first: float, last: float) -> Iterator[Line]:
    joint, u = drafter.joint, drafter.unit
    if half > 0 or joint.count % 2 == 0:
        pen = model.ESTIMATE_CENTRE if joint.is_designed("bolt_circle_mm") else CENTRE
        yield Line([(x, half * joint["bolt_circle_mm"] / 2) for x in (first - 8 * u, last + 8 * u)], pen)


def _diameter(drafter: Drafter, name: str, x: float, level: float) -> Shape:
    outside: Side = 1 if level > 0 else -1  # away from the fillet's radius on the right, and from h1 on the left
    return drafter.linear(name, "vertical", across((0, 0), x, drafter.joint[name]), level, outside)


def _small_end(drafter: Drafter, half: Side, tiers: float) -> Shape:
    """d4, at the mouth of a conical hole."""
    joint, name = drafter.joint, "taper_small_diameter_mm"
    mouth = across((0, half * joint["bolt_circle_mm"] / 2), joint.thickness, joint[name])
    return drafter.linear(
        name, "vertical", mouth, _neck_end(drafter) + tiers * TIER * drafter.unit, -1 if half > 0 else 1
    )


def _item_numbers(drafter: Drafter) -> Iterator[Shape]:
    """As in the list of parts: flange, bolt, nut, split pin."""
    joint, u = drafter.joint, drafter.unit
    back, circle, column = joint.thickness, joint["bolt_circle_mm"] / 2, _neck_end(drafter) + 26 * u
    places = {
        "4": (outlines.pin_position(joint.whole), circle + joint["split_pin_diameter_mm"] / 2),
        "2": (joint.bolt_tip, circle - joint["end_diameter_mm"] / 4),
        "3": (back + joint["nut_body_height_mm"] / 2, circle - joint["nut_outer_diameter_mm"] / 2),
        "1": (0.7 * back, 0.8 * outlines.neck_radius(joint.whole) + 0.2 * outlines.seat_radius(joint.whole)),
    }
    for row, (number, tip) in enumerate(places.items()):
        yield from drafter.leader(tip, (column, circle + (16 - 30 * row) * u - row * 0.12 * circle), [number])


def section_view(drafter: Drafter) -> Iterator[Shape]:
    """The assembly. The origin is where the axis meets the joint's plane."""
    joint, u, end, back = drafter.joint, drafter.unit, _neck_end(drafter), drafter.joint.thickness
    rim, circle, hole = joint["flange_diameter_mm"] / 2, joint["bolt_circle_mm"] / 2, joint.hole_diameter(0) / 2
    yield drafter.caption(_CAPTION, 0, caption_level(drafter))
    for side in SIDES:
        for half in SIDES:
            yield from _quarter(drafter, side, half)
    yield Line(((0, -rim), (0, circle - hole)), OUTLINE)
    yield Line(((0, circle + hole), (0, rim)), OUTLINE)
    yield from bolt_with_nut(drafter, (0, circle))
    yield from _hole_axis(drafter, 1, joint.bolt_top, joint.bolt_tip)
    yield from _hole_axis(drafter, -1, -back, back)
    yield Line(((-end - 6 * u, 0), (end + 10 * u, 0)), CENTRE)
    if drafter.part == "joint":
        yield from _item_numbers(drafter)

    yield _diameter(drafter, "shaft_diameter_mm", -end, -end - 0.8 * TIER * u)
    yield _diameter(drafter, "flange_diameter_mm", -back, -end - 1.9 * TIER * u)
    recess_corners = (-joint["recess_depth_mm"], -joint["recess_diameter_mm"] / 2), (0, -rim)
    yield drafter.linear("recess_depth_mm", "horizontal", recess_corners, -rim - 1.2 * TIER * u)
    level = rim + TIER * u
    if joint.conical:
        large_end = joint.bolt_start, circle + joint["taper_large_diameter_mm"] / 2
        yield drafter.linear("taper_projection_mm", "horizontal", (large_end, (-back, rim)), level)
        if joint.count % 2 == 0:
            yield _small_end(drafter, -1, 3.4)
    nut_top = back + joint["nut_height_mm"], circle + joint["thread_diameter_mm"] / 2
    yield drafter.linear("nut_height_mm", "horizontal", ((back, rim), nut_top), level, 1)
    for side in SIDES:
        ends = (0, rim), (side * back, rim)
        yield drafter.linear("flange_thickness_mm", "horizontal", ends, level + TIER * u, side)


def flange_view(drafter: Drafter) -> Iterator[Shape]:
    """The flange on the nuts' side, with its joint face at x = 0."""
    joint, u, end, back = drafter.joint, drafter.unit, _neck_end(drafter), drafter.joint.thickness
    rim, circle = joint["flange_diameter_mm"] / 2, joint["bolt_circle_mm"] / 2
    yield drafter.caption(_CAPTION, back / 2, caption_level(drafter))
    for half in SIDES:
        yield from _quarter(drafter, 1, half)
        yield from _hole_axis(drafter, half, 0, back)
    yield Line(((0, -rim), (0, rim)), OUTLINE)
    yield Line(((-8 * u, 0), (end + 6 * u, 0)), CENTRE)

    yield _diameter(drafter, "flange_diameter_mm", 0, -1.5 * TIER * u)
    yield _diameter(drafter, "shaft_diameter_mm", end, end + 1.3 * TIER * u)
    yield drafter.linear("flange_thickness_mm", "horizontal", ((0, rim), (back, rim)), rim + 1.3 * TIER * u)
    recess_corners = (joint["recess_depth_mm"], -joint["recess_diameter_mm"] / 2), (0, -rim)
    yield drafter.linear("recess_depth_mm", "horizontal", recess_corners, -rim - 1.3 * TIER * u, 1)
    fillet, name = outlines.fillet_outline(joint.whole), "fillet_radius_mm"
    x, y = fillet[len(fillet) // 2]
    yield from drafter.leader((x, -y), (x + 24 * u, -max(circle, y + 24 * u)), [drafter.text(name)], drafter.pen(name))
    if joint.conical:
        yield _small_end(drafter, 1, 3.8)
