"""What a batch computes, writes and says. The numbers are those of the example in Appendix 1 of the standard."""

import csv
import io
import json
import tracemalloc

import pandas as pd
import pytest
from openpyxl import load_workbook

import flangedb
from flangedb.present.terminal.progress import progress_line
from flangedb.rules.registry import NAMES, get_calculation
from tests.terminal import flangedb_command

HEADER = "tag,shaft_diameter_mm,torque_knm,thrust_kn"
COMMON = ("--shear-force-kn", 50, "--bending-moment-knm", 20, "--bore-ratio", 0.6)
# P_k = 0.1·50 + 0.5·0.77·300, and P_o = 0.1·600 + 0.77·(3·3.4³·(1 − 0.6⁴) + 20).
TANGENTIAL_KN, AXIAL_KN = 120.5, 154.4256
GOOD, FAILING, BAD = "a,340,300,600", "b,340,3000,600", "c,340,many,600"


@pytest.fixture
def batch(tmp_path):
    def run(content, *flags, name="preload", out="out.csv", encoding="utf-8"):
        (tmp_path / "in.csv").write_text(content, encoding=encoding)
        return flangedb_command("batch", name, tmp_path / "in.csv", "-o", tmp_path / out, *flags)

    return run


def lines(*rows):
    return "\n".join([HEADER, *rows])


def read(path, separator=","):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=separator))


def test_flags_are_common_to_all_rows_and_own_columns_pass_through(batch, tmp_path):
    assert batch(lines(GOOD), *COMMON).code == 0
    (row,) = read(tmp_path / "out.csv")
    assert (row["tag"], row["row"], row["ok"], row["bore_ratio"]) == ("a", "2", "true", "0.6")
    assert float(row["tangential_force_kn"]) == pytest.approx(TANGENTIAL_KN)
    assert float(row["axial_force_kn"]) == pytest.approx(AXIAL_KN, abs=1e-4)
    assert "bolt_yield_mpa = 280" in row["assumed"]


def test_a_cell_wins_over_a_flag_which_fills_the_empty_ones(batch, tmp_path):
    run = batch(lines(GOOD, "b,340,300,"), "--thrust-kn", 100, "--mounting-stress-mpa", 0)
    assert [float(row["axial_force_kn"]) for row in read(tmp_path / "out.csv")] == pytest.approx([60, 10])
    assert "only its empty cells" in run.out


@pytest.mark.parametrize(("rows", "code"), [([GOOD], 0), ([GOOD, FAILING], 1), ([BAD, FAILING, GOOD], 2)])
def test_the_exit_code_is_that_of_the_worst_row(batch, rows, code):
    assert batch(lines(*rows)).code == code


def test_a_bad_row_gets_its_number_and_message_and_the_others_still_run(batch, tmp_path):
    run = batch("Title\n\n" + lines(BAD, "", FAILING, GOOD))
    bad, failing, good = read(tmp_path / "out.csv")
    assert run.err == "flangedb: row 4: torque_knm: 'many' is not a number\n"
    assert (bad["row"], bad["ok"], bad["preload_kn"]) == ("4", "false", "")
    assert "'many' is not a number" in bad["error"]
    assert (failing["row"], failing["ok"], failing["failed_checks"]) == ("6", "false", "bolt_shear")
    assert good["ok"] == "true"


def test_estimates_are_named_in_each_row_that_leans_on_one(batch, tmp_path):
    batch(lines(GOOD, "b,200,50,100", GOOD))
    first, exact, last = read(tmp_path / "out.csv")
    assert "friction_share" in first["estimated"].split()
    assert "is an estimate" in first["warnings"]
    assert last["warnings"] == first["warnings"]
    assert (exact["estimated"], "estimate" in exact["warnings"]) == ("", False)


def test_a_russian_excel_file_comes_back_in_its_own_dialect(batch, tmp_path):
    batch("Судно;Диаметр вала, мм;Крутящий момент, кН·м\nОка;340;300,0", *COMMON, encoding="cp1251")
    assert (tmp_path / "out.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    (row,) = read(tmp_path / "out.csv", ";")
    assert (row["Судно"], row["tangential_force_kn"], row["bore_ratio"]) == ("Ока", "120,5", "0,6")


def test_excels_unicode_text_comes_back_as_that(batch, tmp_path):
    batch(lines(GOOD).replace(",", "\t"), out="out.txt", encoding="utf-16")
    assert (tmp_path / "out.txt").read_text(encoding="utf-16").startswith("tag\tshaft_diameter_mm\t")


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-A1", "@SUM(A1)"])
def test_text_that_looks_like_a_formula_stays_text(batch, tmp_path, text):
    for out in ("out.csv", "out.xlsx"):
        batch(lines(f"{text},340,300,600"), out=out)
    assert read(tmp_path / "out.csv")[0]["tag"] == f"'{text}"
    cell = load_workbook(tmp_path / "out.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == (text, "s")


def test_a_workbook_has_a_frozen_header_numbers_as_numbers_and_failed_rows_marked(batch, tmp_path):
    batch(lines("007,340,300,600", FAILING, BAD), *COMMON, out="out.xlsx")
    sheet = load_workbook(tmp_path / "out.xlsx").active
    first = dict(zip(*list(sheet.values)[:2], strict=True))
    assert sheet.freeze_panes.endswith("2")
    assert (first["tag"], first["torque_knm"], first["tangential_force_kn"]) == ("007", 300, TANGENTIAL_KN)
    assert [sheet.cell(row, 1).fill.fill_type for row in (2, 3, 4)] == [None, "solid", "solid"]


def test_json_lines_hold_what_calc_prints(batch, tmp_path):
    batch(lines(GOOD, BAD), out="out.jsonl")
    good, bad = map(json.loads, (tmp_path / "out.jsonl").read_text(encoding="utf-8").splitlines())
    flags = ("--shaft-diameter-mm", 340, "--torque-knm", 300, "--thrust-kn", 600, "--json")
    single = flangedb_command("calc", "preload", *flags).json
    assert (good.pop("row"), good.pop("columns")) == (2, {"tag": "a"})
    assert good == {key: single[key] for key in good}
    assert (bad["row"], "many" in bad["error"]) == (3, True)


def test_an_output_runs_again_with_fresh_results(batch, tmp_path):
    batch(lines(GOOD), *COMMON)
    first = (tmp_path / "out.csv").read_text(encoding="utf-8-sig")
    batch(first.replace("a,340,300,", "a,340,100,"))
    second = read(tmp_path / "out.csv")[0]
    assert list(second) == first.splitlines()[0].split(",")
    assert float(second["tangential_force_kn"]) == pytest.approx(0.1 * 50 + 0.5 * 0.77 * 100)


@pytest.mark.parametrize("deleted", [["error"], ["warnings"], ["row", "ok", "error"], ["assumed", "estimated", "ok"]])
def test_old_results_are_never_inputs_whatever_was_deleted(batch, tmp_path, deleted):
    batch(lines("a,260,300,600"))
    (fresh,) = read(tmp_path / "out.csv")
    batch(lines(GOOD))
    edited = pd.read_csv(tmp_path / "out.csv").drop(columns=deleted).assign(shaft_diameter_mm=260)
    assert batch(edited.to_csv(index=False)).code == 1
    assert read(tmp_path / "out.csv") == [fresh]


def test_results_that_cannot_be_told_from_inputs_are_refused(batch):
    batch(
        "shaft_diameter_mm,torque_knm,preload_kn,preload_min_kn,preload_max_kn,bolt_section_cm2\n260,300,1,1,1,3.42"
    ).assert_refused("among results")


def test_a_new_flag_is_not_overruled_in_silence_by_the_last_runs(batch, tmp_path):
    batch(lines(GOOD), "--bolt-yield-mpa", 600)
    output = (tmp_path / "out.csv").read_text(encoding="utf-8-sig")
    assert batch(output, "--bolt-yield-mpa", 600).code == 0
    batch(output, "--bolt-yield-mpa", 200).assert_refused("--bolt-yield-mpa changes nothing")
    assert "--thrust-kn changes nothing" in batch(lines(GOOD), "--thrust-kn", 1).out


def test_selected_sizes_go_on_to_another_calculation(batch, tmp_path):
    batch("power_kw,speed_rpm,shaft_tensile_mpa\n4440,173,570", name="select")
    assert batch((tmp_path / "out.csv").read_text(encoding="utf-8-sig"), name="class-check").code == 0


def test_a_column_of_the_users_own_keeps_its_name_from_a_result(batch, tmp_path):
    batch("shaft_diameter_mm,torque_knm,ok\n340,300,approved")
    (row,) = read(tmp_path / "out.csv")
    assert (row["ok"], row["result_ok"]) == ("approved", "true")


def test_the_input_is_never_written_over(batch, tmp_path):
    batch(lines(GOOD), out="in.csv").assert_refused("is the input itself")
    assert (tmp_path / "in.csv").read_text() == lines(GOOD)


@pytest.mark.parametrize(
    ("content", "flags", "cause"),
    [
        ("shaft_diameter_mm\n340", (), "--torque-knm"),
        (lines(GOOD), ("--bore-ratio", 2), "bore_ratio"),
        (lines(), (), "no rows"),
        (lines(GOOD, 'b,"340,300,600', GOOD, GOOD), (), "quotation mark"),
    ],
)
def test_a_bad_file_or_flag_leaves_the_last_output_as_it_was(batch, tmp_path, content, flags, cause):
    (tmp_path / "out.csv").write_text("earlier")
    batch(content, *flags).assert_refused(cause)
    assert (tmp_path / "out.csv").read_text() == "earlier"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.csv", "out.csv"]


@pytest.mark.parametrize("out", ["out.csv", "out.xlsx", "out.jsonl"])
@pytest.mark.parametrize("name", NAMES)
def test_every_calculation_runs_its_example_from_a_sheet(batch, tmp_path, name, out):
    example = get_calculation(name).example
    cells = {key: json.dumps(value) if isinstance(value, list) else value for key, value in example.items()}
    run = batch(pd.DataFrame([cells]).to_csv(index=False), name=name, out=out)
    assert (run.code, run.err) == (0, "")
    if out == "out.csv":
        (row,) = read(tmp_path / out)
        for key, value in flangedb.calculate(name, **example).results.items():
            if isinstance(value, float):
                assert float(row.get(f"result_{key}") or row[key]) == pytest.approx(value, rel=1e-11)


def test_lookup_gives_each_value_with_its_status_and_leaves_unknown_ones_empty(batch, tmp_path):
    run = batch("Диаметр\n335\n170\n5000", name="lookup")
    between, gap, outside = read(tmp_path / "out.csv", ";")
    assert (between["size_id"], between["exact"], between["bolt_circle_mm"]) == ("shaft-340", "false", "520")
    assert (gap["bolt_circle_mm"], gap["bolt_circle_mm_status"]) == ("", "unknown")
    assert "bolt_circle_mm ≈" in gap["estimates"]
    assert (run.code, "1100" in outside["error"]) == (2, True)


def test_select_names_the_size_or_what_governs(batch, tmp_path):
    run = batch("power_kw,speed_rpm\n4440,173\n900000,20", "--shaft-tensile-mpa", 570, name="select")
    found, none = read(tmp_path / "out.csv")
    single = flangedb.select(power_kw=4440, speed_rpm=173, shaft_tensile_mpa=570)
    assert (run.code, found["size_id"], none["size_id"]) == (1, single.size.size.size_id, "")
    assert "thrust" in found["warnings"].lower()
    assert "geometry" in none["conclusion"] + none["warnings"]
    assert (found["verdict"], none["verdict"]) == ("pass", "fail")


def test_memory_does_not_grow_with_the_rows(batch):
    def peak(rows):
        content = lines(*(f"a,340,{100 + row / 100},600" for row in range(rows)))
        tracemalloc.start()
        batch(content)
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    peak(10)
    assert peak(3000) < 1.3 * peak(1000)


@pytest.mark.parametrize(("terminal", "shown"), [(True, "\r50 of 200 rows, 25 %"), (False, "")])
def test_progress_is_shown_on_a_terminal_only(monkeypatch, terminal, shown):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr("sys.stderr", screen)
    monkeypatch.setattr("flangedb.present.terminal.progress._QUIET_SECONDS", 0)
    with progress_line("en") as progress:
        if progress:
            progress(50, 200)
        assert screen.getvalue() == shown


def test_a_data_frame_keeps_its_index_and_own_columns():
    frame = pd.DataFrame({"ship": ["Ока", None], "D, mm": [340, 340], "Torque, N·m": [300e3, None]}, index=["x", "y"])
    results = flangedb.batch("preload", frame, shear_force_kn=50)
    assert list(results.index) == ["x", "y"]
    assert results["tangential_force_kn"]["x"] == pytest.approx(TANGENTIAL_KN)
    assert (results["ship"]["x"], list(results["ok"])) == ("Ока", [True, False])
    assert "torque_knm: required" in results["error"]["y"]
    assert list(frame.columns) == ["ship", "D, mm", "Torque, N·m"]


def test_a_data_frame_may_have_two_header_rows_an_input_as_index_and_a_stated_mark():
    columns = pd.MultiIndex.from_tuples([("Диаметр вала", "мм"), ("Torque", "kN·m")])
    frame = pd.DataFrame([[340, "1,250"]], columns=columns, index=pd.Index([50], name="shear_force_kn"))
    results = flangedb.batch("preload", frame, decimal="comma")
    assert results["tangential_force_kn"][50] == pytest.approx(0.1 * 50 + 0.5 * 0.77 * 1.25)
    with pytest.raises(flangedb.InputError, match="decimal"):
        flangedb.batch("preload", frame, decimal="dot")


def test_a_data_frame_with_a_misspelt_column_is_refused_unless_it_is_kept():
    frame = pd.DataFrame({"shaft_diameter_mm": [340], "torque_knm": [300], "trust_kn": [600]})
    with pytest.raises(flangedb.InputError, match="misspelt thrust_kn"):
        flangedb.batch("preload", frame)
    assert flangedb.batch("preload", frame, keep="trust_kn")["ok"].all()
