"""Designing and checking a whole joint."""

import json
import math
import random

import pytest

import flangedb
from flangedb import InputError, calculate, lookup
from flangedb.catalog.tables import open_catalog
from flangedb.joints.inputs import DIMENSIONS, FOR_DRAWINGS, JointInput
from flangedb.joints.selection import SelectInput
from flangedb.rules.classification.class_check import ClassCheckInput
from flangedb.rules.gost19354.appendix_1.inputs import PreloadInput

ENGINE = {"power_kw": 4440, "speed_rpm": 173, "shaft_tensile_mpa": 570}
SIZES = [(row["series"], row["shaft_diameter_mm"]) for row in open_catalog(None).rows("joint_sizes")]


def failed(joint):
    return {check.name for result in joint.calculations for check in result.checks if not check.ok}


def needs(joint):
    return {name for item in joint.not_checked for name in item.needs}


def torque_for(diameter, share=1.0):
    """That share of the torque whose rule diameter is `diameter`, on a steel of 570 MPa."""
    return share * (diameter / 100) ** 3 * 730 / 560 * 30 / math.pi


def random_case(rng):
    tensile = rng.choice([450, 570, 700])
    torque = torque_for(math.exp(rng.uniform(math.log(32), math.log(900))))
    return {
        "torque_knm": torque,
        "vibratory_torque_knm": torque * rng.choice([0, 0.3, 1.2]),
        "thrust_kn": torque ** (2 / 3) * rng.uniform(0, 20),
        "bending_moment_knm": torque * rng.uniform(0, 0.1),
        "shear_force_kn": torque ** (2 / 3) * rng.uniform(0, 2),
        "shaft_tensile_mpa": tensile,
        "shaft_yield_mpa": 0.6 * tensile,
        "bolt_tensile_mpa": tensile * rng.choice([1, 1.2]),
        "bolt_yield_mpa": rng.choice([280, 360]),
        "bore_ratio": rng.choice([0, 0.5]),
        "series": rng.choice(["shaft", "half-coupling"]),
        "bolt_type": rng.choice(["cylindrical", "conical"]),
    }


def by_hand(case, size):
    """The checks that fail, of KR 203, UR M34 and Appendix 1. It shares only the dimensions with the program."""
    D, z, circle, b2 = (size[n] for n in ("shaft_diameter_mm", "bolt_count", "bolt_circle_mm", "flange_thickness_mm"))
    T, m, conical = case["shaft_tensile_mpa"], case["bore_ratio"], case["bolt_type"] == "conical"
    rule = 100 * (case["torque_knm"] * math.pi / 30 * 560 / (T + 160) / (1 - m**4)) ** (1 / 3)

    def bolt(strength):
        return 0.65 * math.sqrt(rule**3 * (T + 160) / (z * circle * strength))

    moment = 30 * 0.1 * D**3 * (1 - m**4) + 1e6 * case["bending_moment_knm"]  # N·mm, and newtons below
    pull = 1e3 * case["thrust_kn"] / z + 4 * moment / (z * circle)
    torque = 1e6 * (case["torque_knm"] + case["vibratory_torque_knm"])
    shear = 1e3 * case["shear_force_kn"] / z + 2 * torque / (z * circle)
    yielding = case["bolt_yield_mpa"] * 0.785 * size["undercut_diameter_mm"] ** 2
    share = 1.0
    if conical:
        free, d4 = size["undercut_narrow_width_mm"] + 2 * size["pitch_mm"], size["taper_small_diameter_mm"]
        share -= (b2 - free) * (d4 + (b2 + free) / 20) / ((2 * b2 - free) * (d4 + (2 * b2 + free) / 20))
    sheared = 3 * shear**2 > yielding**2
    least, most = pull / share, 0.75 * (math.sqrt(max(yielding**2 - 3 * shear**2, 0)) - pull)
    fails = {
        "shaft_diameter": rule > D,
        "bolt_diameter": size["taper_joint_diameter_mm" if conical else "shank_diameter_mm"]
        < bolt(case["bolt_tensile_mpa"]),
        "flange_thickness": b2 < max(0.2 * rule, bolt(T)),
        "bolt_shear": sheared,
        "preload_window": not sheared and most < 2 * least,
    }
    return fails, (least + most) / 2000


def test_engine_data_alone_give_a_joint_that_passes_on_stated_conditions():
    joint = flangedb.joint(**ENGINE)
    # By hand: d = 100·∛(4440/173·560/730) = 270.03 mm, and the next size is 280.
    assert (joint.verdict, joint.ok, joint.size_id, joint.not_checked) == ("pass", True, "shaft-280", [])
    assert {"bolt_yield_mpa", "bolt_tensile_mpa", "shaft_yield_mpa", "nut_yield_mpa"} <= {
        item.field for item in joint.provided
    }
    assert [(result.calculation, result.inputs.get("direction")) for result in joint.calculations] == [
        *(("class-check", None), ("preload", "ahead"), ("preload", "astern"), ("bolt-and-nut", None))
    ]
    for lang in ("en", "ru"):
        document = json.loads(json.dumps(joint.to_dict(lang), allow_nan=False))
        assert document["dimensions"]["bolt_count"]["origin"] == "standard"
        assert {"capacity", "repair", "tightening", "parts", "calculations", "warnings"} <= document.keys()
    said = " ".join(limit.en for limit in joint.limits).lower()
    assert all(words in said for words in ("ice class", "alignment", "torsional vibration", "hub"))


def test_it_takes_every_input_of_its_calculations():
    for model in (SelectInput, PreloadInput, ClassCheckInput):
        assert model.model_fields.keys() <= JointInput.model_fields.keys()


def test_checks_agree_with_an_independent_calculation():
    rng, seen = random.Random(11), set()
    for _ in range(300):
        case = random_case(rng) | {"coefficients": "computed"}
        diameter = round(100 * (case["torque_knm"] / torque_for(100)) ** (1 / 3) * rng.uniform(0.9, 1.3))
        joint = flangedb.joint(**case, shaft_diameter_mm=diameter)
        fails, preload = by_hand(case, joint.whole.values)
        expected = {name for name, fail in fails.items() if fail}
        assert failed(joint) & fails.keys() == expected, case
        assert joint.verdict == "fail" or not expected
        if not fails["bolt_shear"]:
            assert joint.calculations[1].results["preload_kn"] == pytest.approx(preload, rel=1e-9)
        seen |= expected or {joint.verdict}
    assert seen >= {"pass", *fails}


def test_a_design_is_the_smallest_and_checks_as_it_was_designed():
    rng, verdicts = random.Random(12), set()
    for _ in range(60):
        case = random_case(rng)
        joint = flangedb.joint(**case)
        verdicts.add(joint.verdict)
        chosen = joint.whole.values["shaft_diameter_mm"]
        sizes = {d for series, d in SIZES if series == case["series"] or d < 90}
        below = sorted(d for d in sizes if d < chosen or joint.verdict != "pass")[-8:]
        assert "pass" not in {flangedb.joint(**case, shaft_diameter_mm=d).verdict for d in below}
        again = flangedb.joint(**joint.inputs)
        assert (again.verdict, again.whole.values) == (joint.verdict, joint.whole.values)
    assert "pass" in verdicts


@pytest.mark.parametrize("bolt_type", ["cylindrical", "conical"])
def test_a_results_inputs_and_dimensions_give_it_again(bolt_type):
    rng = random.Random(13)
    for series, diameter in [*SIZES, ("shaft", 30), ("shaft", 345.5), ("shaft", 1200)]:
        load = {"torque_knm": torque_for(diameter, rng.uniform(0.3, 1.1)), "shaft_tensile_mpa": 570}
        joint = flangedb.joint(series=series, shaft_diameter_mm=diameter, bolt_type=bolt_type, **load)
        again = flangedb.joint(**joint.inputs | joint.whole.values)
        assert (again.verdict, failed(again), again.whole.values) == (joint.verdict, failed(joint), joint.whole.values)


@pytest.mark.parametrize("bolt_type", ["cylindrical", "conical"])
def test_a_standard_size_has_the_figures_of_its_calculations(bolt_type):
    compared = 0
    for series, diameter in SIZES:
        values = lookup(diameter, series).values
        hole = "shank_diameter_mm" if bolt_type == "cylindrical" else "undercut_narrow_width_mm"
        if not all(values[name] for name in ("bolt_circle_mm", "bolt_count", "flange_thickness_mm", hole)):
            continue
        case = {"series": series, "shaft_diameter_mm": diameter, "bolt_type": bolt_type}
        case["torque_knm"] = torque_for(diameter, 0.7)
        rules, ahead, *_ = flangedb.joint(**case, shaft_tensile_mpa=570).calculations
        alone = calculate("class-check", **case, shaft_tensile_mpa=570), calculate("preload", **case)
        for ours, theirs in zip((rules, ahead), alone, strict=True):
            assert ours.ok == theirs.ok, case
            # R_T is printed for the table's own rim and recess, which a designed one is not.
            skipped = () if values["flange_diameter_mm"] and values["recess_diameter_mm"] else ("friction_share",)
            for name in set(theirs.declaration.headline) - {*theirs.estimated, *skipped}:
                assert theirs.results[name] in (None, ours.results[name]), (case, name)
        compared += 1
    assert compared > 30


def test_a_printed_coefficient_is_not_used_for_other_dimensions():
    case = {**ENGINE, "shaft_diameter_mm": 340}
    results = flangedb.joint(**case, bolt_circle_mm=600, undercut_diameter_mm=60).calculations[1].results
    assert results["moment_factor_per_m"] == pytest.approx(4 / (10 * 0.6))
    assert results["bolt_section_cm2"] == pytest.approx(0.0785 * 36)


def test_a_vibratory_torque_loads_the_bolts_and_leaves_the_rule_diameter():
    case = {"shaft_diameter_mm": 340, "shaft_tensile_mpa": 570}
    shaken = flangedb.joint(**case, torque_knm=200, vibratory_torque_knm=90)
    rated, both = (flangedb.joint(**case, torque_knm=torque) for torque in (200, 290))
    assert shaken.calculations[0].results == rated.calculations[0].results
    assert [r.results for r in shaken.calculations[1:]] == [r.results for r in both.calculations[1:]]
    assert any("class formulas take the rated torque" in warning for warning in shaken.warnings)


# From a joint that passes: each input, and the factor that moves it toward unsafe.
BASE = {
    **{"shaft_diameter_mm": 340, "power_kw": 7500, "speed_rpm": 173, "vibratory_torque_knm": 20, "thrust_kn": 300},
    **{"bending_moment_knm": 10, "shear_force_kn": 20, "mounting_stress_mpa": 30, "shaft_factor": 1},
    **{"shaft_tensile_mpa": 570, "shaft_yield_mpa": 300, "bolt_tensile_mpa": 600, "bolt_yield_mpa": 300},
    **{"nut_yield_mpa": 280, "nut_tensile_mpa": 500, "limiting_pressure_mpa": 600, "tightening_factor": 2},
    **{"bore_ratio": 0.3, "intermediate_shaft_mm": 340, "thread_friction": 0.15, "nut_friction": 0.15},
}
RAISED = (
    *("power_kw", "vibratory_torque_knm", "thrust_kn", "bending_moment_knm", "shear_force_kn", "mounting_stress_mpa"),
    *("shaft_factor", "bore_ratio", "intermediate_shaft_mm", "tightening_factor", "thread_friction", "nut_friction"),
    *("nut_tensile_mpa", "bolt_count", "recess_diameter_mm", "recess_depth_mm", "fillet_radius_mm", "pitch_mm"),
    *("shank_diameter_mm", "shank_length_mm", "head_diameter_mm", "across_flats_mm", "end_diameter_mm"),
    *("flange_thickness_mm", "nut_height_mm", "nut_outer_diameter_mm", "nut_across_flats_mm", "split_pin_diameter_mm"),
)
LOWERED = (
    *("speed_rpm", "shaft_tensile_mpa", "shaft_yield_mpa", "bolt_tensile_mpa", "bolt_yield_mpa", "nut_yield_mpa"),
    *("limiting_pressure_mpa", "shaft_diameter_mm", "flange_diameter_mm", "bolt_circle_mm", "flange_thickness_mm"),
    *("fillet_radius_mm", "bolt_count", "undercut_diameter_mm", "shank_diameter_mm", "shank_length_mm"),
    *("cylindrical_length_mm", "head_height_mm", "head_diameter_mm", "nut_body_height_mm", "nut_bearing_diameter_mm"),
    *("nut_across_flats_mm", "nut_crown_diameter_mm", "split_pin_length_mm"),
)


@pytest.mark.parametrize(("name", "factor"), [*((n, 1.1) for n in RAISED), *((n, 0.93) for n in LOWERED)])
def test_moving_an_input_toward_unsafe_ends_the_pass(name, factor):
    """With every other dimension held, and by a verdict: a refusal does not count."""
    case = BASE | flangedb.joint(**BASE).whole.values
    assert flangedb.joint(**case).verdict == "pass"
    values = (case[name] * factor**step for step in range(1, 80))
    moved = (flangedb.joint(**case | {name: round(v) if name == "bolt_count" else v}) for v in values)
    assert any(joint.verdict != "pass" for joint in moved)


@pytest.mark.parametrize("case", [ENGINE, {**ENGINE, "bolt_tensile_mpa": 900}, {**ENGINE, "nut_tensile_mpa": 450}])
def test_a_pass_holds_at_the_limits_that_it_states(case):
    joint = flangedb.joint(**case)
    case = case | {"shaft_diameter_mm": joint.whole.values["shaft_diameter_mm"]}
    for item in joint.provided:
        assert flangedb.joint(**case | {item.field: item.limit * 1.0001}).verdict == "pass", item.field


@pytest.mark.parametrize(
    ("case", "needed"),
    [
        ({}, {"power_kw", "shaft_tensile_mpa"}),
        ({"torque_knm": 300}, {"shaft_tensile_mpa"}),
        ({"power_kw": 4440, "speed_rpm": 173}, {"shaft_tensile_mpa"}),
        ({"shaft_tensile_mpa": 570, "vibratory_torque_knm": 50}, {"power_kw"}),
    ],
)
def test_a_size_without_its_load_or_steel_is_incomplete(case, needed):
    joint = flangedb.joint(shaft_diameter_mm=340, **case)
    assert (joint.verdict, joint.ok) == ("incomplete", True)
    assert needed <= needs(joint) <= JointInput.model_fields.keys()
    assert all(name in joint.conclusion.en for name in needed)
    assert joint.to_dict()["dimensions"]["bolt_circle_mm"]["value"] == lookup(340).values["bolt_circle_mm"]


def test_without_the_shafts_strength_the_capacity_is_that_of_the_weakest_shaft():
    capacity = flangedb.joint(shaft_diameter_mm=340).capacity
    # By hand, KR 203 with 400 MPa: P/n = 3.4³ kW/rpm.
    assert capacity.torque_knm == pytest.approx(3.4**3 * 30 / math.pi, rel=1e-4)
    assert capacity.assumed_shaft_tensile_mpa == 400 and "400 MPa" in capacity.text.en
    for tensile in (400, 570, 900):
        joint = flangedb.joint(shaft_diameter_mm=340, torque_knm=capacity.torque_knm, shaft_tensile_mpa=tensile)
        assert joint.verdict == "pass"


def test_what_can_be_judged_without_the_class_rules_still_fails():
    assert failed(flangedb.joint(shaft_diameter_mm=340, torque_knm=3000)) == {"bolt_shear"}
    assert failed(flangedb.joint(shaft_diameter_mm=340, shaft_tensile_mpa=380)) == {"shaft_strength"}


def test_a_small_shaft_is_designed_and_says_so():
    joint = flangedb.joint(power_kw=60, speed_rpm=1000, shaft_tensile_mpa=570)  # d = 35.8 mm
    assert (joint.verdict, joint.size_id) == ("pass", None)
    assert 35.8 < joint.whole.values["shaft_diameter_mm"] <= 45
    assert {dimension.origin for dimension in joint.dimensions.values()} == {"designed"}


def test_given_dimensions_are_kept_while_the_shaft_is_chosen():
    joint = flangedb.joint(**ENGINE, bolt_count=12, flange_thickness_mm=82)
    assert joint.verdict == "pass"
    given = {name: value for name, (value, origin, _) in joint.dimensions.items() if origin == "given"}
    assert given == {"bolt_count": 12, "flange_thickness_mm": 82}
    assert flangedb.joint(**ENGINE, bolt_circle_mm=250).verdict == "fail"  # no shaft of 270 mm fits inside it


def test_a_propellers_flange_gets_the_fillet_that_the_rules_ask():
    joint = flangedb.joint(**ENGINE, shaft_role="propeller")
    radius, origin, _ = joint.dimensions["fillet_radius_mm"]
    assert (joint.verdict, origin) == ("pass", "designed")
    assert radius >= 0.125 * 1.22 * 270
    assert flangedb.joint(**joint.inputs | joint.whole.values).verdict == "pass"


@pytest.mark.parametrize(
    ("change", "check", "diameter"),
    [({"power_kw": 1e6}, "shaft_diameter", 1100), ({"bolt_tensile_mpa": 500}, "bolt_strength", 280)],
)
def test_with_no_passing_joint_it_gives_the_nearest_miss(change, check, diameter):
    joint = flangedb.joint(**ENGINE | change)
    assert (joint.verdict, joint.ok, joint.provided) == ("fail", False, [])
    assert (check in failed(joint), joint.whole.values["shaft_diameter_mm"]) == (True, diameter)
    assert joint.conclusion.en.startswith("No joint passes")


def test_a_designed_dimension_is_never_called_given_or_standard():
    rng = random.Random(14)
    for _ in range(40):
        case = random_case(rng)
        joint = flangedb.joint(**case)
        designed = {name for name, dimension in joint.dimensions.items() if dimension.origin == "designed"}
        assert len(set(joint.warnings)) == len(joint.warnings)
        assert not any("was given" in warning for warning in joint.warnings)
        named = {m.name for text in joint.warning_texts for m in text.mentions if m.kind != "aside"}
        assert named | needs(joint) <= JointInput.model_fields.keys()
        for result in joint.calculations:
            assert result.given.keys() <= case.keys()
            assert not designed & result.assumed.keys()
            statuses = {used.name: used.status for used in result.table_values}
            assert {statuses[name] for name in designed & result.inputs.keys()} <= {"designed"}


def test_nothing_is_assumed_for_a_drawing():
    assert flangedb.joint(**ENGINE).inputs.keys().isdisjoint((*FOR_DRAWINGS, *DIMENSIONS))
    assert flangedb.joint(**ENGINE, hole_tolerance="H7").inputs["hole_tolerance"] == "H7"


@pytest.mark.parametrize(
    ("case", "field"),
    [
        ({}, "power_kw"),
        ({"power_kw": 4440, "speed_rpm": 173}, "shaft_tensile_mpa"),
        ({"power_kw": 4440, "shaft_diameter_mm": 340}, "speed_rpm"),
        ({**ENGINE, "torque_knm": 200}, "torque_knm"),
        ({**ENGINE, "power_kw": "a lot"}, "power_kw"),
        ({**ENGINE, "vibratory_torque_knm": -1}, "vibratory_torque_knm"),
        ({**ENGINE, "shaft_yield_mpa": 600}, "shaft_yield_mpa"),
        ({**ENGINE, "taper_joint_diameter_mm": 33}, "taper_joint_diameter_mm"),
        ({**ENGINE, "shaft_diameter_mm": 340, "bolt_circle_mm": 300}, "bolt_circle_mm"),
        ({**ENGINE, "shaft_diameter_mm": 340, "bolt_count": 10, "nut_across_flats_mm": 315}, "nut_across_flats_mm"),
        ({**ENGINE, "shaft_diameter_mm": 340, "pitch_mm": 40}, "pitch_mm"),
        ({**ENGINE, "bolt_type": "conical", "shank_diameter_mm": 75}, "shank_diameter_mm"),
        ({**ENGINE, "vibratory_torque_knm": 1e12}, "vibratory_torque_knm"),
        ({**ENGINE, "bolt_cirle_mm": 500}, "bolt_cirle_mm"),
    ],
)
def test_bad_input_names_its_field(case, field):
    with pytest.raises(InputError, match=field) as raised:
        flangedb.joint(**case)
    assert raised.value.field == field


@pytest.mark.parametrize(
    ("bolt_type", "name", "room"),
    # M72 of Table 1: b2 = 80, l2 = 130; l4 = 155, h1 = 11.
    [("cylindrical", "undercut_width_mm", 160 - 130), ("conical", "undercut_narrow_width_mm", 160 + 11 - 155)],
)
def test_an_undercut_that_runs_under_the_nut_fails(bolt_type, name, room):
    joint = {**ENGINE, "shaft_diameter_mm": 340, "bolt_type": bolt_type}
    assert flangedb.joint(**joint, **{name: room}).verdict == "pass"
    assert failed(flangedb.joint(**joint, **{name: room + 1})) == {"undercut_ends"}
