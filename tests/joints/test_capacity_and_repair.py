"""A limit that is fed back into `joint` passes, and a value just beyond it does not."""

import random
import re
from math import pi, sqrt

import pytest

import flangedb
from flangedb.catalog.sizes import series_indexes
from flangedb.catalog.tables import open_catalog

HOLES = {"cylindrical": "shank_diameter_mm", "conical": "taper_joint_diameter_mm"}
SHAFT_340 = {"shaft_diameter_mm": 340, "shaft_tensile_mpa": 570, "thrust_kn": 400}


def seeded_inputs(seed):
    """Any size or one between sizes, loaded from lightly to beyond what it carries."""
    chance = random.Random(seed)
    series = chance.choice(["shaft", "shaft", "half-coupling"])
    diameter = chance.choice(open_catalog().derived(series_indexes)[series].diameters) - chance.choice([0, 0, 0, 3])
    torque = chance.uniform(1e-6, 14e-6) * diameter**3
    inputs = {
        "series": series,
        "bolt_type": ("cylindrical", "conical")[seed % 2],
        "shaft_diameter_mm": diameter,
        "shaft_tensile_mpa": chance.choice([450, 570, 700]),
        "torque_knm": torque,
        "speed_rpm": chance.uniform(80, 900),
    }
    optional = {
        "thrust_kn": chance.uniform(0, 4e-3) * diameter**2,
        "vibratory_torque_knm": chance.uniform(0, 0.8) * torque,
        "mounting_stress_mpa": chance.uniform(0, 30),
        "bolt_yield_mpa": chance.choice([320, 400, 600]),
        "shaft_yield_mpa": chance.choice([220, 350]),
        "tightening_method": chance.choice(["tensioner", "stretch"]),
        "bore_ratio": chance.uniform(0, 0.6),
        "coefficients": "computed",
        "shaft_role": "propeller",
    }
    return inputs | {name: value for name, value in optional.items() if chance.random() < 0.45}


def verdict(inputs, **changes):
    try:
        return flangedb.joint(**inputs | changes).verdict
    except flangedb.InputError:
        return "refused"


def names_in_the_way(inputs, **changes):
    joint = flangedb.joint(**inputs | changes)
    failed = {check.name for result in joint.calculations for check in result.checks if not check.ok}
    return failed or {item.name for item in joint.not_checked}


@pytest.mark.parametrize("seed", range(80))
def test_the_verdict_turns_at_the_capacity(seed):
    inputs = seeded_inputs(seed)
    joint = flangedb.joint(**inputs)
    torque, power = joint.capacity.torque_knm, joint.capacity.power_kw
    if torque is None:
        assert {verdict(inputs, torque_knm=share * inputs["torque_knm"]) for share in (0.01, 0.3, 1)}.isdisjoint(
            {"pass"}
        )
        return
    assert (joint.verdict == "pass") == (inputs["torque_knm"] <= torque)
    assert {verdict(inputs, torque_knm=share * torque) for share in (0.3, 0.9, 1)} == {"pass"}
    assert verdict(inputs, torque_knm=None, power_kw=power) == "pass"
    assert joint.capacity.governed_by in names_in_the_way(inputs, torque_knm=1.0002 * torque)
    assert verdict(inputs, torque_knm=None, power_kw=1.0002 * power) != "pass"


@pytest.mark.parametrize("seed", range(80))
def test_the_verdict_turns_at_the_limits_of_repair(seed):
    inputs = seeded_inputs(seed)
    joint = flangedb.joint(**inputs)
    repair, hole = joint.repair, HOLES[inputs["bolt_type"]]
    if joint.verdict != "pass":
        assert (repair.max_shank_diameter_mm, repair.min_flange_thickness_mm) == (None, None)
        assert "found from a joint that passes" in repair.notes[0].en
        return
    limits = {hole: repair.max_shank_diameter_mm, "flange_thickness_mm": repair.min_flange_thickness_mm}
    for (name, limit), beyond in zip(limits.items(), (0.001, -0.001), strict=True):
        now = joint.dimensions[name].value
        assert (limit - now) * beyond >= 0
        on_the_way = [limit, now + 0.02 * (limit - now), now + 0.6 * (limit - now)]
        assert {verdict(inputs, **{name: value}) for value in on_the_way} == {"pass"}
        assert verdict(inputs, **{name: limit + beyond}) != "pass"
    assert (verdict(inputs, **limits) == "pass") == repair.limits_hold_together
    if repair.oversize_bolt:
        assert verdict(inputs, **repair.oversize_bolt) == "pass"


def test_the_seeded_joints_cover_each_case():
    joints = [flangedb.joint(**seeded_inputs(seed)) for seed in range(80)]
    assert {j.whole.bolt_type for j in joints if j.repair.oversize_bolt} == set(HOLES)
    assert sum(j.verdict == "pass" for j in joints) >= 25
    assert sum(j.verdict == "fail" and j.capacity.torque_knm is not None for j in joints) >= 5
    assert len({j.capacity.governed_by for j in joints}) >= 3


def test_a_capacity_that_the_rule_diameter_governs_by_hand():
    # 340 = 100·∛(560·P / (n·(570 + 160))), and M = 30·P / (π·n).
    power_over_speed = 3.4**3 * 730 / 560
    capacity = flangedb.joint(**SHAFT_340, speed_rpm=120, bolt_yield_mpa=400).capacity
    assert capacity.torque_knm == pytest.approx(30 * power_over_speed / pi, rel=1e-5)
    assert capacity.power_kw == pytest.approx(120 * power_over_speed, rel=1e-5)
    assert capacity.governed_by == "shaft_diameter"
    assert "489 kN·m, which is 6140 kW" in capacity.text.en  # 489.26 and 6148, rounded down


def test_a_capacity_that_the_preload_governs_by_hand():
    # Appendix 1 with A_p = 0.1, A_m = 0.77 and f_n = 3.42, solved for P_max = 2·P_min.
    axial = 0.1 * 400 + 0.77 * (0.1 * 30 * 3.4**3 + 160)
    tangential = sqrt(((280 * 3.42) ** 2 - (2 * axial / 0.75 + axial) ** 2) / 3)
    joint = flangedb.joint(**SHAFT_340, bending_moment_knm=160, vibratory_torque_knm=50, bolt_yield_mpa=280)
    assert joint.capacity.torque_knm == pytest.approx(tangential / (0.5 * 0.77) - 50, rel=1e-4)
    assert joint.capacity.governed_by == "preload_window"


@pytest.mark.parametrize("role", ["intermediate", "propeller"])
def test_the_capacity_is_the_same_with_no_load_a_light_one_and_one_that_fails(role):
    joints = [flangedb.joint(**SHAFT_340, shaft_role=role, torque_knm=torque) for torque in (None, 1, 5000)]
    assert [joint.verdict for joint in joints] == ["incomplete", "pass", "fail"]
    assert len({joint.capacity.torque_knm for joint in joints}) == 1


@pytest.mark.parametrize(
    ("inputs", "governing"),
    [(SHAFT_340 | {"fillet_radius_mm": 5}, "fillet_radius"), (SHAFT_340 | {"bolt_tensile_mpa": 500}, "bolt_strength")],
)
def test_no_capacity_is_stated_where_no_torque_passes(inputs, governing):
    capacity = flangedb.joint(**inputs, torque_knm=300, speed_rpm=100).to_dict()["capacity"]
    assert (capacity["torque_knm"], capacity["power_kw"], capacity["governed_by"]) == (None, None, governing)
    assert capacity["text"].startswith("No capacity is stated")


def test_a_reamed_cone_keeps_its_taper_even_where_all_its_diameters_were_given():
    cone = {"taper_large_diameter_mm": 90, "taper_joint_diameter_mm": 80.9, "taper_small_diameter_mm": 72.9}
    inputs = SHAFT_340 | cone | {"bolt_type": "conical", "torque_knm": 200, "bolt_yield_mpa": 400}
    bolt = flangedb.joint(**inputs).repair.oversize_bolt
    cuts = [bolt[name] - diameter for name, diameter in cone.items()]
    assert cuts == pytest.approx([cuts[0]] * 3)
    assert cuts[0] > 1
    assert verdict(inputs, **bolt) == "pass"


def test_a_flange_may_not_be_skimmed_if_the_first_cut_ends_the_pass():
    inputs = {"shaft_diameter_mm": 900, "shaft_tensile_mpa": 570, "torque_knm": 100, "bolt_type": "conical"}
    repair = flangedb.joint(**inputs).repair
    assert (verdict(inputs), verdict(inputs, flange_thickness_mm=179.9)) == ("pass", "fail")
    assert repair.min_flange_thickness_mm == 180
    assert any("may not be skimmed" in note.en for note in repair.notes)


def test_a_weak_nut_that_fails_under_a_light_load_does_not_hide_the_capacity():
    # Item 5 lowers the preload as the torque grows, so here only a band of torques passes.
    inputs = SHAFT_340 | {"bolt_yield_mpa": 280, "vibratory_torque_knm": 500, "nut_tensile_mpa": 450}
    inputs |= {"nut_bearing_diameter_mm": 80}
    torque = flangedb.joint(**inputs, torque_knm=1).capacity.torque_knm
    assert [verdict(inputs, torque_knm=at) for at in (1, torque, 1.001 * torque)] == ["fail", "pass", "fail"]


def test_limits_in_words_are_rounded_to_the_safe_side():
    repair = flangedb.joint(**SHAFT_340, torque_knm=333).repair
    largest, thinnest = map(float, re.findall(r"from [\d.]+ to ([\d.]+) mm", " ".join(n.en for n in repair.notes)))
    assert 0 <= repair.max_shank_diameter_mm - largest < 0.1
    assert 0 <= thinnest - repair.min_flange_thickness_mm < 0.1
