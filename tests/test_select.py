"""Choosing a size from engine data."""

import json
import math
import random
import re

import pytest
from terminal import flangedb_command

from flangedb import InputError, calculate, identify, lookup
from flangedb.catalog.tables import open_catalog
from flangedb.rules.selection import EXAMPLE, SelectInput, select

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


def random_case(chance):
    torque, shaft = 10 ** chance.uniform(-0.7, 4.3), chance.choice([200, 400, 570, 760, 900])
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
    for _ in range(600):
        case = random_case(chance)
        verdicts = {diameter: by_hand(row, case) for diameter, row in rows.items()}
        smallest = next((diameter for diameter in diameters if verdicts[diameter]), None)
        selection = select(series=series, **case)
        assert diameter_of(selection) == smallest, case
        assert [(item.shaft_diameter_mm, item.judged) for item in selection.rejected] == [
            (diameter, verdicts[diameter] is False) for diameter in diameters if diameter < (smallest or math.inf)
        ], case
        document = json.loads(json.dumps(selection.to_dict("ru", working=False), allow_nan=False))
        assert all(re.search("[а-я]", text) for text in [document["conclusion"], *document["warnings"]])
        assert all(result["ok"] for result in document["calculations"])
        chosen.add(smallest)
        governing.update(name for item in document["rejected"] for name in item["failed"])
    assert None in chosen
    assert len(chosen) > 25
    assert governing >= {"shaft_diameter", "bolt_diameter", "bolt_shear", "preload_window"}


def test_three_numbers_are_enough():
    selection = select(**ENGINE)
    assert (selection.ok, diameter_of(selection)) == (True, 280)  # the published 270.02 just rules out 270
    assert selection.rule_diameter_mm == pytest.approx(270.02, abs=0.005)
    assert selection.torque_knm == pytest.approx(245.080, abs=0.001)  # 4440/(2π·173/60)
    assert selection.bolt_designation == "Болт М64—150—34Ц ГОСТ 19354—74"  # b2 = 75; 0.6·570 = 342
    assert identify(selection.bolt_designation).kind == "shaftline-bolt"
    assert selection.rejected[-1].reason.en.endswith("(D = 270 < d = 270.02 mm)")
    assert selection.given == ENGINE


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
    ("given", "tensile", "strength", "category"),
    [
        ({"shaft_tensile_mpa": 400}, 400, 240, 24),  # class 4.6
        ({"shaft_tensile_mpa": 800}, 800, 480, 48),
        ({"bolt_tensile_mpa": 1000}, 1000, 600, 60),
        ({"bolt_yield_mpa": 275}, 570, 275, 28),
        ({"bolt_yield_mpa": 900}, 1000, 900, 90),  # class 10.9: no steel of 570 MPa yields at 900
        ({"strength_category": 32}, 570, 320, 32),
        ({"strength_category": 45, "bolt_yield_mpa": 440}, 570, 440, 45),
    ],
)
def test_both_calculations_and_the_designation_have_one_steel(given, tensile, strength, category):
    selection = select(**{**ENGINE, **given})
    rules, preload = selection.calculations
    assert (rules.inputs["bolt_tensile_mpa"], preload.inputs["bolt_yield_mpa"]) == (tensile, strength)
    assert f"—{category}Ц" in selection.bolt_designation
    assert "strength is assumed" in selection.warnings[1]
    assert warned(selection, "GOST 8479") == ("strength_category" not in given)


def test_an_assumed_strength_is_not_checked_against_itself():
    assert "bolt_strength" not in [check.name for check in select(**ENGINE).calculations[0].checks]


def test_a_smaller_size_that_cannot_be_judged_is_named():
    selection = select(torque_knm=400, shaft_tensile_mpa=570)  # d = 317.9; the bolt of 320 is lost
    last = selection.rejected[-1]
    assert (diameter_of(selection), last.shaft_diameter_mm, last.judged) == (340, 320, False)
    assert "cannot be judged" in last.reason.en
    assert warned(selection, "320 mm. A smaller size may pass")
    assert "can be judged" in selection.verdict.en


def test_a_pass_owed_to_an_unsafe_coefficient_says_so():
    # 280: P_o = 0.125·1300 + 1.19·65.856 = 240.9, P_k = 145.8, so P_max must reach 481.7.
    # Printed f_n = 3.01 gives 0.75·(991.7 − 240.9) = 563; computed 2.668 gives 0.75·(871.3 − 240.9) = 473.
    selection = select(**ENGINE, thrust_kn=1300)
    assert diameter_of(selection) == 280
    assert warned(selection, "passes only by a printed coefficient")
    assert diameter_of(select(**ENGINE, thrust_kn=1300, coefficients="computed")) > 280
    assert warned(select(**ENGINE), "also passes")
    assert not warned(select(**ENGINE, coefficients="computed"), "unsafe")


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


def test_the_text_puts_the_defaults_before_the_results_and_shows_both_calculations():
    shown = flangedb_command("select", *FLAGS).out
    parts = ["shaft 280", "--thrust-kn", "340 MPa yield", "Results", "М64—150", "270 and smaller", "calc class-check"]
    places = [shown.index(part) for part in [*parts, "calc preload"]]
    assert places == sorted(places)
