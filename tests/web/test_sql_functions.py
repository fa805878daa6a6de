"""The SQL functions, and the canned query that runs the preload over every size."""

import asyncio
import json
import re
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from flangedb import MissingDataError, calculate
from flangedb.catalog.database import BUNDLED_DATABASE, connect
from flangedb.catalog.tables import open_catalog
from flangedb.rules.registry import NAMES, get_calculation
from flangedb.web.plugin import functions
from flangedb.web.server import create_datasette
from tests import CHECKOUT
from tests.terminal import flangedb_command

MANUAL = (CHECKOUT / "docs/api.md").read_text(encoding="utf-8")
# The example of Appendix 1.
LOADS = {"torque_knm": 300, "thrust_kn": 600, "shear_force_kn": 50, "bending_moment_knm": 20, "bore_ratio": 0.6}


@pytest.fixture(scope="module")
def connection():
    with closing(connect(BUNDLED_DATABASE)) as connection:
        functions.register(connection)
        yield connection


@pytest.fixture(scope="module")
def value(connection):
    return lambda expression, *parameters: connection.execute(f"SELECT {expression}", parameters).fetchone()[0]


@pytest.fixture(scope="module")
def client():
    with asyncio.Runner() as runner:

        def client(datasette):
            runner.run(datasette.invoke_startup())
            return lambda path, **params: runner.run(datasette.client.get(path, params=params))

        yield client


@pytest.fixture(scope="module")
def get(client):
    return client(create_datasette(BUNDLED_DATABASE))


def every_size(get, **params):
    rows = get("/flangedb/preload_for_every_size.json", _shape="array", **params).json()
    return {row["size_id"]: row for row in rows}


@pytest.mark.parametrize(
    ("call", "by_hand"),
    [
        ("force_factor(8)", 0.125),
        ("moment_factor_per_m(10, 500)", 0.8),
        ("taper_factor(100, 12, 4, 64)", 1 - 80 * 70 / (180 * 75)),
        ("bolt_section_cm2(20)", 0.314),
        ("friction_radius_dm(300, 100, 200, 10, 20)", 0.035 * (27 - 1 - 1.6) / (9 - 1 - 0.4)),
        ("flange_moment_knm(30, 200, 0.5, 5)", 27.5),
        ("axial_force_kn(0.1, 600, 0.8, 100)", 140),
        ("tangential_force_kn(0.1, 50, 0.8, 300)", 125),
        ("preload_min_kn(140, 0.5)", 280),
        ("shear_yield_force_kn(300, 2)", 346.41016),
        ("preload_max_kn(350, 2, 400, 20)", 60),
        ("preload_kn(150, 580)", 365),
        ("friction_share(1, 200, 10, 100, 300, 0.15)", 0.15),
        ("friction_share_astern(1, 200, 10, 100, 300, 0.15)", 0.14),
        ("tangential_force_kn('0,1', '50000 Н', ' 0,8 ', '300 kN·m')", 125),
        ("flange_moment_knm('30 МПа', '0,2 м', '0,5', 5)", 27.5),
    ],
)
def test_a_formula(value, call, by_hand):
    assert value(f"flangedb_{call}") == pytest.approx(by_hand)


@pytest.mark.parametrize("bad", [None, "", "abc", "1,250", "nan", "300 mm", b"300", -1, 1e300, "0" * 100])
def test_an_unreadable_argument_gives_null(value, bad):
    assert value("flangedb_tangential_force_kn(0.1, 50, 0.8, ?)", bad) is None


@pytest.mark.parametrize(
    "call",
    [
        "preload_max_kn(280, 1, 200, 0)",  # shear alone yields the bolt
        "friction_share(1, 200, 10, 100, 0, 0.15)",
        "flange_moment_knm(30, 200, 1.5, 0)",
        "force_factor(8.5)",
        "taper_factor(15, 12, 4, 64)",
    ],
)
def test_an_impossible_case_gives_null(value, call):
    assert value(f"flangedb_{call}") is None


@pytest.mark.parametrize("name", NAMES)
def test_a_calculation_is_the_commands_without_the_working(value, name, tmp_path):
    inputs = json.dumps(get_calculation(name).example)
    (tmp_path / "in.json").write_text(inputs)
    printed = flangedb_command("calc", name, "--input", tmp_path / "in.json", "--json", "--lang", "ru").json
    expected = {key: item for key, item in printed.items() if key not in ("mends", "steps", "table_values", "versions")}
    assert json.loads(value("flangedb_calc(?, ?, 'ru')", name, inputs)) == expected


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("'prelaod', '{}'", "did you mean preload?"),
        ("NULL, '{}'", "no calculation"),
        ("'preload', NULL", "must be a JSON object"),
        ("'preload', '[1]'", "names with values"),
        ("'preload', printf('{\"series\": \"%.3000c\"}', 'x')", "at most 2000 characters"),
        ("'preload', printf('{\"series\": %.950c%.950c}', '[', ']')", "must be a JSON object"),
        ("'preload', '{\"\\ud800\": 1}'", "no such input"),
        ("'preload', json_object('torque_knm', '3OO')", "'3OO' is not a number"),
        ("'preload', json_object('shaft_diameter_mm', 340, 'torque_knm', 300, 'thrust_kn', NULL)", "is NULL"),
        ("'preload', '{}', 'de'", "en, ru"),
    ],
)
def test_a_calculation_names_its_bad_input(value, arguments, words):
    answer = json.loads(value(f"flangedb_calc({arguments})"))
    assert words in answer["error"]
    assert "results" not in answer


def test_no_calculation_starts_once_the_time_is_up(monkeypatch):
    started = []
    with closing(connect(BUNDLED_DATABASE)) as connection:
        functions.register(connection)
        monkeypatch.setattr("flangedb.web.plugin.calc_function._answer", lambda *call: started.append(call))
        connection.set_progress_handler(lambda: len(started) >= 3, 1000)  # as Datasette's time limit does
        with pytest.raises(sqlite3.OperationalError, match=r"^interrupted$"):
            connection.execute("SELECT count(flangedb_calc('preload', size_id)) FROM joint_sizes").fetchall()
        assert len(started) == 3
        assert connection.execute("SELECT flangedb_mm('2,5')").fetchone()[0] == 2.5


def test_the_plugin_loads_without_the_rules():
    code = "import sys, flangedb.web.plugin; sys.exit('flangedb.rules' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_the_manual_lists_every_function_and_its_queries_run(connection):
    names = {row[0] for row in connection.execute("SELECT name FROM pragma_function_list WHERE name GLOB 'flangedb_*'")}
    assert set(re.findall(r"`(flangedb_\w+)\(", MANUAL)) == names
    queries = re.findall(r"```sql\n(.*?)```", MANUAL, re.S)
    assert queries
    for sql in queries:
        assert None not in tuple(connection.execute(sql).fetchone())


def test_the_query_gives_the_standards_example(get):
    rows = every_size(get, **LOADS | {"torque_knm": "300 kN·m", "bore_ratio": "0,6"})
    row, first = rows["shaft-340"], next(iter(rows.values()))
    # By hand, with A_p = 0.1, A_m = 0.77 and f_n = 3.42: M = 122.63, P_o = 154.43, P_k = 120.5.
    assert [row[name] for name in ("preload_min_kn", "preload_max_kn", "preload_kn")] == [154.4, 585.1, 369.8]
    assert row["verdict"] == "passes"
    assert first["assumed"] == "bolt_type = cylindrical, mounting_stress_mpa = 30, bolt_yield_mpa = 280"


@pytest.mark.parametrize("bolt_type", ["cylindrical", "conical"])
def test_every_size_has_a_row_that_agrees_with_the_calculation(get, bolt_type):
    loads = LOADS | {"bolt_type": bolt_type, "bolt_yield_mpa": 400}
    rows, sizes = every_size(get, **loads), open_catalog().indexed("joint_sizes", "size_id")
    assert rows.keys() == sizes.keys()
    assert {row["verdict"] for row in rows.values()} >= {"passes", "FAILS", "not judged"}
    assert any("is an estimate" in (row["warnings"] or "") for row in rows.values())
    for size_id, row in rows.items():
        size = {name: sizes[size_id][name] for name in ("series", "shaft_diameter_mm")}
        try:
            result = calculate("preload", **size, **loads)
        except MissingDataError as error:
            assert (row["verdict"], row["note"], row["preload_min_kn"]) == ("not judged", str(error), None)
            continue
        assert (row["warnings"] or "") == " ".join(result.warnings)
        if result.verdict == "incomplete":
            assert (row["verdict"], row["preload_kn"]) == ("incomplete", None) and row["not_checked"]
        elif result.verdict == "pass":
            assert (row["verdict"], row["note"]) == ("passes", None)
            assert row["preload_kn"] == pytest.approx(result.results["preload_kn"], abs=0.051)
        else:
            assert (row["verdict"], row["preload_kn"]) == ("FAILS", None)
            assert "does not hold" in row["note"]


@pytest.mark.parametrize(("typed", "series"), [(" Shaft", "shaft"), ("полумуфта", "half-coupling")])
def test_one_series(get, typed, series):
    assert {size_id.rpartition("-")[0] for size_id in every_size(get, torque_knm=30, series=typed)} == {series}


@pytest.mark.parametrize(
    ("params", "words"),
    [
        ({}, "Type the torque"),
        ({"torque_knm": "1,250"}, "two ways"),
        ({"torque_knm": 300, "thrust_kn": "6OO"}, "thrust_kn: '6OO' is not a number"),
        ({"torque_knm": 300, "thrust_kn": "6\x0000"}, "is not a number"),
        ({"torque_knm": 300, "bolt_yield_mpa": 0}, "at least 100"),
        ({"torque_knm": 300, "bolt_type": "square"}, "cylindrical, conical"),
        ({"torque_knm": 300, "series": "hub"}, "shaft or half-coupling"),
    ],
)
def test_bad_parameters_give_one_row_with_the_cause(get, params, words):
    rows = every_size(get, **params)
    assert list(rows) == [None]
    assert words in rows[None]["note"]


def test_the_connections_own_database_is_used_and_an_estimate_is_marked(client, tmp_path):
    path = shutil.copy(BUNDLED_DATABASE, tmp_path / "mine.db")
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript("""
            UPDATE joint_coefficients SET bolt_section_cm2 = NULL WHERE size_id = 'shaft-340';
            UPDATE bolts SET undercut_diameter_mm = NULL WHERE thread_diameter_mm = 72;
            INSERT INTO estimates (cell_id, value, low, high, method, method_ru)
            VALUES ('bolts.72.undercut_diameter_mm', 60, 59, 61, 'a test', 'тест');""")
    row = every_size(client(create_datasette(path)), **LOADS)["shaft-340"]
    assert row["preload_max_kn"] == 456.6  # 0.75 · (√((280 · 2.826)² − 3 · 120.5²) − 154.43)
    assert row["estimated"] == "≈ preload_max_kn, preload_kn"


def test_the_built_in_database_does_not_stand_in_for_one_in_memory(connection):
    with closing(sqlite3.connect(":memory:")) as copy:
        connection.backup(copy)
        functions.register(copy)
        assert "not a file" in copy.execute("SELECT flangedb_calc('thread', '{}')").fetchone()[0]
