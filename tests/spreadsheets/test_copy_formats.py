"""One made-up copy in every format, our own scan, and the workbook of `flangedb table`."""

from pathlib import Path

import openpyxl
import pytest

from flangedb.base.errors import InputError
from flangedb.catalog.layouts import LAYOUTS
from flangedb.catalog.printed import printed_table
from flangedb.catalog.tables import open_catalog
from flangedb.spreadsheets.copies import read_copy, read_pasted
from flangedb.spreadsheets.printed_workbook import printed_workbook
from tests import workbooks
from tests.copies import FORMATS, html_table, made_up_tables, text_of, write_copy

SCAN = next(Path(__file__).parents[2].glob("**/data/scan"))
D1, D2, D3 = "flange_diameter_mm", "bolt_circle_mm", "recess_diameter_mm"


def values(copy):
    return {(e.table, int(e.key.row.rpartition("-")[2]), e.key.column): e.value for e in copy.entries}


def printed(names):
    """What the made-up copy was rendered from."""
    expected = {}
    for name in names:
        for row in made_up_tables()[name].rows:
            label = next(iter(row.values()))
            for column, value in list(row.items())[name not in ("1", "2") :]:
                if column == "split_pin_diameter_mm":
                    value, expected[name, label, "split_pin_length_mm"] = map(float, value.split("×"))
                elif isinstance(value, str):
                    value = float(next(line for line in value.split() if "(" not in line))
                if value is not None:
                    expected[name, label, column] = value
    return pytest.approx(expected)


@pytest.mark.parametrize("suffix", FORMATS)
def test_every_format_gives_every_value(tmp_path, suffix):
    copy = read_copy(write_copy(tmp_path / f"copy{suffix}", tuple(LAYOUTS)))
    assert copy.tables == list(LAYOUTS)
    assert values(copy) == printed(LAYOUTS)
    assert len(copy.entries) == len(values(copy))
    assert {unread.text for unread in copy.unread} == {"—"}
    seconds = {e.key.row: (e.value, e.second_value, e.second_kind) for e in copy.entries if e.second_value}
    assert seconds["shaft-400"] == (620, 580, "not-recommended")
    assert seconds["half-coupling-30"] == (46, 54, "alternative")
    assert ("bolt_sets", "shaft-340", "shank_diameter_mm") in {entry.key for entry in copy.entries}


@pytest.mark.parametrize("separator", [";", "   ", " │ "])
def test_other_separators(separator):
    assert values(read_pasted(text_of([made_up_tables()["1"]], separator))) == printed("1")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1251", "koi8-r", "cp866", "iso8859-5", "mac-cyrillic"])
def test_a_page_in_any_encoding(tmp_path, encoding):
    declared = "windows-1251" if encoding.startswith("utf") else encoding  # saved again, with the old declaration
    page = f'<meta charset="{declared}">{html_table(made_up_tables()["2"])}'
    (tmp_path / "page").write_bytes(page.encode(encoding, "xmlcharrefreplace"))
    assert values(read_copy(tmp_path / "page")) == printed("2")


@pytest.mark.parametrize("write", [workbooks.xls, workbooks.ods])
def test_other_workbooks(tmp_path, write):
    (tmp_path / "book").write_bytes(write([["Таблица 2"], ["D", "D1", "D3"], [30, 135, 46]]))
    assert values(read_copy(tmp_path / "book"))["2", 30, D3] == 46


def test_a_blank_in_text_fills_nothing():
    copy = read_pasted(text_of([made_up_tables()["1"]], merged=True))
    assert values(copy)["1", 320, "bolt_count"] == 10
    assert ("1", 340, "bolt_count") not in values(copy)
    assert len(copy.entries) + len(copy.unread) == 6 * 18


def test_our_scan():
    pages = {"Таблица 1": "table-1*", "Таблица 2": "table-2*", "Таблица 3": "table-3*", "Таблица 4": "table-4*"}
    pages |= {"Коэффициенты для валов": "appendix-shafts*", "Коэффициенты для полумуфт": "appendix-half*"}
    texts = (
        "\n".join([caption, *(p.read_text("utf-8") for p in sorted(SCAN.glob(name)))])
        for caption, name in pages.items()
    )
    copy = read_pasted("\n".join(texts))
    found = values(copy)
    assert copy.tables == list(LAYOUTS)
    assert found["1", 320, D2] == 460  # wrong, and taken as it stands
    assert ("1", 340, D2) not in found
    assert (found["2", 1100, D1], found["3", 24, "across_flats_mm"], found["4", 200, "split_pin_length_mm"]) == (
        2300,
        35,
        280,
    )
    assert [found["a1", size, "moment_factor_per_m"] for size in (95, 100, 340, 360)] == [4.17, 4.17, 0.77, 0.74]
    assert ("a1", 540, "moment_factor_per_m") not in found  # three numbers for one size
    assert ("2", 95, D3) not in found  # its row has slid
    assert found["a2", 900, "force_factor"] == 1 / 14


def test_each_number_of_the_scanned_table_3_is_entered():
    lines = (SCAN / "table-3.md").read_text("utf-8").splitlines()[3:]
    cells = [cell.strip() for line in lines for cell in line.split("|")[2:-1]]
    copy = read_copy(SCAN / "table-3.md")
    assert [entry.text for entry in copy.entries] == [cell for cell in cells if cell]
    assert len(copy.unread) == cells.count("")


def own_workbook(tmp_path, name, lang):
    catalog, path = open_catalog(), tmp_path / "table.xlsx"
    path.write_bytes(printed_workbook(printed_table(catalog, name), catalog, lang))
    return path


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize("name", LAYOUTS)
def test_our_workbook_untouched_enters_nothing(tmp_path, name, lang):
    copy = read_copy(own_workbook(tmp_path, name, lang))
    assert (copy.tables, copy.entries, copy.unread) == ([name], [], [])


def test_our_workbook_gives_what_was_typed(tmp_path):
    book = openpyxl.load_workbook(path := own_workbook(tmp_path, "1", "en"))
    row = next(row for row in book.active.rows if row[0].value == 340)
    row[1].value, row[2].value, row[3].value = "680", 530, "lost"
    book.save(path)
    copy = read_copy(path)
    assert values(copy) == {("1", 340, D1): 680, ("1", 340, D2): 530}
    assert [unread.text for unread in copy.unread] == ["lost"]
    assert row[1].coordinate in copy.entries[0].place.en


def test_word_changes_are_accepted_and_hidden_text_is_not_read(tmp_path):
    path = write_copy(tmp_path / "copy.docx", changes={("1", 340, D1): 777})
    run = '<w:r><w:t xml:space="preserve">777</w:t></w:r>'
    edit = "<w:del><w:r><w:delText>9</w:delText></w:r></w:del><w:r><w:rPr><w:vanish/></w:rPr><w:t>9</w:t></w:r>"
    edit += (
        '<w:ins><w:r><w:t>68</w:t></w:r></w:ins><w:r><w:t>0</w:t></w:r><w:r><w:rPr><w:vertAlign w:val="superscript"/>'
    )
    path.write_bytes(workbooks.edited(path.read_bytes(), (run, edit + "</w:rPr><w:t>1</w:t></w:r>")))
    assert values(read_copy(path))["1", 340, D1] == 680


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no table"),
        (b"%PDF-1.4", "PDF"),
        (b"{\\rtf1", "save it as .docx"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"<table>" + b"<tr><td colspan=1000 rowspan=65000>1" * 999, "far larger"),
        (b"<table><tr><td>" * 999, "far larger"),
        (b"<html>" + b'<a b="' * 50_000, "no table"),
        (workbooks.zipped({"word/document.xml": '<!DOCTYPE d [<!ENTITY a "b">]><d/>'}), "damaged"),
    ],
    ids=range(8),
)
def test_a_file_that_cannot_be_read(tmp_path, content, cause):
    (tmp_path / "copy").write_bytes(content)
    with pytest.raises(InputError, match=f"cannot read mine: .*{cause}"):
        read_copy(tmp_path / "copy", shown_as="mine")
