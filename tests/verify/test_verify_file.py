"""`flangedb verify FILE`. The standard's values are those of Tables 1 to 3; the bounds are worked by hand."""

import json
import sqlite3
import tracemalloc
from contextlib import closing, redirect_stdout

import pytest
from openpyxl import Workbook

from flangedb.catalog.tables import open_catalog
from flangedb.cli import main
from tests.terminal import flangedb_command

JOINT_TABLES = ("joint_sizes", "joint_details", "joint_coefficients", "bolts", "bolt_sets", "nuts")
OTHER_TABLES = [
    row["name"]
    for row in open_catalog().query("SELECT name FROM sqlite_schema WHERE type IN ('table', 'view')")
    if row["name"] not in JOINT_TABLES
]


@pytest.fixture
def verify(tmp_path):
    def run(text, *flags, name="joints.csv", encoding="utf-8"):
        (tmp_path / name).write_text(text + "\n", encoding=encoding)
        return flangedb_command("verify", tmp_path / name, *flags)

    return run


def findings(run, *keys):
    keys = keys or ("field", "relation", "expected", "found")
    return [tuple(finding[key] for key in keys) for finding in run.json["findings"]]


def skipped(run):
    return {skip["subject"]: skip["reason"] for skip in run.json["skips"]}


def said(run):
    return " ".join(run.out.split())


def test_a_standard_joint_passes_seven_comparisons_and_five_relations(verify):
    run = verify("D,D1,D2,D3,b1,z,d0,d1\n125,260,200,102,4,6,30,32", "--json")
    counts = [run.json[key] for key in ("rows", "passed", "failed", "known", "by_construction", "skipped")]
    assert (run.code, run.json["ok"], counts, findings(run)) == (0, True, [1, 12, 0, 0, 0, 0], [])


def test_a_departure_is_named_with_the_status_of_the_standards_value(verify):
    table = "D,D1,D2\n125,270,200\n340,,530"
    run = verify(table, "--json")
    assert run.code == 1
    assert findings(run, "table", "row", "size_id", "field", "expected", "found", "kind", "status") == [
        ("joints.csv", 2, "shaft-125", "flange_diameter_mm", 260, 270, "failed", "read"),
        ("joints.csv", 3, "shaft-340", "bolt_circle_mm", 520, 530, "failed", "recovered"),
    ]
    assert "Row 3, shaft 340 FAILS Bolt circle D2 = 530: the standard has 520 (itself recovered" in said(verify(table))


def test_a_small_departure_is_shown_in_full_and_in_russian_with_a_comma(verify):
    assert "D2 = 520,0001: по стандарту 520 (само" in said(verify("D,D2\n340,520.0001", "--lang", "ru"))


def test_a_diameter_between_sizes_is_compared_with_neither_but_its_geometry_is_checked(verify):
    run = verify("D,D1,D2,z,d1\n345,600,520,10,75", "--json")
    assert findings(run) == [
        ("shaft_diameter_mm", "standard-size", "340, 360", 345),
        ("flange_diameter_mm", "holes-clear-rim", "≥ 632.5", 600),  # 520 + 1.5·75
    ]
    assert "no row" in skipped(run)["bolt_circle_mm"]


def test_a_shaft_from_the_lost_page_is_no_departure_but_one_beyond_the_table_is(verify):
    lost = verify("D,D1,D2,z,d1\n80,180,140,6,21", "--json")
    assert (lost.code, lost.json["passed"]) == (0, 4)
    assert "our copy" in skipped(lost)["shaft_diameter_mm"]
    assert findings(verify("D,z\n1200,12", "--json")) == [("shaft_diameter_mm", "standard-size", "1100", 1200)]


def test_an_unknown_value_is_skipped_and_its_estimate_only_remarked_on(verify):
    run = verify("D,D1,z\n340,690,10\n340,900,10", "--json")
    assert (run.code, run.json["passed"], findings(run)) == (0, 2, [])
    assert "unknown" in skipped(run)["flange_diameter_mm"]
    assert [(remark["row"], "estimate" in remark["text"]) for remark in run.json["remarks"]] == [(3, True)]


def test_either_of_two_recesses_passes_and_a_third_is_told_both(verify):
    run = verify("D,D3\n30,46\n30,54\n30,50", "--series", "half-coupling", "--json")
    assert findings(run, "row", "expected") == [(4, 46)]
    assert " or 54 (" in run.json["findings"][0]["reason"]


def test_the_bracketed_circle_is_known_only_with_the_standards_bolt(verify):
    table = "D,D2,z\n400,580,10"
    run = verify(table, "--json")
    assert run.code == 0
    assert findings(run, "relation", "expected", "kind") == [("holes-clear-fillet", "≥ 583", "known")]  # 464 + 1.4·85
    assert "not recommended" in run.json["remarks"][0]["text"]
    assert verify(table, "--strict").code == 1
    for other_bolt in ("D,D2,d0\n400,580,90", "D,D2,d1\n400,580,95"):
        assert ("≥ 597", "failed") in findings(verify(other_bolt, "--json"), "expected", "kind")  # 464 + 1.4·95


def test_a_printed_coefficient_that_is_a_listed_discrepancy_is_known(verify):
    run = verify("D,bolt_section_cm2\n280,3.01\n280,2.66", "--json")
    assert findings(run, "row", "relation", "kind", "unsafe") == [
        (2, "bolt-section", "known", True),
        (3, "standard-value", "failed", False),
    ]
    assert "13 % over" in run.json["findings"][1]["reason"]


@pytest.mark.parametrize(
    ("table", "series", "expected"),
    [
        ("D,b2\n340,90", "shaft", []),
        ("D,b2\n340,79", "shaft", ["≥ 80"]),
        ("D,l0\n125,25", "shaft", []),
        ("D,l0\n125,23", "shaft", ["≥ 24"]),
        ("D,D2\n130,210", "shaft", []),
        ("D,D2\n130,205", "shaft", [200]),
        ("D,D2\n135,230", "shaft", [220]),
        ("D,D2\n100,210", "half-coupling", [200]),
        ("D,l1\n100,500", "half-coupling", []),
    ],
)
def test_least_values_and_the_free_circle_of_small_shafts(verify, table, series, expected):
    run = verify(table, "--series", series, "--json")
    assert (run.code, [value for (value,) in findings(run, "expected")]) == (int(bool(expected)), expected)


def test_a_longer_bolt_departs_from_table_1_unless_the_flange_is_thicker(verify):
    run = verify("D,b2,l1\n340,80,500\n340,100,500", "--json")
    assert findings(run, "row", "field") == [(2, "cylindrical_length_mm")]
    assert "thicker" in skipped(run)["cylindrical_length_mm"]


@pytest.mark.parametrize(("thread", "passed"), [("72", 1), ("M72", 1), ("м 72", 1), ("М72х4", 2), ("M72×4-6g", 2)])
def test_a_thread_may_be_a_designation(verify, thread, passed):
    run = verify(f"D;Резьба\n340;{thread}", "--json")
    assert (run.code, run.json["passed"]) == (0, passed)


def test_a_typed_pitch_is_checked(verify):
    assert findings(verify("D,d0\n340,M72x6", "--json")) == [("pitch_mm", "standard-value", 4, 6)]


def test_another_bolt_is_one_departure_and_is_held_to_its_own_row_of_table_3(verify):
    run = verify("D,d0,d1\n340,80,85\n340,80,84\n320,68,70", "--json")
    assert findings(run, "row", "field", "relation", "expected") == [
        (2, "thread_diameter_mm", "standard-value", 72),
        (3, "thread_diameter_mm", "standard-value", 72),
        (3, "shank_diameter_mm", "standard-bolt", 85),
        (4, "thread_diameter_mm", "standard-bolt", "64, 72"),
    ]


def test_geometry_takes_the_standards_shank_and_says_so(verify):
    run = verify("D,D1,D2\n340,620,520", "--json")
    assert findings(run, "relation", "expected", "status") == [("holes-clear-rim", "≥ 632.5", "recovered")]
    assert "gives no d1" in run.json["findings"][0]["reason"]


def test_with_no_known_shank_geometry_can_fail_but_not_pass(verify):
    assert findings(verify("D,D1,D2\n170,250,260", "--json"), "relation") == [("holes-clear-rim",)]
    assert verify("D,D1,D2\n170,350,260", "--json").json["passed"] == 0


def test_the_series_comes_from_the_row_then_the_flag_and_a_default_is_said(verify):
    table = "Ряд;D;D2\nвал;100;160\nПолумуфта;100;200\n;140;280"
    flagged, default = verify(table, "--series", "half-coupling"), verify(table)
    assert (flagged.code, default.code) == (0, 1)
    assert "taken as shaft" in default.out
    assert "taken as" not in flagged.out


def test_bad_rows_are_named_and_the_others_run(verify):
    rows = ["abc,520,,,", "340,-1,,,", ",520,,,", "340,,9.5,,", "340,nan,,,", "340,,,Tr72x4,", "340,,,M72x4,6"]
    run = verify("\n".join(["D,D2,z,d0,P", *rows, "340,530,,,"]), "--json")
    assert (run.code, run.json["ok"], run.json["bad"], findings(run, "row")) == (2, False, 7, [(9,)])
    causes = ["not a number", "above 0", "empty", "whole number", "nan", "metric", "pitch"]
    for number, (error, cause) in enumerate(zip(run.json["errors"], causes, strict=True), 2):
        assert (error["row"], cause in error["error"]) == (number, True)
        assert f"flangedb: row {number}: " in run.err


@pytest.mark.parametrize("value", ["1e-300", "1e12", "1" + "0" * 400, "true", "[1]"])
def test_an_absurd_shank_is_no_success_and_no_crash(verify, value):
    line = f'{{"D": 340, "D2": 520, "z": 10, "d1": {value}}}'
    assert verify(line, name="a.jsonl").code in (1, 2)
    assert verify(line, "--json", name="a.jsonl").json["ok"] is False


def test_a_table_with_nothing_to_compare_is_no_success(verify):
    table = "D,D3\n340,250\n360,—"
    run = verify(table)
    assert (run.code, "NOT VERIFIED" in run.out, "OK" in run.out) == (2, True, False)
    assert "could be checked" in run.err
    assert verify(table, "--json").json["ok"] is False


def test_a_row_with_nothing_to_compare_is_named(verify):
    run = verify("D,D3\n125,102\n340,250")
    assert run.code == 0
    assert "Nothing could be checked in row 3." in run.out


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("D,Судно\n340,Ока", "no column gives a dimension"),
        ("Вал,D2,d0\n340,520,72", "no column gives the shaft diameter"),
        ("Вал,d0\n340,72", "no column gives the shaft diameter"),
        ("d,d1,d2,z\n340,680,520,10", "'d2'"),
        ("D,bolt_cirle_mm\n340,520", "misspelt bolt_circle_mm"),
        ("D,D2", "no rows"),
        ("a,b\n1,2", "no column"),
    ],
)
def test_a_file_that_could_mislead_is_refused(verify, table, cause):
    verify(table).assert_refused(cause)


def test_a_yards_own_spelling(verify):
    table = (
        "Ведомость фланцев\n\nЗаказ;Диаметр шейки вала, мм;D2, м;Количество отверстий z;Толщина фланца, не менее;"
        "Наружный диаметр\n501;340;0,53;10;80;1"
    )
    run = verify(table, "--keep", "Наружный диаметр", "--json", encoding="cp1251")
    assert findings(run, "row", "field", "found") == [(4, "bolt_circle_mm", 530)]
    assert "Columns not checked: 'Заказ', 'Наружный диаметр'." in run.json["notices"]


def test_a_workbook_and_json_lines_give_the_same_findings(verify, tmp_path):
    book = Workbook()
    for row in (["D", "D2", "Thread"], [340, 530, "M72"]):
        book.active.append(row)
    book.save(tmp_path / "joints.xlsx")
    lines = verify(json.dumps({"shaft_diameter_mm": 340, "bolt_circle_mm": 530}), "--json", name="joints.jsonl")
    workbook = flangedb_command("verify", tmp_path / "joints.xlsx", "--json")
    assert findings(workbook) == findings(lines) == [("bolt_circle_mm", "standard-value", 520, 530)]


@pytest.mark.parametrize(("name", "lang"), [("out.csv", "en"), ("out.csv", "ru"), ("out.xlsx", "ru")])
@pytest.mark.parametrize("table", JOINT_TABLES)
def test_an_export_reads_back_clean(tmp_path, table, name, lang):
    flangedb_command("export", tmp_path / name, "--table", table, "--lang", lang)
    run = flangedb_command("verify", tmp_path / name, "--json")
    assert (run.code, run.err, run.json["failed"], run.json["unchecked"]) == (0, "", 0, 0)
    assert run.json["rows"] == len(open_catalog().rows(table))
    assert run.json["remarks"] == []
    assert run.json["notices"] == [] or (table, name) == ("nuts", "out.xlsx")  # its legend is named as left unread


def test_an_edit_to_an_export_is_found(verify, tmp_path):
    flangedb_command("export", tmp_path / "out.csv")
    text = (tmp_path / "out.csv").read_text(encoding="utf-8-sig")
    run = verify(text.replace(",960,", ",970,", 1), "--json")
    assert findings(run, "size_id", "expected", "found") == [("shaft-660", 960, 970)]


@pytest.mark.parametrize("table", OTHER_TABLES)
def test_an_export_of_another_table_is_refused(tmp_path, table):
    flangedb_command("export", tmp_path / "out.csv", "--table", table)
    flangedb_command("verify", tmp_path / "out.csv").assert_refused("not a table of joints", ".db")


def test_an_exported_database_is_verified_as_a_database(tmp_path):
    copy = tmp_path / "copy.db"
    flangedb_command("export", copy)
    assert flangedb_command("verify", copy).code == 0
    with closing(sqlite3.connect(copy)) as connection, connection:
        connection.execute("UPDATE joint_sizes SET bolt_circle_mm = 530 WHERE size_id = 'shaft-340'")
    run = flangedb_command("verify", copy.rename(tmp_path / "copy.bak"), "--json")
    assert run.code == 1
    assert ("joint_sizes", "shaft-340") in findings(run, "table", "row")


def test_options_that_would_do_nothing_and_files_that_are_not_there_are_refused(verify, tmp_path):
    flangedb_command("verify", "--series", "shaft").assert_refused("--series")
    flangedb_command("verify", tmp_path / "none.csv").assert_refused("none.csv")
    verify("not a database", name="a.db").assert_refused("not a flangedb database")
    verify("", "--db", "other.db", name="a.db").assert_refused("--db")


def test_every_finding_of_a_long_table_is_listed_in_memory_that_does_not_grow(tmp_path, monkeypatch):
    monkeypatch.setattr("flangedb.cli.verify_table._IN_MEMORY_BYTES", 1000)

    def peak(rows):
        (tmp_path / "long.csv").write_text("D,D2\n" + "".join(f"340,{600 + row}\n" for row in range(rows)))
        with (tmp_path / "out.json").open("w", encoding="utf-8") as out, redirect_stdout(out):
            tracemalloc.start()
            main(["verify", str(tmp_path / "long.csv"), "--json"])
            most = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
        assert len(json.loads((tmp_path / "out.json").read_text(encoding="utf-8"))["findings"]) == rows
        return most

    peak(1)
    assert peak(3000) < 1.3 * peak(1000)


def test_an_exports_legend_is_not_reported_as_a_table_left_unread(tmp_path):
    flangedb_command("export", tmp_path / "nuts.xlsx", "--table", "nuts")
    run = flangedb_command("verify", tmp_path / "nuts.xlsx")
    assert (run.code, "Legend" in run.out) == (0, False)
