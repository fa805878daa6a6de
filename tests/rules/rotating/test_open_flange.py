"""A rotating flange whose joint opens, against the equilibrium of its most loaded bolt worked by hand."""

import pytest

from flangedb import calculate
from tests.rules.rotating.test_propeller_flange import SPLINED, failed, near, propeller

# The external force runs from 1000 to 5000 N, F_s = 12000 N, χ = 0.25 and β = 1.35; the joint opens under 3750 N.
CORE_MM2, SHANK_MM2 = 150.331, 201.062


def test_the_bolt_takes_the_whole_load():
    result = propeller(preload_n=2000)
    expected = {
        "bolt_force_max_n": 5000,
        "residual_force_n": 0,
        "bolt_stress_mpa": (5000 + 0.35 * 2000) / CORE_MM2,
        "bolt_force_min_n": 2250,  # closed again under 1000 N
        "stress_amplitude_mpa": (5000 - 2250) / 2 / CORE_MM2,
        "mean_stress_mpa": (5000 + 2250) / 2 / CORE_MM2,
        "bearing_stress_mpa": 5000 / 251.327,  # π/4·(24² − 16²)
        "shear_stress_mpa": 12000 / SHANK_MM2,
    }
    assert {name: result.results[name] for name in expected} == near(expected)
    # The closed joint's amplitude, 0.25·2000/150.331 = 3.3 MPa, would have passed.
    assert {"joint_opening", "fatigue_strength"} <= failed(result)


def test_a_joint_that_never_closes_gives_the_bolt_the_whole_cycle():
    assert propeller(preload_n=500).results["stress_amplitude_mpa"] == near(2000 / CORE_MM2)


def test_tension_fails_where_the_closed_joints_force_would_pass():
    # 30 000 N a bolt: 203 MPa against 160, where (16) gives (2025 + 7500)/150.331 = 63 MPa.
    assert "static_strength" in failed(propeller(thrust_n=280000, preload_n=1500))


@pytest.mark.parametrize("name", ["bolt_force_max_n", "bolt_stress_mpa", "stress_amplitude_mpa", "mean_stress_mpa"])
def test_nothing_drops_as_the_joint_opens(name):
    closed, opened = (propeller(preload_n=preload).results[name] for preload in (3750, 3749.999))
    assert opened >= closed * (1 - 1e-6)
    assert name == "mean_stress_mpa" or opened == near(closed)


@pytest.mark.parametrize("preload", [1000, 3500, 3900, 6000])
def test_it_agrees_with_bolt_preloaded(preload):
    other = calculate("bolt-preloaded", external_force_n=5000, preload_n=preload, load_factor=0.25, thread="M16")
    found = propeller(preload_n=preload, twist_factor=other.inputs["twist_factor"]).results
    for name in ("bolt_force_max_n", "residual_force_n", "bolt_stress_mpa"):
        assert found[name] == near(other.results[name])


def test_an_unknown_load_factor_takes_the_worse_end_for_the_bolt():
    # Open at χ = 0.2, but at 0.4 still closed, with 3500 + 2000 N in the bolt.
    found = propeller(preload_n=3500, load_factor=None).results
    assert (found["bolt_force_max_n"], found["residual_force_n"]) == near((5500, 0))


@pytest.mark.parametrize(("preload", "left"), [(2000, 0), (9000, 5250)])
def test_open_splines_add_their_own_force(preload, left):
    result = propeller(**SPLINED, preload_n=preload)
    assert (result.results["bolt_force_max_n"], result.results["residual_force_n"]) == near((5000 + 12000, left))
    assert "spline_opening" in failed(result)


def test_a_wide_face_is_not_called_closed_while_its_bolt_is_open():
    # By (25) the edge of a solid 1000 mm face keeps 10·90 000/A − 0.75·(1.02 + 0.04) = 0.35 MPa, and 0.1 is asked,
    # but the bolt's external force is 4·10⁸/(10·200) + 3000 N.
    wide = {"flange_diameter_mm": 1000, "recess_diameter_mm": 0, "min_joint_pressure_mpa": 0.1}
    result = propeller(**wide, side_force_n=0, weight_n=0, gyroscopic_moment_nm=100000, preload_n=90000)
    assert result.results["residual_pressure_mpa"] > 0.1
    assert result.results["bolt_force_max_n"] == near(203000)
    assert "joint_opening" in failed(result)
