"""A database exported by 0.1, which lacks the tables and rows added since."""

import shutil
import sqlite3
from contextlib import closing

import pytest

from flangedb import calculate
from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.rules.registry import NAMES, get_calculation
from tests.terminal import flangedb_command

# Rows are only ever appended to these tables.
RELEASED_ROWS = {"design_factors": 58, "sources": 11}


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    path = shutil.copy(BUNDLED_DATABASE, tmp_path_factory.mktemp("released") / "old.db")
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.executescript("DROP TABLE locking_methods; DROP TABLE ring_steels")
        for table, count in RELEASED_ROWS.items():
            connection.execute(f"DELETE FROM {table} WHERE rowid > {count}")
    return path


def test_it_verifies(released):
    assert flangedb_command("verify", "--db", released).code == 0


@pytest.mark.parametrize("name", NAMES)
def test_every_example_gives_the_same_result(released, name):
    example = get_calculation(name).example
    old, new = calculate(name, db=released, **example), calculate(name, **example)
    assert (old.verdict, old.results) == (new.verdict, new.results)


def test_the_new_threads_and_classes_need_nothing_of_it(released):
    bolt = {"thread": "M30x1", "strength_class": "A4-80", "tightening_method": "angle"}
    assert calculate("tightening", db=released, **bolt).results == calculate("tightening", **bolt).results
