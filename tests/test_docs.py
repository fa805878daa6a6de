"""The manual's commands run, its links lead somewhere, and the README's figures are the database's."""

import re
import shlex
from pathlib import Path

import pytest

from flangedb.catalog.tables import open_catalog
from flangedb.cli import COMMANDS
from tests import CHECKOUT
from tests.terminal import flangedb_command

README, MANUAL, SPREADSHEETS = (
    (CHECKOUT / name).read_text(encoding="utf-8") for name in ("README.md", "docs/commands.md", "docs/spreadsheets.md")
)


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_is_documented_and_its_help_has_an_example(command):
    assert f"\n## {command}\n" in MANUAL
    assert f"  flangedb {command}" in flangedb_command(command, "--help").out


@pytest.mark.parametrize("line", sorted(set(re.findall(r"^flangedb (?!serve|verify$)(.*)", README + MANUAL, re.M))))
def test_the_shown_commands_run(line, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("joints.csv").write_text(re.search(r"```csv\n(.*?)```", MANUAL, re.S)[1], encoding="utf-8")
    run = flangedb_command(*shlex.split(line, comments=True))
    assert (run.code, run.err) == (0, "")


@pytest.mark.parametrize("code", re.findall(r"```python\n(.*?)```", README + MANUAL + SPREADSHEETS, re.S))
def test_the_shown_python_runs_and_gives_the_numbers_beside_it(code):
    names = {}
    exec(code, names)
    for expression, number in re.findall(r"^(.*)  # ([\d.]+)$", code, re.M):
        assert eval(expression, names) == float(number)


def test_the_readme_counts_the_cells_by_status():
    for row in open_catalog().query("SELECT status, count(*) AS cells FROM cells GROUP BY status"):
        assert row["status"] == "corrected" or f"{row['cells']} {row['status']}" in README


def test_links_lead_to_files():
    for page in [CHECKOUT / "README.md", *CHECKOUT.glob("docs/**/*.md")]:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
