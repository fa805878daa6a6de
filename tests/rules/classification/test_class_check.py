"""The classification pre-check."""

import pytest

from flangedb import InputError, calculate
from tests.calculator import assert_can_be_redone
from tests.terminal import flangedb_command

ENGINE = {"power_kw": 4440, "speed_rpm": 173, "shaft_tensile_mpa": 570}
# No row of the standard: four bolts on a 100 mm shaft's flange.
OWN = {
    "torque_knm": 10,
    "shaft_tensile_mpa": 400,
    "shaft_diameter_mm": 105,
    "bolt_count": 4,
    "bolt_circle_mm": 200,
    "shank_diameter_mm": 30,
    "flange_thickness_mm": 28,
    "bolt_tensile_mpa": 500,
    "fillet_radius_mm": 9,
}


def check(**changes):
    return calculate("class-check", **{**ENGINE, **changes})


def checks_of(result):
    return {check.name: check for check in result.checks}


def failed(result):
    return [check.name for check in result.checks if not check.ok]


def test_the_published_rule_diameter_needs_no_joint_and_has_no_verdict():
    result = check()
    assert result.results["rule_diameter_mm"] == pytest.approx(270.02, abs=0.005)
    assert (result.verdict, result.checks) == ("info", [])


@pytest.mark.parametrize(
    "load",
    [
        {"power_hp": 6036.72, "speed_rpm": 173},  # 4440/0.73549875
        {"torque_knm": 245.080},  # 4440/(2π·173/60)
    ],
)
def test_horsepower_and_torque_give_the_same_diameter(load):
    result = calculate("class-check", shaft_tensile_mpa=570, **load)
    assert result.results["rule_diameter_mm"] == pytest.approx(270.023, abs=0.001)
    assert_can_be_redone(result)


@pytest.mark.parametrize(
    ("changes", "ratio"),
    [
        ({"drive": "turbine"}, 0.95),
        ({"drive": "electric"}, 0.95),
        ({"drive": "slip-coupling"}, 0.95),
        ({"shaft_factor": 1.1}, 1.1),
        ({"bore_ratio": 0.4}, 1),
        ({"bore_ratio": 0.5}, (16 / 15) ** (1 / 3)),
        ({"shaft_tensile_mpa": 900}, (730 / 920) ** (1 / 3)),
        ({"shaft_tensile_mpa": 900, "shaft_steel": "alloy"}, (730 / 960) ** (1 / 3)),
    ],
)
def test_what_changes_the_rule_diameter(changes, ratio):
    result = check(**changes)
    assert result.results["rule_diameter_mm"] == pytest.approx(270.023 * ratio, abs=0.001)
    assert_can_be_redone(result)


def test_a_joint_of_ones_own_by_hand():
    # P/n = 2π·10/60 = 1.047198; d = 100·∛1.047198 = 101.549
    # d_b = 0.65·√(1047198·560/(4·200·500)) = 0.65·√1466.077 = 24.888; 0.08·105 = 8.4
    # The flange: with bolts of 400 MPa d_b = 24.888·√(500/400) = 27.826, which is above 0.2·d = 20.310.
    result = calculate("class-check", **OWN)
    limits = {name: check.limit for name, check in checks_of(result).items()}
    assert limits == pytest.approx(
        {
            "shaft_diameter": 101.549,
            "bolt_strength": 400,
            "bolt_diameter": 24.888,
            "flange_thickness": 27.826,
            "shaft_strength": 400,
            "nuts_clear": 55.5,  # 1.85·30
            "fillet_clear": 26.5,  # (200 − 105 − 1.4·30)/2
            "fillet_radius": 8.4,
        },
        abs=0.001,
    )
    assert result.ok
    assert (result.results["not_checked"], result.table_values[0].status) == (None, "reference")


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"shaft_diameter_mm": 101.5}, "shaft_diameter"),
        ({"bolt_tensile_mpa": 399}, "bolt_strength"),
        ({"shank_diameter_mm": 24.8}, "bolt_diameter"),
        ({"flange_thickness_mm": 27.8}, "flange_thickness"),
        ({"fillet_radius_mm": 8.3}, "fillet_radius"),
        ({"fillet_radius_mm": 0}, "fillet_radius"),
    ],
)
def test_each_check_can_fail_alone_and_be_mended(changes, name):
    result = calculate("class-check", **{**OWN, **changes})
    assert failed(result) == [name]
    assert result.mends


def test_only_the_fillet_follows_the_actual_diameter():
    small, large = (calculate("class-check", **{**OWN, "shaft_diameter_mm": d}).results for d in (105, 150))
    assert [name for name in small if small[name] != large[name] and name != "not_checked"] == [
        "required_fillet_radius_mm",
        "largest_fillet_mm",
    ]


@pytest.mark.parametrize(("shaft", "bolt", "counted"), [(400, 900, 680), (700, 1200, 1000), (500, 600, 600)])
def test_the_bolts_strength_counts_up_to_its_caps(shaft, bolt, counted):
    result = check(shaft_tensile_mpa=shaft, bolt_tensile_mpa=bolt, shaft_diameter_mm=300)
    assert result.results["counted_bolt_tensile_mpa"] == pytest.approx(counted)


def test_a_shaft_past_the_cap_leaves_the_bolts_their_torque_but_asks_its_whole_strength_of_them():
    # d³·(R_m + 160) = 10⁶·560·P/n whatever the steel: 0.65·√(5.6e8·4440/173/(8·420·850)) = 46.111
    result = check(shaft_tensile_mpa=900, bolt_tensile_mpa=850, shaft_diameter_mm=280)
    assert result.results["required_bolt_diameter_mm"] == pytest.approx(46.111, abs=0.001)
    assert failed(result) == ["bolt_strength"]


@pytest.mark.parametrize(
    ("changes", "diameter"),
    [
        ({}, 75),
        ({"bolt_type": "conical"}, 80.9),
        ({"bolt_type": "conical", "flange_thickness_mm": 60}, 78.9),  # 20 mm less of a 1:10 taper
        ({"bolt_type": "conical", "flange_thickness_mm": 60, "taper_joint_diameter_mm": 77}, 77),
    ],
)
def test_the_bolt_is_measured_in_the_joints_plane(changes, diameter):
    result = check(shaft_diameter_mm=340, **changes)
    assert checks_of(result)["bolt_diameter"].value == pytest.approx(diameter)
    assert_can_be_redone(result)


def test_what_was_not_given_is_a_condition_of_the_pass():
    result = check(shaft_diameter_mm=280)
    assert set(checks_of(result)) == {
        "shaft_diameter",
        "shaft_strength",
        "bolt_diameter",
        "flange_thickness",
        "fillet_clear",
    }
    assert result.results["not_checked"] == "bolt_strength, fillet_radius"
    assert result.assumed["bolt_tensile_mpa"] == 570
    assert (result.verdict, len(result.warnings)) == ("pass", 1)
    assert {item.field: (item.assumed, item.limit, item.upper_limit) for item in result.provided} == {
        "bolt_tensile_mpa": (570, 570, None),
        "fillet_radius_mm": (None, pytest.approx(22.4), pytest.approx(23.45)),  # (420 − 280 − 0.98·95)/2
    }


@pytest.mark.parametrize(
    ("diameter", "unmade", "words"),
    [
        (320, {"bolt_diameter", "flange_thickness"}, "--thread-diameter-mm"),
        (540, {"bolt_diameter"}, "--bolt-circle-mm"),
        (1060, {"flange_thickness"}, "--flange-thickness-mm"),
        (1200, {"bolt_diameter", "flange_thickness"}, "--bolt-count"),
    ],
)
def test_nothing_is_judged_on_an_estimate(diameter, unmade, words):
    result = check(shaft_diameter_mm=diameter, bolt_tensile_mpa=600)
    assert set(result.results["not_checked"].split(", ")) == {*unmade, "fillet_radius"}
    assert not unmade & set(checks_of(result))
    assert result.verdict == "incomplete"
    assert any(words[2:].replace("-", "_") in item.needs for item in result.not_checked)
    assert "estimate" not in {used.status for used in result.table_values}


def test_a_mend_never_offers_a_size_that_passes_for_lack_of_data():
    result = calculate("class-check", torque_knm=400, shaft_tensile_mpa=570, shaft_diameter_mm=300)  # d = 317.9
    assert [mend.changes for mend in result.mends] == [{"shaft_diameter_mm": 340}]


@pytest.mark.parametrize("changes", [{}, {"shaft_diameter_mm": 280}, {"shaft_diameter_mm": 200}])
def test_every_result_says_that_it_is_no_approval(changes):
    first = check(**changes).to_dict(working=False)["warnings"][0]
    assert "never an approval" in first


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"power_kw": None}, "no load"),
        ({"speed_rpm": None}, "speed_rpm: required"),
        ({"power_hp": 6000}, "power_hp = 6000"),
        ({"torque_knm": 245}, "more than once"),
        ({"shaft_tensile_mpa": 57}, "at least 250"),
        ({"shaft_diameter_mm": 280, "bolt_count": 40}, "overlap"),
        ({"shaft_diameter_mm": 280, "bolt_circle_mm": 300}, "cut into"),
    ],
)
def test_impossible_input_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        check(**changes)


def test_the_command_exits_1_for_a_thin_shaft():
    flags = ["--power-kw", 4440, "--speed-rpm", 173, "--shaft-tensile-mpa", 570, "--shaft-diameter-mm", 270]
    run = flangedb_command("calc", "class-check", *flags, "--lang", "ru")
    assert run.code == 1
    assert "270 < 271 мм" in run.out
