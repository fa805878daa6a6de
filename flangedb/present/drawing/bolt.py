"""The bolt, nut and split pin, never sectioned. `origin` is where the bolt's axis meets the joint's plane."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf, sqrt

from flangedb.present.drawing import outlines
from flangedb.present.drawing.drafter import Drafter
from flangedb.present.drawing.joint import SIDES
from flangedb.present.drawing.model import THIN, Circle, Line, Pen, Point, Shape

_MINOR_DIAMETER_PITCHES = 1.226869  # ISO metric thread: d3 = d − 1.226869·P


def _both_sides(origin: Point, profile: Sequence[Point], pen: Pen) -> Iterator[Line]:
    """A turned profile, given as (x, radius), above and below its axis."""
    for side in SIDES if profile else ():
        yield Line([(origin[0] + x, origin[1] + side * radius) for x, radius in profile], pen)


def across(origin: Point, x: float, diameter: float) -> tuple[Point, Point]:
    """The lower and upper ends of a diameter."""
    return (origin[0] + x, origin[1] - diameter / 2), (origin[0] + x, origin[1] + diameter / 2)


def _between(profile: Sequence[Point], first: float, last: float) -> list[Point]:
    """The part of a profile that lies between two x."""
    points: list[Point] = []
    for (x1, r1), (x2, r2) in pairwise(profile):
        if x2 >= first and x1 <= last:
            slope = (r2 - r1) / (x2 - x1) if x2 != x1 else 0
            start, end = max(x1, first), min(x2, last)
            points += [] if points else [(start, r1 + slope * (start - x1))]
            points.append((end, r2 - slope * (x2 - end)))
    return points


def _hexagon_edges(origin: Point, ends: tuple[float, float], flats: float, corners: float, pen: Pen) -> Iterator[Line]:
    """The edges of the flat that faces the reader."""
    half = min(flats / sqrt(12), sqrt(max(corners**2 - flats**2, 0)) / 2)
    yield from _both_sides(origin, [(x, half) for x in ends], pen)


def bolt_lines(drafter: Drafter, origin: Point, hidden: tuple[float, float] = (inf, inf)) -> Iterator[Line]:
    """The bolt; a nut hides it between two x."""
    joint, outline = drafter.joint, outlines.bolt_outline(drafter.joint.whole)
    pen, thread = joint.pen(*joint.length_columns, *joint.hole_columns), joint["thread_diameter_mm"]
    thread_start = joint.shoulder + joint[outlines.undercut_name(joint.whole)]
    thread_end = joint.bolt_tip - joint["end_length_mm"]
    # A fine thread's root would merge with its crest, so it is drawn further in, as drafting rules allow.
    root = min(thread - _MINOR_DIAMETER_PITCHES * joint["pitch_mm"], max(thread - 6 * drafter.unit, 0.75 * thread)) / 2
    edges = [(joint.bolt_start, joint[joint.widest]), (joint.shoulder, joint.hole_diameter(joint.shoulder))]
    edges += [(thread_start, thread), (thread_end, thread)]
    for first, last in ((-inf, hidden[0]), (hidden[1], inf)):
        yield from _both_sides(origin, _between(outline, first, last), pen)
        yield from _both_sides(origin, _between([(thread_start, root), (thread_end, root)], first, last), THIN)
        yield from (Line(across(origin, x, diameter), pen) for x, diameter in edges if first <= x <= last)
    if not joint.conical:
        head = joint.bolt_top, joint.bolt_start
        yield from _hexagon_edges(origin, head, joint["across_flats_mm"], joint["head_diameter_mm"], pen)


def bolt_with_nut(drafter: Drafter, origin: Point) -> Iterator[Shape]:
    """The bolt as it sits in the flanges. One slot of the nut faces the reader, and the pin is seen from its end."""
    joint, (x0, y0) = drafter.joint, origin
    seat, corners, pen = joint.thickness, joint["nut_outer_diameter_mm"], joint.pen("nut_height_mm")
    body, top = seat + joint["nut_body_height_mm"], seat + joint["nut_height_mm"]
    pin, slot = outlines.pin_position(joint.whole), joint["split_pin_hole_mm"] / 2
    yield from bolt_lines(drafter, origin, hidden=(seat, top))
    yield from _both_sides(
        origin, [(seat, 0), *outlines.nut_outline(joint.whole)[1:-1], (top, slot), (body, slot)], pen
    )
    yield Line(across(origin, body, corners), pen)
    yield from _hexagon_edges(origin, (seat, body), joint["nut_across_flats_mm"], corners, pen)
    yield Circle((x0 + pin, y0), joint["split_pin_diameter_mm"], joint.pen("split_pin_diameter_mm"))
    yield Line(across(origin, pin, joint["split_pin_diameter_mm"]), THIN)
