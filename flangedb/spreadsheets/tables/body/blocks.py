"""Several headers in one sheet, each over its own rows, brought under one set of columns."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from flangedb.base.errors import InputError
from flangedb.spreadsheets.tables.header.columns import ColumnMatcher, Columns, heading_key
from flangedb.spreadsheets.tables.header.headings import Doubt, Match
from flangedb.spreadsheets.tables.quantities import is_numeric
from flangedb.spreadsheets.tables.source import MOST_COLUMNS, TOO_WIDE


def shown_heading(heading: str, place: int) -> str:
    """A column without a heading goes by its number, in messages and for `keep` and `assign`."""
    return heading if heading.strip() else f"#{place + 1}"


class Block(NamedTuple):
    """One header. All but `targets`, where its cells go among the common columns, are places in it."""

    header: Sequence[str]
    matches: dict[int, Match]
    numeric: list[int]
    unheaded: list[int]
    own: list[int]
    targets: list[int]


class Blocks:
    """The main header's columns, then those that only other headers have."""

    def __init__(
        self,
        header: Sequence[str],
        matcher: ColumnMatcher,
        ignored: Collection[int],
        supplied: Collection[str],
        *,
        keyed_rows: bool,
    ) -> None:
        self.header: list[str] = []
        self.matches: dict[int, Match] = {}
        self.doubts: dict[int, Doubt] = {}
        self._matcher, self._supplied, self._keyed_rows = matcher, supplied, keyed_rows
        self._places: dict[object, int] = {}
        self._known: dict[tuple[str, ...], Block] = {}
        self.main = self.under(header, ignored)

    def _place(self, key: object, heading: str) -> int:
        if key not in self._places:
            if len(self.header) >= MOST_COLUMNS:
                raise InputError(TOO_WIDE)
            self._places[key] = len(self.header)
            self.header.append(heading)
        return self._places[key]

    def column_for(self, name: str) -> int:
        """The place of an input in its own unit, so that the output shows a value from outside the table."""
        match = Match(name, self._matcher.fields[name].unit)
        place = self._place((match, 1), name)
        self.matches[place] = match
        return place

    def _targets(self, header: Sequence[str], shown: Sequence[str], columns: Columns) -> list[int]:
        seen: Counter[object] = Counter()
        targets = []
        for place, heading in enumerate(header):
            key = columns.matches.get(place) or heading_key(shown[place])
            seen[key] += 1
            targets.append(self._place((key, seen[key]), heading))
        self.matches |= {targets[place]: match for place, match in columns.matches.items()}
        self.doubts |= {targets[place]: doubt for place, doubt in columns.doubts.items()}
        return targets

    def under(self, header: Sequence[str], ignored: Collection[int] = ()) -> Block:
        """Raises InputError for a header that could mislead."""
        key = tuple(header)
        if key not in self._known:
            matcher = self._matcher
            shown = [shown_heading(heading, place) for place, heading in enumerate(header)]
            read = {place: text for place, text in enumerate(shown) if place not in ignored}
            columns = matcher.match(read, self._supplied, keyed_rows=self._keyed_rows)
            matches = columns.matches
            others = [place for place in read if place not in matches and not matcher.is_kept(shown[place])]
            self._known[key] = Block(
                header,
                matches,
                [p for p, match in matches.items() if is_numeric(matcher.fields[match.name])],
                [place for place in others if not header[place].strip()],
                [place for place in others if header[place].strip()],
                self._targets(header, shown, columns),
            )
        return self._known[key]

    def headers(self) -> Collection[Sequence[str]]:
        """Each distinct header so far."""
        return self._known.keys()

    def placed(self, block: Block, cells: Sequence[Any]) -> list[Any]:
        """A row of `block` under the common columns."""
        row: list[Any] = [None] * len(self.header)
        for target, cell in zip(block.targets, cells, strict=False):
            row[target] = cell
        return row
