"""What a pass of the four bolt calculations rests on, and what keeps a case from one."""

import pytest
from pytest import approx

from flangedb import calculate
from flangedb.rules.registry import get_calculation
from tests.calculator import assert_can_be_redone

TENSION = ("bolt-tension", {"force_n": 20000, "thread": "M20"})
CLEARANCE = ("bolt-shear", {"force_n": 1500, "thread": "M24"})
BEARING = {"fit": "fitted", "bearing_length_mm": 12, "allowable_bearing_mpa": 200}
FITTED = ("bolt-shear", {"force_n": 20000, "thread": "M16", "shank_diameter_mm": 17, **BEARING})
GROUP = ("bolt-group", {"bolt_count": 6, "bolt_circle_mm": 200, "moment_nm": 6000, "thread": "M16", **BEARING})
COVER = ("bolt-preloaded", {"pressure_mpa": 1, "sealed_diameter_mm": 300, "bolt_count": 12, "thread": "M20"})
BRACKET = (
    "bolt-preloaded",
    {"cross_force_n": 3000, "cross_arm_mm": 200, "row_distance_mm": 150, "friction": 0.15, "thread": "M20"},
)
SOUND = [TENSION, CLEARANCE, FITTED, GROUP, COVER, BRACKET]


def run(case, /, **changes):
    result = calculate(case[0], **{**case[1], **changes})
    assert_can_be_redone(result)
    return result


def limits(result):
    return {each["field"]: each["limit"] for each in result.to_dict()["provided"]}


@pytest.mark.parametrize("name", ["bolt-tension", "bolt-shear", "bolt-group", "bolt-preloaded"])
def test_the_example_passes(name):
    assert calculate(name, **get_calculation(name).example).verdict == "pass"


@pytest.mark.parametrize("case", SOUND)
def test_a_pass_turns_at_the_yield_strength_that_it_states(case):
    result = run(case)
    least = limits(result)["bolt_yield_mpa"]
    assert result.verdict == run(case, bolt_yield_mpa=1.001 * least).verdict == "pass"
    assert run(case, bolt_yield_mpa=0.999 * least).verdict != "pass"
    assert "bolt_yield_mpa" not in limits(run(case, strength_class="8.8"))


@pytest.mark.parametrize(("count", "least"), [(12, 300 + 1.4 * 20), (60, 1.85 * 20 / 0.052336)])
def test_a_cover_turns_at_the_bolt_circle_that_it_states(count, least):
    assert limits(run(COVER, bolt_count=count))["bolt_circle_mm"] == approx(least, rel=1e-5)
    assert run(COVER, bolt_count=count, bolt_circle_mm=1.001 * least).verdict == "pass"
    assert run(COVER, bolt_count=count, bolt_circle_mm=0.999 * least).verdict == "fail"


@pytest.mark.parametrize(
    ("case", "changes", "check"),
    [
        (FITTED, {"bearing_length_mm": 3}, "bearing"),
        (FITTED, {"shank_diameter_mm": 23}, "nut_seat"),  # the nut of M16 is 24 across
        (CLEARANCE, {"slip_safety": 0.9}, "no_slip"),
        (GROUP, {"bolt_count": 30}, "nuts_clear"),  # 21 mm apart
        (BRACKET, {"row_distance_mm": 25, "cross_arm_mm": 10}, "nuts_clear"),
        (COVER, {"bolt_circle_mm": 322}, "seal_clear"),
    ],
)
def test_a_joint_that_would_give_way_or_not_go_together_fails(case, changes, check):
    assert [each.name for each in run(case, **changes).checks if not each.ok] == [check]


@pytest.mark.parametrize(
    ("case", "changes", "needs"),
    [
        (FITTED, {"bearing_length_mm": None}, ["bearing_length_mm"]),
        (GROUP, {"allowable_bearing_mpa": None}, ["allowable_bearing_mpa"]),
        (FITTED, {"allowable_bearing_mpa": 1500}, ["allowable_bearing_mpa"]),
        (FITTED, {"shear_allowance_ratio": 0.9}, ["shear_allowance_ratio"]),
        (TENSION, {"static_safety": 1.2}, ["static_safety"]),
        (CLEARANCE, {"friction": 0.9}, ["friction"]),
        (CLEARANCE, {"slip_safety": 1}, ["slip_safety"]),
        (CLEARANCE, {"shank_diameter_mm": 8}, ["fit"]),
        (BRACKET, {"friction": None}, ["friction"]),
        (BRACKET, {"friction": 0.9}, ["friction"]),
        (BRACKET, {"slip_safety": 0.2}, ["slip_safety"]),
        (COVER, {"preload_factor": 1}, ["preload_factor"]),
        (COVER, {"case": "force", "external_force_n": 100}, ["case"]),
        (COVER, {"bolt_count": 1, "bolt_circle_mm": 400, "pressure_mpa": 0.01}, ["bolt_count"]),
    ],
)
def test_what_is_unknown_or_doubtful_is_incomplete_and_named(case, changes, needs):
    shown = run(case, **changes).to_dict()
    assert (shown["verdict"], shown["ok"]) == ("incomplete", True)
    assert [each["needs"] for each in shown["not_checked"]] == [needs]


@pytest.mark.parametrize(
    ("case", "changes"),
    [
        (BRACKET, {"friction": None, "with_stop": True}),
        (BRACKET, {"preload_n": 15000}),
        (TENSION, {"static_safety": 1.5, "tightening": "controlled", "twist_factor": 1}),
        (FITTED, {"thread": None}),
        (COVER, {"bolt_count": 1, "pressure_mpa": 0.01}),
        (("bolt-group", {"bolts_mm": [[0, 0]], "force_x_n": 1000}), {}),
        (("bolt-preloaded", {"external_force_n": 5000}), {}),
    ],
)
def test_a_sound_joint_passes(case, changes):
    assert run(case, **changes).verdict == "pass"


def test_no_load_is_no_pass():
    assert run(GROUP, moment_nm=0).verdict == run(COVER, pressure_mpa=0).verdict == "info"
