"""One table of the standard in its printed layout, and its workbook."""

from itertools import groupby
from typing import Any

from markupsafe import Markup

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Text
from flangedb.catalog.printed import LAYOUTS, PrintedCell, PrintedTable, PrintedValue, printed_table
from flangedb.present.pictures.symbols import CAVEAT, symbol_sketches
from flangedb.present.view import printed as view
from flangedb.web.pages.frame import download, page
from flangedb.web.visit import Visit

NAME = f"(?P<name>{'|'.join(LAYOUTS)})"
# A browser would print a cell that is merged over a page's end on one of the two pages only.
_ROWS_ON_A4 = 36
_NO_SUCH_CELL = Text("this table has no cell {cell}", "в этой таблице нет ячейки {cell}")
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def _chosen(table: PrintedTable, name: str) -> PrintedCell:
    """The cell that covers `340-bolt_circle_mm`."""
    for row in table.rows:
        for cell in row.cells:
            if any(f"{value.row}-{value.column.name}" == name for value in cell.values):
                return cell
    raise InputError(_NO_SUCH_CELL.format(cell=quoted(name)), "cell")


def _accounts(cell: PrintedCell) -> list[list[PrintedValue]]:
    """The rows of a merged cell may each have their own evidence."""
    return [list(run) for _, run in groupby(cell.values, lambda value: (value.evidence, value.scan_place))]


def show(visit: Visit, name: str) -> Any:
    """The table beside its sketches; `?cell=` opens one cell's evidence."""
    table = printed_table(visit.catalog, name, page_rows=_ROWS_ON_A4)
    chosen = _chosen(table, visit.parameters["cell"]) if visit.parameters.get("cell") else None
    return page(
        visit,
        "standard_table.html",
        table=table,
        layouts=LAYOUTS,
        view=view,
        chosen=chosen,
        accounts=_accounts(chosen) if chosen else [],
        sketches=[(sketch.title, Markup(sketch.svg)) for sketch in symbol_sketches(table.layout, visit.lang)],
        sketch_caveat=CAVEAT,
    )


def download_workbook(visit: Visit, name: str) -> Any:
    """What `flangedb table -o` writes."""
    from flangedb.spreadsheets.printed_workbook import printed_workbook

    content = printed_workbook(printed_table(visit.catalog, name), visit.catalog, visit.lang)
    return download(content, f"gost-19354-74-table-{name}.xlsx", _XLSX)
