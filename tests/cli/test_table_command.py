"""`flangedb table`. Expected values are read from the scan in data/scan/."""

import re

import openpyxl
import pytest

from flangedb.catalog.printed import LAYOUTS
from tests.terminal import flangedb_command


def test_the_terminal_shows_a_gap_and_never_its_estimate():
    lines = flangedb_command("table", 1, "--lang", "ru").out.splitlines()
    (row,) = ([cell.strip() for cell in line.split("|")] for line in lines if re.match(r" *340 *\|", line))
    assert (row[:5], row[12]) == (["340", "?", "520*", "?", "?"], "80,9*")


@pytest.mark.parametrize("name", LAYOUTS)
def test_the_terminals_columns_line_up(name):
    lines = flangedb_command("table", name).out.splitlines()
    rules = {found.start() for found in re.finditer(r"\+", lines[2])}
    assert all({found.start() for found in re.finditer(r"\|", line)} <= rules for line in lines)


def test_json_keeps_an_estimate_apart_from_the_value():
    rows = {row["label"]: row["cells"] for row in flangedb_command("table", 1, "--json").json["rows"]}
    lost = rows[340]["flange_diameter_mm"]
    assert (lost["value"], lost["status"]) == (None, "unknown")
    assert lost["estimate"]["low"] > rows[340]["bolt_circle_mm"]["value"] == 520
    assert [rows[d]["shank_diameter_mm"]["rowspan"] for d in (340, 360)] == [2, 0]
    assert rows[400]["bolt_circle_mm"]["second_value"] == {"value": 580, "kind": "not-recommended"}


def test_the_workbook_has_numbers_merged_cells_and_empty_gaps(tmp_path):
    assert flangedb_command("table", 1, "-o", tmp_path / "t.xlsx").code == 0
    sheet, ours = openpyxl.load_workbook(tmp_path / "t.xlsx").worksheets
    line = next(cell.row for cell in sheet["A"] if cell.value == 340)
    gap, circle = sheet.cell(line, 2), sheet.cell(line, 3)
    assert (gap.value, circle.value, circle.number_format) == (None, 520, 'General" *"')
    assert "not the standard's value" in gap.comment.text
    merged = sheet.merged_cells.ranges
    assert {"B3:G3", "H4:K4", f"H{line}:H{line + 1}"} <= set(map(str, merged))
    assert all(sheet.cell(span.min_row, span.min_col).value is not None for span in merged)
    recorded = list(ours.values)
    assert (ours.sheet_state, recorded[0][:3]) == ("hidden", ("flangedb table", 1, "1"))
    assert (340, "bolt_circle_mm", 520, None) in recorded
    assert not any(row[:2] == (340, "flange_diameter_mm") for row in recorded)


def test_bad_input_is_refused(tmp_path):
    flangedb_command("table", 5).assert_refused("1, 2, 3, 4, a1, a2")
    flangedb_command("table", 1, "-o", tmp_path / "t.csv").assert_refused(".xlsx")
    assert not list(tmp_path.iterdir())


def test_a_russian_keyboard_names_the_appendix():
    assert flangedb_command("table", "А1", "--json").json["table"] == "a1"
