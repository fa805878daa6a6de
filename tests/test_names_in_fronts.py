"""Only the command names a flag, and a page names no keyword."""

import ast
import random
import re
from pathlib import Path

import pandas as pd
import pytest

import flangedb
from flangedb.base.errors import InputError
from flangedb.base.mentions import marked
from flangedb.catalog.tables import open_catalog
from flangedb.joints.methods import PATHS, get_method
from flangedb.present.input_names import in_form_words
from flangedb.rules.core import Result
from tests.terminal import flangedb_command

FLAG = re.compile(r"(?<![\w-])--[a-z]")
PACKAGE = Path(flangedb.__file__).parent
# Only the command prints these.
OF_THE_COMMAND = ("cli/", "present/terminal/", "web/server.py", "package/input_file", "--input", "--strict", "--json")


def templates():
    for path in PACKAGE.rglob("*.py"):
        source = path.read_text(encoding="utf-8")
        for node in ast.walk(ast.parse(source)) if FLAG.search(source) else ():
            if isinstance(node, ast.Call) and (maker := getattr(node.func, "id", "")) in ("Text", "message"):
                halves = [half.value for half in node.args if isinstance(half, ast.Constant)]
                yield path.relative_to(PACKAGE).as_posix(), maker, halves


def test_no_template_spells_a_flag_outside_a_mark():
    spelt = [
        (path, half)
        for path, maker, halves in templates()
        for half in halves
        if FLAG.search(marked(half) if maker == "message" else half)
        and not any(word in path + half for word in OF_THE_COMMAND)
    ]
    assert spelt == []


def messages_of(method, values):
    try:
        outcome = method.run(values, open_catalog())
    except InputError as error:
        return [error.text]
    texts = [item.reason for item in outcome.not_checked]
    if isinstance(outcome, Result):
        return [*texts, *outcome.working.warnings, *outcome.notes]
    rejected = getattr(outcome, "rejected", ())
    return [*texts, *outcome.warning_texts, outcome.conclusion, *(item.reason for item in rejected)]


def spoiled(method, chance):
    """The example with a few inputs left out, scaled or added."""
    values = dict(method.example)
    for name in chance.sample([*method.fields, *values], 3):
        field, given = method.fields[name], values.pop(name, None)
        if field.options:
            values[name] = chance.choice(list(field.options))
        elif field.kind in ("number", "integer") and chance.random() < 0.8:
            value = (given if isinstance(given, int | float) else 10) * chance.choice([0.02, 0.1, 0.5, 2, 10])
            values[name] = round(value) if field.kind == "integer" else value
    return values


@pytest.mark.parametrize("path", PATHS)
def test_no_message_has_a_flag_in_python_or_a_keyword_on_a_page(path):
    method, chance = get_method(path), random.Random(path)
    keyword = re.compile("|".join(rf"\b{name}\b" for name in method.fields if "_" in name))
    texts = {field.hint for field in method.fields.values() if field.hint}
    for _ in range(150):
        texts.update(messages_of(method, spoiled(method, chance)))
    assert any(text.mentions for text in texts)
    for lang in ("en", "ru"):
        assert [text(lang) for text in texts if FLAG.search(text(lang))] == []
        on_a_page = [in_form_words(text, method.fields, lang) for text in texts]
        assert [words for words in on_a_page if FLAG.search(words) or keyword.search(words)] == []


def test_one_warning_in_every_front(workbench):
    inputs, needs = {"shaft_diameter_mm": 340, "torque_knm": 300}, "A propulsion shaft needs "
    command = ["calc", "preload", "--shaft-diameter-mm", 340, "--torque-knm", 300]
    assert f"{needs}--thrust-kn." in flangedb_command(*command).out
    assert f"{needs}thrust_kn." in flangedb_command(*command, "--json").out
    assert f"{needs}thrust_kn." in " ".join(flangedb.calculate("preload", **inputs).warnings)
    assert f"{needs}thrust_kn." in flangedb.batch("preload", pd.DataFrame([inputs]))["warnings"][0]
    assert f"{needs}thrust_kn." in workbench.send("GET", "api/calc/preload", params=inputs).text
    assert f"{needs}“Propeller thrust”" in workbench.open("calc/preload", **inputs).text


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize(
    "address",
    [
        "calc/bolt-group?force_x_n=1000",
        "calc/preload?shaft_diameter_mm=40&torque_knm=1",
        "calc/thread?torque=1",
        "select?torque_knm=0.1&shaft_tensile_mpa=600",
        "select?power_kw=4440",
    ],
)
def test_neither_the_api_nor_a_page_shows_a_flag(workbench, address, lang):
    answer = workbench.send("GET", f"api/{address}&lang={lang}")
    page = workbench.open(f"{address}&lang={lang}")
    assert page.status in (200, 400)
    assert answer.json().keys() & {"verdict", "error"}
    assert not FLAG.search(answer.text + page.text)
