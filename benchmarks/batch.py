"""One call of preload against a peer's, and a batch's growth to a million rows."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from me_toolbox.fasteners import Bolt, ThreadedFastener

from benchmarks.tables import batch_command, write_cases
from benchmarks.timing import best_times, compare, duration
from flangedb import calculate

_ROWS = 100_000
# Run in a small process of its own: a child's peak memory counts that of the parent it was forked from.
_PEAK_MEMORY = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def _time_and_memory(source: Path, out: Path) -> tuple[float, float]:
    start = time.perf_counter()
    peak = int(subprocess.check_output([sys.executable, "-c", _PEAK_MEMORY, *batch_command(source, out)]))
    return time.perf_counter() - start, peak / (1 << 20 if sys.platform == "darwin" else 1 << 10)


def _our_check() -> object:
    return calculate("preload", shaft_diameter_mm=340, torque_knm=300, thrust_kn=600, bore_ratio=0.6).ok


def _peers_check() -> object:
    bolt = Bolt(20, 2.5, 80, 46, 640, 800, 600, 207e3)
    return ThreadedFastener(bolt, [[25, 207e3], [25, 207e3]], nut=True, preload=100e3).safety_factors(30e3)


def main() -> None:
    ours, peers = best_times(_our_check, _peers_check, calls=2000)
    compare("preload, one call", ours, peers, 1)
    with tempfile.TemporaryDirectory() as directory:
        source, out = Path(directory, "cases.csv"), Path(directory, "results.csv")
        for rows in (_ROWS, 10 * _ROWS):
            write_cases(source, rows)
            seconds, megabytes = _time_and_memory(source, out)
            print(f"batch, {rows:,} rows: {duration(seconds)}, {megabytes:.0f} MB in its largest process")


if __name__ == "__main__":
    main()
