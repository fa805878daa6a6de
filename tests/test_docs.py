"""The manual's examples print what it shows, its links lead somewhere, and its pages are short and current."""

import ast
import re
import shlex
from pathlib import Path

import pytest

from docgen import calculations, schema
from docgen.markdown import anchor
from flangedb.catalog.tables import open_catalog
from flangedb.cli import COMMANDS
from flangedb.rules.registry import FAMILIES, get_calculation
from tests import CHECKOUT
from tests.terminal import flangedb_command

PAGES = {
    path.relative_to(CHECKOUT).as_posix(): path.read_text(encoding="utf-8")
    for path in [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/**/*.md"))]
}
TASKS = (
    "size-a-joint",
    "check-a-joint",
    "tighten-a-joint",
    "repair-a-joint",
    "run-a-spreadsheet",
    "enter-a-copy",
    "python",
)
# A block of commands, and the block right under it that quotes the last one's output.
SHELL_EXAMPLE = re.compile(r"```(?:sh|bat)\n([^`]*)```(?:\n```text\n(.*?)```)?", re.S)
SHOWN_FILE = re.compile(r"`([\w.]+)`:\n\n```csv\n(.*?)```", re.S)
PYTHON_VALUE = re.compile(r"^(.*)  # (.+)$", re.M)
MAX_WORDS = 5000


def shell_examples():
    for page, text in PAGES.items():
        for commands, shown in SHELL_EXAMPLE.findall(text):
            lines = re.findall(r"^flangedb (?!serve|verify$)(.*)", commands, re.M)
            for line in lines:
                yield pytest.param(page, line, shown if line == lines[-1] else "", id=f"{page}: {line[:50]}")


def squeezed(text):
    return " ".join(text.split())


def prose(text):
    return re.sub(r"```.*?```", "", text, flags=re.S)


def links(page):
    """Each link within the project, as a path and an anchor."""
    for target, fragment in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose(PAGES[page])):
        yield ((CHECKOUT / page).parent / target if target else CHECKOUT / page).resolve(), fragment


@pytest.mark.parametrize(("page", "line", "shown"), list(shell_examples()))
def test_a_shown_command_prints_what_is_shown(page, line, shown, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, content in SHOWN_FILE.findall(PAGES[page]):
        Path(name).write_text(content, encoding="utf-8")
    run = flangedb_command(*shlex.split(line, comments=True))
    assert (run.code, run.err) == (1 if "FAIL" in shown else 0, "")
    rest = f" {squeezed(run.out)} "
    for passage in shown.split("...\n"):
        assert f" {squeezed(passage)} " in rest or not passage
        rest = rest.partition(squeezed(passage))[2] if passage else rest


@pytest.mark.parametrize("page", [page for page, text in PAGES.items() if "```python" in text])
def test_the_shown_python_gives_the_values_beside_it(page):
    names = {}
    for code in re.findall(r"```python\n(.*?)```", PAGES[page], re.S):
        exec(code, names)
        for expression, shown in PYTHON_VALUE.findall(code):
            value, expected = eval(expression, names), ast.literal_eval(shown)
            if isinstance(expected, float):
                value = round(value, len(shown.partition(".")[2]))
            assert value == expected, expression


@pytest.mark.parametrize("task", TASKS)
def test_each_task_has_an_example_with_its_result(task):
    text = PAGES[f"docs/{task}.md"]
    assert any(shown for _, shown in SHELL_EXAMPLE.findall(text)) or PYTHON_VALUE.search(text)


def test_the_table_of_tightening_methods_is_the_programs():
    rows = re.findall(r"^\| `([\w-]+)`.* \| ([\d.]+) \|$", PAGES["docs/tighten-a-joint.md"], re.M)
    assert len(rows) == 5
    joint = ("calc", "preload", "--shaft-diameter-mm", 340, "--torque-knm", 300, "--json")
    for method, factor in rows:
        results = flangedb_command(*joint, "--tightening-method", method).json["results"]
        assert results["preload_high_kn"] / results["preload_low_kn"] == pytest.approx(float(factor))


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_is_documented_and_its_help_has_an_example(command):
    assert f"\n## {command}\n" in PAGES["docs/commands.md"]
    assert f"  flangedb {command}" in flangedb_command(command, "--help").out


def test_the_readme_counts_the_cells_by_status():
    for row in open_catalog().query("SELECT status, count(*) AS cells FROM cells GROUP BY status"):
        assert row["status"] == "corrected" or f"{row['cells']} {row['status']}" in PAGES["README.md"]


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_to_files_and_headings(page):
    for path, fragment in links(page):
        assert path.exists()
        if fragment:
            headings = re.findall(r"^#+ (.*)", prose(path.read_text(encoding="utf-8")), re.M)
            assert fragment in map(anchor, headings), path.name


def test_every_page_is_linked_from_another():
    linked = {path for page in PAGES for path, _ in links(page) if path != (CHECKOUT / page).resolve()}
    assert [page for page in PAGES if (CHECKOUT / page).resolve() not in linked] == []


def test_the_paths_that_the_manual_names_exist():
    named = re.findall(r"`((?:flangedb|tests|etl|data|docgen|benchmarks)/[\w/.]*)`", "".join(PAGES.values()))
    assert named
    assert [path for path in named if not (CHECKOUT / path).exists()] == []


def test_no_page_is_too_long():
    assert {page: words for page, text in PAGES.items() if (words := len(text.split())) > MAX_WORDS} == {}


def test_the_manual_uses_an_engineers_words():
    ours = re.compile(r"\b(?:mend(?:s|ed)?|lean(?:s|ed)? on|rests? on)\b", re.I)
    found = {page: ours.findall(re.sub(r"`[^`]*`", "", prose(text))) for page, text in PAGES.items()}
    assert {page: words for page, words in found.items() if words} == {}


def test_the_generated_pages_are_current():
    generated = calculations.pages() | schema.pages()
    assert set(calculations.DIRECTORY.iterdir()) <= set(generated)
    for path, text in generated.items():
        assert path.read_text(encoding="utf-8") == text, "run `make docs`"


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.name)
def test_a_reference_page_has_every_input_and_result_and_no_row_twice(family):
    inputs, formulas = (PAGES[f"docs/calculations/{family.name}{end}.md"] for end in ("", "-formulas"))
    for calculation in map(get_calculation, family.calculations):
        assert [name for name in calculation.fields if f"| `{name}` |" not in inputs] == []
        assert [step.name for step in calculation.steps if f"| `{step.name}` |" not in formulas] == []
    rows = re.findall(r"^\| `.*", inputs + formulas, re.M)
    assert len(rows) == len(set(rows))
