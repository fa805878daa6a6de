"""Timing two things in turns, so that a busy machine slows both alike."""

import math
import subprocess
import sys
import time
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

FLANGEDB = str(Path(sys.executable).with_name("flangedb"))


class Times(NamedTuple):
    """Seconds by the clock, and of the processor in all processes. Windows does not report the children's."""

    wall: float
    cpu: float


def process(*command: str, exit_code: int = 0) -> Callable[[], object]:
    """A whole process as something to time."""

    def run() -> None:
        if (code := subprocess.run(command, check=False, stdout=subprocess.DEVNULL).returncode) != exit_code:
            raise subprocess.CalledProcessError(code, command)

    return run


def _cpu_seconds() -> float:
    if sys.platform == "win32":
        return time.process_time()
    import resource

    return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def _time(task: Callable[[], object], calls: int) -> Times:
    start = _cpu_seconds()
    wall = timeit.timeit(task, number=calls)
    return Times(wall / calls, (_cpu_seconds() - start) / calls)


def best_times(*tasks: Callable[[], object], calls: int = 1, rounds: int = 15) -> list[Times]:
    """Each task's best times for one call."""
    times = [[_time(task, calls) for task in tasks] for _ in range(rounds)]
    return [Times(*map(min, zip(*column, strict=True))) for column in zip(*times, strict=True)]


def duration(seconds: float) -> str:
    """In the unit that suits."""
    if seconds < 1e-3:
        return f"{seconds * 1e6:.3g} µs"
    return f"{seconds * 1e3:.3g} ms" if seconds < 1 else f"{seconds:.3g} s"


def compare(title: str, ours: Times, peers: Times, target: float) -> None:
    """Print one ratio against its target."""
    print(
        f"{title}: {duration(ours.wall)} against {duration(peers.wall)}, ratio {ours.wall / peers.wall:.2f} "
        f"(target ≤ {target:g}); by processor time {ours.cpu / peers.cpu if peers.cpu else math.nan:.2f}",
        flush=True,
    )
