"""Units: the suffix that ends a name, how it is shown, and the spellings that users type."""

import math
import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from flangedb.base.text import Text


class Unit(NamedTuple):
    """`size` is in the base unit of `measures`; units that measure the same thing convert."""

    suffix: str
    label: Text
    measures: str
    size: float
    other_spellings: str = ""


_KGF = 9.80665
_LBF = 0.45359237 * _KGF
_IN_NAMES = (
    Unit("mm", Text("mm", "мм"), "length", 1, "millimetre millimetres millimeter millimeters"),
    Unit("cm", Text("cm", "см"), "length", 10),
    Unit("dm", Text("dm", "дм"), "length", 100),
    Unit("m", Text("m", "м"), "length", 1000, "metre metres meter meters"),
    Unit("um", Text("µm", "мкм"), "length", 0.001, "micron microns"),
    Unit("inch", Text("in", "дюйм"), "length", 25.4, "inches дюйма дюймов дюймы дюймах \" ″ ” ''"),
    Unit("mm2", Text("mm²", "мм²"), "area", 1, "кв.мм sq.mm"),
    Unit("cm2", Text("cm²", "см²"), "area", 100, "кв.см sq.cm"),
    Unit("mm3", Text("mm³", "мм³"), "volume", 1),
    Unit("mm4", Text("mm⁴", "мм⁴"), "second moment", 1),
    Unit("per_m", Text("1/m", "1/м"), "inverse length", 1),
    Unit("per_mm", Text("1/mm", "1/мм"), "inverse length", 1000),
    Unit("mm_per_n", Text("mm/N", "мм/Н"), "compliance", 1),
    Unit("n", Text("N", "Н"), "force", 1),
    Unit("kn", Text("kN", "кН"), "force", 1e3),
    Unit("mn", Text("MN", "МН"), "force", 1e6),
    Unit("kgf", Text("kgf", "кгс"), "force", _KGF, "kp"),
    Unit("tf", Text("tf", "тс"), "force", 1e3 * _KGF, "tonnef"),
    Unit("nmm", Text("N·mm", "Н·мм"), "moment", 1e-3),
    Unit("nm", Text("N·m", "Н·м"), "moment", 1),
    Unit("knm", Text("kN·m", "кН·м"), "moment", 1e3),
    Unit("kgfm", Text("kgf·m", "кгс·м"), "moment", _KGF),
    Unit("tfm", Text("tf·m", "тс·м"), "moment", 1e3 * _KGF, "тсм"),
    Unit("pa", Text("Pa", "Па"), "stress", 1e-6),
    Unit("kpa", Text("kPa", "кПа"), "stress", 1e-3),
    Unit("bar", Text("bar", "бар"), "stress", 0.1),
    Unit("mpa", Text("MPa", "МПа"), "stress", 1),
    Unit("gpa", Text("GPa", "ГПа"), "stress", 1e3),
    Unit("kgf_per_mm2", Text("kgf/mm²", "кгс/мм²"), "stress", _KGF),
    Unit("kgf_per_cm2", Text("kgf/cm²", "кгс/см²"), "stress", _KGF / 100),
    Unit("w", Text("W", "Вт"), "power", 1e-3),
    Unit("kw", Text("kW", "кВт"), "power", 1),
    Unit("mw", Text("MW", "МВт"), "power", 1e3),
    Unit("hp", Text("metric hp", "л. с."), "power", 75 * _KGF / 1000, "PS CV mhp"),
    Unit("rpm", Text("rpm", "об/мин"), "speed", 1, "1/min min-1 1/мин мин-1 rev/min revs/min r/min об/м"),
    Unit("deg", Text("°", "°"), "angle", 1, "град градус градуса градусов градусы degree degrees"),
    Unit("rad", Text("rad", "рад"), "angle", 180 / math.pi),
    Unit("kg", Text("kg", "кг"), "mass", 1, "kgs"),
    Unit("c", Text("°C", "°C"), "temperature", 1, "ºC deg.C град.С"),
    Unit("per_c", Text("1/°C", "1/°C"), "thermal expansion", 1),
)
NO_UNIT = Unit("", Text("", ""), "ratio", 1)
_ONLY_TYPED = (
    Unit("ft", Text("ft", "фут"), "length", 304.8, "foot feet фута футов"),
    Unit("m2", Text("m²", "м²"), "area", 1e6, "кв.м"),
    Unit("in2", Text("in²", "дюйм²"), "area", 25.4**2, "inch2 sq.in"),
    Unit("dan", Text("daN", "даН"), "force", 10),
    Unit("lbf", Text("lbf", "фунт-сила"), "force", _LBF),
    Unit("kip", Text("kip", "kip"), "force", 1e3 * _LBF, "kips klbf"),
    Unit("psi", Text("psi", "psi"), "stress", _LBF / 25.4**2),
    Unit("ksi", Text("ksi", "ksi"), "stress", 1e3 * _LBF / 25.4**2, "kpsi"),
    Unit("bhp", Text("hp (745.7 W)", "hp (745,7 Вт)"), "power", 550 * 0.3048 * _LBF / 1000, "hp shp"),
    Unit("rps", Text("rev/s", "об/с"), "speed", 60, "r/s rev/sec об/сек"),
    Unit("rad_per_s", Text("rad/s", "рад/с"), "speed", 30 / math.pi, "rad/sec рад/сек"),
    Unit("mrad", Text("mrad", "мрад"), "angle", 0.18 / math.pi),
    Unit("tonne", Text("t", "т"), "mass", 1e3, "tonnes тонн тонна тонны тоннах тн"),
    Unit("lb", Text("lb", "фунт"), "mass", 0.45359237, "lbs фунта фунтов"),
)
_BY_ENDING = {unit.suffix: unit for unit in _IN_NAMES}
_SIMPLE = {unit.suffix: unit for unit in (*_IN_NAMES, *_ONLY_TYPED)}
HORSEPOWERS = (_SIMPLE["hp"], _SIMPLE["bhp"])
_WEIGHTS = {"kg": "kgf", "tonne": "tf", "lb": "lbf"}
# The forces, lengths and areas of which each system makes its moments and stresses.
_SYSTEMS = (("n dan kn mn kgf tf", "mm cm m", "mm2 cm2 m2"), ("lbf kip", "inch ft", "in2"))

_LONGEST = 40
# Compiled on first use, which a lookup is spared.
_TIMES = r"(?:[\s·⋅∙•*×._‐–−-]|\B[xх]\B|(?<= )[xх](?= ))+"
_MILLI = r"[mм]·?(?:[NWНВ]|P[aA]|П)"
_LATIN, _CYRILLIC = "ABCEHKMOPTXaceopxkm", "АВСЕНКМОРТХасеорхкм"
_TO_CYRILLIC, _TO_LATIN = str.maketrans(_LATIN, _CYRILLIC), str.maketrans(_CYRILLIC, _LATIN)


def _tidy(spelling: str) -> str:
    """With plain digits for powers and one sign for "times". Case is kept."""
    plain = unicodedata.normalize("NFKC", spelling).replace("^", "").replace("μ", "u")
    return re.sub(_TIMES, "·", plain).strip("·").replace("·/", "/").replace("/·", "/")


def _spellings(unit: Unit) -> list[str]:
    # The suffix `hp` is metric in a name alone: typed, it is the other horsepower. A bare `c` is a symbol.
    return [*([] if unit.suffix in ("hp", "c") else [unit.suffix]), *unit.label, *unit.other_spellings.split()]


def _compound(force: Unit, sign: str, other: Unit) -> Unit:
    """A moment or a stress. In these, the trade writes кг for кгс and lb for lbf."""
    masses = [_SIMPLE[mass] for mass, weight in _WEIGHTS.items() if weight == force.suffix]
    pairs = [(a, b) for unit in (force, *masses) for a in _spellings(unit) for b in _spellings(other)]
    spellings = [f"{a}{sign}{b}" for a, b in pairs]
    label = Text(*(f"{a}{sign}{b}" for a, b in zip(force.label, other.label, strict=True)))
    if sign == "/":
        unit = Unit(f"{force.suffix}_per_{other.suffix}", label, "stress", force.size / other.size)
    else:
        unit = Unit(force.suffix + other.suffix, label, "moment", force.size * other.size / 1000)
        if other.suffix in ("inch", "ft"):
            spellings += [f"{b}·{a}" for a, b in pairs]
    return unit._replace(other_spellings=" ".join(spellings))


def _all_spellings() -> Iterator[tuple[str, Unit]]:
    yield from ((spelling, unit) for unit in _SIMPLE.values() for spelling in _spellings(unit))
    for forces, lengths, areas in _SYSTEMS:
        for force in forces.split():
            for sign, others in (("·", lengths), ("/", areas)):
                for other in others.split():
                    made = _compound(_SIMPLE[force], sign, _SIMPLE[other])
                    twins = (u for u in _SIMPLE.values() if is_same(u, made))  # N/mm² is MPa
                    unit = next(twins, made)
                    yield from ((spelling, unit) for spelling in made.other_spellings.split())
                    if unit is made:
                        yield made.suffix, made


@cache
def _by_spelling() -> dict[str, Unit | None]:
    """Each spelling, also run together; None where that could be two units: кгсм is кгс·м or кг·см."""
    exact = {_tidy(spelling).lower(): unit for spelling, unit in _all_spellings()}
    run_together: dict[str, Unit | None] = {}
    for spelling, unit in exact.items():
        key = spelling.replace("·", "")
        run_together[key] = unit if run_together.get(key, unit) is unit else None
    return run_together | exact


@cache
def all_units() -> tuple[Unit, ...]:
    """Every unit that can be read."""
    return tuple(dict.fromkeys(filter(None, _by_spelling().values())))


def is_same(first: Unit, second: Unit) -> bool:
    """True for two names of one unit."""
    return first.measures == second.measures and math.isclose(first.size, second.size)


def _look_up(spelling: str) -> Unit | None:
    table, key = _by_spelling(), spelling.lower()
    return table.get(key) or table.get(key.replace("·", ""))


def _read(spelling: str, *, expected: bool) -> tuple[Unit | None, bool]:
    """The unit, whatever its case and look-alike letters, and whether its M is written as the m of milli."""
    tidy = _tidy(spelling) if len(spelling) <= _LONGEST else ""
    forms = [tidy]
    if not tidy.isascii() or (expected and "H" in tidy):  # a Latin H alone is more often a height than a newton
        forms += [tidy.translate(_TO_CYRILLIC), tidy.translate(_TO_LATIN)]
    for form in forms:
        if unit := _look_up(form):
            return unit, bool(re.match(_MILLI, form))
    return None, False


def find_unit(spelling: str, measures: str | None = None) -> Unit | None:
    """The unit written as `kN·m`, `кНм`, `kn*m` and the like.

    `measures` is the kind expected: where that is a force, `кг`, `т` and `lb` are weights. Another kind is still found.
    `mN`, `mW` and `mPa` are no units here: they may be slips for mega, and as milli a load would vanish.
    """
    unit, is_milli = _read(spelling, expected=measures is not None)
    if unit is None or is_milli:
        return None
    return _SIMPLE[_WEIGHTS[unit.suffix]] if measures == "force" and unit.measures == "mass" else unit


def mistaken_mega(spelling: str) -> Unit | None:
    """MN for `mN`: the unit that was perhaps meant."""
    unit, is_milli = _read(spelling, expected=True)
    return unit if is_milli else None


def with_suffix(suffix: str) -> Unit:
    """The unit that has this suffix; NO_UNIT for none."""
    return _SIMPLE.get(suffix) or (find_unit(suffix) if suffix else None) or NO_UNIT


@cache
def unit_of(name: str) -> Unit:
    """The unit that ends a name such as `bolt_circle_mm`; NO_UNIT for a ratio or a count."""
    endings = (name[place + 1 :] for place, letter in enumerate(name) if letter == "_")  # the longest first
    return next((_BY_ENDING[ending] for ending in endings if ending in _BY_ENDING), NO_UNIT)


class FromHorsepower(float):
    """A power that was given in one of the two horsepowers, so that the result can say which."""

    __slots__ = ("source",)
    source: Unit


def convert(value: float, source: Unit, target: Unit) -> float:
    """`value` in `target`, without the binary noise that would turn 0.34 m into more than 340 mm."""
    if source is target:
        return value
    converted = float(f"{value * source.size / target.size:.14g}")
    if source.measures == "power" and (source in HORSEPOWERS or isinstance(value, FromHorsepower)):
        converted = FromHorsepower(converted)
        converted.source = value.source if isinstance(value, FromHorsepower) else source
    return converted
