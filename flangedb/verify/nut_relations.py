"""Relations that tie the nuts of other standards to Table 3 and to each other. All come from secondary copies."""

import math
from functools import partial

from flangedb.verify.outcome import CellKey
from flangedb.verify.reference_row import Admitted, ReferenceRow, among, between, equal
from flangedb.verify.relation import Relation, Rule
from flangedb.verify.rows import THREAD, is_positive_number

_nut = partial(Rule, "hexagon_nuts")


def _against_table_3(column: str, nut: ReferenceRow, *, at_least: bool = False) -> Admitted | None:
    """Nothing is asked where Table 3 has no such bolt, or has lost the cell."""
    value = next((bolt.get(column) for bolt in nut.tables["bolts"] if bolt.get(THREAD) == nut[THREAD]), None)
    if value is None or not is_positive_number(value):
        return None
    test = Admitted(lambda found: found >= value, f"≥ {value:g}") if at_least else equal(value)
    return test._replace(reads=(CellKey("bolts", str(nut[THREAD]), column),))


def _as_in(standard: str, column: str, nut: ReferenceRow) -> float | None:
    twins = (row for row in nut.tables["hexagon_nuts"] if (row["standard"], row[THREAD]) == (standard, nut[THREAD]))
    return next((twin[column] for twin in twins), None)


def _plain_height(nut: ReferenceRow) -> Admitted | None:
    return _against_table_3("thread_length_mm", nut) if nut["standard"] == "DIN 934" else None


def _as_din_935(column: str, nut: ReferenceRow) -> Admitted | None:
    value = _as_in("DIN 935", column, nut) if nut["standard"] == "GOST 10606" else None
    return None if value is None else equal(value)


def _slot(nut: ReferenceRow) -> Admitted | None:
    return None if nut["slot_width_mid_mm"] is None else _against_table_3("split_pin_hole_mm", nut, at_least=True)


def _body_as_plain_nut(nut: ReferenceRow) -> Admitted | None:
    height = _as_in("DIN 934", "height_mm", nut) if nut["standard"] == "DIN 935" else None
    return None if height is None else between(height - 0.4, height)


def _share(column: str, low: float, high: float, of: str) -> Rule:
    return _nut(column, lambda nut: None if nut[column] is None else between(low, high, nut[of]))


def _listed_length(nut: ReferenceRow) -> Admitted | None:
    if nut["split_pin_length_mm"] is None:
        return None
    return among(nut.column("split_pin_lengths", "length_mm"), "a row of split_pin_lengths")


def _next_length(row: ReferenceRow) -> Admitted | None:
    return between(1.09, 1.34, row.column("split_pin_lengths", "length_mm")[row.place - 1]) if row.place else None


NUT_RELATIONS = {
    "nut-height": Relation(
        "a plain nut of DIN 934 is as high as the thread length l0 of Table 3",
        "высота гайки по DIN 934 равна длине резьбы l0 по табл. 3",
        _nut("height_mm", _plain_height),
    ),
    "nut-flats": Relation(
        "a nut's width across flats is S of Table 3",
        "размер гайки под ключ равен S по табл. 3",
        _nut("across_flats_mm", partial(_against_table_3, "across_flats_mm")),
    ),
    "castle-nuts-agree": Relation(
        "GOST 10606 and DIN 935 give a castle nut the same flats, height and crown",
        "размер под ключ, высота и коронка гайки по ГОСТ 10606 и DIN 935 совпадают",
        *(_nut(name, partial(_as_din_935, name)) for name in ("across_flats_mm", "height_mm", "crown_diameter_mm")),
    ),
    "nut-corners": Relation(
        "the least width across a nut's corners is 1.09 to 2/√3 times that across its flats",
        "наименьший диаметр описанной окружности гайки — от 1,09 до 2/√3 размера под ключ",
        _share("across_corners_min_mm", 1.09, 2 / math.sqrt(3), "across_flats_mm"),
    ),
    "nut-faces": Relation(
        "a nut's bearing face is 0.9 to 0.95 of its flats, and its crown 0.85 to 0.95",
        "опорная поверхность гайки — от 0,9 до 0,95 размера под ключ, коронка — от 0,85 до 0,95",
        _share("bearing_diameter_min_mm", 0.9, 0.95, "across_flats_mm"),
        _share("crown_diameter_mm", 0.85, 0.95, "across_flats_mm"),
    ),
    "nut-body": Relation(
        "below its slots a nut has 0.65 to 0.82 of its height; in DIN 935, that of DIN 934 or up to 0.4 mm less",
        "до прорезей гайка имеет от 0,65 до 0,82 своей высоты; в DIN 935 — высоту по DIN 934 или до 0,4 мм меньше",
        _share("body_height_mm", 0.65, 0.82, "height_mm"),
        _share("body_height_mid_mm", 0.65, 0.82, "height_mm"),
        _nut("body_height_mid_mm", _body_as_plain_nut),
    ),
    "nut-slot": Relation(
        "a nut's slot is at least as wide as the pin's hole d9 of Table 3",
        "прорезь гайки не уже отверстия под шплинт d9 по табл. 3",
        _nut("slot_width_mid_mm", _slot),
    ),
    "pin-length": Relation(
        "each length of split pin is 9 to 34 % over the one before, and a nut's pin has one of them",
        "каждая длина шплинта на 9–34 % больше предыдущей, и шплинт гайки имеет одну из этих длин",
        Rule("split_pin_lengths", "length_mm", _next_length),
        _nut("split_pin_length_mm", _listed_length),
    ),
}
