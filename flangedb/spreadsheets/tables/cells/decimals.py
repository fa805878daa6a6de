"""Settling from the rest of a file whether `1,250` is a thousand and a quarter or one and a quarter."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from types import MappingProxyType
from typing import Any, NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.numbers import DecimalMark, as_number
from flangedb.spreadsheets.tables.source import text_of


def _evidence_for(mark: str, other: str) -> re.Pattern[str]:
    """A mark is decimal beyond doubt unless it has one to three digits before it, not a lone 0, and three after."""
    not_three_after = r"(?:\d{1,2}|\d{4,})"
    telling_before = (
        rf"(?:(?<=(?<![\d.,])0{mark})|(?<=\d{{4}}{mark})|(?<=\d[ \u00a0\u202f'{other}]\d{{3}}{mark}))\d{{3}}"
    )
    other_repeats = rf"{other}\d{{3}}{other}\d{{3}}"
    return re.compile(rf"{mark}(?:{not_three_after}|{telling_before})(?![\d.,])|{other_repeats}")


_SHOWS: dict[DecimalMark, re.Pattern[str]] = {".": _evidence_for(r"\.", ","), ",": _evidence_for(",", r"\.")}
_GROUPS = {".": re.compile(r"\.\d{3}[.,]\d"), ",": re.compile(r",\d{3}[.,]\d")}
_PLAIN_NUMBER = re.compile(r"^-?\d+[.,]\d+$", re.MULTILINE)
_TWO_WAYS = re.compile(r"[^\d.,]*+([1-9]\d{0,2})([.,])(\d{3})(?![\d.,]|[eE][-+]?\d)")
_MAY_BE_TWO_WAYS = re.compile(r"[.,]\d{3}(?!\d)")
_USUAL_WITH = {",": ".", ";": ","}
_SAMPLE = 2000  # cells of a column that show how large its numbers are
_NEAR = 10  # times


class NumberStyle(NamedTuple):
    """How a file writes numbers; from `in_column`, how one column does."""

    decimal: DecimalMark | None = None
    """None where the file does not show it, or shows both."""
    doubtful: str = ""
    """The marks with which `1,250` or `1.250` cannot be trusted to mean either."""
    neighbours: tuple[float, float] | None = None
    """The column's least and greatest number, where only other columns show the decimal mark."""
    columns: Mapping[int, "NumberStyle"] = MappingProxyType({})

    def in_column(self, place: int) -> "NumberStyle":
        """The style for one column's cells."""
        return self.columns.get(place, self)

    def leaves_open(self, cell: str) -> bool:
        """True for a number that may be a thousand times larger or smaller than it would be read."""
        two_ways = _TWO_WAYS.match(cell)
        if not two_ways or two_ways[2] in self.doubtful or (two_ways[2] == "," and self.decimal is None):
            return bool(two_ways)
        if self.neighbours is None:
            return False
        least, greatest = self.neighbours
        large = int(two_ways[1] + two_ways[3])
        read, other = (large / 1000, large) if two_ways[2] == (self.decimal or ".") else (large, large / 1000)
        fits, other_fits = (least / _NEAR < size < greatest * _NEAR for size in (read, other))
        return other_fits and not fits


def _extent(cells: Sequence[Any]) -> tuple[float, float] | None:
    """Of the numbers that read one way only."""
    sizes = []
    for cell in cells:
        if not (isinstance(cell, str) and _TWO_WAYS.match(cell)):
            with suppress(InputError):
                sizes.append(abs(as_number(cell)))
    sizes = list(filter(None, sizes))
    return (min(sizes), max(sizes)) if sizes else None


class DecimalSurvey:
    """Collects the evidence of a file's columns, a chunk of rows at a time."""

    def __init__(self, numeric: Collection[int], others: Collection[int], separator: str | None) -> None:
        self._others, self._separator = others, separator
        self._shown: dict[int, set[DecimalMark]] = {place: set() for place in numeric}
        self._elsewhere: set[DecimalMark] = set()
        self._grouping: set[str] = set()
        self._samples: dict[int, list[Any]] = defaultdict(list)
        self._with_two_ways: set[int] = set()

    def add(self, columns: Sequence[Sequence[Any]]) -> None:
        """Look at one chunk."""
        for place, shown in self._shown.items():
            if len(self._samples[place]) < _SAMPLE:
                self._samples[place] += columns[place]
            text = text_of(columns[place])
            if "." in text or "," in text:
                shown.update(mark for mark in _SHOWS.keys() - shown if _SHOWS[mark].search(text))
                if _MAY_BE_TWO_WAYS.search(text):
                    self._with_two_ways.add(place)
                    self._grouping.update(mark for mark, pattern in _GROUPS.items() if pattern.search(text))
        if not all(self._shown.values()):
            numbers = "\n".join(n for place in self._others for n in _PLAIN_NUMBER.findall(text_of(columns[place])))
            self._elsewhere.update(mark for mark in _SHOWS.keys() - self._elsewhere if _SHOWS[mark].search(numbers))

    def _of_file(self) -> NumberStyle:
        usual = _USUAL_WITH.get(self._separator or "")
        # The user's own columns may hold clause numbers and dates, so they settle only where the separator agrees.
        marks = set().union(*self._shown.values()) or {mark for mark in self._elsewhere if usual in (None, mark)}
        if len(marks) != 1:
            return NumberStyle(None, ",." if marks or usual == "," else ",")
        (mark,) = marks
        other = "," if mark == "." else "."
        # Where decimal commas are the custom, the other mark is more often a slip than a thousands mark.
        return NumberStyle(mark, other if "," in (mark, usual) and other not in self._grouping else "")

    def _of_column(self, place: int, style: NumberStyle) -> NumberStyle:
        """For a column that does not show its own decimal mark, and so may differ from the others."""
        if self._elsewhere - {style.decimal or "."}:
            return style._replace(doubtful=",.")
        neighbours = _extent(self._samples[place])
        # Nothing but a point in another column would make a thousands mark of this comma.
        if style.decimal == "." and not neighbours and self._separator != "," and "," not in self._grouping:
            return style._replace(doubtful=",")
        return style._replace(neighbours=neighbours)

    def style(self) -> NumberStyle:
        """What the evidence settles."""
        style = self._of_file()
        unsettled = (place for place in self._with_two_ways if not self._shown[place])
        return style._replace(columns={place: self._of_column(place, style) for place in unsettled})
