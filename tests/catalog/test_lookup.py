import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from flangedb import InputError, NoSuchSizeError, lookup
from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.catalog.tables import open_catalog
from tests.terminal import flangedb_command


def test_340_is_the_joint_of_the_standards_example():
    # The example has A_p = 0.1, A_m = 0.77 and f_n = 3.42: z = 10, D2 = 4/(10·0.77) m, d7 = 66 mm, so M72.
    values = lookup(340).values
    assert (values["bolt_count"], values["bolt_circle_mm"], values["thread_diameter_mm"]) == (10, 520, 72)
    assert (values["shank_diameter_mm"], values["flange_thickness_mm"], values["across_flats_mm"]) == (75, 80, 105)


@pytest.mark.parametrize(
    ("typed", "size", "exact"), [("340,5", 360, False), ("340 mm", 340, True), ("Ø340", 340, True)]
)
def test_typed_diameters(typed, size, exact):
    found = flangedb_command("lookup", *typed.split(), "--json").json
    assert (found["values"]["shaft_diameter_mm"], found["exact"]) == (size, exact)
    assert any("next larger" in warning for warning in found["warnings"]) != exact


def test_outside_the_table_names_the_range_and_what_to_try():
    flangedb_command("lookup", "60").assert_refused("90 to 1100", "no shaft rows under 90", "--series half-coupling")
    flangedb_command("lookup", "1140").assert_refused("90 to 1100", "geometry")
    with pytest.raises(NoSuchSizeError):
        lookup(20, "half-coupling")


@pytest.mark.parametrize("bad", [0, -1, float("nan"), float("inf"), True, None, "x", "1,020", 10**400])
def test_no_diameter(bad):
    with pytest.raises(InputError, match="diameter"):
        lookup(bad)


def test_an_estimate_never_stands_as_a_value():
    for row in open_catalog().rows("joint_sizes"):
        found = lookup(row["shaft_diameter_mm"], row["series"])
        assert all((found.values[name] is None) == (status == "unknown") for name, status in found.status.items())
        assert all(found.values[name] is None for name in found.estimates)
        card = flangedb_command("lookup", row["shaft_diameter_mm"], "--series", row["series"]).out
        assert card.count("≈  estimate, ") == len(found.estimates)


def test_the_card_shows_second_values_and_the_nut():
    assert "or 54" in flangedb_command("lookup", "30", "--series", "half-coupling").out
    assert "Число прорезей" in flangedb_command("lookup", "940", "--lang", "ru").out


def test_a_result_cannot_spoil_the_next():
    lookup(340).to_dict()["values"]["bolt_count"] = 1
    with pytest.raises(TypeError):
        lookup(340).values["bolt_count"] = 1
    assert lookup(340).values["bolt_count"] == 10


def test_another_database_is_read_and_read_again_when_it_changes(tmp_path, monkeypatch):
    copy = shutil.copy(BUNDLED_DATABASE, tmp_path / "наша #1.db")
    monkeypatch.setenv("FLANGEDB_DB", str(copy))
    assert lookup(340).values["bolt_count"] == 10
    with closing(sqlite3.connect(copy)) as connection, connection:
        connection.execute("UPDATE joint_sizes SET bolt_count = 11")
        connection.execute("CREATE TABLE padding AS SELECT zeroblob(9000)")
    assert lookup(340).values["bolt_count"] == 11


def test_a_wrong_database_is_one_message(tmp_path):
    (tmp_path / "notes.db").write_text("not a database, only some text")
    flangedb_command("lookup", "340", "--db", tmp_path / "notes.db").assert_refused("not a flangedb database")
    flangedb_command("lookup", "340", "--db", tmp_path / "none.db").assert_refused("no database")


def test_lookup_imports_nothing_heavy():
    script = "import sys; from flangedb.cli import main; main(['lookup', '340']); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.decode().split()
    assert "flangedb.present.terminal.card" in modules
    assert {"pydantic", "pandas", "datasette", "openpyxl", "flangedb.rules", "argparse", "pathlib"}.isdisjoint(modules)


def test_the_least_fillet_and_the_requirements_of_the_clauses():
    shown = lookup(335).to_dict()
    assert shown["fillet_radius_min_mm"] == 27.2  # 0.08·340
    clauses = [requirement.split(", ")[-1] for requirement in shown["requirements"]]
    assert clauses == ["2.2).", "2.7).", "2.10).", "2.11).", "2.13)."]
    assert "at least 27.2 mm" in flangedb_command("lookup", "340").out
    assert "lost in our copy" in shown["warnings"][1]
