"""The flange of a gear's rim, against hand derivations, sums over the bolts and integration of the section."""

from math import atan2, cos, hypot, pi, sin, sqrt

import pytest
from scipy.integrate import quad

from flangedb import InputError, calculate
from flangedb.rules.registry import get_calculation
from tests.calculator import assert_can_be_redone

# T = 4000, M_x = 20000·0.02 = 400, M_y = 5000·0.02 − 2000·0.2 = −300 and M = 500 N·m.
# F = ±4·500 000/(10·250) − 200 = 600 and −1000 N. M12 has d1 = 10.106 mm, so π·d1²/4 = 80.2137 mm².
# A = π/4·(280² − 220² − 10·13²) = 22234.62 mm².
# J = π/64·(280⁴ − 220⁴) − π·13²/4·78125 − 10·π·13⁴/64 = 186 728 413 − 10 369 710 − 14 020 = 176 344 683 mm⁴.
GEAR = {
    "gear_diameter_mm": 400,
    "tangential_force_n": 20000,
    "radial_force_n": 5000,
    "axial_force_n": 2000,
    "load_offset_mm": 25,
    "spigot_width_mm": 10,
    "bolt_count": 10,
    "bolt_circle_mm": 250,
    "thread": "M12",
    "hole_diameter_mm": 13,
    "flange_diameter_mm": 280,
    "recess_diameter_mm": 220,
    "load_factor": 0.25,
}
ANY_THREAD = dict.fromkeys(["thread", "hole_diameter_mm", "flange_diameter_mm", "recess_diameter_mm"])


def near(value):
    return pytest.approx(value, rel=2e-5)


def gear(**changes):
    result = calculate("gear-flange", **{**GEAR, **changes})
    assert_can_be_redone(result)
    return result


def failed(result):
    return {check.name for check in result.checks if not check.ok}


def test_a_case_worked_by_hand():
    result = gear()
    expected = {
        "torque_nm": 4000,
        "moment_x_nm": 400,
        "moment_y_nm": -300,
        "external_force_max_n": 600,
        "external_force_min_n": -1000,
        "edge_stress_mpa": 0.465780,  # 140·700 000/J − 2000/A
        "fretting_preload_n": 3335.19,  # 1.5·A/10
        "opening_preload_n": 1800,  # 4·0.75·600
        "loosening_preload_n": 1001,
        "preload_n": 4111.93,  # (1.5 + 0.75·0.465780)·A/10
        "residual_pressure_mpa": 1.5,
        "residual_force_n": 3661.93,
        "bolt_force_max_n": 4261.93,
        "bolt_stress_mpa": 71.0740,  # (1.35·4111.93 + 150)/80.2137
        "stress_amplitude_mpa": 2.49334,  # 0.25·800/80.2137
        "concentration_factor": 7.75,  # 1 + 0.75·9
        "allowable_amplitude_mpa": 6.48387,  # 300·1·0.67/(4·7.75)
        "fitted_shear_n": 2788.81,  # 3200 − 0.1·4111.93
        "shear_stress_mpa": 21.0108,  # over π·13²/4 = 132.732
    }
    assert {name: result.results[name] for name in expected} == near(expected)
    assert result.ok


@pytest.mark.parametrize("bolts", [3, 4, 7, 12])
def test_the_extreme_forces_are_those_of_the_sum_over_the_bolts(bolts):
    about_x, about_y, forces = 400e3, -300e3, []
    worst = atan2(about_x, about_y)
    for turn in (worst, worst + pi, *(0.1 * step for step in range(63))):
        points = [(125 * cos(turn + 2 * pi * i / bolts), 125 * sin(turn + 2 * pi * i / bolts)) for i in range(bolts)]
        sum_x, sum_y = (sum(point[axis] ** 2 for point in points) for axis in (0, 1))
        forces += [about_x * y / sum_y + about_y * x / sum_x - 2000 / bolts for x, y in points]
    found = gear(bolt_count=bolts).results
    assert (found["external_force_max_n"], found["external_force_min_n"]) == (near(max(forces)), near(min(forces)))


@pytest.mark.parametrize(("bolts", "turn"), [(3, 0.0), (5, 0.4), (10, 1.0)])
def test_misprint_22_the_second_moment_is_that_of_the_integrated_section(bolts, turn):
    def disc(radius, centre):
        return quad(lambda y: (centre + y) ** 2 * 2 * sqrt(radius**2 - y**2), -radius, radius)[0]

    holes = sum(disc(6.5, 125 * sin(turn + 2 * pi * i / bolts)) for i in range(bolts))
    # With the printed squares the ring would give 1473 mm⁴, and J would be negative.
    found = gear(bolt_count=bolts).results["joint_inertia_mm4"]
    assert found == pytest.approx(disc(140, 0) - disc(110, 0) - holes, rel=1e-8)


@pytest.mark.parametrize(
    ("changes", "condition", "formula"),
    [
        ({}, "joint_opening", "closing_preload_n"),
        ({"fitted_count": 0}, "slip", "slip_preload_n"),
        ({"load_offset_mm": 200}, "preload_reserve", "opening_preload_n"),
        ({"gear_diameter_mm": 100, "load_offset_mm": 5, "axial_force_n": 60000}, "loosening", "loosening_preload_n"),
        ({"gear_diameter_mm": 100, "load_offset_mm": 5}, "fretting", "fretting_preload_n"),
    ],
)
def test_each_condition_can_govern_and_fails_just_below_its_preload(changes, condition, formula):
    found = gear(**changes).results
    assert (found["governing_condition"], found["preload_n"]) == (condition, found[formula])
    assert failed(gear(**changes, preload_n=0.999 * found["preload_n"])) - failed(gear(**changes)) == {condition}


def test_an_axial_force_that_outweighs_the_moment_never_eases_the_bolt():
    result = gear(gear_diameter_mm=100, load_offset_mm=5, axial_force_n=60000)
    found = result.results
    assert found["external_force_max_n"] == near(4800 - 6000)
    assert found["bolt_force_max_n"] == found["preload_n"]
    assert found["remaining_preload_n"] > 0


def test_an_unknown_load_factor_takes_the_worse_end_for_each_check():
    unknown = gear(load_factor=None)
    assert unknown.results["preload_n"] == gear(load_factor=0.2).results["preload_n"]
    assert unknown.results["stress_amplitude_mpa"] == gear(load_factor=0.4).results["stress_amplitude_mpa"]
    assert any("Give load_factor" in warning for warning in unknown.warnings)
    for chi in (0.2, 0.3, 0.4):
        known = gear(load_factor=chi, preload_n=unknown.results["preload_n"])
        assert all(a.utilisation <= b.utilisation + 1e-9 for a, b in zip(known.checks, unknown.checks, strict=True))


@pytest.mark.parametrize(
    ("thread", "factor"), [("M5", 1), ("M6", 1), ("M7", 0.875), ("M14", 0.665), ("M20", 0.65), ("M30", 0.65)]
)
def test_the_size_factor_is_interpolated(thread, factor):
    assert gear(**{**ANY_THREAD, "thread": thread}).results["size_factor"] == near(factor)


def test_a_rolled_thread_follows_31_up_to_half_the_yield_strength_and_then_jumps():
    rolled = {"thread_forming": "rolled", "thread_root": "rounded", "strength_class": "6.6"}
    # Carbon steel: k_σ = 1 + 0.55·7 = 4.85, and (30) is 250·1.25·0.67/(4·4.85) = 10.79253.
    # σ_m = F0/80.2137 + 2.49334 reaches 180 MPa at F0 = 14238.
    below, above = (gear(**rolled, preload_n=preload).results for preload in (14200, 14300))
    assert below["mean_stress_mpa"] == near(179.5205)
    assert below["allowable_amplitude_mpa"] == near(10.79253 * (1 - 179.5205 / 360))
    assert above["allowable_amplitude_mpa"] == near(10.79253)
    assert any("jumps" in warning for warning in gear(**rolled, preload_n=14300, load_factor=0.7).warnings)


@pytest.mark.parametrize("material", [{"strength_class": "5.8"}, {"bolt_yield_mpa": 280}])
def test_a_steel_with_no_tabled_endurance_limit_needs_one(material):
    with pytest.raises(InputError, match="give endurance_limit_mpa"):
        gear(**material)
    assert gear(**material, endurance_limit_mpa=150, notch_sensitivity=0.55).results["allowable_amplitude_mpa"] == near(
        150 * 0.67 / (4 * 5.95)
    )


def test_fatigue_is_mended_by_the_lowest_class_that_passes():
    result = gear(load_factor=0.7)  # σ_a = 6.98 asks for σ_−1 ≥ 323: 8.8 has 300, 10.9 has 350
    assert failed(result) == {"fatigue_strength"}
    assert result.mends[0].changes == {"strength_class": "10.9"}


def test_a_worm_wheels_rim_is_checked_for_bearing_or_says_that_it_is_not():
    assert [(item.name, item.needs) for item in gear(gear_type="worm").not_checked] == [
        ("bearing", ("allowable_bearing_mpa",))
    ]
    result = gear(gear_type="worm", washer_diameter_mm=24, allowable_bearing_mpa=13)
    assert result.results["bearing_stress_mpa"] == near(13.3328)  # 4261.93/(π/4·407)
    assert failed(result) == {"bearing"}


def test_a_bevel_gear_without_its_axial_force_is_incomplete():
    assert [item.needs for item in gear(gear_type="bevel", axial_force_n=None).not_checked] == [("axial_force_n",)]


def test_the_thread_left_out_is_the_smallest_that_passes():
    # σ_a = 200/(π·d1²/4). M8 gives 5.76 against 7.26; M7 7.27 against 8.47, M6 10.53 against 9.68.
    assert gear(**ANY_THREAD).results["thread"] == "M7x1"


def test_too_little_preload_with_no_thread_is_mended_by_more():
    assert any(set(mend.changes) == {"preload_n"} for mend in gear(**ANY_THREAD, preload_n=1000).mends)


def test_a_similar_joint_has_the_same_stresses():
    # M24×3 is M12×1.5 doubled; forces go with the area.
    small = gear(thread="M12x1.5", load_factor=None, flange_thickness_mm=14).results
    doubled = {name: 2 * value for name, value in GEAR.items() if name.endswith("_mm")}
    forces = {name: 4 * value for name, value in GEAR.items() if name.endswith("_n")}
    large = gear(**doubled, **forces, thread="M24x3", load_factor=None, flange_thickness_mm=28).results
    for name in ("load_factor", "bolt_stress_mpa", "stress_amplitude_mpa", "shear_stress_mpa", "bearing_stress_mpa"):
        assert large[name] == pytest.approx(small[name], rel=2e-4)
    assert large["overturning_moment_nm"] == near(8 * hypot(400, 300))


def test_misprint_32_the_mean_stress_starts_from_the_preload_not_from_the_moment_of_9():
    # M12: d1 = 10.106, 80.2136 mm²; 20000 N of preload is 249.334 MPa, whatever M_x is.
    example = {**get_calculation("gear-flange").example, "thread": "M12", "preload_n": 20000}
    for offset in (25, 60):
        results = calculate("gear-flange", **{**example, "load_offset_mm": offset}).results
        assert results["mean_stress_mpa"] - results["stress_amplitude_mpa"] == near(249.334)
