"""A cone's taper as people write it."""

import re

from flangedb.base.errors import InputError, quoted
from flangedb.base.numbers import parse_number
from flangedb.base.text import Text

_NOT_A_TAPER = Text("{text} is not a taper: write 1:10 or 0.1", "{text} — не конусность: напишите 1:10 или 0,1")


def parse_taper(text: str) -> float:
    """`1:10`, `1/10`, `0.1` or `0,1`."""
    try:
        match [parse_number(part) for part in re.split("[:∶/]", text, maxsplit=1)]:
            case [taper]:
                return taper
            case [rise, length] if rise > 0 and length > 0:
                return rise / length
    except InputError:
        pass
    raise InputError(_NOT_A_TAPER.format(text=quoted(text)))
