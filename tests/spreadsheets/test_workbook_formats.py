"""XLSX, strict XLSX, XLS and ODS give the same table, and hide nothing in it."""

import datetime
import random
import zipfile
from contextlib import suppress

import openpyxl
import pytest

from flangedb.base.errors import InputError
from flangedb.cli import main
from flangedb.rules import get_calculation
from flangedb.spreadsheets.tables.formats.opening import open_table
from flangedb.spreadsheets.tables.header.headings import Headings
from flangedb.spreadsheets.tables.writing.rows import Row
from flangedb.spreadsheets.tables.writing.xlsx_writer import write_xlsx
from tests.workbooks import ERROR, FORMULA, MAKERS, Shown, edited, ods, ods_cell, ods_of, xls, xlsx, zipped

SCORE = Headings(get_calculation("preload").fields).score
HEADER = ["shaft_diameter_mm", "torque_knm", "Упор, кН"]
ODS_HEADER = f"<table:table-row>{''.join(map(ods_cell, HEADER))}</table:table-row>"
every_format = pytest.mark.parametrize("make", MAKERS)


@pytest.fixture
def read(tmp_path):
    def rows(raw):
        (tmp_path / "misnamed.csv").write_bytes(raw)
        return list(open_table(tmp_path / "misnamed.csv", SCORE).rows())

    return rows


@every_format
def test_values_keep_their_kinds_and_rows_their_numbers(read, make):
    day = datetime.datetime(2024, 5, 1)
    rows = read(make([["Вал & фланец"], [], HEADER, [340, 300.5, None, "<Ока>"], [], [day, ERROR, Shown(600, "тс")]]))
    assert rows == [(4, [340, 300.5, None, "<Ока>"]), (6, [day, ERROR, 600])]
    assert (type(rows[0][1][0]), rows[1][1][2].unit_text) == (int, "тс")


@every_format
def test_a_formula_with_no_saved_value_is_no_blank(read, make):
    (_, [*_, beside]), (_, [alone]) = read(make([HEADER, [340, 300, FORMULA], [FORMULA]]))
    assert "C2 has no saved value" in str(beside)
    assert "A3 has no saved value" in str(alone)


@pytest.mark.parametrize(("saved", "expected"), [("0", "no saved value"), ("600", "600")])
def test_the_zero_saved_by_a_program_that_does_not_calculate(read, saved, expected):
    raw = edited(xlsx([HEADER, [340, 300, FORMULA]]), ("</f><v />", f"</f><v>{saved}</v>"))
    assert expected in str(read(raw)[0][1][2])
    assert read(edited(raw, ('fullCalcOnLoad="1"', ""))) == [(2, [340, 300, int(saved)])]


@every_format
def test_merged_cells(read, make):
    rows = read(make([HEADER, [340, 300, 6000], [340, 200], [340, 100]], (1, 2, 2, 2)))
    assert rows == [(2, [340, 300, 6000]), (3, [340, 200, 6000]), (4, [340, 100])]
    assert "B2 is merged across" in str(read(make([HEADER, [340, 300]], (1, 1, 1, 2)))[0][1][2])


@every_format
@pytest.mark.parametrize(("thrust", "code"), [(600, 0), (6000, 1), (FORMULA, 2), (ERROR, 2)])
def test_batch_reads_every_format(tmp_path, make, thrust, code):
    (tmp_path / "in").write_bytes(make([HEADER, [340, 300, thrust]]))
    assert main(["batch", "preload", str(tmp_path / "in"), "-o", str(tmp_path / "out.csv")]) == code


def _repeated(rows, cell, columns=1):
    cells = ods_cell(cell, f'table:number-columns-repeated="{columns}"')
    return f'<table:table-row table:number-rows-repeated="{rows}">{cells}</table:table-row>'


def test_ods_repeats_and_comments(read):
    raw = ods_of(
        ODS_HEADER + _repeated(2, 7, 3) + _repeated(5, None) + _repeated(1, "x") + _repeated(10**9, None, 10**9)
    )
    comment = "<office:annotation><text:p>ask the yard</text:p></office:annotation>"
    assert read(edited(raw, ("<text:p>x", f"{comment}<text:p>x"))) == [(2, [7] * 3), (3, [7] * 3), (9, ["x"])]


@pytest.mark.parametrize(
    ("raw", "cause"),
    [
        (ods_of(ODS_HEADER + _repeated(10**9, 1, 1000)), "too many cells"),
        (ods_of(ODS_HEADER + _repeated(10**6, "x" * 1000)), "too many cells"),
        (ods_of(ODS_HEADER + _repeated(1, 1, 10**12)), "more than 1000 columns"),
        (ods([HEADER, [340, 300]], (1, 10**12, 0, 0)), "too many cells"),
        (zipped({"content.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}), "damaged"),
        (zipped({"content.xml": f'<a b="{"c" * 3_000_000}"/>'}), "too many cells"),
        (zipped({"content.xml": "", "META-INF/manifest.xml": "<manifest:encryption-data/>"}), "password"),
        (zipped({"xl/workbook.bin": ""}), "xlsb"),
        (b"<html><table><tr><td>torque_knm</td></tr></table></html>", "web page"),
        (xls([HEADER, [340, 300]])[:1500], "damaged"),
        (xlsx([[*HEADER[:2], "Упор, кН".encode().decode("cp1251")], [340, 300, 6000]]), "garbled before"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(read, raw, cause):
    with pytest.raises(InputError, match=cause):
        read(raw)


@every_format
def test_a_damaged_workbook_is_read_or_refused(read, make, tmp_path):
    chance, whole = random.Random(9), make([HEADER, [340, 300, Shown(6, "тс")], [FORMULA, 1]], (1, 2, 2, 2))
    assert len(read(whole)) == 2
    parts = {"": whole}
    if make is not xls:
        with zipfile.ZipFile(tmp_path / "misnamed.csv") as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
    for _ in range(60):
        name = chance.choice(list(parts))
        part = bytearray(parts[name])
        for _ in range(3):
            part[chance.randrange(len(part))] = chance.choice(b'019-"<Az\x00\xff')
        with suppress(InputError):
            read(zipped(parts | {name: bytes(part)}) if name else bytes(part))


def test_what_is_written_is_read_back_by_openpyxl_and_by_us(read, tmp_path):
    day = datetime.datetime(2024, 5, 1)
    values = [0.1, True, " a\nb & <c> ", day, day.replace(hour=6), datetime.time(8, 30), datetime.timedelta(hours=30)]
    write_xlsx(tmp_path / "out.xlsx", HEADER, [Row(values)], title="a & b")
    assert list(openpyxl.load_workbook(tmp_path / "out.xlsx")["a & b"].values)[1] == tuple(values)
    assert read((tmp_path / "out.xlsx").read_bytes()) == [(2, values)]
