"""The frame's verdict, on a made-up calculation: a bar in tension, whose section may come from an estimate."""

import pytest

from flangedb import lookup
from flangedb.base.text import Text, round_towards
from flangedb.rules.core import Calculation, Criterion, FailureMode
from flangedb.rules.core.estimates import Estimated
from flangedb.rules.core.fields import Inputs, number

WORDS = Text("The bar holds", "Стержень держит")
YIELD = Criterion("yield", WORDS, "σ ≤ σ_y, mpa", WORDS)
BUCKLING = Criterion("buckling", WORDS, "l ≤ l_max, mm", WORDS)


class Bar(Inputs):
    stress_mpa: float = number("σ", "Stress", "Напряжение")
    yield_mpa: float | None = number("σ_y", "Yield strength", "Предел текучести", None)
    length_mm: float | None = number("l", "Length", "Длина", None)
    flange_diameter_mm: float | None = number("D1", "Flange", "Фланец", None)


def run(evaluate, modes=(YIELD,), **inputs):
    calculation = Calculation(
        name="bar", title=WORDS, summary=WORDS, model=Bar, evaluate=evaluate, steps=(), headline=(), example={},
        failure_modes=modes,
    )  # fmt: skip
    return calculation.run(calculation.read(inputs))


def check_yield(given, working):
    working.check(YIELD, given.stress_mpa, given.yield_mpa or 200)


def test_a_forgotten_way_to_fail_is_incomplete_and_names_its_input():
    result = run(check_yield, (YIELD, BUCKLING.needing("length_mm")), stress_mpa=100)
    assert (result.verdict, result.ok) == ("incomplete", True)
    assert [(item["name"], item["needs"]) for item in result.to_dict()["not_checked"]] == [("buckling", ["length_mm"])]


def test_a_failed_check_outranks_one_not_made():
    result = run(check_yield, (YIELD, BUCKLING.needing("length_mm")), stress_mpa=300)
    assert (result.verdict, [item.name for item in result.not_checked]) == ("fail", ["buckling"])


def test_a_way_to_fail_is_settled_by_any_of_its_criteria_or_by_being_ruled_out():
    def ruling_out(given, working):
        check_yield(given, working)
        working.rule_out(BUCKLING)

    assert run(ruling_out, (YIELD, BUCKLING), stress_mpa=100).verdict == "pass"
    assert run(check_yield, (FailureMode("any", WORDS, (BUCKLING, YIELD)),), stress_mpa=100).verdict == "pass"


def test_a_run_without_checks_never_passes():
    assert run(lambda given, working: None, (), stress_mpa=1).verdict == "info"
    assert run(lambda given, working: working.judge_nothing(), stress_mpa=1).verdict == "info"
    assert run(lambda given, working: None, stress_mpa=1).verdict == "incomplete"


@pytest.mark.parametrize("limit", [123.4, (YIELD,), None], ids=["stated", "proportional", "searched"])
def test_a_condition_gives_the_strength_at_which_the_verdict_turns(limit):
    def assuming(given, working):
        check_yield(given, working)
        working.rests_on("yield_mpa", 200, limit)

    (condition,) = run(assuming, stress_mpa=123.4).provided
    assert (condition.field, condition.assumed, condition.limit) == ("yield_mpa", 200, pytest.approx(123.4, rel=1e-4))
    assert "at least 124 MPa; 200 assumed" in condition.text.en
    assert run(assuming, stress_mpa=201).provided == []


@pytest.mark.parametrize(("beyond", "verdict"), [("value", "incomplete"), ("high", "pass")])
def test_a_pass_that_turns_within_an_estimates_range_is_incomplete(beyond, verdict):
    cell = lookup(280).size.cells["flange_diameter_mm"]

    def leaning(given, working):
        working.check(YIELD, 2 * working.cell(cell), given.stress_mpa)

    result = run(leaning, stress_mpa=2 * getattr(cell.estimate, beyond) + 1)
    assert result.verdict == verdict
    assert [item.needs for item in result.not_checked] == [("flange_diameter_mm",)] * (verdict == "incomplete")


def test_arithmetic_keeps_every_estimate_behind_a_number():
    a, b = Estimated(3, frozenset("a")), Estimated(4, frozenset("b"))
    length = abs(-((a**2 + b * b) ** 0.5)) / 1 - 0
    assert (length, length.sources) == (5, {"a", "b"})


@pytest.mark.parametrize(("value", "up", "down"), [(27.21, 27.3, 27.2), (0.08 * 340, 27.2, 27.2), (1234, 1240, 1230)])
def test_a_limit_is_rounded_to_the_side_asked(value, up, down):
    assert (round_towards(value, up=True), round_towards(value, up=False)) == (up, down)


def test_a_criterion_takes_its_parts_from_its_statement():
    rim = Criterion("rim", WORDS, "d1 (d6) ≥ D_out,min, mm", WORDS)
    assert (rim.value_symbol, rim.relation, rim.limit_symbol, rim.unit) == ("d1 (d6)", "≥", "D_out,min", "mm")
    assert Criterion("ratio", WORDS, "k ≤ 1", WORDS).unit == ""
    with pytest.raises(ValueError, match="must be stated like"):
        Criterion("strict", WORDS, "k < 1", WORDS)
