"""A copy in any format: paragraphs and grids of cells, in their order."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.spreadsheets.tables.cells.cell_names import cell_name

PICTURE = "\ufffc"
"""Stands in a cell's text for a picture. A superscript follows `^`, and a subscript `_`."""
MOST_PLACES = 500_000
TOO_LARGE = Text(
    "it is far larger than the standard; keep only the standard's tables in it",
    "он намного больше стандарта; оставьте в нём только таблицы стандарта",
)
_MOST_LINES = 200
_INVISIBLE = dict.fromkeys((0xAD, 0x200B, 0x200C, 0x200D, 0x200E, 0x200F, 0x2060, 0xFEFF, 0x1A))
_PLACES = {
    "document": Text(
        "grid {name} of the file, row {row}, column {column}", "сетка {name} в файле, строка {row}, столбец {column}"
    ),
    "text": Text("line {row}, column {column}", "строка {row}, столбец {column}"),
    "sheet": Text("sheet “{name}”, cell {cell}", "лист «{name}», ячейка {cell}"),
}


@dataclass(eq=False, slots=True)
class Cell:
    """Rows count from 1 and columns from 0. A merged cell is the same object in each of its places."""

    text: str
    row: int
    column: int
    fault: Text | None = None
    """Why a workbook's cell holds no number, where its text does not show it."""
    lines: Sequence[str] = ()
    """With the empty ones, where there are several: they may stand for several rows."""


Row = list[Cell]


@dataclass
class Grid:
    """One table of a document, one sheet, or a run of lines."""

    origin: Literal["document", "text", "sheet"]
    name: str = ""
    rows: list[Row] = field(default_factory=list)

    def place(self, cell: Cell) -> Text:
        """Where the owner finds a cell."""
        name = cell_name(cell.row, cell.column)
        return _PLACES[self.origin].format(name=self.name, row=cell.row, column=cell.column + 1, cell=name)


Block = str | Grid


class Budget:
    """A few bytes of markup can stand for any number of cells, so the limit is on what they stand for."""

    def __init__(self) -> None:
        self._left = MOST_PLACES

    def spend(self, places: int) -> None:
        """Count places before they are made."""
        self._left -= places
        if self._left < 0:
            raise InputError(TOO_LARGE)


def filled(cells: Iterable[Cell]) -> list[Cell]:
    """Those that are not blank, each once."""
    return [cell for cell in dict.fromkeys(cells) if cell.text]


def tidy(text: str) -> str:
    """Plain single spaces, and no invisible characters or empty lines."""
    return "\n".join(filter(None, (" ".join(line.split()) for line in text.translate(_INVISIBLE).splitlines())))


def text_cell(text: str, row: int, column: int) -> Cell:
    """A cell from its text as it was typed."""
    lines = text.splitlines()
    return Cell(tidy(text), row, column, lines=list(map(tidy, lines)) if 1 < len(lines) <= _MOST_LINES else ())
