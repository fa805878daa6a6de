"""What a calculation returns."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from flangedb.base.text import Language, Text, join
from flangedb.rules.core.declarations import CaseNote, Quantity
from flangedb.rules.core.estimates import Estimated
from flangedb.rules.core.mends import Changes
from flangedb.rules.core.verdict import Judgement, Provided, Verdict
from flangedb.rules.core.working import Check, NotChecked, TableValue, Working
from flangedb.version import __version__

if TYPE_CHECKING:
    from flangedb.rules.core.calculation import Calculation

_MEND = Text("Every check holds with {changes}.", "Все проверки выполняются при {changes}.")


class Step(NamedTuple):
    """One line of the working."""

    quantity: Quantity
    arguments: tuple[float, ...]
    value: Any

    @property
    def estimated(self) -> bool:
        """True where the value depends on an estimate."""
        return isinstance(self.value, Estimated)

    def to_dict(self, lang: Language = "en") -> dict[str, Any]:
        """The step as JSON has it."""
        quantity = self.quantity
        return {
            "name": quantity.name,
            "label": quantity.label(lang),
            "symbol": quantity.symbol,
            "formula": quantity.in_symbols(lang, self.arguments),
            "substituted": quantity.in_numbers(self.arguments, lang),
            "value": self.value,
            "unit": quantity.unit.label(lang),
            "clause": quantity.clause(lang),
            "estimated": self.estimated,
        }


class Mend(NamedTuple):
    """Changes to the input with which every check holds."""

    changes: Changes

    @property
    def text(self) -> Text:
        """The mend as a sentence."""
        return _MEND.format(changes=join("; ", (join(" = ", change) for change in self.changes.items())))


class Result:
    """A finished calculation. `to_dict()` is what `--json` prints."""

    __slots__ = ("_judgement", "_mends", "_provided", "declaration", "working")

    def __init__(self, declaration: "Calculation[Any]", working: Working) -> None:
        self.declaration = declaration
        self.working = working
        self._judgement: Judgement | None = None
        self._provided: list[Provided] | None = None
        self._mends: list[Mend] | None = None

    def __repr__(self) -> str:
        headline = {name: self.working.results.get(name) for name in self.declaration.headline}
        return f"<Result {self.calculation} {self.verdict} ok={self.ok} {headline}>"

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
    def warnings(self) -> list[str]:
        """The warnings, in English."""
        return [warning.en for warning in self.working.warnings]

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

    def to_dict(self, lang: Language = "en", *, working: bool = True) -> dict[str, Any]:
        """The result as JSON has it. Without `working`, the steps, table values and mends are left out."""
        document: dict[str, Any] = {
            "verdict": self.verdict,
            "not_checked": [item.to_dict(lang) for item in self.not_checked],
            "provided": [item.to_dict(lang) for item in self.provided],
            "calculation": self.calculation,
            "ok": self.ok,
            "inputs": self.inputs,
            "assumed": self.assumed,
            "results": self.results,
            "estimated": [name for name, value in self.working.results.items() if isinstance(value, Estimated)],
            "checks": [_check_dict(check, lang) for check in self.checks],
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
        return document


def _check_dict(check: Check, lang: Language) -> dict[str, Any]:
    criterion = check.criterion
    return {
        "name": criterion.name,
        "label": criterion.label(lang),
        "condition": criterion.condition,
        "value": check.value,
        "limit": check.limit,
        "unit": criterion.unit_label(lang),
        "utilisation": check.utilisation,
        "ok": check.ok,
        "clause": criterion.clause(lang),
    }
