"""Headings as the trade writes them: each is read, refused or passed through, and never the wrong one of these."""

from functools import cache

import pytest

from flangedb.catalog.tables import open_catalog
from flangedb.rules.registry import FAMILIES
from flangedb.spreadsheets.batches.jobs import get_job
from flangedb.spreadsheets.batches.joint_fields import JOINT_FIELDS
from flangedb.spreadsheets.tables.header import vocabulary
from flangedb.spreadsheets.tables.header.columns import ColumnMatcher, DoubtfulColumnsError
from flangedb.spreadsheets.tables.header.headings import Headings
from flangedb.spreadsheets.tables.header.suspects import stem_of
from flangedb.spreadsheets.tables.tiers import with_tier_below

JOBS = ["joint", "select", "lookup", *(name for family in FAMILIES for name in family.calculations)]


@cache
def headings_of(job):
    fields = JOINT_FIELDS if job == "verify" else get_job(job, open_catalog(), "en").fields
    return fields, Headings(fields, bare_symbols=job == "verify")


def matched(job, heading, keep=()):
    """What the column gives, beside the columns that a table of this job cannot do without."""
    fields, headings = headings_of(job)
    beside = {"preload": ["shaft_diameter_mm", "torque_knm"], "select": ["torque_knm"]}.get(job, [])
    return ColumnMatcher(fields, headings, keep, {}).match(dict(enumerate([heading, *beside])), ()).matches.get(0)


def cases(table):
    return [(job, heading, *rest) for job, *rest, headings in table for heading in headings.split("|")]


READ = [
    ("preload", "bolt_count", "", "No. of bolts|Bolt qty|Nr of bolts|# of bolts|К-во болтов, шт.|Число отверстий"),
    (
        "preload",
        "bolt_count",
        "",
        "Koл-вo бoлтoв|Коли-\nчество болтов|NoOfBolts|Bolts, pcs|Number of holes|Число болтов n",
    ),
    ("preload", "bolt_circle_mm", "mm", "PCD|P.C.D., mm|Pitch circle dia.|D2, мм|Ø болтовой окружности|Bolt PCD (mm)"),
    ("preload", "torque_knm", "knm", "Мкр, кН·м|Mкp, кH·м|МКР (кНм)|T, kNm|Крут. момент Мкр, кН·м|Rated torque [kNm]"),
    (
        "preload",
        "thrust_kn",
        "kn",
        "Ру, кН|Осевая сила, кH|Axial load, kN|Упор Ру, кН|Макс. упор, кН|Max thrust, kN|T, kN|Тяга, кН",
    ),
    ("preload", "thrust_kn", "tf", "Упор, т|Осевое усилие, тс|Thrust force (tf)|Упop, тc"),
    ("preload", "bending_moment_knm", "knm", "Мизг, кН·м|Ми, кН·м|Момент изгибающий, кН·м"),
    ("preload", "bolt_yield_mpa", "mpa", "Предел текучести, МПа|σт, МПа|σ0,2, MПa|Yield stress, MPa|ReH, N/mm²"),
    ("preload", "shaft_yield_mpa", "mpa", "Предел текучести вала, МПа|Shaft yield, MPa"),
    ("preload", "shaft_diameter_mm", "mm", "Shaft dia.|Ø вала|Диам. вала, мм|Dв, мм|Диаметр вала d, мм"),
    ("preload", "flange_diameter_mm", "mm", "Flange OD|D1, мм|Диаметр фланца"),
    ("preload", "thread_friction", "", "Коэффициент трения в резьбе"),
    ("select", "power_kw", "kw", "N, кВт|Ne, кBт|Мощность ГД, кВт|MCR, kW|Мощность N, кВт|Engine power (kW)"),
    ("select", "speed_rpm", "rpm", "n, об/мин|RPM|Число оборотов|Shaft speed rpm|Частота вращения n, об/мин"),
    ("select", "shaft_tensile_mpa", "mpa", "σв, МПа|UTS, MPa|Временное сопротивление, МПа|Предел прочности σв, МПа"),
    ("select", "bolt_tensile_mpa", "mpa", "Bolt UTS, MPa|Предел прочности болтов σв, МПа"),
    ("coupling", "torque_nm", "knm", "Мкр, кН·м"),
    ("coupling", "strength_class", "", "Класс прочности|Bolt grade|Property class"),
    ("verify", "bolt_circle_mm", "mm", "PCD|D2"),
    ("verify", "flange_diameter_mm", "mm", "D1|Flange OD, mm"),
    ("verify", "shank_diameter_mm", "mm", "d1"),
]
REFUSED = [
    ("preload", "thrust_kn", "Axial load, poods|Осевая сила|Ру|Ру, пуд|Нагрузка, кг|Load|P, кН|Axial load poods"),
    ("preload", "bolt_circle_mm", "PCD, cubits|PCD cubits|D2|Hole circle as built"),
    ("preload", "bolt_count", "Bolts per flange, qty|Болтов в соединении, шт|z|Bolt No.|Holes|Болты|n, шт|n болтов"),
    ("preload", "thread_diameter_mm", "Bolt dia|d, мм|Диаметр болта, мм"),
    ("preload", "flange_thickness_mm", "Thickness, mm|Толщина"),
    ("preload", "bore_ratio", "Shaft bore, mm|Внутренний диаметр вала, мм"),
    ("preload", "bolt_yield_mpa", "Bolt grade|Материал болтов|σт|Yield, tsf|Класс прочности"),
    ("preload", "bending_moment_knm", "Момент, кН·м|Мизг|M"),
    ("select", "bolt_yield_mpa", "Предел текучести, МПа"),
    ("select", "power_kw", "n, кВт"),
    ("preload", "bolt_count", "Qty|Кол-во|Количество, шт."),
    ("preload", "bolt_yield_mpa", "Сталь|Grade|Material|Марка стали|Steel grade"),
    ("preload", "shaft_yield_mpa", "Материал вала"),
    ("preload", "direction", "Задний ход|Astern"),
    ("preload", "torque_knm", "Max torque|Peak torque, kN·m|Мкр макс, кН·м"),
    ("tightening", "torque_nm", "Power, kW|n, об/мин"),
]
OWN = (
    "Ship|Судно|Year|Год постройки|Length, m|Длина судна, м|L, м|LOA|Draught, m|T, м|Дедвейт, т|Водоизмещение, т|№|N|"
    "N п/п|No.|Hull No.|S/N|Масса, кг|Weight, kg|Load case|Режим нагрузки|Примечание|Drawing|Чертёж фланца|Flange|Вал|"
    "Bolt supplier|Propeller diameter, mm|Engine|Engine load, %|T, °C|Speed, knots|Скорость, уз|Class|Yard|Заказ|"
    "Price, USD|Проект|Зазор, мм|Joint|Tag|ID|Date|Owner|Design speed|Rev.|Скорость|Speed, kn|Ширина, м|Length|Болт|"
    "Длина вала, мм|Item|Поз.|Type|Port"
)


@pytest.mark.parametrize(("job", "heading", "name", "unit"), cases(READ))
def test_the_words_of_the_trade_are_read(job, heading, name, unit):
    found = headings_of(job)[1].read(heading)
    assert (found.name, found.unit.suffix) == (name, unit)


@pytest.mark.parametrize(("job", "heading", "name"), cases(REFUSED))
def test_what_may_be_a_defaulted_input_is_refused_until_kept(job, heading, name):
    with pytest.raises(DoubtfulColumnsError, match="keep") as refusal:
        matched(job, heading)
    assert name in refusal.value.columns[0].candidates
    assert matched(job, heading, keep=[heading]) is None


@pytest.mark.parametrize("job", ["joint", "preload", "select", "verify"])
@pytest.mark.parametrize("heading", OWN.split("|"))
def test_the_users_own_columns_pass_through(job, heading):
    if (job, heading) != ("verify", "Масса, кг"):  # there it is a bolt's
        assert matched(job, heading) is None


@pytest.mark.parametrize("job", JOBS)
def test_every_label_is_read_as_its_own_input_and_no_unit_hides_it(job):
    fields, headings = headings_of(job)
    for name, field in fields.items():
        for label, unit in zip(field.label, field.unit.label, strict=True):
            assert headings.read(f"{label}, {unit}") == (name, field.unit)
            assert "is not its unit" in headings.read(f"{label}, cubits").problem.en


def test_the_vocabulary_names_only_inputs_that_exist():
    stems = {stem_of(field) for job in [*JOBS, "verify"] for field in headings_of(job)[0].values()}
    assert {*vocabulary.PHRASES, *vocabulary.SYMBOLS, *vocabulary.STANDARD_SYMBOLS} <= stems


def test_a_word_of_the_trade_gives_way_to_the_inputs_own_name():
    fields, headings = headings_of("preload")
    columns = ColumnMatcher(fields, headings, (), {}).match({0: "PCD", 1: "bolt_circle_mm"}, ())
    assert (list(columns.matches), list(columns.doubts)) == ([1], [0])


def test_a_heading_is_read_together_with_its_group():
    fields, headings = headings_of("preload")
    upper = ["Диаметр, мм", "", "Предел текучести, МПа", "", "Bolts", "", "Судно"]
    header = with_tier_below(upper, ["вала", "фланца", "болтов", "вала", "qty", "size", ""], headings.score)
    matches = ColumnMatcher(fields, headings, (), {}).match(dict(enumerate(header)), ()).matches
    expected = "shaft_diameter flange_diameter bolt_yield shaft_yield bolt_count thread_diameter"
    assert [stem_of(fields[name]) for name, _ in matches.values()] == expected.split()
