"""Given factors that the method cannot vouch for. They are used as given, and the result is then no pass."""

from flangedb.rules.core import FailureMode, Sheet
from flangedb.rules.shared.given_factors import doubt_factor, doubt_grip
from flangedb.text import Text

FACTORS = FailureMode("factors", Text("The given factors can be relied on", "Заданные коэффициенты достоверны"))


def judge_joint_factors(sheet: Sheet, friction: float) -> None:
    """Settle FACTORS for a whole joint, once it is known which of them the case uses."""
    sheet.rule_out(FACTORS)
    ranges = {
        "preload_factor": "flange_preload_factor",
        "min_joint_pressure_mpa": "joint_pressure_mpa",
        "amplitude_safety": "amplitude_safety",
        "notch_sensitivity": "notch_sensitivity_carbon",
    }
    for name, row in ranges.items():
        if name not in sheet.unused:
            doubt_factor(sheet, FACTORS, name, row)
    if "friction" not in sheet.unused:
        doubt_grip(sheet, FACTORS, friction)
