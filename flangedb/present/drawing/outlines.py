"""The half-sections of flange, bolt and nut, which the drawings show and the solids are revolved from.

A point is (x, radius) in millimetres. x runs along the axis from the joint's plane towards the nut, so the parts lie
as assembled. The standard's figures are lost; where a dimension applies is our reading of its tables:

- the head is a hexagon S whose corners are turned to d2, and a conical bolt has none;
- the undercut d7 follows the fitted part. It is b5 wide on a conical bolt, as in A_k of Appendix 1, and b4 otherwise;
- the end is a plain cylinder d5 × h5. Nothing tells where d8 and h6 apply, so they shape nothing.
"""

from math import acos, cos, pi, sin

from flangedb.joints.dimensions import WholeJoint
from flangedb.present.svg import Point

_ARC_STEPS = 12


def length_names(whole: WholeJoint) -> tuple[str, str]:
    """What gives the length of the bolt's fitted part, and its whole length."""
    if whole.bolt_type == "conical":
        return "taper_length_mm", "conical_length_mm"
    return "shank_length_mm", "cylindrical_length_mm"


def undercut_name(whole: WholeJoint) -> str:
    """What gives the undercut's width."""
    return "undercut_narrow_width_mm" if whole.bolt_type == "conical" else "undercut_width_mm"


def bolt_start(whole: WholeJoint) -> float:
    """x of the face under the head, or of the cone's large end: the bolt's lengths count from here."""
    projection = whole.values["taper_projection_mm"] if whole.bolt_type == "conical" else 0
    return -whole.values["flange_thickness_mm"] - projection


def hole_diameter(whole: WholeJoint, x: float) -> float:
    """The notes to Tables 1 and 2 put d4 at the nut's face, d6 in the joint's plane and d2 at the large end."""
    v = whole.values
    if whole.bolt_type != "conical":
        return v["shank_diameter_mm"]
    middle = v["taper_joint_diameter_mm"]
    if x > 0:
        return middle + (v["taper_small_diameter_mm"] - middle) * x / v["flange_thickness_mm"]
    return middle + (v["taper_large_diameter_mm"] - middle) * x / bolt_start(whole)


def pin_position(whole: WholeJoint) -> float:
    """x of the split pin's axis when it lies at the bottom of the nut's slot."""
    v = whole.values
    return v["flange_thickness_mm"] + v["nut_body_height_mm"] + v["split_pin_hole_mm"] / 2


def bolt_outline(whole: WholeJoint) -> list[Point]:
    """From the axis to the axis, with the thread at its outer diameter. The flats and the pin's hole are cut after."""
    v, start = whole.values, bolt_start(whole)
    shoulder, tip = (start + v[name] for name in length_names(whole))
    thread, root, end = (v[f"{name}_diameter_mm"] / 2 for name in ("thread", "undercut", "end"))
    points = [(start, 0.0)]
    if whole.bolt_type != "conical":
        top, head = start - v["head_height_mm"], v["head_diameter_mm"] / 2
        points = [(top, 0.0), (top, head), (start, head)]
    points += [(x, hole_diameter(whole, x) / 2) for x in (start, shoulder)]

    width = v[undercut_name(whole)]
    flank = min(thread - root, width / 2)  # at 45°
    radius = min(v["undercut_radius_mm"], 0.9 * (points[-1][1] - root), 0.9 * (width - flank))
    angles = (pi / 2 * step / 4 for step in range(5))
    points += [(shoulder + radius * (1 - cos(a)), root + radius * (1 - sin(a))) for a in angles]
    points += [(shoulder + width - flank, root), (shoulder + width, thread)]
    thread_end = tip - v["end_length_mm"]
    return [*points, (thread_end, thread), (thread_end, end), (tip, end), (tip, 0.0)]


def nut_outline(whole: WholeJoint) -> list[Point]:
    """A ring bored to the thread's outer diameter. The flats and the slots are cut after."""
    v = whole.values
    seat, bore, corner = v["flange_thickness_mm"], v["thread_diameter_mm"] / 2, v["nut_outer_diameter_mm"] / 2
    body, top = seat + v["nut_body_height_mm"], seat + v["nut_height_mm"]
    crown = v.get("nut_crown_diameter_mm", v["nut_across_flats_mm"]) / 2
    points = [(seat, bore), (seat, corner), (body, corner), (body, crown), (top, crown), (top, bore)]
    return points if top > body else [*points[:3], (body, bore)]


def seat_radius(whole: WholeJoint) -> float:
    """How near the shaft's axis the nuts and heads come."""
    v = whole.values
    return (v["bolt_circle_mm"] - max(v["nut_outer_diameter_mm"], v.get("head_diameter_mm", 0))) / 2


def neck_radius(whole: WholeJoint) -> float:
    """The shaft's, or that of a half-coupling's hub, which the standard leaves open and is schematic."""
    shaft = whole.values["shaft_diameter_mm"] / 2
    return shaft if whole.series == "shaft" else min(1.6 * shaft, shaft + 0.6 * (seat_radius(whole) - shaft))


def fillet_outline(whole: WholeJoint) -> list[Point]:
    """From the flange's back to the neck; faced off where it would lift a nut."""
    back, radius, neck = whole.values["flange_thickness_mm"], whole.values["fillet_radius_mm"], neck_radius(whole)
    last = acos(min(1.0, max(0.0, 1 - (seat_radius(whole) - neck) / radius)))
    angles = (last * step / _ARC_STEPS for step in range(_ARC_STEPS, -1, -1))
    arc = [(back + radius * (1 - sin(a)), neck + radius * (1 - cos(a))) for a in angles]
    return arc if arc[0][0] == back else [(back, arc[0][1]), *arc]


def flange_outline(whole: WholeJoint, bore_mm: float = 0, end: float | None = None) -> list[Point]:
    """The flange on the nuts' side, without its holes, cut off at x = `end`. A half-coupling is bored to D."""
    v = whole.values
    back, depth = v["flange_thickness_mm"], v["recess_depth_mm"]
    rim, recess = v["flange_diameter_mm"] / 2, v["recess_diameter_mm"] / 2
    bore = (bore_mm if whole.series == "shaft" else v["shaft_diameter_mm"]) / 2
    end = end or 2 * back + v["fillet_radius_mm"]
    mouth = [(depth, bore), (depth, recess), (0.0, recess)] if bore < recess else [(0.0, bore)]
    return [(0.0, rim), (back, rim), *fillet_outline(whole), (end, neck_radius(whole)), (end, bore), *mouth]
