"""The flange coupling. The source has no worked case, so each expected value is derived by hand beside its test."""

from math import pi

import pytest

from flangedb import InputError, calculate
from flangedb.base.errors import MissingDataError
from flangedb.catalog.tables import open_catalog
from tests.calculator import assert_can_be_redone

BARE = {"torque_nm": 1200, "bolt_count": 6, "bolt_circle_mm": 200, "friction": 0.15}
# A = π/4·(240² − 160² − 6·17²) = π/4·30266 = 23770.86 mm²; M16 has d1 = 13.835 mm, so π·d1²/4 = 150.331 mm².
DRAWN = {**BARE, "thread": "M16", "hole_diameter_mm": 17, "flange_diameter_mm": 240, "recess_diameter_mm": 160}


def near(value):
    return pytest.approx(value, rel=2e-5)


def coupling(base, **changes):
    result = calculate("coupling", **{**base, **changes})
    assert_can_be_redone(result)
    return result


def failed(result):
    return {check.name for check in result.checks if not check.ok}


def mends(result):
    return [dict(mend.changes) for mend in result.mends]


def test_bolts_with_clearance_are_tightened_against_slip():
    # F_s = 2·1 200 000/(6·200) = 2000; F0 = 1.5·2000/0.15 = 20000; σ = 1.3·20000/150.331
    result = coupling(DRAWN, fitted_count=0, slip_safety=1.5, twist_factor=1.3)
    found = result.results
    assert (found["shear_load_n"], found["preload_n"]) == (near(2000), near(20000))
    assert found["governing_condition"] == "slip"
    assert (found["bolt_stress_mpa"], found["allowable_stress_mpa"]) == (near(172.952), 640 / 4)
    assert failed(result) == {"static_strength"}


def test_the_six_main_inputs_are_enough():
    clearance = coupling(BARE, fitted_count=0, slip_safety=1.5)
    assert clearance.results["preload_n"] == near(20000)
    # 1.35·20000/160 = 168.75 mm² asks for d1 ≥ 14.66: M16 has 13.835, M18 15.294.
    assert clearance.results["thread"] == "M18x2.5"
    assert clearance.assumed["flange_diameter_mm"] == 200 + 2.5 * 18

    fitted = coupling(BARE, fitted_count=3, slip_safety=1.5)
    # M6 fails: 1.35·2314/(π·4.917²/4) = 164.5 > 160. M7: A = π·200·17.5 − 6·π·7²/4 = 10764.67; F0 = 1.5·A/6.
    assert (fitted.results["thread"], fitted.results["preload_n"]) == ("M7x1", near(2691.17))
    assert fitted.ok


def test_fretting_governs_a_light_torque():
    found = coupling(DRAWN, torque_nm=10).results
    assert (found["preload_n"], found["governing_condition"]) == (near(1.5 * 23770.86 / 6), "fretting")


def test_misprint_5_the_shank_diameter_is_squared_in_the_shear_stress():
    # F0 = 5942.715; F_s1 = 2·1 200 000/(3·200) − 2·0.15·F0 = 2217.185; τ = F_s1/226.980. Unsquared, 166.06.
    found = coupling(DRAWN, fitted_count=3).results
    assert (found["fitted_shear_n"], found["shear_stress_mpa"]) == (near(2217.185), near(9.76819))
    assert found["allowable_shear_mpa"] == near(0.2 * 640)


def test_misprint_6_the_hole_diameter_is_squared_in_the_joint_pressure():
    # 6·10000/23770.86. Unsquared, the area is 25052.6 and the pressure 2.395.
    assert coupling(DRAWN, fitted_count=3, preload_n=10000).results["joint_pressure_mpa"] == near(2.52410)


def test_misprint_7_the_hole_diameter_is_squared_in_the_fretting_preload():
    # 1·23770.86/6. Unsquared, 4175.4.
    assert coupling(DRAWN, fitted_count=3, min_joint_pressure_mpa=1).results["preload_n"] == near(3961.81)


def test_friction_and_fitted_bolts_together_carry_the_torque():
    found = coupling(DRAWN, fitted_count=2, preload_n=7000).results
    assert (2 * found["fitted_shear_n"] + 6 * 0.15 * 7000) * 0.1 == near(1200)
    assert coupling(DRAWN, fitted_count=2, preload_n=14000).results["fitted_shear_n"] == 0


def test_a_preload_of_ones_own_can_fail_each_condition_and_is_mended():
    result = coupling(DRAWN, torque_nm=600, preload_n=5000)
    assert failed(result) == {"slip", "fretting"}
    assert {"preload_n": 13400} in mends(result)  # 2·1000/0.15 = 13333, rounded up


def test_mends_name_the_lowest_class_and_the_fewest_fitted_bolts():
    # σ = 1.35·26667/150.331 = 239.5 asks for σ_y ≥ 958: 10.9 has 900, 12.9 has 1080.
    assert {"strength_class": "12.9"} in mends(coupling(DRAWN))
    # Friction leaves 100000 − 5348 N, and a bolt takes 128·226.98 = 29053 N: 3.26 bolts.
    assert {"fitted_count": 4} in mends(coupling(DRAWN, torque_nm=10000, fitted_count=1))


def test_a_larger_circle_takes_the_face_with_it():
    (mend,) = (mend for mend in mends(coupling(DRAWN)) if "bolt_circle_mm" in mend)
    assert 299.3 < mend["bolt_circle_mm"] < 312  # 200·239.5/160, within one step of the search
    assert mend["flange_diameter_mm"] - 40 == mend["bolt_circle_mm"] == mend["recess_diameter_mm"] + 40


def test_a_standard_size_has_fitted_bolts_of_the_standards_pitch():
    # Shaft 130: D1 = 260, D2 = 200, D3 = 102, 6 bolts M30×2, shank 32. A = π/4·(67600 − 10404 − 6144) = 40096.15
    result = coupling({"torque_nm": 20000, "shaft_diameter_mm": 130})
    assert (result.results["thread"], result.assumed["fitted_count"]) == ("M30x2", 6)
    assert result.results["preload_n"] == near(10024.04)
    assert result.results["shear_stress_mpa"] == near((33333.33 - 1002.404) / (pi * 16**2))
    assert result.to_dict()["estimated"] == []


def test_what_leans_on_an_estimated_flange_is_marked():
    size = {"torque_nm": 300000, "shaft_diameter_mm": 340}
    result = coupling(size)
    assert {"preload_n", "bolt_stress_mpa", "shear_stress_mpa"} <= set(result.to_dict()["estimated"])
    assert any("estimate" in warning and "Give flange_diameter_mm" in warning for warning in result.warnings)
    assert coupling(size, flange_diameter_mm=680, recess_diameter_mm=250).to_dict()["estimated"] == []


def test_every_standard_size_is_calculated_or_names_an_input_that_exists():
    calculated = 0
    for row in open_catalog().rows("joint_sizes"):
        try:
            result = coupling(
                {"torque_nm": 100, "shaft_diameter_mm": row["shaft_diameter_mm"], "series": row["series"]}
            )
        except MissingDataError as error:
            assert error.field in ("thread", "bolt_circle_mm", "bolt_count")
            assert error.field in str(error).partition("; give ")[2]
        else:
            assert result.results["thread"].startswith(f"M{row['thread_diameter_mm']:g}x")
            calculated += 1
    assert calculated > 50


def test_the_load_factor_counts_only_under_bending_or_thrust():
    plain = coupling(DRAWN, load_factor=0.25)
    assert plain.results["load_factor"] is None
    assert "load_factor was given, but this case does not use it." in plain.warnings
    # F = ±4·900 000/(6·200) + 6000/6; σ_a = 0.25·3000/150.331
    bent = coupling(DRAWN, load_factor=0.25, bending_moment_nm=900, thrust_n=6000).results
    assert (bent["external_force_max_n"], bent["external_force_min_n"]) == (near(4000), near(-2000))
    assert bent["stress_amplitude_mpa"] == near(4.98899)
    # What clamps after the thrust has taken its share must still give the safety of 2 against slip.
    assert (6 * bent["preload_n"] - 0.75 * 6000) * 0.15 * 0.1 == near(2 * 1200)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"fitted_count": 7}, "fitted_count"),
        ({"bolt_count": 40}, "bolt_count"),  # the holes overlap
        ({"bolt_count": 30}, "bolt_count"),  # only the nuts do
        ({"flange_diameter_mm": 210}, "flange_diameter_mm"),
        ({"recess_diameter_mm": 190}, "recess_diameter_mm"),
        ({"recess_diameter_mm": 250}, "recess_diameter_mm"),
        ({"hole_diameter_mm": 15}, "hole_diameter_mm"),
        ({"washer_diameter_mm": 17}, "washer_diameter_mm"),
        ({"bolt_count": 2, "bending_moment_nm": 10}, "bolt_count"),
        ({"bolt_circle_mm": None}, "bolt_circle_mm"),
    ],
)
def test_an_impossible_joint_is_refused(changes, field):
    with pytest.raises(InputError, match=field):
        coupling(DRAWN, **changes)
