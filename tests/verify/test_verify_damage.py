"""Verification can fail: every known number is damaged in turn, and the share caught is the documented one."""

import random
import re
import sqlite3
from contextlib import closing

import pytest

from benchmarks import damage
from flangedb.catalog.database import connect
from flangedb.verify import verify_connection
from flangedb.verify.rows import KEY_COLUMNS
from tests import CHECKOUT

MANUAL = CHECKOUT / "docs" / "verification.md"


@pytest.fixture(scope="module")
def built():
    with closing(connect()) as connection:
        yield connection


@pytest.fixture(scope="module")
def standard(built):
    return list(damage.standard_trials(built))


def percentages(line):
    return [int(number) for number in re.findall(r"(\d+) %", line)]


def test_the_relations_catch_the_documented_share(built, standard):
    manual = MANUAL.read_text(encoding="utf-8").splitlines()
    for measured in damage.summary(standard, list(damage.reference_trials(built)))[2:]:
        title = measured[: measured.index(" |")]
        (stated,) = (line for line in manual if line.startswith(title))
        assert percentages(measured) == pytest.approx(percentages(stated), abs=1), measured


def test_every_known_number_is_damaged_and_differs_from_its_record(built, standard):
    known = built.execute("SELECT table_name, row_key, column_name FROM cells WHERE value IS NOT NULL")
    expected = {tuple(cell) for cell in known if cell[2] not in (KEY_COLUMNS[cell[0]], "shaft_diameter_mm")}
    assert {trial.cell for trial in standard} == expected
    assert all(trial.by_record for trial in standard)


def test_the_quick_count_agrees_with_whole_runs(built, standard):
    chance = random.Random(19354)
    sample = [
        trial
        for caught in (True, False)
        for trial in chance.sample([trial for trial in standard if trial.by_relations == caught], 5)
    ]
    for trial in sample:
        table, row, column = trial.cell
        with closing(sqlite3.connect(":memory:")) as copy:
            built.backup(copy)
            # A misreading is in the record too, so only the relations can see it.
            copy.execute(f"UPDATE {table} SET {column} = ? WHERE {KEY_COLUMNS[table]} = ?", [trial.damaged, row])
            copy.execute("UPDATE cells SET value = ? WHERE cell_id = ?", [trial.damaged, ".".join(trial.cell)])
            assert verify_connection(copy, preload=False).ok != trial.by_relations, trial
