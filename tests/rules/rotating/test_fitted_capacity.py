"""A coupling asked as a textbook asks it: power and speed, an allowable shear stress, the bolts' capacity."""

import pytest

from flangedb import InputError, calculate, lookup
from tests.calculator import assert_can_be_redone

# A bolt has 314.16 mm², so carries 12 566 N; eight of them at 0.15 m give 15 080 N·m.
BOLTS = {"bolt_count": 8, "hole_diameter_mm": 20, "bolt_circle_mm": 300, "allowable_shear_mpa": 40}


def coupling(**changes):
    result = calculate("coupling", **{**BOLTS, **changes})
    assert_can_be_redone(result)
    return result


def near(value):
    return pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize(
    "shank", [{}, {"hole_diameter_mm": None, "thread": "M20"}, {"thread": "M18", "fitted_count": 8}]
)
@pytest.mark.parametrize(
    ("load", "verdict"),
    [
        ({}, "info"),
        ({"torque_nm": 10000}, "pass"),
        ({"power_kw": 200, "speed_rpm": 200}, "pass"),
        ({"torque_nm": 20000}, "fail"),
    ],
)
def test_the_capacity_is_the_same_under_any_load(shank, load, verdict):
    result = coupling(**shank, **load)
    assert (result.results["fitted_torque_capacity_nm"], result.verdict) == (near(15080), verdict)
    assert calculate("coupling", **result.inputs).results == result.results


def test_power_and_speed():
    # 200 rpm is 20.944 rad/s: 200 kW is 9549.3 N·m, and 15 080 N·m is 315.83 kW.
    found = coupling(power_kw=200, speed_rpm=200).results
    assert (found["torque_nm"], found["shear_load_n"]) == (near(9549.3), near(9549.3 / 8 / 0.15))
    assert coupling(speed_rpm=200).results["fitted_power_capacity_kw"] == near(315.83)


def test_only_fitted_bolts_count():
    assert coupling(fitted_count=4).results["fitted_torque_capacity_nm"] == near(7540)
    clearance = coupling(fitted_count=0, torque_nm=1000)
    assert clearance.results["fitted_torque_capacity_nm"] is None
    assert any("allowable_shear_mpa was given" in warning for warning in clearance.warnings)


def test_with_no_allowable_stress_it_is_a_share_of_the_yield_strength():
    found = coupling(allowable_shear_mpa=None, fitted_count=8, torque_nm=1000).results
    assert found["fitted_torque_capacity_nm"] == near(15080 * 0.2 * 640 / 40)


def test_a_standard_size_gives_its_own_bolts():
    size = lookup(340).values
    force = 40 * 0.785398 * size["shank_diameter_mm"] ** 2
    found = calculate("coupling", shaft_diameter_mm=340, allowable_shear_mpa=40).results
    assert found["fitted_torque_capacity_nm"] == near(size["bolt_count"] * force * size["bolt_circle_mm"] / 2000)


def test_a_pass_above_the_capacity_says_that_it_rests_on_friction():
    result = coupling(torque_nm=15300)
    assert result.ok
    assert any("only with the friction" in warning for warning in result.warnings)


def test_an_allowable_stress_beyond_the_steel_is_no_pass():
    assert coupling(torque_nm=1000, allowable_shear_mpa=400).verdict == "incomplete"
    limit = {item.field: item.limit for item in coupling(torque_nm=1000, allowable_shear_mpa=200).provided}
    verdicts = [
        coupling(torque_nm=1000, allowable_shear_mpa=200, bolt_yield_mpa=share * limit["bolt_yield_mpa"]).verdict
        for share in (0.99, 1.01)
    ]
    assert verdicts == ["incomplete", "pass"]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"allowable_shear_mpa": None}, "torque_nm"),
        ({"bending_moment_nm": 500}, "torque_nm"),
        ({"power_kw": 200}, "speed_rpm"),
        ({"power_kw": 200, "speed_rpm": 200, "torque_nm": 8000}, "power_kw"),
        ({"hole_diameter_mm": None}, "hole_diameter_mm"),
        ({"thread": "M24"}, "hole_diameter_mm"),
        ({"fitted_count": 0}, "fitted_count"),
        ({"bolt_circle_mm": 30}, "bolt_circle_mm"),
    ],
)
def test_bad_input_names_its_field(changes, field):
    with pytest.raises(InputError, match=field):
        coupling(**changes)


@pytest.mark.parametrize(
    ("torque", "beside"),
    [
        (9500, {"power_kw": 200, "speed_rpm": 200}),  # 9549 N·m, rounded
        (14300, {"power_kw": 200, "speed_rpm": 200}),  # with a service factor of 1.5
        (9500, {"power_kw": 200}),
    ],
)
def test_a_power_beside_the_torque_changes_no_result(torque, beside):
    assert coupling(torque_nm=torque, **beside).results == coupling(torque_nm=torque).results
