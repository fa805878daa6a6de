"""Work on an upload in a process of its own.

A thread would share the interpreter with every page and query, and could not be stopped inside a slow cell.
Not multiprocessing: it imports the host's main script again, and its pools cannot stop one task.
"""

import asyncio
import atexit
import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import IO, Any, TypeVar, cast

from flangedb.base.errors import InputError
from flangedb.base.text import Text

_Result = TypeVar("_Result")

_STOPPED = Text("the run was stopped", "расчёт прерван")
_DIED = Text(
    "the run ended before it was done, perhaps for lack of memory; split the file",
    "расчёт оборвался, возможно, из-за нехватки памяти; разделите файл",
)
_NO_ROOM = Text("the server cannot run the file: {cause}", "сервер не может обработать файл: {cause}")
_START = "import sys; sys.path[:] = sys.argv[1:]; from flangedb.web.workers import work; work()"
_NICENESS = 10

# Each thread waits on one process, so uploads queue behind each other and never in front of a page.
_THREADS = ThreadPoolExecutor(2, "flangedb-upload")
_idle: list[subprocess.Popen[bytes]] = []


def _send(stream: IO[bytes], value: object) -> None:
    stream.write(pickle.dumps(value))
    stream.flush()


def work() -> None:
    """The worker: answers calls until the server closes its input."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which ends its workers
    if sys.platform != "win32":
        os.nice(_NICENESS)
    answers, sys.stdout = sys.stdout.buffer, sys.stderr  # a library's print must not mix with an answer
    with suppress(EOFError, BrokenPipeError):
        while True:
            call = pickle.load(sys.stdin.buffer)
            try:
                _send(answers, (call(), None))
            except InputError as error:
                _send(answers, (None, error))
            except Exception:
                _send(answers, (None, RuntimeError(traceback.format_exc())))


def _take_worker() -> subprocess.Popen[bytes]:
    with suppress(IndexError):
        while (worker := _idle.pop()).poll() is not None:
            _end(worker)
        return worker
    return subprocess.Popen(
        [sys.executable, "-c", _START, *sys.path],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
    )


def _end(worker: subprocess.Popen[bytes]) -> None:
    with suppress(OSError), worker:
        worker.kill()


@atexit.register
def _end_idle() -> None:
    while _idle:
        _end(_idle.pop())


class _Task:
    def __init__(self, call: Callable[[], Any]) -> None:
        self._call, self._lock, self._stopped = call, threading.Lock(), False
        self._worker: subprocess.Popen[bytes] | None = None

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
            if self._worker:
                self._worker.kill()

    def run(self) -> Any:
        with self._lock:
            if self._stopped:
                raise InputError(_STOPPED)
            try:
                worker = self._worker = _take_worker()
            except OSError as cause:
                raise InputError(_NO_ROOM.format(cause=cause.strerror)) from cause
        assert worker.stdin and worker.stdout
        answer = None
        try:
            with suppress(OSError, EOFError, pickle.UnpicklingError):
                _send(worker.stdin, self._call)
                answer = pickle.load(worker.stdout)
        finally:
            with self._lock:
                self._worker = None
                reusable = answer and not self._stopped
            (_idle.append if reusable else _end)(worker)
        result, error = answer or (None, InputError(_STOPPED if self._stopped else _DIED))
        if error:
            raise error
        return result


async def run_apart(call: Callable[[], _Result], until: "asyncio.Future[Any] | None" = None) -> _Result:
    """`call()` in a worker, which is killed on cancellation or once `until` is done. Both ways all is pickled."""
    task = _Task(call)
    if until:
        until.add_done_callback(lambda _: task.stop())
    try:
        return cast(_Result, await asyncio.wrap_future(_THREADS.submit(task.run)))
    finally:
        task.stop()
