"""A table as a reader hands it over, whatever its format."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

from flangedb.errors import InputError
from flangedb.text import Text
from flangedb.units import find_unit

NumberedRow = tuple[int, list[Any]]
"""A row's number as Excel shows it, and its cells. A cell that cannot be read is an InputError."""
HeaderScore = Callable[[Sequence[str]], float]
"""How much a row looks like the header; 0 for not at all."""

HEADER_WITHIN_ROWS = 50
MOST_COLUMNS = 1000
TOO_WIDE = Text("it has more than {limit} columns", "в нём больше {limit} столбцов").format(limit=MOST_COLUMNS)
COUNTS = ("", "шт", "шт.", "pcs", "–", "—")
"""What stands for the unit of a plain number."""
_ABOVE_NEAR_MISSES = 0.9
_AROUND_UNIT = " ()[]-–—"
EMPTY = Text("it is empty", "файл пуст")


class FormattedNumber(float):
    """A workbook's number whose format shows text beside it, such as `тс`. A percentage is its fraction, with `%`."""

    __slots__ = ("unit_text",)
    unit_text: str

    def __new__(cls, value: float, unit_text: str = "") -> "FormattedNumber":
        number = super().__new__(cls, value)
        number.unit_text = unit_text
        return number


@dataclass
class SourceTable:
    """`rows()` starts a new pass over the rows under the header, leaving out empty ones."""

    header: list[str]
    rows: Callable[[], Iterator[NumberedRow]]
    separator: str | None = None
    encoding: str | None = None
    """That of a CSV or TSV file, all of whose cells are text."""
    keyed_rows: bool = False
    """True where each row names its own columns, so that a bad name spoils that row alone."""
    notices: list[Text] = field(default_factory=list)


def as_headings(cells: Sequence[Any]) -> list[str]:
    """Any row's cells as text."""
    return ["" if cell is None else str(cell).lstrip("\ufeff") for cell in cells]


def text_of(cells: Sequence[Any]) -> str:
    """A column's text cells, one a line, to search them all at once."""
    try:
        return "\n".join(cells)
    except TypeError:
        return "\n".join(cell for cell in cells if isinstance(cell, str))


def best_header(top: Sequence[NumberedRow], score: HeaderScore) -> tuple[float, int]:
    """The score and the place in `top` of the likeliest header; with no likely one, of the first widest row."""
    if any(len(cells) > MOST_COLUMNS for _, cells in top):
        return _ABOVE_NEAR_MISSES, max(range(len(top)), key=lambda place: len(top[place][1]))
    ranks = [(score(headings), sum(map(bool, headings))) for headings in (as_headings(cells) for _, cells in top)]
    best = max(ranks)
    return best[0], ranks.index(best)


def _is_tier(cells: Sequence[str], score: HeaderScore) -> bool:
    """True for a row of headings or units, which a header of merged cells has two or three of."""
    texts = [text.strip(_AROUND_UNIT) for text in cells]
    if any(text[:1].isdigit() for text in texts if not find_unit(text)):
        return False
    return any(map(find_unit, texts)) or score(cells) > 0


def _joined(upper: str, lower: str, score: HeaderScore) -> str:
    """A unit goes with the heading above it; a heading replaces that of its group; anything else may be a unit."""
    text = lower.strip(_AROUND_UNIT)
    if find_unit(text) or text.lower() in COUNTS:
        return ", ".join(filter(None, [upper.strip(), text]))
    return lower if score([lower]) > 0 or score([upper]) <= 0 else f"{upper.strip()}, {text}"


def take_header(top: Sequence[NumberedRow], place: int, score: HeaderScore) -> tuple[list[str], int]:
    """The header with its other tiers, and the number of the last row that it takes."""
    if len(top[place][1]) > MOST_COLUMNS:
        raise InputError(TOO_WIDE)
    rows = [as_headings(cells) for _, cells in top]
    header = rows[place]
    if place and _is_tier(rows[place - 1], score):
        header = [own if own.strip() else above for above, own in zip_longest(rows[place - 1], header, fillvalue="")]
    while place + 1 < len(rows) and _is_tier(rows[place + 1], score):
        place += 1
        header = [_joined(upper, lower, score) for upper, lower in zip_longest(header, rows[place], fillvalue="")]
    return header[:MOST_COLUMNS], top[place][0]
