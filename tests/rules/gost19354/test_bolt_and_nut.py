"""A bolt with its nut and pin, against hand calculations."""

import pytest

from flangedb import InputError, calculate
from flangedb.catalog.tables import open_catalog

STEELS = {"bolt_yield_mpa": 300, "bolt_tensile_mpa": 570, "shaft_tensile_mpa": 570}
NUT_STEEL = {"nut_yield_mpa": 240, "nut_tensile_mpa": 450}
M90 = {"thread_diameter_mm": 90, "preload_kn": 1000, **STEELS}


def run(case=M90, **changes):
    return calculate("bolt-and-nut", **{**case, **changes})


def failed(result):
    return {check.name for check in result.checks if not check.ok}


def conditions(result):
    return {item.field: item for item in result.provided}


def test_m90_by_hand():
    result = run(**NUT_STEEL, nut_body_height_mm=72)
    expected = {
        "bolt_reach_mm": 105,  # 305 − 200
        "nut_clearance_mm": 30,  # 200 − 170
        "pin_room_mm": 20,  # 92 − 72
        "nut_thread_shear_mpa": 56.462,  # 1 MN on π·90·0.87·72 = 17711 mm²
        "bolt_thread_shear_mpa": 60.854,  # on π·83.505·0.87·72 = 16433 mm²
        "crushing_stress_mpa": 94.861,  # on 12 turns of π·86.103·3.2476 = 878.48 mm²
        "nut_pressure_mpa": 217.31,  # on π/4·(122² − 95²) = 4601.6 mm²
        "allowable_shear_mpa": 115.47,  # 300/√3/1.5
        "allowable_nut_shear_mpa": 92.376,
        "allowable_crushing_mpa": 160,  # the nut is the softer
        "seat_limit_mpa": 495,  # 1.1·450
    }
    assert {name: result.results[name] for name in expected} == pytest.approx(expected, rel=2e-4)
    assert (result.verdict, result.provided) == ("pass", [])


def test_a_cone_is_measured_from_the_flange_and_seats_the_nut_on_its_small_end():
    results = run(bolt_type="conical").results
    assert (results["bolt_reach_mm"], results["nut_clearance_mm"]) == (320 - 11 - 200, 200 - (195 - 11))
    assert results["nut_pressure_mpa"] == pytest.approx(209.87, rel=2e-4)  # π/4·(122² − 93.9²) = 4764.8 mm²


@pytest.mark.parametrize(
    ("name", "holds", "breaks", "check"),
    [
        ("total_thickness_mm", 208, 209, "thread_length"),  # 305 − 25 − 72
        ("nut_height_mm", 105, 106, "bolt_length"),
        ("shank_length_mm", 194, 195, "nut_clamps"),
        ("shank_length_mm", 106, 105, "shank_crosses_joint"),
        ("nut_body_height_mm", 79, 80, "pin_in_slots"),
        ("nut_tensile_mpa", 569, 570, "nut_weaker"),
        ("limiting_pressure_mpa", 218, 217, "nut_pressure"),
    ],
)
def test_each_check_turns_where_the_dimensions_say(name, holds, breaks, check):
    case = {**M90, "end_length_mm": 25}
    assert (failed(run(case, **{name: holds})), failed(run(case, **{name: breaks}))) == (set(), {check})


@pytest.mark.parametrize("bolt_type", ["cylindrical", "conical"])
def test_every_standard_bolt_holds_at_the_upper_limit_of_appendix_1(bolt_type):
    catalog = open_catalog()
    for thread, row in catalog.indexed("bolt_sets", "thread_diameter_mm").items():
        if row["flange_thickness_mm"]:
            undercut = catalog.indexed("bolts", "thread_diameter_mm")[thread]["undercut_diameter_mm"]
            upper = 1.13 * 0.75 * 300 * 0.785 * undercut**2 / 1000  # the printed f_n is up to 13 % over the section
            steel = {"nut_yield_mpa": 240, "nut_tensile_mpa": 500}
            result = run(thread_diameter_mm=thread, bolt_type=bolt_type, preload_kn=upper, **steel)
            # The lost d9 of M36 is 6.3 to 10 mm, and its slots are 9 deep.
            assert result.verdict == ("incomplete" if thread == 36 else "pass"), thread


def test_an_unknown_nut_steel_is_a_condition_at_which_the_verdict_turns():
    provided = conditions(run(preload_kn=1600))
    assert provided.keys() == {"nut_yield_mpa", "nut_tensile_mpa"}
    assert provided["nut_tensile_mpa"].upper_limit == 569
    least = provided["nut_yield_mpa"].limit
    assert [run(preload_kn=1600, nut_yield_mpa=least * share).ok for share in (1, 0.999)] == [True, False]
    assert provided["nut_tensile_mpa"].limit == pytest.approx(1.6 * 217.31 / 1.1, rel=2e-4)


def test_a_seat_that_only_some_steels_bear_is_a_condition_and_beyond_them_a_failure():
    strong = {**M90, "bolt_yield_mpa": 1100, "bolt_tensile_mpa": 1300, "shaft_tensile_mpa": 400}
    assert "limiting_pressure_mpa" not in conditions(run(strong, preload_kn=2000))  # 435 ≤ 1.1·400
    assert conditions(run(strong, preload_kn=2800))["limiting_pressure_mpa"].limit == pytest.approx(608.5, abs=0.1)
    assert failed(run(strong, preload_kn=2900)) == {"nut_pressure"}  # 630 > 1.55·400


def test_a_dimension_that_no_source_shows_is_a_condition():
    body = conditions(run(thread_diameter_mm=125))["nut_body_height_mm"]
    assert (body.assumed, body.limit, body.upper_limit) == (100, 100, 124 - 16)
    assert conditions(run(thread_diameter_mm=180))["nut_bearing_diameter_mm"].assumed == 225


def test_without_a_preload_only_the_lengths_are_judged():
    result = calculate("bolt-and-nut", thread_diameter_mm="M24")
    assert result.verdict == "incomplete"
    assert {item.needs for item in result.not_checked} == {("preload_kn",)}
    assert "stand-in for GOST 5918" in result.warnings[0]


@pytest.mark.parametrize(
    "changes",
    [
        {"nut_bearing_diameter_mm": 95},
        {"nut_bearing_diameter_mm": 1220},
        {"nut_height_mm": 70},
        {"total_thickness_mm": 90},
    ],
)
def test_parts_that_cannot_exist_are_refused_by_name(changes):
    with pytest.raises(InputError, match=next(iter(changes))):
        run(**changes)
