"""Refusing a heading that an encoding has garbled: it would pass for the user's own, and a default would stand in."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice

from flangedb.base.errors import InputError, quoted
from flangedb.base.plausible_text import oddness
from flangedb.base.text import message
from flangedb.base.text_encoding import ONE_BYTE_ENCODINGS
from flangedb.spreadsheets.tables.source import HeaderScore, SourceTable

_MEANT = ("utf-8", *ONE_BYTE_ENCODINGS, "mac-cyrillic", "iso8859-5")
_LONGEST = 100  # no input's heading is longer
_SHORT, _PLAIN_PER_CHARACTER = 12, 3.5
_MOST_LABELS = 200
_LOST = re.compile(r"[\ufffd\u2500-\u259f]|\?{4}|\?\?\W{1,3}\?\?|, ?\?\?")
_ODDEST_PER_CHARACTER, _ODD_BY_CHANCE = 6.0, 22.0
_OTHER_ENCODING = message(
    "the heading {heading} is garbled in {encoding}, and reads {mended} with <--encoding {meant}>",
    "заголовок {heading} искажён в кодировке {encoding}, а с <--encoding {meant}> читается как {mended}",
)
_BAD_GUESS = message(
    "the heading {heading} is garbled in {encoding}; name the file's encoding with <--encoding>, or retype the heading",
    "заголовок {heading} искажён в кодировке {encoding}; задайте кодировку через <--encoding> или наберите его заново",
)
_SAVED_GARBLED = message(
    "the heading {heading} was garbled before the file was saved, so <--encoding> cannot restore it; retype it",
    "заголовок {heading} искажён ещё до сохранения файла, и <--encoding> здесь не поможет; наберите его заново",
)


def _readings(heading: str) -> Iterator[tuple[str, str, str]]:
    """The encoding that it may have been read in, the one that was meant, and the heading in that one."""
    for used in (*ONE_BYTE_ENCODINGS, "iso8859-1", "utf-8"):
        with suppress(UnicodeEncodeError):
            raw = heading.encode(used)
            for meant in _MEANT:
                with suppress(UnicodeDecodeError):
                    if (mended := raw.decode(meant)) != heading:
                        yield used, meant, mended


def _is_odd(heading: str) -> bool:
    return oddness(heading) > _ODD_BY_CHANCE + _ODDEST_PER_CHARACTER * sum(not sign.isascii() for sign in heading)


def _refuse_hidden_input(heading: str, score: HeaderScore, encoding: str | None) -> None:
    """Refuse a text that, in another encoding, names an input or comes near to one."""
    letters = sum(not sign.isascii() for sign in heading)
    if not letters or (letters > _SHORT and oddness(heading) < _PLAIN_PER_CHARACTER * letters):
        return
    for used, meant, mended in sorted(_readings(heading), key=lambda reading: reading[0] != encoding):
        misread, gain = used == encoding, oddness(heading) - oddness(mended)
        plainer = gain > _ODD_BY_CHANCE / 2
        if not (plainer or (misread and gain > -_ODD_BY_CHANCE)):  # scoring is slow
            continue
        if (points := score([mended])) >= (0 if plainer else 1) and min(points, 1) > score([heading]):
            message = _OTHER_ENCODING if misread else _SAVED_GARBLED
            raise InputError(message.format(heading=quoted(heading), encoding=used, mended=quoted(mended), meant=meant))


def refuse_garbled(table: SourceTable, score: HeaderScore, encoding: str | None, *, guessed: bool) -> None:
    """`encoding` is None for a workbook. A heading that merely looks odd stands if the user named the encoding."""
    labels = (cell for _, cells in table.above for cell in cells if isinstance(cell, str) and not cell.isascii())
    for text in chain(table.header, islice(labels, _MOST_LABELS)):
        _refuse_hidden_input(text[:_LONGEST], score, encoding)
    for heading in (heading[:_LONGEST] for heading in table.header):
        lost = _LOST.search(heading)
        if lost or (guessed and encoding in ONE_BYTE_ENCODINGS and _is_odd(heading)):
            saved_so = encoding is None or (lost and "?" in lost[0])
            raise InputError(
                (_SAVED_GARBLED if saved_so else _BAD_GUESS).format(heading=quoted(heading), encoding=encoding)
            )
