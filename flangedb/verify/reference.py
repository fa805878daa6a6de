"""The relations that the reference tables must satisfy."""

import math
import re
import sqlite3
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from flangedb.base.text import Text
from flangedb.verify.outcome import CellKey, Outcome

REFERENCE_RELATIONS = {
    "reference-table": Text("the reference table is there and has rows", "справочная таблица есть и не пуста"),
    "source-named": Text("the row names a source listed in `sources`", "источник строки есть в таблице `sources`"),
    "class-strength": Text(
        "class a.b has a tensile strength of 100·a and a yield strength of 10·a·b MPa; nut class a has 100·a",
        "для класса a.b предел прочности равен 100·a, предел текучести 10·a·b МПа; для гайки класса a — 100·a",
    ),
    "class-hardness": Text(
        "a bolt's tensile strength in MPa is 3.2 to 3.7 times its least hardness HB",
        "предел прочности болта в МПа в 3,2–3,7 раза больше наименьшей твёрдости HB",
    ),
    "class-endurance": Text(
        "the endurance limit is 0.3 to 0.45 of the tensile strength",
        "предел выносливости составляет 0,3–0,45 предела прочности",
    ),
    "class-nut": Text("the nut is at least as strong as its bolt", "гайка не слабее своего болта"),
    "class-minimum": Text(
        "a guaranteed minimum is the nominal value, or up to 10 % over it",
        "гарантированный минимум равен номинальному значению или больше него не более чем на 10 %",
    ),
    "class-known": Text("a steel belongs to a listed class", "сталь относится к имеющемуся классу прочности"),
    "size-factor-falls": Text(
        "k_d starts at 1 and falls as the thread grows", "k_d начинается с 1 и убывает с ростом диаметра резьбы"
    ),
    "tolerance-case": Text(
        "a bolt's tolerance field has small letters, a nut's has capitals",
        "поле допуска болта пишется строчными буквами, гайки — прописными",
    ),
    "profile-fullness": Text("a thread's fullness is 0.5 to 1", "коэффициент полноты резьбы лежит между 0,5 и 1"),
    "preferred-series": Text(
        "each length is within 5 % of its term of the series 10·10^(n/20)",
        "каждый размер отличается от своего члена ряда 10·10^(n/20) не более чем на 5 %",
    ),
    "factor-range": Text(
        "a factor's range is positive and in order, and its safe value is one of its ends",
        "границы коэффициента положительны и упорядочены, а значение в запас — одна из них",
    ),
    "ring-hardness": Text(
        "a ring steel's hardness is the range in `design_factors`",
        "твёрдость стали колец совпадает с диапазоном в `design_factors`",
    ),
    "thread-name": Text("a thread's name gives its diameter and pitch", "обозначение резьбы содержит её диаметр и шаг"),
    "thread-geometry": Text(
        "d2 = d − 3H/4, d1 = d − 5H/4, d3 = d − 17H/12 with H = √3/2·P; A_s = π/4·((d2 + d3)/2)²",
        "d2 = d − 3H/4, d1 = d − 5H/4, d3 = d − 17H/12, где H = √3/2·P; A_s = π/4·((d2 + d3)/2)²",
    ),
    "thread-coarse": Text(
        "up to M68 the largest pitch of a diameter is its coarse one; larger threads have none",
        "до М68 наибольший шаг диаметра является крупным; у больших резьб крупного шага нет",
    ),
    "thread-listed": Text(
        "each bolt of Table 3 has a thread of the metric series", "резьба каждого болта табл. 3 есть в метрическом ряду"
    ),
}
BY_CONSTRUCTION = frozenset({"thread-name", "thread-geometry"})
"""Relations that produced the cells they test: they find later damage, and are no evidence for the values."""

_KEYS = {
    "sources": ("source_id",),
    "nut_classes": ("strength_class",),
    "bolt_classes": ("strength_class",),
    "bolt_class_minima": ("strength_class", "over_diameter_mm"),
    "class_steels": ("part", "strength_class", "steel", "source"),
    "size_factors": ("diameter_mm",),
    "thread_tolerances": ("tolerance_field",),
    "thread_profiles": ("profile",),
    "preferred_lengths": ("length_mm",),
    "metric_threads": ("thread",),
    "design_factors": ("name",),
    "locking_methods": ("method",),
    "ring_steels": ("steel",),
    "bolts": ("thread_diameter_mm",),
}
_ADDED_LATER = frozenset({"locking_methods", "ring_steels"})  # a database exported by 0.1 is whole without them
_LARGEST_COARSE_MM = 68
_DAMAGE = (TypeError, ValueError, LookupError, ArithmeticError)


class _Row(NamedTuple):
    table: str
    values: dict[str, Any]

    def test(self, relation: str, column: str, judge: Callable[[Any], tuple[bool, float | str]]) -> Outcome:
        """`judge` takes the cell and gives the verdict and what it expected. A row that it cannot read has failed."""
        key = CellKey(self.table, ",".join(str(self.values.get(name)) for name in _KEYS[self.table]), column)
        found = self.values.get(column)
        try:
            holds, expected = judge(found)
        except _DAMAGE:
            holds, expected = False, "a readable row"
        shown = found if isinstance(found, int | float | str | None) else repr(found)
        return Outcome(relation, key, (key,), (), holds, expected, shown)


_Tables = dict[str, list[_Row]]


def _equal(found: float, expected: float, tolerance: float = 0) -> tuple[bool, float]:
    return abs(found - expected) <= tolerance, expected


def _between(found: float, low: float, high: float) -> tuple[bool, str]:
    return low - 1e-9 <= found <= high + 1e-9, f"{low:.4g}…{high:.4g}"


def _among(allowed: list[Any], wording: str, found: Any) -> tuple[bool, str]:
    return found in allowed, wording


def _column(tables: _Tables, table: str, column: str) -> list[Any]:
    return [row.values.get(column) for row in tables[table]]


def _nominal(strength_class: str) -> tuple[int, int]:
    first, second = map(int, str(strength_class).split("."))
    return 100 * first, 10 * first * second


def _bolt_class(row: _Row, tables: _Tables) -> Iterator[Outcome]:
    values = row.values

    def share(low: float, high: float, found: float) -> tuple[bool, str]:
        tensile = _nominal(values["strength_class"])[0]
        return _between(found, low * tensile, high * tensile)

    def nut(found: str) -> tuple[bool, str]:
        least = _nominal(values["strength_class"])[0] // 100
        return found in _column(tables, "nut_classes", "strength_class") and int(found) >= least, f"≥ {least}"

    yield row.test("class-strength", "tensile_mpa", lambda found: _equal(found, _nominal(values["strength_class"])[0]))
    yield row.test("class-strength", "yield_mpa", lambda found: _equal(found, _nominal(values["strength_class"])[1]))
    yield row.test("class-hardness", "hardness_min_hb", partial(share, 1 / 3.7, 1 / 3.2))
    if values.get("endurance_source") is not None:
        yield row.test("class-endurance", "endurance_limit_mpa", partial(share, 0.3, 0.45))
        yield row.test("class-nut", "nut_class", nut)


def _nut_class(row: _Row, _: _Tables) -> Iterator[Outcome]:
    yield row.test(
        "class-strength", "tensile_mpa", lambda found: _equal(found, 100 * int(row.values["strength_class"]))
    )


def _class_minimum(row: _Row, _: _Tables) -> Iterator[Outcome]:
    def judge(index: int, found: float) -> tuple[bool, str]:
        nominal = _nominal(row.values["strength_class"])[index]
        return _between(found, nominal, 1.1 * nominal)

    yield row.test("class-minimum", "tensile_min_mpa", partial(judge, 0))
    yield row.test("class-minimum", "yield_min_mpa", partial(judge, 1))


def _steel(row: _Row, tables: _Tables) -> Iterator[Outcome]:
    table = "nut_classes" if row.values.get("part") == "nut" else "bolt_classes"
    classes = _column(tables, table, "strength_class")
    yield row.test("class-known", "strength_class", partial(_among, classes, f"a row of {table}"))


def _size_factor(row: _Row, tables: _Tables) -> Iterator[Outcome]:
    def judge(found: float) -> tuple[bool, float | str]:
        position = tables["size_factors"].index(row)
        if position == 0:
            return _equal(found, 1)
        before = tables["size_factors"][position - 1].values["size_factor"]
        return 0 < found < before, f"< {before}"

    yield row.test("size-factor-falls", "size_factor", judge)


def _tolerance(row: _Row, _: _Tables) -> Iterator[Outcome]:
    pattern = r"(\d[GH]){1,2}" if row.values.get("part") == "nut" else r"(\d[d-h]){1,2}"
    yield row.test("tolerance-case", "tolerance_field", lambda found: (bool(re.fullmatch(pattern, found)), pattern))


def _profile(row: _Row, _: _Tables) -> Iterator[Outcome]:
    yield row.test("profile-fullness", "fullness", lambda found: _between(found, 0.5, 1))


def _preferred_length(row: _Row, tables: _Tables) -> Iterator[Outcome]:
    term = 10 * 10 ** (min(tables["preferred_lengths"].index(row), 1000) / 20)
    yield row.test("preferred-series", "length_mm", lambda found: _between(found, 0.95 * term, 1.05 * term))


def _factor(row: _Row, _: _Tables) -> Iterator[Outcome]:
    def judge(found: float | None) -> tuple[bool, str]:
        ends = [end for end in (row.values["low"], row.values["high"]) if end is not None]
        return 0 < ends[0] <= ends[-1] and found in [None, *ends], " or ".join(f"{end:g}" for end in ends)

    yield row.test("factor-range", "safe_value", judge)


def _ring_steel(row: _Row, tables: _Tables) -> Iterator[Outcome]:
    def judge(end: str, found: float) -> tuple[bool, float]:
        factors = {factor.values["name"]: factor.values for factor in tables["design_factors"]}
        return _equal(found, factors["ring_hardness_hrc"][end])

    yield row.test("ring-hardness", "hardness_min_hrc", partial(judge, "low"))
    yield row.test("ring-hardness", "hardness_max_hrc", partial(judge, "high"))


def _thread(row: _Row, tables: _Tables) -> Iterator[Outcome]:
    values = row.values

    def diameter(heights: float) -> float:
        return float(values["diameter_mm"] - heights * math.sqrt(3) / 2 * values["pitch_mm"])

    def basic(heights: float, found: float) -> tuple[bool, float]:
        return _equal(found, round(diameter(heights), 5), 0.00052)

    def area(found: float) -> tuple[bool, float]:
        return _equal(found, round(math.pi / 4 * diameter((3 / 4 + 17 / 12) / 2) ** 2, 3), 0.007)

    def name(found: str) -> tuple[bool, str]:
        expected = f"M{values['diameter_mm']:g}x{values['pitch_mm']:g}"
        return found == expected, expected

    def coarse(found: int) -> tuple[bool, float]:
        siblings = (other.values for other in tables["metric_threads"])
        largest = max(other["pitch_mm"] for other in siblings if other["diameter_mm"] == values["diameter_mm"])
        return _equal(found, int(values["pitch_mm"] == largest and values["diameter_mm"] <= _LARGEST_COARSE_MM))

    yield row.test("thread-name", "thread", name)
    yield row.test("thread-geometry", "pitch_diameter_mm", partial(basic, 3 / 4))
    yield row.test("thread-geometry", "minor_diameter_mm", partial(basic, 5 / 4))
    yield row.test("thread-geometry", "root_diameter_mm", partial(basic, 17 / 12))
    yield row.test("thread-geometry", "stress_area_mm2", area)
    yield row.test("thread-coarse", "coarse", coarse)


def _standard_bolt(row: _Row, tables: _Tables) -> Iterator[Outcome]:
    def judge(found: float) -> tuple[bool, str]:
        threads = (thread.values for thread in tables["metric_threads"])
        pitches = [each["pitch_mm"] for each in threads if each["diameter_mm"] == row.values["thread_diameter_mm"]]
        return found in pitches, " or ".join(f"{pitch:g}" for pitch in pitches) or "a listed diameter"

    outcome = row.test("thread-listed", "pitch_mm", judge)
    yield outcome._replace(holds=None) if outcome.found is None else outcome


_ROW_TESTS = {
    "nut_classes": _nut_class,
    "bolt_classes": _bolt_class,
    "bolt_class_minima": _class_minimum,
    "class_steels": _steel,
    "size_factors": _size_factor,
    "thread_tolerances": _tolerance,
    "thread_profiles": _profile,
    "preferred_lengths": _preferred_length,
    "design_factors": _factor,
    "ring_steels": _ring_steel,
    "metric_threads": _thread,
    "bolts": _standard_bolt,
}


def _read(connection: sqlite3.Connection, table: str) -> list[_Row]:
    try:
        cursor = connection.execute(f"SELECT * FROM {table} ORDER BY {', '.join(_KEYS[table])}")
        names = [column[0] for column in cursor.description]
        return [_Row(table, dict(zip(names, row, strict=True))) for row in cursor]
    except sqlite3.Error:
        return []  # reported by reference-table


def evaluate_reference(connection: sqlite3.Connection) -> list[Outcome]:
    """Every relation on every row of the reference tables. Damaged content fails a relation, and never raises."""
    absent = _ADDED_LATER - {name for (name,) in connection.execute("SELECT name FROM sqlite_schema")}
    tables = {table: _read(connection, table) for table in _KEYS if table not in absent}
    listed = partial(_among, _column(tables, "sources", "source_id"), "a row of sources")
    outcomes = []
    for table, rows in tables.items():
        if table != "bolts":
            key = CellKey(table, "", _KEYS[table][0])
            outcomes.append(Outcome("reference-table", key, (key,), (), bool(rows), "≥ 1", len(rows)))
        for row in rows:
            if table in _ROW_TESTS:
                outcomes.extend(_ROW_TESTS[table](row, tables))
            if table not in ("sources", "bolts"):
                outcomes.append(row.test("source-named", "source", listed))
    return outcomes
