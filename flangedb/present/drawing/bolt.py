"""The bolt and its nut, never sectioned: in their hole, and the bolt alone with its dimensions."""

from collections.abc import Iterator, Sequence

from flangedb.base.text import Text
from flangedb.catalog.columns import GROUPS
from flangedb.present.drawing.drafter import TIER, Drafter
from flangedb.present.drawing.joint import SIDES, Joint
from flangedb.present.drawing.model import CENTRE, SCHEMATIC, THIN, Label, Line, Pen, Point, Shape

BOLT_TITLES = {group.name: group.title for group in GROUPS}

_MINOR_DIAMETER_PITCHES = 1.226869  # ISO metric thread: d3 = d − 1.226869·P
_TAPER = Text("taper 1:10", "конусность 1:10")  # the 0.1 of the notes to Tables 1 and 2


def _both_sides(origin: Point, profile: Sequence[Point], pen: Pen) -> Iterator[Line]:
    """A turned profile, given as (x, diameter), above and below its axis."""
    for side in SIDES:
        yield Line([(origin[0] + x, origin[1] + side * diameter / 2) for x, diameter in profile], pen)


def _across(origin: Point, x: float, diameter: float) -> tuple[Point, Point]:
    return (origin[0] + x, origin[1] - diameter / 2), (origin[0] + x, origin[1] + diameter / 2)


def _hexagon(origin: Point, seat: float, top: float, corners: float, pen: Pen) -> Iterator[Line]:
    """A head or nut seen across its corners, chamfered at the top."""
    shoulder = top - 0.04 * corners * (1 if top > seat else -1)
    yield from _both_sides(origin, [(seat, corners), (shoulder, corners), (top, 0.86 * corners)], pen)
    yield from _both_sides(origin, [(seat, corners / 2), (top, corners / 2)], SCHEMATIC)
    yield Line(_across(origin, seat, corners), pen)
    yield Line(_across(origin, top, 0.86 * corners), pen)


def _thread_end(joint: Joint) -> float:
    end_length = joint.size.values["end_length_mm"] or 0.3 * joint["thread_diameter_mm"]
    return max(joint.bolt_tip - end_length, joint.thickness + joint.nut.height)


def _bolt(joint: Joint, origin: Point, hidden: tuple[float, float] | None = None) -> Iterator[Line]:
    """`origin` is where the bolt's axis meets the joint's plane. The nut hides the thread between two x."""
    start, thread = joint.bolt_start, joint["thread_diameter_mm"]
    shoulder, thread_end = start + joint[joint.length_columns[0]], _thread_end(joint)
    pen = joint.pen(*joint.length_columns, *joint.hole_columns)
    yield from _both_sides(origin, [(x, joint.hole_diameter(x)) for x in (start, 0, shoulder)], pen)
    yield Line(_across(origin, shoulder, joint.hole_diameter(shoulder)), pen)
    if joint.conical:
        yield Line(_across(origin, start, joint["taper_large_diameter_mm"]), pen)
    else:
        head = joint.pen("head_diameter_mm", "head_height_mm")
        yield from _hexagon(origin, start, start - joint["head_height_mm"], joint["head_diameter_mm"], head)

    minor = thread - _MINOR_DIAMETER_PITCHES * joint["pitch_mm"]
    # A fine thread's root would merge with its crest, so it is drawn further in, as drafting rules allow.
    minor = min(minor, thread - 0.012 * joint["flange_diameter_mm"])
    for first, last in [(shoulder, hidden[0]), (hidden[1], thread_end)] if hidden else [(shoulder, thread_end)]:
        yield from _both_sides(origin, [(first, thread), (last, thread)], pen)
        yield from _both_sides(origin, [(first, minor), (last, minor)], THIN)
    yield Line(_across(origin, thread_end, thread), SCHEMATIC)
    end = min(joint.size.values["end_diameter_mm"] or 0.75 * thread, minor)
    yield from _both_sides(origin, [(thread_end, end), (joint.bolt_tip, end)], SCHEMATIC)
    yield Line(_across(origin, joint.bolt_tip, end), pen)


def bolt_with_nut(joint: Joint, origin: Point) -> Iterator[Line]:
    """The bolt as it sits in the flanges."""
    nut, face = joint.nut, joint.thickness
    yield from _hexagon(origin, face, face + nut.body_height, nut.across_corners, SCHEMATIC)
    if nut.crown_diameter:
        crown = [(face + height, nut.crown_diameter) for height in (nut.body_height, nut.height)]
        yield from _both_sides(origin, crown, SCHEMATIC)
        yield Line(_across(origin, *crown[1]), joint.pen("nut_height_mm"))
    yield from _bolt(joint, origin, hidden=(face, face + nut.height))


def left_end(joint: Joint) -> float:
    """x of the top of the head, or of the cone's large end."""
    return joint.bolt_start - (0 if joint.conical else joint["head_height_mm"])


def bolt_view(drafter: Drafter, middle: float, top: float) -> Iterator[Shape]:
    """The bolt alone, under a heading at `top`. Both are in paper units."""
    joint, u = drafter.joint, drafter.unit
    left, start, tip = left_end(joint), joint.bolt_start, joint.bolt_tip
    widest = "taper_large_diameter_mm" if joint.conical else "head_diameter_mm"
    origin = x0, y0 = middle * u - (left + tip) / 2, (top - 112) * u - joint[widest] / 2
    yield drafter.caption(BOLT_TITLES[joint.bolt_type], middle * u, top)
    extra = _TAPER(drafter.lang) if joint.conical else drafter.text("across_flats_mm")
    yield Label(f"{extra}; {drafter.text('thread_length_mm')}", (middle * u, (top - 19) * u), anchor="middle")
    yield from _bolt(joint, origin)
    yield Line(((x0 + left - 8 * u, y0), (x0 + tip + 8 * u, y0)), CENTRE)

    def diameter(name: str, x: float, level: float) -> Shape:
        return drafter.linear(name, "vertical", _across(origin, x, joint[name]), x0 + level, 1, always_outside=True)

    def under(x: float, across: float) -> Point:
        return _across(origin, x, across)[0]

    fitted, whole = joint.length_columns
    shoulder, corner = start + joint[fitted], under(start, joint[widest])
    yield diameter(widest, left if joint.conical else left + 0.04 * joint[widest], left - TIER * u)
    yield diameter("thread_diameter_mm", _thread_end(joint), tip + 1.4 * TIER * u)
    lengths = [(fitted, under(shoulder, joint.hole_diameter(shoulder))), (whole, under(tip, 0))]
    if not joint.conical:
        yield diameter("shank_diameter_mm", start + 0.7 * joint[fitted], start + 0.7 * joint[fitted])
        lengths.insert(0, ("head_height_mm", under(left, 0.86 * joint[widest])))
    for tier, (name, end) in enumerate(lengths, start=1):
        yield drafter.linear(name, "horizontal", (corner, end), corner[1] - (tier * TIER + 12) * u)
