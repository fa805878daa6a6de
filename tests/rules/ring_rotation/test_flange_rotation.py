"""`flange-rotation`, against numerical solutions of the equations that it solves in closed form."""

from math import acos, degrees, log, pi, radians, sin

import numpy as np
import pytest
from pytest import approx
from scipy import sparse
from scipy.integrate import quad, solve_bvp, solve_ivp
from scipy.optimize import brentq
from scipy.sparse.linalg import spsolve

from flangedb import InputError, calculate
from flangedb.rules.ring_rotation.twist import twist, twist_integral
from tests.calculator import assert_can_be_redone

# R = 185, b = 70, a = 158, R_b = 200.
FLANGE = {
    "flange_diameter_mm": 440,
    "bore_diameter_mm": 300,
    "flange_thickness_mm": 24,
    "shell_thickness_mm": 16,
    "bolt_circle_mm": 400,
    "bolt_count": 8,
    "bolt_force_n": 20000,
}
E, G = 210000, 210000 / 2.6
PRECISE = {"method": "DOP853", "rtol": 1e-12, "atol": 1e-16, "dense_output": True}


def run(**changes):
    return calculate("flange-rotation", **{**FLANGE, **changes})


def results(**changes):
    return run(**changes).results


def test_it_has_no_verdict_says_that_it_is_rebuilt_and_can_be_redone():
    for result in (run(), run(with_shell=False), run(torsion_stiffness="paper")):
        assert result.checks == []
        assert "Rebuilt" in result.to_dict()["notes"][0]
        assert_can_be_redone(result)


@pytest.mark.parametrize("q", [0, 1e-200, 1e-7, 0.3, 0.4999999, 0.5, 1 - 1e-9, 1, 1 + 1e-13, 1.001, 2, 7.5, 40])
def test_the_solution_and_its_integral_match_numerical_integration(q):
    solved = solve_ivp(lambda xi, y: [y[1], sin(xi) - q * q * y[0], y[0]], (0, pi / 2), [0, 0, 0], **PRECISE).sol
    for xi in (0.01, 0.5, 1, pi / 2):
        assert twist(q, xi) == approx(solved(xi)[0], rel=1e-8)
    assert twist_integral(q) == approx(solved(pi / 2)[2], rel=1e-9)


@pytest.mark.parametrize("changes", [{}, {"bolt_count": 23}, {"bolt_count": 3}, {"with_shell": False}])
def test_the_profile_matches_the_balance_of_a_ring_element(changes):
    """Integrates dM and dθ as the paper's words give them, in φ and in newtons: C, q and ξ play no part."""
    found, count = results(**changes), changes.get("bolt_count", 8)
    arc, resistance = acos(158 / 200), found["shell_resistance_n"] or 0
    peak = 20000 / quad(lambda phi: 158 * sin(pi * phi / (2 * arc)), 0, 2 * arc)[0]

    def slopes(phi, state):
        torque, angle = state
        reaction = peak * sin(pi * phi / (2 * arc))
        return [158 * (reaction * (185 - 158) - resistance * angle), torque * 185 / (G * found["torsion_constant_mm4"])]

    one_bolt = solve_ivp(slopes, (0, arc), [0, 0], **PRECISE).sol

    def rotation(position):
        apart = [abs((position - 2 * pi * bolt / count + pi) % (2 * pi) - pi) for bolt in range(count)]
        return degrees(sum(one_bolt(arc - angle)[1] for angle in apart if angle < arc))

    profile = found["rotation_profile"]
    assert [row["position_deg"] for row in profile] == approx(np.linspace(0, 360 / count, 17))
    assert [row["rotation_deg"] for row in profile] == approx(
        [rotation(radians(row["position_deg"])) for row in profile]
    )
    assert found["rotation_at_bolt_deg"] == approx(rotation(0))
    assert found["rotation_midway_deg"] == approx(rotation(pi / count))
    assert found["rotation_one_bolt_deg"] == approx(degrees(one_bolt(arc)[1]))
    mean = np.mean([rotation((i + 0.5) / 400 * pi / count) for i in range(400)])
    assert found["rotation_mean_deg"] == approx(mean, rel=2e-5)
    assert found["pitch_factor"] == approx(rotation(0) / mean, rel=2e-5)


def test_the_shell_s_resistance_matches_a_beam_on_an_elastic_foundation():
    # D·w⁗ + E·s/a²·w = 0. The edge turns by 1 and is held radially; its shear acts h/2 from the centroid.
    stiffness = E * 16**3 / (12 * 0.91)
    foundation = E * 16 / 158**2 / stiffness
    x = np.linspace(0, 700, 2000)
    edge = solve_bvp(
        lambda _, w: np.vstack([w[1], w[2], w[3], -foundation * w[0]]),
        lambda near, far: [near[0], near[1] - 1, far[0], far[1]],
        x,
        np.zeros((4, x.size)),
        tol=1e-9,
    ).sol(0)
    moment, shear = stiffness * abs(edge[2]), stiffness * abs(edge[3])
    assert results()["shell_resistance_n"] == approx(moment + shear * 24 / 2)


def test_the_even_load_s_rotation_balances_the_hoop_stresses():
    # A fibre at radius r and height y stretches by θ·y/r. Per radian the bolts give z·P·(R_b − a)/2π.
    found, applied = results(), 8 * 20000 * (200 - 158) / (2 * pi)
    ring = quad(lambda y: y * y, -12, 12)[0] * quad(lambda r: E / r, 150, 220)[0]
    assert found["rotation_uniform_deg"] == approx(degrees(applied / ring))
    with_shell = applied / (ring + 158 * found["shell_resistance_n"])
    assert found["rotation_uniform_with_shell_deg"] == approx(degrees(with_shell))


def prandtl_torsion_constant(width, height, cells):
    """J = 2∫ψ with ∇²ψ = −2, by finite differences."""
    second = sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], shape=(cells - 1, cells - 1)) * cells**2
    laplacian = sparse.kronsum(second / width**2, second / height**2, format="csc")
    return 2 * spsolve(laplacian, np.full((cells - 1) ** 2, -2.0)).sum() * width * height / cells**2


@pytest.mark.parametrize("height", [24, 70, 140])
def test_the_torsion_constant_matches_prandtl_s_stress_function(height):
    coarse, fine = (prandtl_torsion_constant(70, height, cells) for cells in (30, 60))
    assert results(flange_thickness_mm=height)["torsion_constant_mm4"] == approx((4 * fine - coarse) / 3, rel=1e-4)


def test_misprint_the_paper_s_torsion_factor_is_too_stiff_for_a_square():
    # 1 − e^−0.235 = 0.2094, against the 0.1406 that the test above confirms.
    assert results(flange_thickness_mm=70)["torsion_factor"] == approx(0.1406, abs=5e-5)
    paper = run(flange_thickness_mm=70, torsion_stiffness="paper")
    assert paper.results["torsion_factor"] == approx(0.2094, abs=5e-5)
    assert any("1.49 times" in warning for warning in paper.warnings)


def test_misprint_the_dropped_term_is_what_leads_to_the_free_ring():
    thin = {"shell_thickness_mm": 0.01, "bolt_count": 4}
    held, free = run(**thin), results(**thin, with_shell=False)
    scale = degrees(free["rotation_scale_rad"])
    assert free["rotation_at_bolt_deg"] == free["paper_rotation_at_bolt_deg"] == approx(scale * (pi / 2 - 1))
    assert held.results["rotation_at_bolt_deg"] == approx(free["rotation_at_bolt_deg"], rel=1e-5)
    assert held.results["paper_rotation_at_bolt_deg"] == approx(-scale, rel=1e-5)
    assert any("wrong sign" in warning for warning in held.warnings)


def test_misprint_there_is_no_pole_at_q_of_one():
    wall = brentq(lambda s: results(shell_thickness_mm=s)["shell_restraint"] - 1, 5, 20, xtol=1e-14)
    result = run(shell_thickness_mm=wall, bolt_count=4)
    # At q = 1, θ = C·(sin ξ − ξ·cos ξ)/2, which is C/2 at the bolt.
    assert result.results["rotation_at_bolt_deg"] == approx(degrees(result.results["rotation_scale_rad"]) / 2)
    assert result.results["paper_rotation_at_bolt_deg"] is None
    assert any("pole" in warning for warning in result.warnings)


def test_the_paper_s_form_is_shown_beside_the_solution():
    # Of 8 bolts one is within α of a bolt, and two are 22.5° from midway.
    found = results()
    amplitude = degrees(found["rotation_scale_rad"]) / (found["shell_restraint"] ** 2 - 1)
    assert found["paper_rotation_at_bolt_deg"] == approx(amplitude)
    assert found["paper_rotation_midway_deg"] == approx(2 * amplitude * np.cos(pi / 2 * (pi / 8) / acos(0.79)))


def test_the_pitch_factor_falls_to_one():
    factors = [results(bolt_count=count)["pitch_factor"] for count in (4, 8, 16, 32, 64, 1000, 10000)]
    assert factors == sorted(factors, reverse=True)
    assert factors[-1] == approx(1, abs=1e-6)


def test_the_warning_about_the_sums_is_borne_out_by_curved_beam_theory():
    # Under z couples, harmonic n = z, 2z… of a free ring turns (1 + n²·EI/GJ)/(n² − 1)² as far as the mean does.
    result = run(with_shell=False)
    bending_over_torsion = E * 24**3 * 185 * log(440 / 300) / 12 / (G * result.results["torsion_constant_mm4"])
    true_factor = 1 + 2 * sum((1 + n * n * bending_over_torsion) / (n * n - 1) ** 2 for n in range(8, 8000, 8))
    assert true_factor < 1.05 < 2 < result.results["pitch_factor"]
    assert any("whole rotation" in warning for warning in result.warnings)


def test_the_design_rotation_is_the_even_load_s_times_the_pitch_factor():
    # Four bolts on a free ring: one acts at a bolt, θ_b = C·(π/2 − 1), and the mean is C·(8α/π²)·(π²/8 − 1).
    factor = (pi / 2 - 1) / (acos(158 / 200) * (1 - 8 / pi**2))
    even = degrees(12 * (4 * 20000 * 42 / (2 * pi)) / (E * 24**3 * log(440 / 300)))
    free = run(bolt_count=4, with_shell=False)
    assert free.results["design_rotation_deg"] == approx(factor * even)
    assert free.results["design_rotation_with_shell_deg"] is None
    assert free.declaration.headline[0] == "design_rotation_deg"
    held = results()
    assert held["design_rotation_deg"] == approx(2 * even * held["pitch_factor"])
    assert held["design_rotation_with_shell_deg"] == approx(
        held["rotation_uniform_with_shell_deg"] * held["pitch_factor"]
    )


def test_the_design_rotation_is_never_below_the_even_load_s():
    found = results(flange_thickness_mm=10, bolt_count=12)
    assert found["pitch_factor"] < 1
    assert found["design_rotation_deg"] == found["rotation_uniform_deg"]


@pytest.mark.parametrize(
    ("changes", "failed"),
    [
        ({}, []),
        ({"bolt_count": 40}, ["nuts_clear"]),  # 31 mm apart
        ({"bolt_circle_mm": 415}, ["rim_clear"]),  # a wall of 1.5 mm
        ({"bolt_circle_mm": 356}, ["shell_clear"]),  # 1 mm from the shell
    ],
)
def test_holes_that_are_given_are_judged_but_make_no_pass(changes, failed):
    result = run(hole_diameter_mm=22, **changes)
    assert [check.name for check in result.checks if not check.ok] == failed
    assert result.verdict == ("fail" if failed else "info")
    assert_can_be_redone(result)


def test_scaling():
    base = results()
    doubled = {name: 2 * value for name, value in FLANGE.items() if name.endswith("_mm")}
    for name in ("rotation_uniform_deg", "rotation_uniform_with_shell_deg", "rotation_at_bolt_deg"):
        assert results(bolt_force_n=60000)[name] == approx(3 * base[name])
        assert results(modulus_mpa=70000)[name] == approx(3 * base[name])
        assert results(**doubled)[name] == approx(base[name] / 4)


def test_arcs_that_do_not_meet_are_warned_of():
    result = run(bolt_count=4)
    assert result.results["rotation_midway_deg"] == 0
    assert any("do not meet" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"bore_diameter_mm": 440}, "bore_diameter_mm"),
        ({"bolt_circle_mm": 440}, "bolt_circle_mm"),
        ({"bolt_circle_mm": 332}, "bolt_circle_mm"),
        ({"bolt_count": 10001}, "bolt_count"),
        ({"modulus_mpa": 2100000}, "modulus_mpa"),
        ({"hole_diameter_mm": 22, "bolt_count": 60}, "bolt_count"),
        ({"hole_diameter_mm": 40}, "flange_diameter_mm"),
        ({"hole_diameter_mm": 22, "bolt_circle_mm": 350}, "bolt_circle_mm"),
        ({"torsion_stiffness": "paper", "flange_thickness_mm": 5000}, "torsion_stiffness"),
    ],
)
def test_an_impossible_flange_is_refused(changes, field):
    with pytest.raises(InputError, match=field) as refusal:
        run(**changes)
    assert refusal.value.field == field


def test_the_warnings_of_a_sum_that_peaks_at_the_bolts_and_falls_far_under_the_even_load():
    ring = {"flange_diameter_mm": 440, "bore_diameter_mm": 300, "flange_thickness_mm": 24, "shell_thickness_mm": 16}
    result = calculate("flange-rotation", **ring, bolt_circle_mm=400, bolt_count=12, bolt_force_n=20000)
    assert result.results["rotation_midway_deg"] < result.results["rotation_at_bolt_deg"]
    assert not any("larger between bolts" in warning for warning in result.warnings)
    assert any("The mean of the sums" in warning for warning in result.warnings)
