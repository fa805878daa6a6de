"""The pages of the printed tables, without JavaScript."""

import re

import pytest

from flangedb.catalog.printed import LAYOUTS


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_russian_page_has_marks_a_sketch_and_no_english(workbench, name):
    page = workbench.open(f"standard/table/{name}", lang="ru")
    cells = re.findall(r"<td .*?</td>", page.response.text)
    assert len(cells) == len(page.all("td")) > 0
    assert all(re.search(r"<i>[✓•*]</i>|<span>\?</span>", cell) for cell in cells)
    assert page.all("svg")
    assert set(re.findall(r"\b[A-Za-z][a-z]{2,}\b", page.text)) <= {"flangedb", "English"}


def test_a_cell_opens_its_evidence_beside_the_scan(workbench):
    table = workbench.open("standard/table/3", lang="en")
    opened = workbench.open(table.link_to("cell=24-across_flats_mm").partition("#")[0])
    assert "is-chosen" in opened.by_id("c24-across_flats_mm")["class"]
    assert "36 mm * recovered" in opened.text
    assert re.search(r"In the scan\s*35\s*Table 3, line 11, column 6", opened.text)


def test_an_estimate_shows_only_in_the_evidence(workbench):
    assert "≈" not in workbench.open("standard/table/1", lang="en").text
    opened = workbench.open("standard/table/1", lang="en", cell="340-flange_diameter_mm")
    assert "Our estimate, not the standard's value: ≈" in opened.text


def test_any_row_of_a_merged_cell_opens_it(workbench):
    opened = workbench.open("standard/table/1", cell="360-shank_diameter_mm")
    assert "is-chosen" in opened.by_id("c340-shank_diameter_mm")["class"]


def test_a_diameter_opens_its_size_and_the_workbook_downloads(workbench):
    page = workbench.open("standard/table/a2")
    assert workbench.open(page.link_to("size/half-coupling/30")).status == 200
    assert workbench.send("GET", page.link_to(".xlsx")).content.startswith(b"PK")


def test_what_is_not_there_is_said_so(workbench):
    assert workbench.open("standard/table/5").status == 404
    assert "has no cell" in workbench.open("standard/table/1", lang="en", cell="341-bolt_count").text
