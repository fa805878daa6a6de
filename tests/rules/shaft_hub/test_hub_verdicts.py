"""The verdicts of `taper-joint`, `clamping-rings` and `clamp`: what fails, what stays open, what a pass rests on."""

from math import pi

import numpy as np
import pytest
from pytest import approx

from flangedb import InputError, calculate
from flangedb.rules.registry import get_calculation
from tests.calculator import assert_can_be_redone

TAPER, RINGS, CLAMP = "taper-joint", "clamping-rings", "clamp"
PROPELLER = {"torque_nm": 245000, "mean_diameter_mm": 305, "length_mm": 700, "taper": "1:15", "shaft_yield_mpa": 280}
NUT = {"thread": "M140x6", "tightening": "controlled"}


def run(name, **changes):
    return calculate(name, **{**get_calculation(name).example, **changes})


def failed(result):
    return {check.name for check in result.checks if not check.ok}


def needs(result):
    return {name for item in result.not_checked for name in item.needs}


def tresca(radial, hoop, axial, shear):
    return np.ptp(np.linalg.eigvalsh([[radial, 0, 0], [0, hoop, shear], [0, shear, axial]]))


@pytest.mark.parametrize("name", [TAPER, RINGS, CLAMP])
def test_the_example_passes_without_a_warning(name):
    result = run(name)
    assert (result.verdict, result.warnings) == ("pass", [])


def test_rings_that_need_1592_mpa_fail():
    result = calculate(RINGS, torque_nm=5000, shaft_diameter_mm=50, ring_length_mm=12)
    assert result.results["pressure_mpa"] == approx(1592, abs=0.5)
    assert failed(result) == {"ring_strength"}
    assert result.mends
    assert {"allowable_pressure_mpa", "shaft_yield_mpa"} <= needs(result)


@pytest.mark.parametrize("stated", [{}, {"strength_class": "10.9"}, {"bolt_yield_mpa": 640}])
def test_a_thread_on_the_shaft_is_of_its_steel(stated):
    result = calculate(TAPER, **PROPELLER, **NUT, **stated)
    (check,) = (check for check in result.checks if not check.ok)
    assert (check.name, check.value, check.limit) == ("static_strength", approx(310, abs=1), 140)
    assert result.mends
    assert not any({"strength_class", "bolt_yield_mpa"} & set(mend.changes) for mend in result.mends)


def test_a_weaker_nut_governs_and_a_central_screw_keeps_its_class():
    assert run(TAPER, strength_class="4.6").results["allowable_stress_mpa"] == 240 / 4
    assert run(TAPER, pressed_by="screws").results["allowable_stress_mpa"] == 640 / 4
    assert "static_strength" in {item.name for item in run(TAPER, shaft_yield_mpa=None).not_checked}


def test_torsion_fails_a_shaft_that_takes_the_pressure():
    result = calculate(TAPER, torque_nm=6000, mean_diameter_mm=50, length_mm=150, taper="1:10", shaft_yield_mpa=280)
    assert result.results["shaft_torsion_mpa"] == approx(244.5, abs=0.05)
    assert result.results["shaft_stress_mpa"] < 280
    assert failed(result) == {"shaft_strength"}


def test_the_combined_stresses_are_those_of_the_stress_tensor():
    found = run(RINGS).results
    pressure, tension = found["pressure_mpa"], (found["preload_n"] + 5000) / (pi * 25**2)
    assert found["shaft_combined_stress_mpa"] == approx(tresca(-pressure, -pressure, tension, 500e3 / (pi * 25**3 / 2)))
    shear = 500e3 * 30 / (pi * (50**4 - 30**4) / 2)
    hub = tresca(-found["hub_pressure_mpa"], found["hub_hoop_stress_mpa"], 0, shear)
    assert found["hub_combined_stress_mpa"] == approx(hub)


def test_a_clamp_by_hand():
    # τ = 16·200000/(π·40³) = 15.915. F0 = 1.5·10198/(2π·0.15·2) = 8115.3 and F_T = 200000/(4·70) = 714.3,
    # so a lug takes 2·8829.6·15 = 264888 N·mm on 50·16²/6 = 2133.3 mm³.
    found = run(CLAMP).results
    assert (found["shaft_torsion_mpa"], found["lug_stress_mpa"]) == approx((15.915, 124.17), rel=1e-4)


def test_a_clamp_s_shaft_beyond_mild_steel_needs_its_strength():
    twisted = {"torque_nm": 3000, "shaft_diameter_mm": 40}  # τ = 239 MPa
    assert "shaft_yield_mpa" in needs(calculate(CLAMP, **twisted))
    assert failed(calculate(CLAMP, **twisted, shaft_yield_mpa=280)) == {"shaft_strength"}


@pytest.mark.parametrize(
    ("name", "field"),
    [
        *((TAPER, field) for field in ("torque_nm", "allowable_pressure_mpa", "hub_yield_mpa", "bolt_count")),
        *((RINGS, field) for field in ("closing_force_n", "ring_diameter_mm", "hub_diameter_mm", "shaft_yield_mpa")),
        *((CLAMP, field) for field in ("length_mm", "allowable_pressure_mpa", "bolt_span_mm")),
    ],
)
def test_a_missing_input_is_named(name, field):
    result = run(name, **{field: None}, **({"preload_n": 8000} if name == TAPER else {}))
    assert (result.verdict, needs(result)) == ("incomplete", {field})


@pytest.mark.parametrize(
    ("name", "field"),
    [
        (RINGS, "ring_yield_mpa"),
        (RINGS, "bolt_yield_mpa"),
        *((CLAMP, field) for field in ("hub_diameter_mm", "lug_thickness_mm", "hub_yield_mpa", "bolt_yield_mpa")),
    ],
)
def test_the_verdict_turns_at_the_stated_limit(name, field):
    result = run(name, **{field: None})
    assert result.verdict == "pass"
    (limit,) = (item.limit for item in result.provided if item.field == field)
    thread = result.results["thread"]
    assert run(name, thread=thread, **{field: 1.001 * limit}).verdict == "pass"
    assert run(name, thread=thread, **{field: 0.999 * limit}).verdict == "fail"


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        *((name, {"friction": 0.9}) for name in (TAPER, RINGS, CLAMP)),
        *((name, {"slip_safety": 0.9}) for name in (TAPER, RINGS, CLAMP)),
        *((name, {"static_safety": 1}) for name in (TAPER, RINGS, CLAMP)),
        *((name, {"allowable_pressure_mpa": 800}) for name in (TAPER, RINGS, CLAMP)),
        (TAPER, {"taper": "1:1000"}),
        (TAPER, {"bolt_count": 40}),
        (RINGS, {"bolt_count": 400}),
        (RINGS, {"ring_length_mm": 120}),
        (RINGS, {"ring_diameter_mm": 50.5}),
        (RINGS, {"ring_slope": 0.03}),
        (CLAMP, {"load_factor": 0.01}),
        (CLAMP, {"bolts_per_side": 20}),
        (CLAMP, {"bolt_span_mm": 700}),
    ],
)
def test_an_unsafe_input_is_no_pass(name, changes):
    result = run(name, **changes)
    assert_can_be_redone(result)
    assert result.verdict in ("fail", "incomplete")


@pytest.mark.parametrize("name", [TAPER, RINGS, CLAMP])
@pytest.mark.parametrize("field", ["shaft_yield_mpa", "hub_yield_mpa", "allowable_pressure_mpa"])
def test_a_strength_that_no_metal_has_is_refused(name, field):
    with pytest.raises(InputError, match=field):
        run(name, **{field: 2800})


def test_figures_alone_are_no_pass():
    assert calculate(RINGS, shaft_diameter_mm=50, ring_length_mm=12).verdict == "info"
    cone = {"mean_diameter_mm": 50, "length_mm": 150, "taper": 0.1, "allowable_pressure_mpa": 100}
    assert calculate(TAPER, **cone).verdict == "info"
    # The seat carries 3927 N·m, which is 160 MPa of torsion.
    assert "shaft yields below" in " ".join(calculate(TAPER, **cone, shaft_yield_mpa=400).warnings)
