"""Every input that takes a thread takes the same spellings."""

import pytest

from flangedb import InputError, calculate
from flangedb.rules.registry import NAMES, get_calculation

TAKING_A_THREAD = [name for name in NAMES if "thread" in get_calculation(name).fields]


@pytest.mark.parametrize("name", TAKING_A_THREAD)
def test_a_thread_gives_one_result_however_it_is_typed(name):
    calculation = get_calculation(name)
    results = [
        calculate(name, **{**calculation.example, "thread": typed}).results
        for typed in ("M12x1.25", "М12х1,25", "m12 × 1,25 – 6g", "М12Х1.25")
    ]
    assert results[0]["thread"] == "M12x1.25"
    assert all(result == results[0] for result in results)


def test_a_standard_bolt_may_be_named_as_a_thread():
    loads = {"shaft_diameter_mm": 340, "torque_knm": 300}
    by_number = calculate("preload", **loads, thread_diameter_mm=64).results
    assert calculate("preload", **loads, thread_diameter_mm="М64").results == by_number
    with pytest.raises(InputError, match="give only the diameter"):
        calculate("preload", **loads, thread_diameter_mm="M64x6")


@pytest.mark.parametrize("name", TAKING_A_THREAD)
def test_a_thread_outside_the_table_is_worked_out_and_marked(name):
    example = get_calculation(name).example
    result = calculate(name, **{**example, "thread": "M13x1.5"})
    assert result.results["thread"] == "M13x1.5"
    assert sum("ISO 261" in warning for warning in result.warnings) == 1
    assert "ISO 261" not in str(calculate(name, **{**example, "thread": "M12"}).warnings)


@pytest.mark.parametrize(("typed", "area"), [("M65x2", 3129.5), ("M30x1", 663.3), ("M220x6", 36092.9)])
def test_a_thread_by_formula_has_the_stress_area_of_iso_898(typed, area):
    # π/4·(d − 0.9382·P)²
    assert calculate("thread", thread=typed).results["stress_area_mm2"] == pytest.approx(area, rel=1e-4)


@pytest.mark.parametrize(("typed", "proof"), [("A2-70", 450), ("а4-70", 450), ("A4 80", 600)])
def test_a_stainless_class_has_its_proof_stress_up_to_m39(typed, proof):
    bolt = {"preload_n": 1e5, "strength_class": typed}
    covered = calculate("tightening", thread="M39", **bolt)
    assert (covered.verdict, covered.results["allowable_stress_mpa"]) == ("pass", pytest.approx(0.9 * proof))
    assert [item.needs for item in calculate("tightening", thread="M42", **bolt).not_checked] == [("bolt_yield_mpa",)]
    assert calculate("tightening", thread="M42", bolt_yield_mpa=400, **bolt).verdict == "pass"


def test_a_sized_stainless_bolt_past_m39_is_no_pass_and_a_weak_one_stays_stainless():
    assert calculate("bolt-tension", force_n=6e5, strength_class="A4-80").verdict == "incomplete"
    mends = calculate("tightening", thread="M12", torque_nm=79, strength_class="A2-70").mends
    assert [mend.changes["strength_class"] for mend in mends if "strength_class" in mend.changes] == ["A4-80"]
