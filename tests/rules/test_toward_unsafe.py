"""From a case that passes, one input moved far toward unsafe must end the pass."""

import random

import pytest

from flangedb import InputError, calculate
from flangedb.rules.registry import NAMES, get_calculation
from tests.rules.unsafe_directions import HARMLESS, HIGHER, LOWER, NO_VERDICT, OWN_DIRECTIONS

PRE = {"shaft_diameter_mm": 340, "torque_knm": 300, "thrust_kn": 600}
CLS = {"speed_rpm": 173, "shaft_tensile_mpa": 570, "shaft_diameter_mm": 340}
COUPLING = {"torque_nm": 5000, "bolt_count": 8, "bolt_circle_mm": 200, "thread": "M16", "flange_thickness_mm": 20}
CONE = {"mean_diameter_mm": 400, "length_mm": 800, "taper": 0.05, "hub_diameter_mm": 760, "hub_material": "steel",
        "hub_yield_mpa": 300}  # fmt: skip
GEAR, PROPELLER = (get_calculation(name).example for name in ("gear-flange", "propeller-flange"))
# Beside each example: the cases that use the inputs which it does not.
CASES = {
    "preload": [PRE, {**PRE, "bolt_type": "conical"}],
    "bolt-and-nut": [
        {"thread_diameter_mm": 160, "preload_kn": 2000, "bolt_yield_mpa": 600, "bolt_tensile_mpa": 800,
         "nut_yield_mpa": 500, "nut_tensile_mpa": 700, "shaft_tensile_mpa": 600, "bolt_type": bolt_type}
        for bolt_type in ("cylindrical", "conical")
    ],
    "class-check": [{**CLS, "power_kw": 4440}, {**CLS, "power_hp": 6000, "bolt_type": "conical"},
                    {**CLS, "power_kw": 2000, "shaft_role": "propeller"}],
    "keyless-fit": [{**CONE, "power_hp": 6000, "speed_rpm": 173}, {**CONE, "torque_knm": 200, "thrust_kn": 300}],
    "thread": [
        {"thread": "M18", "axial_force_n": 15000, "allowable_crushing_mpa": 120, "allowable_nut_shear_mpa": 80},
               {"thread": "Tr40x7", "axial_force_n": 15000, "allowable_crushing_mpa": 60, "allowable_nut_shear_mpa": 40,
                "nut_height_mm": 60}],
    "tightening": [
        {"thread": "M12", "torque_nm": 79},
        {"thread": "M24", "preload_n": 50000, "tightening": "controlled"},
        {"thread": "Tr40x7", "preload_n": 20000, "root_diameter_mm": 32, "across_flats_mm": 60},
    ],
    "bolt-tension": [{"force_n": 5000, "case": "tightened", "eccentricity_mm": 5}],
    "bolt-shear": [
        {"force_n": 40000, "bolt_count": 4, "joint_faces": 2},
        {"force_n": 40000, "bolt_count": 4, "fit": "fitted", "bearing_length_mm": 10, "allowable_bearing_mpa": 200},
    ],
    "bolt-group": [{"bolt_count": 6, "bolt_circle_mm": 300, "force_x_n": 3000, "force_y_n": 2000, "joint_faces": 2}],
    "bolt-preloaded": [
        {"case": "force", "external_force_n": 50000, "bolt_count": 6},
        {"case": "bracket", "bolt_count": 4, "row_distance_mm": 200, "axial_force_n": 4000, "cross_force_n": 1000,
         "cross_arm_mm": 50, "friction": 0.15},
    ],
    "coupling": [
        {**COUPLING, "fitted_count": 8, "bending_moment_nm": 500, "shaft_diameter_mm": 80},
        {**COUPLING, "torque_nm": 1000, "bending_moment_nm": 500, "fastener": "stud", "thread": "M20"},
        {"torque_nm": 300000, "shaft_diameter_mm": 340},
        {"bolt_count": 8, "bolt_circle_mm": 300, "thread": "M20", "power_kw": 100, "speed_rpm": 200,
         "allowable_shear_mpa": 40},
    ],
    "gear-flange": [{**GEAR, "flange_thickness_mm": 14}, {**GEAR, "flange_thickness_mm": 14, "fastener": "stud"}],
    "clamp": [{**get_calculation("clamp").example, "shaft_bore_mm": 32}],
    "propeller-flange": [
        {**PROPELLER, "flange_thickness_mm": 20},
        {**PROPELLER, "flange_thickness_mm": 20, "fastener": "stud"},
        {"weight_n": 1000, "load_offset_mm": 100, "torque_nm": 6000, "thrust_n": 30000, "bolt_count": 12,
         "bolt_circle_mm": 240, "drive": "splines", "spline_angle_deg": 40, "spline_height_mm": 3},
    ],
}  # fmt: skip
IN_EXAMPLE = {"bolt-group": {"force_x_n": 100}}  # or its arm would count for nothing
LOADS = ("torque_", "power_", "thrust_", "force_", "moment_", "pressure_mpa", "preload_n", "preload_kn")


def outcome(name, inputs):
    try:
        return calculate(name, **inputs)
    except InputError:
        return None


def passes(name, inputs):
    result = outcome(name, inputs)
    return result is not None and result.verdict == "pass"


def well_loaded(name, case, chance):
    """The case with the bolt that it chose, and its loads raised nearly as far as it passes."""
    result = calculate(name, **case)
    assert result.verdict == "pass", case
    case = {**case, **{key: result.assumed[key] for key in ("thread",) if key in result.assumed}}
    loads = [key for key in case if any(word in key for word in LOADS) and not key.startswith("allowable")]
    for _ in range(60 if loads else 0):
        step = chance.uniform(1.05, 1.15)
        heavier = {**case, **{key: case[key] * step for key in loads}}
        if not passes(name, heavier):
            break
        case = heavier
    return case


def moved(field, value, direction, chance):
    """A far value that the field still accepts, and whether its bounds held it back."""
    far = chance.uniform(300, 1000)
    wanted = (value or 1e5) * far if direction == "higher" else (value or 1) / far
    low = field.bounds.get("ge", field.bounds.get("gt", -1) + 1e-6)
    high = field.bounds.get("le", field.bounds.get("lt", 1e12) - 1e-6)
    allowed = min(max(wanted, low), high)
    return (round(allowed) if field.kind == "integer" else allowed), allowed != wanted


def directions(name, field):
    if field in OWN_DIRECTIONS.get(name, {}):
        return [OWN_DIRECTIONS[name][field]]
    return ["higher"] * (field in HIGHER) + ["lower"] * (field in LOWER)


def is_harmless(name, field, direction):
    return any(key in HARMLESS.get(name, {}) for key in (field, f"{field} {direction}"))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", [name for name in NAMES if name not in NO_VERDICT])
def test_an_input_moved_far_toward_unsafe_ends_the_pass(name, seed):
    calculation, chance = get_calculation(name), random.Random(seed)
    example = [{**calculation.example, **IN_EXAMPLE.get(name, {})}] * passes(name, calculation.example)
    cases = [well_loaded(name, case, chance) for case in example + CASES.get(name, [])]
    false_passes = []
    for field in (field for field in calculation.fields.values() if field.kind in ("number", "integer")):
        if not (directions(name, field.name) or is_harmless(name, field.name, "")):
            false_passes.append((field.name, "is in no list"))
        for direction in (way for way in directions(name, field.name) if not is_harmless(name, field.name, way)):
            caught = False
            for case in cases:
                before = calculate(name, **case)
                known = {**{row.name: row.value for row in before.table_values}, **before.results, **before.inputs}
                value, held_back = moved(field, known.get(field.name), direction, chance)
                after = outcome(name, {**case, field.name: value})
                if after is None or after.verdict != "pass":
                    caught = True
                elif not held_back and field.name not in after.working.unused:
                    false_passes.append((field.name, value, case))
            if not caught:
                false_passes.append((field.name, direction, "in no case"))
    assert not false_passes, "\n".join(map(str, false_passes))


@pytest.mark.parametrize("name", NAMES)
def test_the_example_raises_no_false_alarm(name):
    result = calculate(name, **get_calculation(name).example)
    assert result.verdict in (("info",) if name in NO_VERDICT else ("pass", "info"))
    assert len(result.warnings) <= 3


@pytest.mark.parametrize("name", NAMES)
def test_only_inputs_that_exist_are_excused_or_asked_for(name):
    calculation = get_calculation(name)
    assert {key.split()[0] for key in HARMLESS.get(name, {})} <= calculation.fields.keys()
    for mode in calculation.modes:
        assert not mode.needs or calculation.fields.keys() & set(mode.needs), mode.name
