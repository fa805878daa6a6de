"""The shaft of a coupling, where its diameter is known. It is judged as `preload` judges it."""

from math import pi, sqrt

from flangedb.rules.common.strength import STEEL_YIELD
from flangedb.rules.core import Working, alternative
from flangedb.rules.gost19354.appendix_1.flange_strength import FLANGE_STEEL, SHAFT_STRESS, check_shaft_steel
from flangedb.rules.gost19354.appendix_1.flange_strength import shaft_stress_mpa as hollow_shaft_stress


@alternative(hollow_shaft_stress, hollow_shaft_stress.clause)
def shaft_stress_mpa(M_y: float, F_T: float, T: float, D: float) -> float:
    """Von Mises, in a solid shaft."""
    return 4 / (pi * D**2) * sqrt((8000 * M_y / D + abs(F_T)) ** 2 + 3 * (4000 * T / D) ** 2)


def check_shaft(
    working: Working, diameter: float | None, steel: float | None, torque: float, moment: float, thrust: float
) -> None:
    """Settle FLANGE_STEEL. With no diameter the shaft is no part of the case."""
    working.rule_out(FLANGE_STEEL)  # until the stress says otherwise
    if diameter is None:
        working.ignore("shaft_yield_mpa")
        return
    stress = working.step(shaft_stress_mpa, moment, thrust, torque, diameter)
    if steel is None and stress > STEEL_YIELD["le"]:  # no steel would do, so there is nothing to ask for
        working.check(SHAFT_STRESS, stress, working.assume("shaft_yield_mpa", float(STEEL_YIELD["le"])))
    else:
        check_shaft_steel(working, stress, stress, steel)
