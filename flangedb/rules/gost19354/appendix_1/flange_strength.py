"""What Appendix 1 takes for granted: that the flange and its shaft are strong enough for the bolts to govern."""

from math import ceil, inf, pi, sqrt

from flangedb.base.text import Text, message
from flangedb.catalog.requirements import least_fillet_mm
from flangedb.catalog.sizes import bolt_cells
from flangedb.rules.common.clauses import STRENGTH_OF_MATERIALS, gost
from flangedb.rules.common.standard_joint import StandardJoint
from flangedb.rules.common.strength import STEEL_YIELD
from flangedb.rules.core import Criterion, FailureMode, Working, formula
from flangedb.rules.gost19354.appendix_1.seat import BEARING, SEATED, Seat, check_bearing, read_seat
from flangedb.rules.gost19354.appendix_1.seat import STEPS as SEAT_STEPS

_THICKNESS = "flange_thickness_mm"
_ASSUMED_YIELD_MPA = 280.0  # the steel of the standard's example


@formula("σ_e", "Equivalent stress in the shaft", "Эквивалентное напряжение в валу", STRENGTH_OF_MATERIALS)
def shaft_stress_mpa(M_phi: float, P_y: float, M_k: float, P_n: float, D: float, m: float) -> float:
    """Von Mises, with bending and thrust added, and torsion and the mean shear."""
    return (
        4000
        / (pi * D**2 * (1 - m**2))
        * sqrt((8000 * M_phi / (D * (1 + m**2)) + P_y) ** 2 + 3 * (4000 * M_k / (D * (1 + m**2)) + P_n) ** 2)
    )


FLANGE_THICKNESS = Criterion(
    "flange_thickness",
    Text("The flange is thick enough", "Толщина фланца достаточна"),
    "b2 ≥ b2_min, mm",
    gost("Table 1 and its note 3", "табл. 1 и прим. 3 к ней"),
)
FILLET_RADIUS = Criterion(
    "fillet_radius",
    Text("The fillet is large enough", "Радиус галтели достаточен"),
    "r1 ≥ 0.08·D, mm",
    gost("2.2", "п. 2.2"),
)
SHAFT_STRESS = Criterion(
    "shaft_stress",
    Text("The shaft does not yield", "Вал не достигает текучести"),
    "σ_e ≤ σ_f, mpa",
    STRENGTH_OF_MATERIALS,
)
FLANGE_STEEL = FailureMode(
    "shaft_strength",
    Text("The shaft and its flange do not yield", "Вал и его фланец не достигают текучести"),
    (SHAFT_STRESS,),
)
STEPS = (*SEAT_STEPS, shaft_stress_mpa)
FAILURE_MODES = (FLANGE_THICKNESS, FILLET_RADIUS, SEATED, BEARING, FLANGE_STEEL)

_UNDER_TABLE = message(
    "The flange is thinner than the table's {table} mm for this bolt: run `class-check` on it too.",
    "Фланец тоньше табличных {table} мм для этого болта: проверьте его также расчётом `class-check`.",
)
_STRONG_STEEL = Text(
    "They need a yield strength of {needed} MPa, above the {assumed} assumed.",
    "Нужен предел текучести {needed} МПа — больше принятых по умолчанию {assumed}.",
)


def _thickness_of_size(joint: StandardJoint) -> float:
    """What the standard gives this size, which in places is under 0.2·D. Of a lost bolt, the least that it can be."""
    if joint.size is None:
        return inf
    cells = joint.size.cells
    if lost_thread := cells["thread_diameter_mm"].estimate:
        cells = bolt_cells(joint.working.catalog, lost_thread.low)
    return cells[_THICKNESS].value or inf


def _check_thickness(joint: StandardJoint, shaft_mm: float, intermediate_mm: float | None) -> None:
    working = joint.working
    if joint.size and intermediate_mm is None and not joint.changed(_THICKNESS, "thread_diameter_mm"):
        working.rule_out(FLANGE_THICKNESS)
    elif missing := joint.missing(_THICKNESS):
        working.cannot_check(FLANGE_THICKNESS, joint.root_causes(missing))
    else:
        ratio = working.design_factor("flange_thickness_ratio")["low"]
        least = ratio * intermediate_mm if intermediate_mm else min(ratio * shaft_mm, _thickness_of_size(joint))
        thickness = joint.take(_THICKNESS)[0]
        of_bolt = joint.cells[_THICKNESS].value if _THICKNESS in joint.cells else None
        if working.check(FLANGE_THICKNESS, thickness, least) and of_bolt and thickness < of_bolt:
            working.warn(_UNDER_TABLE.format(table=of_bolt))


def check_flange(
    joint: StandardJoint, shaft_mm: float, conical: bool, intermediate_mm: float | None, fillet_mm: float | None
) -> Seat | None:
    """The checks that do not depend on the loads. Call it after the joint's fit, which may limit the fillet."""
    working = joint.working
    _check_thickness(joint, shaft_mm, intermediate_mm)
    if fillet_mm is not None:
        working.check(FILLET_RADIUS, fillet_mm, least_fillet_mm(shaft_mm))
    else:
        working.rule_out(FILLET_RADIUS)
        if any(proviso.field == "fillet_radius_mm" for proviso in working.provisos):
            working.rests_on("fillet_radius_mm", None, least_fillet_mm(shaft_mm))
    working.rule_out(FLANGE_STEEL)  # until check_stresses finds otherwise
    return read_seat(joint, conical=conical)


def check_stresses(
    working: Working, seat: Seat | None, tangential_kn: float, in_shaft: float, bolt_yield: float, steel: float | None
) -> float:
    """Check the holes, and the stress `in_shaft`. Returns the bearing stress, 0 where it is unknown."""
    bearing = check_bearing(working, seat, tangential_kn, min(bolt_yield, steel or inf)) if seat else 0.0
    check_shaft_steel(working, in_shaft, in_shaft if in_shaft > bearing else bearing, steel)
    return bearing


def check_shaft_steel(working: Working, in_shaft: float, needed: float, steel: float | None) -> None:
    """Check the shaft against its steel; if that is not given, state the yield strength `needed`."""
    if steel is not None:
        working.check(SHAFT_STRESS, in_shaft, steel)
    elif needed > _ASSUMED_YIELD_MPA:
        cause = _STRONG_STEEL.format(needed=ceil(needed), assumed=_ASSUMED_YIELD_MPA)
        working.cannot_check(FLANGE_STEEL, ["shaft_yield_mpa"], cause)
    elif needed > STEEL_YIELD["ge"]:  # under that, any steel will do
        working.rests_on("shaft_yield_mpa", working.assume("shaft_yield_mpa", _ASSUMED_YIELD_MPA), needed)
