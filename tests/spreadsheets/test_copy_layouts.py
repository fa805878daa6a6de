"""The printed layout as pages and pasted text have it. The numbers are made up."""

import random
import re

import pytest

from flangedb.base.errors import InputError
from flangedb.spreadsheets.copies import read_pasted
from tests.copies import html_table, made_up_tables, spanned, text_of
from tests.spreadsheets.test_copy_formats import D1, D2, D3, printed, values

HEAD = "<tr><td>D<td>D<sub>1</sub><td>D<sub>2</sub><td>D<sub>3</sub>"
ROW = "340 680 520 250 8 80 10 75 245 130 12,0 90 80,9 72,9 260 155 11 10,0"


def page(rows, caption="Таблица 1", head=HEAD):
    return f"<p>{caption}<table>{head}{rows}</table>"


def column(copy, name):
    return {label: value for (_, label, held), value in values(copy).items() if held == name}


def reasons(copy):
    return " ".join(unread.reason.en for unread in copy.unread)


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("1&nbsp;220", (1220, None)),
        ("<b>6</b>20,0 мм", (620, None)),
        ("620<sup>1)</sup>", (620, None)),
        ("620*", (620, None)),
        ("6<sup></sup>2<!-- 1 -->0<script>1<td>2</script>", (620, None)),
        ("<s>610</s> 620<span style='display: none'>7</span>", (620, None)),
        ("<table><tr><td>620</table>", (620, None)),
        ("620 (580)", (620, 580)),
        ("(580)<br>620", (620, 580)),
        ("46; 54", (46, 54)),
        *(
            (text, None)
            for text in ("(580)", "62O", "1,180", "62 см", "-620", "≈620", "600-620", "1 2 3", "<img src=a>", "—")
        ),
        ("62<sub>0</sub>", None),
    ],
)
def test_a_cell(cell, expected):
    copy = read_pasted(page(f"<tr><td>400<td>790<td>{cell}<td>320"))
    assert [(e.value, e.second_value) for e in copy.entries if e.key.column == D2] == [expected] * bool(expected)
    assert len(copy.unread) == (not expected)
    assert all("row 2, column 3 (D = 400, D2)" in unread.place.en for unread in copy.unread)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("<tr><td>320<td rowspan=2>640<td><td><tr><td>340<td><td>", {320: 640, 340: 640}),
        ("<tr><td>320<td rowspan=0>640<td><td><tr><td>340<td><td>", {320: 640, 340: 640}),
        ("<tr><td>320<td>640<td><td><tr><td>340<td>&nbsp;<td><td>", {320: 640}),
        ("<tr><td>320<td>640<td><td><tr><td>340<td>»<td><td>", {320: 640, 340: 640}),
        ("<tr><td>320<br>340<td>640<br>680<td><td>", {320: 640, 340: 680}),
        ("<tr><td><p>320<p>340<td><p>640</p><td><td>", {320: 640, 340: 640}),
        ("<tr><td><p>320<p>340<td><p>&nbsp;<p>680<td><td>", {340: 680}),
        ("<tr><td>320<br>340<br>360<td>640<br><br>700<td><td>", {320: 640, 360: 700}),
        ("<tr><td>320<br>340<br>360<td>640<br>700<td><td>", {}),
        ("<tr><td rowspan=2>320<br>340<td>640<td><td><tr><td>680<td><td>", {320: 640, 340: 680}),
        ("<tr><td rowspan=2>320, 340, 360<td>640<td><td><tr><td>680<td><td>", {}),
        ("<tr><td>320<td colspan=2>640<td>", {}),
        ("<tr><td>320<td>500<td>220", {}),
        ("<tr><td>320<td>640<td>500<td>220<td>8", {}),
        ("<tr><td>1<td>2<td>3<td>4<tr><td>320<td>640<td><td>", {320: 640}),
    ],
)
def test_which_rows_a_cell_covers(rows, expected):
    assert column(read_pasted(page(rows)), D1) == expected


def test_two_cells_beside_one_diameter_are_a_double_value():
    copy = read_pasted(page("<tr><td rowspan=2>30<td rowspan=2>135<td rowspan=2>110<td>46<tr><td>54"))
    assert [(e.value, e.second_value) for e in copy.entries] == [(30, None), (135, None), (110, None), (46, 54)]


@pytest.mark.parametrize(
    ("label", "sizes"),
    [
        ("95—110", [95, 100, 105, 110]),
        ("От 320 до 360", [320, 340, 360]),
        ("Св. 320 до 360 включ.", [340, 360]),
        ("95,100", [95, 100]),
        ("95; 100 и 105", [95, 100, 105]),
        ("1 020", [1020]),
        ("110—95", []),
    ],
)
@pytest.mark.parametrize("sixth", ["1/6", "<u>1</u><br>6", "<sup>1</sup>/<sub>6</sub>", "⅙"])
def test_diameters_of_a_coefficient_table(label, sizes, sixth):
    copy = read_pasted(page(f"<tr><td>{label}<td>{sixth}<td>4,17", head="<tr><td>D, мм<td>Ар<td>Ам, 1/м"))
    assert column(copy, "force_factor") == dict.fromkeys(sizes, 1 / 6)
    assert copy.tables == ["a1"]


@pytest.mark.parametrize("name", made_up_tables())
def test_symbols_that_are_pictures(name):
    symbol = r"(?<![\w/&;])(?:\w<sub>\w+</sub>|[DzSРdps](?=[,<]))"
    markup = re.sub(
        r"(?<=<i>).*?(?=</i>)",
        lambda m: re.sub(symbol, "<img src=a.gif>", m[0] + "<")[:-1],
        html_table(made_up_tables()[name]),
    )
    assert "<sub>" not in markup
    assert values(read_pasted(markup)) == printed([name])


def test_columns_go_by_their_headings():
    copy = read_pasted("Таблица 1\nD3\tD\tцена\tD1, см\tD2\n250\t340\t5\t68\t520")
    assert values(copy) == {("1", 340, "shaft_diameter_mm"): 340, ("1", 340, D3): 250, ("1", 340, D2): 520}
    assert [unread.text for unread in copy.unread] == ["5", "68"]


def test_a_heading_in_one_case_does_not_tell_the_flange_from_the_bolt():
    copy = read_pasted("d3,d1,d,b1\n250.0,680.0,340.0,8.0", table="1")
    assert (column(copy, D3), [unread.text for unread in copy.unread]) == ({340: 250}, ["680.0"])


def test_swapped_columns_of_a_whole_table():
    text = text_of([made_up_tables()["1"]]).replace("D_2\tD_3", "D_3\tD_2")
    assert values(read_pasted(text))["1", 340, D3] == 520


def test_a_column_cut_into_slivers():
    head = "<tr><td>D<td colspan=2>D1<td colspan=2>D2<td>D3"
    rows = "<tr><td>320<td>640<td colspan=3>500<td>220<tr><td>340<td colspan=2>680<td colspan=2>520<td>250"
    assert column(read_pasted(page(rows, head=head)), D2) == {320: 500, 340: 520}


def test_text_copied_from_a_browser_leaves_merged_cells_out():
    cells = spanned(made_up_tables()["1"])
    lines = ["\t".join(c.text.replace("\n", " ") for c in cells if c.row == row) for row in range(9)]
    copy = read_pasted("\n".join(lines), table="1")
    assert {label for _, label, _ in values(copy)} == {320}
    assert reasons(copy).count("their places are not known") == 5


@pytest.mark.parametrize("caption", ["", "Продолжение табл. 2", "С. 6 ГОСТ 19354—74", "Окончание таблицы 2"])
@pytest.mark.parametrize("head", [HEAD, "", "<tr><td>1<td>2<td>3<td>4"])
def test_a_table_continued(caption, head):
    first = page("<tr><td>30<td>135<td>110<td>46", "Т а б л и ц а&nbsp; 2")
    copy = read_pasted(
        first + page("<tr><td>35<td>155<td>120<td>62<tr><td colspan=4>Примечание. См. табл. 3", caption, head)
    )
    assert (copy.tables, column(copy, D1)) == (["2"], {30: 135, 35: 155})
    assert [unread.text for unread in copy.unread] == ["Примечание. См. табл. 3"]


def test_text_with_page_numbers_and_a_spread_caption():
    text = f"Т а б л и ц а   1\n{ROW}\n7\n\nС. 8 ГОСТ 19354—74\n{ROW.replace('340', '360')}\n380\n8\n"
    copy = read_pasted(text)
    assert list(column(copy, "shaft_diameter_mm")) == [340, 360, 380]
    assert column(copy, "conical_mass_kg") == {340: 10, 360: 10}


@pytest.mark.parametrize(
    "caption",
    ["", "Размеры по табл. 1 и 2", "Таблица 1<p>Фланцевые соединения полумуфт", "Таблица 1<p>Примечания:", "Таблица 7"],
)
def test_which_table_is_never_guessed(caption):
    markup = page("<tr><td>340<td>680<td>520<td>250", caption)
    with pytest.raises(InputError, match="shafts or half-couplings") as refusal:
        read_pasted(markup)
    assert refusal.value.field == "table"
    assert read_pasted(markup, table="2").entries[0].key.row == "half-coupling-340"


def test_a_table_that_starts_again_is_another():
    first, second = page("<tr><td>340<td>680<td>520<td>250"), page("<tr><td>340<td>730<td>620<td>400", "")
    for table in (None, "1"):
        copy = read_pasted(first + second, table=table)
        assert column(copy, D1) == {340: 680}
        assert "no caption tells" in reasons(copy)
    assert column(read_pasted(first + second, table="2"), D1) == {340: 730}


def test_the_user_cannot_rename_a_captioned_table():
    with pytest.raises(InputError, match="it has only: Table 1"):
        read_pasted(page("<tr><td>340<td>680<td>520<td>250"), table="2")


def test_a_table_of_another_document_is_named():
    other = page("<tr><td>400<td>1<td>2<td>3", "", "<tr><td>Код<td>Цена<td>Срок<td>Склад")
    copy = read_pasted(page("<tr><td>340<td>680<td>520<td>250") + other)
    assert column(copy, D1) == {340: 680}
    assert "not that of a table of the standard" in reasons(copy)


def test_a_table_drawn_in_characters_on_a_page():
    assert values(read_pasted(f"<html><pre>{text_of([made_up_tables()['a2']], ' │ ')}</pre>")) == printed(["a2"])


def test_a_damaged_copy_is_read_or_refused():
    chance, read = random.Random(19354), 0
    tables = [made_up_tables()[name] for name in ("a1", "4")]
    for text in ("".join(map(html_table, tables)), text_of(tables), text_of(tables, " | ")) * 40:
        pieces = re.split(r"(?=[<\t|\n])", text)
        for _ in range(5):
            pieces[chance.randrange(len(pieces))] = chance.choice(["", *pieces])
        try:
            read += bool(read_pasted("".join(pieces)).entries)
        except InputError:
            continue
    assert read > 60
