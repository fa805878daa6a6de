"""Verdicts on rotating flanges: what fails, what stays open, and where a pass turns."""

from math import pi

import pytest

from flangedb import InputError, calculate
from flangedb.base.errors import MissingDataError
from flangedb.catalog.tables import open_catalog
from flangedb.rules import get_calculation
from tests.calculator import assert_can_be_redone

FITTED = ("coupling", {"torque_nm": 20000, "bolt_count": 8, "fitted_count": 8, "bolt_circle_mm": 300})
STANDARD = ("coupling", {"torque_nm": 300000, "shaft_diameter_mm": 340})
MEASURED = ("coupling", {**STANDARD[1], "flange_diameter_mm": 680, "recess_diameter_mm": 250})
BENT = ("coupling", {**STANDARD[1], "bending_moment_nm": 10000})
CLEARANCE, GEAR, PROPELLER, LOAD_FACTOR, PROPORTIONS = (
    (name, get_calculation(name).example)
    for name in ("coupling", "gear-flange", "propeller-flange", "load-factor", "flange-proportions")
)


def run(case, **changes):
    result = calculate(case[0], **{**case[1], **changes})
    assert_can_be_redone(result)
    return result


def failed(result):
    return {check.name for check in result.checks if not check.ok}


@pytest.mark.parametrize("case", [FITTED, STANDARD, BENT, CLEARANCE, GEAR, PROPELLER, PROPORTIONS])
def test_an_ordinary_joint_passes(case):
    assert run(case).verdict == "pass"


def test_every_standard_size_passes_a_light_torque():
    verdicts = []
    for row in open_catalog().rows("joint_sizes"):
        try:
            result = calculate(
                "coupling", torque_nm=100, shaft_diameter_mm=row["shaft_diameter_mm"], series=row["series"]
            )
        except MissingDataError:
            continue
        verdicts.append(result.verdict)
    assert set(verdicts) == {"pass"}


def test_a_standard_size_has_the_bolts_of_preload():
    # 2·1 200 000 000/(10·520) = 461 538 N on 4418 mm² is 104 MPa before friction: under 0.2·640, over 0.2·280.
    result = run(STANDARD, torque_nm=1200000)
    assert (result.assumed["bolt_yield_mpa"], failed(result)) == (280, {"shear_strength"})
    assert run(STANDARD, torque_nm=1200000, strength_class="8.8").verdict == "pass"


def test_a_standard_size_has_the_tables_undercut_and_flange():
    found = run(STANDARD, preload_n=100000).results
    assert found["bolt_stress_mpa"] == pytest.approx(1.35 * 100000 / (pi * 66.3**2 / 4))
    assert found["hole_bearing_stress_mpa"] == pytest.approx((6e8 / 5200 - 10000) / (75 * 80))


def test_fitted_bolts_crush_a_thin_flange():
    result = run(FITTED, flange_thickness_mm=3)
    assert failed(result) == {"hole_bearing"}
    assert [mend.changes["flange_thickness_mm"] for mend in result.mends] == [14]  # H ≥ d of M14


@pytest.mark.parametrize(
    ("case", "changes", "check"),
    [
        (FITTED, {"flange_thickness_mm": 20, "second_flange_thickness_mm": 3}, "hole_bearing"),
        (FITTED, {"flange_thickness_mm": 20, "flange_yield_mpa": 40}, "hole_bearing"),
        (STANDARD, {"flange_thickness_mm": 60}, "flange_thickness"),
        (STANDARD, {"hole_diameter_mm": 104}, "nut_seat"),
        (STANDARD, {"fillet_radius_mm": 60}, "fillet_clear"),
        (STANDARD, {"flange_diameter_mm": 600}, "rim_clear"),
        (STANDARD, {"recess_diameter_mm": 440}, "recess_clear"),
        (STANDARD, {"bolt_count": 14}, "nuts_clear"),
        (STANDARD, {"washer_diameter_mm": 155, "washer_thickness_mm": 10}, "rim_clear"),
        (CLEARANCE, {"thread": "M20", "nut_height_mm": 2}, "thread_shear"),
        (CLEARANCE, {"thread": "M20", "fastener": "stud", "stud_depth_mm": 2}, "thread_shear"),
        (CLEARANCE, {"thread": "M20", "shank_steps_mm": [[10, 8]]}, "static_strength"),
        (CLEARANCE, {"thread": "M20", "head_across_flats_mm": 21, "hole_diameter_mm": 20.9}, "nut_seat"),
        (CLEARANCE, {"thread": "M20", "head_across_flats_mm": 20.2}, "bearing"),
        (CLEARANCE, {"thread": "M20", "across_flats_mm": 20.2}, "bearing"),
        (PROPELLER, {"drive": "splines", "thread": "M16", "flange_diameter_mm": 258}, "rim_clear"),
        (LOAD_FACTOR, {"hole_diameter_mm": 17.5}, "nut_seat"),
    ],
)
def test_a_given_dimension_is_judged(case, changes, check):
    assert check in failed(run(case, **changes))


@pytest.mark.parametrize(
    ("case", "changes", "needs"),
    [
        (CLEARANCE, {"flange_thickness_mm": 3}, "flange_thickness_mm"),
        (CLEARANCE, {"friction": 0.9}, "friction"),
        (CLEARANCE, {"slip_safety": 0.2}, "slip_safety"),
        (CLEARANCE, {"static_safety": 1}, "static_safety"),
        (FITTED, {"shear_allowance_ratio": 1}, "shear_allowance_ratio"),
        (FITTED, {"thread": "M16", "shank_steps_mm": [[20, 14]]}, "shank_steps_mm"),
        (GEAR, {"load_factor": 0.02}, "flange_thickness_mm"),
        (GEAR, {"load_factor": 0.05, "flange_thickness_mm": 20}, "load_factor"),
        (GEAR, {"load_factor": 0.6, "flange_thickness_mm": 20}, "load_factor"),
        (GEAR, {"endurance_limit_mpa": 900}, "endurance_limit_mpa"),
        (GEAR, {"flange_modulus_mpa": 70000, "flange_thickness_mm": 20}, "allowable_bearing_mpa"),
        (BENT, {"bending_moment_nm": 70000, "tightening": "controlled"}, "endurance_limit_mpa"),
        (PROPORTIONS, {"thickness_to_bolt_ratio": 0.12}, "thickness_to_bolt_ratio"),
    ],
)
def test_what_the_method_cannot_vouch_for_is_incomplete(case, changes, needs):
    result = run(case, **changes)
    assert (result.verdict, [item.needs for item in result.not_checked]) == ("incomplete", [(needs,)])


def test_a_load_factor_that_agrees_with_the_dimensions_passes():
    assert run(GEAR, load_factor=0.25, flange_thickness_mm=20).verdict == "pass"


@pytest.mark.parametrize("case", [FITTED, MEASURED, CLEARANCE, GEAR, PROPELLER])
def test_the_verdict_turns_at_each_stated_limit(case):
    thread = {"thread": run(case).results["thread"]}
    sized = {**thread, "flange_thickness_mm": 80}
    conditions = [(thread, each) for each in run(case, **thread).provided if each.field == "flange_thickness_mm"]
    conditions += [(sized, each) for each in run(case, **sized).provided]
    assert {"bolt_yield_mpa", "flange_yield_mpa"} <= {each.field for _, each in conditions}
    for changes, each in conditions:
        if each.limit < each.input.bounds.get("ge", 0):
            continue
        first = run(case, **changes)
        kept = {**changes, "preload_n": first.results["preload_n"], "strength_class": "8.8"}
        kept |= {"bolt_yield_mpa": first.results["bolt_yield_mpa"]}
        kept |= {other.field: other.limit * 1.001 for other in first.provided if other.field == "endurance_limit_mpa"}
        if each.field == "flange_thickness_mm":
            del kept["preload_n"]
        above, below = (run(case, **{**kept, each.field: each.limit * ratio}).verdict for ratio in (1.001, 0.999))
        assert above == "pass" != below, each.field


def test_figures_alone_are_no_pass():
    assert run(LOAD_FACTOR).verdict == "info"
    assert run(PROPORTIONS, bolt_count=None, shaft_diameter_mm=None).verdict == "info"
    (condition,) = run(PROPORTIONS, bolt_count=None).provided
    assert (condition.field, condition.limit) == ("bolt_count", 17)  # π·200/36 = 17.45


@pytest.mark.parametrize(
    "changes", [{"bolt_modulus_mpa": 21000}, {"flange_modulus_mpa": 2.1e6}, {"spline_height_mm": 30}]
)
def test_an_impossible_part_is_refused(changes):
    with pytest.raises(InputError, match=next(iter(changes))):
        run(LOAD_FACTOR, **changes)


def left_open(result):
    return {item.name for item in result.not_checked}


def test_the_shaft_of_a_coupling_is_judged():
    assert failed(run(FITTED, torque_nm=16000, shaft_diameter_mm=10)) == {"shaft_stress"}
    # √3·16·16 000 000/(π·70³) = 411.5 MPa
    loaded = (FITTED[0], {**FITTED[1], "torque_nm": 16000, "shaft_diameter_mm": 70})
    assert run(loaded).results["shaft_stress_mpa"] == pytest.approx(411.5, abs=0.1)
    assert [run(loaded, shaft_yield_mpa=steel).verdict for steel in (None, 400, 420)] == ["incomplete", "fail", "pass"]
    # Bending adds 32·2 000 000/(π·70³) = 59.4 MPa, and the pull 100 000/3848 = 26.0.
    bent = run(loaded, bending_moment_nm=2000, thrust_n=100000)
    assert bent.results["shaft_stress_mpa"] == pytest.approx((85.4**2 + 411.5**2) ** 0.5, abs=0.1)
    (steel,) = (each for each in run(loaded, torque_nm=8000).provided if each.field == "shaft_yield_mpa")
    assert (steel.assumed, steel.limit) == (280, pytest.approx(411.5 / 2, abs=0.1))


def test_an_allowable_bearing_stress_cannot_outdo_the_steel():
    assert run(FITTED, allowable_bearing_mpa=200).verdict == "pass"
    assert left_open(run(FITTED, allowable_bearing_mpa=1800)) == {"bearing"}
    assert left_open(run(FITTED, allowable_bearing_mpa=600, flange_yield_mpa=200)) == {"bearing"}
    assert failed(run(FITTED, allowable_bearing_mpa=150, flange_yield_mpa=90, flange_thickness_mm=14)) == {
        "hole_bearing"
    }
    assert "bearing" in failed(run(CLEARANCE, thread="M20", across_flats_mm=20.2, allowable_bearing_mpa=1800))


def test_face_splines_are_judged():
    splined = (PROPELLER[0], {**PROPELLER[1], "drive": "splines", "thread": "M20", "tightening": "controlled"})
    result = run(splined, spline_height_mm=3, preload_n=25000)
    force = result.results["bolt_force_max_n"] + 2e3 * 12000 / (12 * 240) / 3**0.5
    assert result.verdict == "pass"
    assert result.results["spline_pressure_mpa"] == pytest.approx(12 * force / (pi * 240 * 50 - 12 * pi * 100))
    for height in (0.3, 100):
        assert left_open(run(splined, spline_height_mm=height, preload_n=25000)) == {"spline_height"}
    assert "flange_thickness" in left_open(run(splined, spline_height_mm=25, flange_thickness_mm=22))
    narrow = {"flange_diameter_mm": 272, "recess_diameter_mm": 215, "preload_n": 25000}
    assert "spline_bearing" in failed(run(splined, **narrow, flange_yield_mpa=22))


def test_a_heavy_propeller_is_not_left_out_of_the_shear():
    assert left_open(run(PROPELLER, weight_n=300000, load_offset_mm=0, thread="M14")) == {"cross_force"}


@pytest.mark.parametrize("case", [STANDARD, BENT])
def test_a_stated_limit_holds_over_the_range_of_an_estimate(case):
    (steel,) = (each for each in run(case).provided if each.field == "flange_yield_mpa")
    assert run(case, flange_yield_mpa=steel.limit).verdict == "pass"
    assert run(case, flange_yield_mpa=steel.limit * 0.999).verdict != "pass"


def test_a_stud_pulls_out_of_a_soft_flange():
    # 30 000/(π·20·0.87·12) = 45.7 MPa, against 0.4·100
    stud = {"thread": "M20", "fastener": "stud", "stud_depth_mm": 12, "preload_n": 30000, "tightening": "controlled"}
    assert failed(run(CLEARANCE, **stud, flange_yield_mpa=100)) == {"tapped_thread"}
    assert run(CLEARANCE, **stud, flange_yield_mpa=120).verdict == "pass"
