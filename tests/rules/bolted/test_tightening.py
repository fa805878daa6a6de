"""Torque and preload."""

import random
from math import cos, pi, radians

import pytest
from pytest import approx

from flangedb import InputError, calculate
from tests.calculator import assert_can_be_redone

M24 = {"thread": "M24", "preload_n": 8000, "thread_friction": 0.1}


def tighten(**inputs):
    result = calculate("tightening", **inputs)
    assert_can_be_redone(result)
    return result


def test_the_worked_case():
    result = tighten(**M24)
    assert result.results["thread_torque_nm"] == approx(14.08, abs=0.005)
    assert result.results["self_locking"] is True
    assert (result.assumed["across_flats_mm"], result.assumed["hole_diameter_mm"]) == (36, 26.4)


def test_the_nut_face_and_the_stresses():
    # Nut: 8000·0.12·(36 + 26)/4 = 14880 N·mm. Core of 20.7524: A = 338.241, W_p = 1754.83.
    # tan(ψ + ρ′) = (0.0433047 + 0.1154701)/(1 − 0.0050004) = 0.159573, so T_t = 4000·22.05144·0.159573 = 14075.2.
    results = tighten(**M24, nut_friction=0.12, across_flats_mm=36, hole_diameter_mm=26).results
    assert results["tightening_torque_nm"] == approx(14.0752 + 14.88, rel=1e-5)
    assert results["tensile_stress_mpa"] == approx(23.6518, rel=1e-5)
    assert results["torsion_stress_mpa"] == approx(8.0208, rel=2e-5)
    assert results["equivalent_stress_mpa"] == approx(27.430, rel=2e-5)


@pytest.mark.parametrize(
    ("thread", "profile", "mean", "lead", "flank"),
    [("Tr40x14(P7)", None, 36.5, 14, 15), ("S40x8", None, 34, 8, 3), ("32x8(P4)", "square", 30, 8, 0)],
)
def test_the_torque_equals_the_power_screw_formula(thread, profile, mean, lead, flank):
    # The same equilibrium in its other textbook form, with no angles of lead or friction.
    friction = 0.08 / cos(radians(flank))
    expected = 6400 * mean / 2000 * (lead + pi * friction * mean) / (pi * mean - friction * lead)
    results = tighten(thread=thread, profile=profile, preload_n=6400, thread_friction=0.08).results
    assert results["thread_torque_nm"] == approx(expected, rel=1e-12)


def test_without_friction_the_work_of_a_turn_is_preload_times_lead():
    results = tighten(thread="M24x2", preload_n=8000, thread_friction=0, nut_friction=0).results
    assert 2 * pi * results["tightening_torque_nm"] == approx(8000 * 0.002)


def test_torque_and_preload_are_inverses():
    chance = random.Random(1)
    for _ in range(40):
        joint = {
            "thread": chance.choice(["M6", "M24x2", "M90x4", "Tr40x14(P7)", "S50x8"]),
            "thread_friction": chance.uniform(0, 0.4),
            "nut_friction": chance.uniform(0, 0.4),
        }
        preload = 10 ** chance.uniform(2, 6)
        torque = tighten(**joint, preload_n=preload).results["tightening_torque_nm"]
        assert tighten(**joint, torque_nm=torque).results["preload_n"] == approx(preload, rel=1e-12)


def test_self_locking_ends_where_friction_meets_the_lead():
    # f = cos 15°·14/(π·36.5) = 0.11793
    screw = {"thread": "Tr40x14(P7)", "preload_n": 1000}
    assert tighten(**screw, thread_friction=0.1180).ok
    runs_back = tighten(**screw, thread_friction=0.1179)
    assert (runs_back.ok, runs_back.results["self_locking"]) == (False, False)
    assert {"thread": "Tr40x7"} in [mend.changes for mend in runs_back.mends]
    assert tighten(**screw, thread_friction=0.1179, must_self_lock=False).ok


def test_a_screws_core_is_its_root_diameter_where_given():
    assert "give root_diameter_mm" in tighten(thread="Tr40x7", preload_n=1e4).warnings[0]
    results = tighten(thread="Tr40x7", preload_n=1e4, root_diameter_mm=32).results
    assert results["tensile_stress_mpa"] == approx(1e4 / 804.248)


@pytest.mark.parametrize("setting", [{"preload_n": 30000}, {"torque_nm": 130}])
def test_the_smallest_thread_is_picked(setting):
    # Either gives M22 about 30 kN and 130 MPa. On M20, 30 kN makes √(127.7² + 3·59.2²) = 164 MPa, over 160.
    setting = {**setting, "tightening": "uncontrolled"}
    sized = tighten(**setting)
    assert (sized.ok, sized.results["thread"]) == (True, "M22x2.5")
    smaller = tighten(**setting, thread="M20")
    assert not smaller.ok
    assert {"thread": sized.results["thread"]} in [mend.changes for mend in smaller.mends]
    assert calculate("tightening", **sized.inputs).results == sized.results


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"preload_n": None, "thread": None}, "preload_n"),
        ({"nut_factor": 0.01}, "nut_factor"),
        ({"nut_factor": 0.06}, "nut_factor"),
        ({"preload_n": None, "torque_nm": 30, "tightening_method": "tensioner"}, "torque_nm"),
        ({"torque_nm": 30}, "torque_nm"),
        ({"hole_diameter_mm": 23}, "hole_diameter_mm"),
        ({"across_flats_mm": 26}, "across_flats_mm"),
        ({"thread": None, "profile": "square"}, "thread"),
        ({"thread": "Tr40x7", "root_diameter_mm": 34}, "root_diameter_mm"),
        ({"thread": "Tr10x200(P2)", "thread_friction": 0.5}, "thread_friction"),
    ],
)
def test_what_cannot_be_tightened_is_refused(changes, field):
    with pytest.raises(InputError, match=field) as raised:
        calculate("tightening", **{**M24, **changes})
    assert raised.value.field == field
