"""Designations: the published examples of GOST 19354-74 and of the lecture, in the spellings that people type."""

import random

import pytest

from flangedb import InputError, identify
from flangedb.catalog.tables import open_catalog
from flangedb.designations import Fastener, ShaftlineBolt, ShaftlineNut, ThreadDesignation
from flangedb.designations.threads import parse_thread
from tests.terminal import flangedb_command

CONICAL = "Болт М90—200—28К ГОСТ 19354—74"
GENERAL = "Болт 2М12×1,25-6g×40.58.С.029 ГОСТ 7798-70"


def test_the_standards_own_examples_are_written_as_printed():
    assert str(ShaftlineBolt(90, 200, 28, "conical")) == CONICAL
    assert str(ShaftlineBolt(90, 200, 28, "cylindrical")) == "Болт М90—200—28Ц ГОСТ 19354—74"
    assert str(ShaftlineNut(180, 28)) == "Гайка М180—28 ГОСТ 19354—74"


@pytest.mark.parametrize(
    ("typed", "standard"),
    [
        (CONICAL, CONICAL),
        ("болт m90-200-28k гост 19354-74", CONICAL),
        ("Bolt M90 – 200 – 28 K GOST 19354−74", CONICAL),
        ("«Бoлт\u00a0M90‑200‑28K ГOCT19354»", CONICAL),
        ("М90-200-28К", CONICAL),
        ("M90-200-28Ts", "Болт М90—200—28Ц ГОСТ 19354—74"),
        ("ГАЙКА M180-28", "Гайка М180—28 ГОСТ 19354—74"),
        ("Болт 2М12х1,25-6gх40.58.С.029 ГОСТ 7798-70", GENERAL),
        ("Болт 2М12 x 1,25 - 6g x 40.58. С. 029 ГОСТ 7798 - 70;", GENERAL),
        ("bolt 2M12X1.25—6g*40.5.8.C.029 GOST 7798–70", GENERAL),
        ("Гайка М16 - 7Н. 5. 065 ГОСТ 5915 - 70", "Гайка М16-7H.5.065 ГОСТ 5915-70"),
        ("Болт M12x60.109.40X.016", "Болт М12×60.109.40Х.016"),
        ("Винт В.M8х1-8gх50.48.016 ГОСТ 1491 - 80", "Винт B.М8×1-8g×50.48.016 ГОСТ 1491-80"),
        ("м24Х2 лев", "М24×2LH"),
        ("Трап 40х14(Р7)", "Tr40×14(P7)"),
    ],
)
def test_every_spelling_gives_the_standard_one(typed, standard):
    assert identify(typed).to_dict()["designation"] == standard


def test_a_shaftline_bolt_is_linked_to_its_rows_and_sizes():
    found = identify("Болт М72—160—28Ц").to_dict()
    assert found["values"] == {
        "thread_diameter_mm": 72, "profile": "metric", "pitch_mm": 4, "total_thickness_mm": 160,
        "strength_category": 28, "bolt_type": "cylindrical", "standard": "19354-74",
    }  # fmt: skip
    assert found["rows"] == [{"table": "bolts", "key": "72"}, {"table": "bolt_sets", "key": "72"}]
    assert {"series": "shaft", "shaft_diameter_mm": 340, "status": "recovered"} in found["sizes"]
    assert found["warnings"] == []


def test_a_general_fastener_is_explained_part_by_part():
    found = identify(GENERAL)
    assert [part.text for part in found.parts if part.text] == [
        "Болт", "2", "М12", "×1,25", "6g", "×40", "58", "С", "029", "ГОСТ 7798-70",
    ]  # fmt: skip
    meanings = {part.name: part.meaning.en for part in found.parts}
    assert "500 MPa, yield 400 MPa" in meanings["strength_class"]
    assert meanings["coating"].startswith("cadmium, chromated, 9 µm")
    assert found.rows == [("metric_threads", "M12x1.25"), ("thread_tolerances", "6g"), ("bolt_classes", "5.8")]


@pytest.mark.parametrize(
    ("typed", "pitch", "length", "strength_class"),
    [
        ("Болт М12х60.58", 1.75, 60, "5.8"),
        ("Болт М12х1.25х60", 1.25, 60, None),
        ("Болт М12х1.25", 1.25, None, None),
        ("Болт М12х1", 1, None, None),
        ("Болт М3х6.48", 0.5, 6, "4.8"),
        ("Гайка М16.5", 2, None, "5"),
        ("Гайка М3.5", 0.6, None, None),
        ("Гайка М12х1.25.8", 1.25, None, "8"),
    ],
)
def test_the_tables_settle_what_a_point_means(typed, pitch, length, strength_class):
    values = identify(typed).values
    assert (values["pitch_mm"], values.get("length_mm"), values.get("strength_class")) == (
        pitch,
        length,
        strength_class,
    )


@pytest.mark.parametrize(
    ("typed", "warning"),
    [
        ("Гайка М12х1.5", "the thread М12×1 and class 5"),
        ("M24", "GOST 19354-74 has a pitch of 2 mm"),
        ("M25x7", "No dimensions"),
        ("Болт М91—200—28К", "Table 3 has no M91"),
        ("Гайка М90—28", "Table 4 has no M90"),
        ("Болт М90—100—28К", "less than twice"),
        ("Болт М12-6Hх60.58", "capitals are for nuts"),
        ("Болт М12х60.77", "Class 7.7 is not in the database"),
    ],
)
def test_what_is_doubtful_is_warned_of(typed, warning):
    assert warning in " ".join(identify(typed).warnings)


def test_a_decimal_comma_leaves_no_doubt():
    assert identify("Гайка М12х1,5").warnings == []


@pytest.mark.parametrize(
    "typed", ["", "340", "Болт", "М90-200-28", "М90-200-28C", "M12x60", "М90-200-28К ГОСТ 7798-70", "M0", "M" * 500]
)
def test_other_text_gets_one_message(typed):
    run = flangedb_command("identify", typed)
    assert (run.code, run.out, run.err.count("\n")) == (2, "", 1)


def test_every_thread_and_class_of_the_database_reads_back_as_written():
    catalog, chance = open_catalog(), random.Random(7798)
    for row in catalog.rows("metric_threads"):
        thread = ThreadDesignation(row["diameter_mm"], None if row["coarse"] else row["pitch_mm"], tolerance="6g")
        grade = chance.choice(catalog.rows("bolt_classes"))["strength_class"]
        bolt = Fastener("bolt", thread, chance.randint(70, 400), grade, "7798-70", coating="01", coating_thickness_um=6)
        assert parse_thread(str(thread)) == thread
        assert identify(str(bolt)).designation == bolt


def test_damaged_designations_give_an_answer_or_a_message():
    chance, answered = random.Random(5915), 0
    for _ in range(1500):
        letters = list(chance.choice([CONICAL, GENERAL, "Гайка М16-7Н.5.065", "Tr40x14(P7)LH-7e"]))
        letters[chance.randrange(len(letters))] = chance.choice(["", "0", "9", ".", "x", "-", "{", "٣", "/", " "])
        try:
            answered += bool(identify("".join(letters)).to_dict("ru")["parts"])
        except InputError as error:
            assert error.field == "designation"
    assert answered > 100


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        ("Болт М12-6gx60.58 (S18) ГОСТ 7798-70", "Болт М12-6g×60.58 (S18) ГОСТ 7798-70"),
        ("Гайка М12-6Н.5(S18) ГОСТ 5915-70", "Гайка М12-6H.5 (S18) ГОСТ 5915-70"),
        ("Болт М12х60-8.8", "Болт М12×60.88"),
        ("Болт М12х60-58", "Болт М12×60.58"),
        ("Гайка М16-10", "Гайка М16.10"),  # a class, not a strength category of GOST 19354
        ("Гайка М180-28", "Гайка М180—28 ГОСТ 19354—74"),
        ("Болт М90х200-28К", "Болт М90—200—28К ГОСТ 19354—74"),
    ],
)
def test_spellings_from_parts_lists(typed, written):
    assert identify(typed).to_dict()["designation"] == written
    assert identify(written).to_dict()["designation"] == written
