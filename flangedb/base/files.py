"""Reading users' text files in the encodings they come in, and writing output atomically."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from flangedb.base.causes import cause_of
from flangedb.base.errors import InputError
from flangedb.base.text import Text

_CANNOT_READ = Text("cannot read {path}: {cause}", "не удаётся прочитать {path}: {cause}")
_CANNOT_WRITE = Text("cannot write {path}: {cause}", "не удаётся записать {path}: {cause}")
_LOCKED = Text(
    "permission denied; if the file is open in Excel, close it", "нет доступа; если файл открыт в Excel, закройте его"
)


def cannot_read(path: object, cause: object) -> InputError:
    """The error for an input file that will not open or parse."""
    return InputError(_CANNOT_READ.format(path=path, cause=cause))


def read_text(path: Path, encoding: str | None = None) -> str:
    """A whole text file, in the encoding given or found."""
    from flangedb.base.text_encoding import detect_encoding

    try:
        raw = path.read_bytes()
        return raw.decode(detect_encoding(io.BytesIO(raw), encoding), "replace").lstrip("\ufeff")
    except OSError as error:
        raise cannot_read(path, cause_of(error)) from error
    except InputError as error:
        raise cannot_read(path, error.text) from None


@contextmanager
def atomic_output(path: Path) -> Iterator[Path]:
    """Yield a scratch path beside `path`, and move it into place only if the block ends without an error."""
    scratch = path.parent / f".{path.name}.{os.urandom(4).hex()}.part"
    try:
        scratch.touch(exist_ok=False)
        try:
            yield scratch
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        cause = _LOCKED if isinstance(error, PermissionError) else cause_of(error)
        raise InputError(_CANNOT_WRITE.format(path=path, cause=cause)) from error
