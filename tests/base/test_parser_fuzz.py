"""Seeded damage to good text: each parser gives a sound value or an InputError, never another exception."""

import math
import random
from contextlib import suppress

import pytest

from flangedb import InputError, identify
from flangedb.base.numbers import parse_number
from flangedb.designations.threads import parse_thread
from flangedb.rules.core.input_files import parse_inputs
from flangedb.rules.registry import NAMES, get_calculation
from flangedb.rules.shaft_hub.taper_joint import parse_taper
from flangedb.spreadsheets.tables.cells.number_formats import check_shown_unit, unit_text

PRELOAD = get_calculation("preload")
PIECES = [
    *"0019.,,'\" \t\n-+eExх×/:;=#[]{}()%\\_*&!?|>²½٣İßØМ\x00\u00a0\ud800",
    *("inf", "nan", "1e308", "1e-320", "9" * 400, "9" * 5000, "0x" + "f" * 5000, "---\n", "\\U99999999", " hp", "000"),
]


def finite(value):
    assert math.isfinite(value)


def run_file(suffix):
    return lambda text: PRELOAD.read(parse_inputs(text, suffix))


def check_format(code):
    field = PRELOAD.fields["thrust_kn"]
    check_shown_unit(600.0, unit_text(code), field.unit, field)


PARSERS = {
    "length": (lambda text: finite(parse_number(text, "mm")), ["Ø1 250,5 мм", '1 1/2"', "-1.5e3 in"]),
    "moment": (lambda text: finite(parse_number(text, "knm", ",")), ["1.250,5 кгс·см", "30 ft-lb"]),
    "taper": (parse_taper, ["1:10", "0,1"]),
    "thread": (parse_thread, ["М12х1,25-6g", "Tr40x14(P7)LH", "M24xPh3P1"]),
    "designation": (identify, ["Болт М90—200—28К ГОСТ 19354—74", "Болт М12-6gх60.58 ГОСТ 7798-70", "Гайка М16-6H.8"]),
    "number format": (check_format, ['#,##0.0," тс";[Red]-0', "[$кН-419] 0\\ %"]),
    "toml": (run_file(".toml"), ['shaft_diameter_mm = 340\ntorque_knm = 1 300,5 # x\nbolt_type = "conical"']),
    "json": (run_file(".json"), ['{"shaft_diameter_mm": 340, "torque_knm": "1,5", "bolt_count": 8}']),
    "yaml": (run_file(".yaml"), ['shaft_diameter_mm: 340\ntorque_knm: "1,5"\nbolt_type: conical  # [1, 2]']),
}


def damaged(text, chance):
    for _ in range(chance.randint(1, 3)):
        place = chance.randint(0, len(text))
        text = text[:place] + chance.choice(["", *chance.sample(PIECES, 3)]) + text[place + chance.randint(0, 3) :]
    return text


@pytest.mark.parametrize("name", PARSERS)
def test_damaged_text_is_read_or_refused_briefly(name):
    parse, samples = PARSERS[name]
    chance, refusals = random.Random(name), []
    for _ in range(600):
        try:
            parse(damaged(chance.choice(samples), chance))
        except InputError as error:
            refusals.append(str(error))
    assert 0 < len(refusals) < 600
    assert max(map(len, refusals)) < 1000


@pytest.mark.parametrize("name", NAMES)
def test_no_input_breaks_on_a_value_beyond_range(name):
    calculation = get_calculation(name)
    for field in calculation.fields:
        for value in (10**5000, -(10**400), math.inf, math.nan, [10**5000], "9" * 5000):
            with pytest.raises(InputError):
                calculation.run(calculation.read({**calculation.example, field: value}))


def test_a_number_survives_every_way_of_writing_it():
    chance = random.Random(1)
    for _ in range(2000):
        number = round(chance.uniform(-1, 1) * 10 ** chance.randint(0, 8), places := chance.randint(0, 4))
        group, mark = chance.choice(
            [("", "."), ("", ","), (" ", ","), ("\u00a0", ","), (",", "."), (".", ","), ("'", ".")]
        )
        text = f"{number:,.{places}f}".translate({ord(","): group, ord("."): mark})
        assert parse_number(text, decimal=mark) == number
        with suppress(InputError):  # with no mark stated, only a lone point before three digits is a convention
            assert parse_number(text) == number or (group == "." and text.count(".") == 1)
