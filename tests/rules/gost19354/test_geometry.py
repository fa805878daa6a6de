import cmath
import sqlite3
from contextlib import closing

import pytest
from pytest import approx
from scipy.optimize import brentq

from flangedb import calculate
from flangedb.catalog.database import BUNDLED_DATABASE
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


def test_spacing_rim_and_outer_diameter_of_the_example_by_hand():
    result = calculate("geometry", **CALCULATION.example)
    by_hand = {
        "control_ratio": 9.934,  # 300/30.20
        "bolt_spacing_ratio": 4.461,  # neighbours on a circle of 690.6 are 134.73 apart, over 30.20
        "flange_ratio": 2.5033,  # one bolt's diameter beyond each axis: (690.6 + 60.4)/300
        "required_bolt_count": 14.06,  # the same shear at the same radius: 16·(30.20/32)²·690.6/700
        "standard_spacing_ratio": 4.548,  # 15 bolts on 700 are 145.54 apart, over 32
        "standard_edge_ratio": 1.5625,  # the fillet starts at radius 150 + 150, which is 50 from the axes, over 32
        "least_flange_diameter_mm": 764,  # 700 + 32 + 32
    }
    assert {name: result.results[name] for name in by_hand} == approx(by_hand, rel=5e-4)
    checks = {check.name: (check.value, check.limit) for check in result.checks}
    assert checks["spacing"][0] == approx(4.461, rel=5e-4)
    assert checks["standard_spacing"][0] == approx(4.548, rel=5e-4)
    assert checks["standard_edge"][0] == approx(1.5625)
    with closing(sqlite3.connect(BUNDLED_DATABASE)) as tables:
        query = "SELECT min(flange_diameter_mm) FROM joint_sizes WHERE flange_diameter_mm >= 764"
        assert checks["standard_rim"] == (tables.execute(query).fetchone()[0], 764)


@pytest.mark.parametrize(("count", "shaft_mm"), [(4, 120), (7, 200), (12, 340), (18, 560)])
def test_spacing_and_rim_are_those_of_the_holes_drawn_out(count, shaft_mm):
    found = calculate(
        "geometry", shaft_diameter_mm=shaft_mm, bolt_count=count, edge_ratio=1.3, fillet_ratio=0.1
    ).results
    for prefix, bolts, spacing, flange in (
        ("", count, "bolt_spacing_ratio", "flange_diameter_mm"),
        ("standard_", found["standard_bolt_count"], "standard_spacing_ratio", "least_flange_diameter_mm"),
    ):
        bolt, radius = found[f"{prefix}bolt_diameter_mm"], found[f"{prefix}bolt_circle_mm"] / 2
        assert found[spacing] * bolt == approx(abs(cmath.rect(radius, cmath.tau / bolts) - radius))
        assert found[flange] / 2 - radius == approx(bolt)
        assert radius - 0.6 * shaft_mm == approx(bolt * (found["standard_edge_ratio"] if prefix else 1.3))


def test_a_hub_and_an_undercut_move_the_start_of_the_fillet():
    # A fillet of 0.2 cut back by 30° spans half its radius on each side of a hub of 1.1.
    shape = {"hub_ratio": 1.1, "fillet_ratio": 0.2, "undercut_deg": 30}
    assert calculate("geometry", shaft_diameter_mm=300, bolt_count=10, **shape).results["fillet_start_ratio"] == approx(
        1.3
    )


@pytest.mark.parametrize("shaft_mm", range(200, 420, 20))
def test_a_warning_comes_where_rounding_brings_the_bolts_nearer_the_fillet(shaft_mm):
    result = calculate("geometry", shaft_diameter_mm=shaft_mm, bolt_count=10, edge_ratio=1.5, fillet_ratio=0.1)
    bolt, circle = result.results["standard_bolt_diameter_mm"], result.results["standard_bolt_circle_mm"]
    nearer = circle / 2 - 0.6 * shaft_mm < 1.5 * bolt
    assert any("nearer the fillet" in warning for warning in result.warnings) == nearer
