"""Units where a table writes them, and the kinds of input that its readers tell apart."""

import re

from flangedb.base.units import Unit, find_unit
from flangedb.rules.core.fields import InputField

COUNTS = ("", "шт", "шт.", "pcs", "–", "—")
"""What stands for the unit of a plain number."""
LOADS_AND_STRENGTHS = ("force", "moment", "stress", "power")
LONGEST_HEADING = 200
"""No pattern sees more of a heading than this, so time is linear in the size of a file."""


def is_unit(cell: object) -> bool:
    """True for `kN` or `(kN)`."""
    return isinstance(cell, str) and bool(text := cell.strip(" ()[]")) and find_unit(text) is not None


def is_unit_or_count(text: str) -> bool:
    """True also for `шт.`, a dash and nothing."""
    return text.lower() in COUNTS or find_unit(text) is not None


def unit_ending(heading: str, measures: str | None = None) -> Unit | None:
    """The unit that a heading ends in."""
    heading = heading[-LONGEST_HEADING:]
    endings = (heading[gap.end() :].strip(" ()[]") for gap in re.finditer(r"[\s,(\[_]+", heading))
    return next(filter(None, (find_unit(ending, measures) for ending in endings if ending)), None)


def is_numeric(field: InputField) -> bool:
    """False for a choice, a list or a designation."""
    return field.kind in ("number", "integer")


def is_load(field: InputField) -> bool:
    """A load or a strength: what must never be left to a default by mistake."""
    return field.unit.measures in LOADS_AND_STRENGTHS
