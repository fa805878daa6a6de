"""What any one joint must obey, whether it is the standard's or a user's own."""

import math
from collections.abc import Mapping

from flangedb.verify.outcome import Outcome
from flangedb.verify.relation import Allowed, Relation, Rule, apply_rule, rules_of
from flangedb.verify.rows import KEY_COLUMNS, Row, Tables

_FILLET_RATIO = 0.08  # clause 2.2
_EDGE_RATIO = 0.7  # Appendix 2, formula 1
_SPACING_RATIO = 1.85  # Appendix 2, formula 10
_RIM_RATIO = 0.75  # formula 11 gives 1, but Appendix 2's own example rounds it to 0.78
_STEEL_TENSILE_MPA = 500


def _clear_of_fillet(joint: Row) -> Allowed:
    fillet_diameter = (1 + 2 * _FILLET_RATIO) * joint["shaft_diameter_mm"]
    return Allowed(low=fillet_diameter + 2 * _EDGE_RATIO * joint["shank_diameter_mm"])


def _clear_of_one_another(joint: Row) -> Allowed:
    half_angle = math.pi / max(joint["bolt_count"], 2)
    return Allowed(low=_SPACING_RATIO * joint["shank_diameter_mm"] / math.sin(half_angle))


def _strong_enough(joint: Row) -> Allowed:
    """The classification rule for fitted bolts, turned round to give the least bolt circle."""
    steels = (_STEEL_TENSILE_MPA + 160) / _STEEL_TENSILE_MPA
    shank_squared = (joint["shank_diameter_mm"] / 0.65) ** 2
    return Allowed(low=joint["shaft_diameter_mm"] ** 3 * steels / (joint["bolt_count"] * shank_squared))


GEOMETRY_RELATIONS = {
    "holes-clear-fillet": Relation(
        "D2 ≥ 1.16·D + 1.4·d1: the holes clear the fillet (clause 2.2; Appendix 2, formula 1)",
        "D2 ≥ 1,16·D + 1,4·d1: отверстия не задевают галтель (п. 2.2; приложение 2, формула 1)",
        Rule("joint_sizes", "bolt_circle_mm", _clear_of_fillet),
    ),
    "holes-clear-rim": Relation(
        "D1 ≥ D2 + 1.5·d1: the holes clear the rim",
        "D1 ≥ D2 + 1,5·d1: отверстия не выходят на кромку фланца",
        Rule(
            "joint_sizes",
            "flange_diameter_mm",
            lambda joint: Allowed(low=joint["bolt_circle_mm"] + 2 * _RIM_RATIO * joint["shank_diameter_mm"]),
        ),
    ),
    "holes-spacing": Relation(
        "D2·sin(180°/z) ≥ 1.85·d1: the bolts clear one another (Appendix 2, formula 10)",
        "D2·sin(180°/z) ≥ 1,85·d1: расстояние между осями болтов (приложение 2, формула 10)",
        Rule("joint_sizes", "bolt_circle_mm", _clear_of_one_another),
    ),
    "recess-inside-holes": Relation(
        "D3 ≤ D2 − 1.4·d1: the centring recess lies inside the holes",
        "D3 ≤ D2 − 1,4·d1: центрирующая выточка не задевает отверстия",
        Rule(
            "joint_sizes",
            "recess_diameter_mm",
            lambda joint: Allowed(high=joint["bolt_circle_mm"] - 2 * _EDGE_RATIO * joint["shank_diameter_mm"]),
        ),
    ),
    "fitted-bolt-rule": Relation(
        "d1 ≥ 0.65·√(D³·(Rm + 160)/(z·D2·Rm)) with Rm = 500 MPa: the class rule for fitted bolts, solved for D2",
        "d1 ≥ 0,65·√(D³·(Rm + 160)/(z·D2·Rm)) при Rm = 500 МПа: правило для призонных болтов, решённое относительно D2",
        Rule("joint_sizes", "bolt_circle_mm", _strong_enough),
    ),
}
GEOMETRY_RULES = rules_of(GEOMETRY_RELATIONS)


def check_joint(values: Mapping[str, object], label: str = "") -> list[Outcome]:
    """The geometric relations on one joint, given as column name -> value. A missing value skips what needs it."""
    tables: Tables = {table: {} for table in KEY_COLUMNS}
    tables["joint_sizes"][label] = dict(values)
    return [outcome for name, rule in GEOMETRY_RULES if (outcome := apply_rule(name, rule, tables, label))]
