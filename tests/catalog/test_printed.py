"""The printed layout. Expected values are read from the scan in data/scan/."""

import lzma
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.catalog.printed import LAYOUTS, printed_table
from flangedb.catalog.sizes import series_indexes
from flangedb.catalog.tables import open_catalog


def texts(table, label, lang="ru"):
    return [value.text(lang) for row in table.rows if row.label == label for value in row.values]


@pytest.mark.parametrize(
    ("name", "label", "printed"),
    [
        ("1", 125, "125|260|200|102|4|35|6|32|105|55|1,0|38|33,8|30,3|115|67|7|0,750"),
        ("2", 30, "30|135|110|46; 54|4|14|6|13|45|16|0,07|16|14,3|12,9|50|25|3|0,055"),
        ("3", 8, "8|1,25|9|15|5,5|13|6,5|6,0|4,4|3,2|0,6|5,5|3|3|2,0|2,0"),
        ("4", 180, "180|6|250|170|144|270|235|190|22|12|20|× 250|33"),
        ("a1", 90, "90|1/6|4,45|0,595|0,347|0,072"),
        ("a2", 30, "30|1/6|6,06|0,660|0,082|0,051"),
    ],
)
def test_a_sound_row_reads_as_in_the_scan(name, label, printed):
    assert texts(printed_table(open_catalog(), name), label) == printed.split("|")


def test_the_bracketed_size_and_its_note_keep_their_places():
    table = printed_table(open_catalog(), "1")
    assert texts(table, 400)[2] == "(580) 620"
    assert "Brackets" in table.notes[6].en


@pytest.mark.parametrize("page_rows", [None, 36, 5])
@pytest.mark.parametrize("name", LAYOUTS)
def test_cells_tile_the_table_and_merging_hides_nothing(name, page_rows):
    table = printed_table(open_catalog(), name, page_rows=page_rows)
    width = len(table.layout.columns)
    heading = [
        (tier + down, cell.place + across)
        for tier, cells in enumerate(table.headings)
        for cell in cells
        for down in range(cell.rowspan)
        for across in range(cell.colspan)
    ]
    assert sorted(heading) == [(tier, place) for tier in range(len(table.headings)) for place in range(width)]
    for page in table.pages:
        assert len(page) <= (page_rows or len(page))
        for place in range(width):
            cells = [cell for row in page for cell in row.cells if cell.place == place]
            assert [value for cell in cells for value in cell.values] == [row.values[place] for row in page]
            assert all(len({(v.text("en"), v.status) for v in cell.values}) == 1 for cell in cells)
            assert all(cell.rowspan == 1 for cell in cells if cell.first.value is None)


@pytest.mark.parametrize("name", ["1", "2", "a1", "a2"])
def test_a_row_agrees_with_the_card_of_its_size(name):
    table = printed_table(open_catalog(), name)
    sizes = open_catalog().derived(series_indexes)[table.layout.series].sizes
    for row, size in zip(table.rows, sizes, strict=True):
        for value in row.values:
            assert value.value == size.values[value.column.name]
            if value.column.name != "shank_diameter_mm":  # the card's is that of Table 3
                assert value.status == size.status[value.column.name]


def test_an_unknown_bolt_is_entered_through_d1_and_has_no_threads_estimate():
    (row,) = (row for row in printed_table(open_catalog(), "1").rows if row.label == 320)
    d1, l1 = row.values[7:9]
    assert (d1.key, d1.estimate, l1.key) == (("joint_sizes", "shaft-320", "thread_diameter_mm"), None, None)


def test_a_database_of_the_first_release_gives_every_table(tmp_path):
    old = tmp_path / "old.db"
    old.write_bytes(lzma.decompress((Path(__file__).parents[1] / "released/stored/exported.db.xz").read_bytes()))
    assert [len(printed_table(open_catalog(old), name).rows) for name in LAYOUTS] == [54, 66, 24, 2, 54, 66]


def test_a_size_that_we_lacked_takes_its_place(tmp_path):
    mine = shutil.copy(BUNDLED_DATABASE, tmp_path / "mine.db")
    with closing(sqlite3.connect(mine)) as connection, connection:  # a made-up size
        connection.execute(
            "INSERT INTO joint_sizes (size_id, series, shaft_diameter_mm) VALUES ('shaft-80', 'shaft', 80)"
        )
    for name in ("1", "a1"):
        first = printed_table(open_catalog(mine), name).rows[0]
        assert (first.label, {value.status for value in first.values[1:]}) == (80, {"unknown"})
