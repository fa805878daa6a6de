"""The one place where a joint is judged: its calculations, each on the same loads, steels and dimensions."""

from collections.abc import Iterator, Mapping
from typing import Any

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.catalog.lookup import find_size
from flangedb.catalog.nuts import nut_for
from flangedb.catalog.requirements import least_fillet_mm
from flangedb.catalog.tables import Catalog
from flangedb.joints.dimensions import WholeJoint
from flangedb.joints.inputs import DIMENSIONS, JointInput
from flangedb.joints.joint_result import JointResult
from flangedb.joints.selecting.bolt_steel import BoltSteel, bolt_steel
from flangedb.rules.classification import class_check, constants, kr_shaft
from flangedb.rules.classification.shaft_roles import take_role
from flangedb.rules.core import Calculation, FailureMode, Result, Working
from flangedb.rules.core.fields import LARGEST_NUMBER
from flangedb.rules.core.verdict import Verdict
from flangedb.rules.gost19354 import bolt_and_nut, nut_strength, part_sizes
from flangedb.rules.gost19354.appendix_1 import preload
from flangedb.rules.gost19354.appendix_1.coefficients import hole_column

RULES, PRELOAD, BOLT_AND_NUT = class_check.CALCULATION, preload.CALCULATION, bolt_and_nut.CALCULATION
CLASS_RULES = FailureMode("class_rules", Text("The joint meets the class rules", "Соединение отвечает правилам"))
LOAD = FailureMode("load", Text("The joint carries its load", "Соединение выдерживает нагрузку"))
_NO_LOAD = Text(
    "No load is given: a power with its speed, or a torque. The preload is for no torque: do not tighten to it.",
    "Не задана нагрузка: мощность с частотой вращения или момент. Усилие затяжки найдено без момента: "
    "не затягивайте болты по нему.",
)
_TOO_LARGE = message(
    "<{name}:> gives a torque too large to calculate with; check the units",
    "<{name}:> даёт слишком большой для расчёта момент; проверьте единицы измерения",
)
_OTHER_WAY = {"ahead": "astern", "astern": "ahead"}
_FLATS, _THICKNESS = "across_flats_mm", "flange_thickness_mm"
_RULE_NAMES, _PRELOAD_NAMES, _NUT_NAMES = (frozenset(each.fields) for each in (RULES, PRELOAD, BOLT_AND_NUT))
_LENGTH_NAMES = _NUT_NAMES.difference(nut_strength.NutLoad.model_fields)
_DIMENSIONS = frozenset(DIMENSIONS)


def rated_torque_knm(inputs: JointInput) -> float | None:
    """The engine's torque, or None where no load is given."""
    if not inputs.loaded:
        return None
    kr_shaft.require_one_load(inputs)
    if inputs.torque_knm:
        return inputs.torque_knm
    assert inputs.speed_rpm
    return kr_shaft.torque_knm(inputs.power_kw or kr_shaft.power_kw(inputs.power_hp or 0.0), inputs.speed_rpm)


def is_propeller_flange(inputs: JointInput, catalog: Catalog) -> bool:
    """By the role given, or the one that the shaft's factor implies."""
    if inputs.shaft_role is None and inputs.shaft_factor is None:
        return False
    return take_role(Working(catalog, inputs), inputs.shaft_role, inputs.shaft_factor) == "propeller"


def for_rules(values: Mapping[str, Any]) -> dict[str, Any]:
    """Those of `values` that `class-check` takes."""
    taken = {name: value for name, value in values.items() if name in _RULE_NAMES}
    if "torque_knm" in taken:
        taken.pop("speed_rpm", None)  # it serves the capacity in kilowatts, so it is not unused
    return taken


def _fill(calculation: Calculation[Any], values: Mapping[str, Any], whole: WholeJoint) -> Working:
    return calculation.fill_working(calculation.read(values), whole.catalog)


def flats_of(whole: WholeJoint) -> tuple[float, float]:
    """Across flats: what needs room, and what bears under the wrench. Table 3's S stands for the nut of its thread."""
    values = whole.values
    nut, thread = values["nut_across_flats_mm"], values["thread_diameter_mm"]
    bolt = whole.catalog.indexed("bolts", "thread_diameter_mm").get(thread)
    head = values.get(_FLATS) or (bolt and bolt[_FLATS]) or nut
    if nut == head or ((bought := nut_for(whole.catalog, thread)) and bought.values.get("nut_across_flats_mm") == nut):
        return max(head, nut), head
    return max(values.get(_FLATS, nut), nut), nut


def _has_printed_bolts(values: Mapping[str, Any], whole: WholeJoint) -> bool:
    if whole.size_id is None:
        return False
    printed = find_size(whole.catalog, values["shaft_diameter_mm"], whole.series).values
    names = ("bolt_count", "bolt_circle_mm", "thread_diameter_mm", _FLATS, hole_column(whole.bolt_type == "conical"))
    return all(values[name] == printed[name] for name in names)


def _class_rules(inputs: JointInput, values: Mapping[str, Any], steel: BoltSteel, whole: WholeJoint) -> Working:
    """The rules' formulas take the rated torque; vibration has rules of its own."""
    taken, shaft = for_rules(values), inputs.shaft_tensile_mpa
    if shaft and inputs.loaded:
        # Left to its own default, `class-check` makes the strength a condition instead of checking it against itself.
        if steel.tensile_mpa != shaft:
            taken["bolt_tensile_mpa"] = steel.tensile_mpa
        if _has_printed_bolts(taken, whole):  # which a rim or a recess of its own must not put in doubt
            del taken["flange_diameter_mm"], taken["recess_diameter_mm"]  # Appendix 1 judges these two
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


def _appendix_1(inputs: JointInput, values: Mapping[str, Any], rules: Working, whole: WholeJoint) -> Iterator[Working]:
    """Ahead and astern, under the rated torque and the vibratory one together."""
    taken = {name: value for name, value in values.items() if name in _PRELOAD_NAMES}
    if whole.bolt_type == "cylindrical":
        taken.pop("undercut_narrow_width_mm", None)  # it bears on a cone's seat alone
    # The class rules judge the fillet from both sides, and know where the nuts may cut into a propeller's.
    usual = inputs.fillet_radius_mm in (None, least_fillet_mm(taken["shaft_diameter_mm"]))
    if usual or "rule_diameter_mm" in rules.results or is_propeller_flange(inputs, whole.catalog):
        del taken["fillet_radius_mm"]
    rated = rated_torque_knm(inputs)
    taken["torque_knm"] = (rated or 0.0) + (inputs.vibratory_torque_knm or 0.0)
    if taken["torque_knm"] > LARGEST_NUMBER:
        loads = ("vibratory_torque_knm", "torque_knm", "power_kw", "power_hp")
        name = max(loads, key=lambda load: getattr(inputs, load) or 0.0)
        raise InputError(_TOO_LARGE.format(name=name), name)
    for direction in (inputs.direction, _OTHER_WAY[inputs.direction]):
        taken["direction"] = direction
        working = _fill(PRELOAD, taken, whole)
        if rated is None:
            working.cannot_check(LOAD, ["torque_knm"], _NO_LOAD)
        yield working


def _bolt_and_nut(
    inputs: JointInput, values: Mapping[str, Any], tightened: Working, steel: BoltSteel, whole: WholeJoint
) -> Working:
    """The lengths, and the nut under the greatest preload. With no preload, Appendix 1 has already said why."""
    found = tightened.results
    greatest = inputs.loaded and "preload_high_kn" in found
    taken = {name: value for name, value in values.items() if name in (_NUT_NAMES if greatest else _LENGTH_NAMES)}
    if greatest:
        taken["preload_kn"] = max(found["preload_high_kn"], found.get("measured_preload_kn", 0.0))
        if steel.tensile_mpa:
            taken["bolt_tensile_mpa"] = steel.tensile_mpa
    working = _fill(BOLT_AND_NUT, taken, whole)
    if not greatest:
        working.rule_out(*nut_strength.FAILURE_MODES)
    elif steel.tensile_mpa and inputs.nut_tensile_mpa and not inputs.bolt_tensile_mpa:
        margin = steel.tensile_mpa - nut_strength.nut_tensile_limit_mpa(steel.tensile_mpa)
        working.rests_on("bolt_tensile_mpa", steel.tensile_mpa, inputs.nut_tensile_mpa + margin)
    return working


def run_checks(inputs: JointInput, whole: WholeJoint) -> list[Result]:
    """`class-check`, `preload` in `inputs.direction` and the other way, and `bolt-and-nut`, on `whole`'s dimensions.

    Raises InputError for a joint that cannot exist.
    """
    return list(checks_in_turn(inputs, whole))


def checks_in_turn(inputs: JointInput, whole: WholeJoint, *, both_ways: bool = True) -> Iterator[Result]:
    """`run_checks`, one at a time. A search leaves out the other way, which changes no check: only friction's share."""
    stated, steel = inputs.stated, bolt_steel(inputs, whole.catalog)
    own = stated.keys() & _DIMENSIONS
    values = {name: value for name, value in stated.items() if name not in own} | whole.values
    values.update(bolt_count=int(values["bolt_count"]), bolt_yield_mpa=steel.yield_mpa)
    values[_FLATS], under_wrench = flats_of(whole)
    rules = _class_rules(inputs, values, steel, whole)
    yield JointResult(RULES, rules, stated, whole)
    values[_FLATS] = under_wrench
    ways = _appendix_1(inputs, values, rules, whole)
    yield JointResult(PRELOAD, first := next(ways), stated, whole)
    if both_ways:
        yield JointResult(PRELOAD, next(ways), stated, whole)
    nut = _bolt_and_nut(inputs, values, first, steel, whole)
    # A flange that `repair` skims is judged as one whose thickness was given.
    if whole.dimensions[_THICKNESS].origin == "given":
        own.add(_THICKNESS)
    if own:
        part_sizes.check_part_sizes(nut, whole.values, own)
    yield JointResult(BOLT_AND_NUT, nut, stated, whole)


def verdict_of(results: list[Result]) -> Verdict:
    """One verdict over all the calculations."""
    if not all(result.ok for result in results):
        return "fail"
    return "incomplete" if any(result.not_checked for result in results) else "pass"
