"""Tables that could pass with a load or a row left out. A shaft of 340 mm carries 300 kN·m and 600 kN, as in the
example of Appendix 1 of the standard, but not ten times either."""

import json
import random

import pytest
from openpyxl import Workbook

from tests.terminal import flangedb_command

EN = "Shaft diameter, mm;Torque, kN·m"
RU = "Диаметр вала, мм;Крутящий момент, кН·м"
KGF, LBF = 9.80665, 0.45359237 * 9.80665


def workbook(text):
    book = Workbook()
    fill(book.active, text)
    return book


def fill(sheet, text):
    for line in text.split("\n"):
        sheet.append([int(cell) if cell.isdigit() else cell or None for cell in line.split(";")])


@pytest.fixture
def batch(tmp_path):
    def run(content, *flags, name="preload"):
        source, out = tmp_path / "table", tmp_path / "out.jsonl"
        out.write_text("")
        if isinstance(content, Workbook):
            content.save(source)
        else:
            source.write_bytes(content if isinstance(content, bytes) else content.encode())
        done = flangedb_command("batch", name, source, "-o", out, *flags)
        return done, {row["row"]: row for row in map(json.loads, out.read_text(encoding="utf-8").splitlines())}

    return run


@pytest.mark.parametrize(
    ("content", "inputs", "code"),
    [
        (f"{RU};Упор, кН;Предел текучести, кг/мм2\n340;300;600;12", {"bolt_yield_mpa": 12 * KGF}, 1),
        (f"{EN};Axial load, lbf\n340;300;1350000", {"thrust_kn": 1350 * LBF}, 1),
        (f"{RU};Осевая сила, кH\n340;300;6000", {"thrust_kn": 6000}, 1),
        (f"{EN};Thrust, kN;No. of bolts;PCD\n340;300;600;4;460", {"bolt_count": 4, "bolt_circle_mm": 460}, 1),
        ("shaft_diameter_mm;torque_knm;Упор, кН\n340;300;6000".encode("cp866"), {"thrust_kn": 6000}, 1),
        ("D, мм;Мкр, кН·м;Ру, кН\n340;300;600", {"torque_knm": 300, "thrust_kn": 600}, 0),
    ],
    ids=["kg/mm2", "lbf", "latin H", "yard words", "cp866", "symbols"],
)
def test_a_column_reaches_its_input(batch, content, inputs, code):
    done, rows = batch(content)
    assert {name: rows[2]["inputs"][name] for name in inputs} == pytest.approx(inputs)
    assert done.code == code


def test_an_engine_in_symbols(batch):
    done, rows = batch("N, кВт;n, об/мин;σв, МПа\n4440;173;570", name="select")
    inputs = rows[2]["inputs"]
    assert (done.code, inputs["power_kw"], inputs["speed_rpm"], inputs["shaft_tensile_mpa"]) == (0, 4440, 173, 570)


def test_a_stray_byte_is_refused_by_its_line(batch):
    done, rows = batch("shaft_diameter_mm;torque_knm;Упор, кН;Note\n340;300;6000;20".encode() + b"\xb0C")
    assert (done.code, rows, "line 2" in done.err, "--encoding" in done.err) == (2, {}, True, True)


def test_two_tables_both_run(batch):
    done, rows = batch(f"{EN}\n340;3000\n\n{EN};Thrust, kN\n340;300;600")
    assert (done.code, {number: row["ok"] for number, row in rows.items()}) == (1, {2: False, 5: True})


def test_an_input_above_the_header_applies_and_is_told(batch):
    done, rows = batch(f"Thrust, kN;6000\n\n{EN}\n340;300")
    assert (done.code, rows[4]["inputs"]["thrust_kn"], rows[4]["verdict"]) == (1, 6000, "fail")
    assert "Row 1 gives thrust_kn = 6000" in done.out


def test_a_second_header_swaps_the_columns(batch):
    swapped = "Shaft diameter, mm;Thrust, kN;Torque, kN·m"
    done, rows = batch(f"{EN};Thrust, kN\n340;300;600\n{swapped}\n340;3000;300\n340;300;3000")
    loads = {number: (row["inputs"]["torque_knm"], row["inputs"]["thrust_kn"]) for number, row in rows.items()}
    assert (done.code, loads) == (1, {2: (300, 600), 4: (300, 3000), 5: (3000, 300)})


def test_the_row_of_column_numbers_is_skipped_and_told(batch):
    done, rows = batch(f"{RU};Упор, кН\n1;2;3\n340;300;600")
    assert (done.code, list(rows), "2 (column numbers)" in done.out) == (0, [3], True)


@pytest.mark.parametrize(
    ("text", "row"), [(f"{EN};Thrust, kN\n340;300;600\n=A2;=B2*10;=C2", 3), (f"Thrust, kN;=10*600\n{EN}\n340;300", 3)]
)
def test_a_formula_with_no_saved_value_is_a_bad_row(batch, text, row):
    done, rows = batch(workbook(text))
    assert (done.code, "open the workbook in Excel and save it" in rows[row]["error"]) == (2, True)


def test_a_unit_in_the_number_format_contradicts_the_heading(batch):
    book = workbook("shaft_diameter_mm;torque_knm;thrust_kn\n340;300;600")
    book.active["C2"].number_format = '0" тс"'
    done, rows = batch(book)
    assert (done.code, "kN" in rows[2]["error"]) == (2, True)
    assert "тс" in rows[2]["error"] or "tf" in rows[2]["error"]


def test_hidden_rows_and_columns_run(batch):
    book = workbook(f"{EN};Thrust, kN\n340;300;600\n340;300;6000")
    book.active.row_dimensions[3].hidden = book.active.column_dimensions["C"].hidden = True
    done, rows = batch(book)
    assert (done.code, rows[2]["ok"], rows[3]["ok"]) == (1, True, False)


def test_a_failing_row_on_another_sheet_fails_the_run(batch):
    book = workbook(f"{EN};Thrust, kN\n340;300;600")
    fill(book.create_sheet("Aft"), f"{EN}\n340;300")
    assert batch(book)[0].code == 0
    book["Aft"].append([340, 3000])
    done, rows = batch(book)
    assert (done.code, list(rows), "'Aft'" in done.out) == (1, [2], True)
    assert batch(book, "--sheet", "Sheet")[0].code == 0


def test_a_load_on_another_sheet_is_not_left_to_a_default(batch):
    book = workbook(f"{EN}\n340;300")
    fill(book.create_sheet("Loads"), "Thrust, kN;6000")
    done, rows = batch(book)
    assert (done.code, "'Loads'" in rows[2]["error"]) == (2, True)
    assert batch(book, "--thrust-kn", 6000)[0].code == 1


@pytest.mark.parametrize("on_sheet", [False, True])
def test_verify_judges_every_table(tmp_path, on_sheet):
    """Table 1 has 10 bolts on 520 mm for this shaft."""
    first, second = "D;z;D2\n340;10;520", "D;D2\n340;460"
    book = workbook(first if on_sheet else f"{second}\n\n{first}")
    fill(book.create_sheet("Aft"), second if on_sheet else "Notes")
    book.save(tmp_path / "joints.xlsx")
    assert flangedb_command("verify", tmp_path / "joints.xlsx").code == 1


HEADINGS = [
    ["shaft_diameter_mm", "Shaft diameter, mm", "Диаметр вала, мм", "D, мм"],
    ["torque_knm", "Torque (kN m)", "Крутящий момент, кНм", "Мкр, кН*м"],
    ["thrust_kn", "Thrust, kN", "Упор, кН", "Осевая сила, кH"],
]
TITLES = [
    "Shaftline",
    "Таблица 2",
    "Заказ;512",
    "Thrust shaft, 2024",
    "Примечание: по договору",
    "Torque and thrust",
    "",
]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "cp1251", "cp866", "koi8-r", "xlsx"]


def random_block(rng, cases):
    """The lines of one table, shuffled and shifted. A lone case may have its thrust outside."""
    headings, order = [rng.choice(names) for names in HEADINGS], rng.sample(range(3), 3)
    outside = []
    if len(cases) == 1 and rng.random() < 0.4:
        order.remove(2)
        outside = [rng.choice(["{};{}", "{}: {}", "{} = {}"]).format(headings[2], cases[0][2])]
    shift = ";" * rng.choice([0, 0, 1, 4])
    lines = [shift + ";".join(str(row[place]) for place in order) for row in [headings, *cases]]
    if rng.random() < 0.2:
        lines.insert(1, shift + ";".join(str(place + 1) for place in range(len(order))))
    lines = lines + outside if rng.random() < 0.5 else outside + lines
    return rng.sample(TITLES, rng.randint(0, 2)) + lines


def random_file(rng, case):
    good = (340, 300, 600)
    cases = [case, *[good] * rng.randint(0, 2)]
    blocks = [random_block(rng, rng.sample(cases, len(cases)))]
    blocks += [random_block(rng, [good] * rng.randint(1, 2)) for _ in range(rng.randint(0, 2))]
    texts = ["\n".join(block) for block in rng.sample(blocks, len(blocks))]
    encoding = rng.choice(ENCODINGS)
    if encoding != "xlsx":
        return "\n".join(texts).replace(";", rng.choice(";\t")).encode(encoding)
    if rng.random() < 0.5:
        return workbook("\n".join(texts))
    book = Workbook()
    for text in texts:
        fill(book.create_sheet(), text)
    return book


@pytest.mark.parametrize("seed", range(4))
def test_moving_retitling_or_re_encoding_never_hides_a_failing_row(batch, seed):
    rng, codes = random.Random(seed), []
    for _ in range(40):
        content = random_file(rng, rng.choice([(340, 3000, 600), (340, 300, 6000)]))
        codes.append(batch(content)[0].code)
        assert codes[-1] in (1, 2), content
    assert codes.count(1) > 20  # refusing every file would not do


@pytest.mark.parametrize(
    ("name", "content", "heading"),
    [
        ("select", "Power, kW;Speed, rpm;UTS, MPa;{}\n4440;750;570;4,3", "Gear ratio"),
        ("select", "N, кВт;n, об/мин;σв, МПа;{}\n4440;750;570;4,3", "Передаточное число"),
        ("preload", RU + ";Упор, кН;{}\n340;300;600;6000", "Упор макс."),
        ("preload", RU + ";Упор, кН;{}\n340;300;600;6000", "Макс. упор, кН"),
    ],
)
def test_a_column_that_contests_a_given_input_is_refused_until_kept(batch, name, content, heading):
    done, _ = batch(content.format(heading), name=name)
    assert (done.code, "--keep" in done.err) == (2, True)
    assert batch(content.format(heading), "--keep", heading, name=name)[0].code == 0


@pytest.mark.parametrize("line", ["Задний ход: да", "Astern;yes"])
def test_astern_is_read_from_a_yes(batch, line):
    assert batch(f"{line}\n{RU};Упор, кН\n340;300;600")[1][3]["inputs"]["direction"] == "astern"
    assert batch(f"{RU};Примечание\n340;300;Задний ход: да")[0].code == 2


@pytest.mark.parametrize(("label", "value"), [("Gear ratio", "4,3"), ("Материал болтов", "сталь 20")])
def test_a_gear_ratio_or_a_steel_above_the_table_is_refused_until_kept(batch, label, value):
    content = f"{label}: {value}\nN, кВт;n, об/мин;σв, МПа\n4440;750;570"
    done, _ = batch(content, name="select")
    assert (done.code, "--keep" in done.err) == (2, True)
    assert batch(content, "--keep", label, name="select")[0].code == 0
