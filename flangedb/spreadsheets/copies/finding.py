"""Finding the standard's tables among a copy's paragraphs and grids, page by page."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from flangedb.base.text import Text
from flangedb.spreadsheets.copies.captions import Caption, is_caption, is_furniture
from flangedb.spreadsheets.copies.entries import Unread
from flangedb.spreadsheets.copies.grid import Block, Budget, Cell, Grid, Row, filled
from flangedb.spreadsheets.copies.headings import KINDS, ORDER, Heading, Kind, printed_order, read_heading, says_nothing
from flangedb.spreadsheets.copies.values import labels_in, looks_numeric

_TALLEST_HEADING = 8
_WIDEST_HEADING = 200
_COST_OF_ROW, _COST_OF_HEADING = 20, 500  # in places of a grid, which take far less time
_LINES_BETWEEN_PAGES = 8
_NOT_A_ROW = Text("a note or other text, not a row of the table", "примечание или другой текст, а не строка таблицы")
_NOT_RECOGNISED = Text(
    "{count} rows of numbers whose heading is not that of a table of the standard",
    "строки с числами ({count}), шапка которых не совпадает ни с одной таблицей стандарта",
)


@dataclass
class Page:
    """Rows under one heading."""

    grid: Grid
    heading: Heading
    rows: list[Row]

    def labels(self, series: Sequence[int]) -> list[int]:
        """The diameters or threads of its rows."""
        place = self.heading.places[self.heading.names.index(ORDER[self.heading.kind][0])].start
        cells = filled(row[place] for row in self.rows if place < len(row))
        return [label for cell in cells for label in labels_in(cell.text, series) or ()]


@dataclass
class Found:
    """One table, over all its pages. It has no name if nothing tells which it is."""

    name: str | None
    pages: list[Page] = field(default_factory=list)
    last_label: int = 0
    notes: list[Unread] = field(default_factory=list)


def row_text(cells: Iterable[Cell]) -> str:
    """Enough of a row to know it by."""
    return " | ".join(cell.text[:200].replace("\n", " ") for cell in filled(cells))[:200]


def _is_body(row: Row) -> bool:
    numeric = [looks_numeric(cell.text) or cell.fault is not None for cell in filled(row)]
    return numeric[0] or 2 * sum(numeric) >= len(numeric)


def _rows(grid: Grid) -> Iterator[Row]:
    """Those that say something. A caption that spaces or cells have cut up is made whole."""
    for row in grid.rows:
        cells = filled(row)
        line = " ".join(cell.text[:200] for cell in cells)
        if len(cells) > 1 and is_caption(line):
            yield [Cell(line, cells[0].row, cells[0].column)]
        elif cells and not is_furniture(line):
            yield row


def _numbers_columns(row: Row) -> bool:
    texts = [cell.text for cell in filled(row)]
    return len(texts) > 2 and texts == [str(number) for number in range(1, len(texts) + 1)]


class Finder:
    """`table` is the one that the user named, and `series` the diameters for which a range stands."""

    def __init__(self, table: str | None, series: Sequence[int]) -> None:
        self._series = series
        self.found: list[Found] = []
        self.unread: list[Unread] = []
        self._asked = KINDS[table] if table else None
        self._caption, self._title = Caption(), Caption()
        self._open: Found | None = None
        self._lines_since_row = 0
        self._budget = Budget()

    def read(self, block: Block) -> None:
        """Take the next paragraph or grid."""
        if isinstance(block, str):
            self._see(block)
            return
        self._title = Caption()
        if block.origin == "sheet":
            self._caption = Caption()
            self._title.see(block.name)
        above: list[Row] = []
        for is_body, run in groupby(_rows(block), _is_body):
            rows = list(run)
            if is_body:
                self._body(block, self._heading_rows(block, above), rows)
            above = [] if is_body else rows
        if heading := self._heading_rows(block, above):  # a page may keep its heading in a grid of its own
            self._body(block, heading, [])

    def _see(self, line: str) -> None:
        self._budget.spend(1)
        self._caption.see(line)
        self._lines_since_row += 1

    def _page_before(self) -> Page | None:
        """The page that rows with no heading may continue."""
        near = self._lines_since_row <= _LINES_BETWEEN_PAGES or self._caption.kind
        return self._open.pages[-1] if self._open and near else None

    def _heading_rows(self, grid: Grid, rows: list[Row]) -> list[Row]:
        """The last rows, if they look like a heading. What comes before them is a caption or a note."""
        start = len(rows)
        while start and len(rows) - start < _TALLEST_HEADING and len(row := rows[start - 1]) <= _WIDEST_HEADING:
            cells = filled(row)
            # A lone word such as "не менее" may be a tier, but not the first one.
            lone_tier = len(cells) == 1 and len(cells[0].text) < 30 and start > 1 and len(filled(rows[start - 2])) > 1
            if any(is_caption(cell.text) for cell in cells) or not (len(cells) > 1 or lone_tier):
                break
            start -= 1
        self._note(grid, [row for row in rows[:start] if grid.origin != "text" or len(row) > 1])
        for cell in filled(cell for row in rows[:start] for cell in row):
            for line in cell.text.splitlines():
                self._see(line)
        return rows[start:]

    def _note(self, grid: Grid, rows: list[Row]) -> None:
        """Name what stands in the open table's grid, and is none of its rows."""
        if self._open and self._open.pages[-1].grid is grid and self._lines_since_row <= _LINES_BETWEEN_PAGES:
            texts = [cell for cell in filled(cell for row in rows for cell in row) if not is_caption(cell.text)]
            self._open.notes += [Unread(grid.place(cell), _NOT_A_ROW, row_text([cell])) for cell in texts]

    def _without_strays(self, grid: Grid, rows: list[Row], last: int) -> list[Row]:
        """In text, a number alone on its line is a diameter only where it follows the last one. Else it is a page's."""
        kept = []
        for row in rows:
            labels = labels_in(row[0].text, self._series)
            if len(row) > 1 or (labels and last and labels[0] > last):
                kept.append(row)
                last = labels[-1] if labels else last
            elif last:
                self._note(grid, [row])
        return kept

    def _body(self, grid: Grid, above: list[Row], rows: list[Row]) -> None:
        self._budget.spend(_COST_OF_ROW * len(rows))
        numbering = rows[0] if rows and _numbers_columns(rows[0]) else None
        rows = [row for row in rows if not _numbers_columns(row)]
        if grid.origin == "text":
            rows = self._without_strays(grid, rows, self._open.last_label if self._open and self._page_before() else 0)
        if not (above or rows or numbering):
            return
        heading, before = self._heading(grid, above, numbering or (rows[0] if rows else [])), self._open
        if heading is None:
            self._note(grid, above)
            self._open = None if rows else self._open
            if wide := [row for row in rows if sum(looks_numeric(cell.text) for cell in filled(row)) > 2]:
                reason = _NOT_RECOGNISED.format(count=len(wide))
                self.unread.append(Unread(grid.place(filled(wide[0])[0]), reason, row_text(wide[0])))
            if wide or (rows and above):
                self._caption = Caption()
            return
        page = Page(grid, heading, rows)
        labels, name = page.labels(self._series), self._caption.table(heading.kind)
        same_kind = before is not None and before.pages[-1].heading.kind == heading.kind
        goes_on = before and same_kind and (labels[0] > before.last_label if labels else not above)
        if not (before and goes_on and name in (None, before.name)):
            # Converters number their sheets "Table 1", "Table 2", so a sheet's title is asked last.
            name = name or self._title.table(heading.kind)
            self.found.append(before := Found(None if name == "?" else name))
        before.pages.append(page)
        before.last_label = labels[-1] if labels else before.last_label
        self._open, self._caption, self._title, self._lines_since_row = before, Caption(), Caption(), 0

    def _heading(self, grid: Grid, above: list[Row], first: Row) -> Heading | None:
        last = self._page_before()
        self._budget.spend(len(above) * (_COST_OF_HEADING + _COST_OF_ROW * sum(map(len, above)) // 4))
        expected = self._caption.kind or self._title.kind or self._asked
        for start in range(len(above)):  # the first rows may be a title in several cells
            if heading := read_heading(above[start:], is_text=grid.origin == "text", expected=expected):
                return heading
        if not first or not says_nothing(above):
            return None
        if last and self._caption.table(last.heading.kind) != "?":
            fits = [cell.column for cell in dict.fromkeys(first)] == [place.start for place in last.heading.places]
            if (last.grid is grid and not above and not self._caption.kind) or fits:
                return last.heading
            whole = last.heading.names == ORDER[last.heading.kind]
            if (
                last.grid is grid
                and not above
                and self._open
                and self._caption.table(last.heading.kind) == self._open.name
            ):
                return last.heading
            if whole and (heading := printed_order(last.heading.kind, first)):
                return heading
        kinds: list[Kind | None] = [self._asked, expected, "coefficients" if expected == "sizes" and above else None]
        return next(filter(None, (printed_order(kind, first) for kind in kinds if kind)), None)
