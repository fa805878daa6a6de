"""The length that a bolt bears on, flanges printed thinner than the rule asks, and the room around a cone."""

import pytest

import flangedb

STEEL = {"shaft_tensile_mpa": 570}
SHAFT_340 = {"shaft_diameter_mm": 340, "torque_knm": 300}
# The rule diameter is 100·∛(P/n · 560/730) = 810 mm, so the rule asks for 162 mm where the table has 155.
FOR_820 = {"power_kw": 69278, "speed_rpm": 100, **STEEL}


def failed(*results):
    return {check.name for result in results for check in result.checks if not check.ok}


def preload(**inputs):
    return flangedb.calculate("preload", **SHAFT_340 | inputs)


def test_a_shank_bears_only_where_it_enters_the_second_flange():
    # P_k = 0.5 · 0.77 · 300 = 115.5 kN, on 75 mm by 130 − 80
    assert preload().results["bearing_stress_mpa"] == pytest.approx(30.8)
    assert failed(preload(shank_length_mm=85)) == {"bearing"}  # 308 MPa
    assert failed(preload(shank_length_mm=80)) == {"seated"}


@pytest.mark.parametrize("short", [{"shank_length_mm": 85}, {"bolt_type": "conical", "taper_length_mm": 96}])
def test_a_joint_does_not_pass_on_a_fitted_part_of_5_mm(short):
    assert failed(*flangedb.joint(**SHAFT_340, **STEEL, **short).calculations) == {"bearing"}


def test_an_unknown_shank_is_a_condition_under_a_heavy_load():
    (condition,) = (
        item for item in preload(flange_thickness_mm=90, torque_knm=800).provided if item.field == "shank_length_mm"
    )
    assert condition.limit == pytest.approx(90 + 308e3 / (75 * 280), rel=0.01)


def test_design_thickens_a_flange_that_the_rule_finds_thin():
    joint = flangedb.joint(**FOR_820)
    assert (joint.verdict, joint.whole.values["shaft_diameter_mm"]) == ("pass", 820)
    assert joint.dimensions["flange_thickness_mm"][:2] == (180, "designed")  # 2·162 → 360 in Ra 20
    assert joint.dimensions["cylindrical_length_mm"][:2] == (465 + 50, "designed")
    assert joint.repair.min_flange_thickness_mm == pytest.approx(162, abs=0.01)
    assert joint.repair.oversize_bolt["shank_length_mm"] == 280 + 50


def test_a_size_is_checked_as_printed_and_told_what_would_pass():
    joint = flangedb.joint(**FOR_820, shaft_diameter_mm=820)
    assert (joint.verdict, joint.dimensions["flange_thickness_mm"][:2]) == ("fail", (155, "standard"))
    assert any("flange_thickness_mm = 180" in warning for warning in joint.warnings)
    assert flangedb.joint(**FOR_820, shaft_diameter_mm=820, flange_thickness_mm=180).verdict == "pass"


@pytest.mark.parametrize(
    ("inputs", "verdict"),
    [
        ({"shaft_diameter_mm": 1060}, "pass"),  # its cone is lost
        ({"shaft_diameter_mm": 1060, "taper_joint_diameter_mm": 230}, "fail"),
        ({"shaft_diameter_mm": 380, "flange_thickness_mm": 85}, "pass"),  # skimmed, so the cone is slimmer
    ],
)
def test_a_cone_no_wider_than_the_standards_has_room(inputs, verdict):
    assert flangedb.joint(torque_knm=300, bolt_type="conical", **STEEL, **inputs).verdict == verdict


def test_skimming_stops_at_twice_the_recess():
    light = {"series": "half-coupling", "shaft_diameter_mm": 35, "torque_knm": 0.2, **STEEL}
    assert flangedb.joint(**light).repair.min_flange_thickness_mm == 8
    assert [flangedb.joint(**light, flange_thickness_mm=b2).verdict for b2 in (8, 7.9)] == ["pass", "fail"]
