import pytest
from pytest import approx
from scipy.optimize import brentq

from flangedb import calculate
from flangedb.rules.gost19354.appendix_2.geometry import CALCULATION
from tests.calculator import assert_can_be_redone


def test_the_standards_example():
    results = calculate("geometry", **CALCULATION.example).results
    assert results["bolt_diameter_mm"] == approx(30.20, abs=0.005)
    assert (results["bolt_circle_mm"], results["flange_diameter_mm"]) == approx((690.6, 751.0), abs=0.05)
    standard = [results[f"standard_{name}"] for name in ("bolt_diameter_mm", "bolt_circle_mm", "bolt_count")]
    assert standard == [32, 700, 15]
    assert results["standard_flange_diameter_mm"] >= 700 + 2 * 32


@pytest.mark.parametrize(("count", "trigonometric"), [(4, False), (8, False), (9, False), (10, True), (20, True)])
def test_both_branches_solve_formulas_8_and_9(count, trigonometric):
    # With the defaults φ1 = 1, φ2 = 1.16, φ3 = 1.15, and so z_y = 9.95.
    result = calculate("geometry", shaft_diameter_mm=300, bolt_count=count)
    root = brentq(lambda ratio: ratio**2 - 2 * count * (1.16 + 2 / ratio) / 1.15, 1, 100)
    assert result.results["bolt_diameter_mm"] == approx(300 / root)
    assert (result.results["auxiliary_angle_deg"] is not None) == trigonometric
    assert_can_be_redone(result)


def test_crowded_bolts_fail_and_fewer_mend_it():
    result = calculate("geometry", shaft_diameter_mm=300, bolt_count=40)
    assert [check.ok for check in result.checks if check.name == "spacing"] == [False]
    assert result.mends[0].changes["bolt_count"] < 40


def test_beyond_the_tables_there_are_no_standard_sizes():
    result = calculate("geometry", shaft_diameter_mm=2500, bolt_count=12)
    assert result.results["standard_bolt_circle_mm"] is None
    assert any("larger than any" in warning for warning in result.warnings)
    assert result.verdict == "pass"


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({}, "pass"),
        ({"edge_ratio": 0.1, "shaft_diameter_mm": 2500}, "fail"),
        ({"fillet_ratio": 0.008}, "fail"),
        ({"spacing_ratio": 1.01, "bolt_count": 40}, "fail"),
        ({"stress_ratio": 0.115}, "incomplete"),
        ({"design_ratio": 0.5}, "incomplete"),
    ],
)
def test_a_ratio_far_on_the_unsafe_side_is_no_pass(changes, verdict):
    assert calculate("geometry", **{"shaft_diameter_mm": 300, "bolt_count": 10} | changes).verdict == verdict
