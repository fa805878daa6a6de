"""Conditions that give a warning or a step, each tried on both of its sides."""

import pytest

from flangedb import calculate
from flangedb.rules.rotating.assembly import NARROWEST, WIDEST

JOINT = {"torque_nm": 500, "fitted_count": 0, "bolt_circle_mm": 200, "friction": 0.15, "thread": "M16"}


@pytest.mark.parametrize(("count", "tight"), [(15, False), (16, True)])
def test_a_wrench_needs_two_and_a_half_diameters(count, tight):
    result = calculate("coupling", **JOINT, bolt_count=count)  # 628.3 mm hold 15.7 pitches of 40
    assert any("socket wrench" in warning for warning in result.warnings) == tight


@pytest.mark.parametrize(("head", "narrowest", "widest"), [(22, 22, None), (24, None, None), (27, None, 27)])
def test_a_head_unlike_the_nut_is_the_part_that_must_fit(head, narrowest, widest):
    sizes = {"across_flats_mm": 24, "head_across_flats_mm": head, "washer_thickness_mm": 0, "flange_thickness_mm": 20}
    results = calculate("coupling", **JOINT, bolt_count=6, **sizes).results
    assert (results[NARROWEST.name], results[WIDEST.name]) == (narrowest, widest)


@pytest.mark.parametrize(("fitted", "shank"), [(0, 16), (6, 17)])
def test_a_fitted_bolts_shank_fills_its_hole(fitted, shank):
    sizes = {"fitted_count": fitted, "bending_moment_nm": 300, "hole_diameter_mm": 17, "flange_thickness_mm": 20}
    assert calculate("coupling", **JOINT | sizes, bolt_count=6).assumed["shank_steps_mm"] == [(40, shank)]


@pytest.mark.parametrize(("preload", "stated"), [(40000, False), (100000, True)])
def test_a_given_bearing_stress_needs_a_steel_only_above_the_weakest(preload, stated):
    # The nut's ring of 24 by 17 has 225 mm². At 1.5·σ_y, 40 kN need 118 MPa and 100 kN need 296; the weakest has 230.
    seat = {"hole_diameter_mm": 17, "across_flats_mm": 24, "washer_thickness_mm": 0, "allowable_bearing_mpa": 500}
    result = calculate("coupling", **JOINT, **seat, bolt_count=6, preload_n=preload, strength_class="12.9")
    assert any(proviso.field == "flange_yield_mpa" for proviso in result.working.provisos) == stated
