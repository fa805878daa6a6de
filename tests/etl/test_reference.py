"""The reference tables: published values, and that their relations notice damage."""

import shutil
import sqlite3

import pytest
import sqlite_utils

from flangedb.base.errors import InputError
from flangedb.etl.reference import load_reference
from flangedb.verify.reference import REFERENCE_RELATIONS, evaluate_reference
from tests import CHECKOUT

# GOST 19354-74, Table 3: pitch, and the diameters that have it.
TABLE_3 = {
    1.25: (8, 10, 12),
    1.5: (14, 16, 18, 20),
    2: (24, 30),
    3: (36, 42, 48),
    4: (56, 64, 72, 80),
    6: (90, 100, 110, 125, 140, 160, 180, 200),
}


def build(data_directory=CHECKOUT / "data"):
    database = sqlite_utils.Database(memory=True)
    database.execute("PRAGMA foreign_keys = ON")
    database.executescript((CHECKOUT / "schema/reference.sql").read_text(encoding="utf-8"))
    load_reference(database, data_directory)
    database.execute("CREATE TABLE bolts (thread_diameter_mm INTEGER PRIMARY KEY, pitch_mm REAL)")
    database["bolts"].insert_all({"thread_diameter_mm": d, "pitch_mm": p} for p, ds in TABLE_3.items() for d in ds)
    m90 = {"across_flats_mm": 130, "thread_length_mm": 72, "split_pin_hole_mm": 13}
    database["bolts"].update(90, m90, alter=True)
    database.execute("UPDATE hexagon_nuts SET crown_diameter_mm = 130 WHERE crown_diameter_mm = 135")  # listed as known
    return database.conn


@pytest.fixture(scope="module")
def script():
    return "\n".join(build().iterdump())


@pytest.fixture
def connection(script):
    copy = sqlite3.connect(":memory:")
    copy.executescript(script)
    yield copy
    copy.close()


def failed(connection):
    return {outcome.relation for outcome in evaluate_reference(connection) if outcome.holds is False}


def test_every_relation_runs_and_holds(connection):
    outcomes = evaluate_reference(connection)
    assert [outcome for outcome in outcomes if not outcome.holds] == []
    assert {outcome.relation for outcome in outcomes} == set(REFERENCE_RELATIONS)
    assert sum(outcome.relation == "thread-listed" for outcome in outcomes) == 24


def test_the_load_is_repeatable(script):
    assert "\n".join(build().iterdump()) == script


@pytest.mark.parametrize(
    ("diameter", "pitch", "d2", "d1", "d3", "area"),
    # ISO 724's basic diameters and ISO 898-1's stress areas, which have three figures.
    [
        (3, 0.5, 2.675, 2.459, 2.387, 5.03),
        (10, 1.5, 9.026, 8.376, 8.160, 58.0),
        (24, 3, 22.051, 20.752, 20.319, 353),
    ],
)
def test_coarse_threads_have_the_published_dimensions(connection, diameter, pitch, d2, d1, d3, area):
    (row,) = connection.execute(
        "SELECT pitch_mm, pitch_diameter_mm, minor_diameter_mm, root_diameter_mm, stress_area_mm2"
        " FROM metric_threads WHERE coarse AND diameter_mm = ?",
        [diameter],
    )
    assert row[:4] == (pitch, d2, d1, d3)
    assert row[4] == pytest.approx(area, rel=0.002)


def test_nominal_strengths_stand_apart_from_minima(connection):
    nominal = "SELECT tensile_mpa, yield_mpa, value_kind FROM bolt_classes WHERE strength_class = '5.8'"
    minima = "SELECT tensile_min_mpa, yield_min_mpa FROM bolt_class_minima WHERE over_diameter_mm = 16"
    assert connection.execute(nominal).fetchall() == [(500, 400, "nominal")]
    assert connection.execute(minima).fetchall() == [(830, 660)]


def test_both_texts_keep_their_steel_for_class_12_9(connection):
    steels = connection.execute("SELECT source, steel FROM class_steels WHERE strength_class = '12.9'")
    assert dict(steels) == {"threaded-joints": "30ХГСА", "rotating-flanges": "35ХГСА"}


def test_a_class_counts_as_alloy_when_one_of_its_steels_has_chromium(connection):
    alloy = connection.execute("SELECT strength_class FROM bolt_classes WHERE steel_kind = 'alloy'")
    chromium = connection.execute("SELECT strength_class FROM class_steels WHERE part = 'bolt' AND steel GLOB '*Х*'")
    assert set(alloy) == set(chromium) != set()


DAMAGE = {
    "reference-table": "DROP TABLE size_factors",
    "source-named": "UPDATE design_factors SET source = 'memory' WHERE name = 'edge_ratio'",
    "ring-hardness": "UPDATE ring_steels SET hardness_max_hrc = 60",
    "class-strength": "UPDATE bolt_classes SET yield_mpa = 660 WHERE strength_class = '8.8'",
    "class-hardness": "UPDATE bolt_classes SET hardness_min_hb = 280 WHERE strength_class = '8.8'",
    "class-endurance": "UPDATE bolt_classes SET endurance_limit_mpa = 800 WHERE strength_class = '8.8'",
    "class-nut": "UPDATE bolt_classes SET nut_class = '6' WHERE strength_class = '8.8'",
    "class-minimum": "UPDATE bolt_class_minima SET yield_min_mpa = 840 WHERE strength_class = '10.9'",
    "class-known": "UPDATE class_steels SET strength_class = '7.7' WHERE strength_class = '4.6'",
    "size-factor-falls": "UPDATE size_factors SET size_factor = 0.86 WHERE diameter_mm = 10",
    "tolerance-case": "UPDATE thread_tolerances SET part = 'nut' WHERE tolerance_field = '6g'",
    "profile-fullness": "UPDATE thread_profiles SET fullness = 8.7 WHERE profile = 'metric'",
    "preferred-series": "DELETE FROM preferred_lengths WHERE length_mm = 63",
    "factor-range": "UPDATE design_factors SET low = 7 WHERE name = 'edge_ratio'",
    "thread-name": "UPDATE metric_threads SET thread = 'M25x2' WHERE thread = 'M24x2'",
    "thread-geometry": "UPDATE metric_threads SET minor_diameter_mm = 20.753 WHERE thread = 'M24x3'",
    "thread-coarse": "UPDATE metric_threads SET coarse = 1 WHERE thread = 'M24x2'",
    "nut-height": "UPDATE bolts SET thread_length_mm = 73 WHERE thread_diameter_mm = 90",
    "nut-flats": "UPDATE bolts SET across_flats_mm = 135 WHERE thread_diameter_mm = 90",
    "nut-slot": "UPDATE hexagon_nuts SET slot_width_mid_mm = 11.215 WHERE slot_width_mid_mm = 14.215",
    "castle-nuts-agree": "UPDATE hexagon_nuts SET height_mm = 93 WHERE standard = 'GOST 10606' AND height_mm = 92",
    "nut-corners": "UPDATE hexagon_nuts SET across_corners_min_mm = 154.1 WHERE across_corners_min_mm = 145.1",
    "nut-faces": "UPDATE hexagon_nuts SET bearing_diameter_min_mm = 112 WHERE bearing_diameter_min_mm = 122",
    "nut-body": "UPDATE hexagon_nuts SET body_height_mid_mm = 70.63 WHERE body_height_mid_mm = 71.63",
    "pin-length": "DELETE FROM split_pin_lengths WHERE length_mm = 32",
    "thread-listed": "DELETE FROM metric_threads WHERE thread = 'M90x6'",
}


@pytest.mark.parametrize("relation", REFERENCE_RELATIONS)
def test_each_relation_can_fail(connection, relation):
    connection.execute(DAMAGE[relation])
    assert failed(connection) == {relation}


@pytest.mark.parametrize("junk", [None, "x", b"\xff", float("inf"), 0])
def test_junk_in_every_cell_is_a_failure_not_a_crash(connection, junk):
    for (table,) in connection.execute("SELECT name FROM sqlite_schema WHERE type = 'table'").fetchall():
        columns = [row[1] for row in connection.execute(f"PRAGMA table_info({table})")]
        connection.execute(f"DROP TABLE {table}")
        connection.execute(f"CREATE TABLE {table} ({', '.join(columns)})")
        connection.execute(f"INSERT INTO {table} VALUES ({', '.join('?' * len(columns))})", [junk] * len(columns))
    assert {"class-strength", "thread-name", "preferred-series"} <= failed(connection)


def test_a_bad_cell_is_named_by_file_line_and_column(tmp_path):
    shutil.copytree(CHECKOUT / "data/reference", tmp_path / "reference")
    shutil.copy(CHECKOUT / "data/sources.csv", tmp_path)
    path = tmp_path / "reference/size_factors.csv"
    path.write_text(path.read_text(encoding="utf-8").replace("0.68", "nan"), encoding="utf-8")
    with pytest.raises(InputError, match=r"size_factors\.csv, line 4, column size_factor"):
        build(tmp_path)
