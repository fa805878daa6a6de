"""What `preload` must not pass, and what its passes rest on."""

from math import pi

import pytest
from pytest import approx
from scipy.integrate import quad

from flangedb import InputError, calculate, lookup
from flangedb.catalog.tables import open_catalog
from tests.calculator import assert_can_be_redone

PRE = {"shaft_diameter_mm": 340, "torque_knm": 300, "thrust_kn": 600}
M64 = {"shaft_diameter_mm": 280, "torque_knm": 245, "thrust_kn": 400}
CONICAL = {"bolt_type": "conical"}


def run(**changes):
    return calculate("preload", **PRE | changes)


def failed(result):
    return {check.name for check in result.checks if not check.ok}


@pytest.mark.parametrize(
    "changes",
    [
        {},
        CONICAL,
        {"shank_diameter_mm": 77},
        {"flange_thickness_mm": 90, **CONICAL},
        {"taper_small_diameter_mm": 73.9, **CONICAL},
        {
            "shank_diameter_mm": 75,
            "taper_small_diameter_mm": 72.9,
            "bolt_section_cm2": 3.42,
            "friction_radius_dm": 0.23,
        },
        {"fillet_radius_mm": 30, "shaft_yield_mpa": 280, "intermediate_shaft_mm": 330, "tightening_method": "angle"},
        {"shaft_diameter_mm": 320, "thread_diameter_mm": 64, "torque_knm": 250, "thrust_kn": 400},
    ],
)
def test_a_sound_joint_passes(changes):
    result = run(**changes)
    assert result.verdict == "pass"
    assert_can_be_redone(result)


@pytest.mark.parametrize("bolt_type", ["cylindrical", "conical"])
def test_every_size_with_a_known_bolt_passes_a_light_load(bolt_type):
    for row in open_catalog().rows("joint_sizes"):
        if row["thread_diameter_mm"]:
            size = {"shaft_diameter_mm": row["shaft_diameter_mm"], "series": row["series"], "bolt_type": bolt_type}
            result = run(**size, torque_knm=2e-6 * row["shaft_diameter_mm"] ** 3, thrust_kn=0, mounting_stress_mpa=10)
            assert result.verdict == "pass", size


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"shank_diameter_mm": 40}, "bolt_passes_hole"),
        ({"shank_diameter_mm": 104}, "nut_seat"),
        ({"flange_thickness_mm": 10}, "flange_thickness"),
        ({"intermediate_shaft_mm": 420}, "flange_thickness"),
        ({"taper_joint_diameter_mm": 50, **CONICAL}, "bolt_passes_hole"),
        ({"across_flats_mm": 85}, "nut_wall"),
        ({"bolt_count": 14}, "nuts_clear"),
        ({"fillet_radius_mm": 60}, "fillet_clear"),
        ({"fillet_radius_mm": 5}, "fillet_radius"),
        ({"bolt_section_cm2": 4.4}, "given_bolt_section_cm2"),
        ({"bolt_section_cm2": 3.42, "thread_diameter_mm": 64}, "given_bolt_section_cm2"),
        ({"taper_factor": 1, **CONICAL}, "given_taper_factor"),
        ({"friction_radius_dm": 2.3}, "given_friction_radius_dm"),
        ({"torque_knm": 2000, "bolt_yield_mpa": 900, "shaft_yield_mpa": 280}, "shaft_stress"),
        ({"shear_force_kn": 6000, "bolt_yield_mpa": 900, "shaft_yield_mpa": 115}, "bearing"),
        ({"tightening_factor": 4}, "scatter_high"),
    ],
)
def test_what_fails_gives_no_torque(changes, check):
    result = run(**changes)
    assert check in failed(result)
    assert result.results["tightening_torque_nm"] is None
    assert_can_be_redone(result)


@pytest.mark.parametrize(
    ("changes", "needed"),
    [
        ({"torque_knm": 2000, "bolt_yield_mpa": 900}, "shaft_yield_mpa"),
        ({"bore_ratio": 0.98}, "shaft_yield_mpa"),
        ({"thread_friction": 0.9}, "thread_friction"),
        ({"nut_friction": 0.015}, "nut_friction"),
        ({"bolt_modulus_mpa": 70000}, "bolt_modulus_mpa"),
        ({"pitch_mm": 0.4}, "pitch_mm"),
        ({"taper_small_diameter_mm": 75.9}, "bolt_type"),
        ({"taper_small_diameter_mm": 72.9, "taper_joint_diameter_mm": 75, **CONICAL}, "taper_joint_diameter_mm"),
        ({"tightening_method": "torque-wrench", "tightening_factor": 1.1}, "tightening_factor"),
        ({"shaft_diameter_mm": 320, "bolt_section_cm2": 3.42}, "thread_diameter_mm"),
    ],
)
def test_what_is_left_open_names_its_input(changes, needed):
    result = run(**changes)
    assert result.verdict == "incomplete"
    assert any(needed in item.needs for item in result.not_checked)


@pytest.mark.parametrize("changes", [{"bolt_yield_mpa": 2800}, {"pitch_mm": 60}, {"bolt_modulus_mpa": 2.1e6}])
def test_what_cannot_exist_is_refused(changes):
    with pytest.raises(InputError, match=next(iter(changes))):
        run(**changes)


def test_a_pass_by_a_doubtful_printed_coefficient_alone_is_incomplete():
    result = run(**M64, bending_moment_knm=60)
    assert (result.ok, result.verdict) == (True, "incomplete")
    assert "f_n = 3.01 (the dimensions give 2.67)" in result.not_checked[0].reason.en
    assert run(**M64, bending_moment_knm=60, bolt_section_cm2=3.01).verdict == "incomplete"
    assert run(**M64, bending_moment_knm=60, coefficients="computed").verdict == "fail"


@pytest.mark.parametrize(("series", "diameter"), [("shaft", 280), ("half-coupling", 30), ("half-coupling", 940)])
def test_no_load_passes_as_printed_and_fails_as_computed(series, diameter):
    size = {"series": series, "shaft_diameter_mm": diameter, "torque_knm": 4e-6 * diameter**3, "thrust_kn": 0}
    verdicts = {
        tuple(
            run(**size, mounting_stress_mpa=10 * 1.01**n, coefficients=way).verdict for way in ("printed", "computed")
        )
        for n in range(400)
    }
    assert {("pass", "pass"), ("incomplete", "fail")} <= verdicts
    assert ("pass", "fail") not in verdicts


def test_the_scatter_stays_under_the_limit_that_the_dimensions_give():
    # P_o = 50 + 1.19·(65.86 + 35) = 170.0, P_k = 145.8; f_n = 0.0785·5.83² gives P_max = 0.75·(703.1 − 170.0) = 399.8.
    result = run(**M64, bending_moment_knm=35)
    assert result.verdict == "pass"
    assert result.results["preload_kn"] == approx((170.0 + 399.8) / 2, abs=0.1)
    assert result.results["preload_high_kn"] < 399.8
    assert_can_be_redone(result)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({}, "bolt_yield_mpa"),
        (M64, "bolt_yield_mpa"),
        ({"tightening_factor": 3}, "bolt_yield_mpa"),
        ({"measured_stretch_mm": 0.1}, "bolt_yield_mpa"),
        ({"torque_knm": 600}, "shaft_yield_mpa"),
    ],
)
def test_the_verdict_turns_at_the_limit_of_an_assumed_strength(changes, field):
    (condition,) = (item for item in run(**changes).provided if item.field == field)
    assert condition.assumed == 280
    assert run(**changes, **{field: condition.limit * 1.001}).verdict == "pass"
    assert run(**changes, **{field: condition.limit * 0.999}).verdict != "pass"


def test_the_shafts_stress_by_hand():
    # A = 58107 mm², W = 3.3586e6 mm³: σ = 102.63e6/W + 600e3/A = 40.88, τ = 300e6/(2·W) = 44.66.
    assert run(bore_ratio=0.6).results["shaft_stress_mpa"] == approx((40.88**2 + 3 * 44.66**2) ** 0.5, abs=0.02)


def test_the_section_is_that_of_the_thinnest_place():
    assert run(shank_diameter_mm=60).results["bolt_section_cm2"] == approx(0.0785 * 6**2)
    assert run(pitch_mm=6).results["bolt_section_cm2"] == approx(0.0785 * 6.4639**2, rel=1e-4)
    assert run(undercut_diameter_mm=71).results["bolt_section_cm2"] == approx(0.0785 * 6.7093**2, rel=1e-4)


def test_a_cone_follows_its_flange():
    results = run(flange_thickness_mm=100, **CONICAL).results
    assert results["taper_joint_diameter_mm"] == approx(82.9)
    assert results["taper_factor"] == approx(1 - 82 * 78.8 / (182 * 83.8))


@pytest.mark.parametrize(("method", "factor"), [("torque-wrench", 2), ("tested-torque", 1.6), ("angle", 1.4)])
def test_the_scatter_lies_evenly_about_the_recommended_preload(method, factor):
    results = run(tightening_method=method).results
    low, high = results["preload_low_kn"], results["preload_high_kn"]
    assert (high / low, (low + high) / 2) == approx((factor, 370.03), abs=0.005)


def test_a_measured_stretch_is_judged():
    assert run(measured_stretch_mm=0.1).results["measured_preload_kn"] == approx(471, abs=0.5)
    assert failed(run(measured_stretch_mm=0.13)) == {"measured_high"}
    assert failed(run(measured_stretch_mm=0.03)) == {"measured_low"}
    # 441 kN lies between M64's limit by its dimensions, 431, and the printed one, 507.
    assert run(**M64, measured_stretch_mm=0.1122).verdict == "incomplete"


def test_a_conical_bolts_stretch_against_numerical_integration():
    # M72: the cone runs 160 mm from Ø72.9 and is seated from 18 mm on. Its surface takes the force off evenly.
    def diameter(x):
        return 72.9 + 0.1 * x

    def share(x):
        return quad(diameter, x, 160)[0] / quad(diameter, 18, 160)[0]

    results = run(**CONICAL).results
    assert share(80) == approx(run(**CONICAL, coefficients="computed").results["taper_factor"])
    cone = quad(lambda x: share(x) / (pi * diameter(x) ** 2 / 4), 18, 160)[0]
    stretch = 1000 * results["preload_kn"] / 210000 * (cone + (18 + 28.8) / (pi * 66.3**2 / 4))
    assert results["bolt_stretch_mm"] == approx(stretch)
    assert stretch == approx(0.058, abs=0.0005)


def test_results_state_the_clauses_requirements():
    notes = " ".join(run().to_dict()["notes"])
    assert all(f", {clause})" in notes for clause in ("2.7", "2.10", "2.11", "2.13"))


def test_a_doubtful_coefficient_leaves_the_standards_preload_where_its_scatter_fits():
    result = run(**M64, bending_moment_knm=0)
    found = result.results
    assert found["preload_kn"] == pytest.approx((found["preload_min_kn"] + found["preload_max_kn"]) / 2)
    assert not any("P_3 is set between" in warning for warning in result.warnings)


def test_a_measured_preload_well_inside_the_limits_passes_despite_a_doubtful_coefficient():
    stretch = run(**M64, bending_moment_knm=0).results["bolt_stretch_mm"]
    assert run(**M64, bending_moment_knm=0, measured_stretch_mm=stretch).verdict == "pass"


@pytest.mark.parametrize("change", [-2, 2])
def test_a_flange_thinner_than_the_tables_is_warned_of(change):
    thickness = lookup(340).values["flange_thickness_mm"] + change
    result = run(shaft_diameter_mm=340, flange_thickness_mm=thickness)
    assert any("thinner than the table's" in warning for warning in result.warnings) == (change < 0)
