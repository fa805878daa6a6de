"""The built database against the scan, the standard's example and values worked by hand."""

import csv
import re
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from sqlite_utils import Database

from flangedb.etl.build import DATA, ROOT, SCHEMA, build_database
from flangedb.etl.cells import SIZES, BuildError, Cell, size_key, split_size
from flangedb.etl.dropped import dropped_rows
from flangedb.etl.estimates import SIZE_METHODS
from flangedb.etl.load import create_schema, value_columns
from flangedb.etl.readings import apply_readings
from flangedb.etl.repair import repair
from flangedb.etl.scan import Scan
from flangedb.etl.validate import confirm
from flangedb.verify.outcome import CellKey, Outcome

JOINT = ("bolt_circle_mm", "bolt_count", "thread_diameter_mm")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    path = tmp_path_factory.mktemp("etl") / "flangedb.db"
    build_database(path)
    return path


@pytest.fixture(scope="module")
def query(built):
    with closing(sqlite3.connect(built)) as connection:
        yield lambda sql, *values: connection.execute(sql, values).fetchall()


@pytest.fixture(scope="module")
def columns():
    with closing(sqlite3.connect(":memory:")) as connection:
        database = Database(connection)
        create_schema(database, SCHEMA)
        return value_columns(database)


@pytest.fixture(scope="module")
def scan():
    return Scan(DATA / "scan")


def edited(tmp_path, folder, name, old, new):
    """A copy of a data folder with one change."""
    path = shutil.copytree(DATA / folder, tmp_path / folder) / name
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")
    return path.parent


def test_another_process_builds_the_same_bytes(built, tmp_path):
    output = tmp_path / "again.db"
    subprocess.run([sys.executable, "-m", "etl", "-o", output], cwd=ROOT, check=True, capture_output=True)
    assert output.read_bytes() == built.read_bytes()


def test_the_joint_of_the_standards_example(query):
    # The example has A_p = 0.1, A_m = 0.77, A_k = 0.57 and f_n = 3.42; Table 1 shows D2 = 460 beside it.
    wanted = "bolt_circle_mm, bolt_count, thread_diameter_mm, force_factor, moment_factor_per_m, taper_factor"
    found = query(f"SELECT {wanted}, bolt_section_cm2 FROM joint_details WHERE size_id = 'shaft-340'")
    assert found == [(520, 10, 72, 0.1, 0.77, 0.57, 3.42)]


@pytest.mark.parametrize(
    ("cell", "value", "status"),
    [
        ("joint_sizes.shaft-180.thread_diameter_mm", 42, "recovered"),  # f_n = 0.816 is nearer to M36's formula
        ("joint_sizes.shaft-570.bolt_count", 12, "recovered"),  # 1/12 stands 13 rows too low
        ("joint_sizes.shaft-1020.bolt_circle_mm", 1480, "recovered"),  # 0.22 twice: 1480, then 1540
        ("joint_sizes.shaft-1060.bolt_circle_mm", 1540, "recovered"),
        ("joint_sizes.shaft-540.bolt_circle_mm", None, "unknown"),  # 4/(10·0.49) = 816: no D2 of the tables
        ("joint_sizes.shaft-720.thread_diameter_mm", None, "unknown"),  # M140: 1040·sin 15°/150 = 1.79
        ("joint_sizes.half-coupling-860.bolt_count", 12, "recovered"),  # scanned 14, but 4/(12·1.6) = 0.21
        ("joint_sizes.half-coupling-290.bolt_circle_mm", None, "unknown"),
        ("joint_sizes.half-coupling-780.thread_diameter_mm", 125, "recovered"),  # M140: (1720 − 1480)/150 = 1.6
        ("joint_coefficients.half-coupling-780.friction_radius_dm", 0.703, "read"),  # it chose the bolt: no proof
        ("joint_sizes.half-coupling-980.thread_diameter_mm", None, "unknown"),
        ("joint_sizes.half-coupling-30.bolt_circle_mm", 110, "confirmed"),  # 4/(6·0.11) = 6.06
        ("joint_sizes.half-coupling-30.recess_depth_mm", 4, "read"),
        ("bolts.24.across_flats_mm", 36, "recovered"),
        ("bolts.16.undercut_narrow_width_mm", None, "unknown"),
        ("bolt_sets.64.taper_small_diameter_mm", 63.9, "recovered"),  # 71.4 − 7.5
        ("bolt_sets.140.taper_small_diameter_mm", 142.5, "recovered"),  # 158 − 15.5
        ("bolt_sets.24.taper_projection_mm", 7, "recovered"),  # 10·(32 − 25.3) − 60
        ("bolt_sets.200.flange_thickness_mm", None, "unknown"),
        ("second_values.shaft-400-bolt_circle_mm.value", 580, "recovered"),
    ],
)
def test_cells_worked_by_hand(query, cell, value, status):
    assert query("SELECT value, status FROM cells WHERE cell_id = ?", cell) == [(value, status)]


def test_a_solved_circle_shows_the_doubts_about_its_moment_factor(query):
    for size, doubt in (("shaft-160", "A merged cell"), ("shaft-360", "the only witness")):
        [(evidence,)] = query("SELECT evidence FROM cells WHERE cell_id = ?", f"joint_sizes.{size}.bolt_circle_mm")
        assert doubt in evidence


def test_every_value_has_its_record(query, columns):
    recorded = {(table, row, column): value for _, table, row, column, value, *_ in query("SELECT * FROM cells")}
    stored = {}
    for table, names in columns.items():
        [(key,)] = query("SELECT name FROM pragma_table_info(?) WHERE pk", table)
        for name in names:
            stored |= {(table, str(row), name): value for row, value in query(f"SELECT {key}, {name} FROM {table}")}
    assert recorded == stored
    assert query("PRAGMA foreign_key_check") == []
    assert query("SELECT cell_id FROM cells WHERE evidence_ru NOT GLOB '*[а-я]*' OR evidence GLOB '*[а-я]*'") == []
    assert query("SELECT cell_id FROM cells WHERE (status = 'recovered') = (produced_by IS NULL)") == []


def test_a_read_value_stands_in_the_scan_where_its_record_says(query):
    cells = query("SELECT value, scanned_text, scan_place FROM cells WHERE status IN ('read', 'confirmed')")
    assert len(cells) > 800
    pages = {path.name: path.read_text(encoding="utf-8").splitlines() for path in (DATA / "scan").iterdir()}
    for value, text, place in cells:
        name, line, column = re.fullmatch(r"(.+), line (\d+), column (\d+)", place).groups()
        assert pages[name][int(line) - 1].split("|")[int(column)].strip() == text
        if "frac" in text:
            assert text == f"$\\frac{{1}}{{{round(1 / value)}}}$"
        else:
            assert value in [float(number) for number in re.findall(r"[\d.]+", text.replace(",", "."))]


def test_the_slid_blocks_of_table_1_are_never_read(query):
    rows = query(
        "SELECT DISTINCT row_key FROM cells WHERE table_name = 'joint_sizes' AND row_key LIKE 'shaft%' "
        "AND column_name != 'shaft_diameter_mm' AND status IN ('read', 'confirmed')"
    )
    assert rows == [("shaft-125",)]


def test_a_moved_flange_diameter_was_scanned_beside_its_sizes_bolt_circle(query, scan):
    moved = query(
        "SELECT scan_place, flange_diameter_mm, bolt_circle_mm FROM cells JOIN joint_sizes ON size_id = row_key "
        "WHERE column_name = 'flange_diameter_mm' AND status = 'recovered'"
    )
    assert len(moved) > 30
    for place, flange, circle in moved:
        name, line = re.match(r"(.+)\.md, line (\d+)", place).groups()
        numbers = [number.value for number in scan.lines[name, int(line)] if number.column > 1]
        assert circle in numbers[numbers.index(flange) + 1 :][:2]


def test_invented_rows_are_dropped_on_record(query):
    assert query(
        "SELECT min(shaft_diameter_mm), max(shaft_diameter_mm), count(*) FROM joint_sizes GROUP BY series"
    ) == [
        (30, 1100, 66),
        (90, 1100, 54),
    ]
    rows = query("SELECT dropped_numbers FROM dropped_rows WHERE reason LIKE 'No such size%'")
    assert [int(numbers.split()[0]) for (numbers,) in rows] == list(range(1140, 1461, 40))


def test_a_number_that_nothing_accounts_for_stops_the_build(tmp_path, columns):
    scan = Scan(edited(tmp_path, "scan", "table-4.md", "| 47 |", "| 47 | 99 |"))
    _, used = apply_readings(DATA / "readings", scan, columns)
    with pytest.raises(BuildError, match=r"table-4\.md, line 4, column 13: 99 is neither used"):
        dropped_rows(DATA / "readings", scan, used)


def test_values_follow_the_scan(tmp_path, columns):
    scan = Scan(edited(tmp_path, "scan", "appendix-shafts-page-2.md", "| 1,47 |", "| 1,43 |"))
    tables = repair(apply_readings(DATA / "readings", scan, columns).tables, [], scan.printed_circles())
    assert tables.of_size("shaft-220", "bolt_circle_mm").value == 350  # 4/(8·0.35) = 1.43


def test_a_reading_that_misquotes_the_scan_stops_the_build(tmp_path, scan, columns):
    with pytest.raises(BuildError, match=r"cells\.csv, line \d+: table-1\.md, row 230, does not hold 480 165"):
        apply_readings(edited(tmp_path, "readings", "cells.csv", "480 160", "480 165"), scan, columns)


def test_every_reason_is_used():
    def named(name):
        with (DATA / "readings" / name).open(encoding="utf-8") as file:
            return {row["reason"] for row in csv.DictReader(file)}

    assert named("reasons.csv") == named("cells.csv") | named("dropped.csv")


@pytest.mark.parametrize(
    ("holds", "produced_by", "status"),
    [(True, "never-shrinks", "confirmed"), (True, "moment-factor", "read"), (False, "never-shrinks", "read")],
)
def test_only_an_independent_relation_confirms(scan, columns, holds, produced_by, status):
    tables = apply_readings(DATA / "readings", scan, columns).tables
    factor, circle = size_key("shaft-340", "moment_factor_per_m"), CellKey(SIZES, "shaft-340", "bolt_circle_mm")
    tables.cells[circle] = Cell(520, "recovered", produced_by=(produced_by,))
    confirm(tables, [Outcome("moment-factor", factor, (factor, circle), (factor, circle), holds, 0.769, 0.77)])
    assert (tables.cells[factor].status, tables.cells[circle].status) == (status, "recovered")


def test_every_unknown_cell_has_an_estimate_and_no_other_has(query):
    assert query("SELECT cell_id FROM unknown_cells WHERE estimate IS NULL OR low <= 0 OR low = high") == query(
        "SELECT cell_id FROM unknown_cells WHERE column_name = 'taper_factor' AND low = high"
    )
    assert query("SELECT cell_id FROM estimates JOIN cells USING (cell_id) WHERE status != 'unknown'") == []
    assert query("SELECT column_name FROM unknown_cells LIMIT 1")[0][0] in JOINT


@pytest.mark.parametrize(
    "column", ["flange_diameter_mm", "recess_diameter_mm", "thread_diameter_mm", "friction_radius_dm"]
)
def test_an_estimates_range_holds_a_known_value_that_is_hidden_from_it(scan, columns, column):
    tables = repair(apply_readings(DATA / "readings", scan, columns).tables, [], scan.printed_circles())
    # Small half-couplings keep other proportions, and none of them has an estimate by these methods.
    sizes = tables.sizes("shaft") + [size for size in tables.sizes("half-coupling") if split_size(size)[1] > 100]
    known = [size for size in sizes if tables.of_size(size, column).value]
    missed = []
    for size in known:
        key = size_key(size, column)
        cell, tables.cells[key] = tables.cells[key], Cell()
        estimate = SIZE_METHODS[column](tables, size)
        tables.cells[key] = cell
        if not estimate.low <= cell.value <= estimate.high:
            missed.append((size, cell.value, estimate[:3]))
    assert len(known) > 20
    assert missed == []


def test_the_manual_gives_the_true_counts(query):
    manual = (ROOT / "docs" / "data.md").read_text(encoding="utf-8")
    for status, count, share in query("SELECT * FROM status_counts"):
        assert f"| `{status}` | {count} | {share} % |" in manual
    for series in ("shaft", "half-coupling"):
        known = ", ".join(f"count({name})" for name in (*JOINT, " + ".join(JOINT), "flange_diameter_mm"))
        [counts] = query(
            f"SELECT count(*), {known}, count(recess_diameter_mm), count(recess_depth_mm) FROM joint_sizes "
            "WHERE series = ?",
            series,
        )
        assert f"| {series} | {' | '.join(map(str, counts))} |" in manual
