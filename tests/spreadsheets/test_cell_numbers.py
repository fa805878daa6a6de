"""A cell's number is read at its true size or refused: by its format, its file's decimal marks, and its magnitude."""

import pytest
from openpyxl import Workbook

from flangedb.base.errors import InputError
from flangedb.rules.core.input_files import parse_inputs, parse_json_object
from flangedb.rules.registry import get_calculation
from flangedb.spreadsheets.tables.formats.opening import open_table
from flangedb.spreadsheets.tables.header.headings import Headings
from flangedb.spreadsheets.tables.input_table import InputTable
from tests.terminal import flangedb_command
from tests.workbooks import ods_of

PRELOAD = get_calculation("preload")


def first_row(path, fields=PRELOAD.fields):
    headings = Headings(fields)
    return next(InputTable(open_table(path, headings.score), fields, headings).records()).values


@pytest.mark.parametrize(
    ("heading", "value", "code", "expected"),
    [
        ("thrust_kn", 600, '0" тс"', "'600 тс', but its column is in kN"),
        ("thrust_kn", 600, "0\\ \\т", "'600 т', but its column is in kN"),
        ("thrust_kn", 600, '0" пуд"', "пуд"),
        ("thrust_kn", 6, "0%", "'600 %'"),
        ("thrust_kn", 600_000, "#,##0,", "shows '600', but the cell holds 600000"),
        ("thrust_kn", 600_000, '0.0," kN"', "shows '600 kN'"),
        ("bolt_count", 8, '0" мм"', "plain numbers"),
        ("Thrust, N", 600_000, '0.0," kN"', 600),
        ("thrust_kn", 600, '#,##0.00" кН";[Red]-0', 600),
        ("thrust_kn", 600, "_-* #,##0.00_-", 600),
        ("bore_ratio", 0.4, "0%", 0.4),
        ("bolt_count", 8, '0" шт."', 8),
        ("bolt_circle_mm", 520, '"Ø"0" мм"', 520),
        ("thread_diameter_mm", 72, '"M"0', 72),
    ],
)
def test_a_number_format_counts(tmp_path, heading, value, code, expected):
    book = Workbook()
    book.active.append([heading, "shaft_diameter_mm", "torque_knm"])
    book.active.append([value, 340, 300])
    book.active["A2"].number_format = code
    book.save(tmp_path / "in.xlsx")
    row = first_row(tmp_path / "in.xlsx")
    assert expected in str(row) if isinstance(expected, str) else next(iter(row.values())) == expected


def test_thousands_in_an_ods_format_count(tmp_path):
    styles = (
        '<number:number-style style:name="N"><number:number number:display-factor="1000"/></number:number-style>'
        '<style:style style:name="k" style:family="table-cell" style:data-style-name="N"/>'
    )
    cells = (
        'office:value-type="string"><text:p>thrust_kn</text:p>',
        'table:style-name="k" office:value-type="float" office:value="600000">',
    )
    rows = "".join(f"<table:table-row><table:table-cell {c}</table:table-cell></table:table-row>" for c in cells)
    (tmp_path / "in.ods").write_bytes(ods_of(rows, styles))
    assert "shows '600', but the cell holds 600000" in str(first_row(tmp_path / "in.ods"))


@pytest.mark.parametrize(
    ("separator", "rows", "thrust"),
    [
        (";", "1,250|0.4|a", None),
        ("\t", "1,250|0.4|a", None),
        (";", "1,250|0,4|12.5", None),
        (";", "1,250|0,4|a 2,5|0.4|b", None),
        (";", "1,250|0,4|a 900|0|b", None),
        (",", "1.250|0|a 900|0|b", None),
        (",", '"1,250"|0.4|a 2|0|b', None),
        (",", '1.250|0|"12,5"', None),
        (";", "1,250|0,4|a", 1.25),
        (";", "1,250|0,4|2.2 612,5|0|2.3", 1.25),
        (",", "1.250|0|a 3|0|b", 1.25),
        ("\t", "1,250|0.4|a 900|0|b", 1250),
    ],
)
def test_a_thousandfold_doubt_is_refused(tmp_path, separator, rows, thrust):
    text = "\n".join(["thrust_kn|bore_ratio|note", *rows.split()]).replace("|", separator)
    (tmp_path / "in.csv").write_text(text)
    row = first_row(tmp_path / "in.csv")
    assert "two ways" in str(row) if thrust is None else row["thrust_kn"] == thrust


@pytest.mark.parametrize("name", ["torque_knm", "bolt_count"])
@pytest.mark.parametrize(
    ("typed", "in_json"),
    [("inf", "Infinity"), ("nan", "NaN"), *(("9" * n, "9" * n) for n in (30, 400, 5000))],
    ids=["inf", "nan", "30 digits", "400 digits", "5000 digits"],
)
def test_one_message_for_a_number_beyond_range(tmp_path, name, typed, in_json):
    case = {"shaft_diameter_mm": 340, "torque_knm": 300}

    def message(values):
        with pytest.raises(InputError, match=r"too large|not a finite|not allowed") as refusal:
            if isinstance(values, InputError):
                raise values
            PRELOAD.read(case | values)
        return str(refusal.value)

    (tmp_path / "in.csv").write_text(f"shaft_diameter_mm,{name}\n340,{typed}")
    (tmp_path / "in.jsonl").write_text(f'{{"shaft_diameter_mm": 340, "{name}": {in_json}}}')
    sources = [
        parse_inputs(f"{name} = {typed}"),
        parse_inputs(f"{name}: {typed}", ".yaml"),
        parse_json_object(f'{{"{name}": {in_json}}}'),
        first_row(tmp_path / "in.csv"),
        first_row(tmp_path / "in.jsonl"),
    ]
    assert set(map(message, sources)) == {message({name: typed})}


@pytest.mark.parametrize(
    ("heading", "watts"),
    [("Power, hp", 745.7), ("Power (HP)", 745.7), ("Power hp", 745.7), ("Мощность, л.с.", 735.5), ("power_hp", 735.5)],
)
def test_horsepower_in_a_heading(tmp_path, heading, watts):
    (tmp_path / "in.csv").write_text(f"{heading};speed_rpm\n1000;173", encoding="utf-8")
    row = first_row(tmp_path / "in.csv", get_calculation("class-check").fields)
    assert (row.get("power_kw") or row["power_hp"] * 0.7355) == pytest.approx(watts, rel=1e-5)


def test_a_row_says_which_horsepower(tmp_path):
    (tmp_path / "in.csv").write_text("Power, bhp;speed_rpm;shaft_tensile_mpa\n6000;173;600\n6000 PS;173;600\n")
    flangedb_command("batch", "select", tmp_path / "in.csv", "-o", tmp_path / "out.jsonl")
    first, second = (tmp_path / "out.jsonl").read_text(encoding="utf-8").splitlines()
    assert "imperial horsepower" in first and "imperial horsepower" not in second and "metric horsepower" in second
