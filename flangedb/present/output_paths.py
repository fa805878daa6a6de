"""Refusing the name of an output before any work is done."""

import os
import sys
from collections.abc import Collection, Mapping
from pathlib import Path

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.catalog.database import BUNDLED_DATABASE, DatabasePath, database_path

_OVER_INPUT = Text("{path} is the input itself: choose another name", "{path} — это исходный файл: выберите другое имя")
_OVER_DATABASE = Text(
    "{path} is the database itself: choose another name", "{path} — это сама база данных: выберите другое имя"
)
_OVER_OUTPUT = Text(
    "two outputs would go to {path}: give each its own name", "в {path} направлены два вывода: дайте каждому своё имя"
)
_BAD_FORMAT = Text(
    "cannot tell the format of {path}: end its name in {others} or {last}",
    "формат файла {path} неясен: имя должно оканчиваться на {others} или {last}",
)


def _is_same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:  # one is not there yet, or is spelt through a folder that is not
        return os.path.normcase(os.path.realpath(first)) == os.path.normcase(os.path.realpath(second))


def _is_printed_to(path: Path) -> bool:
    """True after `-o FILE > FILE`."""
    try:
        return any(os.path.samestat(path.stat(), os.fstat(stream.fileno())) for stream in (sys.stdout, sys.stderr))
    except (OSError, ValueError):
        return False


def refuse_overwriting(out: Path, database: Path | None, *sources: Path, field: str = "out") -> None:
    """An output never replaces what it is made from. One made from a database spares the built-in one too."""
    if any(_is_same_file(out, source) for source in sources):
        raise InputError(_OVER_INPUT.format(path=out), field)
    if database and (_is_same_file(out, database) or _is_same_file(out, BUNDLED_DATABASE)):
        raise InputError(_OVER_DATABASE.format(path=out), field)


def refuse_clashes(outputs: Mapping[str, Path], db: DatabasePath, sources: Collection[Path]) -> None:
    """No output of a command, by the name of its option, replaces an input, another output or what is printed."""
    for field, out in outputs.items():
        refuse_overwriting(out, database_path(db), *sources, field=field)
        if _is_printed_to(out) or any(_is_same_file(out, other) for name, other in outputs.items() if name != field):
            raise InputError(_OVER_OUTPUT.format(path=out), field)


def format_suffix(out: Path, suffixes: Collection[str]) -> str:
    """Which of `suffixes` the name ends in."""
    if out.suffix.lower() not in suffixes:
        *others, last = suffixes
        raise InputError(_BAD_FORMAT.format(path=out, others=", ".join(others), last=last), "out")
    return out.suffix.lower()
