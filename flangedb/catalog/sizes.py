"""A size of the standard with its bolt, nut and coefficients, each value with its status and evidence."""

from collections.abc import Mapping
from functools import cached_property, lru_cache
from types import MappingProxyType
from typing import NamedTuple

from flangedb.base.text import Text
from flangedb.catalog.columns import BOLT_TABLES, COLUMNS, Column
from flangedb.catalog.tables import Catalog

BOLT_UNKNOWN = Text("The bolt of this size is unknown.", "Болт этого размера неизвестен.")
NOT_IN_SCAN = Text("Lost in our copy of the standard.", "Утрачено в нашем экземпляре стандарта.")
THROUGH_BOLT = Text(
    "{evidence} That this size takes M{thread} is recovered.",
    "{evidence} Соответствие болта М{thread} этому размеру восстановлено.",
)


class Estimate(NamedTuple):
    """A stand-in for a value that is lost in our copy of the standard."""

    value: float
    low: float
    high: float
    method: Text


class Cell(NamedTuple):
    """One value, and why it is to be trusted. `cell_id` is its key in the table `cells`."""

    column: Column
    value: float | None
    status: str
    evidence: Text
    cell_id: str | None = None
    estimate: Estimate | None = None


class SecondValue(NamedTuple):
    """A second number that the standard prints in one cell: 'alternative' or 'not-recommended'."""

    name: str
    value: float
    kind: str


def _row_cells(catalog: Catalog, table: str, key_column: str, key: object) -> dict[str, Cell]:
    row = catalog.indexed(table, key_column).get(key, {})
    records = catalog.query(
        "SELECT cell_id, column_name, status, evidence, evidence_ru, e.value, low, high, method, method_ru"
        " FROM cells LEFT JOIN estimates AS e USING (cell_id) WHERE table_name = ? AND row_key = ?",
        table,
        str(key),
    )
    cells = {name: Cell(c, None, "unknown", NOT_IN_SCAN) for name, c in COLUMNS.items() if c.table == table}
    for record in records:
        name = record["column_name"]
        if name not in cells:
            continue
        value, estimate = row.get(name), None
        if value is None and record["value"] is not None:
            method = Text(record["method"], record["method_ru"])
            estimate = Estimate(record["value"], record["low"], record["high"], method)
        status = "unknown" if value is None else record["status"]
        evidence = Text(record["evidence"], record["evidence_ru"])
        cells[name] = Cell(COLUMNS[name], value, status, evidence, record["cell_id"], estimate)
    return cells


@lru_cache(maxsize=256)
def bolt_cells(catalog: Catalog, thread_diameter_mm: float) -> Mapping[str, Cell]:
    """The dimensions of one bolt of Table 3. Nut columns are present only for the nuts of Table 4."""
    thread = int(thread_diameter_mm)
    cells: dict[str, Cell] = {}
    for table in BOLT_TABLES:
        if table != "nuts" or thread in catalog.indexed("nuts", "thread_diameter_mm"):
            cells |= _row_cells(catalog, table, "thread_diameter_mm", thread)
    return MappingProxyType(cells)


class Size:
    """One row of Table 1 or Table 2."""

    def __init__(self, catalog: Catalog, size_id: str, series: str, shaft_diameter_mm: int) -> None:
        self.catalog = catalog
        self.size_id = size_id
        self.series = series
        self.shaft_diameter_mm = shaft_diameter_mm

    @cached_property
    def cells(self) -> Mapping[str, Cell]:
        """Every quantity of the size, in the order of COLUMNS."""
        with self.catalog.one_connection():
            return self._read_cells()

    def _read_cells(self) -> Mapping[str, Cell]:
        cells = _row_cells(self.catalog, "joint_sizes", "size_id", self.size_id)
        cells |= _row_cells(self.catalog, "joint_coefficients", "size_id", self.size_id)
        thread = cells["thread_diameter_mm"]
        if thread.value is None:
            lost = (column for column in COLUMNS.values() if column.table in ("bolts", "bolt_sets"))
            cells |= {column.name: Cell(column, None, "unknown", BOLT_UNKNOWN, thread.cell_id) for column in lost}
        else:
            for name, cell in bolt_cells(self.catalog, thread.value).items():
                # A bolt's dimension is no surer for this size than the choice of the bolt.
                if thread.status == "recovered" and cell.value is not None:
                    evidence = THROUGH_BOLT.format(evidence=cell.evidence, thread=thread.value)
                    cell = cell._replace(status="recovered", evidence=evidence)
                cells[name] = cell
        return MappingProxyType({name: cells[name] for name in COLUMNS if name in cells})

    @cached_property
    def values(self) -> Mapping[str, float | None]:
        """Each value, None where unknown."""
        return MappingProxyType({name: cell.value for name, cell in self.cells.items()})

    @cached_property
    def status(self) -> Mapping[str, str]:
        """Each value's status."""
        return MappingProxyType({name: cell.status for name, cell in self.cells.items()})

    @cached_property
    def estimates(self) -> Mapping[str, Estimate]:
        """The estimates for unknown values."""
        return MappingProxyType({name: cell.estimate for name, cell in self.cells.items() if cell.estimate})

    @cached_property
    def second_values(self) -> tuple[SecondValue, ...]:
        """The other numbers that the standard allows for this size."""
        rows = (row for row in self.catalog.rows("second_values") if row["size_id"] == self.size_id)
        return tuple(SecondValue(row["column_name"], row["value"], row["kind"]) for row in rows)

    @cached_property
    def unsafe_coefficients(self) -> Mapping[str, Text]:
        """The printed coefficients that err on the unsafe side, each with the reason."""
        return {
            row["column_name"]: Text(row["reason"], row["reason_ru"])
            for row in self.catalog.rows("known_discrepancies")
            if row["unsafe"] and row["table_name"] == "joint_coefficients" and row["row_key"] == self.size_id
        }


class SeriesIndex(NamedTuple):
    """The sizes of one series, smallest first."""

    diameters: tuple[int, ...]
    sizes: tuple[Size, ...]


def series_indexes(catalog: Catalog) -> dict[str, SeriesIndex]:
    """Both series. Use it through `catalog.derived`."""
    grouped: dict[str, list[Size]] = {}
    for row in sorted(catalog.rows("joint_sizes"), key=lambda row: row["shaft_diameter_mm"]):
        size = Size(catalog, row["size_id"], row["series"], row["shaft_diameter_mm"])
        grouped.setdefault(size.series, []).append(size)
    return {
        series: SeriesIndex(tuple(size.shaft_diameter_mm for size in sizes), tuple(sizes))
        for series, sizes in grouped.items()
    }
