"""`taper-joint`: the worked case, the cone's equilibrium, and the thick ring solved numerically."""

from math import atan, cos, pi, sin

import pytest
from pytest import approx
from scipy.integrate import quad, solve_ivp

from flangedb import InputError, calculate
from tests.calculator import assert_can_be_redone

JOINT = {
    "torque_nm": 37.6,
    "mean_diameter_mm": 23,
    "length_mm": 24,
    "taper": "1:10",
    "friction": 0.1,
    "slip_safety": 1.5,
}
CHECKED = {
    "preload_n": 8000,
    "allowable_pressure_mpa": 80,
    "hub_diameter_mm": 40,
    "hub_yield_mpa": 300,
    "shaft_bore_mm": 8,
    "shaft_yield_mpa": 300,
    "bolt_count": 1,
}


def run(**changes):
    return calculate("taper-joint", **{**JOINT, **changes})


def failed(result):
    return {check.name for check in result.checks if not check.ok}


@pytest.mark.parametrize("taper", [0.1, "0.1", "0,1", "1:10", " 1 : 10 ", "1/10", "2,5:25"])
def test_the_worked_case(taper):
    # p = 2·37600·1.5/(π·23²·24·0.1) = 28.281; F0 = 2·37600·1.5/(23·0.1)·(0.05 + 0.1) = 7356.5
    found = run(taper=taper).results
    assert found["pressure_mpa"] == approx(28.281, abs=5e-4)
    assert found["preload_n"] == approx(7356.5, abs=0.05)


@pytest.mark.parametrize("taper", [0.02, 0.1, 0.18])
def test_the_forces_balance_on_the_cone(taper):
    found, angle = run(taper=taper).results, atan(taper / 2)

    def over_the_cone(power):
        return quad(lambda x: 2 * pi * (11.5 + x * taper / 2) ** power / cos(angle), -12, 12)[0]

    normal = found["pressure_mpa"] * over_the_cone(1)
    assert found["preload_n"] == approx(normal * (sin(angle) + 0.1 * cos(angle)))
    assert found["release_force_n"] == approx(normal * (0.1 * cos(angle) - sin(angle)))
    # The method's cylinder errs on the safe side, by under 1 %.
    assert 1 < 0.1 * found["pressure_mpa"] * over_the_cone(2) / (1.5 * 37600) < 1.01


def test_the_capacity_from_a_preload_or_a_pressure_inverts_the_design():
    design = run().results
    from_preload = run(torque_nm=None, preload_n=design["preload_n"]).results
    assert (from_preload["torque_capacity_nm"], from_preload["pressure_mpa"]) == approx((37.6, design["pressure_mpa"]))
    from_pressure = run(torque_nm=None, allowable_pressure_mpa=design["pressure_mpa"])
    assert from_pressure.results["preload_n"] == approx(design["preload_n"])
    assert from_pressure.checks == []
    limits = run(allowable_pressure_mpa=2 * design["pressure_mpa"]).results
    assert (limits["max_torque_nm"], limits["max_preload_n"]) == approx((75.2, 2 * design["preload_n"]))


def test_self_locking_ends_where_the_slope_passes_the_friction():
    assert run(taper=0.19).results["self_locking"] is True
    steep = run(taper=0.21)
    assert (steep.results["self_locking"], steep.results["release_force_n"]) == (False, None)
    assert any("not self-locking" in warning for warning in steep.warnings)
    assert any("1:50 to 1:10" in warning for warning in steep.warnings)


def hoop_stress_at_the_bore(inner, outer, inside, outside):
    """From equilibrium and compatibility, by shooting: the outer radial stress is linear in the unknown."""

    def outer_radial(hoop):
        def slopes(r, s):
            return [(s[1] - s[0]) / r, (s[0] - s[1]) / r]

        return solve_ivp(slopes, (inner / 2, outer / 2), [-inside, hoop], rtol=1e-11, atol=1e-12).y[0, -1]

    return (-outside - outer_radial(0)) / (outer_radial(1) - outer_radial(0))


def test_the_hub_and_shaft_match_a_numerical_thick_ring():
    found = run(**CHECKED).results
    pressure = found["pressure_mpa"]
    hoop = hoop_stress_at_the_bore(24.2, 40, pressure, 0)
    assert (found["hub_hoop_stress_mpa"], found["hub_stress_mpa"]) == approx((hoop, hoop + pressure))
    assert found["shaft_stress_mpa"] == approx(-hoop_stress_at_the_bore(8, 21.8, 0, pressure))
    assert run().results["shaft_stress_mpa"] == approx(28.281, abs=5e-4)


def test_the_smallest_nut_or_screws():
    # For a shaft of 640 MPa and for class 8.8, [σ] = 640/4, so
    # d1 ≥ √(4·1.35·7356.5/(π·160)) = 8.89: M10 has 8.376 and M12 10.106. Three screws need 5.13.
    nut = run(bolt_count=1, shaft_yield_mpa=640).results
    assert nut["thread"] == "M12x1.75"
    assert nut["bolt_stress_mpa"] == approx(4 * 1.35 * 7356.5 / (pi * 10.106**2), rel=1e-4)
    assert failed(run(thread="М10")) == {"static_strength"}
    # Three M8 need a face of 12/sin 60° + 12 = 25.9 mm, and the shaft's end has 21.8.
    assert failed(run(thread="M8", bolt_count=3)) == {"screw_room"}
    assert failed(run(thread="M6", bolt_count=3)) == {"static_strength"}


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"preload_n": 7300}, "no_slip"),
        ({"allowable_pressure_mpa": 30}, "contact_pressure"),
        ({"hub_diameter_mm": 26}, "hub_strength"),
        ({"shaft_bore_mm": 20, "bolt_count": None}, "shaft_strength"),
        ({"thread": "M8"}, "static_strength"),
    ],
)
def test_each_check_can_fail_and_be_mended(changes, check):
    assert run(**CHECKED).ok
    result = run(**{**CHECKED, **changes})
    assert_can_be_redone(result)
    assert failed(result) == {check}
    assert result.mends
    assert all(run(**{**CHECKED, **changes, **mend.changes}).ok for mend in result.mends)


def test_what_is_left_out_is_named():
    result = run()
    assert "Rebuilt" in result.to_dict()["notes"][0]
    assert result.verdict == "incomplete"
    assert {name for item in result.not_checked for name in item.needs} == {
        *("allowable_pressure_mpa", "hub_diameter_mm", "hub_yield_mpa", "shaft_yield_mpa", "bolt_count")
    }


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        *(({"taper": taper}, "taper") for taper in ("1:0", "1:", "-1:-10", "1:10:00", "10:1", 10, "1e300:1e-300")),
        ({"torque_nm": None}, "torque_nm"),
        ({"length_mm": 460}, "length_mm"),
        ({"hub_diameter_mm": 24}, "hub_diameter_mm"),
        ({"shaft_bore_mm": 22}, "shaft_bore_mm"),
        ({"thread": "M24"}, "thread"),
    ],
)
def test_an_impossible_joint_is_refused(changes, field):
    with pytest.raises(InputError, match=field) as refusal:
        run(**changes)
    assert refusal.value.field == field


def test_a_nut_on_a_bored_shaft_pulls_on_the_wall_alone():
    # M20: d1 = 17.294; σ = 1.35·8000/(π/4·(17.294² − 14²)) = 10800/80.961 = 133.40 MPa.
    # M18 (d1 = 15.294) has 29.77 mm² and 362.8 MPa, above the 160 allowed; solid, an M12 would have passed.
    result = run(preload_n=8000, shaft_bore_mm=14, bolt_count=1)
    assert_can_be_redone(result)
    assert result.results["thread"] == "M20x2.5"
    assert result.results["bolt_stress_mpa"] == pytest.approx(133.40, abs=0.01)
    with pytest.raises(InputError, match="no wall under the nut"):
        run(shaft_bore_mm=14, thread="M16")
    assert "solid screw in that bore" in str(run(shaft_bore_mm=14, thread="M12").to_dict()["not_checked"])
