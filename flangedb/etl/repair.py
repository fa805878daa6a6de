"""Repair: the readings, the user's corrections, the rules that solve cells, and estimates for the rest."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from functools import lru_cache
from typing import Protocol

from flangedb.base.text import Text, join
from flangedb.etl.cells import SIZES, Cell, Tables, cell_words, split_size
from flangedb.etl.coefficients import solve_coefficients
from flangedb.etl.corrections import Correction
from flangedb.etl.estimates import add_estimates
from flangedb.etl.solve import solve
from flangedb.verify.outcome import CellKey

_CORRECTED = Text("Entered from a printed copy: {source}.", "Внесено по печатному изданию: {source}.")
_NO_SOURCE = Text("no edition named", "издание не указано")
_WAS = Text("The scan gave {value}.", "По скану было {value}.")
_WITHDRAWN = Text(
    "Withdrawn: its reading rested on {cell}, which a correction has changed. Enter it from the printed copy.",
    "Отозвано: чтение опиралось на {cell}, а это значение изменено исправлением. Внесите его по печатному изданию.",
)
NO_CIRCLE = Text(
    "moment-factor: A_m = {value} gives no one bolt circle between those of the neighbouring sizes; "
    "check it, or enter bolt_circle_mm and bolt_count too",
    "A_m = {value} не даёт определённой окружности болтов между соседними типоразмерами; "
    "проверьте значение или внесите также D2 и z",
)


class Entering(Protocol):
    """A value for a cell, and the copy that has it."""

    @property
    def key(self) -> CellKey: ...
    @property
    def value(self) -> float: ...
    @property
    def source(self) -> str: ...


@lru_cache(maxsize=16)
def _entered_from(source: str) -> Text:
    return _CORRECTED.format(source=source or _NO_SOURCE)


def _corrected(correction: Entering, before: Cell | None) -> Cell:
    evidence = _entered_from(correction.source)
    if before and before.value not in (None, correction.value):
        evidence = join(" ", [evidence, _WAS.format(value=before.value)])
    origin = before.origin if before and before.value == correction.value else None
    return Cell(correction.value, "corrected", evidence, origin=origin, open=False)


def _assemble(
    read: Tables, corrected: dict[CellKey, Cell], withdrawn: dict[CellKey, CellKey], printed_circles: set[float]
) -> Tables:
    tables = replace(read, cells={key: cell if key in corrected else copy(cell) for key, cell in read.cells.items()})
    for key, cause in withdrawn.items():
        was = read.cells[key]
        tables.cells[key] = Cell(evidence=_WITHDRAWN.format(cell=cell_words(cause)) if was.value else was.evidence)
    for key, cell in corrected.items():
        if key not in tables.cells:
            tables.add_row(key.table, key.row)
        tables.cells[key] = copy(cell)
    for size in tables.rows(SIZES):
        diameter = tables.of_size(size, "shaft_diameter_mm")
        if diameter.value is None:  # a size that the corrections add
            entered = next(cell for key, cell in corrected.items() if key.row == size)
            diameter.value, diameter.status, diameter.evidence = split_size(size)[1], "corrected", entered.evidence
    solve(tables, printed_circles)
    return tables


def _stale(read: Tables, changed: list[CellKey]) -> dict[CellKey, CellKey]:
    """The inferred readings that rest on a changed cell or share its scanned number, each with that cell."""
    origins = {read.cells[key].origin: key for key in changed if key in read.cells and read.cells[key].origin}
    stale, is_changed = {}, set(changed)
    for key, cell in read.cells.items():
        causes = [other for other in cell.rests_on if other in is_changed]
        causes += [origins[cell.origin]] if cell.origin in origins else []
        if causes and cell.status != "read":
            stale[key] = causes[0]
    return stale


def settle(
    read: Tables, corrections: Sequence[Entering], printed_circles: set[float], plain: Tables | None = None
) -> Tables:
    """The tables with the corrections in and the rest solved. `plain` is the same with none, if it is at hand."""
    tables = plain = plain or _assemble(read, {}, {}, printed_circles)
    corrected = {item.key: _corrected(item, plain.cells.get(item.key)) for item in corrections}
    withdrawn: dict[CellKey, CellKey] = {}
    while corrected:
        tables = _assemble(read, corrected, withdrawn, printed_circles)
        # A withdrawn number still stands for the other sizes that share it: only another value refutes it.
        changed = [key for key, cell in plain.cells.items() if tables.cells[key].value not in (None, cell.value)]
        lost = [key for key, cell in plain.cells.items() if cell.value and tables.cells[key].value is None]
        stale = _stale(read, changed) | {
            key: cause for key, cell in read.cells.items() for cause in cell.rests_on if cause in lost
        }
        fresh = {key: cause for key, cause in stale.items() if key not in withdrawn and key not in corrected}
        if not fresh:
            break
        withdrawn |= fresh
    return tables


def gives_no_circle(tables: Tables, key: CellKey) -> bool:
    """Whether this is an A_m from which no bolt circle follows, so that no relation can test it."""
    return key.column == "moment_factor_per_m" and tables.of_size(key.row, "bolt_circle_mm").open


def repair(read: Tables, corrections: list[Correction], printed_circles: set[float]) -> Tables:
    """The finished tables, with estimates. `read`, the outcome of the readings, is left as it is."""
    tables = settle(read, corrections, printed_circles)
    for item in corrections:
        if gives_no_circle(tables, item.key):
            raise item.error(NO_CIRCLE.format(value=item.value))
    if corrections:
        solve_coefficients(tables)
    add_estimates(tables)
    return tables
