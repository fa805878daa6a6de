"""`flangedb correct`, from a file to the reports. The copies are made up for the tests."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from pypdf import PdfReader

import flangedb
from flangedb.cli import main
from flangedb.entering.enter import judge_entries
from flangedb.entering.files import read_offered
from flangedb.etl.build import DATA, build_database
from tests.copies import write_copy

HEADING = "table_name,row_key,column_name,value,source,reason\n"
JOINT = ["joint", "--shaft-diameter-mm", "340", "--torque-knm", "300"]


def correct(capsys, *words):
    code = main(["correct", *map(str, words), "--json"])
    return code, json.loads(capsys.readouterr().out)


@pytest.fixture(scope="module")
def mine(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mine")
    page = write_copy(folder / "page.html", ("1", "a1"), {("a1", 340, "friction_radius_dm"): 0.237})
    assert main(["correct", str(page), "--source", "=Made-up copy", "-o", str(folder / "mine.db")]) == 0
    return folder / "mine.db"


def test_the_card_has_no_estimate_left_and_the_joint_is_the_standards(mine):
    assert flangedb.lookup(340).estimates
    assert not flangedb.lookup(340, db=mine).estimates
    joint = flangedb.joint(shaft_diameter_mm=340, torque_knm=300, db=mine).to_dict()
    for name in ("flange_diameter_mm", "recess_diameter_mm", "recess_depth_mm"):
        assert joint["dimensions"][name]["origin"] == "standard"


@pytest.mark.parametrize("words", [["lookup", "340"], JOINT, ["calc", "preload", *JOINT[1:]]])
@pytest.mark.parametrize("form", [[], ["--json"]])
def test_what_is_printed_names_the_copy(mine, capsys, monkeypatch, words, form):
    monkeypatch.setenv("FLANGEDB_DB", str(mine))
    main([*words, *form])
    assert "=Made-up copy" in " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize(
    ("words", "name"),
    [([*JOINT, "--report"], "a.html"), ([*JOINT, "--report"], "a.pdf"), (["draw", "340", "-o"], "a.svg")],
)
def test_documents_name_the_copy(mine, tmp_path, words, name):
    out = tmp_path / name
    main([*words, str(out), "--db", str(mine)])
    assert "Made-up" in (PdfReader(out).pages[0].extract_text() if out.suffix == ".pdf" else out.read_text("utf-8"))


def test_the_etl_rebuilds_the_same_database_from_the_kept_file(mine, tmp_path):
    kept = mine.with_name("mine.corrections.csv")
    assert ",=Made" not in kept.read_text("utf-8-sig")
    build_database(tmp_path / "again.db", kept)
    assert (tmp_path / "again.db").read_bytes() == mine.read_bytes()


def test_a_second_file_adds_and_a_reason_forces(mine, tmp_path, capsys):
    for file in mine.parent.glob("mine.*"):
        shutil.copy(file, tmp_path)
    output, kept, more = tmp_path / "mine.db", tmp_path / "mine.corrections.csv", tmp_path / "more.csv"
    lines = "joint_sizes,half-coupling-290,bolt_circle_mm,560\nbolts,16,undercut_narrow_width_mm,3.8\n"
    more.write_text(HEADING + lines + "joint_sizes,shaft-340,recess_depth_mm,11\n")
    code, report = correct(capsys, more, "-o", output)
    assert (code, [(cell["value"], cell["ours"]) for cell in report["held_back"]]) == (1, [(560, None), (11, 8)])
    assert (report["counts"]["filled"], flangedb.lookup(340, db=output).values) == (
        1,
        flangedb.lookup(340, db=mine).values,
    )

    kept.write_text(kept.read_text("utf-8-sig").replace("more.csv,,560", "more.csv,printed so,560"), "utf-8-sig")
    code, report = correct(capsys, "-o", output)
    assert (code, report["counts"]["still_held"]) == (0, 1)
    assert flangedb.lookup(290, "half-coupling", db=output).values["bolt_circle_mm"] == 560

    kept.unlink()  # the database alone carries its entries over, with the reason
    code, carried = correct(capsys, output, "-o", tmp_path / "next.db")
    assert (code, carried["counts"]["unknown"]) == (0, report["counts"]["unknown"])


@pytest.mark.parametrize("name", ["page.html", "out.corrections.db", "other.db", "missing.txt"])
def test_bad_input_writes_nothing(tmp_path, capsys, name):
    (tmp_path / "page.html").write_text("<p>no table")
    (tmp_path / "other.db").write_text("somebody's file")
    (tmp_path / "one.csv").write_text(HEADING + "bolts,16,undercut_narrow_width_mm,3.8\n")
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    file, output = ("one.csv", name) if name == "other.db" else (name, name if name.endswith(".db") else "out.db")
    assert main(["correct", str(tmp_path / file), "-o", str(tmp_path / output)]) == 2
    assert capsys.readouterr().err.count("\n") == 1
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def scan(name, table):
    return judge_entries(read_offered(Path(DATA, "scan", name), table=table).entries, "our scan")


def test_our_scans_table_1_is_caught():
    entered = scan("table-1.md", "1")
    assert (entered.filled, entered.contradicted, entered.new_sizes) == ([], [], [])
    assert ("shaft-320", 460) in {(cell.key.row, cell.value) for cell in entered.held_back}


def test_our_scans_table_3_is_largely_accepted():
    entered = scan("table-3.md", "3")
    assert len(entered.confirmed) > 8 * len(entered.held_back)
    assert {cell.key.row for cell in entered.held_back} == {"14", "16", "18", "20", "24", "36", "42", "48"}


def test_table_1_alone_leaves_the_card_no_estimate(tmp_path, capsys):
    (page := tmp_path / "page.csv").write_text("D;D1;D2;D3;b1;z\n340;670;520;250;8;10\n360;690;540;2500;8;10\n")
    _, report = correct(capsys, page, "--table", "1", "-o", tmp_path / "a.db")
    size = flangedb.lookup(340, db=tmp_path / "a.db")
    # 0.035·(670³ − 250³ − 2·10·80.9²·520)/(670² − 250² − 10·80.9²)/100 = 0.2367
    assert (size.values["friction_radius_dm"], size.status["friction_radius_dm"]) == (0.237, "recovered")
    assert not size.estimates
    assert "friction_radius_dm" in flangedb.lookup(360, db=tmp_path / "a.db").estimates
    assert report["counts"]["unknown"] == 426 - 5 - 1
    assert (
        "recess-inside-holes"
        not in judge_entries(read_offered(page, table="1").entries, "made up", lang="ru").corrections
    )

    _, report = correct(capsys, tmp_path / "a.corrections.csv", "-o", tmp_path / "b.db")
    assert report["counts"]["still_held"] == 1 and ",2500," in (tmp_path / "b.corrections.csv").read_text("utf-8")


def test_an_entered_bolt_and_circle_give_their_coefficients(tmp_path, capsys):
    (page := tmp_path / "page.csv").write_text("D;D2;z;d1\n170;260;8;44\n320;500;10;75\n")
    assert correct(capsys, page, "--table", "1", "-o", tmp_path / "a.db")[0] == 0
    small, large = (flangedb.lookup(diameter, db=tmp_path / "a.db") for diameter in (170, 320))
    assert small.values["moment_factor_per_m"] == 1.92  # 4/(8·0.26)
    # As printed for D = 180 (M42) and D = 340 (M72); the former is a known discrepancy, and stays one.
    assert [size.values["bolt_section_cm2"] for size in (small, large)] == [0.816, 3.42]
    assert (large.values["taper_factor"], large.status["taper_factor"]) == (0.57, "recovered")
    with closing(sqlite3.connect(tmp_path / "a.db")) as connection:
        listed = connection.execute("SELECT row_key FROM known_discrepancies WHERE found = 0.816").fetchall()
    assert {("shaft-170",), ("shaft-180",)} <= set(listed)
