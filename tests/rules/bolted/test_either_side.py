"""Conditions that open a verdict or give a warning, each tried on both of its sides."""

import pytest
from pytest import approx

from flangedb import calculate


@pytest.mark.parametrize(
    ("preload", "force", "chi", "doubted"),
    [
        (4000, 10000, 0.7, ["joint_closed"]),  # the joint loses 3000 N as given, and 7000 N if it is rigid
        (8000, 10000, 0.7, []),
        (2000, 10000, 0.7, []),  # opens either way
        (18000, 15000, 0.05, ["static_strength"]),  # 80.2 mm² carry 25670 N; 23400 + 750 is less, 23400 + 3000 more
        (16000, 15000, 0.05, []),
    ],
)
def test_a_load_factor_is_doubted_only_where_it_alone_saves_the_joint(preload, force, chi, doubted):
    bolt = {"thread": "M12", "bolt_yield_mpa": 640, "static_safety": 2}
    result = calculate("bolt-preloaded", external_force_n=force, preload_n=preload, load_factor=chi, **bolt)
    assert [item.name for item in result.not_checked if "load_factor" in item.needs] == doubted


@pytest.mark.parametrize(("shank", "suits"), [(20, False), (21, True), (24, True), (25, False)])
def test_a_shank_with_clearance_lies_between_the_threads_diameters(shank, suits):
    result = calculate("bolt-shear", force_n=1000, thread="M24", shank_diameter_mm=shank)  # d1 = 20.752
    assert any("fit" in item.needs for item in result.not_checked) != suits


@pytest.mark.parametrize(("undercut", "area"), [(18, 254.47), (22, 338.24)])
def test_the_thinner_of_undercut_and_thread_carries_the_preload(undercut, area):
    given = {"thread": "M24", "preload_n": 8000, "tightening": "uncontrolled", "undercut_diameter_mm": undercut}
    assert calculate("tightening", **given).results["tensile_stress_mpa"] == approx(8000 / area, rel=1e-4)


@pytest.mark.parametrize(("distance", "tight"), [(48, True), (52, False)])
def test_a_wrench_needs_two_and_a_half_diameters(distance, tight):
    result = calculate("bolt-group", bolts_mm=[[0, 0], [distance, 0]], force_y_n=500, thread="M20")
    assert any("wrench" in warning for warning in result.warnings) == tight


@pytest.mark.parametrize(("factor", "closer"), [(1.5, True), (1.7, False)])
def test_a_scatter_closer_than_a_wrench_gives_is_warned_of(factor, closer):
    result = calculate("tightening", thread="M24", preload_n=8000, tightening_factor=factor)  # a wrench: from 1.6
    assert any("wrench" in warning for warning in result.warnings) == closer
