"""A calculation, declared once. The command, the API, batch columns, reports and docs all come from this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, Generic

from flangedb.base.errors import InputError
from flangedb.base.numbers import DecimalMark
from flangedb.base.text import Text
from flangedb.catalog.database import DatabasePath
from flangedb.catalog.tables import Catalog, open_catalog
from flangedb.rules.core.declarations import Criterion, FailureMode, Quantity, as_mode
from flangedb.rules.core.fields import InputField, fields_of
from flangedb.rules.core.mends import Changes, MendOptions, Trial, find_mends
from flangedb.rules.core.reading import Model, read_inputs, unit_notes
from flangedb.rules.core.result import Result
from flangedb.rules.core.verdict import Judgement, Provided, judge, provisions
from flangedb.rules.core.working import Working

_NO_FINITE_RESULT = Text(
    "these inputs are too large or too small to calculate with; check their units",
    "исходные данные слишком велики или малы для расчёта; проверьте единицы измерения",
)


@dataclass(frozen=True, eq=False, kw_only=True)
class Calculation(Generic[Model]):
    """One method: its inputs, every step and check that it can write, and the function that runs them."""

    name: str
    title: Text
    summary: Text
    model: type[Model]
    evaluate: Callable[[Model, Working], None]
    steps: tuple[Quantity, ...]
    """In order of appearance. Two formulas may share a name if no run uses both."""
    headline: tuple[str, ...]
    """The results that a reader wants first."""
    settings: tuple[str, ...] = ()
    """Those of the headline that must not be acted on when a check fails, and so leave it."""
    failure_modes: tuple[FailureMode | Criterion, ...]
    """Every way in which the joint can fail. Empty only for a calculation that judges nothing."""
    example: Mapping[str, object]
    notes: tuple[Text, ...] = ()
    """Limits of the method, shown with every result."""
    mend_options: Callable[[Model, Working], MendOptions] | None = None
    """Changes worth trying when a check fails, given the failed run."""

    @property
    def fields(self) -> Mapping[str, InputField]:
        """The inputs, by name."""
        return fields_of(self.model)

    @cached_property
    def outputs(self) -> Mapping[str, Quantity]:
        """Every result that a run can give, by name."""
        outputs: dict[str, Quantity] = {}
        for step in self.steps:
            outputs.setdefault(step.name, step)
        return outputs

    @cached_property
    def modes(self) -> tuple[FailureMode, ...]:
        """The ways to fail, each with its criteria."""
        return tuple(map(as_mode, self.failure_modes))

    @cached_property
    def criteria(self) -> tuple[Criterion, ...]:
        """Every check that a run can make."""
        return tuple(dict.fromkeys(criterion for mode in self.modes for criterion in mode.criteria))

    def read(self, values: Mapping[str, object], decimal: DecimalMark | None = None) -> Model:
        """Validate inputs as users give them."""
        return read_inputs(self.model, values, decimal)

    def fill_working(self, inputs: Model, catalog: Catalog) -> Working:
        """Run the method."""
        working = Working(catalog, inputs)
        working.warnings += unit_notes(inputs)
        try:
            self.evaluate(inputs, working)
        except InputError:
            raise
        except (ArithmeticError, ValueError) as error:
            raise InputError(_NO_FINITE_RESULT) from error
        return working

    def judge(self, working: Working) -> Judgement:
        """The verdict on a run, and what it left unchecked."""
        return judge(self.modes, working, partial(self._rerun, working.catalog))

    def provided(self, working: Working) -> list[Provided]:
        """The conditions that a run's pass rests on."""
        return provisions(working, partial(self._rerun, working.catalog))

    def _rerun(self, catalog: Catalog, inputs: Any, instead: Mapping[str, float]) -> Working:
        working = Working(catalog, inputs, instead)
        self.evaluate(inputs, working)
        return working

    def run(self, inputs: Model, db: DatabasePath = None) -> Result:
        """Calculate from a typed model."""
        return Result(self, self.fill_working(inputs, open_catalog(db)))

    def mends(self, working: Working) -> list[Changes]:
        """Changes to a failed run's input after which every check holds, and no more is left unchecked."""
        options = self.mend_options
        if options is None or working.ok:
            return []
        given = working.inputs.model_dump(exclude_unset=True)
        left_open = {item.name for item in self.judge(working).not_checked}

        def attempt(changes: Changes) -> Trial | None:
            try:
                inputs = self.read({**given, **changes})
                changed = self.fill_working(inputs, working.catalog)
            except InputError:
                return None
            failed = frozenset(check.name for check in changed.checks if not check.ok)
            if not failed and any(item.name not in left_open for item in self.judge(changed).not_checked):
                return None
            return Trial(failed, lambda: options(inputs, changed))

        start = attempt({})
        try:
            return find_mends(start, attempt) if start else []
        except ArithmeticError:  # a candidate scaled from a result that has underflowed to 0
            return []
