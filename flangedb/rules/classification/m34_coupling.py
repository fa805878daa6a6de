"""What the classification rules ask of a coupling's fitted bolts and its flange: IACS UR M34."""

from math import sqrt

from flangedb.base.text import Text
from flangedb.catalog.sizes import Size
from flangedb.rules.classification import constants, kr_shaft
from flangedb.rules.classification.kr_shaft import BOLT_RULE, RuleShaft, ShaftlineInputs
from flangedb.rules.common.layout import require_holes_apart, require_holes_beyond
from flangedb.rules.common.standard_joint import StandardJoint
from flangedb.rules.core import Criterion, Working, alternative, formula
from flangedb.rules.gost19354 import taper_bolt
from flangedb.rules.gost19354.appendix_1.coefficients import hole_column

_THICKNESS_RULE = Text("IACS UR M34.3; KR Rules, Pt 5, Ch 3, 207", "УТ МАКО M34.3; Правила KR, ч. 5, гл. 3, п. 207")


PATTERN = ("bolt_count", "bolt_circle_mm")


@formula("R_b′", "Bolt strength that counts", "Расчётный предел прочности болта", BOLT_RULE, symbols={"R_m": "R_m′"})
def counted_bolt_tensile_mpa(R_b: float, k_R: float, R_m: float, R_b_max: float) -> float:
    return min(R_b, k_R * R_m, R_b_max)


@formula(
    "d_b",
    "Required diameter of the fitted bolts",
    "Требуемый диаметр призонных болтов",
    BOLT_RULE,
    symbols={"d": "d_int", "R_m": "R_m′", "R_b": "R_b′"},
)
def required_bolt_diameter_mm(k_b: float, d: float, R_m: float, z: float, D2: float, R_b: float) -> float:
    """IACS UR M34.2. R_m is the one that d was found with, so that d³·(R_m + 160) stands for the torque."""
    return k_b * sqrt(d**3 * (R_m + 160) / (z * D2 * R_b))


@formula("b_min", "Required flange thickness", "Требуемая толщина фланца", _THICKNESS_RULE)
def required_flange_thickness_mm(k_f: float, d: float) -> float:
    return k_f * d


@formula(
    "d_b0",
    "Diameter of bolts of the shaft's steel",
    "Диаметр болтов из стали вала",
    _THICKNESS_RULE,
    symbols={"d0": "d_int", "R": "R_m′"},
)
def shaft_steel_bolt_diameter_mm(
    k_b: float, d0: float, R: float, z: float, D2: float, R_m: float, R_b_max: float
) -> float:
    return k_b * sqrt(d0**3 * (R + 160) / (z * D2 * min(R_m, R_b_max)))


@alternative(required_flange_thickness_mm, _THICKNESS_RULE)
def flange_thickness_for_bolts(k_f: float, d: float, d_b0: float) -> float:
    """Stronger bolts do not thin the flange."""
    return max(k_f * d, d_b0)


_taper_at_joint = taper_bolt.taper_joint_diameter_mm.variant(symbols={"b_n": "b2"})
BOLT_DIAMETER = Criterion(
    "bolt_diameter",
    Text("The bolts are thick enough in the joint's plane", "Диаметр болтов в плоскости разъёма достаточен"),
    "d1 (d6) ≥ d_b, mm",
    BOLT_RULE,
)
BOLT_STRENGTH = Criterion(
    "bolt_strength",
    Text("The bolts' steel is no weaker than the shaft's", "Материал болтов не слабее материала вала"),
    "R_b ≥ R_m, mpa",
    Text("IACS UR M34; GOST 19354-74, 2.6", "УТ МАКО M34; ГОСТ 19354-74, п. 2.6"),
)
FLANGE_THICKNESS = Criterion(
    "flange_thickness",
    Text("The flange is thick enough", "Толщина фланца достаточна"),
    "b2 ≥ b_min, mm",
    _THICKNESS_RULE,
)
STEPS = (
    *(_taper_at_joint, counted_bolt_tensile_mpa, required_bolt_diameter_mm),
    *(shaft_steel_bolt_diameter_mm, flange_thickness_for_bolts, required_flange_thickness_mm),
)

_LOST = Text(
    "This size's dimensions are lost in our copy of the standard.", "Размеры утрачены в нашем экземпляре стандарта."
)
_NO_ROW = Text("The standard has no dimensions for this joint.", "В стандарте нет размеров для этого соединения.")


def lost_dimensions(size: Size, bolt_type: str) -> list[str]:
    """The columns that the checks need and our copy of the standard lacks for this size."""
    needed = ("bolt_count", "bolt_circle_mm", hole_column(bolt_type == "conical"), "flange_thickness_mm")
    return [name for name in needed if size.values[name] is None]


def _leave_open(joint: StandardJoint, criterion: Criterion, *names: str) -> None:
    unknown = [name for name in names if joint.exact(name) is None]
    cause = _LOST if joint.size and not joint.changed("thread_diameter_mm") else _NO_ROW
    joint.working.cannot_check(criterion, joint.root_causes(unknown), cause)


def _known(joint: StandardJoint, *names: str) -> list[float]:
    return [] if None in map(joint.exact, names) else joint.take_exact(*names)


def bolt_at_joint(joint: StandardJoint, conical: bool) -> float | None:
    """The bolt's diameter in the plane of the joint, if it is known."""
    name = hole_column(conical)
    # The table's d6 belongs to the table's thickness: a thinner flange meets the taper where it is thinner.
    if conical and name not in joint.given and joint.changed("flange_thickness_mm"):
        cone = _known(joint, "taper_small_diameter_mm", "flange_thickness_mm")
        return joint.working.step(_taper_at_joint, cone[0], cone[1]) if cone else None
    return next(iter(_known(joint, name)), None)


def _bolt_tensile(given: ShaftlineInputs, working: Working) -> float:
    if given.bolt_tensile_mpa is not None:
        working.check(BOLT_STRENGTH, given.bolt_tensile_mpa, given.shaft_tensile_mpa)
        return given.bolt_tensile_mpa
    working.rule_out(BOLT_STRENGTH)
    working.rests_on("bolt_tensile_mpa", given.shaft_tensile_mpa, given.shaft_tensile_mpa)
    return working.assume("bolt_tensile_mpa", given.shaft_tensile_mpa)


def check_bolts_and_flange(
    given: ShaftlineInputs, joint: StandardJoint, shaft: RuleShaft, actual_mm: float | None, bolt: float | None
) -> None:
    """`actual_mm` is the shaft's diameter, and `bolt` the bolts' in the joint's plane."""
    working = joint.working
    tensile = _bolt_tensile(given, working)
    share = constants.FLANGE_RATIO.take(working)
    if pattern := _known(joint, *PATTERN):
        count, circle = pattern
        require_holes_apart(count, circle, bolt or 0.0)
        if actual_mm:
            require_holes_beyond(circle, bolt or 0.0, actual_mm, "shaft_diameter_mm")
        # M34.2: the bolts.
        plain = kr_shaft.write_intermediate_diameter(given, working, shaft)
        ratio = constants.BOLT_TENSILE_RATIO.take(working)
        cap = constants.BOLT_TENSILE_CAP.take(working)
        counted = working.step(counted_bolt_tensile_mpa, tensile, ratio, shaft.tensile_mpa, cap)
        load = (constants.BOLT_FACTOR.take(working), plain, shaft.tensile_mpa, count, circle)
        required = working.step(required_bolt_diameter_mm, *load, counted)
        if bolt is not None:
            working.check(BOLT_DIAMETER, bolt, required)
        # M34.3: the flange.
        for_bolts = working.step(shaft_steel_bolt_diameter_mm, *load, given.shaft_tensile_mpa, cap)
        least = working.step(flange_thickness_for_bolts, share, shaft.diameter_mm, for_bolts)
    else:
        least = working.step(required_flange_thickness_mm, share, shaft.diameter_mm)
    thickness = _known(joint, "flange_thickness_mm")
    if thickness:
        working.check(FLANGE_THICKNESS, thickness[0], least)
    if not pattern or bolt is None:
        _leave_open(joint, BOLT_DIAMETER, *PATTERN, hole_column(given.bolt_type == "conical"))
    if not pattern or not thickness:
        _leave_open(joint, FLANGE_THICKNESS, *PATTERN, "flange_thickness_mm")
