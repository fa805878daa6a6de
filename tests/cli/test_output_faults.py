"""Full disks, closed pipes, outputs that would destroy an input, and an old SQLite."""

import io
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pytest

from flangedb.base.errors import InputError
from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.cli import main
from flangedb.present.output_paths import refuse_clashes
from tests import CHECKOUT
from tests.terminal import flangedb_command

FAILING = "calc preload --shaft-diameter-mm 340 --torque-knm 3000"
needs_full_disk = pytest.mark.skipif(not Path("/dev/full").exists(), reason="no /dev/full")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("fails.csv").write_text("shaft_diameter_mm,torque_knm\n340,3000\n")
    Path("bad.csv").write_text("shaft_diameter_mm,torque_knm\n340,3000\n340,x\n")
    Path("joints.csv").write_text("D,D2\n" + "340,400\n" * 100)
    Path("common.toml").write_text("thrust_kn = 600\n")


def closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    return os.fdopen(writing, "w")


def printing_to(stream, command):
    errors = io.StringIO()
    with stream, redirect_stdout(stream), redirect_stderr(errors):
        return main(command.split()), errors.getvalue()


def in_a_process(command, **streams):
    environment = os.environ | {"PYTHONPATH": str(CHECKOUT)}
    return subprocess.run([sys.executable, "-m", "flangedb", *command.split()], env=environment, check=False, **streams)


@needs_full_disk
@pytest.mark.parametrize(
    "command",
    [
        *("--help", "--version", "calc preload --help", "lookup 340", "lookup 340 --json", "calc", FAILING),
        *("select --example", "identify M24", "draw 340 -o a.svg", "export a.csv", "verify joints.csv"),
        *("batch preload bad.csv -o a.csv", "batch preload bad.csv -o a.csv --json", "serve --port 0"),
    ],
)
def test_a_full_disk_is_one_message(command):
    expected = (2, "flangedb: cannot write the output: no space left on the disk\n")
    assert printing_to(Path("/dev/full").open("w"), command) == expected  # noqa: SIM115


@pytest.mark.parametrize(
    ("command", "code"),
    [
        *(("lookup 340", 0), (FAILING, 1), (f"{FAILING} --json", 1), ("verify joints.csv", 1)),
        *(("batch preload fails.csv -o a.csv", 1), ("batch preload bad.csv -o a.csv", 2)),
    ],
)
def test_a_closed_pipe_keeps_the_exit_code(command, code):
    found, errors = printing_to(closed_pipe(), command)
    assert (found, errors.count("\n")) == (code, code == 2)


@needs_full_disk
def test_python_adds_nothing_as_it_exits():
    with Path("/dev/full").open("w") as full, closed_pipe() as pipe:
        run = in_a_process("lookup 340 --lang ru", stdout=full, stderr=subprocess.PIPE, encoding="utf-8")
        assert (run.returncode, run.stderr) == (2, "flangedb: не удаётся записать вывод: на диске нет места\n")
        assert in_a_process("lookup 340", stdout=full, stderr=full).returncode == 2
        assert in_a_process(FAILING, stdout=pipe, stderr=pipe).returncode == 1


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege")
@pytest.mark.parametrize("link", [os.link, os.symlink])
@pytest.mark.parametrize(
    ("command", "victim"),
    [
        ("batch preload fails.csv --input common.toml -o link.csv", "common.toml"),
        ("batch preload fails.csv -o link.csv", "fails.csv"),
        ("batch preload fails.csv --db my.db -o link.csv", "my.db"),
        (f"{FAILING} --input common.toml --report link.html", "common.toml"),
        ("select --db my.db --report link.html", "my.db"),
        ("draw 340 --db my.db -o link.svg", "my.db"),
        ("export --db my.db link.db", "my.db"),
    ],
)
def test_no_output_replaces_an_input(command, victim, link):
    shutil.copy(BUNDLED_DATABASE, "my.db")
    out, before = Path(command.split()[-1]), Path(victim).read_bytes()
    link(victim, out)
    flangedb_command(*command.split()).assert_refused("itself")
    assert out.read_bytes() == before


@pytest.mark.parametrize("spelling", ["in.jsonl", "./in.jsonl", "none/../in.jsonl"])
def test_the_input_file_in_any_spelling(spelling):
    Path("in.jsonl").write_text('{"thrust_kn": 600}')
    flangedb_command("batch", "preload", "fails.csv", "--input", "in.jsonl", "-o", spelling).assert_refused("itself")


def test_two_outputs_never_share_a_file():
    code, errors = printing_to(Path("a.html").open("w"), f"{FAILING} --report a.html")  # noqa: SIM115
    assert (code, "two outputs" in errors) == (2, True)
    with pytest.raises(InputError, match="two outputs"):
        refuse_clashes({"out": Path("b.html"), "report": Path("b.html").absolute()}, None, [])


@pytest.mark.parametrize("command", ["lookup 340", "verify", "export a.csv", "serve --port 0", FAILING])
def test_an_old_sqlite_is_named(monkeypatch, command):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 31, 1))
    flangedb_command(*command.split(), "--db", shutil.copy(BUNDLED_DATABASE, "my.db")).assert_refused("3.31.1", "3.37")


@pytest.mark.parametrize("flag", ["-o", "--out", "--output"])
def test_every_spelling_of_the_output_flag(tmp_path, flag):
    table = tmp_path / "in.csv"
    table.write_text("shaft_diameter_mm\n340\n")
    assert flangedb_command("draw", "340", flag, tmp_path / "a.svg").code == 0
    assert flangedb_command("batch", "lookup", table, flag, tmp_path / "a.csv").code == 0
    assert {path.name for path in tmp_path.glob("a.*")} == {"a.svg", "a.csv"}
