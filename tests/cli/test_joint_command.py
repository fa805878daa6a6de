"""`flangedb joint` and `flangedb batch joint`."""

import csv
import re
from pathlib import Path
from zipfile import ZipFile

import pandas as pd
import pytest

import flangedb
from flangedb.joints.inputs import JointInput
from flangedb.present.view import view_of
from tests.terminal import flangedb_command

ENGINE = ("--power-kw", 4440, "--speed-rpm", 173, "--shaft-tensile-mpa", 570)
HEADER = "Судно;Мощность, кВт;Частота вращения, об/мин;Предел прочности вала, МПа;Диаметр вала, мм\n"
PASSES, FAILS, UNLOADED = "Ока;4440;173;570;\n", "Нева;4440;173;570;200\n", "Кама;;;;340\n"


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("words", "verdict", "code"),
    [
        (ENGINE, "pass", 0),
        ((*ENGINE, "--shaft-diameter-mm", 200), "fail", 1),
        (("--shaft-diameter-mm", 340), "incomplete", 1),
    ],
)
def test_only_a_pass_exits_with_0(words, verdict, code):
    text, document = flangedb_command("joint", *words), flangedb_command("joint", *words, "--json")
    assert (text.code, document.code, document.json["verdict"]) == (code, code, verdict)
    assert text.out.startswith(verdict.upper())


@pytest.mark.parametrize(
    ("words", "named"),
    [
        ((), "--power-kw"),
        ((*ENGINE, "--bolt-count", "many"), "bolt_count"),
        ((*ENGINE, "--package", "joint.rar"), ".zip"),
        ((*ENGINE, "--package", "joint.zip", "--report", "joint.doc"), ".pdf"),
        ((*ENGINE, "--package", "joint.zip", "--title", "x" * 201), "title"),
        (("--example", "--package", "joint.zip"), "--example"),
    ],
)
def test_bad_input_gets_one_message_and_writes_nothing(words, named):
    flangedb_command("joint", *words).assert_refused(named)
    assert list(Path().iterdir()) == []


def test_the_package_never_replaces_the_input():
    Path("joint.zip").write_text(example := flangedb_command("joint", "--example").out, encoding="utf-8")
    flangedb_command("joint", "--input", "joint.zip", "--package", "./joint.zip").assert_refused("input itself")
    assert Path("joint.zip").read_text(encoding="utf-8") == example


def test_json_stays_json_beside_the_files():
    run = flangedb_command("joint", *ENGINE, "--json", "--report", "a.html", "--package", "a.zip", "--no-step")
    assert (run.json["size_id"], "a.zip" in run.err) == ("shaft-280", True)
    assert "calculation.pdf" in ZipFile("a.zip").namelist()
    assert "Repair limits" in Path("a.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_the_brief_text_keeps_every_failed_check_and_dimension(lang):
    words = ("joint", *ENGINE, "--shaft-diameter-mm", 200, "--lang", lang)
    brief, document = flangedb_command(*words).out, flangedb_command(*words, "--json").json
    failed = {check["label"] for result in document["calculations"] for check in result["checks"] if not check["ok"]}
    assert len(failed) > 3
    assert [label for label in failed if label not in brief] == []
    numbers = set(re.findall(r"\d+(?:\.\d+)?", brief.replace(",", ".")))
    assert {f"{item['value']:g}" for item in document["dimensions"].values()} <= numbers
    assert brief.count("\n") < 120 < flangedb_command(*words, "--full").out.count("\n")


def test_the_view_has_each_dimension_with_its_origin_and_each_check_at_its_worst():
    joint = flangedb.joint(torque_knm=300, thrust_kn=600, shaft_tensile_mpa=600, shaft_diameter_mm=340, bolt_count=8)
    sections = view_of(joint).sections
    shown = [(row.name, row.status.name) for block in sections if block.name == "dimensions" for row in block.values]
    assert sorted(shown) == sorted((name, item.origin) for name, item in joint.dimensions.items())
    merged = next(block.checks for block in sections if block.name == "checks")
    for made in (check for result in joint.calculations for check in result.checks):
        (listed,) = (check for check in merged if (check.name, check.label) == (made.name, made.criterion.label.en))
        assert listed.used >= made.utilisation


def test_the_help_has_the_main_flags_first_and_then_all():
    flags = re.findall(r"^  --([\w-]+)", flangedb_command("joint", "--help").out, re.M)
    assert flags[:2] == ["power-kw", "speed-rpm"]
    assert flags.index("package") < flags.index("bolt-count")
    assert {flag.replace("-", "_") for flag in flags} >= JointInput.model_fields.keys()


def run_batch(*rows):
    Path("ships.csv").write_text(HEADER + "".join(rows), encoding="utf-8")
    return flangedb_command("batch", "joint", "ships.csv", "-o", "joints.csv")


@pytest.mark.parametrize(("row", "code"), [(PASSES, 0), (FAILS, 1), (UNLOADED, 1), ("Обь;много;173;570;\n", 2)])
def test_a_batch_is_strict_too(row, code):
    assert run_batch(PASSES, row).code == code


def test_a_batchs_output_runs_again_without_its_results_becoming_inputs():
    run_batch(PASSES, FAILS, UNLOADED)
    flangedb_command("batch", "joint", "joints.csv", "-o", "again.csv")
    assert Path("again.csv").read_bytes() == Path("joints.csv").read_bytes()
    rows = list(csv.DictReader(Path("again.csv").read_text(encoding="utf-8-sig").splitlines(), delimiter=";"))
    assert [(row["verdict"], bool(row["tightening_torque_nm"])) for row in rows] == [
        ("pass", True),
        ("fail", False),
        ("incomplete", False),
    ]


def test_a_row_holds_what_the_joint_does():
    inputs = {"torque_knm": 300, "shaft_tensile_mpa": 600, "shaft_diameter_mm": 340, "bolt_circle_mm": 530}
    row, joint = flangedb.batch("joint", pd.DataFrame([inputs])).iloc[0], flangedb.joint(**inputs).to_dict()
    for name, item in joint["dimensions"].items():
        assert (row[name], row[f"{name}_origin"]) == (item["value"], item["origin"])
        assert (name in row["designed"].split()) == (item["origin"] == "designed")
    assert row["capacity_torque_knm"] == joint["capacity"]["torque_knm"]
    assert row["max_shank_diameter_mm"] == joint["repair"]["max_shank_diameter_mm"]
    assert row["tightening_torque_low_nm"] == joint["tightening"]["torque_low_nm"]
    assert row["preload_high_kn"] == joint["tightening"]["preload_high_kn"]
