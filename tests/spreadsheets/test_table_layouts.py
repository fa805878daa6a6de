"""Every cell of a sheet is an input, a heading, a title or the user's own, or a row is refused for it."""

import json

import pytest
from openpyxl import Workbook

from flangedb.base.errors import InputError
from flangedb.catalog.tables import open_catalog
from flangedb.rules.registry import get_calculation
from flangedb.spreadsheets.batches.files import batch_file
from flangedb.spreadsheets.batches.jobs import get_job
from flangedb.spreadsheets.tables.formats.opening import open_table
from flangedb.spreadsheets.tables.header.headings import Headings
from flangedb.spreadsheets.tables.input_table import InputTable

FIELDS = get_calculation("preload").fields
HEAD = "Shaft diameter, mm;Torque, kN·m"
CASE = {"shaft_diameter_mm": 340, "torque_knm": 300}
THRUST = CASE | {"thrust_kn": 6000}


def workbook(text):
    book = Workbook()
    for line in text.split("\n"):
        book.active.append([int(cell) if cell.isdigit() else cell or None for cell in line.split(";")])
    return book


@pytest.fixture(params=["csv", "xlsx"])
def table(request, tmp_path):
    def opened(text, **options):
        path, headings = tmp_path / "table", Headings(FIELDS)
        if request.param == "xlsx":
            workbook(text).save(path)
        else:
            path.write_text(text, encoding="utf-8")
        return InputTable(open_table(path, headings.score), FIELDS, headings, **options)

    return opened


def rows(table):
    return {r.number: str(r.values) if isinstance(r.values, InputError) else r.values for r in table.records()}


@pytest.mark.parametrize(
    "text",
    [
        f"Thrust, kN;6000\n\n{HEAD}\n340;300",
        f"Thrust = 6000 kN\n{HEAD}\n340;300",
        f"Thrust 6000 kN\n{HEAD}\n340;300",
        f"Заказ 512\nУпор винта:;6;МН\n{HEAD}\n340;300",
        f"Thrust, kN\n6000\n{HEAD}\n340;300",
        f"{HEAD}\n340;300\n\nThrust, kN;6000",
        f"{HEAD}\n340;300\nУпор: 6000 кН",
        f"{HEAD};;Thrust, kN;6000\n340;300",
        f"{HEAD}\n340;300;;Thrust, kN;6000",
        f"{HEAD};;Parameter;Value\n340;300;;Thrust, kN;6000",
        f"Ship;{HEAD}\nOka;340;300\nThrust, kN;6000",
        "Shaft diameter, mm;340\nThrust, kN;6000\nTorque, kN·m\n300",
        ";Loads, MN and kN·m;\nShaft diameter;Thrust;Torque\n340;6;300",
        "Размеры, см;Нагрузки, кН;\nДиаметр вала;Упор;Крутящий момент, кН·м\n34;6000;300",
        "Диаметр вала, мм;Крутящий момент, кН·м;Нагрузки, кН\n;;Упор\n1;2;3\n340;300;6000",
    ],
)
def test_an_input_is_read_wherever_it_stands(table, text):
    assert list(rows(table(text)).values()) == [THRUST]


@pytest.mark.parametrize(
    "text",
    [
        f"Tanker of 6000 t, project 1577, 2019\n{HEAD}\n340;300",
        f"Заказ;512\nДата;12.03.2024\nГлавный двигатель 4440 кВт, 173 об/мин\n{HEAD}\n340;300",
        f"Length, m;120\nSpeed, kn;14\nProject;1577;Rev;2\nBolts: fitted\n{HEAD}\n340;300",
        f"Power, kW;4440\n{HEAD}\n340;300",
        f"Table 3. Shaft diameter and torque\n{HEAD}\n340;300\nNote: from the contract\nPrepared by;the design office",
        f"{HEAD}\n1;2\n340;300\n{HEAD}",
    ],
)
def test_titles_and_notes_are_listed_and_change_nothing(table, text):
    read = table(text)
    assert list(rows(read).values()) == [CASE]
    assert len(read.account.skipped) == text.count("\n") - 1


@pytest.mark.parametrize(
    ("text", "row", "cause"),
    [
        (f"340;3000\n{HEAD}\n340;300", 1, "no header above"),
        (f"Oka;340;3000\nShip;{HEAD}\nLena;340;300", 1, "no header above"),
        (f"Oka;340;aft;3000\n{HEAD}\n340;300", 1, "no header above"),
        (f"6000\n{HEAD}\n340;300", 1, "no header above"),
        (f"6000;Thrust, kN\n{HEAD}\n340;300", 3, "row 1 may give thrust_kn"),
        (f"Load;6000\n{HEAD}\n340;300", 3, "row 1 may give thrust_kn"),
        (f"Flange with a spigot, 4 bolts\n{HEAD}\n340;300", 3, "row 1 may give bolt_count"),
        (f"Thrust;6000\n{HEAD}\n340;300", 3, "row 1 may give thrust_kn"),
        (f"Pull of the screw, kN;6000\n{HEAD}\n340;300", 3, "row 1 may give thrust_kn"),
        (f"Thrust, kN;600;6000\n{HEAD}\n340;300", 3, "row 1 may give thrust_kn"),
        (f"{HEAD}\n340;300\nNote: the thrust is 6000 kN", 2, "row 3 may give thrust_kn"),
        (f"{HEAD};Remark\n340;300;thrust = 6000 kN", 2, "may give thrust_kn"),
        (f"Thrust, kN;6000\n{HEAD};Thrust, kN\n340;300;600", 3, "6000 in row 1"),
        (f"{HEAD}\n340;300\nThrust, kN;6000\n340;300", 2, "not clear"),
        (f"{HEAD};\n340;300;6000", 2, "no heading"),
        (f"{HEAD}\n340;300;;Shaft diameter, mm;Torque, kN·m\n340;300;;340;3000", 2, "another table"),
        (f"{HEAD}\n340;300\n340x;3000?\n{HEAD}\n340;300", 3, "not a number"),
        (f"{HEAD}\n340;300\nSource;Other\n340;300", 3, "not a number"),
        (f"Tag;{HEAD}\na;170;150\nTotal:;340;300", 3, "totals"),
        ("Shaft diameter;Torque, kN·m\n340;300\nNote: all dimensions in cm", 3, "put the unit in the heading"),
    ],
)
def test_what_cannot_be_placed_is_refused_by_row(table, text, row, cause):
    assert cause in rows(table(text))[row]


def test_keep_declares_a_note_or_a_column_without_a_heading(table):
    assert rows(table(f"Bollard pull, kN;6000\n{HEAD};\n340;300;77", keep=["Bollard pull, kN", "#3"])) == {3: CASE}
    assert rows(table(f"{HEAD};\n340;300;6000", assign={"#3": "thrust_kn"})) == {2: THRUST}


@pytest.mark.parametrize(
    "second",
    [
        "Shaft diameter, mm;Thrust, kN;Torque, kN·m\n340;6000;300",
        "Второй валопровод\nУпор, МН;Диаметр вала, см;Крутящий момент, Н·м;Судно\n6;34;300000;Ока",
        "Shaft diameter;Thrust;Torque\nm;MN;kN·m\n1;2;3\n0,34;6;300",
        ";Loads, MN;\nShaft diameter;Thrust;Torque, kN·m\n340;6;300",
        "cm;N·m;MN\n34;300000;6",
    ],
)
@pytest.mark.parametrize("count", [1, 499, 1100])
def test_each_block_is_read_by_its_own_header(table, second, count):
    first = f"{HEAD};Thrust, kN\n" + "340;300;600\n" * count
    assert list(rows(table(first + second)).values()) == [CASE | {"thrust_kn": 600}] * count + [THRUST]


def test_each_table_takes_the_value_above_it(table):
    text = f"Thrust, kN;600\n{HEAD}\n340;300\n\nThrust, kN;6000\n{HEAD}\n340;300"
    assert rows(table(text)) == {3: CASE | {"thrust_kn": 600}, 7: THRUST}


def test_numbered_cases_are_not_column_numbers(table):
    assert list(rows(table("No.;Torque, kN·m\n1;2\n2;5"))) == [2, 3]


def test_a_long_cell_is_no_burden(table):
    assert "totals" in rows(table(f'Tag;{HEAD}\n"Итого{" " * 30_000}x";340;300'.replace('"', "")))[2]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_an_output_holds_the_values_from_outside_and_runs_again(tmp_path, suffix):
    source, first, second = tmp_path / "in.csv", tmp_path / f"first{suffix}", tmp_path / "second.jsonl"
    source.write_text(f"Thrust, MN;6\n{HEAD}\n340;300\nTorque, kN·m;Shaft diameter, mm\n300;340", encoding="utf-8")
    job = get_job("preload", open_catalog())
    batch_file(job, source, first, {})
    batch_file(job, first, second, {})
    results = [json.loads(line) for line in second.read_text(encoding="utf-8").splitlines()]
    assert [{name: result["inputs"][name] for name in THRUST} for result in results] == [THRUST, THRUST]


@pytest.mark.parametrize(
    ("remark", "name"),
    [("6000 kN thrust", "thrust_kn"), ("считать при упоре 600 тс", "thrust_kn"), ("4 bolts only", "bolt_count")],
)
def test_a_remark_that_gives_an_input_in_a_sentence_spoils_its_row(table, remark, name):
    read = rows(table(f"{HEAD};Note\n340;300;{remark}\n340;300;crane of 50 kN"))
    assert f"may give {name}" in read[2]
    assert read[3] == CASE


def test_a_remark_may_repeat_the_load_of_its_row(table):
    assert rows(table(f"{HEAD};Thrust, kN;Note\n340;300;6000;6000 kN thrust")) == {2: THRUST}


def test_a_count_of_bolts_in_a_title_is_not_dropped(table):
    assert "may give bolt_count" in rows(table(f"All joints have 4 bolts\n{HEAD}\n340;300"))[3]


@pytest.mark.parametrize("footer", ["Составил;Иванов;12.03.2021", "Лист 1 из 2"])
def test_a_dated_signature_or_a_page_number_is_no_case(table, footer):
    assert rows(table(f"Ship;{HEAD}\nOka;340;300\n\n{footer}")) == {2: CASE}


@pytest.mark.parametrize(
    ("calculation", "heading", "name"),
    [
        ("class-check", "Тип вала", "shaft_role"),
        ("class-check", "Shaft type", "shaft_role"),
        ("preload", "Ход", "direction"),
    ],
)
def test_the_role_of_a_shaft_and_the_direction_are_known_by_the_yards_words(calculation, heading, name):
    assert Headings(get_calculation(calculation).fields).read(heading).name == name


def test_a_choice_may_be_in_russian(table):
    assert rows(table(f"{HEAD};Ход\n340;300;Задний")) == {2: CASE | {"direction": "astern"}}


@pytest.mark.parametrize(
    ("heading", "name"),
    [("μ", "friction"), ("µ", "friction"), ("Призонных", "fitted_count"), ("Fitted", "fitted_count")],
)
def test_a_bare_word_for_a_couplings_input_is_in_doubt(heading, name):
    fields = get_calculation("coupling").fields
    assert Headings(fields).suspect(heading, list(fields)).name == name
