"""Gathering paragraphs and tables as a web page or a Word document opens and closes them."""

from dataclasses import dataclass, field

from flangedb.base.errors import InputError
from flangedb.spreadsheets.copies.grid import TOO_LARGE, Block, Budget, Cell, Grid, Row, filled, text_cell, tidy

NEW_BLOCK = "\x1e"
"""Starts a line unless one has just been started, as the edge of a paragraph does on a page."""
_DEEPEST = 40
_LONGEST_INSET = 200


@dataclass
class OpenCell:
    """A cell as the markup states it."""

    across: int = 1
    down: int = 1
    continues: bool = False
    """Word's way to merge: the cell belongs to the one above it."""
    pieces: list[str] = field(default_factory=list)


@dataclass
class _OpenTable:
    rows: list[list[OpenCell]] = field(default_factory=list)
    cell: OpenCell | None = None
    in_row: bool = False


def _with_breaks(text: str) -> str:
    blocks = (block.strip(" ") for block in text.split(NEW_BLOCK))
    return "\n".join(block.removesuffix("\n") or " " for block in blocks if block)


def _laid_out(stated: list[list[OpenCell]], budget: Budget) -> list[Row]:
    rows: list[Row] = []
    hanging: dict[int, tuple[Cell, int]] = {}
    for number, cells in enumerate(stated, 1):
        hanging = {column: held for column, held in hanging.items() if held[1] >= number}
        places = {column: cell for column, (cell, _) in hanging.items()}
        above, column = rows[-1] if rows else [], 0
        for source in cells:
            while column in places:
                column += 1
            budget.spend(source.across)
            cell = text_cell(_with_breaks("".join(source.pieces)), number, column)
            if source.continues and column < len(above) and cell.text in ("", above[column].text):
                cell = above[column]
            for place in range(column, column + source.across):
                if places.setdefault(place, cell) is cell and source.down > 1:
                    hanging[place] = cell, number + source.down - 1
        width = max(places, default=-1) + 1
        budget.spend(width)
        rows.append([places.get(place) or Cell("", number, place) for place in range(width)])
    return rows


class Document:
    """Anything left open is closed by what follows it."""

    def __init__(self) -> None:
        self._blocks: list[Block] = []
        self._prose: list[str] = []
        self._open: list[_OpenTable] = []
        self._budget = Budget()
        self._grids = 0

    @property
    def cell(self) -> OpenCell | None:
        """The cell being written."""
        return self._open[-1].cell if self._open else None

    def write(self, text: str) -> None:
        """Text between a table's cells, such as its caption, comes before the table."""
        (self.cell.pieces if self.cell else self._prose).append(text)

    def start_table(self) -> None:
        """Inside the open cell, or after the open table."""
        if self._open and not self.cell:
            self.end_table()
        if len(self._open) >= _DEEPEST:
            raise InputError(TOO_LARGE)
        self._budget.spend(1)
        self._open.append(_OpenTable())

    def end_row(self) -> None:
        """The next cell starts a row."""
        if self._open:
            self._open[-1].cell, self._open[-1].in_row = None, False

    def start_row(self) -> None:
        """A row may have no cell of its own."""
        if not self._open:  # a fragment from the clipboard
            self.start_table()
        self._budget.spend(1)
        self._open[-1].rows.append([])
        self._open[-1].cell, self._open[-1].in_row = None, True

    def start_cell(self, across: int = 1, down: int = 1) -> None:
        """The next cell of the row."""
        if not (self._open and self._open[-1].in_row):
            self.start_row()
        self._budget.spend(1)
        self._open[-1].cell = cell = OpenCell(across, down)
        self._open[-1].rows[-1].append(cell)

    def end_cell(self) -> None:
        """Text that follows is outside the cell."""
        if self._open:
            self._open[-1].cell = None

    def end_table(self) -> None:
        """A small inset, such as a fraction, is its cell's text. Around a real table, the outer ones are layout."""
        if not self._open:
            return
        rows = _laid_out(self._open.pop().rows, self._budget)
        cells = filled(cell for row in rows for cell in row)
        is_inset = len(cells) <= 2 or all(len(row) <= 1 for row in rows)
        if self.cell and is_inset and sum(len(cell.text) for cell in cells) <= _LONGEST_INSET:
            self.write("".join(NEW_BLOCK + cell.text + NEW_BLOCK for cell in cells))
            return
        for outer in self._open:
            self._add(_laid_out(outer.rows, self._budget))
            outer.cell = OpenCell()
            outer.rows = [[outer.cell]]
        self._add(rows)

    def _add(self, rows: list[Row]) -> None:
        self._blocks += tidy("".join(self._prose)).splitlines()
        self._prose.clear()
        if any(len(row) > 1 for row in rows):
            self._grids += 1
            self._blocks.append(Grid("document", str(self._grids), rows))
        else:
            self._blocks += [line for cell in filled(c for row in rows for c in row) for line in cell.text.splitlines()]

    def add_blocks(self, blocks: list[Block]) -> None:
        """Tables drawn in characters."""
        self._add([])
        self._blocks += blocks

    def finish(self) -> list[Block]:
        """All that was gathered."""
        while self._open:
            self.end_table()
        self._add([])
        return self._blocks
