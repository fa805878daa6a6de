"""The bolt alone: with its main dimensions beside the assembly, and with all of them on its own drawing."""

from collections.abc import Iterator
from math import acos, degrees

from flangedb.base.text import Text
from flangedb.catalog.columns import GROUPS
from flangedb.present.drawing import outlines
from flangedb.present.drawing.bolt import across, bolt_lines
from flangedb.present.drawing.drafter import TIER, Drafter, polar
from flangedb.present.drawing.joint import SIDES
from flangedb.present.drawing.model import CENTRE, THIN, Circle, Dimension, Label, Line, Point, Shape, text_width

BOLT_TITLES = {group.name: group.title for group in GROUPS}
TAPER = Text("taper 1:10", "конусность 1:10")  # the 0.1 of the notes to Tables 1 and 2

_CENTRE_HOLES = Text("2 centre holes A", "2 отв. центр. А"), Text("GOST 14034", "ГОСТ 14034")
_AT_ASSEMBLY = Text("drill at assembly", "сверлить при монтаже")
_HEAD = Text("The head, from the left", "Головка, вид слева")


def _diameter(drafter: Drafter, origin: Point, name: str, x: float, level: float, past: float = 0) -> Dimension:
    """Its text stands above the diameter `past`, if that is the larger."""
    ends, clear = across(origin, x, drafter.joint[name]), max(0, past - drafter.joint[name]) / 2
    return drafter.linear(name, "vertical", ends, origin[0] + level, 1, always_outside=True, clear=clear)


def _level(drafter: Drafter, origin: Point, tier: float) -> float:
    return origin[1] - drafter.joint[drafter.joint.widest] / 2 - (tier * TIER + 12) * drafter.unit


def _main_view(drafter: Drafter, origin: Point, thread_level: float) -> Iterator[Shape]:
    joint, u, (x0, y0) = drafter.joint, drafter.unit, origin
    top, start, tip = joint.bolt_top, joint.bolt_start, joint.bolt_tip
    yield from bolt_lines(drafter, origin)
    yield Line(((x0 + top - 8 * u, y0), (x0 + tip + 8 * u, y0)), CENTRE)
    yield _diameter(drafter, origin, joint.widest, top, top - TIER * u)
    yield _diameter(drafter, origin, "thread_diameter_mm", tip - joint["end_length_mm"], tip + thread_level * u)
    corner = across(origin, start, joint[joint.widest])[0]
    if not joint.conical:
        middle = (start + 2 * joint.shoulder) / 3
        yield _diameter(drafter, origin, "shank_diameter_mm", middle, middle)
        head = corner, (x0 + top, corner[1])
        yield drafter.linear("head_height_mm", "horizontal", head, _level(drafter, origin, 1))
    ends = (joint.shoulder, joint.hole_diameter(joint.shoulder)), (tip, joint["end_diameter_mm"])
    for tier, (name, end) in enumerate(zip(joint.length_columns, ends, strict=True), start=2):
        yield drafter.linear(name, "horizontal", (corner, across(origin, *end)[0]), _level(drafter, origin, tier))


def bolt_in_brief(drafter: Drafter, middle: float, top: float) -> Iterator[Shape]:
    """Under a heading at `top`. Both are in paper units."""
    joint, u = drafter.joint, drafter.unit
    origin = middle * u - (joint.bolt_top + joint.bolt_tip) / 2, (top - 168) * u - joint[joint.widest] / 2
    yield drafter.caption(BOLT_TITLES[joint.whole.bolt_type], middle * u, top)
    extra = TAPER(drafter.lang) if joint.conical else drafter.text("across_flats_mm")
    yield Label(f"{extra}; {drafter.text('thread_length_mm')}", (middle * u, (top - 19) * u), anchor="middle")
    yield from _main_view(drafter, origin, 1.2 * TIER)


def bolt_in_full(drafter: Drafter, middle: float) -> Iterator[Shape]:
    """On the x axis, about `middle`, which is in paper units."""
    joint, u, lang = drafter.joint, drafter.unit, drafter.lang
    origin = x0, _ = middle * u - (joint.bolt_top + joint.bolt_tip) / 2, 0.0
    start, shoulder, tip, thread = joint.bolt_start, joint.shoulder, joint.bolt_tip, joint["thread_diameter_mm"]
    undercut, thread_end = outlines.undercut_name(joint.whole), tip - joint["end_length_mm"]
    first_tier, above_all = _level(drafter, origin, 1), joint.hole_diameter(0) / 2 + 170 * u
    yield from _main_view(drafter, origin, 3 * TIER)

    yield _diameter(drafter, origin, "end_diameter_mm", tip, tip + 1.7 * TIER * u, thread)
    end = across(origin, thread_end, thread)[0], across(origin, tip, joint["end_diameter_mm"])[0]
    yield drafter.linear("end_length_mm", "horizontal", end, first_tier, 1, always_outside=True)
    groove = across(origin, shoulder, thread)[0], across(origin, shoulder + joint[undercut], thread)[0]
    yield drafter.linear(undercut, "horizontal", groove, first_tier, always_outside=True)
    floor = shoulder + 0.6 * joint[undercut]
    ends = across(origin, floor, joint["undercut_diameter_mm"])
    yield _diameter(drafter, origin, "undercut_diameter_mm", floor, floor + 26 * u, joint.hole_diameter(shoulder))
    blend = 0.3 * joint["undercut_radius_mm"]
    corner, name = (x0 + shoulder + blend, ends[1][1] + blend), "undercut_radius_mm"
    past_shank_text = joint.hole_diameter(0) / 2 + (text_width(drafter.text(joint.hole_columns[0])) + 22) * u
    yield from drafter.leader(corner, (corner[0] - 20 * u, past_shank_text), [drafter.text(name)], drafter.pen(name))

    pin = x0 + outlines.pin_position(joint.whole), 0.0
    yield Circle(pin, joint["split_pin_hole_mm"], THIN)
    yield (hole := drafter.diameter("split_pin_hole_mm", pin, 87, above_all + 20 * u))
    yield Label(_AT_ASSEMBLY(lang), (hole.through[0] + 6 * u, hole.through[1] - 15 * u))
    to_tip = pin, end[1]
    yield drafter.linear("pin_distance_mm", "horizontal", to_tip, _level(drafter, origin, 2), 1, always_outside=True)
    centring = x0 + tip + 96 * u, -thread / 4
    yield from drafter.leader((x0 + tip, 0), centring, [line(lang) for line in _CENTRE_HOLES])
    if joint.conical:
        yield _diameter(drafter, origin, "taper_joint_diameter_mm", 0, 0)
        plane = across(origin, start, joint[joint.widest])[0], across(origin, 0, joint.hole_diameter(0))[0]
        yield drafter.linear("joint_plane_distance_mm", "horizontal", plane, first_tier)
        yield Label(TAPER(lang), (x0 + start / 2, 6 * u), anchor="middle")


def head_view(drafter: Drafter, middle: float) -> Iterator[Shape]:
    """The hexagon, with its corners turned off. `middle` is its x in paper units."""
    joint, u = drafter.joint, drafter.unit
    centre, flats, radius = (middle * u, 0.0), joint["across_flats_mm"], joint["head_diameter_mm"] / 2
    half = min(30, degrees(acos(min(1, flats / 2 / radius))))
    reach = radius if half < 30 else flats / 3**0.5
    turned = [half + (60 - 2 * half) * step / 6 for step in range(7)]  # the arc from one flat to the next
    corners = [polar(centre, reach, flat + angle) for flat in range(0, 360, 60) for angle in turned]
    yield drafter.caption(_HEAD, centre[0], radius / u + 30)
    yield Line([*corners, corners[0]], joint.pen("across_flats_mm", "head_diameter_mm"))
    for axis in (0, 90):
        yield Line([polar(centre, side * (radius + 8 * u), axis) for side in SIDES], CENTRE)
    ends = (centre[0] - flats / 2, -corners[0][1]), (centre[0] + flats / 2, -corners[0][1])
    yield drafter.linear("across_flats_mm", "horizontal", ends, -radius - 1.5 * TIER * u)
