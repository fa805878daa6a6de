"""A thread's dimensions, and the strength of its turns."""

from math import sqrt

import pytest
from pytest import approx

from flangedb import InputError, calculate
from flangedb.catalog.tables import open_catalog
from tests.calculator import assert_can_be_redone


def thread(name, **inputs):
    result = calculate("thread", thread=name, **inputs)
    assert_can_be_redone(result)
    return result


def test_m24_has_the_tabulated_dimensions():
    result = thread("M24")
    assert result.results["pitch_diameter_mm"] == approx(22.051, abs=5e-4)
    assert result.results["minor_diameter_mm"] == approx(20.752, abs=5e-4)
    assert result.results["stress_area_mm2"] == approx(352.5, abs=0.05)
    assert result.results["lead_angle_deg"] == approx(2.4796, abs=1e-4)  # arctan(3/69.2766)
    assert (result.checks, result.assumed) == ([], {})


def test_every_metric_thread_follows_from_the_fundamental_triangle():
    for row in open_catalog().rows("metric_threads"):
        results = calculate("thread", thread=row["thread"]).results
        d, height = row["diameter_mm"], sqrt(3) / 2 * row["pitch_mm"]
        assert results["thread"] == row["thread"]
        assert results["pitch_diameter_mm"] == approx(d - 3 / 4 * height, abs=1e-5)
        assert results["minor_diameter_mm"] == approx(d - 5 / 4 * height, abs=1e-5)
        assert results["root_diameter_mm"] == approx(d - 17 / 12 * height, abs=1e-5)
        assert results["stress_area_mm2"] == approx(row["stress_area_mm2"], abs=0.006)


@pytest.mark.parametrize("typed", ["М12х1,25", "M12×1.25-6g", "m12 x 1,25 LH", "12x1.25"])
def test_any_spelling_names_the_same_thread(typed):
    assert thread(typed).results == thread("M12x1.25").results


def test_a_bare_thread_is_coarse_and_says_when_the_standards_bolt_is_not():
    (warning,) = thread("M24").warnings
    assert "pitch 3 mm" in warning and "M24x2" in warning
    assert thread("M24x3").warnings == thread("M24x2").warnings == thread("M8").warnings == []


def test_a_two_start_trapezoidal_thread():
    # h = 0.5·7; tan ψ = 14/(π·36.5) = 0.122091
    results = thread("Tr40x14(P7)").results
    assert (results["pitch_diameter_mm"], results["minor_diameter_mm"], results["lead_mm"]) == (36.5, 33, 14)
    assert results["lead_angle_deg"] == approx(6.9609, abs=1e-4)
    assert results["stress_area_mm2"] is None


@pytest.mark.parametrize(("typed", "profile", "depth"), [("S40x8", None, 6), ("40x8", "square", 4)])
def test_a_depth_that_no_source_gives_is_shown_as_an_assumption(typed, profile, depth):
    assumed = thread(typed, profile=profile)
    assert assumed.assumed == {"working_depth_mm": depth}
    assert "assumption" in assumed.warnings[0]
    given = thread(typed, profile=profile, working_depth_mm=3)
    assert (given.results["pitch_diameter_mm"], given.results["minor_diameter_mm"], given.warnings) == (37, 34, [])


@pytest.mark.parametrize(
    ("typed", "inputs", "crushing", "bolt", "nut"),
    [
        # 50 kN on 48 mm of thread. Areas: π·d2·h·z, π·d1·k·48 and π·d·k·48.
        ("M24", {}, 5e4 / 1799.86, 5e4 / 2722.57, 5e4 / 3148.63),  # 22.0514, 1.6238, 16; 20.7524; k = 0.87
        ("Tr40x8", {}, 5e4 / 2714.34, 5e4 / 3136.57, 5e4 / 3920.71),  # 36, 4, 6; 32; k = 0.65
        ("Tr40x16(P8)", {}, 5e4 / 2714.34, 5e4 / 3136.57, 5e4 / 3920.71),  # turns count by pitch, not by lead
        ("S40x8", {"working_depth_mm": 6}, 5e4 / 3845.31, 5e4 / 3166.73, 5e4 / 4523.89),  # 34, 6, 6; 28; k = 0.75
        ("40x8", {"profile": "square"}, 5e4 / 2714.34, 5e4 / 2412.74, 5e4 / 3015.93),  # 36, 4, 6; 32; k = 0.5
    ],
)
def test_stresses_in_the_turns(typed, inputs, crushing, bolt, nut):
    results = thread(typed, axial_force_n=50000, nut_height_mm=48, **inputs).results
    found = [results[name] for name in ("crushing_stress_mpa", "bolt_thread_shear_mpa", "nut_thread_shear_mpa")]
    assert found == approx([crushing, bolt, nut], rel=1e-5)


def test_a_check_with_no_allowable_stress_leaves_the_result_incomplete():
    assert thread("M24x3").verdict == "info"
    result = thread("M24x3", axial_force_n=50000)
    assert (result.checks[0].name, result.checks[0].limit) == ("bolt_thread_shear", approx(0.2 * 640))
    assert (result.verdict, result.assumed["nut_height_mm"]) == ("incomplete", 19.2)
    assert [item.needs for item in result.not_checked] == [("allowable_nut_shear_mpa",), ("allowable_crushing_mpa",)]


LOADED = {"axial_force_n": 50000, "allowable_crushing_mpa": 150, "allowable_nut_shear_mpa": 80}


def test_a_pass_turns_at_the_limit_of_each_assumption():
    result = thread("M24x3", **LOADED)
    assert result.verdict == "pass"
    limits = {item.field: item.limit for item in result.provided}
    assert limits == approx({"bolt_yield_mpa": 45.91 / 0.2, "nut_height_mm": 19.2 * 39.70 / 80}, rel=1e-3)
    for name, limit in limits.items():
        assert [thread("M24x3", **LOADED, **{name: limit * k}).verdict for k in (0.999, 1.001)] == ["fail", "pass"]


def test_the_uneven_load_raises_every_stress_in_the_turns():
    # 29000/(π·16.376·1.3532·5.76·0.7)
    even = thread("M18", axial_force_n=29000, nut_height_mm=14.4).results
    uneven = thread("M18", axial_force_n=29000, nut_height_mm=14.4, uneven_load_factor=0.7).results
    assert uneven["crushing_stress_mpa"] == approx(103.3, abs=0.05)
    for name in ("bolt_thread_shear_mpa", "nut_thread_shear_mpa"):
        assert uneven[name] == approx(even[name] / 0.7)


def test_a_tall_nut_passes_neither_a_broken_core_nor_its_idle_turns():
    # 200 kN on a core of 338.2 mm² is 591 MPa, over 640/1.5.
    result = thread("M24x3", **{**LOADED, "axial_force_n": 2e5}, nut_height_mm=48)
    assert [check.name for check in result.checks if not check.ok] == ["core_strength"]
    assert thread("M24x3", **LOADED, nut_height_mm=200).verdict == "incomplete"
    assert thread("M24x3", **LOADED, shear_allowance_ratio=1).verdict == "incomplete"


@pytest.mark.parametrize(
    ("weak", "check"),
    [
        ({"allowable_crushing_mpa": 60}, "thread_crushing"),  # 69.45 MPa
        ({"allowable_nut_shear_mpa": 35}, "nut_thread_shear"),  # 39.70 MPa
        ({"bolt_yield_mpa": 225}, "bolt_thread_shear"),  # 45.91 MPa against 45
    ],
)
def test_each_check_can_fail_and_be_mended(weak, check):
    result = thread("M24", axial_force_n=50000, **weak)
    assert [found.name for found in result.checks if not found.ok] == [check]
    assert {"nut_height_mm", "thread"} <= {name for mend in result.mends for name in mend.changes}
    for mend in result.mends:
        assert calculate("thread", **{"thread": "M24", "axial_force_n": 50000, **weak, **mend.changes}).ok


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"thread": "M25"}, "thread"),
        ({"thread": "M24x60"}, "thread"),
        ({"thread": "M24x0.05"}, "thread"),
        ({"thread": "bolt"}, "thread"),
        ({"thread": "Tr40"}, "thread"),
        ({"thread": "Tr10x12"}, "thread"),
        ({"thread": "M24x3", "profile": "square"}, "profile"),
        ({"thread": "Tr40x7", "profile": "metric"}, "profile"),
        ({"thread": "Tr40x7", "working_depth_mm": 14}, "working_depth_mm"),
        ({"thread": "40x7", "profile": "square", "working_depth_mm": 20}, "working_depth_mm"),
        ({"thread": "M24", "axial_force_n": 1, "nut_height_mm": 2}, "nut_height_mm"),
    ],
)
def test_a_thread_that_cannot_exist_is_refused(inputs, field):
    with pytest.raises(InputError, match=f"^{field}: "):
        calculate("thread", **inputs)
