"""A text file of any length: finding its encoding and refusing an overlong line, without holding it in memory."""

import codecs
from pathlib import Path

from flangedb.errors import InputError
from flangedb.files import NOT_TEXT, has_control_characters, marked_encoding, named_encoding
from flangedb.text import Text

LONGEST_LINE = 1_000_000
BLANK = " \t\r\n\u00a0\ufeff\x1a"
_BLOCK = 1 << 18  # under the longest line, so only a line that spans blocks can be too long
_LINE_TOO_LONG = Text(
    "it has a line of more than {limit} characters", "в нём есть строка длиннее {limit} знаков"
).format(limit=LONGEST_LINE)
_MIXED = Text(
    "it starts as UTF-8 and goes on in another encoding; save it again",
    "он начат в UTF-8, а продолжен в другой кодировке; сохраните его заново",
)
_SURELY_UTF8 = 8  # so many letters of Windows-1251 never form valid UTF-8 by chance


def _decodes(path: Path, encoding: str) -> bool:
    decoder = codecs.getincrementaldecoder(encoding)()
    line_length = wide_characters = 0
    with path.open("rb") as file:
        while True:
            block = file.read(_BLOCK)
            try:
                text = decoder.decode(block, final=not block)
            except UnicodeDecodeError as error:
                before = error.object[: error.start].decode(encoding, "ignore")
                if encoding == "utf-8" and wide_characters + error.start - len(before) >= _SURELY_UTF8:
                    raise InputError(_MIXED) from None
                return False
            except UnicodeError:
                return False
            if not block:
                return True
            if has_control_characters(text):
                return False
            wide_characters += len(block) - len(text)
            first_break = min((place for place in map(text.find, "\r\n") if place >= 0), default=len(text))
            if line_length + first_break > LONGEST_LINE:
                raise InputError(_LINE_TOO_LONG)
            last_break = max(map(text.rfind, "\r\n"))
            line_length = len(text) - 1 - last_break + (line_length if last_break < 0 else 0)


def find_encoding(path: Path, given: str | None = None) -> str:
    """The encoding in which the whole file is text."""
    with path.open("rb") as file:
        marked = named_encoding(given) if given else marked_encoding(file.read(4096))
    for encoding in [marked] if marked else ["utf-8", "cp1251"]:
        if _decodes(path, encoding):
            return encoding
    raise InputError(NOT_TEXT)
