"""The flange of a propeller's hub. Each expected value is derived by hand beside its test."""

import pytest

from flangedb import InputError, calculate
from tests.calculator import assert_can_be_redone

# M_x = 3000·0.2 = 600, M_y = 2500·0.2 + 300 = 800 and M = 1000 N·m. F = ±4·10⁶/(10·200) + 3000 = 5000 and 1000 N.
# F_s = 2·12·10⁶/(10·200) = 12000 N. M16 has d1 = 13.835 mm, so π·d1²/4 = 150.331 mm².
PROPELLER = {
    "torque_nm": 12000,
    "thrust_n": 30000,
    "side_force_n": 3000,
    "weight_n": 2500,
    "gyroscopic_moment_nm": 300,
    "load_offset_mm": 200,
    "bolt_count": 10,
    "bolt_circle_mm": 200,
    "thread": "M16",
    "load_factor": 0.25,
}
SPLINED = {"drive": "splines", "spline_angle_deg": 90}


def near(value):
    return pytest.approx(value, rel=2e-5)


def propeller(**changes):
    result = calculate("propeller-flange", **{**PROPELLER, **changes})
    assert_can_be_redone(result)
    return result


def failed(result):
    return {check.name for check in result.checks if not check.ok}


def test_fitted_bolts_worked_by_hand():
    # The face is 240 by 160: A = π/4·(32000 − 2560) = 23122.12,
    # J = π/64·(240⁴ − 160⁴) − π·16²/4·50000 − 10·π·16⁴/64 = 130 690 254 − 10 053 096 − 32 170 = 120 604 988.
    result = propeller()
    expected = {
        "moment_x_nm": 600,
        "moment_y_nm": 800,
        "external_force_max_n": 5000,
        "external_force_min_n": 1000,
        "edge_stress_mpa": 2.690436,  # 120·1 400 000/J + 30000/A
        "closing_preload_n": 8133.96,  # (1.5 + 0.75·2.690436)·A/10
        "preload_n": 15000,  # 4·0.75·5000
        "residual_pressure_mpa": 4.46947,  # 150000/A − 0.75·2.690436
        "load_factor": 0.25,
        "bolt_force_max_n": 16250,
        "shear_stress_mpa": 52.2227,  # (12000 − 1500)/201.062
    }
    assert {name: result.results[name] for name in expected} == near(expected)
    assert result.ok


def test_misprint_the_worst_bolt_is_found_by_11_not_8():
    assert propeller().results["worst_bolt_angle_deg"] == near(36.8699)  # arctan(600/800); (8) is a torque


def test_misprint_splines_take_the_larger_of_15_and_26_not_of_12_and_26():
    # (26) is 6000 + 0.75·5000 = 9750, (15) is 15000, and (12), the external force, only 5000.
    found = propeller(**SPLINED).results
    assert (found["spline_force_n"], found["spline_preload_n"], found["preload_n"]) == near((12000, 9750, 15000))


def test_misprint_splined_bolts_are_checked_by_16_and_17_not_13_and_14():
    # (1.35·15000 + 1250)/150.331 and 0.25·2000/150.331; (13) gives coordinates and (14) a force.
    checks = {check.name: check.value for check in propeller(**SPLINED).checks}
    assert (checks["static_strength"], checks["fatigue_strength"]) == near((143.018, 3.32599))
    assert "shear_strength" not in checks


def test_splines_that_govern_keep_half_their_force_and_say_so():
    result = propeller(**SPLINED, torque_nm=24000)
    found = result.results
    assert (found["preload_n"], found["residual_force_n"]) == near((15750, 12000))
    assert found["governing_condition"] == "spline_opening"
    assert result.verdict == "incomplete"
    assert "27750 N of preload" in result.not_checked[0].reason.en
    assert not propeller(**SPLINED, torque_nm=24000, preload_n=27750).not_checked
    # Just under it they open, and 5000 + 24000 N is too much for the bolt.
    opened = propeller(**SPLINED, torque_nm=24000, preload_n=15700)
    assert failed(opened) == {"spline_opening", "static_strength", "fatigue_strength"}


def test_a_flatter_tooth_opens_the_joint_harder():
    assert propeller(drive="splines", spline_angle_deg=60).results["spline_force_n"] == near(12000 / 3**0.5)


def test_sheared_bolts_are_mended_as_section_5_advises():
    result = propeller(fitted_count=2)
    assert failed(result) == {"shear_strength", "relieved_shear_strength"}
    changes = [dict(mend.changes) for mend in result.mends]
    assert {"fitted_count": 5} in changes  # 105000 N at 128·201.06 = 25736 N a bolt
    assert {"drive": "splines", "spline_angle_deg": 60} in changes
    assert any("bolt_circle_mm" in change for change in changes)


def test_more_preload_mends_shear_through_friction():
    # Four bolts take 102944 N, so friction must carry 17056 N, and the thrust takes 2250 N off each: F0 ≥ 19306.
    (preload,) = (
        mend.changes["preload_n"]
        for mend in propeller(fitted_count=4, tightening="controlled").mends
        if "preload_n" in mend.changes
    )
    assert 19306 < preload < 19306 * 1.04


def test_friction_that_the_thrust_takes_away_is_not_counted():
    # By (4), (120000 − 17500)/4 = 25625 N passes. With 0.75·3000 N less clamping a bolt, 26188 N does not.
    result = propeller(fitted_count=4, tightening="controlled", preload_n=17500)
    assert failed(result) == {"relieved_shear_strength"}
    assert result.results["relieved_shear_stress_mpa"] == near(130.246)


@pytest.mark.parametrize("fastener", ["bolt", "stud"])
def test_the_load_factor_from_geometry_is_that_of_its_own_calculation(fastener):
    grip = {"fastener": fastener, "flange_thickness_mm": 18, "spline_height_mm": 3, "washer_thickness_mm": 3}
    alone = calculate("load-factor", thread="M16", spline_angle_deg=90, **grip).results["load_factor"]
    found = propeller(**SPLINED, **grip, load_factor=None).results
    assert found["load_factor"] == alone
    assert found["preload_n"] == near(4 * (1 - alone) * 5000)


def test_splines_cannot_be_left_out_of_a_computed_load_factor():
    with pytest.raises(InputError, match="spline_height_mm"):
        propeller(**SPLINED, load_factor=None, flange_thickness_mm=18)


def test_the_results_cover_table_3():
    runs = [propeller(**changes).results for changes in ({}, SPLINED, {"fitted_count": 0})]
    table_3 = """friction preload_n residual_force_n spline_force_n external_force_max_n external_force_min_n
        fitted_shear_n preload_factor slip_safety hardening_factor size_factor concentration_factor static_safety
        amplitude_safety load_factor stress_amplitude_mpa bolt_stress_mpa allowable_amplitude_mpa allowable_stress_mpa
        residual_pressure_mpa min_joint_pressure_mpa bolt_yield_mpa shear_stress_mpa allowable_shear_mpa"""
    assert [name for name in table_3.split() if all(run[name] is None for run in runs)] == []


@pytest.mark.parametrize("load", ["thrust_n", "side_force_n", "weight_n", "gyroscopic_moment_nm", "load_offset_mm"])
def test_more_load_asks_for_more_preload_and_stress(load):
    before, after = propeller().results, propeller(**{load: 1.5 * PROPELLER[load]}).results
    assert after["preload_n"] > before["preload_n"]
    assert after["bolt_stress_mpa"] > before["bolt_stress_mpa"]
