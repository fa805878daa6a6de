"""What each row of a sheet is: a case, a header, a title or a note, an input for other rows, or a fault."""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain, islice, zip_longest
from typing import Any

from flangedb.base.errors import InputError, quoted
from flangedb.present.words import IN_ROW
from flangedb.spreadsheets.tables.account import MOST_ROWS_KEPT, SkippedKind, SkippedRow
from flangedb.spreadsheets.tables.body import row_kinds
from flangedb.spreadsheets.tables.body.blocks import Block, Blocks
from flangedb.spreadsheets.tables.body.findings import Findings
from flangedb.spreadsheets.tables.body.row_kinds import cell_at
from flangedb.spreadsheets.tables.body.statements import Statement, StatementReader
from flangedb.spreadsheets.tables.header.columns import ColumnMatcher, DoubtfulColumnsError
from flangedb.spreadsheets.tables.quantities import is_unit
from flangedb.spreadsheets.tables.source import NumberedRow, SourceTable, as_headings, is_blank, is_number
from flangedb.spreadsheets.tables.tiers import is_tier, with_tier_above, with_tier_below

_CHUNK_ROWS = 500
_MOST_TITLES = 10


class Layout:
    """Goes through the sheet once, and remembers only the rows that are not plain cases."""

    def __init__(
        self, source: SourceTable, matcher: ColumnMatcher, ignored: Collection[int], supplied: Collection[str]
    ) -> None:
        self.source, self._matcher, self._score = source, matcher, matcher.headings.score
        self.reader = StatementReader(matcher)
        self.findings = Findings(source, self.reader, matcher.fields, supplied)
        self.errors: dict[int, InputError] = {}
        self.no_cases: set[int] = set()
        self.skipped: list[SkippedRow] = []
        self.outside_places: dict[str, int] = {}
        """The common column that shows each input stated outside the table."""
        self._starts: dict[int, Block] = {}
        self._held: list[NumberedRow] = []
        self._block: Block | None = None
        self._last_kind: SkippedKind | None = None
        self._column_numbers: list[str] = []
        self._values_of: Sequence[str] = ()
        self._has_values = False
        header = self.findings.take_from_header(source.header) if source.header_row else source.header
        self.blocks = Blocks(header, matcher, ignored, supplied, keyed_rows=source.keyed_rows)
        self._names = {match.name for match in self.blocks.main.matches.values()}
        self.findings.given |= self._names

    def scan(self) -> Iterator[list[tuple[Any, ...]]]:
        """Sorts every row, and yields the columns of each chunk, so that a plain table needs no further pass."""
        source = self.source
        sorting = bool(self._names and source.header_row)
        if sorting:
            # A header's row with numbers in it may also be a row of a table beside it.
            shared = [(source.header_row, list[Any](source.header))] * any(map(is_number, source.header))
            for row, following in zip(source.above, [*source.above[1:], *shared, None], strict=False):
                self._sort(row, following)
            if self._block:
                self._check_overlap((source.header_row, source.header), self._block)
            self._begin(source.header_row, self.blocks.main)
        rows = source.rows()
        chunk = list(islice(rows, _CHUNK_ROWS))
        while chunk:
            ahead = list(islice(rows, 1))
            columns = list(zip_longest(*[cells for _, cells in chunk]))
            if not sorting or self._is_plain(chunk, columns):
                self.findings.case_count += len(chunk)
            else:
                for row, following in zip_longest(chunk, chunk[1:] + ahead):
                    self._sort(row, following)
            yield columns[: len(source.header)] + [(None,) * len(chunk)] * (len(source.header) - len(columns))
            chunk = [*ahead, *islice(rows, _CHUNK_ROWS - 1)]
        self._release()
        self._settle_statements()

    def _is_plain(self, chunk: Sequence[NumberedRow], columns: Sequence[Sequence[Any]]) -> bool:
        if self._held or self._last_kind or self._values_of or not self._block:
            return False
        if self._column_numbers and any(row_kinds.are_column_numbers(cells) for _, cells in chunk):
            return False
        return row_kinds.are_plain_cases(columns, self._block, self.reader.is_label)

    def _settle_statements(self) -> None:
        before = {
            found.row[0]: found.row
            for found in self.findings.found
            if not found.beside and found.row[0] in self.no_cases
        }
        self.findings.drop_ratings()
        listed = {found.row[0] for found in self.findings.found if found.statement.match} | {
            row.row for row in self.skipped
        }
        for number in before.keys() - listed:
            self._skip(before[number], "title")
        stated = (found.statement.name for found in self.findings.found if found.statement.match)
        self.outside_places = {name: self.blocks.column_for(name) for name in stated}
        self.skipped.sort()

    @property
    def is_regular(self) -> bool:
        """True if the cases are just the rows under the header, as they stand."""
        source = self.source
        one_header = len(self._starts) <= 1 and len(self.blocks.header) == len(source.header)
        return (
            one_header
            and not (self.errors or self.findings.has_side_values)
            and max(self.no_cases, default=0) <= source.header_row
        )

    def _skip(self, row: NumberedRow, kind: SkippedKind) -> None:
        self.no_cases.add(row[0])
        self._last_kind = kind
        if kind in ("title", "note") and (problem := row_kinds.other_unit(row[1], self.blocks.main)):
            self.errors[row[0]] = problem
        elif len(self.skipped) < MOST_ROWS_KEPT:
            self.skipped.append(SkippedRow(row[0], kind, row_kinds.text_of_row(row[1])))

    def _release(self) -> None:
        """Rows of text that no header followed are cases left unfilled."""
        self.findings.case_count += len(self._held)
        self._held.clear()

    def _begin(self, number: int, block: Block) -> None:
        for row in self._held:
            self._skip(row, "title")
        self._held.clear()
        self._block = self._starts[number] = block
        self._last_kind, self._values_of = "header", ()

    def _check_overlap(self, row: NumberedRow, block: Block) -> None:
        if any(is_number(cell_at(row[1], place)) for place in block.numeric):
            raise InputError(IN_ROW.format(row=row[0], message=row_kinds.SIDE_BY_SIDE))

    def _completes(self, header: Sequence[str], below: Sequence[Any]) -> bool:
        """True for units, or for headings under a group; not for a header of its own."""
        named = self.reader.inputs_named([None if is_unit(cell) else cell for cell in below])
        return not named or not (named.keys() & self.reader.inputs_named(header).keys() or min(named) == 0)

    def _take_header(self, row: NumberedRow, following: NumberedRow | None, named: dict[int, str]) -> bool:
        """True if the row is a header, or a tier of one."""
        (number, cells), block = row, self._block
        if any(map(is_number, cells)) or any(isinstance(cell, InputError) for cell in cells):
            return False
        header, below = as_headings(cells), following[1] if following else []
        is_units = block and row_kinds.is_row_of_units(cells, block)
        if block and is_units:
            header = with_tier_below(row_kinds.without_units(block.header, header), header, self._score)
        elif not named or not is_tier(header, lambda _: 1):
            return False
        elif following and is_tier(as_headings(below), self._score) and self._completes(header, below):
            header = with_tier_below(header, as_headings(below), self._score)
            self._skip(following, "header")
        elif not any(is_number(cell_at(below, place)) for place in named) and not (block and header == block.header):
            return False
        if self._held:
            header = with_tier_above(as_headings(self._held[-1][1]), header, self._score)
        if named and not is_units and not self._names & set(named.values()):
            self._has_values = False
            self._values_of = header  # no table of cases: headings over the values common to all
        else:
            try:
                self._begin(number, self.blocks.under(header))
            except DoubtfulColumnsError as error:
                message = IN_ROW.format(row=number, message=error.text)
                raise DoubtfulColumnsError(message, error.field, error.columns) from None
        self._skip(row, "header")
        return True

    def _are_column_numbers(self, cells: Sequence[Any], following: NumberedRow | None) -> bool:
        if not row_kinds.are_column_numbers(cells):
            return False
        if not self._block or as_headings(cells) == self._column_numbers:
            return True
        # `1 | 2` over `2 | 5` is the first of numbered cases.
        return self._last_kind == "header" and following is not None and str(following[1][0]).strip() != "2"

    def _sort(self, row: NumberedRow, following: NumberedRow | None) -> None:
        number, cells = row
        if number in self.no_cases:
            return
        if self._are_column_numbers(cells, following):
            self._column_numbers = as_headings(cells)
            self._skip(row, "column_numbers")
            return
        block = self._block
        filled = [place for place in block.numeric if is_number(cell_at(cells, place))] if block else []
        if filled and all(row_kinds.is_date(cells[p]) for p in filled) and row_kinds.is_note(cells, after_note=False):
            filled = []
        # A name makes a statement only of the number after it.
        named = {} if len(filled) > 1 else self.reader.inputs_named(cells[: filled[0]] if filled else cells)
        if not filled and self._take_header(row, following, named):
            return
        try:
            if self._values_of and (not self._has_values or any(map(is_number, cells))):
                self._sort_values(row)
            elif block and filled and not named:
                self._sort_case(row, block)
            else:
                self._sort_other(row, following, is_whole=bool(block and filled and filled == block.numeric))
        except InputError as error:
            self.errors[number] = error.with_traceback(None)

    def _sort_values(self, row: NumberedRow) -> None:
        """The one row under headings that share no input with the table's."""
        if self._has_values:
            raise InputError(row_kinds.OTHER_TABLE)
        self._has_values = True
        self.findings.add(
            row, [s for pair in zip(self._values_of, row[1], strict=False) for s in self.reader.read(pair)]
        )
        self.no_cases.add(row[0])

    def _sort_other(self, row: NumberedRow, following: NumberedRow | None, *, is_whole: bool) -> None:
        """A row that is no obvious case. `is_whole`: it fills the table's only column of numbers."""
        (number, cells), block = row, self._block
        in_table = cells[: max(block.matches, default=0) + 2] if block else []
        statements = self.reader.read(cells)
        has_values = block and any(not is_blank(cell_at(cells, place)) for place in block.matches)
        is_text = not any(isinstance(c, InputError) or (is_number(c) and not row_kinds.is_date(c)) for c in cells)
        is_read = any(statement.match for statement in statements)
        if block and has_values and (is_read or not block.numeric) and not self.reader.read(in_table):
            self._sort_case(row, block)
        elif not block and self._lacks_header(cells, statements):
            self.findings.add(row, statements)
            label = next(str(cell) for cell in cells if not is_blank(cell))
            raise InputError(row_kinds.NO_HEADER_ABOVE.format(label=quoted(label, 130)))
        elif is_read:
            self.findings.add(row, statements)
            self.no_cases.add(number)
        elif not block:
            self.findings.add(row, statements)
            self._skip(row, "title")
        elif is_text and self._is_note(cells, following, block):
            self.findings.add(row, statements)
            self._skip(row, "note")
        elif is_text and not statements and row_kinds.may_be_title(cells, block) and len(self._held) < _MOST_TITLES:
            self._held.append(row)
        else:
            self.findings.add(row, [] if is_whole else statements)
            self._sort_case(row, block)

    def _lacks_header(self, cells: Sequence[Any], statements: Sequence[Statement]) -> bool:
        filled = [cell for cell in cells if not is_blank(cell)]
        if not filled or self._matcher.is_kept(str(filled[0])):
            return False
        explained = statements and sum(map(is_number, filled)) <= len(statements) + any(not s.match for s in statements)
        return not explained and row_kinds.looks_like_case(cells, self.blocks.main)

    def _is_note(self, cells: Sequence[Any], following: NumberedRow | None, block: Block) -> bool:
        """Several words over numbers may be a header in words that are not known."""
        over_numbers = following and any(is_number(cell_at(following[1], place)) for place in block.numeric)
        if over_numbers and sum(not is_blank(cell) for cell in cells) > 1:
            return False
        return row_kinds.is_note(cells, after_note=self._last_kind == "note")

    def _sort_case(self, row: NumberedRow, block: Block) -> None:
        """A case, with whatever stands beside it."""
        self._release()
        self._last_kind = None
        self.findings.case_count += 1
        self.findings.look_beside(row, block)

    def rows(self) -> Iterator[NumberedRow]:
        """The cases and the bad rows, under the common columns."""
        return self.source.rows() if self.is_regular else self._placed_rows()

    def _placed_rows(self) -> Iterator[NumberedRow]:
        source, blocks = self.source, self.blocks
        block = blocks.main
        for number, cells in chain(source.above, [(source.header_row, [])], source.rows()):
            block = self._starts.get(number, block)
            if number in self.errors or (number not in self.no_cases and number != source.header_row):
                yield number, blocks.placed(block, cells)
