"""Every front opens with the verdict, and none lets an incomplete result read as a pass."""

import asyncio
import csv
import json

import pandas as pd
import pytest
from openpyxl import load_workbook

import flangedb
from flangedb.present.report import report_html, result_html
from flangedb.rules.registry import get_calculation
from tests.present.test_report import having, parse, text
from tests.terminal import flangedb_command
from tests.web.test_batch_page import upload
from tests.workbench import Workbench

PRE = {"shaft_diameter_mm": 340, "torque_knm": 300, "thrust_kn": 600}
RINGS = {"torque_nm": 200, "shaft_diameter_mm": 50, "ring_length_mm": 12}
CASES = {
    "pass": ("preload", PRE),
    "fail": ("preload", PRE | {"torque_knm": 1300}),
    "incomplete": ("clamping-rings", RINGS),
    "info": ("load-factor", get_calculation("load-factor").example),
}
RUSSIAN = {"pass": "ПРОХОДИТ", "fail": "НЕ ПРОХОДИТ", "incomplete": "ПРОВЕРЕНО НЕ ВСЁ", "info": "СПРАВОЧНО"}
WHOLE = get_calculation("clamping-rings").example
ROWS = [WHOLE, WHOLE | {"shaft_yield_mpa": None}, WHOLE | {"torque_nm": 1e5}]
TABLE = pd.DataFrame(ROWS[:2]).to_csv(index=False)


def calc(verdict, *flags):
    name, inputs = CASES[verdict]
    given = (word for key, value in inputs.items() for word in ("--" + key.replace("_", "-"), value))
    return flangedb_command("calc", name, *given, *flags)


def read(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def batch(tmp_path):
    def run(content, *flags, out="out.csv", name="clamping-rings"):
        (tmp_path / "in.csv").write_text(content, encoding="utf-8")
        return flangedb_command("batch", name, tmp_path / "in.csv", "-o", tmp_path / out, *flags)

    return run


@pytest.mark.parametrize("verdict", CASES)
def test_the_word_comes_first(verdict):
    name, inputs = CASES[verdict]
    result = flangedb.calculate(name, **inputs)
    assert next(iter(calc(verdict, "--json").json.items())) == ("verdict", verdict)
    for lang, word in (("en", verdict.upper()), ("ru", RUSSIAN[verdict])):
        assert calc(verdict, "--lang", lang).out.startswith(f"{word}. ")
        for html in (result_html(result, lang), report_html(result, lang)):
            assert text(parse(html).find(".//h2")).lstrip("✓✗? ").startswith(f"{word}. ")
    assert ("All checks hold" in calc(verdict).out + report_html(result)) == (verdict == "pass")


@pytest.mark.parametrize(
    ("verdict", "codes"), {"pass": (0, 0), "fail": (1, 1), "incomplete": (0, 1), "info": (0, 0)}.items()
)
def test_strict_fails_an_incomplete_result(verdict, codes):
    assert (calc(verdict).code, calc(verdict, "--strict").code) == codes


def test_what_is_not_checked_names_its_inputs_in_each_fronts_way():
    opening, figures = calc("incomplete").out.split("\n\n")[:2]
    assert "--shaft-yield-mpa" in opening
    assert "(not approved)" in figures
    page = parse(result_html(flangedb.calculate("clamping-rings", **RINGS)))
    assert get_calculation("clamping-rings").fields["shaft_yield_mpa"].label.en in text(page, "verdict-not-checked")
    assert "(not approved)" in text(page, "verdict")
    frame = flangedb.batch("clamping-rings", pd.DataFrame([RINGS]))
    assert list(frame.columns[3:6]) == ["verdict", "not_checked", "provided"]
    assert (frame["verdict"][0], frame["ok"][0]) == ("incomplete", True)
    assert "shaft_yield_mpa" in frame["not_checked"][0]


def test_a_condition_stands_right_under_a_pass():
    # Class 8.8 is assumed, which yields at 640 MPa.
    opening = flangedb_command("calc", "bolt-tension", "--force-n", 20000).out.split("\n\n")[0]
    assert "640 assumed [--bolt-yield-mpa]" in " ".join(opening.split())
    box = having(parse(report_html(flangedb.calculate("bolt-tension", force_n=20000))), "verdict")[0]
    assert "640 assumed" in text(box[1])
    frame = flangedb.batch("bolt-tension", pd.DataFrame({"force_n": [20000]}))
    assert frame["provided"][0].startswith("bolt_yield_mpa: provided that")


def test_a_batch_counts_incomplete_rows_apart(batch, tmp_path):
    run = batch(TABLE)
    assert (run.code, batch(TABLE, "--strict").code) == (0, 1)
    assert run.out.startswith("INCOMPLETE. Rows: 2. Passed: 1. A check fails: 0. Bad input: 0. Incomplete: 1.\nrow 3:")
    passing, incomplete = read(tmp_path / "out.csv")
    assert (passing["verdict"], passing["not_checked"], incomplete["verdict"]) == ("pass", "", "incomplete")
    summary = batch(TABLE, "--json", out="out.jsonl").json
    assert [summary[key] for key in ("verdict", "ok", "passed", "incomplete")] == ["incomplete", True, 1, 1]
    assert [next(iter(json.loads(line))) for line in (tmp_path / "out.jsonl").open(encoding="utf-8")] == ["verdict"] * 2


def test_a_workbook_shades_failed_and_incomplete_rows_differently(batch, tmp_path):
    batch(pd.DataFrame(ROWS).to_csv(index=False), out="out.xlsx")
    _, *cells = list(load_workbook(tmp_path / "out.xlsx").active.columns)[len(WHOLE)]
    assert [cell.value for cell in cells] == ["pass", "incomplete", "fail"]
    assert len({cell.fill.fgColor.rgb for cell in cells}) == 3


@pytest.mark.parametrize("change", ["none", "as in 0.1", "verdict moved to the front", "only the verdict kept"])
def test_results_run_again_with_no_old_verdict_left(batch, tmp_path, change):
    batch(TABLE)
    first = read(tmp_path / "out.csv")
    frame = pd.DataFrame(first)
    if change == "verdict moved to the front":
        frame.insert(0, "verdict", frame.pop("verdict"))
    elif change != "none":
        frame = frame.drop(columns=["not_checked", "provided", *["verdict"] * (change == "as in 0.1")])
    assert batch(frame.to_csv(index=False)).code == 0
    assert read(tmp_path / "out.csv") == first


def test_a_users_own_verdict_column_is_kept_through_two_runs(batch, tmp_path):
    batch("verdict,shaft_diameter_mm,torque_knm\napproved in May,340,300", name="preload")
    batch((tmp_path / "out.csv").read_text(encoding="utf-8-sig"), name="preload")
    (row,) = read(tmp_path / "out.csv")
    assert (row["verdict"], row["result_verdict"]) == ("approved in May", "pass")
    assert "result_result_verdict" not in row


def test_class_check_has_one_column_for_what_is_not_checked(batch, tmp_path):
    batch(
        "power_kw,speed_rpm,shaft_tensile_mpa,shaft_diameter_mm,series\n2000,173,570,240,half-coupling",
        name="class-check",
    )
    (row,) = read(tmp_path / "out.csv")
    assert [name for name in row if name.endswith("not_checked")] == ["not_checked"]
    assert (row["verdict"], "bolt_diameter" in row["not_checked"]) == ("incomplete", True)


def test_the_upload_page_never_calls_an_incomplete_row_passed():
    with asyncio.Runner() as runner:
        page = upload(Workbench(runner), TABLE.encode(), name="clamping-rings")
    assert "? INCOMPLETE." in page.text
    assert "2rows 1passed 0a check fails 0bad input 1incomplete" in page.text
    assert "Give “Yield strength of the shaft”" in page.text
