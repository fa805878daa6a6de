"""`flangedb export`."""

import csv
import json
import shutil
import sqlite3
from contextlib import closing

import openpyxl
import pytest

from flangedb.catalog.database import BUNDLED_DATABASE, connect
from flangedb.cli import main


def exported(tmp_path, *options, delimiter=","):
    path = tmp_path / "out.csv"
    assert main(["export", str(path), *map(str, options)]) == 0
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file, delimiter=delimiter))
    return {next(iter(row.values())): row for row in rows}


def query(sql, path=BUNDLED_DATABASE):
    with closing(connect(path)) as connection:
        return [tuple(row) for row in connection.execute(sql)]


@pytest.fixture
def copy(tmp_path):
    return shutil.copy(BUNDLED_DATABASE, tmp_path / "own.db")


def edit(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def test_the_default_is_the_sizes_with_a_status_beside_each_value(tmp_path):
    row = exported(tmp_path)["shaft-340"]
    names = list(row)
    assert names[names.index("bolt_circle_mm") + 1] == "bolt_circle_mm_status"
    # The standard's example has z = 10 and A_m = 0.77; the scan shows 460.
    assert (row["bolt_circle_mm"], row["bolt_circle_mm_status"]) == ("520", "recovered")


def test_every_cell_is_exported_with_its_own_value_and_status(tmp_path):
    cells = query("SELECT table_name, row_key, column_name, value, status FROM cells")
    tables = {name: exported(tmp_path, "--table", name) for name in {cell[0] for cell in cells}}
    assert len(cells) > 1000
    for table, key, column, value, status in cells:
        row = tables[table][key]
        assert (float(row[column]) if row[column] else None, row[f"{column}_status"]) == (value, status)


def test_an_estimate_stands_in_the_notes_only(tmp_path):
    rows = exported(tmp_path)
    estimates = query(
        "SELECT row_key, column_name, estimates.value FROM estimates JOIN cells USING (cell_id)"
        " WHERE table_name = 'joint_sizes'"
    )
    assert estimates
    for key, column, value in estimates:
        assert rows[key][column] == ""
        assert f"{column}: estimate ≈ {value:g}" in rows[key]["notes"]


def test_a_view_has_statuses_second_values_and_discrepancies(tmp_path):
    rows = exported(tmp_path, "--table", "joint_details")
    for row in rows.values():
        for name, status in row.items():
            if name.endswith("_status"):
                assert status and (status == "unknown") == (row[name.removesuffix("_status")] == "")
    assert any("also 580, not recommended" in row["notes"] for row in rows.values())
    assert any("bolt_section_cm2: " in row["notes"] for row in rows.values() if row["bolt_section_cm2"] == "3.01")


def test_an_edited_value_loses_its_status(tmp_path, copy):
    edit(copy, "UPDATE joint_sizes SET bolt_circle_mm = 460 WHERE size_id = 'shaft-340'")
    row = exported(tmp_path, "--db", copy)["shaft-340"]
    assert (row["bolt_circle_mm"], row["bolt_circle_mm_status"]) == ("460", "")


def test_russian_excel_gets_semicolons_and_decimal_commas(tmp_path):
    rows = exported(tmp_path, "--table", "joint_coefficients", "--lang", "ru", delimiter=";")
    assert rows["shaft-340"]["moment_factor_per_m"] == "0,77"


def test_xlsx_has_numbers_and_a_legend(tmp_path, capsys):
    path = tmp_path / "Размеры.XLSX"
    assert main(["export", str(path), "--table", "bolts", "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == {"path": str(path), "table": "bolts", "rows": 24}
    book = openpyxl.load_workbook(path)
    header, *rows = book["bolts"].values
    m24 = next(dict(zip(header, row, strict=True)) for row in rows if row[0] == 24)
    assert (m24["across_flats_mm"], m24["across_flats_mm_status"]) == (36, "recovered")
    assert ("across_flats_mm", "S", "Width across flats") in book["Legend"].values


def test_the_database_is_copied_whole(tmp_path):
    path = tmp_path / "копия #1.db"
    path.write_bytes(b"an older file")
    assert main(["export", str(path)]) == 0
    with closing(connect(path)) as copied, closing(connect(BUNDLED_DATABASE)) as original:
        assert list(copied.iterdump()) == list(original.iterdump())


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["own.db"], "the database itself"),
        (["folder.csv/../own.db"], "the database itself"),
        (["out.xls"], ".db, .csv or .xlsx"),
        (["out.db", "--table", "bolts"], "leave out --table"),
        (["out.csv", "--table", 'bolt"s'], "bolt_sets, bolts, "),
        (["nowhere/out.xlsx"], "cannot write"),
        (["folder.csv"], "cannot write"),
    ],
)
def test_bad_input_is_one_message_and_writes_nothing(tmp_path, copy, monkeypatch, capsys, words, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "folder.csv").mkdir()
    before = copy.read_bytes()
    assert main(["export", *words, "--db", str(copy)]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line
    assert copy.read_bytes() == before
    assert {path.name for path in tmp_path.iterdir()} == {"own.db", "folder.csv"}


def test_a_database_without_its_cells_is_refused(tmp_path, copy, capsys):
    edit(copy, "DROP TABLE cells")
    assert main(["export", str(tmp_path / "out.csv"), "--db", str(copy)]) == 2
    assert "not a flangedb database" in capsys.readouterr().err
