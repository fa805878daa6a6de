"""The one place where a joint is judged: its calculations, each on the same loads, steels and dimensions."""

from collections.abc import Mapping
from typing import Any

from flangedb.base.text import Text
from flangedb.joints.dimensions import WholeJoint
from flangedb.joints.inputs import JointInput
from flangedb.joints.joint_result import JointResult
from flangedb.joints.selecting.bolt_steel import BoltSteel, bolt_steel
from flangedb.rules.classification import class_check, constants, kr_shaft
from flangedb.rules.core import Calculation, FailureMode, Result, Working
from flangedb.rules.core.verdict import Verdict
from flangedb.rules.gost19354.appendix_1 import preload

RULES, PRELOAD = class_check.CALCULATION, preload.CALCULATION
CLASS_RULES = FailureMode("class_rules", Text("The joint meets the class rules", "Соединение отвечает правилам"))
LOAD = FailureMode("load", Text("The joint carries its load", "Соединение выдерживает нагрузку"))
_NO_LOAD = Text(
    "No load is given: a power with its speed, or a torque. The preload is for no torque: do not tighten to it.",
    "Не задана нагрузка: мощность с частотой вращения или момент. Усилие затяжки найдено без момента: "
    "не затягивайте болты по нему.",
)
_OTHER_WAY = {"ahead": "astern", "astern": "ahead"}
_RULE_NAMES, _PRELOAD_NAMES = frozenset(RULES.fields), frozenset(PRELOAD.fields)


def rated_torque_knm(inputs: JointInput) -> float | None:
    """The engine's torque, or None where no load is given."""
    if not inputs.loaded:
        return None
    kr_shaft.require_one_load(inputs)
    if inputs.torque_knm:
        return inputs.torque_knm
    assert inputs.speed_rpm
    return kr_shaft.torque_knm(inputs.power_kw or kr_shaft.power_kw(inputs.power_hp or 0.0), inputs.speed_rpm)


def for_rules(values: Mapping[str, Any]) -> dict[str, Any]:
    """Those of `values` that `class-check` takes."""
    taken = {name: value for name, value in values.items() if name in _RULE_NAMES}
    if "torque_knm" in taken:
        taken.pop("speed_rpm", None)  # it serves the capacity in kilowatts, so it is not unused
    return taken


def _fill(calculation: Calculation[Any], values: Mapping[str, Any], whole: WholeJoint) -> Working:
    return calculation.fill_working(calculation.read(values), whole.catalog)


def _class_rules(inputs: JointInput, values: Mapping[str, Any], steel: BoltSteel, whole: WholeJoint) -> Working:
    """The rules take the rated torque: they allow for vibration in their factors, and limit it by rules of its own."""
    taken, shaft = for_rules(values), inputs.shaft_tensile_mpa
    if shaft and inputs.loaded:
        # Left to its own default, `class-check` makes the strength a condition instead of checking it against itself.
        if steel.tensile_mpa != shaft:
            taken["bolt_tensile_mpa"] = steel.tensile_mpa
        return _fill(RULES, taken, whole)
    # Without a rule diameter only the steels can be judged.
    working = Working(whole.catalog, RULES.model.model_construct(**taken))
    working.rule_out(*RULES.modes)
    needs = [*([] if inputs.loaded else ["power_kw", "speed_rpm"]), *([] if shaft else ["shaft_tensile_mpa"])]
    working.cannot_check(CLASS_RULES, needs)
    if shaft:
        working.check(kr_shaft.SHAFT_STRENGTH, shaft, constants.LEAST_SHAFT_TENSILE_MPA)
        if inputs.bolt_tensile_mpa:
            working.check(class_check.BOLT_STRENGTH, inputs.bolt_tensile_mpa, shaft)
    return working


def _appendix_1(inputs: JointInput, values: Mapping[str, Any], steel: BoltSteel, whole: WholeJoint) -> list[Working]:
    """Ahead and astern, under the rated torque and the vibratory one together."""
    taken = {name: value for name, value in values.items() if name in _PRELOAD_NAMES}
    if whole.bolt_type == "cylindrical":
        taken.pop("undercut_narrow_width_mm", None)  # it bears on a cone's seat alone
    rated = rated_torque_knm(inputs)
    taken["torque_knm"] = (rated or 0.0) + (inputs.vibratory_torque_knm or 0.0)
    taken["bolt_yield_mpa"] = steel.yield_mpa
    workings = []
    for direction in (inputs.direction, _OTHER_WAY[inputs.direction]):
        taken["direction"] = direction
        workings.append(working := _fill(PRELOAD, taken, whole))
        if rated is None:
            working.cannot_check(LOAD, ["torque_knm"], _NO_LOAD)
    return workings


def run_checks(inputs: JointInput, whole: WholeJoint) -> list[Result]:
    """`class-check`, then `preload` in `inputs.direction` and the other way. The dimensions are those of `whole`.

    Raises InputError for a joint that cannot exist.
    """
    stated, steel = inputs.stated, bolt_steel(inputs, whole.catalog)
    values = stated | whole.values
    values["bolt_count"] = int(values["bolt_count"])
    results: list[Result] = [JointResult(RULES, _class_rules(inputs, values, steel, whole), stated, whole)]
    results += [JointResult(PRELOAD, working, stated, whole) for working in _appendix_1(inputs, values, steel, whole)]
    return results


def verdict_of(results: list[Result]) -> Verdict:
    """One verdict over all the calculations."""
    if not all(result.ok for result in results):
        return "fail"
    return "incomplete" if any(result.not_checked for result in results) else "pass"
