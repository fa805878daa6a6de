"""The encoding of a user's text file, found in one pass that does not hold the file in memory."""

import codecs
import re
from collections.abc import Iterator
from functools import partial
from typing import IO

from flangedb.base.errors import InputError, quoted
from flangedb.base.plausible_text import oddness
from flangedb.base.text import Text, message

ONE_BYTE_ENCODINGS = ("cp1251", "cp866", "koi8-r", "cp1252")
"""In the order that settles a tie."""
BLOCK = 1 << 18
_NOT_TEXT = message(
    "it is not text in UTF-8, UTF-16, Windows-1251, DOS 866, KOI8-R or Windows-1252; <--encoding> names another",
    "это не текст в кодировке UTF-8, UTF-16, Windows-1251, DOS 866, KOI8-R или Windows-1252; "
    "другую задаёт <--encoding>",
)
_NOT_IN = message(
    "line {line} is not text in {encoding}; correct it, or name the right encoding with <--encoding>",
    "строка {line} — не текст в кодировке {encoding}; исправьте её или задайте верную кодировку через <--encoding>",
)
_STRAY_BYTE = message(
    "it is in UTF-8, but line {line} has a character in another encoding; "
    "retype it, or give <--encoding utf-8> to read it as \ufffd",
    "он в кодировке UTF-8, но в строке {line} есть знак в другой кодировке; "
    "наберите его заново или задайте <--encoding utf-8>, чтобы прочитать его как \ufffd",
)
_MIXED = message(
    "it is partly in UTF-8, but line {line} is in another encoding; save it again in one, "
    "as <--encoding> names only one",
    "часть его в UTF-8, а строка {line} — в другой кодировке; сохраните его в одной: <--encoding> задаёт только одну",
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
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7")
_BYTES_PER_ZERO = 40  # even Russian text has more spaces and digits than that; a stray NUL is no UTF-16
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19]")
_UNDECODED = re.compile(r"[\udc80-\udcff]")
_UNDECODED_WORD = re.compile(r"[\udc80-\udcff]{2}")
_WORD = re.compile(rb"[A-Za-z\x80-\xff]{1,40}")
_SAMPLE_WORDS = 1000
# Whole runs of bytes that spell Russian, Greek, Western letters or signs in UTF-8. One-byte text next to never does.
_UTF8_RUN = re.compile(
    rb"(?<![\x80-\xff])(?:[\xc3\xce-\xd1][\x80-\xbf]|\xc2[\xa0\xb0-\xb7]|\xe2[\x80\x84\x88\x8b][\x80-\xbf])++"
    rb"(?![\x80-\xff])|(?:[\xd0\xd1][\x80-\xbf]){3}"
)


def named_encoding(name: str) -> str:
    """Python's name of the encoding that the user gave."""
    try:
        "".encode(name)
        if (known := codecs.lookup(name).name) not in _NOT_FOR_FILES:
            return known
    except (LookupError, ValueError):
        pass
    raise InputError(_NO_SUCH_ENCODING.format(name=quoted(name)), "encoding")


def _marked(head: bytes) -> str | None:
    """The encoding that a file's first bytes declare: by a byte-order mark, or by the zero bytes of UTF-16."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    even_zeros, odd_zeros = head[0::2].count(0), head[1::2].count(0)
    if abs(even_zeros - odd_zeros) * _BYTES_PER_ZERO > len(head):
        return "utf-16-le" if odd_zeros > even_zeros else "utf-16-be"
    return None


def _blocks(file: IO[bytes]) -> Iterator[bytes]:
    """Cut at the ends of lines where there are any, so that words stay whole."""
    file.seek(0)
    for block in iter(partial(file.read, BLOCK), b""):
        yield block + file.readline(BLOCK)


def _line_with(fault: re.Pattern[str], file: IO[bytes], encoding: str) -> int | None:
    """The first line that has `fault`. A byte that does not decode is there as a lone surrogate."""
    line = 1
    try:
        for text in codecs.iterdecode(_blocks(file), encoding, "surrogateescape"):
            found = _CONTROL_CHARACTER.search(text)
            if found:
                raise InputError(_NOT_TEXT)
            found = None if text.isascii() else fault.search(text)
            before = text[: found.start()] if found else text
            line += before.count("\n") or before.count("\r")
            if found:
                return line
    except UnicodeError:
        return line
    return None


def _guess(file: IO[bytes]) -> str:
    """For a file that is not clean UTF-8: the encoding in which its first words look most like words."""
    words: dict[bytes, None] = {}
    for block in _blocks(file):
        if block.isascii():
            continue
        if _UTF8_RUN.search(block):
            return "utf-8"
        if len(words) < _SAMPLE_WORDS:
            words |= {word: None for word in _WORD.findall(block) if not word.isascii()}
    sample = list(words)[:_SAMPLE_WORDS]
    return min(ONE_BYTE_ENCODINGS, key=lambda name: sum(oddness(word.decode(name, "replace")) for word in sample))


def detect_encoding(file: IO[bytes], given: str | None = None) -> str:
    """The whole file's encoding. Decode with errors="replace": where UTF-8 is `given`, lone bytes may stray."""
    file.seek(0)
    named, marked = named_encoding(given) if given else None, _marked(file.read(4096))
    # The mark outranks the flag, which also serves the --input file of the same command.
    encoding = marked or named or "utf-8"
    line = _line_with(_UNDECODED, file, encoding)
    if line and not (marked or named) and (encoding := _guess(file)) != "utf-8":
        line = _line_with(_UNDECODED, file, encoding)
    if line is None:
        return encoding
    if not encoding.startswith("utf-8"):
        raise InputError(_NOT_IN.format(line=line, encoding=encoding))
    utf8_named = named is not None and named.startswith("utf-8")
    if word_line := _line_with(_UNDECODED_WORD, file, encoding):
        raise InputError((_NOT_IN if utf8_named else _MIXED).format(line=word_line, encoding="UTF-8"))
    if not utf8_named:
        raise InputError(_STRAY_BYTE.format(line=line))
    return encoding
