"""Choosing a size from engine data."""

import json
import math
import random
import re

import pytest

from flangedb import InputError, calculate, identify, lookup
from flangedb.catalog.tables import open_catalog
from flangedb.joints.selection import EXAMPLE, SelectInput, select
from tests.terminal import flangedb_command

ENGINE = {"power_kw": 4440, "speed_rpm": 173, "shaft_tensile_mpa": 570}
FLAGS = ["--power-kw", 4440, "--speed-rpm", 173, "--shaft-tensile-mpa", 570]


def diameter_of(selection):
    return selection.size.values["shaft_diameter_mm"] if selection.size else None


def warned(selection, words):
    return any(words in warning for warning in selection.warnings)


def by_hand(row, case):
    """True, False, or None where the row lacks data. It shares only the table with the program."""
    power_per_speed = case["torque_knm"] * 2 * math.pi / 60
    m, shaft, conical = case["bore_ratio"], min(case["shaft_tensile_mpa"], 760), case["bolt_type"] == "conical"
    rule = 100 * (power_per_speed * 560 / (shaft + 160) / (1 - m**4 if m > 0.4 else 1)) ** (1 / 3)
    size, z, circle, thickness = (
        row[name] for name in ("shaft_diameter_mm", "bolt_count", "bolt_circle_mm", "flange_thickness_mm")
    )
    if size < rule:
        return False
    if row["thread_diameter_mm"] is None:
        return None
    bolt = row["taper_joint_diameter_mm" if conical else "shank_diameter_mm"]
    verdicts = [thickness and thickness >= 0.2 * rule]
    plain = circle and 0.65 * math.sqrt(rule**3 * (shaft + 160) / (z * circle * case["shaft_tensile_mpa"]))
    verdicts.append(thickness and plain and thickness >= plain)
    strength = min(case["bolt_tensile_mpa"], 1.7 * shaft, 1000)
    verdicts.append(circle and bolt and bolt >= 0.65 * math.sqrt(rule**3 * (shaft + 160) / (z * circle * strength)))

    a_p = row["force_factor"] or 1 / z
    a_m = row["moment_factor_per_m"] or (circle and 4000 / (z * circle))
    if a_m:
        axial = a_p * case["thrust_kn"] + a_m * (3 * (size / 100) ** 3 * (1 - m**4) + case["bending_moment_knm"])
        across = a_p * case["shear_force_kn"] + a_m * case["torque_knm"] / 2
        radicand = (case["bolt_yield_mpa"] * row["bolt_section_cm2"]) ** 2 - 3 * across**2
        lower = axial / (row["taper_factor"] if conical else 1)
        verdicts.append(radicand >= 0 and 0.75 * (math.sqrt(radicand) - axial) >= 2 * lower)
    return False if False in verdicts else None if None in verdicts else True


def expected(row, case, series):
    """`by_hand`, and where that finds no fault, the verdict of `preload`: it also judges the flange and the shaft."""
    verdict = by_hand(row, case)
    if verdict is False:
        return False
    loads = {name: value for name, value in case.items() if not name.endswith("tensile_mpa")}
    try:
        result = calculate("preload", series=series, shaft_diameter_mm=row["shaft_diameter_mm"], **loads)
    except InputError:
        return None
    return {"pass": verdict, "incomplete": None, "fail": False}[result.verdict]


def random_case(chance):
    torque, shaft = 10 ** chance.uniform(-0.7, 4.3), chance.choice([400, 400, 570, 760, 900])
    bolt = shaft * chance.choice([1, 1, 1.2, 2])
    return {
        "torque_knm": torque,
        "shaft_tensile_mpa": shaft,
        "bolt_tensile_mpa": bolt,
        "bolt_yield_mpa": chance.choice([100, bolt * 0.5, bolt * 0.6, bolt * 0.8]),
        "thrust_kn": torque ** (2 / 3) * chance.uniform(0, 40),
        "bending_moment_knm": torque * chance.uniform(0, 0.3),
        "shear_force_kn": torque ** (2 / 3) * chance.choice([0, 2, 60]),
        "bore_ratio": chance.choice([0, 0.3, 0.6, 0.8]),
        "bolt_type": chance.choice(["cylindrical", "conical"]),
    }


@pytest.mark.parametrize("series", ["shaft", "half-coupling"])
def test_the_size_and_every_rejection_agree_with_a_brute_force(series):
    diameters = sorted(r["shaft_diameter_mm"] for r in open_catalog().rows("joint_sizes") if r["series"] == series)
    rows = {diameter: lookup(diameter, series).values for diameter in diameters}
    chance, chosen, governing = random.Random(19354), set(), set()
    for _ in range(300):
        case = random_case(chance)
        verdicts = {diameter: expected(row, case, series) for diameter, row in rows.items()}
        smallest = next((diameter for diameter in diameters if verdicts[diameter]), None)
        selection = select(series=series, **case)
        assert diameter_of(selection) == smallest, case
        assert [(item.shaft_diameter_mm, item.judged) for item in selection.rejected] == [
            (diameter, verdicts[diameter] is False) for diameter in diameters if diameter < (smallest or math.inf)
        ], case
        document = json.loads(json.dumps(selection.to_dict("ru", working=False), allow_nan=False))
        assert all(re.search("[а-я]", text) for text in [document["conclusion"], *document["warnings"]])
        assert all(result["verdict"] == "pass" for result in document["calculations"])
        chosen.add(smallest)
        governing.update(name for item in document["rejected"] for name in item["failed"])
    assert None in chosen
    assert len(chosen) > 20
    assert governing >= {"shaft_diameter", "bolt_shear", "preload_window"}


def test_three_numbers_are_enough():
    selection = select(**ENGINE)
    assert (selection.ok, diameter_of(selection)) == (True, 280)  # the published 270.02 just rules out 270
    assert selection.rule_diameter_mm == pytest.approx(270.02, abs=0.005)
    assert selection.torque_knm == pytest.approx(245.080, abs=0.001)  # 4440/(2π·173/60)
    assert (selection.verdict, selection.not_checked, selection.bolt_designation) == ("pass", [], None)
    assert selection.verdict("ru") == selection.verdict.ru == selection.conclusion.ru
    assert next(iter(selection.to_dict().items())) == ("verdict", "pass")
    assert selection.rejected[-1].reason.en.endswith("(D = 270 < d = 270.02 mm)")
    assert selection.given == ENGINE


def test_a_designation_is_given_only_for_a_category_of_the_users():
    assert "280 MPa yield and 570 MPa tensile" in select(**ENGINE).bolt_text.en
    designation = select(**ENGINE, strength_category=28).bolt_designation
    assert designation == "Болт М64—150—28Ц ГОСТ 19354—74"  # b2 = 75
    assert identify(designation).kind == "shaftline-bolt"


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ({}, "bolt_yield_mpa"),
        ({"bolt_tensile_mpa": 800}, "bolt_yield_mpa"),
        ({"bolt_yield_mpa": 540}, "bolt_tensile_mpa"),
    ],
)
def test_an_assumed_strength_is_a_condition_at_which_the_size_turns(given, field):
    case = {**ENGINE, "thrust_kn": 400, **given}
    limit = next(item.limit for item in select(**case).provided if item.field == field)
    assert [diameter_of(select(**case, **{field: limit * ratio})) == 280 for ratio in (1.001, 0.999)] == [True, False]


def test_the_shafts_role_sets_the_size():
    selection = select(power_kw=9480, speed_rpm=127, shaft_tensile_mpa=760, shaft_role="stern-tube")
    assert diameter_of(selection) == 440  # 115·∛(9480/127·560/760) = 437.3
    assert "too small" in select(**ENGINE, shaft_role="propeller", shaft_factor=1).conclusion.en


def test_with_no_size_that_can_be_judged_it_is_incomplete():
    selection = select(torque_knm=15000, shaft_tensile_mpa=600)
    assert (selection.verdict, selection.ok) == ("incomplete", False)
    assert "1060, 1100" in selection.not_checked[0].reason.en
    assert select(torque_knm=50000, shaft_tensile_mpa=600).verdict == "fail"


def test_the_calculations_are_those_that_calc_gives():
    selection = select(**EXAMPLE, bolt_type="conical", bolt_tensile_mpa=700, direction="astern", nut_friction=0.1)
    assert [result.calculation for result in selection.calculations] == ["class-check", "preload"]
    for result in selection.calculations:
        assert calculate(result.calculation, **result.inputs).results == result.results
        shared = result.inputs.keys() & selection.inputs.keys()
        assert {name: result.inputs[name] for name in shared} == {name: selection.inputs[name] for name in shared}


def test_the_reported_inputs_reproduce_the_selection():
    first = select(**ENGINE)
    again = select(**json.loads(json.dumps(first.inputs)))
    assert again.assumed == {}
    assert again.bolt_designation == first.bolt_designation
    assert again.calculations[1].results == first.calculations[1].results
    assert set(first.inputs) <= set(SelectInput.model_fields)


def test_loads_left_at_zero_lead_the_warnings():
    assert re.search("thrust.*bending.*shear", select(**ENGINE).warnings[0])
    assert "thrust" not in " ".join(select(**ENGINE, thrust_kn=0).warnings)
    assert not warned(select(**ENGINE, thrust_kn=1, bending_moment_knm=1, shear_force_kn=0), "taken as 0")


@pytest.mark.parametrize(
    ("given", "tensile", "strength"),
    [
        ({"shaft_tensile_mpa": 400}, 400, 280),  # each calculation's own default
        ({"shaft_tensile_mpa": 800}, 800, 280),
        ({"bolt_tensile_mpa": 1000}, 1000, 600),
        ({"bolt_yield_mpa": 275}, 570, 275),
        ({"bolt_yield_mpa": 900}, 1000, 900),  # class 10.9: no steel of 570 MPa yields at 900
        ({"strength_category": 32}, 570, 320),
        ({"strength_category": 45, "bolt_yield_mpa": 440}, 570, 440),
    ],
)
def test_both_calculations_have_one_steel(given, tensile, strength):
    selection = select(**{**ENGINE, **given})
    rules, preload = selection.calculations
    assert (rules.inputs["bolt_tensile_mpa"], preload.inputs["bolt_yield_mpa"]) == (tensile, strength)
    assert "strength is assumed" in selection.warnings[1]
    assert warned(selection, f"for bolts of {strength} MPa") == ("bolt_yield_mpa" not in given)


def test_an_assumed_strength_is_not_checked_against_itself():
    assert "bolt_strength" not in [check.name for check in select(**ENGINE).calculations[0].checks]


def test_a_smaller_size_that_cannot_be_judged_is_named():
    selection = select(torque_knm=400, shaft_tensile_mpa=570)  # d = 317.9; the bolt of 320 is lost
    last = selection.rejected[-1]
    assert (diameter_of(selection), last.shaft_diameter_mm, last.judged) == (340, 320, False)
    assert "cannot be judged" in last.reason.en
    assert warned(selection, "320 mm. A smaller size may pass")
    assert "can be judged" in selection.verdict.en


def test_a_size_that_holds_only_by_an_unsafe_coefficient_is_not_chosen():
    # 280: P_o = 0.125·1300 + 1.19·65.856 = 240.9, P_k = 145.8, so P_max must reach 481.7.
    # Printed f_n = 3.01 gives 0.75·(991.7 − 240.9) = 563; computed 2.668 gives 0.75·(871.3 − 240.9) = 473.
    selection = select(**ENGINE, thrust_kn=1300, bolt_yield_mpa=340)
    assert diameter_of(selection) > 280
    assert [item.judged for item in selection.rejected if item.shaft_diameter_mm == 280] == [False]
    assert warned(selection, "a check stays open: 280")
    assert [result.verdict for result in selection.calculations] == ["pass", "pass"]


def test_estimates_are_named_and_no_warning_asks_for_a_flag_that_select_lacks():
    selection = select(**ENGINE)
    assert warned(selection, "estimate of R_T; the checks do not")
    flags = set(re.findall(r"--([a-z-]+)", " ".join(selection.warnings)))
    assert {flag.replace("-", "_") for flag in flags} <= set(SelectInput.model_fields)


def test_a_size_set_by_its_bolts_says_so():
    assert warned(select(**ENGINE, thrust_kn=2000), "The bolts govern, not the shaft: 280 mm")
    assert not warned(select(**ENGINE), "govern")


def test_a_shaft_under_the_first_size_is_pointed_out():
    selection = select(torque_knm=1, shaft_tensile_mpa=500)
    assert (diameter_of(selection), selection.rejected) == (90, [])
    assert warned(selection, "no shafts under 90 mm")


@pytest.mark.parametrize(
    ("flags", "governs"),
    [
        (["--torque-knm", 50000], "above the series' last size, 1100 mm"),
        (["--torque-knm", 15000], "data are lost"),
        (["--torque-knm", 8000, "--thrust-kn", 90000], "preload limits are too close"),
        (["--torque-knm", 100, "--bolt-tensile-mpa", 500], "R_b = 500 < R_m = 600"),
    ],
)
def test_when_nothing_fits_it_says_what_governs(flags, governs):
    run = flangedb_command("select", "--shaft-tensile-mpa", 600, *flags, "--json")
    document = run.json
    assert (run.code, document["ok"], document["size"], document["calculations"]) == (1, False, None, [])
    assert governs in document["conclusion"]
    assert "calc geometry" in document["conclusion"]
    assert any("never an approval" in warning for warning in document["warnings"])
    assert flangedb_command("select", "--shaft-tensile-mpa", 600, *flags, "--lang", "ru").code == 1


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--torque-knm", 245], ["power_kw = 4440", "torque_knm = 245"]),
        (["--power-hp", 6000], ["more than once"]),
        (["--speed-rpm", 0], ["speed_rpm", "above 0"]),
        (["--bolt-yield-mpa", 640, "--bolt-tensile-mpa", 600], ["bolt_yield_mpa = 640", "600"]),
        (["--strength-category", 64, "--bolt-tensile-mpa", 600], ["strength_category = 64"]),
        (["--bolt-yield-mpa", 400, "--strength-category", 28], ["at least 40"]),
        (["--shaft-yield-mpa", 600], ["below shaft_tensile_mpa = 570"]),
        (["--bolt-yield-mpa", 28], ["at least 100"]),
        (["--trust-kn", 5], ["--thrust-kn"]),
        (["--db", "no-such.db"], ["no-such.db"]),
    ],
)
def test_bad_input_gets_one_message(flags, words):
    flangedb_command("select", *FLAGS, *flags).assert_refused(*words)


def test_extreme_numbers_give_an_answer_or_a_message():
    for name, field in SelectInput.model_fields.items():
        for value in (0, 1e-300, 0.999999, 1e11) if "float" in str(field.annotation) else ():
            try:
                json.dumps(select(**{**ENGINE, name: value}).to_dict(), allow_nan=False)
            except InputError as error:
                assert re.search("[а-я]", error.text.ru)


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_the_example_runs_from_a_file_and_flags_override_it(lang, tmp_path):
    example = tmp_path / "engine.toml"
    example.write_text(flangedb_command("select", "--example", "--lang", lang).out, encoding="utf-8")
    run = flangedb_command("select", "--input", example, "--bolt-type", "conical", "--json", "--lang", lang)
    assert run.code == 0
    assert run.json == select(**EXAMPLE, bolt_type="conical").to_dict(lang)


def test_the_text_opens_with_the_verdict_and_shows_both_calculations():
    shown = flangedb_command("select", *FLAGS).out
    parts = ["PASS", "shaft 280", "provided that", "M64", "--thrust-kn", "270 and smaller", "calc class-check"]
    places = [shown.index(part) for part in [*parts, "calc preload"]]
    assert places == sorted(places)
