"""The length over which a bolt bears in the nut's flange: its fitted part ends well short of the nut."""

from typing import NamedTuple

from flangedb.base.text import Text
from flangedb.rules.common.clauses import GEOMETRY, STRENGTH_OF_MATERIALS
from flangedb.rules.common.standard_joint import StandardJoint
from flangedb.rules.core import Criterion, Formula, Working, alternative, formula
from flangedb.rules.gost19354.appendix_1.coefficients import seat_columns

_THICKNESS, _SHANK, _CONE = "flange_thickness_mm", "shank_length_mm", "taper_length_mm"
_PROJECTION = "taper_projection_mm"
_USUAL = Text("Assumed: less than the tables give any bolt from M18", "Принято: меньше табличной у любого болта от М18")
_SHORTEST_SHARE = 1 / 7  # of b2, in the tables: M12's shank of 16 mm, in flanges of 14
_LEAST_LENGTH_MM = 1.0


@formula("l_b", "Bearing length in the nut's flange", "Длина смятия во фланце под гайкой", GEOMETRY)
def bearing_length_mm(l2: float, b2: float) -> float:
    """The shank is measured from under the head, so the first flange takes b2 of it."""
    return min(l2 - b2, b2)


@alternative(bearing_length_mm, _USUAL)
def usual_bearing_length_mm(b2: float) -> float:
    return 0.4 * b2


@alternative(bearing_length_mm, GEOMETRY)
def cone_bearing_length_mm(b2: float, b5: float, P: float) -> float:
    """The cone is seated only beyond its undercut, as in A_k."""
    return b2 - b5 - 2 * P


@alternative(bearing_length_mm, GEOMETRY)
def short_cone_bearing_length_mm(l4: float, h1: float, b2: float) -> float:
    return l4 - h1 - b2


@formula("σ_b", "Bearing stress in a hole", "Напряжение смятия в отверстии", STRENGTH_OF_MATERIALS, symbols={"d": "d1"})
def bearing_stress_mpa(P_k: float, d: float, l_b: float) -> float:
    return 1000 * P_k / (d * l_b)


_in_cone_mpa = bearing_stress_mpa.variant(symbols={"d": "d4"})
STEPS = (
    *(bearing_length_mm, usual_bearing_length_mm, cone_bearing_length_mm, short_cone_bearing_length_mm),
    *(bearing_stress_mpa, _in_cone_mpa),
)
SEATED = Criterion(
    "seated",
    Text("The fitted part bears in both flanges", "Посадочная часть опирается на оба фланца"),
    "l_b ≥ 1, mm",
    GEOMETRY,
)
BEARING = Criterion(
    "bearing",
    Text("The bolts and their holes are not crushed", "Болты и стенки отверстий не сминаются"),
    "σ_b ≤ σ_y, mpa",
    STRENGTH_OF_MATERIALS,
)


class Seat(NamedTuple):
    """Where a bolt bears. `assumed_in` is the flange's thickness, where the shank's length is not known."""

    diameter: float
    length: float
    stress: Formula[...]
    assumed_in: float | None = None


def _length_if_known(joint: StandardJoint, name: str) -> float | None:
    """The tables' length is for the tables' flanges."""
    known = name in joint.given or (joint.exact(name) is not None and not joint.changed(_THICKNESS))
    return joint.take(name)[0] if known else None


def _cone_length(joint: StandardJoint, b2: float, b5: float, pitch: float) -> float:
    usual = cone_bearing_length_mm(b2, b5, pitch)
    if joint.changed(_CONE, _PROJECTION) and (cone := _length_if_known(joint, _CONE)):
        projection = joint.exact(_PROJECTION) or 0.0
        if short_cone_bearing_length_mm(cone, projection, b2) < usual:
            return joint.working.step(short_cone_bearing_length_mm, cone, projection, b2)
    return joint.working.step(cone_bearing_length_mm, b2, b5, pitch)


def read_seat(joint: StandardJoint, *, conical: bool) -> Seat | None:
    """None where a dimension is unknown, or the bolt has no seat."""
    working, names = joint.working, seat_columns(conical)
    working.rule_out(SEATED)
    if missing := joint.missing(*names):
        working.cannot_check(BEARING, joint.root_causes(missing))
        return None
    diameter, b2, *undercut = joint.take(*names)
    if conical:
        seat = Seat(diameter, _cone_length(joint, b2, *undercut), _in_cone_mpa)
    elif shank := _length_if_known(joint, _SHANK):
        seat = Seat(diameter, working.step(bearing_length_mm, shank, b2), bearing_stress_mpa)
    else:
        return Seat(diameter, working.step(usual_bearing_length_mm, b2), bearing_stress_mpa, b2)
    if seat.length < _LEAST_LENGTH_MM and not working.check(SEATED, seat.length, _LEAST_LENGTH_MM):
        working.rule_out(BEARING)
        return None
    return seat


def check_bearing(working: Working, seat: Seat, tangential_kn: float, yield_mpa: float) -> float:
    """Returns the stress. An assumed length is a condition, unless the tables' shortest would do."""
    stress = working.step(seat.stress, tangential_kn, seat.diameter, seat.length)
    working.check(BEARING, stress, yield_mpa)
    if (b2 := seat.assumed_in) and (needed := seat.length * stress / yield_mpa) > _SHORTEST_SHARE * b2:
        working.rests_on(_SHANK, b2 + seat.length, b2 + needed)
    return stress
