"""A table as a reader hands it over, whatever its format."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.base.units import find_unit
from flangedb.spreadsheets.tables.tiers import HeaderScore as HeaderScore
from flangedb.spreadsheets.tables.tiers import is_tier, states_a_value, with_tier_above, with_tier_below

NumberedRow = tuple[int, list[Any]]
"""A row's number as Excel shows it, and its cells. A cell that cannot be read is an InputError."""

BLANK = " \t\r\n\u00a0\ufeff\x1a"
HEADER_WITHIN_ROWS = 50
MOST_COLUMNS = 1000
TOO_WIDE = Text("it has more than {limit} columns", "в нём больше {limit} столбцов").format(limit=MOST_COLUMNS)
_ABOVE_NEAR_MISSES = 0.9
_NUMBER = re.compile(r"['Øø⌀~≈ ]{0,3}[-+−]?[.,]?\d[\d.,'\s]*+(?:[eE][-+]?\d++)?+(.*)")
_LONGEST_NUMBER = 60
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
    header_row: int = 0
    """The number of the header's last row; 0 where the headings are not in a row, as in a DataFrame."""
    above: Sequence[NumberedRow] = ()
    """The rows before the header."""
    other_tables: Sequence[tuple[str, Callable[[], "SourceTable"]]] = ()
    """Those on a workbook's other sheets, by title, unless one sheet was asked for."""
    other_rows: Callable[[], Iterable[tuple[str, NumberedRow]]] = tuple
    """The first rows of its sheets that hold no table, each with the sheet's title."""


class Header(NamedTuple):
    """Its tiers as one row, the number of the last row that it takes, and the rows before it."""

    headings: list[str]
    last_row: int
    above: Sequence[NumberedRow]


def is_blank(cell: object) -> bool:
    """True also for the spaces that cannot be seen."""
    return cell is None or (isinstance(cell, str) and not cell.strip(BLANK))


def is_number(cell: object) -> bool:
    """By its looks, with or without a unit. Whether it can be read is for its column to say."""
    if not isinstance(cell, str):
        return isinstance(cell, int | float) and not isinstance(cell, bool)
    found = _NUMBER.fullmatch(cell.strip(BLANK)[:_LONGEST_NUMBER])
    return found is not None and (not found[1] or find_unit(found[1]) is not None)


def as_headings(cells: Sequence[Any]) -> list[str]:
    """Any row's cells as text."""
    return ["" if cell is None else str(cell).lstrip("\ufeff") for cell in cells]


def text_of(cells: Sequence[Any]) -> str:
    """A column's text cells, one a line, to search them all at once."""
    try:
        return "\n".join(cells)
    except TypeError:
        return "\n".join(cell for cell in cells if isinstance(cell, str))


def _rank(cells: Sequence[Any], score: HeaderScore) -> tuple[float, bool, int]:
    """A name with a number after it states a value, and counts as no more than a near miss."""
    headings = as_headings(cells)
    heading_only = ["" if is_number(after) else text for text, after in zip(headings, [*cells[1:], None], strict=False)]
    points = score(headings)
    if points and heading_only != headings:
        points = score(heading_only) or 0.005
    return points, not points or not any(map(is_number, cells)), sum(map(bool, headings))


def best_header(top: Sequence[NumberedRow], score: HeaderScore) -> tuple[float, int]:
    """The score and the place in `top` of the likeliest header; with no likely one, of the first widest row."""
    if any(len(cells) > MOST_COLUMNS for _, cells in top):
        return _ABOVE_NEAR_MISSES, max(range(len(top)), key=lambda place: len(top[place][1]))
    ranks = [_rank(cells, score) for _, cells in top]
    best = max(ranks)
    return best[0], ranks.index(best)


def take_header(top: Sequence[NumberedRow], place: int, score: HeaderScore) -> Header:
    """The header at `place`, with its other tiers."""
    if len(top[place][1]) > MOST_COLUMNS:
        raise InputError(TOO_WIDE)
    rows = [as_headings(cells) for _, cells in top]
    header, first = rows[place], place
    while place + 1 < len(rows) and is_tier(rows[place + 1], score) and not states_a_value(rows[place + 1]):
        place += 1
        header = with_tier_below(header, rows[place], score)
    if first:
        alone, header = header, with_tier_above(rows[first - 1], header, score)
        # A row with a digit stays among those above, where a value in it is looked for.
        if header[: len(alone)] != alone and not re.search(r"\d", "".join(rows[first - 1])):
            first -= 1
    return Header(header[:MOST_COLUMNS], top[place][0], top[:first])
