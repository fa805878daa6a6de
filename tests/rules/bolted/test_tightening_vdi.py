"""Tightening by VDI 2230: its table A1 and example B2, and the choice of method."""

from math import pi

import pytest
from pytest import approx

from flangedb import InputError, calculate
from flangedb.catalog.tables import open_catalog
from tests.calculator import assert_can_be_redone

# Preloads in kN and torques in N·m, for a friction of 0.10, 0.12 and 0.14.
TABLE_A1 = [
    ("M10", "8.8", (30.3, 29.6, 28.8), (43, 48, 54)),
    ("M10", "10.9", (44.5, 43.4, 42.2), (63, 71, 79)),
    ("M12", "8.8", (44.1, 43.0, 41.9), (73, 84, 93)),
    ("M12", "10.9", (64.8, 63.2, 61.5), (108, 123, 137)),
    ("M16", "8.8", (82.9, 80.9, 78.8), (180, 206, 230)),
    ("M16", "10.9", (121.7, 118.8, 115.7), (264, 302, 338)),
    ("M24", "8.8", (192.0, 188.0, 183.0), (625, 714, 798)),
    ("M24", "10.9", (274.0, 267.0, 260.0), (890, 1017, 1136)),
    ("M36", "8.8", (448.0, 438.0, 427.0), (2164, 2482, 2778)),
    ("M36", "10.9", (638.0, 623.0, 608.0), (3082, 3535, 3957)),
]
M12 = {"thread": "M12", "torque_nm": 79}


def tighten(**inputs):
    result = calculate("tightening", **inputs)
    assert_can_be_redone(result)
    return result


@pytest.mark.parametrize(("thread", "grade", "preloads", "torques"), TABLE_A1)
def test_the_recommendation_is_table_a1_and_its_torques_pass(thread, grade, preloads, torques):
    for friction, preload, torque in zip((0.10, 0.12, 0.14), preloads, torques, strict=True):
        bolt = {"thread": thread, "strength_class": grade, "thread_friction": friction, "nut_friction": friction}
        results = tighten(**bolt).results
        assert results["preload_n"] == approx(1000 * preload, rel=0.005)
        assert results["tightening_torque_nm"] == approx(torque, rel=0.03)  # the table's heads are a little smaller
        assert [tighten(**bolt, torque_nm=torque * k).verdict for k in (0.99, 1.04)] == ["pass", "fail"]


def test_a_thread_alone_is_recommended_for_the_tables_middle_friction():
    result = tighten(thread="M12", strength_class="8.8")
    assert (result.verdict, result.assumed["thread_friction"], result.assumed["nut_friction"]) == ("info", 0.12, 0.12)
    assert result.results["tightening_torque_nm"] == approx(84, rel=0.02)
    assert tighten(**result.inputs).results == result.results


def test_example_b2():
    bolt = {"thread": "M16", "strength_class": "10.9", "across_flats_mm": 22.5, "hole_diameter_mm": 17.7}
    result = tighten(**bolt, tightening_factor=1.6, limiting_pressure_mpa=850)
    results = result.results
    assert result.ok
    assert results["preload_n"] == approx(118_800, rel=0.002)
    assert results["tightening_torque_nm"] == approx(302, rel=0.006)
    assert results["nut_pressure_mpa"] == approx(784, rel=0.003)
    assert results["preload_low_n"] == approx(70_620 + 3630, rel=0.002)  # F_KRmin before embedding
    assert not tighten(**bolt, limiting_pressure_mpa=760).ok
    assert [(item.field, round(item.limit, -1)) for item in tighten(**bolt).provided] == [
        ("limiting_pressure_mpa", 780)
    ]


def test_a_given_torque_is_a_torque_wrench_unless_the_lecture_is_asked_for():
    result = tighten(**M12)
    assert (result.verdict, result.results["strength_method"]) == ("pass", "vdi-2230")
    (condition,) = result.provided
    assert (condition.field, condition.assumed) == ("bolt_yield_mpa", 640)
    assert [tighten(**M12, bolt_yield_mpa=condition.limit * k).verdict for k in (0.999, 1.001)] == ["fail", "pass"]
    for asked in ({"tightening": "uncontrolled"}, {"static_safety": 4}):
        lecture = tighten(**M12, **asked)
        assert lecture.results["strength_method"] == "lecture"
        assert max(check.utilisation for check in lecture.checks) == approx(3.36, abs=0.01)


@pytest.mark.parametrize("screw", [{"thread": "M24", "tightening": "uncontrolled"}, {"thread": "Tr40x7"}])
def test_the_lecture_recommends_the_preload_that_reaches_its_allowable_stress(screw):
    assert tighten(**screw).results["equivalent_stress_mpa"] == approx(640 / 4)


def test_a_nut_factor_gives_the_torque_and_the_preload():
    assert tighten(thread="M56", preload_n=810e3, nut_factor=0.16).results["tightening_torque_nm"] == approx(7257.6)
    assert tighten(thread="M56", torque_nm=7257.6, nut_factor=0.16).results["preload_n"] == approx(810e3)


def test_a_tensioner_adds_no_torsion_and_an_undercut_takes_the_threads_place():
    pulled = {"thread": "M24", "strength_class": "8.8", "tightening_method": "tensioner"}
    results = tighten(**pulled).results
    assert (results["preload_n"], results["tightening_torque_nm"]) == (approx(0.9 * 660 * 352.5, rel=1e-4), None)
    assert tighten(**pulled, undercut_diameter_mm=18).results["preload_n"] == approx(0.9 * 660 * pi * 81)


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        ({"thread_friction": 1}, "incomplete"),
        ({"nut_friction": 0.9}, "incomplete"),
        ({"nut_factor": 0.9}, "incomplete"),
        ({"across_flats_mm": 180}, "incomplete"),
        ({"tightening_factor": 1}, "incomplete"),
        ({"tightening_factor": 1.3, "tightening_method": "torque-wrench"}, "incomplete"),
        ({"tightening_factor": 1.3, "tightening_method": "angle"}, "pass"),
        ({"static_safety": 1}, "incomplete"),
        ({"hole_diameter_mm": 17}, "fail"),
        ({"undercut_diameter_mm": 6}, "fail"),
        ({"undercut_diameter_mm": 5, "static_safety": 1.5}, "fail"),
    ],
)
def test_a_figure_that_no_real_bolt_has_is_no_pass(change, verdict):
    assert tighten(**M12, **change).verdict == verdict


def test_the_torque_that_preload_recommends_passes_for_the_same_bolt_and_steel():
    compared = 0
    for size in open_catalog().rows("joint_sizes"):
        diameter = size["shaft_diameter_mm"]
        joint = {"shaft_diameter_mm": diameter, "series": size["series"], "torque_knm": 300 * (diameter / 340) ** 3}
        try:
            preload = calculate("preload", **joint, bolt_yield_mpa=280)
        except InputError:
            continue
        if preload.ok and (torque := preload.results["tightening_torque_nm"]):
            used = {name: cell.value for name, cell in preload.working.table_values.items()}
            thread = f"M{used['thread_diameter_mm']:g}x{used['pitch_mm']:g}"
            assert tighten(thread=thread, torque_nm=torque, bolt_yield_mpa=280).verdict == "pass", joint
            compared += 1
    assert compared > 40
