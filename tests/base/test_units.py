"""The unit table against pint, and the same units in every front."""

import pint
import pytest

import flangedb
from flangedb import InputError
from flangedb.base.numbers import parse_number
from flangedb.base.units import all_units, find_unit
from flangedb.rules.registry import get_calculation

PINT = pint.UnitRegistry()
BASES = {
    "length": "mm", "area": "mm**2", "volume": "mm**3", "second moment": "mm**4", "inverse length": "1/m",
    "compliance": "mm/N", "force": "N", "moment": "N*m", "stress": "MPa", "power": "kW", "speed": "rpm",
    "angle": "degree", "mass": "kg", "temperature": "degC", "thermal expansion": "1/K",
}  # fmt: skip
IN_PINT = {"metric hp": "metric_horsepower", "hp (745.7 W)": "horsepower", "°": "degree", "rev/s": "rps", "1/°C": "1/K"}
TYPED = {
    ("kn", "kN"): {
        "кг": "kgf", "кГ": "kgf", "т": "tf", "t": "tf", "тонн": "tf", "kp": "kgf", "lbf": "lbf", "lbs": "lbf",
        "kips": "kip", "кH": "kN", "kН": "kN", "kH": "kN", "МН": "MN", "MN": "MN", "даН": "daN", "KN": "kN",
    },
    ("knm", "kN*m"): {
        "кгс·см": "kgf*cm", "кг·см": "kgf*cm", "кг см": "kgf*cm", "кгс·м": "kgf*m", "кгс м": "kgf*m", "кгм": "kgf*m",
        "тс·м": "tf*m", "тсм": "tf*m", "т·м": "tf*m", "т·см": "tf*cm", "kpm": "kgf*m", "ft-lb": "ft*lbf",
        "lb-ft": "ft*lbf", "ft·lbf": "ft*lbf", "in-lbs": "inch*lbf", "kip-ft": "kip*ft", "MNm": "MN*m",
        "кН*м": "kN*m", "кH·м": "kN*m", "кНхм": "kN*m", "N x m": "N*m", "N.m": "N*m", "Н-м": "N*m",
    },
    ("mpa", "MPa"): {
        "кг/мм2": "kgf/mm**2", "кгс/см²": "kgf/cm**2", "kp/mm^2": "kgf/mm**2", "кг/кв.мм": "kgf/mm**2", "psi": "psi",
        "ksi": "ksi", "lbf/in²": "psi", "N / mm2": "MPa", "MПа": "MPa", "МРа": "MPa", "mpa": "MPa", "МН/м²": "MPa",
    },
    ("mm", "mm"): {'"': "inch", "″": "inch", "''": "inch", "in.": "inch", "inches": "inch", "ft": "ft", "μm": "um"},
    ("rpm", "rpm"): {"rev/min": "rpm", "rad/s": "rad/s", "рад/с": "rad/s", "мин⁻¹": "rpm", "об./мин.": "rpm"},
    ("kw", "kW"): {"hp": "hp", "BHP": "hp", "л.с.": "metric_horsepower", "PS": "metric_horsepower", "МВт": "MW"},
}  # fmt: skip


def test_every_unit_has_the_size_that_pint_gives_its_label():
    for unit in all_units():
        in_pint = PINT.Quantity(1, IN_PINT.get(unit.label.en, unit.label.en).replace("·", "*"))
        assert unit.size == pytest.approx(in_pint.to(BASES[unit.measures]).magnitude, rel=1e-9), unit.label
        assert find_unit(unit.label.en) is find_unit(unit.label.ru) is unit


@pytest.mark.parametrize(("suffix", "target"), TYPED)
def test_spellings_of_the_trade(suffix, target):
    for typed, meaning in TYPED[suffix, target].items():
        expected = PINT.Quantity(2.5, meaning).to(target).magnitude
        assert parse_number(f"2,5 {typed}", suffix) == pytest.approx(expected, rel=1e-9), typed


@pytest.mark.parametrize(("text", "unit"), [("5 mN", "kn"), ("5 мН·м", "knm"), ("5 mW", "kw"), ("5 мПа", "mpa")])
def test_milli_is_not_mega(text, unit):
    with pytest.raises(InputError, match="milli"):
        parse_number(text, unit)


@pytest.mark.parametrize(
    ("text", "unit"), [("5 кгсм", "knm"), ("5 tons", "kn"), ("5 1/s", "rpm"), ("5 т", "knm"), ('11/2"', "mm")]
)
def test_a_spelling_with_two_meanings_is_refused(text, unit):
    with pytest.raises(InputError):
        parse_number(text, unit)


def test_fractions_of_an_inch():
    assert [parse_number(text, "mm") for text in ('3/4"', "1 1/2 in", "13-3/8″")] == [19.05, 38.1, 339.725]


@pytest.mark.parametrize(
    ("name", "typed", "watts", "says"),
    [
        ("power_kw", "6000 hp", 745.69987, "745.7 W;"),
        ("power_kw", "6000 л.с.", 735.49875, "735.5 W;"),
        ("power_hp", "6000 bhp", 745.69987, "745.7 W;"),
        ("power_hp", "6000", 735.49875, None),
    ],
)
def test_the_result_says_which_horsepower(name, typed, watts, says):
    inputs = {name: typed, "speed_rpm": 173, "shaft_tensile_mpa": 600}
    rules = get_calculation("class-check")
    chosen = flangedb.select(**inputs)
    assert chosen.torque_knm == pytest.approx(6 * watts * 9.5493 / 173, rel=2e-4)
    for result in (chosen, rules.run(rules.read(inputs | {"shaft_diameter_mm": 340}))):
        notes = [warning for warning in result.warnings if "horsepower" in warning]
        assert [says in note for note in notes] == ([True] if says else [])
