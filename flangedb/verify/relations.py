"""Every relation between the standard's cells, run on every row. The ETL and `flangedb verify` share them."""

import sqlite3
from functools import partial

from flangedb.verify.bolt_relations import BOLT_RELATIONS
from flangedb.verify.joint_geometry import GEOMETRY_RELATIONS
from flangedb.verify.outcome import CellKey, Outcome
from flangedb.verify.relation import Allowed, Relation, Rule, apply_rule, rules_of
from flangedb.verify.rows import Row, Tables, is_positive_number, load_tables
from flangedb.verify.size_relations import SIZE_RELATIONS

_RISING_COLUMNS = {
    "joint_sizes": "flange_diameter_mm bolt_circle_mm recess_diameter_mm recess_depth_mm bolt_count thread_diameter_mm",
    "joint_coefficients": "friction_radius_dm",
    "bolts": "pitch_mm head_diameter_mm head_height_mm across_flats_mm end_diameter_mm end_length_mm "
    "end_second_diameter_mm end_second_length_mm split_pin_hole_mm",
    "bolt_sets": "flange_thickness_mm shank_length_mm taper_length_mm taper_projection_mm",
    "nuts": "nut_crown_diameter_mm nut_slot_count",
}


def _not_below_the_row_before(column: str, row: Row) -> Allowed | None:
    rows = row.tables[row.table]
    ordered = row.tables["joint_sizes"] if row.table == "joint_coefficients" else rows
    series = ordered.get(row.key, {}).get("series")
    keys = list(ordered)
    for key in reversed(keys[: keys.index(row.key)] if row.key in ordered else keys):
        if ordered[key].get("series") == series and is_positive_number(rows.get(key, {}).get(column)):
            return Allowed(low=row.number(CellKey(row.table, key, column)))
    return None


RELATIONS: dict[str, Relation] = {
    **SIZE_RELATIONS,
    **GEOMETRY_RELATIONS,
    **BOLT_RELATIONS,
    "never-shrinks": Relation(
        "no dimension shrinks as the shaft or the bolt grows",
        "с ростом диаметра вала или болта размеры не уменьшаются",
        *(
            Rule(table, column, partial(_not_below_the_row_before, column))
            for table, columns in _RISING_COLUMNS.items()
            for column in columns.split()
        ),
    ),
}


def applications(tables: Tables) -> list[tuple[str, Rule, str]]:
    """Each rule with each row of its table: the relation's name, the rule and the row's key."""
    return [(name, rule, key) for name, rule in rules_of(RELATIONS) for key in tables[rule.table]]


def evaluate_tables(tables: Tables) -> list[Outcome]:
    """Every relation on every row of tables already in memory."""
    return [outcome for name, rule, key in applications(tables) if (outcome := apply_rule(name, rule, tables, key))]


def evaluate(connection: sqlite3.Connection) -> list[Outcome]:
    """Every relation on every row. Needs only the value tables."""
    return evaluate_tables(load_tables(connection))
