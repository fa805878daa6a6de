"""A calculation, declared once, and its result. The command, API, batch columns, reports and docs come from these."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, Generic

from flangedb import shapes
from flangedb.base.errors import InputError
from flangedb.base.numbers import DecimalMark
from flangedb.base.text import Language, Text
from flangedb.catalog.copies import entered_sources
from flangedb.catalog.database import DatabasePath
from flangedb.catalog.tables import Catalog, open_catalog
from flangedb.rules.core.declarations import CaseNote, Criterion, FailureMode, Quantity, as_mode
from flangedb.rules.core.docstrings import describe_arguments
from flangedb.rules.core.estimates import Estimated
from flangedb.rules.core.fields import InputField, fields_of
from flangedb.rules.core.mends import Changes, MendOptions, Trial, find_mends
from flangedb.rules.core.reading import Model, read_inputs, unit_notes
from flangedb.rules.core.result import Mend, Step, check_dict
from flangedb.rules.core.verdict import Judgement, Provided, Verdict, judge, provisions
from flangedb.rules.core.working import Check, NotChecked, TableValue, Working
from flangedb.version import __version__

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
    failure_modes: tuple[FailureMode | Criterion, ...] = ()
    """Every way in which the joint can fail. Empty only for a calculation that judges nothing."""
    criteria: tuple[Criterion, ...] = ()
    """Every check that a run can make. It follows from `failure_modes`; 0.1 declared it in their place."""
    example: Mapping[str, object]
    notes: tuple[Text, ...] = ()
    """Limits of the method, shown with every result."""
    mend_options: Callable[[Model, Working], MendOptions] | None = None
    """Changes worth trying when a check fails, given the failed run."""

    def __post_init__(self) -> None:
        describe_arguments(self.fields.values(), self.steps)
        criteria = dict.fromkeys(criterion for mode in self.modes for criterion in mode.criteria)
        object.__setattr__(self, "criteria", tuple(criteria))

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
        return tuple(map(as_mode, self.failure_modes or self.criteria))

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

    fill_sheet = fill_working  # its name in 0.1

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

    def run(self, inputs: Model, db: DatabasePath = None) -> "Result":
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


class Result:
    """A finished calculation. `to_dict()` is what `--json` prints."""

    __slots__ = ("_judgement", "_mends", "_provided", "declaration", "working")

    def __init__(self, declaration: Calculation[Any], working: Working) -> None:
        self.declaration = declaration
        self.working = working
        self._judgement: Judgement | None = None
        self._provided: list[Provided] | None = None
        self._mends: list[Mend] | None = None

    def __repr__(self) -> str:
        headline = {name: self.working.results.get(name) for name in self.declaration.headline}
        return f"<Result {self.calculation} {self.verdict} ok={self.ok} {headline}>"

    @property
    def sheet(self) -> Working:
        """`working`, under its name in 0.1."""
        return self.working

    @property
    def calculation(self) -> str:
        """The calculation's name."""
        return self.declaration.name

    @property
    def ok(self) -> bool:
        """True if no check that was made fails. `verdict` says whether they were enough."""
        return self.working.ok

    def _judged(self) -> Judgement:
        if self._judgement is None:
            self._judgement = self.declaration.judge(self.working)
        return self._judgement

    @property
    def verdict(self) -> Verdict:
        """`pass`, `fail`, `incomplete`, or `info` where nothing is judged."""
        return self._judged().verdict

    @property
    def not_checked(self) -> Sequence[NotChecked]:
        """The ways to fail that are left open, each with `name`, `needs` and `reason`."""
        return self._judged().not_checked

    @property
    def provided(self) -> list[Provided]:
        """What a pass rests on, each with `field`, `assumed` and `limit`."""
        if self._provided is None:
            self._provided = self.declaration.provided(self.working)
        return self._provided

    @property
    def results(self) -> dict[str, Any]:
        """Every result by name; None for one that this case does not have."""
        return dict.fromkeys(self.declaration.outputs) | self.working.results

    @property
    def given(self) -> dict[str, Any]:
        """The inputs that the user gave."""
        inputs = self.working.inputs
        return {name: value for name, value in inputs if name in inputs.model_fields_set and value is not None}

    @property
    def assumed(self) -> dict[str, Any]:
        """The defaults taken for inputs that were left out."""
        working = self.working
        skipped = {*working.inputs.model_fields_set, *working.unused}
        defaults = {name: value for name, value in working.inputs if name not in skipped and value is not None}
        return defaults | working.assumed

    @property
    def inputs(self) -> dict[str, Any]:
        """Given and assumed inputs together: they reproduce the result."""
        merged = self.given | self.assumed
        return {name: merged[name] for name in self.declaration.fields if name in merged}

    @property
    def steps(self) -> list[Step]:
        """The working, in order."""
        return [Step(*step) for step in self.working.steps]

    @property
    def checks(self) -> Sequence[Check]:
        """The checks, each with `name`, `value`, `limit`, `utilisation` and `ok`."""
        return self.working.checks

    @property
    def table_values(self) -> list[TableValue]:
        """The values taken from the database, each with its status."""
        return list(self.working.table_values.values())

    @property
    def estimated(self) -> list[str]:
        """The names of the results that depend on an estimate."""
        results = self.working.results
        return [name for name, value in results.items() if type(value) is Estimated] if self.working.estimated else []

    @property
    def warnings(self) -> list[str]:
        """The warnings, in English."""
        return [str(warning) for warning in self.working.warnings]

    @property
    def notes(self) -> list[Text]:
        """The limits of the method that bear on this case."""
        results = self.working.results
        return [note for note in self.declaration.notes if not isinstance(note, CaseNote) or note.about in results]

    @property
    def mends(self) -> list[Mend]:
        """For a failed result, changes that were recomputed and pass. Searched for when first asked."""
        if self._mends is None:
            self._mends = [Mend(changes) for changes in self.declaration.mends(self.working)]
        return self._mends

    def to_dict(self, lang: Language = "en", *, working: bool = True) -> shapes.Result:
        """The result as JSON has it. Without `working`, the steps, table values and mends are left out."""
        document: shapes.Result = {
            "verdict": self.verdict,
            "not_checked": [item.to_dict(lang) for item in self.not_checked],
            "provided": [item.to_dict(lang) for item in self.provided],
            "calculation": self.calculation,
            "ok": self.ok,
            "inputs": self.inputs,
            "assumed": self.assumed,
            "results": self.results,
            "estimated": self.estimated,
            "checks": [check_dict(check, lang) for check in self.checks],
            "warnings": [warning(lang) for warning in self.working.warnings],
            "notes": [note(lang) for note in self.notes],
        }
        if working:
            document["mends"] = [{"changes": dict(mend.changes), "text": mend.text(lang)} for mend in self.mends]
            document["steps"] = [step.to_dict(lang) for step in self.steps]
            document["table_values"] = [
                {"name": name, "symbol": symbol, "value": value, "status": status, "source": source(lang)}
                for name, symbol, _, value, status, source in self.table_values
            ]
            document["versions"] = {"program": __version__, "data": self.working.catalog.data_version}
        if sources := entered_sources(self.working.catalog):
            document["copy"] = sources
        return document
