"""Files that 0.1 wrote or read, kept byte for byte in stored/. The corrections are made up, not the standard's."""

import json
import lzma
import tomllib

import pytest

import etl.__main__
from flangedb import calculate, lookup
from flangedb.rules.registry import NAMES, get_calculation
from tests.released.surface import STORED
from tests.terminal import flangedb_command
from tests.workbench import Workbench

RESULTS = [json.loads(line) for line in (STORED / "inputs-of-results.jsonl").read_text(encoding="utf-8").splitlines()]


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    path = tmp_path_factory.mktemp("released") / "old.db"
    path.write_bytes(lzma.decompress((STORED / "exported.db.xz").read_bytes()))
    return path


def test_every_command_opens_the_database(released, tmp_path):
    for words in (
        ["verify"],
        ["lookup", 340, "--evidence"],
        ["identify", "M24x2-6g"],
        ["select", "--input", STORED / "select.toml"],
        ["draw", 340, "-o", tmp_path / "joint.svg"],
        ["export", tmp_path / "all.xlsx"],
    ):
        assert flangedb_command(*words, "--db", released).code == 0, words


def test_the_workbench_opens_the_database(released, runner):
    workbench = Workbench(runner, released)
    for page in ("", "size/shaft/340", "verify", "calc/clamping-rings", "/flangedb/joint_sizes"):
        assert workbench.open(page).status == 200, page


@pytest.mark.parametrize("name", NAMES)
def test_every_example_gives_the_same_result_on_the_database(released, name):
    example = get_calculation(name).example
    old, new = calculate(name, db=released, **example), calculate(name, **example)
    assert (old.verdict, old.results) == (new.verdict, new.results)


def test_the_new_threads_and_classes_need_nothing_of_the_database(released):
    bolt = {"thread": "M30x1", "strength_class": "A4-80", "tightening_method": "angle"}
    assert calculate("tightening", db=released, **bolt).results == calculate("tightening", **bolt).results


@pytest.mark.parametrize("path", sorted(STORED.glob("*.toml")), ids=lambda path: path.stem)
def test_an_input_file_is_read_whole(path):
    run = flangedb_command(*["calc"] * (path.stem != "select"), path.stem, "--input", path, "--json")
    assert run.code in (0, 1), run.err
    written = tomllib.loads(path.read_text(encoding="utf-8"))
    assert written.keys() <= run.json["inputs"].keys() - run.json["assumed"].keys()
    numbers = {name: value for name, value in written.items() if isinstance(value, int | float)}
    assert numbers.items() <= run.json["inputs"].items()


@pytest.mark.parametrize("stored", RESULTS, ids=lambda stored: stored["calculation"])
def test_the_inputs_of_a_result_run_again(stored):
    again = json.loads(json.dumps(calculate(stored["calculation"], **stored["inputs"]).inputs))
    assert again == again | stored["inputs"]


@pytest.mark.parametrize("name", ["joints.csv", "results.csv", "results-ru.csv", "results.xlsx"])
def test_a_table_and_its_results_run_again(name, tmp_path):
    run = flangedb_command("batch", "preload", STORED / name, "-o", tmp_path / "again.jsonl", "--json")
    assert [run.code, *(run.json[count] for count in ("rows", "failed", "bad"))] == [2, 4, 1, 1]
    old, new = (
        [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]
        for path in (STORED / "results.jsonl", tmp_path / "again.jsonl")
    )
    assert [row["columns"]["Судно"] for row in new] == ["Ока", "Нева", "Лена", "Обь"]
    assert [row.get("ok") for row in new] == [True, True, False, None]
    for before, after in zip(old[:2], new, strict=False):
        assert before.keys() <= after.keys()
        assert after["results"]["preload_kn"] == pytest.approx(before["results"]["preload_kn"])


def test_a_corrections_file_builds(tmp_path):
    assert etl.__main__.main(["--corrections", str(STORED / "corrections.csv"), "-o", str(tmp_path / "mine.db")]) == 0
    size = lookup(340, db=tmp_path / "mine.db")
    assert (size.values["flange_diameter_mm"], size.status["flange_diameter_mm"]) == (680, "corrected")


def test_the_built_in_nuts_serve_a_database_that_has_none_and_say_so(released):
    old, new = lookup(340, db=released).nut, lookup(340).nut
    assert old.values == new.values
    assert ("built-in" in old.source.en, "built-in" in new.source.en) == (True, False)
    assert "built-in" in calculate("bolt-and-nut", db=released, thread_diameter_mm=90).warnings[0]
    engine = ("--power-kw", 4440, "--speed-rpm", 173, "--shaft-tensile-mpa", 570)
    joint = flangedb_command("joint", *engine, "--json", "--db", released)
    assert joint.code == 0
    assert any("built-in" in warning for warning in joint.json["warnings"])
