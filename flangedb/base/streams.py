"""Standard output and error that survive a closed pipe and report a full disk."""

import errno
import io
import os
import sys
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO

from flangedb.base.errors import InputError
from flangedb.base.mentions import by_flag
from flangedb.base.text import Language, Text

BAD_INPUT, _INTERRUPTED = 2, 130
_CANNOT_PRINT = Text("cannot write the output: {cause}", "не удаётся записать вывод: {cause}")


def default_language() -> Language:
    """FLANGEDB_LANG, or English."""
    return "ru" if os.environ.get("FLANGEDB_LANG", "").lower().startswith("ru") else "en"


def _cause(error: OSError) -> Text:
    from flangedb.base.causes import cause_of  # kept out of lookup's start-up

    return cause_of(error)


def _reader_left(error: OSError) -> bool:
    # Windows reports a closed pipe as an invalid argument.
    return isinstance(error, ConnectionError) or (os.name == "nt" and error.errno == errno.EINVAL)


class _Guarded:
    """After a failed write the rest is dropped, so that the command still reaches its verdict."""

    def __init__(self, stream: TextIO | None, *, must_arrive: bool) -> None:
        # A redirected stream on Windows has a legacy code page, which lacks σ, ≈ and ≤.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        self._stream = stream or io.StringIO()  # None: closed before the start
        self._must_arrive, self._failed = must_arrive, False

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        self._attempt(self._stream.write, text)
        return len(text)

    def flush(self) -> None:
        self._attempt(self._stream.flush)

    def _attempt(self, action: Callable[..., object], *arguments: str) -> None:
        if self._failed:
            return
        try:
            action(*arguments)
        except OSError as error:
            self._failed = True
            # Python flushes what is left as it exits, and would complain again and change the exit code.
            with suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
                os.dup2(nowhere.fileno(), self._stream.fileno())
            if self._must_arrive and not _reader_left(error):
                raise InputError(_CANNOT_PRINT.format(cause=_cause(error))) from error


def run_guarded(program: str, work: Callable[[], int], language: Callable[[], Language]) -> int:
    """The exit code of `work`, or 2 after one message if its input is bad or its output cannot be written."""
    out, err = _Guarded(sys.stdout, must_arrive=True), _Guarded(sys.stderr, must_arrive=False)
    with redirect_stdout(out), redirect_stderr(err):
        try:
            try:
                return work()
            finally:
                out.flush()  # also after --help, which leaves by SystemExit
        except InputError as error:
            problem = error.text(language(), by_flag)
        except OSError as error:  # such as a temporary file on a full disk: exit code 1 would say that a check failed
            problem = _cause(error)(language())
            problem = f"{error.filename}: {problem}" if error.filename else problem
        except KeyboardInterrupt:
            return _INTERRUPTED
        print(f"{program}: {problem}", file=sys.stderr, flush=True)
        return BAD_INPUT
