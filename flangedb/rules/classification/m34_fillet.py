"""The fillet that IACS UR M34.4 asks for, and whether the joint that `class-check` is given goes together."""

from flangedb.base.text import Text
from flangedb.rules.classification import constants
from flangedb.rules.classification.constants import COUPLING_RULE
from flangedb.rules.classification.kr_shaft import RuleShaft
from flangedb.rules.common import joint_fit
from flangedb.rules.common.clauses import GEOMETRY
from flangedb.rules.common.joint_fit import BOLT_PASSES, FILLET_CLEAR, NUT_SEAT, NUTS_CLEAR, RECESS_CLEAR, RIM_CLEAR
from flangedb.rules.common.standard_joint import StandardJoint
from flangedb.rules.core import Criterion, Working, alternative, formula
from flangedb.rules.gost19354.appendix_1.coefficients import hole_column

_FILLET_CLAUSE = Text("IACS UR M34.4; GOST 19354-74, 2.2", "УТ МАКО M34.4; ГОСТ 19354-74, п. 2.2")
_PATTERN = ("bolt_count", "bolt_circle_mm")
_NUT = ("thread_diameter_mm", "across_flats_mm")
_EDGES = ("flange_diameter_mm", "recess_diameter_mm")
_WIDEST_HOLE = 1.19  # over the thread: what `largest_hole_mm` allows under Table 3's narrowest nut, 1.38 threads across


@formula("r_min", "Required fillet radius", "Требуемый радиус галтели", _FILLET_CLAUSE)
def required_fillet_radius_mm(k_r: float, D: float) -> float:
    return k_r * D


@alternative(required_fillet_radius_mm, COUPLING_RULE)
def propeller_fillet_radius_mm(k_r: float, D: float, k_p: float, d: float) -> float:
    return max(k_r * D, k_p * d)


@alternative(required_fillet_radius_mm, COUPLING_RULE)
def recessed_fillet_radius_mm(k_p: float, D: float, d: float) -> float:
    """A fillet that the nuts' seats cut into is measured against the actual diameter too."""
    return k_p * max(D, d)


@formula("r_max", "Largest fillet that clears the holes", "Наибольшая галтель до отверстий", GEOMETRY)
def fillet_to_holes_mm(D2: float, D: float, d_h: float) -> float:
    return (D2 - D - d_h) / 2


_fillet_to_cones = joint_fit.largest_fillet_mm.variant(symbols={"d_h": "d4"})
STEPS = (
    *(required_fillet_radius_mm, propeller_fillet_radius_mm, recessed_fillet_radius_mm, fillet_to_holes_mm),
    *(*joint_fit.STANDARD_STEPS, _fillet_to_cones),
)
FILLET_RADIUS = Criterion(
    "fillet_radius", Text("The fillet is large enough", "Радиус галтели достаточен"), "r1 ≥ r_min, mm", _FILLET_CLAUSE
)
_RECESSED = Text(
    "The nuts' seats cut into the propeller flange's fillet. The Korean Register allows that (207); "
    "IACS UR M34.4 does not: ask your society.",
    "Опорные поверхности гаек подрезают галтель фланца гребного винта. Корейский регистр это допускает (п. 207), "
    "УТ МАКО M34.4 — нет: согласуйте со своим обществом.",
)


def shape_of(
    joint: StandardJoint, shaft_mm: float | None, fillet_mm: float | None, hole_mm: float, *, conical: bool
) -> joint_fit.Shape:
    """The joint's exact dimensions. Own bolts on an own pattern owe nothing to the table's row."""
    hole = hole_column(conical)
    own = joint.changed(*_PATTERN) and (hole in joint.given or joint.changed("thread_diameter_mm"))
    not_theirs: tuple[str, ...] = () if not own else _EDGES if "thread_diameter_mm" in joint.given else (*_EDGES, *_NUT)
    if as_printed(joint, conical=conical):
        not_theirs = (*_EDGES, "thread_diameter_mm")  # only the fillet is judged, and these do not bear on it

    def value(name: str) -> float | None:
        return joint.given.get(name) if name in not_theirs or joint.exact(name) is None else joint.take_exact(name)[0]

    known = {name: value(name) for name in (*_PATTERN, *_NUT, *_EDGES)}
    under_nut = hole_mm
    if conical and hole not in joint.given:
        under_nut = value("taper_small_diameter_mm") or hole_mm
    elif conical:
        under_nut = hole_mm - 0.1 * (joint.exact("flange_thickness_mm") or 0.0)  # the taper is 1:10
    joint.working.record(joint_fit.HOLE, hole_mm)
    return joint_fit.Shape(hole_mm, under_nut, shaft_diameter_mm=shaft_mm, fillet_radius_mm=fillet_mm, **known)


def as_printed(joint: StandardJoint, *, conical: bool) -> bool:
    """True for a size of the standard whose bolts and their places the user left alone."""
    tapered = ("flange_thickness_mm",) if conical else ()
    return joint.size is not None and not joint.changed(*_PATTERN, *_NUT, *_EDGES, hole_column(conical), *tapered)


def check_bolts_fit(joint: StandardJoint, shape: joint_fit.Shape, *, conical: bool) -> None:
    """Every check of `joint_fit` but the fillet's. A thread or a nut that is yet to be chosen becomes a condition."""
    working, thread = joint.working, shape.thread_diameter_mm
    if thread is not None:
        working.record(joint_fit.THREAD, thread)
    wanted = [BOLT_PASSES, NUT_SEAT, RIM_CLEAR, RECESS_CLEAR]
    if joint_fit.has_printed_room(joint, conical=conical):
        working.rule_out(NUTS_CLEAR)
    else:
        wanted.append(NUTS_CLEAR)
    joint_fit.check_fit(working, shape, wanted)
    if thread is None:
        working.rule_out(BOLT_PASSES, NUT_SEAT)
        working.rests_on("thread_diameter_mm", None, shape.hole_under_nut / _WIDEST_HOLE)
        working.rests_on("thread_diameter_mm", None, shape.hole_under_nut, "≤")
    elif shape.across_flats_mm is None and shape.hole_under_nut <= _WIDEST_HOLE * thread:
        working.rule_out(NUT_SEAT)
        working.rests_on("across_flats_mm", None, 2 * shape.hole_under_nut - thread)
    elif shape.across_flats_mm is None:
        working.cannot_check(NUT_SEAT, ["across_flats_mm"])


def _fillet_limits(
    working: Working, shaft: RuleShaft, actual: float, shape: joint_fit.Shape | None
) -> tuple[float, float | None]:
    """The least radius and, where the bolts' places are known, the largest."""
    ratio, places = constants.FILLET_RATIO.take(working), None
    if shape and shape.bolt_circle_mm:
        # The fillet is on the flange's back, where a nut that is known covers more than a conical hole's wide end.
        seat = (shape.hole_under_nut, shape.across_flats_mm) if shape.across_flats_mm else (shape.hole, 0.0)
        places = (shape.bolt_circle_mm, actual, *seat)
    if shaft.role == "propeller":
        larger = constants.PROPELLER_FILLET_RATIO.take(working)
        plain = (ratio, actual, larger, shaft.diameter_mm)
        radius = (shape and shape.fillet_radius_mm) or propeller_fillet_radius_mm(*plain)
        if shape and places and 0 <= joint_fit.largest_fillet_mm(*places) < radius:
            working.warn(_RECESSED)
            least = working.step(recessed_fillet_radius_mm, larger, actual, shaft.diameter_mm)
            return least, working.step(fillet_to_holes_mm, places[0], actual, shape.hole)
        least = working.step(propeller_fillet_radius_mm, *plain)
    else:
        least = working.step(required_fillet_radius_mm, ratio, actual)
    largest = _fillet_to_cones if shape and places and places[2] != shape.hole else joint_fit.largest_fillet_mm
    return least, working.step(largest, *places) if places else None


def check_fillet(
    working: Working, shaft: RuleShaft, actual_mm: float, radius_mm: float | None, shape: joint_fit.Shape | None
) -> None:
    """Judge the fillet from both sides; one that is yet to be chosen must have room, and becomes a condition."""
    least, largest = _fillet_limits(working, shaft, actual_mm, shape)
    if radius_mm is None:
        working.rule_out(FILLET_RADIUS)
        working.rests_on("fillet_radius_mm", None, least)
    else:
        working.check(FILLET_RADIUS, radius_mm, least)
    if largest is not None:
        working.check(FILLET_CLEAR, least if radius_mm is None else radius_mm, largest)
        if radius_mm is None:
            working.rests_on("fillet_radius_mm", None, largest, "≤")
