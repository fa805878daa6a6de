"""Bolts under a cross force."""

import pytest
from pytest import approx

from flangedb import InputError, calculate
from tests.calculator import assert_can_be_redone


def shear(**inputs):
    result = calculate("bolt-shear", **inputs)
    assert_can_be_redone(result)
    return result


def test_misprint_a_second_joint_face_halves_the_preload():
    # k·F/(f·i) = 1.5·6000/(0.15·2) = 30000. As printed, k·F/f·i, it would be 120000.
    preload = shear(force_n=6000, slip_safety=1.5, friction=0.15, joint_faces=2).results["preload_n"]
    assert preload == approx(30000)
    assert 2 * 0.15 * preload == approx(1.5 * 6000)  # friction on both faces carries k·F


def test_bolts_with_clearance():
    # F0 = 2·(6000/3)/0.1 = 40000; d1 ≥ √(4·1.35·40000/(π·160)) = 20.730, and M24 has 20.752.
    result = shear(force_n=6000, bolt_count=3)
    assert result.results["preload_n"] == approx(40000)
    assert result.results["required_minor_diameter_mm"] == approx(20.730, abs=5e-4)
    assert (result.ok, result.results["thread"]) == (True, "M24x3")
    assert result.results["bolt_stress_mpa"] == approx(54000 / 338.228, rel=1e-5)
    assert not shear(force_n=6000, bolt_count=3, thread="M22").ok


def test_fitted_bolts_in_double_shear():
    # 25 kN a plane; [τ] = 0.2·640; d0 ≥ √(4·25000/(π·128)) = 15.770; a 16 mm shank has 201.062 mm².
    joint = {"force_n": 100000, "bolt_count": 2, "joint_faces": 2, "fit": "fitted"}
    result = shear(**joint)
    assert result.results["required_shank_diameter_mm"] == approx(15.770, abs=5e-4)
    assert result.results["shear_stress_mpa"] == approx(124.340, rel=1e-5)
    assert (result.results["thread"], result.assumed["shank_diameter_mm"]) == ("M16x2", 16)
    assert result.results["preload_n"] is None and "friction" not in result.assumed
    assert not shear(**joint, thread="M14").ok
    assert calculate("bolt-shear", **result.inputs).results == result.results


def test_a_shank_that_is_given_is_the_one_checked():
    for thread in (None, "M16"):
        result = shear(force_n=25000, fit="fitted", shank_diameter_mm=17, thread=thread)
        assert result.results["shear_stress_mpa"] == approx(25000 / 226.980, rel=1e-5)


def test_bearing_takes_the_bolts_whole_force_and_can_govern_the_size():
    # 50 kN over d0·10 mm within 250 MPa needs d0 ≥ 20, whatever the number of faces.
    joint = {"force_n": 50000, "joint_faces": 2, "fit": "fitted", "bearing_length_mm": 10, "allowable_bearing_mpa": 250}
    sized = shear(**joint)
    assert (sized.results["thread"], sized.results["bearing_stress_mpa"], sized.warnings) == ("M20x2.5", 250, [])
    assert [check.name for check in shear(**joint, thread="M18").checks if not check.ok] == ["bearing"]


@pytest.mark.parametrize(
    ("inputs", "mended"),
    [
        (
            {"force_n": 3000, "thread": "M24", "bearing_length_mm": 20, "allowable_bearing_mpa": 200},
            {"thread", "strength_class", "tightening", "fit", "bolt_count"},
        ),
        ({"force_n": 30000, "fit": "fitted", "thread": "M16"}, {"thread", "strength_class", "bolt_count"}),
        (
            {"force_n": 3e4, "fit": "fitted", "shank_diameter_mm": 16},
            {"shank_diameter_mm", "strength_class", "bolt_count"},
        ),
    ],
)
def test_a_failed_bolt_is_offered_every_kind_of_mend(inputs, mended):
    mends = shear(**inputs).mends
    assert {name for mend in mends for name in mend.changes} == mended
    assert all(shear(**{**inputs, **mend.changes}).ok for mend in mends)


def test_a_shank_thinner_than_its_thread_is_refused():
    with pytest.raises(InputError, match="shank_diameter_mm: 15"):
        calculate("bolt-shear", force_n=1000, fit="fitted", thread="M16", shank_diameter_mm=15)
