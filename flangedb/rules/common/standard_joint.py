"""A joint's dimensions: those that the user gave, and the standard's for the rest."""

from collections.abc import Mapping
from typing import Any, Literal

from flangedb.base.errors import InputError, MissingDataError, NoSuchSizeError, quoted
from flangedb.base.numbers import parse_number
from flangedb.base.text import Text, join, message, to_give
from flangedb.catalog.columns import BOLT_TABLES, COLUMNS, SERIES
from flangedb.catalog.lookup import find_size, next_larger_warning
from flangedb.catalog.sizes import Cell, Size, bolt_cells
from flangedb.designations.spelling import fold
from flangedb.designations.threads import parse_thread
from flangedb.rules.core import Working
from flangedb.rules.core.fields import choice, number

BoltType = Literal["cylindrical", "conical"]
BOLT_TYPES = {"cylindrical": Text("cylindrical", "цилиндрический"), "conical": Text("conical", "конический")}

# An estimate of these is a guess at which bolts the joint has: the preload could be out by half, and the user can look.
_NEVER_ESTIMATED = frozenset(
    (
        "bolt_circle_mm",
        "bolt_count",
        "thread_diameter_mm",
        "force_factor",
        "moment_factor_per_m",
        "taper_factor",
        "bolt_section_cm2",
    )
)
FROM_TABLE = Text("Left out, it comes from the standard.", "Если не задано, берётся из стандарта.")
_ESTIMATE_USED = message(
    "{symbol} ≈ {value} is an estimate ({low} to {high}) of a value lost in our copy of the standard; "
    "results marked ≈ depend on it. Give <--{name}> if you know it.",
    "{symbol} ≈ {value} — оценка (от {low} до {high}) значения, утраченного в нашем экземпляре стандарта; "
    "на неё опираются результаты со знаком ≈. Если значение известно, задайте <--{name}>.",
)
_MISSING = Text("unknown for {joint}: {what}; give {names}", "для {joint} неизвестно: {what}; задайте {names}")
_UNKNOWN = message("{symbol} (<={name}>{candidates})", "{symbol} (<={name}>{candidates})")
_CANDIDATES = Text(", between {low} and {high}", ", от {low} до {high}")
_SIZE = Text("{series} {diameter}", "размера «{series} {diameter}»")
_PITCH_APART = message(
    "{typed}: give only the diameter, {size}; the pitch is Table 3's unless <pitch_mm> is given",
    "{typed}: задайте только диаметр, {size}; шаг берётся из табл. 3, если не задан <pitch_mm>",
)
_OWN_JOINT = Text("this joint", "этого соединения")
_OR_GIVE = Text("{cause}. For a joint of your own give {names}", "{cause}. Для своего соединения задайте {names}")


SERIES_FIELD = choice("Series", "Ряд", SERIES, "shaft")


BOLT_TYPE_FIELD = choice("Bolt type", "Тип болта", BOLT_TYPES, "cylindrical")


BORE_RATIO_FIELD = number("m", "Bore over shaft diameter", "Степень осевого сверления вала", 0.0, ge=0, lt=1)


def thread_diameter(typed: str) -> float:
    """Reads `90` or `M90`."""
    if not fold(typed).upper().startswith("M"):
        return parse_number(typed, "mm")
    thread = parse_thread(typed)
    if thread.pitch_mm is not None:
        raise InputError(_PITCH_APART.format(typed=quoted(typed), size=thread.size))
    return thread.diameter_mm


def dimension_field(name: str, **bounds: Any) -> Any:
    """An optional input that overrides the standard's column of the same name."""
    column = COLUMNS[name]
    label = Text(column.label.en.removesuffix(", at least"), column.label.ru.removesuffix(", не менее"))
    bounds = bounds or {"gt": 0}
    parse = thread_diameter if name == "thread_diameter_mm" else None
    return number(column.symbol, *label, None, hint=FROM_TABLE, parse=parse, **bounds)


class StandardJoint:
    """Hands out dimensions by column name, noting in the working each table value used and each estimate.

    With no shaft diameter, or one outside the table, there is no row, and only given values and the bolt's are known.
    """

    def __init__(
        self, working: Working, series: str, shaft_diameter_mm: float | None, given: Mapping[str, float | None]
    ):
        self.working = working
        self.given = {name: value for name, value in given.items() if value is not None}
        self.size: Size | None = None
        self._outside: NoSuchSizeError | None = None
        if shaft_diameter_mm is not None:
            try:
                self.size = find_size(working.catalog, shaft_diameter_mm, series)
            except NoSuchSizeError as error:
                self._outside = error
            if self.size and self.size.shaft_diameter_mm != shaft_diameter_mm:
                working.warn(next_larger_warning(shaft_diameter_mm, self.size))
        self.cells: Mapping[str, Cell] = self.size.cells if self.size else {}
        if self.changed("thread_diameter_mm"):
            thread = self.given["thread_diameter_mm"]
            self.cells = {name: cell for name, cell in self.cells.items() if cell.column.table not in BOLT_TABLES}
            if thread in working.catalog.indexed("bolts", "thread_diameter_mm"):
                self.cells |= bolt_cells(working.catalog, thread)

    def changed(self, *names: str) -> bool:
        """True if the user gave any of these, and not as the standard has it."""
        return any(
            name in self.given and (name not in self.cells or self.given[name] != self.cells[name].value)
            for name in names
        )

    def exact(self, name: str) -> float | None:
        """A given or tabled value, never an estimate, without noting it in the working."""
        cell = self.cells.get(name)
        return self.given.get(name, cell.value if cell else None)

    def missing(self, *names: str) -> list[str]:
        """Those of `names` for which there is neither a value nor a usable estimate."""
        estimated = {name for name, cell in self.cells.items() if cell.estimate and name not in _NEVER_ESTIMATED}
        return [name for name in names if self.exact(name) is None and name not in estimated]

    def take(self, *names: str) -> list[float]:
        """The values of `names`. Raises MissingDataError, naming the inputs that supply what is unknown."""
        missing = self.missing(*names)
        if missing:
            raise self.missing_error(missing)
        return [self._take(name) for name in names]

    def take_exact(self, *names: str) -> list[float]:
        """As `take`, for sizes that a part is made to or approved by: an estimate will not do."""
        inexact = [name for name in names if self.exact(name) is None]
        if inexact:
            raise self.missing_error(inexact)
        return [self._take(name) for name in names]

    def _take(self, name: str) -> float:
        if name in self.given:
            return self.given[name]
        cell = self.cells[name]
        value = self.working.cell(cell)
        assert value is not None
        if cell.estimate:
            _, low, high, _ = cell.estimate
            symbol = cell.column.symbol
            self.working.warn(_ESTIMATE_USED.format(symbol=symbol, value=value, low=low, high=high, name=name))
        return value

    def describe_missing(self, names: list[str]) -> Text:
        """Names what is unknown, and the inputs that supply it."""
        names = self.root_causes(names)
        joint = (
            _SIZE.format(series=SERIES[self.size.series], diameter=self.size.shaft_diameter_mm) if self.size else None
        )
        return _MISSING.format(
            what=join(", ", map(self._describe, names)),
            joint=joint if joint and not self.changed("thread_diameter_mm") else _OWN_JOINT,
            names=to_give(names),
        )

    def missing_error(self, names: list[str]) -> MissingDataError | NoSuchSizeError:
        """The error for dimensions that a calculation cannot do without."""
        names = self.root_causes(names)
        if self._outside and not self.given:
            return NoSuchSizeError(_OR_GIVE.format(cause=self._outside.text, names=to_give(names)), "shaft_diameter_mm")
        return MissingDataError(self.describe_missing(names), names[0])

    def root_causes(self, names: list[str]) -> list[str]:
        """The fewest inputs that supply `names`."""
        if self.exact("thread_diameter_mm") is None:  # naming the bolt supplies all of its dimensions
            names = ["thread_diameter_mm" if COLUMNS[name].table in BOLT_TABLES else name for name in names]
        return list(dict.fromkeys(names))

    def _describe(self, name: str) -> Text:
        cell = self.cells.get(name)
        estimate = cell.estimate if cell else None
        candidates = _CANDIDATES.format(low=estimate.low, high=estimate.high) if estimate else ""
        return _UNKNOWN.format(symbol=COLUMNS[name].symbol, name=name, candidates=candidates)
