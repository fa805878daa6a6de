"""The relations that the reference tables must satisfy."""

import math
import re
import sqlite3
from contextlib import suppress
from functools import partial

from flangedb.verify.nut_relations import NUT_RELATIONS
from flangedb.verify.outcome import CellKey, Outcome
from flangedb.verify.reference_row import Admitted, ReferenceRow, among, between, equal
from flangedb.verify.relation import Relation, Rule, rules_of, statements_of
from flangedb.verify.rows import read_rows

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
    "hexagon_nuts": ("standard", "thread_diameter_mm"),
    "split_pin_lengths": ("length_mm",),
    "bolts": ("thread_diameter_mm",),
}
# A database exported by 0.1 is whole without these.
_ADDED_LATER = frozenset({"locking_methods", "ring_steels", "hexagon_nuts", "split_pin_lengths"})
_LARGEST_COARSE_MM = 68


def _tensile(bolt: ReferenceRow) -> int:
    first, _ = map(int, str(bolt["strength_class"]).split("."))
    return 100 * first


def _yield(bolt: ReferenceRow) -> int:
    return _tensile(bolt) // 10 * int(str(bolt["strength_class"]).split(".")[1])


def _nut_of_bolt(bolt: ReferenceRow) -> Admitted | None:
    if bolt.get("endurance_source") is None:
        return None
    least, listed = _tensile(bolt) // 100, bolt.column("nut_classes", "strength_class")
    return Admitted(lambda found: found in listed and int(found) >= least, f"≥ {least}")


def _class_of_steel(steel: ReferenceRow) -> Admitted:
    table = "nut_classes" if steel.get("part") == "nut" else "bolt_classes"
    return among(steel.column(table, "strength_class"), f"a row of {table}")


def _size_factor(row: ReferenceRow) -> Admitted:
    before = row.column("size_factors", "size_factor")[row.place - 1]
    return Admitted(lambda found: 0 < found < before, f"< {before}") if row.place else equal(1)


def _tolerance(row: ReferenceRow) -> Admitted:
    pattern = r"(\d[GH]){1,2}" if row.get("part") == "nut" else r"(\d[d-h]){1,2}"
    return Admitted(lambda found: bool(re.fullmatch(pattern, found)), pattern)


def _safe_value(factor: ReferenceRow) -> Admitted:
    ends = [end for end in (factor["low"], factor["high"]) if end is not None]
    return among([None, *ends] if 0 < ends[0] <= ends[-1] else [], " or ".join(f"{end:g}" for end in ends))


def _ring_hardness(end: str, steel: ReferenceRow) -> Admitted:
    return equal({factor["name"]: factor for factor in steel.tables["design_factors"]}["ring_hardness_hrc"][end])


def _thread_name(thread: ReferenceRow) -> Admitted:
    name = f"M{thread['diameter_mm']:g}x{thread['pitch_mm']:g}"
    return among([name], name)


def _diameter(thread: ReferenceRow, heights: float) -> float:
    return float(thread["diameter_mm"] - heights * math.sqrt(3) / 2 * thread["pitch_mm"])


def _basic_diameter(column: str, heights: float) -> Rule:
    return Rule("metric_threads", column, lambda thread: equal(round(_diameter(thread, heights), 5), 0.00052))


def _pitches(row: ReferenceRow, diameter: str) -> list[float]:
    return [thread["pitch_mm"] for thread in row.tables["metric_threads"] if thread["diameter_mm"] == row[diameter]]


def _coarse(thread: ReferenceRow) -> Admitted:
    is_largest = thread["pitch_mm"] == max(_pitches(thread, "diameter_mm"))
    return equal(int(is_largest and thread["diameter_mm"] <= _LARGEST_COARSE_MM))


def _listed_pitch(bolt: ReferenceRow) -> Admitted:
    pitches = _pitches(bolt, "thread_diameter_mm")
    return among(pitches, " or ".join(f"{pitch:g}" for pitch in pitches) or "a listed diameter")


_RELATIONS = {
    "reference-table": Relation("the reference table is there and has rows", "справочная таблица есть и не пуста"),
    "class-strength": Relation(
        "class a.b has a tensile strength of 100·a and a yield strength of 10·a·b MPa; nut class a has 100·a",
        "для класса a.b предел прочности равен 100·a, предел текучести 10·a·b МПа; для гайки класса a — 100·a",
        Rule("nut_classes", "tensile_mpa", lambda nut: equal(100 * int(nut["strength_class"]))),
        Rule("bolt_classes", "tensile_mpa", lambda bolt: equal(_tensile(bolt))),
        Rule("bolt_classes", "yield_mpa", lambda bolt: equal(_yield(bolt))),
    ),
    "class-hardness": Relation(
        "a bolt's tensile strength in MPa is 3.2 to 3.7 times its least hardness HB",
        "предел прочности болта в МПа в 3,2–3,7 раза больше наименьшей твёрдости HB",
        Rule("bolt_classes", "hardness_min_hb", lambda bolt: between(1 / 3.7, 1 / 3.2, _tensile(bolt))),
    ),
    "class-endurance": Relation(
        "the endurance limit is 0.3 to 0.45 of the tensile strength",
        "предел выносливости составляет 0,3–0,45 предела прочности",
        Rule(
            "bolt_classes",
            "endurance_limit_mpa",
            lambda bolt: None if bolt.get("endurance_source") is None else between(0.3, 0.45, _tensile(bolt)),
        ),
    ),
    "class-nut": Relation(
        "the nut is at least as strong as its bolt",
        "гайка не слабее своего болта",
        Rule("bolt_classes", "nut_class", _nut_of_bolt),
    ),
    "class-minimum": Relation(
        "a guaranteed minimum is the nominal value, or up to 10 % over it",
        "гарантированный минимум равен номинальному значению или больше него не более чем на 10 %",
        Rule("bolt_class_minima", "tensile_min_mpa", lambda bolt: between(1, 1.1, _tensile(bolt))),
        Rule("bolt_class_minima", "yield_min_mpa", lambda bolt: between(1, 1.1, _yield(bolt))),
    ),
    "class-known": Relation(
        "a steel belongs to a listed class",
        "сталь относится к имеющемуся классу прочности",
        Rule("class_steels", "strength_class", _class_of_steel),
    ),
    "size-factor-falls": Relation(
        "k_d starts at 1 and falls as the thread grows",
        "k_d начинается с 1 и убывает с ростом диаметра резьбы",
        Rule("size_factors", "size_factor", _size_factor),
    ),
    "tolerance-case": Relation(
        "a bolt's tolerance field has small letters, a nut's has capitals",
        "поле допуска болта пишется строчными буквами, гайки — прописными",
        Rule("thread_tolerances", "tolerance_field", _tolerance),
    ),
    "profile-fullness": Relation(
        "a thread's fullness is 0.5 to 1",
        "коэффициент полноты резьбы лежит между 0,5 и 1",
        Rule("thread_profiles", "fullness", lambda _: between(0.5, 1)),
    ),
    "preferred-series": Relation(
        "each length is within 5 % of its term of the series 10·10^(n/20)",
        "каждый размер отличается от своего члена ряда 10·10^(n/20) не более чем на 5 %",
        Rule("preferred_lengths", "length_mm", lambda row: between(0.95, 1.05, 10 * 10 ** (min(row.place, 1000) / 20))),
    ),
    "factor-range": Relation(
        "a factor's range is positive and in order, and its safe value is one of its ends",
        "границы коэффициента положительны и упорядочены, а значение в запас — одна из них",
        Rule("design_factors", "safe_value", _safe_value),
    ),
    "ring-hardness": Relation(
        "a ring steel's hardness is the range in `design_factors`",
        "твёрдость стали колец совпадает с диапазоном в `design_factors`",
        Rule("ring_steels", "hardness_min_hrc", partial(_ring_hardness, "low")),
        Rule("ring_steels", "hardness_max_hrc", partial(_ring_hardness, "high")),
    ),
    "thread-name": Relation(
        "a thread's name gives its diameter and pitch",
        "обозначение резьбы содержит её диаметр и шаг",
        Rule("metric_threads", "thread", _thread_name),
    ),
    "thread-geometry": Relation(
        "d2 = d − 3H/4, d1 = d − 5H/4, d3 = d − 17H/12 with H = √3/2·P; A_s = π/4·((d2 + d3)/2)²",
        "d2 = d − 3H/4, d1 = d − 5H/4, d3 = d − 17H/12, где H = √3/2·P; A_s = π/4·((d2 + d3)/2)²",
        _basic_diameter("pitch_diameter_mm", 3 / 4),
        _basic_diameter("minor_diameter_mm", 5 / 4),
        _basic_diameter("root_diameter_mm", 17 / 12),
        Rule(
            "metric_threads",
            "stress_area_mm2",
            lambda thread: equal(round(math.pi / 4 * _diameter(thread, (3 / 4 + 17 / 12) / 2) ** 2, 3), 0.007),
        ),
    ),
    "thread-coarse": Relation(
        "up to M68 the largest pitch of a diameter is its coarse one; larger threads have none",
        "до М68 наибольший шаг диаметра является крупным; у больших резьб крупного шага нет",
        Rule("metric_threads", "coarse", _coarse),
    ),
    "thread-listed": Relation(
        "each bolt of Table 3 has a thread of the metric series",
        "резьба каждого болта табл. 3 есть в метрическом ряду",
        Rule("bolts", "pitch_mm", _listed_pitch),
    ),
    **NUT_RELATIONS,
    "source-named": Relation(
        "the row names a source listed in `sources`",
        "источник строки есть в таблице `sources`",
        *(
            Rule(table, "source", lambda row: among(row.column("sources", "source_id"), "a row of sources"))
            for table in _KEYS
            if table not in ("sources", "bolts")
        ),
    ),
}
REFERENCE_RELATIONS = statements_of(_RELATIONS)
BY_CONSTRUCTION = frozenset({"thread-name", "thread-geometry"})
"""Relations that produced the cells they test: they find later damage, and are no evidence for the values."""


def _apply(name: str, rule: Rule, row: ReferenceRow) -> Outcome | None:
    cell = CellKey(rule.table, ",".join(str(row.get(key)) for key in _KEYS[rule.table]), rule.column)
    found = row.get(rule.column)
    reads: tuple[CellKey, ...] = ()
    try:
        if (test := rule.allowed(row)) is None:
            return None
        holds, expected, reads = test.admits(found), test.expected, test.reads
    except (TypeError, ValueError, LookupError, ArithmeticError):
        holds, expected = False, "a readable row"
    if found is None and rule.table == "bolts":  # only the standard's own cells can be unknown
        holds = None
    shown = found if isinstance(found, int | float | str | None) else repr(found)
    return Outcome(name, cell, (cell, *reads), (), holds, expected, shown)


def evaluate_reference(connection: sqlite3.Connection) -> list[Outcome]:
    """Every relation on every row of the reference tables. Damaged content fails a relation, and never raises."""
    absent = _ADDED_LATER - {name for (name,) in connection.execute("SELECT name FROM sqlite_schema")}
    tables: dict[str, list[ReferenceRow]] = {table: [] for table in _KEYS if table not in absent}
    for table, rows in tables.items():
        with suppress(sqlite3.Error):  # reported by reference-table
            rows += [
                ReferenceRow(row, place, tables) for place, row in enumerate(read_rows(connection, table, _KEYS[table]))
            ]
    outcomes = []
    for table, rows in tables.items():
        if table != "bolts":
            cell = CellKey(table, "", _KEYS[table][0])
            outcomes.append(Outcome("reference-table", cell, (cell,), (), bool(rows), "≥ 1", len(rows)))
        rules = [(name, rule) for name, rule in rules_of(_RELATIONS) if rule.table == table]
        outcomes += [outcome for row in rows for name, rule in rules if (outcome := _apply(name, rule, row))]
    return outcomes
