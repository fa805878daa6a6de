"""The whole standard at a glance: every cell by its status, and what verification finds."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from flangedb.base.text import Text, join
from flangedb.catalog.columns import COLUMNS, SERIES, Column
from flangedb.catalog.sizes import Cell, bolt_cells, series_indexes
from flangedb.catalog.tables import Catalog
from flangedb.verify import Finding
from flangedb.verify.database import verify_catalog
from flangedb.web.pages.frame import page
from flangedb.web.visit import Visit

_SIZE = re.compile(rf"(?P<series>{'|'.join(SERIES)})-(?P<diameter>\d+)(?:-(?P<column>\w+))?")
_SERIES_TITLES = {
    "shaft": Text("Shafts: Table 1 and Appendix 1", "Валы: таблица 1 и приложение 1"),
    "half-coupling": Text("Half-couplings: Table 2 and Appendix 1", "Полумуфты: таблица 2 и приложение 1"),
}
_BOLT_TITLES = {
    "bolts": Text("Bolts: Table 3", "Болты: таблица 3"),
    "bolt_sets": Text("Bolt lengths and tapers: Tables 1 and 2", "Длины и конусы болтов: таблицы 1 и 2"),
    "nuts": Text("Nuts: Table 4", "Гайки: таблица 4"),
}


class _Line(NamedTuple):
    key: str
    """The row's key in the database."""
    heading: str
    path: str | None
    cells: Mapping[str, Cell]


class _Grid(NamedTuple):
    name: str
    title: Text
    columns: Sequence[Column]
    lines: Sequence[_Line]


def _columns(*tables: str) -> list[Column]:
    return [column for table in tables for column in COLUMNS.values() if column.table == table]


def _grids(catalog: Catalog) -> list[_Grid]:
    grids = []
    for series, title in _SERIES_TITLES.items():
        lines = [
            _Line(size.size_id, str(size.shaft_diameter_mm), f"size/{series}/{size.shaft_diameter_mm}", size.cells)
            for size in catalog.derived(series_indexes)[series].sizes
        ]
        grids.append(_Grid(series, title, _columns("joint_sizes", "joint_coefficients"), lines))
    for table, title in _BOLT_TITLES.items():
        threads = sorted(catalog.indexed(table, "thread_diameter_mm"))
        lines = [_Line(str(thread), f"M{thread}", None, bolt_cells(catalog, thread)) for thread in threads]
        grids.append(_Grid(table, title, _columns(table), lines))
    return grids


def _place_of(finding: Finding) -> Text:
    """`shaft 180, A_m` or `M12, d7`; in the database's own words for any other table."""
    size = _SIZE.fullmatch(finding.row)
    column = COLUMNS.get((size and size["column"]) or finding.field)
    if size:
        row: object = join(" ", [SERIES[size["series"]], size["diameter"]])
    else:
        row = f"M{finding.row}" if finding.table in _BOLT_TITLES else f"{finding.table} {finding.row}"
    return join(", ", [row, (column.symbol or column.label) if column else finding.field])


def show(visit: Visit) -> Any:
    """Recomputed from the database that is served, once for each state of its file."""
    report = visit.catalog.derived(verify_catalog)
    numbered = list(enumerate(report.findings, 1))
    flagged = {(finding.table, finding.row, finding.field): (number, finding) for number, finding in reversed(numbered)}
    return page(
        visit,
        "verify.html",
        report=report,
        flagged=flagged,
        place_of=_place_of,
        grids=visit.catalog.derived(_grids),
        counts=visit.catalog.rows("status_counts"),
    )
