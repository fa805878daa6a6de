"""Reading users' text files in the encodings they come in, and writing output atomically."""

import codecs
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from flangedb.errors import InputError, quoted
from flangedb.text import Text

_CANNOT_READ = Text("cannot read {path}: {cause}", "не удаётся прочитать {path}: {cause}")
_CANNOT_WRITE = Text("cannot write {path}: {cause}", "не удаётся записать {path}: {cause}")
_LOCKED = Text(
    "permission denied; if the file is open in Excel, close it", "нет доступа; если файл открыт в Excel, закройте его"
)
NOT_TEXT = Text(
    "it is not text in UTF-8, UTF-16 or Windows-1251", "это не текст в кодировке UTF-8, UTF-16 или Windows-1251"
)
_NO_SUCH_ENCODING = Text(
    "there is no encoding {name}; try utf-8, cp1251, cp866, koi8-r or cp1252",
    "кодировки {name} нет; попробуйте utf-8, cp1251, cp866, koi8-r или cp1252",
)
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BYTES_PER_ZERO = 40  # even Russian text has more spaces and digits than that; a stray NUL is no UTF-16
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19]")


def cannot_read(path: object, cause: object) -> InputError:
    """The error for an input file that will not open or parse."""
    return InputError(_CANNOT_READ.format(path=path, cause=cause))


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a file's first bytes declare: by a byte-order mark, or by the zero bytes of UTF-16."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    even_zeros, odd_zeros = head[0::2].count(0), head[1::2].count(0)
    if abs(even_zeros - odd_zeros) * _BYTES_PER_ZERO > len(head):
        return "utf-16-le" if odd_zeros > even_zeros else "utf-16-be"
    return None


def has_control_characters(text: str) -> bool:
    """True for what is no text, but happened to decode."""
    return _CONTROL_CHARACTER.search(text) is not None


def named_encoding(name: str) -> str:
    """Python's name of the encoding that the user gave."""
    try:
        "".encode(name)
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        raise InputError(_NO_SUCH_ENCODING.format(name=quoted(name)), "encoding") from None


def read_text(path: Path, encoding: str | None = None) -> str:
    """A whole text file, whether saved as UTF-8, UTF-16 or Windows-1251."""
    try:
        raw = path.read_bytes()
    except OSError as error:
        raise cannot_read(path, error.strerror) from error
    marked = named_encoding(encoding) if encoding else marked_encoding(raw[:4096])
    for encoding in [marked] if marked else ["utf-8", "cp1251"]:
        try:
            text = raw.decode(encoding)
        except UnicodeDecodeError:
            continue
        if not has_control_characters(text):
            return text.lstrip("\ufeff")
    raise cannot_read(path, NOT_TEXT)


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
        cause = _LOCKED if isinstance(error, PermissionError) else error.strerror
        raise InputError(_CANNOT_WRITE.format(path=path, cause=cause)) from error
