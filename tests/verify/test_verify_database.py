"""Verifying whole databases, sound and damaged, from Python and from the command."""

import json
import sqlite3
from contextlib import closing

import pytest

from flangedb.base.errors import InputError
from flangedb.catalog.database import connect
from flangedb.cli import main
from flangedb.verify import formulas, verify_connection, verify_database
from flangedb.verify.database import STATEMENTS
from flangedb.verify.reference import REFERENCE_RELATIONS
from tests import CHECKOUT

SIZE_340 = "WHERE size_id = 'shaft-340'"


@pytest.fixture
def database():
    with closing(connect()) as built, closing(sqlite3.connect(":memory:")) as copy:
        built.backup(copy)
        yield copy


@pytest.fixture(scope="module")
def sound():
    return verify_database()


def failures(database, change, preload=False):
    database.executescript(change)
    report = verify_connection(database, preload)
    json.dumps(report.to_dict(), allow_nan=False)
    return {(finding.relation, finding.row) for finding in report.findings if finding.kind == "failed"}


def saved(database, directory, change):
    database.executescript(change)
    path = directory / "база данных.db"
    path.write_bytes(database.serialize())
    return str(path)


def test_the_built_database_has_only_known_discrepancies(sound):
    assert [finding for finding in sound.findings if finding.kind == "failed"] == []
    assert sound.ok
    assert min(sound.passed, sound.known, sound.by_construction, sound.skipped) > 0


def test_a_coefficient_is_unsafe_exactly_where_it_is_over_its_formula(sound):
    coefficients = {
        (finding.row, finding.field): finding for finding in sound.findings if finding.table == "joint_coefficients"
    }
    assert all(finding.unsafe == (finding.found > finding.expected) for finding in coefficients.values())
    assert coefficients["shaft-280", "bolt_section_cm2"].expected == pytest.approx(0.0785 * 5.83**2, abs=1e-4)
    assert not coefficients["shaft-200", "bolt_section_cm2"].unsafe


@pytest.mark.parametrize(
    ("change", "relation", "row"),
    [
        (f"UPDATE joint_sizes SET bolt_circle_mm = 460 {SIZE_340}", "moment-factor", "shaft-340"),  # as scanned
        (f"UPDATE joint_sizes SET bolt_count = 0 {SIZE_340}", "positive-number", "shaft-340"),
        (f"UPDATE joint_sizes SET bolt_circle_mm = -520 {SIZE_340}", "positive-number", "shaft-340"),
        (f"UPDATE joint_sizes SET bolt_circle_mm = NULL {SIZE_340}", "cell-record", "shaft-340"),
        (f"UPDATE joint_sizes SET thread_diameter_mm = 73 {SIZE_340}", "row-keys", "shaft-340"),
        (f"UPDATE joint_sizes SET shaft_diameter_mm = 341 {SIZE_340}", "row-keys", "shaft-340"),
        (f"UPDATE joint_sizes SET flange_diameter_mm = 670 {SIZE_340}", "estimate-apart", "shaft-340"),
        (f"UPDATE joint_coefficients SET taper_factor = 9e999 {SIZE_340}", "positive-number", "shaft-340"),
        (f"DELETE FROM joint_sizes {SIZE_340}", "row-keys", "shaft-340"),
        (f"DELETE FROM joint_coefficients {SIZE_340}", "row-keys", "shaft-340"),
        (f"DELETE FROM joint_coefficients {SIZE_340}; DELETE FROM joint_sizes {SIZE_340}", "cell-record", "shaft-340"),
        ("DELETE FROM bolts WHERE thread_diameter_mm = 72", "row-keys", "shaft-340"),
        ("DELETE FROM bolts", "cell-record", "*"),
        ("DELETE FROM cells WHERE row_key = 'shaft-340'", "cell-record", "shaft-340"),
        ("ALTER TABLE bolts DROP COLUMN undercut_diameter_mm", "cell-record", "72"),
        ("UPDATE bolt_sets SET taper_joint_diameter_mm = 1e300", "friction-radius", "shaft-125"),
        ("UPDATE nuts SET nut_across_flats_mm = 260 WHERE thread_diameter_mm = 180", "nut-match", "180"),
        ("UPDATE bolt_classes SET yield_mpa = 460 WHERE strength_class = '8.8'", "class-strength", "8.8"),
        ("DELETE FROM known_discrepancies WHERE row_key = 'shaft-280'", "bolt-section", "shaft-280"),
    ],
)
def test_damage_is_a_finding(database, change, relation, row):
    assert (relation, row) in failures(database, change)


@pytest.mark.parametrize("value", ["0", "NULL", "1"])
def test_whole_columns_of_nonsense_survive_the_preload_run(database, value):
    change = f"UPDATE joint_sizes SET bolt_count = {value}; UPDATE bolts SET undercut_diameter_mm = {value};"
    assert ("cell-record", "shaft-340") in failures(database, change, preload=True)


@pytest.mark.parametrize("section", [3.1, 2.668], ids=["another wrong number", "the discrepancy is gone"])
def test_a_known_discrepancy_excuses_only_its_own_numbers(database, section):
    change = f"UPDATE joint_coefficients SET bolt_section_cm2 = {section} WHERE size_id = 'shaft-280'"
    assert ("bolt-section", "shaft-280") in failures(database, change)


def test_a_known_discrepancy_does_not_excuse_another_expected_value(database):
    change = "UPDATE bolts SET undercut_diameter_mm = 58.4 WHERE thread_diameter_mm = 64"
    assert ("bolt-section", "shaft-280") in failures(database, change)


def test_a_relation_that_produced_a_cell_is_no_evidence_for_it(database):
    before = verify_connection(database, preload=False)
    database.execute(
        "UPDATE cells SET produced_by = 'other taper-joint' WHERE cell_id = 'bolt_sets.30.flange_thickness_mm'"
    )
    after = verify_connection(database, preload=False)
    assert (after.passed, after.by_construction) == (before.passed - 1, before.by_construction + 1)


def test_stored_findings_are_not_trusted(database):
    before = verify_connection(database, preload=False)
    database.execute("DROP TABLE findings")
    assert verify_connection(database, preload=False) == before


@pytest.mark.parametrize("table", ["bolts", "joint_sizes", "cells", "estimates", "known_discrepancies"])
def test_a_missing_table_is_one_message(database, table):
    database.execute(f"DROP TABLE {table}")
    with pytest.raises(InputError, match=f"no such table: {table}"):
        verify_connection(database)


def test_the_preload_run_reads_the_database_given(database):
    found = failures(database, f"UPDATE joint_coefficients SET taper_factor = 0.47 {SIZE_340}", preload=True)
    assert {("preload-example", "shaft-340"), ("preload-coefficients", "shaft-340")} <= found


def test_a_bolt_too_thin_closes_the_preload_window(database):
    change = f"UPDATE joint_sizes SET thread_diameter_mm = 48 {SIZE_340}"
    assert ("preload-window", "shaft-340") in failures(database, change, preload=True)


def test_the_preload_run_notices_two_formulas_that_differ(database, monkeypatch):
    right = formulas.preload_max_kn
    monkeypatch.setattr(formulas, "preload_max_kn", lambda *values: 1.01 * right(*values))
    assert ("preload-formulas", "shaft-340") in failures(database, "", preload=True)


def test_the_command_groups_known_discrepancies(capsys):
    assert main(["verify"]) == 0
    output = capsys.readouterr().out
    assert output.count("M64") == 1
    assert "shaft 270, 280, 290, 300" in output
    assert "nut-slot: DIN 935 M14, M56" in output
    assert len(output.splitlines()) < 50


def test_strict_fails_on_known_discrepancies(capsys):
    assert main(["verify", "--strict", "--json", "--lang", "ru"]) == 1
    report = json.loads(capsys.readouterr().out)
    assert set(report) == {"rows", "passed", "failed", "known", "by_construction", "skipped", "findings", "ok"}
    assert (report["failed"], report["ok"], report["known"]) == (0, False, len(report["findings"]))
    assert {"table", "row", "field", "relation", "expected", "found", "kind"} <= set(report["findings"][0])
    assert any("М64" in finding["reason"] for finding in report["findings"])


def test_the_command_names_a_damaged_cell(database, tmp_path, capsys):
    path = saved(
        database, tmp_path, "UPDATE bolt_sets SET taper_small_diameter_mm = 69.9 WHERE thread_diameter_mm = 64"
    )
    assert main(["verify", "--db", path]) == 1
    assert "bolt_sets 64, taper_joint_diameter_mm: found 71.4, expected 77.4" in capsys.readouterr().out


def test_the_command_refuses_a_file_that_is_no_database(tmp_path, capsys):
    (tmp_path / "notes.db").write_text("not a database", encoding="utf-8")
    assert main(["verify", "--db", str(tmp_path / "notes.db")]) == 2
    assert "not a flangedb database" in capsys.readouterr().err


def test_every_relation_of_the_standard_is_documented():
    manual = (CHECKOUT / "docs" / "verification.md").read_text(encoding="utf-8")
    assert [name for name in STATEMENTS if name not in REFERENCE_RELATIONS and f"`{name}`" not in manual] == []
