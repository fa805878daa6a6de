"""Preloaded bolts under a load that opens the joint."""

import pytest
from pytest import approx

from flangedb import InputError, calculate
from tests.calculator import assert_can_be_redone

COVER = {"pressure_mpa": 1, "sealed_diameter_mm": 300, "bolt_count": 12}
BRACKET = {
    "axial_force_n": 8000,
    "axial_arm_mm": 30,
    "cross_force_n": 3000,
    "cross_arm_mm": 200,
    "row_distance_mm": 150,
}


def joint(**inputs):
    result = calculate("bolt-preloaded", **inputs)
    assert_can_be_redone(result)
    return result


def external(**inputs):
    return joint(**inputs).results["external_force_max_n"]


def test_a_pressure_cover():
    # F = 70685.8/12 = 5890.49; F0 = 2·0.75·F; F_max = 1.75·F; F_d = (1.3·1.5 + 0.25)·F; M16 has 150.331 mm².
    results = joint(**COVER, preload_factor=2, load_factor=0.25, twist_factor=1.3, thread="M16").results
    expected = {
        "external_force_max_n": 5890.49,
        "load_factor": 0.25,
        "preload_n": 8835.73,
        "bolt_force_max_n": 10308.35,
        "residual_force_n": 4417.86,
        "design_force_n": 12959.07,
        "bolt_stress_mpa": 86.2035,
    }
    assert {name: results[name] for name in expected} == approx(expected, rel=1e-5)


def test_the_defaults_are_the_safe_ends_and_the_smallest_thread_is_picked():
    # F_d = (1.35·4·0.8 + 0.2)·5890.49 = 26625; d1 ≥ √(4·26625/(π·160)) = 14.556, between M16 and M18.
    result = joint(**COVER)
    assert result.results["required_minor_diameter_mm"] == approx(14.556, abs=5e-4)
    assert (result.ok, result.results["thread"], result.assumed["case"]) == (True, "M18x2.5", "cover")
    assert not joint(**COVER, thread="M16").ok
    for other_end in ({"load_factor": 0.3}, {"preload_factor": 1.3}, {"twist_factor": 1.25}):
        assert joint(**COVER, **other_end).results["design_force_n"] < result.results["design_force_n"]


def test_an_overturning_moment():
    assert external(moment_nm=900, row_distance_mm=150) == approx(3000)  # the lecture's T/(2l)
    # Three bolts pulled and three relieved, each 75 mm from the axis, balance the moment.
    assert 6 * external(moment_nm=-900, row_distance_mm=150, bolt_count=6) * 0.075 == approx(900)


def test_a_bracket():
    # T = 3000·200 − 8000·30 = 360000 N·mm; F = 8000/4 + 360000/(2·150) = 3200.
    result = joint(**BRACKET)
    assert (result.results["overturning_moment_nm"], result.results["external_force_max_n"]) == approx((360, 3200))
    assert result.results["preload_n"] == approx(4 * 0.8 * 3200)


def test_misprint_a_brackets_negative_moment_loads_the_other_row():
    # T = 600000 − 8000·120 = −360000. With its sign, as printed, F would be 2000 − 1200 = 800.
    assert external(**{**BRACKET, "axial_arm_mm": 120}) == approx(3200)


def test_friction_on_what_is_left_of_the_preload_holds_a_bracket():
    results = joint(**BRACKET, friction=0.1).results
    assert 0.1 * (4 * results["preload_n"] - 0.8 * 8000) == approx(2 * 3000)
    assert joint(**BRACKET, friction=0.5).results["preload_n"] == approx(10240)  # now opening governs
    slipping = joint(**BRACKET, friction=0.1, preload_n=12000)
    assert [check.name for check in slipping.checks if not check.ok] == ["no_slip"]


@pytest.mark.parametrize("preload", [0, 4000, 7500, 7501, 20000])
def test_the_bolt_balances_the_load_and_the_joint_whether_open_or_closed(preload):
    result = joint(external_force_n=10000, load_factor=0.25, preload_n=preload, thread="M16")
    results = result.results
    assert results["bolt_force_max_n"] == approx(10000 + results["residual_force_n"])
    assert results["bolt_force_max_n"] == approx(max(10000, preload + 2500))
    assert results["bolt_stress_mpa"] == approx((results["bolt_force_max_n"] + 0.35 * preload) / 150.331, rel=1e-5)
    assert any("joint opens" in warning for warning in result.warnings) == (preload < 7500)


def test_too_little_preload_is_mended_along_with_the_bolt_that_it_needs():
    # F0 ≥ 4·0.8·4000 = 12800, which is too much for M10.
    inputs = {"external_force_n": 4000, "preload_n": 2000, "thread": "M10"}
    mend = joint(**inputs).mends[0].changes
    assert 12800 <= mend["preload_n"] < 13500 and mend["thread"] == "M16x2"
    assert joint(**{**inputs, **mend}).ok


def test_a_load_of_another_case_is_never_dropped_unseen():
    result = joint(**COVER, external_force_n=100, case="force")
    assert result.results["external_force_max_n"] == 100
    assert "pressure_mpa was given, but this case does not use it." in result.warnings


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({}, "no load is given"),
        ({**COVER, "moment_nm": 5}, "loads of different cases"),
        ({**COVER, "bolt_count": None}, "bolt_count: required"),
        ({"case": "bracket", "row_distance_mm": 100}, "axial_force_n: required"),
        ({**BRACKET, "cross_arm_mm": None}, "cross_arm_mm: required"),
        ({**BRACKET, "bolt_count": 5}, "must be even"),
        ({**BRACKET, "row_distance_mm": 20, "thread": "M24"}, "row_distance_mm: holes of 24 mm overlap"),
        ({**COVER, "bolt_circle_mm": 310, "thread": "M16"}, "cut into sealed_diameter_mm"),
        ({**COVER, "bolt_circle_mm": 340, "bolt_count": 80, "thread": "M16"}, "overlap"),
        ({**COVER, "load_factor": 1}, "load_factor"),
    ],
)
def test_an_incomplete_or_impossible_joint_is_refused(inputs, message):
    with pytest.raises(InputError, match=message):
        calculate("bolt-preloaded", **inputs)


def test_with_a_set_preload_the_bolt_takes_the_high_end_of_the_load_factor():
    # M16 has 150.331 mm²: σ = (1.35·16000 + 0.3·5000)/150.331 = 153.66; F_j = 16000 − 0.8·5000.
    result = joint(external_force_n=5000, preload_n=16000, thread="M16")
    assert result.results["bolt_stress_mpa"] == approx(153.66, abs=0.005)
    assert result.results["residual_force_n"] == approx(12000)
    assert joint(**result.inputs).results == result.results
    assert joint(**BRACKET, friction=0.1).results["load_factor"] == 0.3  # slip sets the preload
    assert joint(**COVER).assumed["load_factor"] == 0.2
