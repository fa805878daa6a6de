"""Given factors and strengths that contradict their source or each other give no pass, by one rule for all joints."""

import pytest

from flangedb import calculate
from flangedb.rules.registry import get_calculation


def run(name, **changes):
    return calculate(name, **{**get_calculation(name).example, **changes})


def left_open(result, field):
    return [item for item in result.not_checked if field in item.needs]


@pytest.mark.parametrize("name", ["bolt-shear", "taper-joint", "clamping-rings", "clamp"])
def test_one_friction_is_too_high_for_every_joint(name):
    assert not left_open(run(name, friction=0.3), "friction")
    assert left_open(run(name, friction=0.31), "friction")


@pytest.mark.parametrize(
    "name", ["bolt-tension", "bolt-shear", "bolt-preloaded", "taper-joint", "clamp", "tightening", "coupling"]
)
def test_a_low_safety_is_doubted_once_and_from_the_same_value(name):
    # Uncontrolled tightening asks for 2.5, and 2.5 / 1.25 = 2.
    assert not left_open(run(name, tightening="uncontrolled", static_safety=2), "static_safety")
    assert len(left_open(run(name, tightening="uncontrolled", static_safety=1.9), "static_safety")) == 1


def test_a_safety_alone_is_held_to_the_range_of_a_measured_torque():
    assert calculate("tightening", thread="M16", preload_n=30000, static_safety=1.5).verdict == "pass"
    assert calculate("tightening", thread="M16", preload_n=30000, static_safety=1.1).verdict == "incomplete"


def test_a_yield_strength_that_the_given_class_cannot_have_is_no_pass():
    bolt = {"thread": "M16", "torque_nm": 290, "bolt_yield_mpa": 940}
    assert calculate("tightening", **bolt, strength_class="10.9").verdict == "pass"
    assert calculate("tightening", **bolt, strength_class="4.6").verdict == "incomplete"


def test_the_allowable_crushing_is_held_to_the_bolts_steel():
    nut = {"thread": "M20", "axial_force_n": 10000, "strength_class": "4.6", "allowable_nut_shear_mpa": 60}
    assert calculate("thread", **nut, allowable_crushing_mpa=190).verdict == "pass"
    assert calculate("thread", **nut, allowable_crushing_mpa=400).verdict == "incomplete"


def test_a_high_load_factor_alone_does_not_keep_a_cover_closed():
    # 5,890 N on each bolt: at χ = 0.3 the joint opens under a preload of 4,123 N.
    assert run("bolt-preloaded", load_factor=0.9, preload_n=2500).verdict == "incomplete"
    assert run("bolt-preloaded", load_factor=0.9, preload_n=4200).verdict == "pass"


def test_a_bolt_saved_only_by_a_tiny_load_factor_is_no_pass():
    # M12 has 80.2 mm² at its root, and [σ] = 640/2 = 320 MPa allows 25.7 kN.
    # With χ = 0 the bolt takes 1.3·19 = 24.7 kN; with the usual 0.2 it takes 2 kN more.
    case = {"case": "force", "external_force_n": 10000, "bolt_count": 1, "preload_n": 19000, "thread": "M12"}
    case |= {"tightening": "controlled", "static_safety": 2, "preload_factor": 1.5}
    result = calculate("bolt-preloaded", **case, load_factor=0)
    assert (result.verdict, result.not_checked[0].needs) == ("incomplete", ("load_factor",))
