"""The inputs that a sheet states outside its columns, gathered with the place of each."""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from flangedb.base.errors import InputError, quoted
from flangedb.rules.core.fields import InputField
from flangedb.spreadsheets.tables.body import row_kinds
from flangedb.spreadsheets.tables.body.blocks import Block
from flangedb.spreadsheets.tables.body.row_kinds import cell_at
from flangedb.spreadsheets.tables.body.statements import Statement, StatementReader
from flangedb.spreadsheets.tables.quantities import is_numeric, is_unit
from flangedb.spreadsheets.tables.source import NumberedRow, SourceTable, is_blank, is_number

_FOR_TORQUE = ("power_kw", "power_hp", "speed_rpm")


class Found(NamedTuple):
    """A statement, and where it stands."""

    row: NumberedRow
    statement: Statement
    cases_above: int
    beside: bool


class Findings:
    """Filled as the rows go by."""

    def __init__(
        self, source: SourceTable, reader: StatementReader, fields: Mapping[str, InputField], supplied: Collection[str]
    ) -> None:
        self._source, self._reader, self._fields = source, reader, fields
        self.given = set(supplied)
        """The inputs that have a column, or come from elsewhere."""
        self.found: list[Found] = []
        self.noted: list[Found] = []
        """Those in a column of the user's own, which can only be about their row."""
        self.case_count = 0
        self.has_side_values = False

    def add(self, row: NumberedRow, statements: Sequence[Statement], *, beside: bool = False) -> None:
        """They stand under the cases counted so far."""
        self.found += [Found(row, statement, self.case_count, beside) for statement in statements]

    def take_from_header(self, header: list[str]) -> list[str]:
        """The header, less a statement that its row has beside the table, where no case has a value."""
        header, first = list(header), next(self._source.rows(), (0, []))[1]
        row = self._source.header_row, list(header)
        for place, heading in enumerate(header):
            end = place + (2 if is_number(cell_at(header, place + 1)) else 1)
            if (end > place + 1 or re.search(r"[=: ] ?\d", heading)) and not any(map(is_number, first[place:end])):
                end += is_unit(cell_at(header, end))
                if found := [s for s in self._reader.read(header[place:end]) if s.match]:
                    self.add(row, found, beside=True)
                    header[place:end] = [""] * (end - place)
        return header

    def look_beside(self, row: NumberedRow, block: Block) -> None:
        """Takes what a case's row states outside the inputs' columns. Raises InputError for what has no place."""
        cells = row[1]
        width = len(block.header)
        for place in block.own:
            if isinstance(cell := cell_at(cells, place), str) and row_kinds.states_values(cell):
                said = self._reader.read([cell])
                named = (s for s in said if s.match or s.name == "bolt_count" or self._reader.ends_in_name(s.label))
                self.noted += [Found(row, statement, 0, True) for statement in named]
            elif (
                isinstance(cell, str)
                and place + 1 in block.own
                and is_number(cell_at(cells, place + 1))
                and self._reader.is_label(cell)
            ):
                # A list beside the table under headings of its own, such as `Parameter | Value`.
                self.add(row, [s for s in self._reader.read(cells[place : place + 2]) if s.match], beside=True)
        loose = [p for p in chain(block.unheaded, range(width, len(cells))) if not is_blank(cell_at(cells, p))]
        if not loose:
            return
        beside = [cells[place] for place in loose]
        statements = self._reader.read([cell for cell in beside if not isinstance(cell, InputError)])
        if len(self._reader.inputs_named(beside)) > len(statements):
            raise InputError(row_kinds.SIDE_BY_SIDE)
        self.add(row, statements, beside=True)
        if any(statement.match for statement in statements) and not is_number(beside[0]):
            self.has_side_values = True
        elif loose[-1] >= width and self._source.encoding:
            raise InputError(row_kinds.TOO_MANY_CELLS)
        elif any(is_numeric(field) and name not in self.given for name, field in self._fields.items()):
            for place in loose:
                is_value = is_number(cells[place]) or isinstance(cells[place], InputError)
                if place > min(block.matches, default=0) and is_value:
                    raise InputError(row_kinds.NO_HEADING.format(cell=quoted(cells[place]), column=f"#{place + 1}"))

    def is_rating(self, name: str) -> bool:
        """An engine's power or speed is no second load where the torque is given: it would only have given that."""
        return name in _FOR_TORQUE and "torque_knm" in self.given and "power_kw" in self._fields

    def drop_ratings(self) -> None:
        """Once all is found."""
        self.found = [found for found in self.found if not self.is_rating(found.statement.name)]
        self.noted = [found for found in self.noted if not self.is_rating(found.statement.name)]
