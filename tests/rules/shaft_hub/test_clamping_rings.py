"""`clamping-rings`: a case by hand, the lecture's statements, and the equilibrium of each ring."""

from math import pi

import numpy as np
import pytest
from pytest import approx

from flangedb import InputError, calculate
from tests.calculator import assert_can_be_redone

RINGS = {"shaft_diameter_mm": 50, "ring_length_mm": 12, "friction": 0.15}
CHECKED = {
    "torque_nm": 400,
    "pressure_mpa": 100,
    "closing_force_n": 10000,
    "allowable_pressure_mpa": 200,
    "ring_diameter_mm": 60,
    "hub_diameter_mm": 100,
    "hub_yield_mpa": 300,
    "shaft_yield_mpa": 300,
    "bolt_count": 6,
}


def run(**changes):
    return calculate("clamping-rings", **{**RINGS, **changes})


def test_one_pair_at_the_lecture_s_rating():
    # N = π·50·12·100 = 188496; F = 0.15·N = 28274; T = F·0.025 = 706.86; F0 = (0.3 + 0.3)·N + 10000 = 123097
    result = run(closing_force_n=10000)
    assert result.assumed["pressure_mpa"] == 100
    expected = {"pair_force_n": 28274, "pair_torque_nm": 706.86, "preload_n": 123097, "torque_capacity_nm": 471.24}
    assert {name: result.results[name] for name in expected} == approx(expected, rel=2e-5)
    assert "Rebuilt" in result.to_dict()["notes"][0]


def test_the_lecture_s_statements():
    first, second = run(pair_count=2).results["pairs"]
    assert second["slip_torque_nm"] == approx(first["slip_torque_nm"] / 2)
    assert run(pressure_mpa=200).results["pair_torque_nm"] == approx(2 * first["slip_torque_nm"])


def stack(force, slope, friction, count, *, exact):
    """Each pair's radial force, from its two rings' balance. Unknowns: the cone, radial and passed-on forces."""
    for _ in range(count):
        radial, axial = 1 - (friction * slope if exact else 0), slope + friction
        balance = [[radial, -1, 0], [axial, friction, 0], [axial, -friction, -1]]
        _, normal, force = np.linalg.solve(balance, [0, force, 0])
        yield normal


@pytest.mark.parametrize(("slope", "friction"), [(0.3, 0.15), (0.3, 0.1), (0.25, 0.08)])
def test_each_pair_is_in_equilibrium(slope, friction):
    found = run(preload_n=90000, closing_force_n=10000, pair_count=4, ring_slope=slope, friction=friction).results
    normals = list(stack(80000, slope, friction, 4, exact=False))
    assert [row["pressure_mpa"] * pi * 50 * 12 for row in found["pairs"]] == approx(normals)
    assert found["axial_capacity_n"] == approx(friction * sum(normals) / 1.5)
    # The wedge without its simplification, as the note says.
    assert 1 < normals[0] / next(stack(80000, slope, friction, 1, exact=True)) < 1.04


def test_the_combined_load_and_its_inverse():
    # 2·100/0.05 = 4000 N round the shaft and 3000 N along it make 5000 N.
    design = run(torque_nm=100, axial_force_n=3000, pair_count=3, closing_force_n=500).results
    assert design["sliding_force_n"] == approx(5000)
    rated = run(preload_n=design["preload_n"], pair_count=3, closing_force_n=500).results
    assert (rated["axial_capacity_n"], rated["torque_capacity_nm"]) == approx((5000, 125))


def test_more_pairs_help_ever_less():
    gains = np.diff([run(pair_count=count).results["torque_capacity_nm"] for count in range(1, 11)])
    assert all(gains > 0)
    assert all(np.diff(gains) < 0)


def test_the_hub_takes_the_same_radial_force_on_a_larger_bore():
    # p_h = 100·50/60 = 83.333; σ = 2·p_h/(1 − 0.6²) = 260.42.
    # A screw takes 123097/6 and needs d1 ≥ 14.85: M18 has 15.29.
    result = run(**CHECKED)
    assert (result.results["hub_pressure_mpa"], result.results["hub_stress_mpa"]) == approx((83.333, 260.42), rel=2e-5)
    assert result.results["thread"] == "M18x2.5"
    assert result.ok


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"torque_nm": 472}, "no_slip"),
        ({"pressure_mpa": None, "preload_n": 100000}, "no_slip"),
        ({"allowable_pressure_mpa": 99}, "contact_pressure"),
        ({"hub_yield_mpa": 260}, "hub_strength"),
        ({"shaft_bore_mm": 30}, "shaft_strength"),
        ({"thread": "M16"}, "static_strength"),
    ],
)
def test_each_check_can_fail_and_be_mended(changes, check):
    result = run(**{**CHECKED, **changes})
    assert_can_be_redone(result)
    assert [found.name for found in result.checks if not found.ok] == [check]
    assert result.mends
    assert all(run(**{**CHECKED, **changes, **mend.changes}).ok for mend in result.mends)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"friction": 0.16}, "jammed"),
        ({"friction": 0.1, "pair_count": 2}, "carries 0.6 of the one before"),
        ({"ring_length_mm": 25}, "0.2 to 0.4"),
        ({"ring_diameter_mm": 70}, "0.08 to 0.12"),
    ],
)
def test_warnings(changes, words):
    assert words not in " ".join(run(**CHECKED).warnings)
    assert words in " ".join(run(**{**CHECKED, **changes}).warnings)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"preload_n": 1000, "pressure_mpa": 100}, "pressure_mpa"),
        ({"preload_n": 1000, "closing_force_n": 1000}, "preload_n"),
        ({"ring_diameter_mm": 50}, "ring_diameter_mm"),
        ({"ring_diameter_mm": 60, "hub_diameter_mm": 60}, "hub_diameter_mm"),
        ({"hub_diameter_mm": 50}, "hub_diameter_mm"),
        ({"shaft_bore_mm": 50}, "shaft_bore_mm"),
    ],
)
def test_an_impossible_joint_is_refused(changes, field):
    with pytest.raises(InputError, match=field) as refusal:
        run(**changes)
    assert refusal.value.field == field
