"""Given factors that the method cannot vouch for. They are used as given, and the result is then no pass."""

from flangedb.base.text import Text
from flangedb.rules.common.given_factors import doubt_factor, doubt_grip
from flangedb.rules.core import FailureMode, Working

FACTORS = FailureMode("factors", Text("The given factors can be relied on", "Заданные коэффициенты достоверны"))


def judge_joint_factors(working: Working, friction: float) -> None:
    """Settle FACTORS for a whole joint, once it is known which of them the case uses."""
    working.rule_out(FACTORS)
    ranges = {
        "preload_factor": "flange_preload_factor",
        "min_joint_pressure_mpa": "joint_pressure_mpa",
        "amplitude_safety": "amplitude_safety",
        "notch_sensitivity": "notch_sensitivity_carbon",
    }
    for name, row in ranges.items():
        if name not in working.unused:
            doubt_factor(working, FACTORS, name, row)
    if "friction" not in working.unused:
        doubt_grip(working, FACTORS, friction)
