"""A joint's dimensions while they are being settled, each with where it came from."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Literal, NamedTuple

from flangedb.base.text import Text
from flangedb.catalog.columns import SERIES, STATUS_MEANINGS
from flangedb.catalog.requirements import least_fillet_mm
from flangedb.catalog.sizes import Cell, Estimate, Size
from flangedb.catalog.tables import Catalog
from flangedb.rules.core.formulas import Formula
from flangedb.rules.gost19354.proportions import up_to

Origin = Literal["standard", "given", "designed"]
Rounding = Callable[[float, float], float]

THREAD, THICKNESS = "thread_diameter_mm", "flange_thickness_mm"

_OF_SIZE = Text("GOST 19354-74, {series} {diameter}: {status}.", "ГОСТ 19354-74, {series} {diameter}: {status}.")
_OF_BOLT = Text(
    "The tables' value for M{thread}, the bolt chosen for this joint: {status}.",
    "Табличное значение для болта М{thread}, выбранного для этого соединения: {status}.",
)
_ESTIMATED = Text(
    "Lost in our copy; taken within the range that the relations and its neighbours leave, {low} to {high}.",
    "Утрачено в нашем экземпляре; принято в пределах, которые оставляют соотношения и соседние строки: "
    "от {low} до {high}.",
)
_BY_FORMULA = Text("{symbol} = {expression}, rounded. {source}.", "{symbol} = {expression}, с округлением. {source}.")


class Dimension(NamedTuple):
    """One dimension. `basis` says where it came from, or how it was designed."""

    value: float
    origin: Origin
    basis: Text


def _entered(catalog: Catalog) -> frozenset[str]:
    return frozenset(row["cell_id"] for row in catalog.query("SELECT cell_id FROM cells WHERE status = 'corrected'"))


def _status(catalog: Catalog, cell: Cell) -> Text:
    """An entered cell's evidence names the printed copy. Its own status may be that of its size's recovered bolt."""
    if cell.cell_id not in catalog.derived(_entered):
        return STATUS_MEANINGS[cell.status]
    return Text(*(words[0].lower() + words[1:].removesuffix(".") for words in cell.evidence))


@cache
def _of_size(series: str, diameter: int, status: Text) -> Text:
    return _OF_SIZE.format(series=SERIES[series], diameter=diameter, status=status)


@cache
def _of_bolt(thread: float, status: Text) -> Text:
    return _OF_BOLT.format(thread=thread, status=status)


@cache
def basis_of(formula: Formula[...]) -> Text:
    """A formula as a basis shows it: written from the formula that is computed."""
    expression = Text(formula.in_symbols("en"), formula.in_symbols("ru"))
    return _BY_FORMULA.format(symbol=formula.symbol, expression=expression, source=formula.clause)


@cache
def basis_of_estimate(lost: Estimate) -> Text:
    """For a value that is taken from a lost cell's estimate."""
    return _ESTIMATED.format(low=lost.low, high=lost.high)


class Draft:
    """`pinned` dimensions are the caller's, and never change. `cells` are the size's, or the chosen bolt's."""

    def __init__(
        self, catalog: Catalog, shaft_mm: float, series: str, size: Size | None, pinned: Mapping[str, Dimension]
    ) -> None:
        self.catalog, self.shaft_mm, self.series, self.size, self.pinned = catalog, shaft_mm, series, size, pinned
        self.row: Mapping[str, Cell] = size.cells if size else {}
        self.cells = dict(self.row)
        self.found = dict(pinned)

    def fresh(self) -> "Draft":
        """The same task with nothing settled, in which to try another bolt."""
        return Draft(self.catalog, self.shaft_mm, self.series, self.size, self.pinned)

    def __getitem__(self, name: str) -> float:
        return self.found[name].value

    def tabled(self, name: str) -> float | None:
        """A known cell, never an estimate."""
        return cell.value if (cell := self.cells.get(name)) else None

    def fixed(self, name: str) -> float | None:
        """What is not ours to choose: a pinned value, or else a known cell."""
        return self[name] if name in self.pinned else self.tabled(name)

    def expected(self, name: str) -> float | None:
        """A known cell, or else its estimate."""
        cell = self.cells.get(name)
        return cell.estimate.value if cell and cell.estimate else self.tabled(name)

    def moved(self, *names: str) -> bool:
        """True if any of these is not what the other cells were printed, or estimated, for."""
        return any(
            name in self.pinned if self.expected(name) is None else self[name] != self.expected(name) for name in names
        )

    def keep(self, name: str, *depends_on: str) -> bool:
        """Settle `name` as it is pinned or tabled, unless what it depends on has moved. False: design it."""
        if name in self.pinned:
            return True
        cell = self.cells.get(name)
        if cell is None or cell.value is None or self.moved(*depends_on):
            return False
        self.found[name] = self.as_tabled(name)
        return True

    def as_tabled(self, name: str) -> Dimension:
        """A known cell. Only the size's own is `standard`: another bolt's is the tables', but not for this size."""
        cell = self.cells[name]
        assert cell.value is not None
        status = _status(self.catalog, cell)
        if self.size and cell is self.row.get(name):
            return Dimension(cell.value, "standard", _of_size(self.series, self.size.shaft_diameter_mm, status))
        return Dimension(cell.value, "designed", _of_bolt(self[THREAD], status))

    def fillet_for(self, shaft_mm: float) -> float:
        """Clause 2.2's fillet, rounded up, but within the room that a size's flange has for its own."""
        rounded = up_to(least_fillet_mm(shaft_mm), 1 if shaft_mm > 100 else 0.5)
        return min(rounded, least_fillet_mm(self.shaft_mm)) if self.size else rounded

    def design(self, name: str, value: float, basis: Text) -> None:
        """Settle `name` as designed, unless it is pinned."""
        if name not in self.pinned:
            value = round(value, 6)
            self.found[name] = Dimension(int(value) if value == int(value) else value, "designed", basis)

    def design_by(self, name: str, formula: Formula[...], inputs: tuple[str, ...], to: Rounding, step: float) -> None:
        """Design `name` by `formula` of `inputs`, rounded `to` a multiple of `step`."""
        self.design(name, to(formula(*map(self.__getitem__, inputs)), step), basis_of(formula))

    def work_out(self, name: str, formula: Formula[...], inputs: tuple[str, ...], to: Rounding, step: float) -> None:
        """Keep `name` if its `inputs` have not moved; otherwise design it."""
        if not self.keep(name, *inputs):
            self.design_by(name, formula, inputs, to, step)
