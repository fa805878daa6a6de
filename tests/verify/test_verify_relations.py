"""The relations, on rows typed from the standard and worked by hand."""

import sqlite3

import pytest

from flangedb.verify import formulas
from flangedb.verify.joint_geometry import check_joint
from flangedb.verify.outcome import CellKey
from flangedb.verify.relations import evaluate
from tests import CHECKOUT

SCHEMA = CHECKOUT / "schema" / "standard.sql"
# The first row of Table 1, with its bolt from Table 3 and its coefficients from Appendix 1.
SHAFT_125 = """
INSERT INTO bolts VALUES (24, 2, 25, 40, 15, 36, 19, 21, 7, 5, 1, 18, 8, 12, 6, 5);
INSERT INTO bolts VALUES (30, 2, 32, 51, 19, 46, 24, 27, 7, 5, 1, 23, 9, 16, 7.5, 6.3);
INSERT INTO bolt_sets VALUES (30, 35, 32, 105, 55, 1.0, 38, 33.8, 30.3, 115, 67, 7, 0.75);
INSERT INTO joint_sizes VALUES ('shaft-125', 'shaft', 125, 260, 200, 102, 4, 6, 30);
INSERT INTO joint_coefficients VALUES ('shaft-125', 1.0 / 6, 3.34, 0.58, 0.573, 0.096);
"""
JOINT = {
    "shaft_diameter_mm": 125,
    "flange_diameter_mm": 260,
    "bolt_circle_mm": 200,
    "recess_diameter_mm": 102,
    "bolt_count": 6,
    "shank_diameter_mm": 32,
}


def outcomes_after(change=""):
    connection = sqlite3.connect(":memory:")
    connection.executescript(SCHEMA.read_text(encoding="utf-8") + SHAFT_125 + change)
    outcomes = evaluate(connection)
    connection.close()
    return outcomes


def broken(outcomes):
    return {outcome.relation for outcome in outcomes if outcome.holds is False}


def test_formulas_give_the_values_worked_by_hand():
    assert formulas.moment_factor_per_m(10, 520) == pytest.approx(0.76923, abs=1e-5)
    assert formulas.bolt_section_cm2(27) == pytest.approx(0.572265)
    # 1 − 26·32.5/(61·34.25)
    assert formulas.taper_factor(35, 30.3, 5, 2) == pytest.approx(0.59555, abs=1e-5)
    # 0.035·(17.576 − 1.061208 − 2.741856)/(6.76 − 1.0404 − 0.685464)
    assert formulas.friction_radius_dm(260, 200, 102, 6, 33.8) == pytest.approx(0.095757, abs=1e-6)
    assert formulas.flange_moment_knm(340, 30, 0.6, 20) == pytest.approx(122.63, abs=0.005)
    assert formulas.preload_max_kn(280, 3.42, 154.43, 120.5) == pytest.approx(585.11, abs=0.01)


def test_a_sound_row_breaks_nothing_and_skips_nothing():
    assert {outcome.holds for outcome in outcomes_after()} == {True}


@pytest.mark.parametrize(
    ("table", "change", "relation"),
    [
        ("joint_sizes", "bolt_count = 8", "force-factor"),
        ("joint_sizes", "bolt_circle_mm = 210", "moment-factor"),
        ("joint_sizes", "thread_diameter_mm = 24", "bolt-section"),
        ("joint_sizes", "flange_diameter_mm = 275", "friction-radius"),
        ("joint_sizes", "flange_diameter_mm = 300", "rim-width"),
        ("joint_sizes", "flange_diameter_mm = 261", "round-numbers"),
        ("joint_sizes", "recess_depth_mm = 14", "recess-depth"),
        ("joint_coefficients", "taper_factor = 0.6", "taper-factor"),
        ("bolt_sets", "taper_projection_mm = 11", "taper-large"),
        ("bolt_sets", "taper_joint_diameter_mm = 33.9", "taper-joint"),
        ("bolt_sets", "cylindrical_mass_kg = 1.1", "cylindrical-mass"),
        ("bolt_sets", "conical_mass_kg = 0.83", "conical-mass"),
        ("bolt_sets", "shank_diameter_mm = 33", "shank-match"),
        ("bolt_sets", "conical_length_mm = 120", "bolt-lengths"),
        ("bolt_sets", "shank_length_mm = 65", "fitted-lengths"),
        ("bolts", "undercut_diameter_mm = undercut_diameter_mm + 0.2", "undercut-depth"),
        ("bolts", "undercut_narrow_width_mm = 5.1", "undercut-widths"),
        ("bolts", "thread_length_mm = 26", "bolt-proportions"),
        ("bolts", "end_second_length_mm = 7", "bolt-end"),
        ("bolts", "across_flats_mm = 35 WHERE thread_diameter_mm = 24", "head-across-flats"),  # as scanned
        ("bolts", "end_length_mm = 7 WHERE thread_diameter_mm = 30", "never-shrinks"),
    ],
)
def test_a_wrong_value_breaks_its_relation(table, change, relation):
    assert relation in broken(outcomes_after(f"UPDATE {table} SET {change};"))


def test_an_unknown_value_skips_only_what_needs_it():
    outcomes = outcomes_after("UPDATE joint_sizes SET recess_diameter_mm = NULL;")
    skipped = {outcome.relation for outcome in outcomes if outcome.holds is None}
    assert skipped == {"friction-radius", "recess-inside-holes", "round-numbers"}
    assert not broken(outcomes)


def test_only_a_tight_relation_confirms():
    confirmed = {cell.column for outcome in outcomes_after() for cell in outcome.confirms if cell.row == "shaft-125"}
    assert {"bolt_circle_mm", "bolt_count", "thread_diameter_mm", "flange_diameter_mm"} <= confirmed
    assert not {"recess_diameter_mm", "recess_depth_mm", "taper_factor"} & confirmed


def test_two_decimals_of_a_small_moment_factor_do_not_confirm_a_bolt_circle():
    # 4/(18·2.02) = 0.110, and a circle 5 % larger gives 0.105, which may be printed 0,11 too.
    outcomes = outcomes_after(
        "UPDATE joint_sizes SET bolt_count = 18, bolt_circle_mm = 2020;"
        "UPDATE joint_coefficients SET moment_factor_per_m = 0.11;"
    )
    (outcome,) = (outcome for outcome in outcomes if outcome.relation == "moment-factor")
    assert outcome.holds
    assert CellKey("joint_sizes", "shaft-125", "bolt_circle_mm") in set(outcome.cells) - set(outcome.confirms)


@pytest.mark.parametrize(
    ("change", "relations"),
    [
        ({}, set()),
        ({"shaft_diameter_mm": 134, "bolt_count": 8}, {"holes-clear-fillet"}),  # 1.16·134 + 44.8 = 200.2
        ({"flange_diameter_mm": 247}, {"holes-clear-rim"}),  # 200 + 48 = 248
        ({"bolt_count": 11}, {"holes-spacing"}),  # 200·sin(16.4°) = 56.3, under 59.2
        ({"recess_diameter_mm": 156}, {"recess-inside-holes"}),  # 200 − 44.8 = 155.2
        ({"shank_diameter_mm": 30}, {"fitted-bolt-rule"}),  # 0.65·√(125³·1.32/1200) = 30.13
        ({"shank_diameter_mm": 30.2}, set()),
    ],
)
def test_a_plain_joint_is_checked_at_each_limit(change, relations):
    assert broken(check_joint(JOINT | change)) == relations


def test_a_plain_joint_may_lack_columns():
    outcomes = check_joint({"flange_diameter_mm": 260, "bolt_circle_mm": 200, "shank_diameter_mm": 32})
    assert [outcome.relation for outcome in outcomes if outcome.holds is not None] == ["holes-clear-rim"]
