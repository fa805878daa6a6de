"""Relations within Table 3 (bolts), the bolt columns of Tables 1 and 2, and Table 4 (nuts).

The standard states only the two taper formulas. The rest are proportions that its sound rows keep.
"""

import math
from functools import partial

from flangedb.verify.relation import Allowed, Relation, Rule, near, times
from flangedb.verify.rows import THREAD, Row

_STEEL_KG_PER_MM3 = 7.85e-6
_LARGEST_ORDINARY_THREAD = 160  # larger bolts take the nuts of Table 4, and have proportions of their own
_TAPER = "taper_small_diameter_mm flange_thickness_mm"
_ALONE = ""  # confirms its own column only
_bolt, _set, _nut = (partial(Rule, table) for table in ("bolts", "bolt_sets", "nuts"))


def _cylinder_kg(diameter: float, length: float) -> float:
    return _STEEL_KG_PER_MM3 * math.pi / 4 * diameter**2 * length


def _mass_rounding(mass: float) -> float:
    return 0.005 if mass < 1 else 0.05


def _cylindrical_mass(bolt: Row) -> Allowed:
    mass = _cylinder_kg(bolt["head_diameter_mm"], bolt["head_height_mm"])
    mass += _cylinder_kg(bolt["shank_diameter_mm"], bolt["cylindrical_length_mm"])
    return near(mass, _mass_rounding(mass), under=0.085, over=0.035)


def _conical_mass(bolt: Row) -> Allowed:
    cone_length = bolt["taper_length_mm"]
    mass = _cylinder_kg(bolt["taper_large_diameter_mm"] - 0.05 * cone_length, cone_length)
    mass += _cylinder_kg(bolt[THREAD], bolt["conical_length_mm"] - cone_length)
    return near(mass, _mass_rounding(mass), under=0.07, over=0.025)


def _nut_mass(nut: Row) -> Allowed:
    body = nut["nut_body_height_mm"]
    mass = _STEEL_KG_PER_MM3 * math.sqrt(3) / 2 * nut["nut_across_flats_mm"] ** 2 * body
    mass -= _cylinder_kg(nut[THREAD] - 0.65 * nut["nut_pitch_mm"], body)
    outer, inner, crown = nut["nut_crown_diameter_mm"], nut["nut_inner_diameter_mm"], nut["nut_height_mm"] - body
    slots = nut["nut_slot_count"] * nut["nut_slot_width_mm"] / (math.pi * (outer + inner) / 2)
    mass += (_cylinder_kg(outer, crown) - _cylinder_kg(inner, crown)) * (1 - slots)
    return near(mass, under=0.08)  # the chamfers are left out


def _grip(bolt: Row) -> float:
    return 2 * bolt["flange_thickness_mm"]


def _cylindrical_length(bolt: Row) -> Allowed:
    return near(_grip(bolt) + 0.96 * bolt[THREAD] + bolt["end_length_mm"], 2.5 + 0.02 * bolt[THREAD])


def _short_of(reach: float, least: float, most: float, bolt: Row) -> Allowed:
    return Allowed(reach - most * bolt["pitch_mm"], reach - least * bolt["pitch_mm"])


def _head_diameter(bolt: Row) -> Allowed:
    ratio = 1.115 if bolt[THREAD] <= _LARGEST_ORDINARY_THREAD else 1.08
    return near(ratio * bolt["across_flats_mm"], 0.5, under=0.007, over=0.007)


def _thread_length(bolt: Row) -> Allowed:
    extra = 0 if bolt[THREAD] <= _LARGEST_ORDINARY_THREAD else bolt["pitch_mm"]
    return near(0.8 * bolt[THREAD] + extra, 0.6)


def _end_diameter(bolt: Row) -> Allowed:
    thread = bolt[THREAD]
    return near(thread - 12) if thread >= 64 else near(0.83 * thread - 1.6, 0.5, under=0.025)


def _end_second_diameter(bolt: Row) -> Allowed:
    thread = bolt[THREAD]
    if 64 <= thread <= _LARGEST_ORDINARY_THREAD:
        return near(thread - 24)
    return Allowed(0.54 * bolt["end_diameter_mm"], 0.9 * bolt["end_diameter_mm"])


def _shank_of_set(bolt: Row) -> Allowed | None:
    return (
        near(bolt.other("bolt_sets", bolt.key)["shank_diameter_mm"]) if bolt.key in bolt.tables["bolt_sets"] else None
    )


def _times_pitch(column: str, factor: float) -> Rule:
    return _bolt(column, lambda bolt: near(factor * bolt["pitch_mm"], 0.075), "pitch_mm")


def _as_in_table_3(table: str, column: str, bolt_column: str) -> Rule:
    return Rule(table, column, lambda row: near(row.other("bolts", row.key)[bolt_column]), bolt_column)


BOLT_RELATIONS = {
    "taper-large": Relation(
        "d2 = d4 + 0.1·(2·b2 + h1) (notes to Tables 1 and 2)",
        "d2 = d4 + 0,1·(2·b2 + h1) (примечания к табл. 1 и 2)",
        _set(
            "taper_large_diameter_mm",
            lambda bolt: near(bolt["taper_small_diameter_mm"] + 0.1 * (_grip(bolt) + bolt["taper_projection_mm"])),
            f"taper_projection_mm {_TAPER}",
        ),
    ),
    "taper-joint": Relation(
        "d6 = d4 + 0.1·b2 (notes to Tables 1 and 2)",
        "d6 = d4 + 0,1·b2 (примечания к табл. 1 и 2)",
        _set(
            "taper_joint_diameter_mm",
            lambda bolt: near(bolt["taper_small_diameter_mm"] + 0.1 * bolt["flange_thickness_mm"]),
            _TAPER,
        ),
    ),
    "cylindrical-mass": Relation(
        "a cylindrical bolt weighs as its head and shank in steel, from 8.5 % under to 3.5 % over",
        "масса цилиндрического болта соответствует объёму головки и стержня, от −8,5 до +3,5 %",
        _set("cylindrical_mass_kg", _cylindrical_mass),
    ),
    "conical-mass": Relation(
        "a conical bolt weighs as its cone and threaded end in steel, from 7 % under to 2.5 % over",
        "масса конического болта соответствует объёму конуса и резьбовой части, от −7 до +2,5 %",
        _set("conical_mass_kg", _conical_mass),
    ),
    "shank-match": Relation(
        "d1 is the same in Tables 1 and 2 as in Table 3",
        "d1 в табл. 1 и 2 совпадает с табл. 3",
        _as_in_table_3("bolt_sets", "shank_diameter_mm", "shank_diameter_mm"),
        _bolt("shank_diameter_mm", _shank_of_set, _ALONE),
    ),
    "bolt-lengths": Relation(
        "l1 = 2·b2 + 0.96·d + h5, within 2.5 mm + 0.02·d; l3 = l1 + h1 raised to the next 5 mm",
        "l1 = 2·b2 + 0,96·d + h5 с точностью 2,5 мм + 0,02·d; l3 = l1 + h1 с увеличением до следующего кратного 5 мм",
        _set("cylindrical_length_mm", _cylindrical_length),
        _set(
            "conical_length_mm",
            lambda bolt: near(bolt["cylindrical_length_mm"] + 5 * (bolt["taper_projection_mm"] // 5 + 1)),
            "cylindrical_length_mm",
        ),
    ),
    "fitted-lengths": Relation(
        "the shank l2 stops 5 to 10 pitches short of the nut, and the cone l4 stops 2.5 to 5.5",
        "стержень l2 не доходит до гайки на 5–10 шагов резьбы, конус l4 — на 2,5–5,5 шага",
        _set("shank_length_mm", lambda bolt: _short_of(_grip(bolt), 5, 10, bolt)),
        _set("taper_length_mm", lambda bolt: _short_of(_grip(bolt) + bolt["taper_projection_mm"], 2.5, 5.5, bolt)),
    ),
    "undercut-depth": Relation(
        "d − d7 = 1.3·P + 0.4, within 0.1 mm",
        "d − d7 = 1,3·P + 0,4 с точностью 0,1 мм",
        _bolt("undercut_diameter_mm", lambda bolt: near(bolt[THREAD] - 1.3 * bolt["pitch_mm"] - 0.4, 0.1), "pitch_mm"),
    ),
    "undercut-widths": Relation(
        "b4 = 3.5·P, b5 = 2.5·P and r2 = 0.5·P, rounded to 0.1 mm",
        "b4 = 3,5·P, b5 = 2,5·P и r2 = 0,5·P с округлением до 0,1 мм",
        _times_pitch("undercut_width_mm", 3.5),
        _times_pitch("undercut_narrow_width_mm", 2.5),
        _times_pitch("undercut_radius_mm", 0.5),
    ),
    "head-across-flats": Relation(
        "the head's d2 = 1.115·S (1.08·S above M160), within 0.5 mm + 0.7 %",
        "диаметр головки d2 = 1,115·S (свыше М160 — 1,08·S) с точностью 0,5 мм + 0,7 %",
        _bolt("head_diameter_mm", _head_diameter, "across_flats_mm"),
    ),
    "bolt-proportions": Relation(
        "d1 is 1 mm to 7.2 % over d; h2 ≈ 0.625·d; l0 = 0.8·d (and a pitch more above M160)",
        "d1 больше d на величину от 1 мм до 7,2 %; h2 ≈ 0,625·d; l0 = 0,8·d (свыше М160 — на шаг больше)",
        _bolt("shank_diameter_mm", lambda bolt: Allowed(bolt[THREAD] + 1, max(bolt[THREAD] + 1, 1.072 * bolt[THREAD]))),
        _bolt("head_height_mm", lambda bolt: near(0.625 * bolt[THREAD], 0.5, under=0.035, over=0.04)),
        _bolt("thread_length_mm", _thread_length, _ALONE),
    ),
    "bolt-end": Relation(
        "d5 = d − 12 from M64 (below, about 0.83·d − 1.6); d8 = d − 24 for M64–M160 (else 0.54 to 0.9 of d5); "
        "h6 = d/4 up to M160; h5 is 1.3 to 2 times d9",
        "d5 = d − 12 начиная с М64 (ниже — около 0,83·d − 1,6); d8 = d − 24 для М64–М160 (иначе от 0,54 до 0,9 d5); "
        "h6 = d/4 до М160; h5 — от 1,3 до 2 d9",
        _bolt("end_diameter_mm", _end_diameter),
        _bolt("end_second_diameter_mm", _end_second_diameter),
        _bolt(
            "end_second_length_mm",
            lambda bolt: near(bolt[THREAD] / 4, 0.05) if bolt[THREAD] <= _LARGEST_ORDINARY_THREAD else None,
            _ALONE,
        ),
        times("bolts", "end_length_mm", 1.3, 2, "split_pin_hole_mm"),
    ),
    "nut-match": Relation(
        "a nut's p, s, d10, d12 and split pin are its bolt's P, S, d2, d1 and d9; the pin is as long as S",
        "p, s, d10, d12 и шплинт гайки равны P, S, d2, d1 и d9 её болта; длина шплинта равна S",
        _as_in_table_3("nuts", "nut_pitch_mm", "pitch_mm"),
        _as_in_table_3("nuts", "nut_across_flats_mm", "across_flats_mm"),
        _as_in_table_3("nuts", "nut_outer_diameter_mm", "head_diameter_mm"),
        _as_in_table_3("nuts", "nut_inner_diameter_mm", "shank_diameter_mm"),
        _as_in_table_3("nuts", "split_pin_diameter_mm", "split_pin_hole_mm"),
        _as_in_table_3("nuts", "split_pin_length_mm", "across_flats_mm"),
    ),
    "nut-proportions": Relation(
        "h4 = 0.8·d; h3 ≈ 0.95·d; d11 is 0.9 to 0.95 of s; a slot is 2 mm wider than the pin; mass fits volume",
        "h4 = 0,8·d; h3 ≈ 0,95·d; d11 — от 0,9 до 0,95 s; прорезь на 2 мм шире шплинта; масса соответствует объёму",
        _nut("nut_body_height_mm", lambda nut: near(0.8 * nut[THREAD])),
        _nut("nut_height_mm", lambda nut: near(0.95 * nut[THREAD], 1)),
        times("nuts", "nut_crown_diameter_mm", 0.9, 0.95, "nut_across_flats_mm"),
        _nut("nut_slot_width_mm", lambda nut: near(nut["split_pin_diameter_mm"] + 2)),
        _nut("nut_mass_kg", _nut_mass),
    ),
}
