"""The CSV and XLSX row writers."""

import codecs
import csv

import openpyxl
import pytest

from flangedb.spreadsheets.tables.writing import xlsx_writer
from flangedb.spreadsheets.tables.writing.csv_writer import write_csv
from flangedb.spreadsheets.tables.writing.rows import WHOLE_ROW, Row
from flangedb.spreadsheets.tables.writing.xlsx_writer import write_xlsx

FORMULAS = ["=1+1", "+7 495", "-x", "@SUM(A1)", "\t=1"]


def test_csv_bytes_for_russian_excel(tmp_path):
    path = tmp_path / "out.csv"
    rows = [Row([-1.25, 520.0, 10, None, True, "п. 2.5; вал", 0.1 + 0.2])]
    write_csv(path, ["a", "b"], rows, separator=";", decimal_mark=",")
    expected = 'a;b\r\n-1,25;520;10;;true;"п. 2.5; вал";0,30000000000000004\r\n'
    assert path.read_bytes() == codecs.BOM_UTF8 + expected.encode()


def test_csv_text_never_starts_a_formula(tmp_path):
    path = tmp_path / "out.csv"
    write_csv(path, FORMULAS, [Row(FORMULAS)])
    with path.open(encoding="utf-8-sig", newline="") as file:
        assert list(csv.reader(file)) == [[f"'{text}" for text in FORMULAS]] * 2


def test_xlsx_keeps_text_as_text_and_numbers_as_numbers(tmp_path):
    path = tmp_path / "out.xlsx"
    texts = [*FORMULAS, "#N/A", "8.8"]
    write_xlsx(path, texts, [Row(texts), Row(texts, WHOLE_ROW), Row([-1.5, None, 3, "a\x00b", 1e999])], title="a/b")
    *as_text, last = openpyxl.load_workbook(path)["a_b"].iter_rows()
    assert [[(cell.value, cell.data_type) for cell in row] for row in as_text] == [[(t, "s") for t in texts]] * 3
    assert [cell.value for cell in last[:5]] == [-1.5, None, 3, "a\ufffdb", "inf"]


def test_xlsx_layout(tmp_path):
    path = tmp_path / "out.xlsx"
    write_xlsx(path, ["z", "text"], [Row([1, "x" * 30]), Row([None, "x"], [0]), Row([2, "x"], WHOLE_ROW)], title="t")
    sheet = openpyxl.load_workbook(path).active
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("B2", "A1:B4")
    assert sheet.column_dimensions["A"].width < 10 < 30 < sheet.column_dimensions["B"].width
    shaded = [cell.coordinate for row in sheet.iter_rows(min_row=2) for cell in row if cell.fill.fill_type]
    assert shaded == ["A3", "A4", "B4"]


@pytest.mark.parametrize(("count", "expected"), [(0, [[]]), (3, [[0, 1, 2]]), (7, [[0, 1, 2], [3, 4, 5], [6]])])
def test_rows_past_the_limit_go_on_to_further_sheets(tmp_path, monkeypatch, count, expected):
    monkeypatch.setattr(xlsx_writer, "ROWS_PER_SHEET", 3)
    path = tmp_path / "out.xlsx"
    write_xlsx(path, ["n"], (Row([n]) for n in range(count)), title="t")
    assert [[n for (n,) in sheet.values] for sheet in openpyxl.load_workbook(path)] == [["n", *e] for e in expected]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("write", "options"), [(write_csv, {}), (write_xlsx, {"title": "t"})])
def test_a_failure_midway_leaves_the_old_file(tmp_path, write, options):
    def rows():
        yield from [Row([1])] * 300
        raise RuntimeError

    path = tmp_path / "out"
    path.write_bytes(b"old")
    with pytest.raises(RuntimeError):
        write(path, ["n"], rows(), **options)
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]
