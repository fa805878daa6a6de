"""What holds for every declared calculation."""

import json
import random
import re
import shlex

import pytest

from docgen.calculations import example_command
from flangedb import InputError, calculate
from flangedb.rules.registry import NAMES, get_calculation
from tests.calculator import assert_can_be_redone
from tests.terminal import flangedb_command

pytestmark = pytest.mark.parametrize("name", NAMES)


def test_the_example_passes_and_can_be_redone_by_hand(name):
    result = calculate(name, **get_calculation(name).example)
    assert result.ok
    assert_can_be_redone(result)


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_the_printed_example_runs_and_equals_the_flags(name, lang, tmp_path):
    example = tmp_path / "example.toml"
    example.write_text(flangedb_command("calc", name, "--example", "--lang", lang).out, encoding="utf-8")
    from_file = flangedb_command("calc", name, "--input", example, "--json")
    from_flags = flangedb_command(*shlex.split(example_command(get_calculation(name)))[1:], "--json")
    assert (from_file.code, from_flags.code) == (0, 0)
    assert from_file.json == from_flags.json
    assert get_calculation(name).title(lang) in flangedb_command("calc", name, "--input", example, "--lang", lang).out


def test_the_reported_inputs_reproduce_the_result(name):
    first = json.loads(json.dumps(calculate(name, **get_calculation(name).example).to_dict()))
    again = calculate(name, **first["inputs"]).to_dict()
    assert again["results"] == first["results"]


def test_help_lists_every_flag(name):
    shown = flangedb_command("calc", name, "--help").out
    assert [field.flag for field in get_calculation(name).fields.values() if field.flag not in shown] == []


def test_every_label_is_in_both_languages_and_every_formula_has_a_notation(name):
    calculation = get_calculation(name)
    labelled = [*calculation.fields.values(), *calculation.steps, *calculation.criteria]
    for text in [calculation.title, calculation.summary, *calculation.notes, *(item.label for item in labelled)]:
        assert re.search("[а-я]", text.ru), text
        assert not re.search("[а-я]", text.en), text
    for step in calculation.steps:
        assert "**" not in step.in_symbols("ru")
    assert set(calculation.headline) <= set(calculation.outputs)


@pytest.mark.parametrize("bad", [float("nan"), float("inf"), "nan", "-inf", True, "twelve", 10**400, [1]])
def test_what_is_no_number_is_refused_by_name(name, bad):
    calculation = get_calculation(name)
    for field in calculation.fields.values():
        if field.kind in ("number", "integer"):
            with pytest.raises(InputError, match=field.name):
                calculate(name, **{**calculation.example, field.name: bad})


def _disturbed(calculation, chance):
    inputs = dict(calculation.example)
    for field in chance.sample(list(calculation.fields.values()), chance.randint(1, 3)):
        if field.kind == "choice":
            inputs[field.name] = chance.choice(list(field.options))
        elif field.kind == "switch":
            inputs[field.name] = chance.random() < 0.5
        elif field.kind in ("number", "integer"):
            usual = inputs.get(field.name)
            usual = usual if isinstance(usual, int | float) and usual else chance.choice([0.3, 2, 30, 500])
            value = usual * chance.choice([0, -1, 1e-300, 1e-6, 0.2, 0.5, 0.9, 1.3, 2, 5, 1e6])
            inputs[field.name] = round(value) if field.kind == "integer" else value
        else:
            inputs.pop(field.name, None)
    return inputs


def test_any_input_gives_a_result_or_a_message_and_every_mend_passes(name):
    calculation, chance = get_calculation(name), random.Random(19354)
    answered = 0
    for _ in range(150):
        inputs = _disturbed(calculation, chance)
        try:
            result = calculate(name, **inputs)
        except InputError as error:
            assert re.search("[а-я]", error.text.ru)
            continue
        answered += 1
        json.dumps(result.to_dict(), allow_nan=False)
        assert {step.quantity for step in result.steps} <= set(calculation.steps)
        assert {check.criterion for check in result.checks} <= set(calculation.criteria)
        for mend in result.mends:
            assert calculate(name, **{**inputs, **mend.changes}).ok
    assert answered > 20
