"""Lookup against `fluids.nearest_pipe`, and the time of verify and of the ETL."""

import compileall
import sys
import tempfile
from pathlib import Path

from fluids import nearest_pipe

import flangedb
from benchmarks.timing import FLANGEDB, best_times, compare, duration, process
from flangedb import lookup


def main() -> None:
    compileall.compile_dir(Path(flangedb.__file__).parent, quiet=1)  # as pip has done for the peer
    peer = process(sys.executable, "-c", "from fluids import nearest_pipe; print(nearest_pipe(Di=0.34))")
    ours, peers = best_times(process(FLANGEDB, "lookup", "340"), peer)
    compare("lookup, whole process", ours, peers, 0.6)
    ours, peers = best_times(lambda: lookup(340), lambda: nearest_pipe(Di=0.34), calls=20_000)
    compare("lookup, warm call", ours, peers, 1)
    with tempfile.TemporaryDirectory() as directory:
        etl = process(sys.executable, "-m", "etl", "-o", str(Path(directory, "built.db")))
        verifying, building = best_times(process(FLANGEDB, "verify"), etl, rounds=3)
    print(f"verify: {duration(verifying.wall)} (target < 2 s)\nETL: {duration(building.wall)} (target < 10 s)")


if __name__ == "__main__":
    main()
