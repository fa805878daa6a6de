"""The working that a calculation writes on as it runs. It only records; wording is left until someone reads it."""

from collections.abc import Callable, Iterable, Mapping
from math import isfinite
from types import MappingProxyType
from typing import Any, Literal, NamedTuple, TypeVar

from flangedb import shapes
from flangedb.base.text import Language, Text, join, message
from flangedb.base.units import Unit, unit_of
from flangedb.catalog.connection import not_a_flangedb_database
from flangedb.catalog.sizes import Cell
from flangedb.catalog.tables import Catalog, Row
from flangedb.rules.core.declarations import Criterion, FailureMode, Quantity, as_mode
from flangedb.rules.core.estimates import Estimated, estimated_result
from flangedb.rules.core.fields import Inputs, fields_of
from flangedb.rules.core.formulas import Arguments

Value = TypeVar("Value")

_NOTHING: Mapping[str, Any] = MappingProxyType({})
_ROUNDING = 1e-9  # a value that a calculation sets at its limit must not fail by the last bit
_BELOW_RANGE = message(
    "<{name} = {value}> is below the recommended {limit}.", "<{name} = {value}> меньше рекомендуемого {limit}."
)
_ABOVE_RANGE = message(
    "<{name} = {value}> is above the recommended {limit}.", "<{name} = {value}> больше рекомендуемого {limit}."
)
_ONE_LETTER_WORDS = ("A ", "В ", "К ", "С ", "У ")
_NOT_SHOWN = Text("It is not shown that {what}.", "Не подтверждено: {what}.")
_NOT_USED = message(
    "<{name}> was given, but this case does not use it.", "<{name}> задано, но в этом случае не используется."
)


class NotChecked(NamedTuple):
    """A way to fail that the run leaves open, the inputs that would settle it, and why if that is not plain."""

    mode: FailureMode
    needs: tuple[str, ...]
    cause: Text | None = None

    @property
    def name(self) -> str:
        """The name of the way to fail."""
        return self.mode.name

    @property
    def reason(self) -> Text:
        """What is open, and why."""
        label = self.mode.label
        what = Text(
            *(
                half[0].lower() + half[1:] if half[1:2].islower() or half[:2] in _ONE_LETTER_WORDS else half
                for half in label
            )
        )
        open_point = _NOT_SHOWN.format(what=what)
        return join(" ", [open_point, self.cause]) if self.cause else open_point

    def to_dict(self, lang: Language = "en") -> shapes.NotChecked:
        """The entry as JSON has it."""
        return {"name": self.name, "needs": list(self.needs), "reason": self.reason(lang)}


class Proviso(NamedTuple):
    """A condition as a method states it; see `Working.rests_on`."""

    field: str
    assumed: float | None
    limit: float | tuple[Criterion, ...] | None
    relation: Literal["≥", "≤"]


class Check(NamedTuple):
    """One criterion, judged."""

    criterion: Criterion
    value: float
    limit: float
    ok: bool

    @property
    def name(self) -> str:
        """The criterion's name."""
        return self.criterion.name

    @property
    def estimated(self) -> bool:
        """True where either side depends on an estimate."""
        return Estimated in (type(self.value), type(self.limit))

    @property
    def utilisation(self) -> float | None:
        """Demand over capacity: the check holds up to 1. None where there is no capacity at all."""
        criterion, demand, capacity, ok = self
        if criterion.relation == "≥":
            demand, capacity = capacity, demand
        if capacity <= 0:
            return 0.0 if ok else None
        ratio = 0.0 if demand < 0 else demand / capacity
        if not isfinite(ratio):
            return None
        return 1.0 if ok and ratio > 1 else ratio


class TableValue(NamedTuple):
    """A value taken from the database. `status` is a cell's status, "estimate", or "reference" for other tables."""

    name: str
    symbol: str
    label: Text
    value: float | str
    status: str
    source: Text

    @property
    def unit(self) -> Unit:
        """The unit that the name ends in."""
        return unit_of(self.name)


def design_factor(catalog: Catalog, row: str) -> Row:
    """A row of `design_factors`: low, high and safe_value."""
    factors = catalog.indexed("design_factors", "name")
    if row not in factors:
        raise not_a_flangedb_database(catalog.path, f"no design factor {row}")
    return factors[row]


class Working:
    """Collects one run's steps, checks, table values, assumptions and warnings."""

    __slots__ = (
        "assumed",
        "catalog",
        "checks",
        "estimated",
        "inputs",
        "instead",
        "judging",
        "not_checked",
        "provisos",
        "results",
        "settled",
        "steps",
        "table_values",
        "unused",
        "warnings",
    )

    def __init__(self, catalog: Catalog, inputs: Inputs, instead: Mapping[str, float] = _NOTHING) -> None:
        self.catalog = catalog
        self.inputs = inputs
        self.instead = instead
        """Values to take in the place of estimates, when the verdict is tried at the ends of their ranges."""
        self.steps: list[tuple[Quantity, tuple[Any, ...], Any]] = []
        self.results: dict[str, Any] = {}
        self.checks: list[Check] = []
        self.warnings: list[Text] = []
        self.table_values: dict[str, TableValue] = {}
        self.assumed: dict[str, object] = {}
        self.unused: tuple[str, ...] = ()
        self.estimated: Mapping[str, tuple[float, float]] = _NOTHING
        """The range of each estimate used."""
        self.settled: tuple[FailureMode | Criterion, ...] = ()
        self.not_checked: tuple[NotChecked, ...] = ()
        self.provisos: tuple[Proviso, ...] = ()
        self.judging = True

    def blank(self) -> "Working":
        """An empty working of the same run, for a trial that may be included later."""
        working = Working(self.catalog, self.inputs, self.instead)
        working.estimated = self.estimated
        return working

    def step(self, formula: Callable[[*Arguments], float], *arguments: *Arguments) -> float:
        """Compute a formula and write it down."""
        quantity: Any = formula  # no type says both "a Formula" and "of these positional arguments"
        if self.estimated and Estimated in map(type, arguments):
            value: float = estimated_result(formula, arguments)
        else:
            value = formula(*arguments)
        if not isfinite(value):
            raise OverflowError(quantity.name)
        self.steps.append((quantity, arguments, value))
        self.results[quantity.name] = value
        return value

    def record(self, quantity: Quantity, value: Value) -> Value:
        """Write down a result that was found some other way."""
        if isinstance(value, float) and not isfinite(value):
            raise OverflowError(quantity.name)
        self.steps.append((quantity, (), value))
        self.results[quantity.name] = value
        return value

    def check(self, criterion: Criterion, value: float, limit: float) -> bool:
        """Judge a criterion and write it down."""
        margin = limit - value if criterion.relation == "≤" else value - limit
        if not isfinite(margin):
            raise OverflowError(criterion.name)
        ok = margin >= 0.0 or margin >= -_ROUNDING * abs(limit)
        self.checks.append(tuple.__new__(Check, (criterion, value, limit, ok)))  # half the time of Check()
        return ok

    @property
    def ok(self) -> bool:
        """True while every check so far holds."""
        for check in self.checks:  # noqa: SIM110 - a third of the time of all()
            if not check[3]:
                return False
        return True

    @property
    def failed(self) -> dict[Criterion, Check]:
        """The checks that do not hold, by criterion."""
        return {check.criterion: check for check in self.checks if not check.ok}

    def rule_out(self, *modes: FailureMode | Criterion) -> None:
        """Note ways to fail that this case cannot have, such as slip where no friction is relied on."""
        self.settled += modes

    def cannot_check(
        self, mode: FailureMode | Criterion, needs: Iterable[str] | None = None, cause: Text | None = None
    ) -> None:
        """Leave a way to fail open, even if a check of it was made. `needs` replaces the declared inputs."""
        mode = as_mode(mode)
        self.not_checked += (NotChecked(mode, self.left_out(mode.needs) if needs is None else tuple(needs), cause),)

    def judge_nothing(self) -> None:
        """Note that this case only asks for figures, as when no load is given. A failed check still fails it."""
        self.judging = False

    def rests_on(
        self,
        field: str,
        assumed: float | None,
        limit: float | tuple[Criterion, ...] | None = None,
        relation: Literal["≥", "≤"] = "≥",
    ) -> None:
        """Note that a pass holds only while the input `field`, which was left out, keeps within a limit.

        `limit` is the number; or the criteria whose capacity is proportional to the value assumed; or None, to have
        the least value that passes found by running again, which is slow.
        """
        self.provisos += (tuple.__new__(Proviso, (field, assumed, limit, relation)),)

    def left_out(self, names: Iterable[str]) -> tuple[str, ...]:
        """Those of `names` that are inputs of this calculation and were not given."""
        inputs = self.inputs
        known, given = fields_of(type(inputs)), inputs.model_fields_set
        return tuple(name for name in names if name in known and (name not in given or getattr(inputs, name) is None))

    def warn(self, warning: Text) -> None:
        """Add a warning, once."""
        if warning not in self.warnings:
            self.warnings.append(warning)

    def assume(self, name: str, value: Value) -> Value:
        """Note the value taken for an input that was left out."""
        self.assumed[name] = value
        return value

    def ignore(self, *names: str) -> None:
        """Note inputs that this case does not use: a default is no assumption, and a given value is warned of."""
        self.unused += names
        for name in names:
            if name in self.inputs.model_fields_set and getattr(self.inputs, name) is not None:
                self.warn(_NOT_USED.format(name=name))

    def design_factor(self, row: str) -> Row:
        """A row of `design_factors`: low, high and safe_value."""
        return design_factor(self.catalog, row)

    def factor(self, name: str, row: str | None = None, *, at_least: bool = False) -> float:
        """The input `name`, or the safe end of its range if left out; outside the range, with a warning.

        `row` picks another range than the declared one. With `at_least` the source sets no upper limit.
        """
        limits = design_factor(self.catalog, row or fields_of(type(self.inputs))[name].factor or name)
        value: float | None = getattr(self.inputs, name)
        if value is None:
            return self.assume(name, float(limits["safe_value"]))
        if limits["low"] is not None and value < limits["low"]:
            self.warn(_BELOW_RANGE.format(name=name, value=value, limit=limits["low"]))
        if not at_least and limits["high"] is not None and value > limits["high"]:
            self.warn(_ABOVE_RANGE.format(name=name, value=value, limit=limits["high"]))
        return value

    def reference(self, name: str, symbol: str, label: Text, value: float, source: Text) -> float:
        """Note a value taken from a reference table, such as a class's yield strength."""
        self.table_values[name] = tuple.__new__(TableValue, (name, symbol, label, value, "reference", source))
        return value

    def cell(self, cell: Cell) -> float | None:
        """Note a cell of the standard as used, and return it; its estimate if it is unknown; else None."""
        name, _, symbol, label = cell.column
        if cell.value is not None:
            self.table_values[name] = TableValue(name, symbol, label, cell.value, cell.status, cell.evidence)
            return cell.value
        if cell.estimate is None:
            return None
        value = Estimated(self.instead.get(name, cell.estimate.value), frozenset([name]))
        self.estimated = {**self.estimated, name: (cell.estimate.low, cell.estimate.high)}
        self.table_values[name] = TableValue(name, symbol, label, value, "estimate", cell.estimate.method)
        return value

    def include(self, other: "Working") -> None:
        """Copy in a part that was worked out on another working: a cached one, or the trial that passed."""
        self.steps += other.steps
        self.checks += other.checks
        self.results.update(other.results)
        self.table_values.update(other.table_values)
        self.assumed.update(other.assumed)
        self.unused += other.unused
        self.settled += other.settled
        self.not_checked += other.not_checked
        self.provisos += other.provisos
        if other.estimated:
            self.estimated = {**self.estimated, **other.estimated} if self.estimated else other.estimated
        if self.warnings:
            for warning in other.warnings:
                self.warn(warning)
        else:
            self.warnings += other.warnings
