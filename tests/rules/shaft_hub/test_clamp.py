"""`clamp`: a case by hand, and the equilibrium of a half hub."""

from math import cos, hypot, pi

import pytest
from pytest import approx
from scipy.integrate import quad

from flangedb import InputError, calculate
from tests.calculator import assert_can_be_redone

# 2·80/0.04 = 4000 N round the shaft and 3000 N along it make 5000 N.
CLAMP = {
    "torque_nm": 80,
    "axial_force_n": 3000,
    "shaft_diameter_mm": 40,
    "bolts_per_side": 2,
    "friction": 0.15,
    "slip_safety": 1.5,
    "hub": "split",
}
CHECKED = {"length_mm": 50, "allowable_pressure_mpa": 60, "bolt_span_mm": 64}


def run(**changes):
    return calculate("clamp", **{**CLAMP, **changes})


def test_a_case_by_hand():
    # F0 = 1.5·5000/(2π·0.15·2) = 3978.9; p = 4·F0/(40·50) = 7.9577; F_T = 80000/(4·64) = 312.5
    # d1 ≥ √(4·(1.35·F0 + F_T)/(π·160)) = 6.73: M8 has 6.647, and M10 8.376, where σ = 103.16.
    result = run(**CHECKED)
    expected = {"preload_n": 3978.9, "pressure_mpa": 7.9577, "extra_bolt_force_n": 312.5}
    assert {name: result.results[name] for name in expected} == approx(expected, rel=2e-5)
    assert run(**CHECKED, thread="M10").results["bolt_stress_mpa"] == approx(103.16, rel=1e-4)
    assert result.results["thread"] == "M10x1.5"
    assert run(**CHECKED, load_factor=0).results["thread"] == run().results["thread"] == "M8x1.25"
    assert "Rebuilt" in result.to_dict()["notes"][0]


def test_a_slit_hub_includes_its_factor():
    assert run(hub="slit").results["preload_n"] == approx(1.2 * 3978.9, rel=2e-5)
    assert run(hub="с прорезью", slit_factor=1.1).results["preload_n"] == approx(1.1 * 3978.9, rel=2e-5)
    assert_can_be_redone(run(hub="slit", **CHECKED))


@pytest.mark.parametrize(("torque", "axial", "count"), [(80, 3000, 2), (80, 0, 1), (0, 3000, 3)])
def test_a_half_hub_is_in_equilibrium(torque, axial, count):
    found = run(**CHECKED, torque_nm=torque, axial_force_n=axial, bolts_per_side=count).results
    per_radian = found["pressure_mpa"] * 20 * 50
    assert quad(lambda angle: per_radian * cos(angle), -pi / 2, pi / 2)[0] == approx(2 * count * found["preload_n"])
    assert 0.15 * per_radian * 2 * pi == approx(1.5 * hypot(torque / 0.02, axial))
    # One side's screws, half the span from the axis, hold a quarter of the torque.
    assert count * found["extra_bolt_force_n"] * 0.032 == approx(torque / 4)


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"allowable_pressure_mpa": 7.9}, "contact_pressure"),
        ({"length_mm": 29}, "screw_room"),
        ({"hub_diameter_mm": 41, "hub_yield_mpa": 240}, "hub_strength"),
        ({"lug_thickness_mm": 5, "hub_yield_mpa": 240}, "lug_strength"),
        ({"shaft_bore_mm": 39, "shaft_yield_mpa": 280}, "shaft_strength"),
        ({"thread": "M8"}, "static_strength"),
        ({"bolt_span_mm": 49}, "static_strength"),
    ],
)
def test_each_check_can_fail_and_be_mended(changes, check):
    result = run(**{**CHECKED, **changes})
    assert [found.name for found in result.checks if not found.ok] == [check]
    assert result.mends
    assert all(run(**{**CHECKED, **changes, **mend.changes}).ok for mend in result.mends)


def test_screws_as_thick_as_the_shaft_are_warned_of():
    assert run(**CHECKED).warnings == []
    assert "no thinner than the shaft" in " ".join(run(torque_nm=5000).warnings)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"torque_nm": 0, "axial_force_n": 0}, "torque_nm"),
        ({"bolt_span_mm": 40}, "bolt_span_mm"),
        ({"bolt_span_mm": 50, "thread": "M10"}, "bolt_span_mm"),
        ({"bolts_per_side": 0}, "bolts_per_side"),
    ],
)
def test_an_impossible_clamp_is_refused(changes, field):
    with pytest.raises(InputError, match=field) as refusal:
        run(**changes)
    assert refusal.value.field == field
