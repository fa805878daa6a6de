"""The headline ratios: `python -m benchmarks.ratios [NAME ...] [--scale 0.2] [--rounds 3]`."""

import argparse
import compileall
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

import pandas as pd

import flangedb
from benchmarks.tables import batch_command, write_cases, write_engines, write_failing_joints
from benchmarks.timing import FLANGEDB, best_times, compare, process
from flangedb.catalog.database import BUNDLED_DATABASE

_BARE_LOOKUP = """import sqlite3
query = "SELECT * FROM joint_sizes WHERE series = 'shaft' AND shaft_diameter_mm = 340"
print(sqlite3.connect({database!r}).execute(query).fetchone())
"""
_JOINT = (FLANGEDB, "joint", "--power-kw", "4440", "--speed-rpm", "173", "--shaft-tensile-mpa", "570")
_PRELOAD = (FLANGEDB, "calc", "preload", "--shaft-diameter-mm", "340", "--torque-knm", "300")
Pair = tuple[Callable[[], object], Callable[[], object]]


def _lookup(folder: Path, rows: int) -> Pair:
    script = folder / "bare.py"
    script.write_text(_BARE_LOOKUP.format(database=str(BUNDLED_DATABASE)), encoding="utf-8")
    return process(FLANGEDB, "lookup", "340"), process(sys.executable, str(script))


def _batch(source: Path, out: Path) -> Callable[[], object]:
    return process(*batch_command(source, out), exit_code=1)


def _csv(folder: Path, rows: int) -> Pair:
    source, out = write_cases(folder / "cases.csv", rows), folder / "results.csv"
    (ours := _batch(source, out))()
    results = pd.read_csv(out, low_memory=False)
    return ours, lambda: (pd.read_csv(source), results.to_csv(folder / "pandas.csv", index=False))


def _xlsx(folder: Path, rows: int) -> Pair:
    source, out = folder / "cases.xlsx", folder / "results.xlsx"
    pd.read_csv(write_cases(folder / "cases.csv", rows)).to_excel(source, index=False, engine="openpyxl")
    (ours := _batch(source, out))()
    results = pd.read_excel(out, engine="openpyxl")

    def peers() -> None:
        pd.read_excel(source, engine="openpyxl")
        results.to_excel(folder / "pandas.xlsx", index=False, engine="openpyxl")

    return ours, peers


def _verify(folder: Path, rows: int) -> Pair:
    joints = write_failing_joints(folder / "joints.csv", rows)
    batch = _batch(write_cases(folder / "cases.csv", rows), folder / "results.csv")
    return process(FLANGEDB, "verify", str(joints), exit_code=1), batch


def _package(folder: Path, rows: int) -> Pair:
    return process(*_JOINT, "--no-step", "--package", str(folder / "joint.zip")), process(*_PRELOAD)


def _joint(folder: Path, rows: int) -> Pair:
    return process(*_JOINT), process(*_PRELOAD)


def _joints(folder: Path, rows: int) -> Pair:
    engines, out = write_engines(folder / "engines.csv", rows), folder / "joints.csv"
    batch = _batch(write_cases(folder / "cases.csv", 100 * rows), folder / "results.csv")
    return process(FLANGEDB, "batch", "joint", str(engines), "-o", str(out), exit_code=1), batch


# What is timed, its rows, how many times as many rounds it gets, and the target.
_RATIOS = {
    "lookup": (_lookup, "lookup 340 against a bare sqlite3 script", 0, 20, 2.0),
    "csv": (_csv, "{rows:,} CSV rows of preload against pandas reading and writing them", 100_000, 1, 1.0),
    "xlsx": (_xlsx, "{rows:,} rows, XLSX to XLSX, against pandas with openpyxl", 20_000, 1, 0.4),
    "verify": (_verify, "verify of {rows:,} failing rows against batch preload", 100_000, 1, 3.0),
    "joint": (_joint, "a whole joint against calc preload", 0, 5, 2.0),
    "joints": (_joints, "{rows:,} rows of joint against a hundred times as many of preload", 1000, 1, 1.0),
    "package": (_package, "joint with its package, less STEP, against calc preload", 0, 2, 10.0),
}


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(_RATIOS)} (default: all)")
    parser.add_argument("--scale", type=float, default=1.0, help="the share of the rows to run (default: 1)")
    parser.add_argument("--rounds", type=int, default=3, help="the best round counts (default: 3)")
    arguments = parser.parse_args(argv)
    if unknown := set(arguments.names) - _RATIOS.keys():
        parser.error(f"no such ratio: {', '.join(sorted(unknown))}")
    compileall.compile_dir(Path(flangedb.__file__).parent, quiet=1)  # as pip does on installing
    for name in arguments.names or _RATIOS:
        prepare, title, rows, repeats, target = _RATIOS[name]
        rows = max(round(rows * arguments.scale), 100)
        with tempfile.TemporaryDirectory() as folder:
            ours, peers = best_times(*prepare(Path(folder), rows), rounds=arguments.rounds * repeats)
        compare(title.format(rows=rows), ours, peers, target)


if __name__ == "__main__":
    main()
