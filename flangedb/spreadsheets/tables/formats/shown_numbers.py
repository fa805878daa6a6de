"""A workbook's number as its format shows it: a date, a time, a number with a unit, or the bare number."""

import datetime
import re
from collections.abc import Callable
from functools import lru_cache, partial

from flangedb.spreadsheets.tables.cells.number_formats import unit_text
from flangedb.spreadsheets.tables.source import FormattedNumber

Shown = Callable[[float], object]
_DATE_FORMATS = (*range(14, 23), *range(27, 37), 45, 47, *range(50, 59))
BUILT_IN_FORMATS = {9: "0%", 10: "0.00%", 46: "[h]:mm:ss"} | dict.fromkeys(_DATE_FORMATS, "d.m.yyyy")
"""Those that a workbook names by number alone, and that show more than a number."""
_LITERAL = re.compile(r'"[^"]*"?|[\\_*].|\[(?![hms]{1,2}\])[^\]]*\]?', re.IGNORECASE)
_DATE_PART = re.compile("[dmhys]", re.IGNORECASE)
_DURATION = re.compile(r"\[[hms]{1,2}\]", re.IGNORECASE)
_FALSE_LEAP_DAY = 60  # Excel counts a 29 February 1900


def _date(days: float, *, duration: bool, from_1904: bool) -> object:
    try:
        span = datetime.timedelta(milliseconds=round(days * 86_400_000))
        if duration:
            return span
        if from_1904:
            moment = datetime.datetime(1904, 1, 1) + span
        else:
            moment = datetime.datetime(1899, 12, 31 if 0 < days < _FALSE_LEAP_DAY else 30) + span
    except (OverflowError, ValueError):
        return "#VALUE!"
    return moment.time() if 0 <= days < 1 else moment


@lru_cache(maxsize=1024)
def shown_as(code: str, from_1904: bool = False) -> Shown | None:
    """What turns a number of this format into a cell; None where the number will do."""
    bare = _LITERAL.sub("", code[:255]).partition(";")[0]
    # `0 mm` without its quotes is still a number.
    if _DATE_PART.search(bare) and not re.search("[0#]", re.sub(r"(?<=[s\]])\.0+", "", bare)):
        return partial(_date, duration=bool(_DURATION.search(bare)), from_1904=from_1904)
    text = unit_text(code)
    return partial(FormattedNumber, unit_text=text) if text else None


def whole_if_possible(number: float) -> float:
    """340 for 340.0, as the cell shows it."""
    return int(number) if number.is_integer() and abs(number) < 2**53 else number
