"""Cells entered from a printed copy. The values here are made up for the tests, not taken from the standard."""

import sqlite3
from contextlib import closing

import pytest
from sqlite_utils import Database

from etl.__main__ import main
from flangedb.base.errors import InputError
from flangedb.etl.build import DATA, SCHEMA, build_database
from flangedb.etl.corrections import read_corrections
from flangedb.etl.load import create_schema, value_columns
from flangedb.etl.readings import apply_readings
from flangedb.etl.repair import repair
from flangedb.etl.scan import Scan
from flangedb.verify import verify_connection

HEADING = "table_name,row_key,column_name,value,source,reason"


@pytest.fixture(scope="module")
def scan():
    return Scan(DATA / "scan")


@pytest.fixture(scope="module")
def read(scan):
    with closing(sqlite3.connect(":memory:")) as connection:
        database = Database(connection)
        create_schema(database, SCHEMA)
        return apply_readings(DATA / "readings", scan, value_columns(database)).tables


@pytest.fixture
def saved(tmp_path):
    def save(*lines):
        path = tmp_path / "corrections.csv"
        path.write_text("\n".join([HEADING, *lines]), encoding="utf-8")
        return path

    return save


@pytest.fixture
def repaired(saved, read, scan):
    return lambda *lines: repair(read, read_corrections(saved(*lines), read), scan.printed_circles())


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "koi8-r", "utf-8-sig", "utf-16"])
def test_a_file_from_russian_excel(tmp_path, read, encoding):
    lines = [
        "sep=;",
        "Table_name;Row key;column_name; value ;source;reason",
        ";;;;;",
        "bolts;М16;undercut_narrow_width_mm;3,80E+00;изд. 2004, с. 8;",
        "joint_sizes;shaft-1100;flange_diameter_mm;2\u00a0020,00;;",
        "joint_sizes;shaft-340;flange_diameter_mm;;;",
        "joint_coefficients;shaft-80;force_factor;1/6",
    ]
    path = tmp_path / "правки.csv"
    path.write_bytes("\r\n".join(lines).encode(encoding))
    assert [(item.line, item.key.row, item.value, item.source) for item in read_corrections(path, read)] == [
        (4, "16", 3.8, "изд. 2004, с. 8"),
        (5, "shaft-1100", 2020, ""),
        (7, "shaft-80", 1 / 6, ""),
    ]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("bolts,16,undercut_narrow_width_mm,3,8,page 8", "decimal comma"),
        ("joint_sizes,shaft-340,flange_diameter_mm,,680", "value is empty, but source is the number"),
        ("table_name,row_key,column_name,value,reason,reason", "value, reason once"),
        ("sizes,shaft-340,bolt_count,10", "table_name is 'sizes'"),
        ("joint_sizes,shaft-340,D1,680", "column_name is 'd1'; it must be one of shaft_diameter_mm"),
        ("joint_sizes,340,bolt_count,10", "name a size like shaft-340"),
        ("joint_sizes,shaft-345,bolt_count,10", "no size shaft-345"),
        ("joint_sizes,shaft-340,bolt_count,10.5", "whole number"),
        ("joint_sizes,shaft-340,bolt_count,nan", "must be a number"),
        ("joint_sizes,shaft-340,bolt_count,-10", "must be a number"),
        ("joint_sizes,shaft-340,thread_diameter_mm,70", "must be one of 8, 10"),
        ("joint_sizes,shaft-340,shaft_diameter_mm,350", "the size is shaft-340"),
        ("joint_sizes,shaft-90,bolt_count,8", "another value in line 2"),
        ('joint_sizes,shaft-90,bolt_count,"6', "not valid CSV"),
        ("joint_coefficients,shaft-340,moment_factor_per_m,7.7", "gives no one bolt circle"),
    ],
)
def test_a_bad_line_is_named(repaired, line, message):
    with pytest.raises(InputError, match=f"line 3: .*{message}"):
        repaired("joint_sizes,shaft-90,bolt_count,6", line)


@pytest.mark.parametrize("text", ["", "joint_sizes,shaft-340,flange_diameter_mm,680", "table_name,row_key,value"])
def test_a_file_without_its_heading_is_refused(tmp_path, read, text):
    path = tmp_path / "corrections.csv"
    path.write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match="line 1: the heading must name"):
        read_corrections(path, read)


def test_all_that_enters_nothing_is_reported(tmp_path, read):
    lines = [
        "From the yard's copy",
        "table_name;row_key;column_name;value;;Причина;unit",
        "joint_sizes;shaft-340;flange_diameter_mm;680;690;опечатка;мм",
        "joint_sizes;shaft-360;flange_diameter_mm",
        "joint_sizes;shaft-380;flange_diameter_mm",
        "value;table_name;row_key;column_name;source",
        "680;joint_sizes;shaft-340;flange_diameter_mm;page 4",
    ]
    path, notices = tmp_path / "corrections.csv", []
    path.write_text("\n".join(lines), encoding="utf-8")
    assert [(item.value, item.source) for item in read_corrections(path, read, notify=notices.append)] == [
        (680, "page 4")
    ]
    said = " ".join(notice.en for notice in notices)
    for part in ("not read: 1.", "'#5', 'причина'", "enter nothing: 4–5.", "Line 7 repeats line 3"):
        assert part in said


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"joint_sizes,shaft-90,bolt_count,6\n{HEADING}", "line 1: .*above the heading"),
        (f"{HEADING},unit\nbolts,16,undercut_narrow_width_mm,0.38,,,cm", "line 2: the unit is 'cm'"),
        (f'{HEADING}\njoint_sizes,shaft-90,bolt_count,6,"p. 4\njoint_sizes,shaft-95,bolt_count,6,p. 4"', "takes in"),
    ],
)
def test_a_correction_that_would_be_lost_or_misread_is_refused(tmp_path, read, text, message):
    (tmp_path / "corrections.csv").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=message):
        read_corrections(tmp_path / "corrections.csv", read)


def test_entered_coefficients_solve_the_size_and_narrow_its_estimates(repaired):
    tables = repaired(
        "joint_coefficients,shaft-170,moment_factor_per_m,1.92", "joint_coefficients,shaft-170,bolt_section_cm2,0.777"
    )
    circle, thread = (tables.of_size("shaft-170", name) for name in ("bolt_circle_mm", "thread_diameter_mm"))
    assert (circle.value, circle.status, circle.estimate, thread.value) == (260, "recovered", None, 36)
    # 260 + 1.8·38 to 260 + 2.4·38, outwards to tens
    assert tables.of_size("shaft-170", "flange_diameter_mm").estimate[1:3] == (320, 360)


def test_a_solved_cell_follows_a_correction_and_what_rested_on_it_is_withdrawn(repaired):
    tables = repaired("joint_coefficients,shaft-230,moment_factor_per_m,1.43")
    assert tables.of_size("shaft-230", "bolt_circle_mm").value == 350
    flange = tables.of_size("shaft-230", "flange_diameter_mm")
    assert flange.value is None
    assert flange.evidence.en.startswith("Withdrawn")


def test_a_merged_cell_does_not_outlive_its_number(repaired):
    tables = repaired("joint_sizes,half-coupling-35,flange_diameter_mm,150")
    assert tables.of_size("half-coupling-40", "flange_diameter_mm").value is None


def test_an_entry_that_agrees_withdraws_nothing(repaired):
    tables = repaired("joint_sizes,half-coupling-35,flange_diameter_mm,155")
    assert tables.of_size("half-coupling-40", "flange_diameter_mm").value == 155


def test_a_wrong_entry_stops_the_build_and_overwrites_nothing(saved, tmp_path, capsys):
    output = tmp_path / "old.db"
    output.write_bytes(b"old")
    path = saved("joint_sizes,shaft-340,flange_diameter_mm,680", "joint_sizes,shaft-220,bolt_circle_mm,350")
    assert main(["-o", str(output), "--corrections", str(path)]) == 2
    message = capsys.readouterr().err
    assert message.count("\n") == 1
    assert "line 3: moment-factor fails" in message
    assert "expected 1.4286, found 1.47" in message  # 4/(8·0.35)
    assert output.read_bytes() == b"old"


def test_a_build_with_a_new_size_a_printed_discrepancy_and_one_removed(saved, tmp_path):
    output = tmp_path / "new.db"
    path = saved(
        "joint_sizes,shaft-80,bolt_circle_mm,140,page 3",
        "joint_sizes,shaft-80,bolt_count,6,page 3",
        "joint_sizes,shaft-80,thread_diameter_mm,M20,page 3",
        "joint_sizes,half-coupling-290,bolt_circle_mm,560,page 6,A_m is printed for another D2",
        "joint_coefficients,half-coupling-30,bolt_section_cm2,0.079,page 12",
    )
    build_database(output, path)
    with closing(sqlite3.connect(output)) as connection:
        assert verify_connection(connection, preload=False).ok
        size = connection.execute("SELECT flange_thickness_mm, force_factor FROM joint_details LIMIT 1").fetchall()
        findings = dict(connection.execute("SELECT cell_id, reason FROM findings WHERE kind = 'known'"))
        estimated = {row[0] for row in connection.execute("SELECT cell_id FROM estimates")}
    assert size == [(25, 1 / 6)]
    assert findings["joint_coefficients.half-coupling-290.moment_factor_per_m"] == "A_m is printed for another D2"
    assert "joint_coefficients.half-coupling-30.bolt_section_cm2" not in findings
    assert "joint_sizes.half-coupling-290.bolt_circle_mm" not in estimated
    assert "joint_sizes.shaft-80.flange_diameter_mm" in estimated
