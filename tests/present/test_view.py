"""The view of a result: plain data that a layout can show without knowing the calculation."""

import json
from dataclasses import asdict

import pytest

from flangedb import calculate
from flangedb.base.text import LANGUAGES
from flangedb.joints.selection import EXAMPLE, select
from flangedb.present.view import view_of
from flangedb.rules.registry import NAMES
from tests.present.test_report import FAILING, WORKED, example


def sections(view):
    return {section.name: section for section in view.sections}


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("name", [*NAMES, "select"])
def test_a_view_is_json_with_one_language_in_it(name, lang):
    document = json.dumps(asdict(view_of(select(**EXAMPLE) if name == "select" else example(name), lang)))
    assert json.loads(document)["name"] == name
    assert ('"title": "Steps"' in document) == (lang == "en")
    assert (json.dumps("Ход расчёта") in document) == (lang == "ru")


def test_the_worked_example_reads_in_order():
    view = view_of(calculate("preload", **WORKED))
    order = [name for name in sections(view) if name not in ("warnings", "notes")]
    assert order == ["checks", "picture", "given", "assumed", "table-values", "steps"]
    given = {value.name: (value.shown, value.flag) for value in sections(view)["given"].values}
    assert given["thrust_kn"] == ("600 kN", "--thrust-kn")
    assert all(value.status and value.source for value in sections(view)["table-values"].values)


def test_each_reader_is_told_of_inputs_in_its_own_way():
    result = calculate("preload", **FAILING)
    page, terminal = (" ".join(sections(view_of(result, terminal=t))["mends"].remarks) for t in (False, True))
    assert "“Yield strength of the bolts”" in page and "--" not in page
    assert "“" not in terminal and "yield" in terminal


def test_a_selection_is_composed_of_its_calculations():
    selection = select(**EXAMPLE)
    assert view_of(selection, "ru").parts == [view_of(result, "ru") for result in selection.calculations]
    assert [part.name for part in view_of(selection).parts] == ["class-check", "preload"]
