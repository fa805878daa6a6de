"""The kinds of batch: any calculation, `lookup` and `select`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from flangedb.base.errors import InputError
from flangedb.base.text import Language, Text, join, show
from flangedb.base.units import unit_of
from flangedb.catalog.columns import COLUMNS, STATUSES, Series
from flangedb.catalog.lookup import Lookup, find_size
from flangedb.catalog.sizes import Size
from flangedb.catalog.tables import Catalog
from flangedb.joints.selection import EXAMPLE, SelectInput, Selection, run_selection
from flangedb.present.open_points import open_points
from flangedb.present.shown_values import with_unit
from flangedb.rules.common.standard_joint import SERIES_FIELD
from flangedb.rules.core import Calculation, Result, Working
from flangedb.rules.core.fields import InputField, Inputs, fields_of, number
from flangedb.rules.core.reading import read_inputs
from flangedb.rules.core.verdict import Verdict
from flangedb.rules.registry import NAMES, get_calculation
from flangedb.spreadsheets.batches.job import ASSUMED, CHECKS, MOST_REMEMBERED, WARNINGS, Job
from flangedb.spreadsheets.batches.verdict_cells import VERDICT_COLUMNS, VerdictCells, not_met

JOB_NAMES = ("joint", "lookup", "select", *NAMES)

_ESTIMATED = {"estimated": Text("Results calculated from an estimate", "Результаты, опирающиеся на оценку")}
_STATUS = Text("Status of {name}", "Статус {name}: {statuses}")
_STATUSES = ", ".join(f"{status} — {label.ru}" for status, label in STATUSES.items())
_ESTIMATES = Text("Estimates for values lost in our copy", "Оценки значений, утраченных в нашем экземпляре")
_EXACT = Text(
    "False where the next larger size was taken", "true — размер есть в таблице; false — взят ближайший больший"
)
_ALSO_JOBS = Text("{cause} (or joint, lookup, select)", "{cause} (либо joint, lookup, select)")


def _described(symbol: str, label: Text) -> Text:
    return join(", ", [label, symbol]) if symbol else label


class CalculationJob(Job[Result]):
    """Rows of tables, such as the force on each bolt, have no column; JSON Lines has them."""

    def __init__(self, calculation: Calculation[Any], catalog: Catalog, lang: Language) -> None:
        super().__init__(catalog, lang)
        self.name, self._calculation = calculation.name, calculation
        self.model, self.fields, self.notes = calculation.model, calculation.fields, calculation.notes
        self.example = calculation.example
        outputs = {name: calculation.outputs[name] for name in (*calculation.headline, *calculation.outputs)}
        cells = {name: q for name, q in outputs.items() if not q.columns and name not in VERDICT_COLUMNS}
        results = {name: _described(q.symbol, q.label) for name, q in cells.items()}
        self._worded = VerdictCells(self.fields, lang, calculation.criteria)
        self._results = tuple(results)
        self._known_defaults: dict[object, tuple[Mapping[str, Any], str | None]] = {}
        self._last_working: Working | None = None
        self._last_defaults: tuple[Mapping[str, Any], str | None] = {}, None
        self.columns = results | CHECKS | _ESTIMATED | WARNINGS | ASSUMED

    def run(self, values: Mapping[str, object]) -> Result:
        calculation = self._calculation
        return Result(calculation, calculation.fill_working(read_inputs(calculation.model, values), self.catalog))

    def passes(self, outcome: Result) -> bool:
        return outcome.verdict != "fail"

    def verdict(self, outcome: Result) -> Verdict:
        return outcome.verdict

    def failure(self, outcome: Result) -> Text:
        if outcome.ok:
            return join(" ", open_points(outcome, self.fields))
        return join("; ", (not_met(check) for check in outcome.checks if not check.ok))

    def verdict_cells(self, outcome: Result) -> Sequence[Any]:
        working, open_items = outcome.working, outcome.not_checked
        also = working.results.get("not_checked")
        return (
            outcome.verdict,
            self._worded.not_checked(open_items, also) if open_items or also else None,
            self._worded.provided(outcome.provided) if working.provisos else None,
        )

    def _defaults(self, outcome: Result) -> tuple[Mapping[str, Any], str | None]:
        """Rows share them, and each row asks twice."""
        working = outcome.working
        if working is not self._last_working:
            key = (frozenset(working.inputs.__pydantic_fields_set__), working.unused, repr(working.assumed))
            if (known := self._known_defaults.get(key)) is None:
                if len(self._known_defaults) >= MOST_REMEMBERED:
                    self._known_defaults.clear()
                assumed = outcome.assumed
                known = self._known_defaults[key] = assumed, self._listed(assumed) or None
            self._last_working, self._last_defaults = working, known
        return self._last_defaults

    def assumed(self, outcome: Result) -> Mapping[str, Any]:
        return self._defaults(outcome)[0]

    def cells(self, outcome: Result) -> Sequence[Any]:
        working = outcome.working
        results, checks = working.results, working.checks
        utilisations: list[Any] = [check.utilisation for check in checks]
        failed = () if working.ok else [check.criterion.name for check in checks if not check.ok]
        return (
            *map(results.get, self._results),
            max(utilisations) if checks and None not in utilisations else None,
            " ".join(failed) or None,
            " ".join(outcome.estimated) or None,
            self._warnings(working.warnings) if working.warnings else None,
            self._defaults(outcome)[1],
        )

    def labels(self, column: str, outcome: Result) -> Iterable[Text]:
        if column == "failed_checks":
            return [not_met(check) for check in outcome.checks if not check.ok]
        if column == "estimated":
            return [self._calculation.outputs[name].label for name in outcome.estimated]
        return super().labels(column, outcome)

    def document(self, outcome: Result) -> Mapping[str, Any]:
        return outcome.to_dict(self.lang, working=False)


class LookupInput(Inputs):
    """One row of a batch of lookups."""

    shaft_diameter_mm: float = number("D", "Shaft diameter", "Диаметр шейки вала", gt=0)
    series: Series = SERIES_FIELD


def _lookup_fields() -> Mapping[str, InputField]:
    fields = dict(fields_of(LookupInput))
    other_labels = ("diameter", "Диаметр")
    return fields | {"shaft_diameter_mm": replace(fields["shaft_diameter_mm"], other_labels=other_labels)}


def _size_columns(names: Sequence[str]) -> dict[str, Text]:
    columns = {"size_id": Text("The standard's size", "Типоразмер по стандарту")}
    for name in names:
        columns[name] = _described(COLUMNS[name].symbol, COLUMNS[name].label)
        columns[f"{name}_status"] = _STATUS.format(name=name, statuses=_STATUSES)
    return columns


def _size_cells(size: Size, names: Sequence[str]) -> list[Any]:
    return [size.size_id, *(cell for name in names for cell in (size.values.get(name), size.status.get(name)))]


def _estimate(name: str, value: float) -> Text:
    amount = with_unit(show(value, "ru"), unit_of(name).label, "ru")
    return Text(f"{name} ≈ {show(value, 'en')}", f"«{COLUMNS[name].label.ru}» [{name}] ≈ {amount}")


class LookupJob(Job[Lookup]):
    """An unknown value stays empty; its estimate is given in words, so that no formula takes it for the standard's."""

    name = "lookup"

    def __init__(self, catalog: Catalog, lang: Language) -> None:
        super().__init__(catalog, lang)
        self.model, self.fields, self.example = LookupInput, _lookup_fields(), {"shaft_diameter_mm": 340}
        self.columns = {"exact": _EXACT} | _size_columns(tuple(COLUMNS)) | {"estimates": _ESTIMATES} | WARNINGS
        self.verdict_columns = {}
        self._by_size: dict[Size, tuple[list[Any], list[Text]]] = {}

    def run(self, values: Mapping[str, object]) -> Lookup:
        given = read_inputs(LookupInput, values)
        return Lookup(find_size(self.catalog, given.shaft_diameter_mm, given.series), given.shaft_diameter_mm)

    def passes(self, outcome: Lookup) -> bool:
        return True

    def verdict(self, outcome: Lookup) -> Verdict:
        return "info"

    def verdict_cells(self, outcome: Lookup) -> Sequence[Any]:
        return ()

    def failure(self, outcome: Lookup) -> Text:
        raise AssertionError("a lookup has no checks")

    def cells(self, outcome: Lookup) -> Sequence[Any]:
        size = outcome.size
        if size not in self._by_size:
            estimates = " | ".join(_estimate(name, e.value)(self.lang) for name, e in size.estimates.items())
            cells = [*_size_cells(size, tuple(COLUMNS)), estimates or None]
            self._by_size[size] = cells, Lookup(size, size.shaft_diameter_mm).warning_texts()
        cells, warnings = self._by_size[size]
        return (outcome.exact, *cells, self._warnings([*outcome.rounding_warnings(), *warnings]))

    def document(self, outcome: Lookup) -> Mapping[str, Any]:
        return outcome.to_dict(self.lang)


class SelectJob(Job[Selection]):
    """The chosen size with its main dimensions and its preload."""

    name = "select"
    _DIMENSIONS = ("shaft_diameter_mm", "bolt_circle_mm", "bolt_count", "thread_diameter_mm", "flange_thickness_mm")
    _OF_PRELOAD = ("preload_kn", "preload_min_kn", "preload_max_kn", "tightening_torque_nm")

    def __init__(self, catalog: Catalog, lang: Language) -> None:
        super().__init__(catalog, lang)
        self.model, self.fields, self.example = SelectInput, fields_of(SelectInput), EXAMPLE
        self.notes = get_calculation("class-check").notes
        self._worded = VerdictCells(self.fields, lang)
        outputs = get_calculation("preload").outputs
        self.columns = {
            **_size_columns(self._DIMENSIONS),
            "bolt_designation": Text("The bolt's designation", "Обозначение болта"),
            **{name: _described(outputs[name].symbol, outputs[name].label) for name in self._OF_PRELOAD},
            "rule_diameter_mm": Text("Rule diameter of the shaft", "Диаметр вала по правилам"),
            "conclusion": Text("The size, or what governs", "Типоразмер или причина отказа"),
            **_ESTIMATED,
            **WARNINGS,
            **ASSUMED,
        }

    def run(self, values: Mapping[str, object]) -> Selection:
        return run_selection(read_inputs(SelectInput, values), self.catalog)

    def passes(self, outcome: Selection) -> bool:
        return outcome.ok

    def verdict(self, outcome: Selection) -> Verdict:
        return outcome.word

    def verdict_cells(self, outcome: Selection) -> Sequence[Any]:
        return outcome.word, self._worded.not_checked(outcome.not_checked), self._worded.provided(outcome.provided)

    def assumed(self, outcome: Selection) -> Mapping[str, Any]:
        return outcome.assumed

    def failure(self, outcome: Selection) -> Text:
        return outcome.conclusion

    def cells(self, outcome: Selection) -> Sequence[Any]:
        size = _size_cells(outcome.size.size, self._DIMENSIONS) if outcome.size else None
        preload = outcome.calculations[-1].working.results if outcome.size else {}
        estimated = outcome.calculations[-1].estimated if outcome.size else []
        return (
            *(size or [None] * (1 + 2 * len(self._DIMENSIONS))),
            outcome.bolt_designation,
            *map(preload.get, self._OF_PRELOAD),
            outcome.rule_diameter_mm,
            self.say(outcome.conclusion),
            " ".join(name for name in self._OF_PRELOAD if name in estimated) or None,
            self._warnings(outcome.warning_texts),
            self._listed(outcome.assumed) or None,
        )

    def labels(self, column: str, outcome: Selection) -> Iterable[Text]:
        if column == "estimated":
            return [self.columns[name] for name in self._OF_PRELOAD if name in outcome.calculations[-1].estimated]
        return super().labels(column, outcome)

    def document(self, outcome: Selection) -> Mapping[str, Any]:
        return outcome.to_dict(self.lang, working=False)


def get_job(name: str, catalog: Catalog, lang: Language = "en") -> Job[Any]:
    """The job `name`: a calculation, "joint", "lookup" or "select"."""
    if name == "joint":
        from flangedb.spreadsheets.batches.joint_job import JointJob  # which the other jobs need not load

        return JointJob(catalog, lang)
    if name == "lookup":
        return LookupJob(catalog, lang)
    if name == "select":
        return SelectJob(catalog, lang)
    try:
        return CalculationJob(get_calculation(name), catalog, lang)
    except InputError as error:
        raise InputError(_ALSO_JOBS.format(cause=error.text), "calculation") from None
