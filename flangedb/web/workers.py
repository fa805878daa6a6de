"""Work on an upload in a process of its own.

A thread would share the interpreter with every page and query, and could not be stopped inside a slow cell.
"""

import asyncio
import atexit
import threading
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any, TypeVar, cast

from flangedb.base.causes import cause_of
from flangedb.base.errors import InputError
from flangedb.base.processes import Worker
from flangedb.base.text import Text

_Result = TypeVar("_Result")

_STOPPED = Text("the run was stopped", "расчёт прерван")
_DIED = Text(
    "the run ended before it was done, perhaps for lack of memory; split the file",
    "расчёт оборвался, возможно, из-за нехватки памяти; разделите файл",
)
_NO_ROOM = Text("the server cannot run the file: {cause}", "сервер не может обработать файл: {cause}")

# Each thread waits on one process, so uploads queue behind each other and never in front of a page.
_THREADS = ThreadPoolExecutor(2, "flangedb-upload")
_idle: list[Worker] = []


def _take_worker() -> Worker:
    with suppress(IndexError):
        while (worker := _idle.pop()).process.poll() is not None:
            worker.end()
        return worker
    return Worker(low_priority=True)


@atexit.register
def _end_idle() -> None:
    while _idle:
        _idle.pop().end()


class _Task:
    def __init__(self, call: Callable[[], Any]) -> None:
        self._call, self._lock, self._stopped = call, threading.Lock(), False
        self._worker: Worker | None = None

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
            if self._worker:
                self._worker.process.kill()

    def run(self) -> Any:
        with self._lock:
            if self._stopped:
                raise InputError(_STOPPED)
            try:
                worker = self._worker = _take_worker()
            except OSError as cause:
                raise InputError(_NO_ROOM.format(cause=cause_of(cause))) from cause
        answer = None
        try:
            worker.ask(self._call)
            answer = worker.answer()
        finally:
            with self._lock:
                self._worker = None
                reusable = answer and not self._stopped
            (_idle.append if reusable else Worker.end)(worker)
        result, error = answer or (None, InputError(_STOPPED if self._stopped else _DIED))
        if error:
            raise error
        return result


async def run_apart(call: Callable[[], _Result], until: Awaitable[Any] | None = None) -> _Result:
    """`call()` in a worker, which is killed on cancellation or once `until` is done. Both ways all is pickled."""
    task = _Task(call)
    waiting = asyncio.Future() if until is None else asyncio.ensure_future(until)
    waiting.add_done_callback(lambda _: task.stop())
    try:
        return cast(_Result, await asyncio.wrap_future(_THREADS.submit(task.run)))
    finally:
        task.stop()
        waiting.cancel()
