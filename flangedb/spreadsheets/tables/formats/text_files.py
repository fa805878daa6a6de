"""A text file of any length: finding its encoding and refusing an overlong line, without holding it in memory."""

from functools import partial
from pathlib import Path

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.base.text_encoding import BLOCK, detect_encoding

LONGEST_LINE = 1_000_000
_LINE_TOO_LONG = Text(
    "it has a line of more than {limit} characters", "в нём есть строка длиннее {limit} знаков"
).format(limit=LONGEST_LINE)


def find_encoding(path: Path, given: str | None = None) -> str:
    """The encoding in which the whole file is text."""
    with path.open("rb") as file:
        encoding = detect_encoding(file, given)
    line_length = 0
    with path.open(encoding=encoding, errors="replace") as text:
        # A block is shorter than the longest line, so only a line that spans blocks can be too long.
        for block in iter(partial(text.read, BLOCK), ""):
            first, last = block.find("\n"), block.rfind("\n")
            line_length += len(block) if first < 0 else first
            if line_length > LONGEST_LINE:
                raise InputError(_LINE_TOO_LONG)
            if last >= 0:
                line_length = len(block) - 1 - last
    return encoding
