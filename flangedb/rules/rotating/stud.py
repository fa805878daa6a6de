"""The thread that a stud is screwed into: the flange's, which is as a rule of the weaker metal."""

from math import pi

from flangedb.base.text import Text
from flangedb.rules.common.assumed_nut import ASSUMPTION
from flangedb.rules.common.threads import find_thread
from flangedb.rules.core import Criterion, Working, formula
from flangedb.rules.rotating.compliance import stud_depth_mm
from flangedb.rules.rotating.inputs import WEAKEST_FLANGE_YIELD_MPA, JointInput
from flangedb.rules.rotating.strength import thread_shear_mpa


@formula("τ_f", "Shear stress in the flange's thread", "Напряжение среза резьбы фланца", thread_shear_mpa.clause)
def tapped_shear_mpa(F_b: float, d: float, l_s: float) -> float:
    return F_b / (pi * d * 0.87 * l_s)


@formula("[τ_f]", "Allowable shear stress in the flange", "Допускаемое напряжение среза фланца", ASSUMPTION)
def tapped_limit_mpa(sigma_yf: float) -> float:
    """Yield in shear, 0.58·σ_y, with a margin of about 1.5."""
    return 0.4 * sigma_yf


TAPPED_THREAD = Criterion(
    "tapped_thread",
    Text("The stud does not pull out of the flange", "Шпилька не вырывается из фланца"),
    "τ_f ≤ [τ_f], mpa",
    thread_shear_mpa.clause,
)
STEPS = (tapped_shear_mpa, tapped_limit_mpa)


def check_tapped_thread(working: Working, given: JointInput) -> None:
    """Settle TAPPED_THREAD for the stud that is in the working."""
    if given.fastener != "stud":
        working.rule_out(TAPPED_THREAD)
        return
    diameter = find_thread(working.catalog, working.results["thread"]).diameter_mm
    depth = given.stud_depth_mm or working.results.get("stud_depth_mm") or working.step(stud_depth_mm, diameter)
    stress = working.step(tapped_shear_mpa, working.results["bolt_force_max_n"], diameter, depth)
    steel = given.flange_yield_mpa or working.assume("flange_yield_mpa", WEAKEST_FLANGE_YIELD_MPA)
    working.check(TAPPED_THREAD, stress, working.step(tapped_limit_mpa, steel))
    if given.flange_yield_mpa is None:
        working.rests_on("flange_yield_mpa", steel, (TAPPED_THREAD,))
