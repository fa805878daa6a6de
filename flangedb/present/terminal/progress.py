"""A progress line for long runs, on a terminal only."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from flangedb.base.text import Language, Text

_QUIET_SECONDS = 0.25
_LINE = Text("{done} of {total} rows, {percent} %", "строк: {done} из {total}, {percent} %")


@contextmanager
def progress_line(lang: Language) -> Iterator[Callable[[int, int], None] | None]:
    """Yields a function of the rows done and in all, or None where no one is watching. The line is wiped at the end."""
    shown_at, width = time.monotonic(), 0

    def show(done: int, total: int) -> None:
        nonlocal shown_at, width
        if time.monotonic() - shown_at >= _QUIET_SECONDS:
            line = _LINE.format(done=done, total=total, percent=100 * done // total)(lang)
            shown_at, width = time.monotonic(), len(line)
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        yield show if sys.stderr.isatty() else None
    finally:
        if width:
            print(f"\r{' ' * width}\r", end="", file=sys.stderr, flush=True)
