"""Worker processes that answer pickled calls.

Not multiprocessing: it imports the host's main script again, and its pools cannot stop one task.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
import traceback
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, suppress
from typing import IO, Any, TypeVar

from flangedb.base.errors import InputError

_Result = TypeVar("_Result")

_START = "import sys; sys.path[:] = sys.argv[2:]; from flangedb.base.processes import work; work(int(sys.argv[1]))"
_NICENESS = 10


def _send(stream: IO[bytes], value: object) -> None:
    stream.write(pickle.dumps(value))
    stream.flush()


def work(niceness: int) -> None:
    """The worker: answers calls until its parent closes its input, or dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent, which ends its workers
    if sys.platform != "win32":
        os.nice(niceness)
    gc.set_threshold(20_000)  # rows come and go in thousands, and make no circles to collect
    answers, sys.stdout = sys.stdout.buffer, sys.stderr  # a library's print must not mix with an answer
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            packed = pickle.load(sys.stdin.buffer)
            try:
                _send(answers, (pickle.loads(packed)(), None))
            except InputError as error:
                _send(answers, (None, error))
            except Exception:
                _send(answers, (None, RuntimeError(traceback.format_exc())))


class Worker:
    """Takes one call at a time. It is a fresh interpreter on every system, never a fork."""

    def __init__(self, *, low_priority: bool = False) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-c", _START, str(_NICENESS * low_priority), *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0) * low_priority,
        )

    def ask(self, call: Callable[[], object]) -> None:
        """Start `call()`. If it cannot be sent, the worker is killed and gives no answer."""
        assert self.process.stdin
        try:
            # Packed twice, or the sender would wait for the imports that unpacking it starts.
            _send(self.process.stdin, pickle.dumps(call))
        except (OSError, RecursionError):
            self.process.kill()

    def answer(self) -> tuple[Any, Exception | None] | None:
        """Wait for the call's result or its error. None if the worker has died."""
        assert self.process.stdout
        try:
            result, error = pickle.load(self.process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            return None
        return result, error

    def end(self) -> None:
        """Kill it, and close its pipes."""
        with suppress(OSError), self.process:
            self.process.kill()


def usable_cores() -> int:
    """The cores that this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def results_in_order(calls: Iterable[Callable[[], _Result]], workers: int) -> Iterator[_Result]:
    """Each call's result, with one call in hand for each worker.

    What a worker cannot do is done here, so results and errors are the same with any number of them, or with none.
    """
    busy: deque[tuple[Worker, Callable[[], _Result]]] = deque()

    def oldest() -> tuple[Worker, _Result]:
        worker, call = busy.popleft()
        answer = worker.answer()
        return worker, answer[0] if answer and not answer[1] else call()

    with ExitStack() as stack:
        idle: list[Worker] = []
        with suppress(OSError):
            for _ in range(workers):
                idle.append(Worker())
                stack.callback(idle[-1].end)
        if not idle:
            yield from (call() for call in calls)
            return
        for call in calls:
            worker, *done = (idle.pop(),) if idle else oldest()
            worker.ask(call)
            busy.append((worker, call))
            yield from done
        while busy:
            yield oldest()[1]
