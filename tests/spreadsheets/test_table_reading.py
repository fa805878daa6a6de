"""Tables as people save them give the inputs that a clean one gives, or a message."""

import datetime
import json
import zipfile

import pytest
from openpyxl import Workbook

from flangedb.base.errors import InputError
from flangedb.rules.registry import get_calculation
from flangedb.spreadsheets.tables.formats.opening import open_table
from flangedb.spreadsheets.tables.header.headings import Headings
from flangedb.spreadsheets.tables.input_table import InputTable

FIELDS = get_calculation("preload").fields
CASE = {"shaft_diameter_mm": 340, "torque_knm": 1300.5}
RUSSIAN = "Судно;Диаметр шейки вала, мм;Крутящий момент, кН·м\r\nОка;340;1 300,5\r\n"


@pytest.fixture
def read(tmp_path):
    def records(content, encoding="utf-8", sheet=None, **options):
        path = tmp_path / "table"
        if isinstance(content, Workbook):
            content.save(path)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        headings = Headings(FIELDS)
        table = InputTable(open_table(path, headings.score, sheet), FIELDS, headings, **options)
        return [str(r.values) if isinstance(r.values, InputError) else r.values for r in table.records()]

    return records


def workbook(*rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
def test_encodings(read, encoding):
    assert read(RUSSIAN, encoding) == [CASE]
    assert read(json.dumps(CASE | {"судно": "Ока"}, ensure_ascii=False), encoding) == [CASE]


@pytest.mark.parametrize(
    "content",
    [
        "shaft_diameter_mm,torque_knm\n340,1300.5",
        "SHAFT_DIAMETER_MM\tTorque kNm\r340\t1300,5\r",
        'Shaft diameter (mm),"Torque, kN·m"\n340,"1,300.5"',
        "sep=;\nshaft-diameter-mm;torque_knm\nØ340;1.300,5",
        "Joints of hull 512, rev. 2\n\n;;\nD, mm;M_k, kN·m;\n\n340 mm;1\u00a0300,5;\n;;\n",
        "Диаметр вала;Крутящий момент\nмм;кН·м\n340;1300,5",
        "Судно;Диаметр вала, мм;Нагрузки;\n;;Крутящий момент;Прим.\n;;кН·м;\nОка;340;1300,5;",
        "Shaft diameter, m;Torque, N·m\n0,34;1300500",
    ],
)
def test_layouts_and_headings(read, content):
    assert read(content) == [pytest.approx(CASE)]


def test_another_unit_is_converted(read):
    (row,) = read("Диаметр вала, см;Крутящий момент, тс·м;Упор, кгс\n34;10;1000")
    assert row == pytest.approx({"shaft_diameter_mm": 340, "torque_knm": 98.0665, "thrust_kn": 9.80665})


@pytest.mark.parametrize(
    ("heading", "cause"),
    [
        ("trust_kn", "misspelt thrust_kn"),
        ("Упр гребного винта, кН", "misspelt thrust_kn"),
        ("Thrust", "has no unit"),
        ("Thrust, MPa", "its unit"),
        ("thrust_kn (tf)", "its unit"),
        ("Реакция, кН", "left out: thrust_kn"),
        ("Упор ЗХ, т", "thrust_kn"),
        ("σ, МПа", "bolt_yield_mpa"),
        ("Предел текучести", "bolt_yield_mpa"),
        ("Коэффициент трения", "thread_friction"),
        ("bore_ratio, %", "its unit"),
        ("Bolt circle (links)", "its unit"),
        ("Torque, N·m", "both give torque_knm"),
    ],
)
def test_a_doubtful_heading_is_never_left_to_a_default(read, heading, cause):
    content = f"shaft_diameter_mm;torque_knm;{heading}\n340;1300,5;600"
    with pytest.raises(InputError, match=cause):
        read(content)
    assert read(content, keep=[heading]) == [CASE]


@pytest.mark.parametrize(
    ("separator", "cell", "other", "torque"),
    [
        (";", "1,250", "2,5", 1.25),
        (",", '"1,250"', "2.5", 1250),
        ("\t", "1,250", "1,000,000", 1250),
        ("\t", "1,250", "0,125", 1.25),
        (";", "1.250", "1.000,5", 1250),
        (",", "1.250", "2", 1.25),
        (";", "1,250", "2", None),
        (";", "1.250", "2,5", None),
    ],
)
def test_a_number_that_reads_two_ways_is_settled_by_its_file_or_refused(read, separator, cell, other, torque):
    rows = [("shaft_diameter_mm", "torque_knm"), ("340", cell), *[("340", "7")] * 600, ("340", other)]
    first = read("\n".join(map(separator.join, rows)))[0]
    assert "two ways" in first if torque is None else first["torque_knm"] == torque


def test_the_decimal_mark_can_be_stated(read):
    content = "shaft_diameter_mm;torque_knm\n340;1,250"
    assert [read(content, decimal=mark)[0]["torque_knm"] for mark in ",."] == [1.25, 1250]


@pytest.mark.parametrize(
    ("row", "cause"),
    [("a,340,1300,5", "more cells"), ("Итого по заказу:,680,2601", "totals"), ("a,340,1_300", "not a number")],
)
def test_a_row_that_would_give_a_wrong_number_is_bad(read, row, cause):
    good, bad = read(f"tag,shaft_diameter_mm,torque_knm\na,340,1300.5\n{row}")
    assert (good, cause in bad) == (CASE, True)


@pytest.mark.parametrize("upper", ["Диаметр вала;Крутящий момент, кН·м;Нагрузки;", "Диаметр вала;Нагрузки;;"])
def test_no_tier_of_a_header_is_lost(read, upper):
    lower = ";" + "Крутящий момент, кН·м" * ("момент" not in upper) + ";Упор, кН;Изг. момент, кН·м"
    assert read(f"{upper}\n{lower}\n340;1300,5;600;200") == [CASE | {"thrust_kn": 600, "bending_moment_knm": 200}]


def test_a_doubtful_column_beside_the_input_spoils_only_rows_that_lean_on_it(read):
    good, bad = read("shaft_diameter_mm;torque_knm;bolt_circle_mm;PCD\n340;1300,5;600;600\n340;1300,5;;600")
    assert (good, "'PCD'" in bad) == (CASE | {"bolt_circle_mm": 600}, True)


def test_json_lines_spoil_only_their_own_row(read):
    rows = read("\n".join([json.dumps(CASE), "{broken", json.dumps(CASE | {"trust_kn": 5}), "", json.dumps(CASE)]))
    assert (rows[0], rows[3]) == (CASE, CASE)
    assert "JSON" in rows[1]
    assert "misspelt thrust_kn" in rows[2]


def test_a_workbook_with_a_title_a_cover_sheet_and_merged_cells(read):
    book = workbook(["Валопровод"], [], ["Диаметр вала, мм", "torque_knm"], [340, "1300,5"], [None, 1300.5])
    book.active.merge_cells("A4:A5")
    book.create_sheet("Cover", 0).append(["Hull 512"])
    assert read(book) == [CASE, CASE]
    with pytest.raises(InputError, match="has no sheet"):
        read(book, sheet="Other")


@pytest.mark.parametrize(("cell", "cause"), [("=2*300", "no saved value"), (datetime.date(2024, 5, 1), "made a date")])
def test_a_cell_that_excel_has_not_left_as_a_number_gets_no_default(read, cell, cause):
    assert cause in read(workbook([*CASE, "thrust_kn"], [*CASE.values(), cell]))[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "damaged"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"shaft_diameter_mm,torque_knm\n340,3\x0000\n" + b"340,300\n" * 9, "not text"),
        (RUSSIAN.encode() + RUSSIAN.encode("cp1251"), "another encoding"),
        (b"shaft_diameter_mm\n" + b"3" * 1_000_001, "line of more than"),
        (b"shaft_diameter_mm" + b",x" * 1000, "more than 1000 columns"),
        (b"340,300\n200,50", "no column is an input"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_gets_its_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_a_workbook_past_the_limit_is_refused_before_it_is_unpacked(read, tmp_path):
    with zipfile.ZipFile(tmp_path / "big.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(100_000_001))
    with pytest.raises(InputError, match="more than 100 MB"):
        read((tmp_path / "big.zip").read_bytes())
