"""From engine data to the smallest standard size that passes both `class-check` and `preload`."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from flangedb import shapes
from flangedb.base.text import Language, Text
from flangedb.catalog.copies import entered_sources
from flangedb.catalog.database import DatabasePath
from flangedb.catalog.lookup import Lookup
from flangedb.catalog.sizes import series_indexes
from flangedb.catalog.tables import Catalog, open_catalog
from flangedb.designations import ShaftlineBolt
from flangedb.joints.selecting import remarks
from flangedb.joints.selecting.bolt_steel import STANDARD_YIELD_MPA, BoltSteel, bolt_steel
from flangedb.joints.selecting.inputs import SelectInput
from flangedb.joints.selecting.outcome import SelectionVerdict, conditions_of, unjudged_sizes
from flangedb.joints.selecting.trial import Rejected, try_size
from flangedb.rules.classification import class_check
from flangedb.rules.core import Result, Working
from flangedb.rules.core.fields import fields_of
from flangedb.rules.core.reading import read_inputs
from flangedb.rules.core.verdict import Provided, Verdict
from flangedb.rules.core.working import NotChecked
from flangedb.rules.gost19354.appendix_1 import preload
from flangedb.version import __version__

__all__ = ["EXAMPLE", "SUMMARY", "TITLE", "Rejected", "SelectInput", "Selection", "run_selection", "select"]

TITLE = Text("Selection of a standard joint", "Подбор стандартного фланцевого соединения")
SUMMARY = Text(
    "The smallest size of GOST 19354-74 that passes both the classification pre-check and the preload calculation.",
    "Наименьший размер по ГОСТ 19354-74, проходящий предварительную проверку по правилам и расчёт затяжки.",
)
EXAMPLE = {"power_kw": 4440, "speed_rpm": 173, "shaft_tensile_mpa": 570, "thrust_kn": 400, "bending_moment_knm": 15}


@dataclass(frozen=True, eq=False, repr=False)
class Selection:
    """The chosen size, or why there is none. `to_dict()` is what `--json` prints. Words are found when asked for."""

    size: Lookup | None
    calculations: list[Result]
    """`class-check`, then `preload`; empty when nothing fits."""
    rejected: list[Rejected]
    """Every smaller size, ascending; when nothing fits, the whole series."""
    torque_knm: float
    rule_diameter_mm: float
    given: dict[str, Any]
    _inputs: SelectInput
    _steel: BoltSteel
    _rule_working: Working

    def __repr__(self) -> str:
        return f"<Selection ok={self.ok} {self.size.size.size_id if self.size else None}>"

    @property
    def ok(self) -> bool:
        """True if a size passes."""
        return self.size is not None

    @cached_property
    def assumed(self) -> dict[str, Any]:
        """The values taken for inputs that were left out."""
        steel = self._steel
        taken = vars(self._inputs) | self._rule_working.assumed
        for result in self.calculations:
            taken |= {name: value for name, value in result.working.assumed.items() if name in taken}
        taken.update(bolt_tensile_mpa=steel.tensile_mpa, bolt_yield_mpa=steel.yield_mpa)
        return {name: value for name, value in taken.items() if name not in self.given and value is not None}

    @property
    def inputs(self) -> dict[str, Any]:
        """Given and assumed inputs together: they reproduce the selection."""
        merged = self.given | self.assumed
        return {name: merged[name] for name in fields_of(SelectInput) if name in merged}

    @property
    def rule_working(self) -> Result:
        """`class-check` with no joint: the steps that give the rule diameter."""
        return Result(class_check.CALCULATION, self._rule_working)

    @property
    def bolt_designation(self) -> str | None:
        """The bolt for two flanges of the table's thickness, without shims; None unless its category was given."""
        category = self._inputs.strength_category
        if self.size is None or category is None:
            return None
        thread, thickness = self.size.values["thread_diameter_mm"], self.size.values["flange_thickness_mm"]
        assert thread and thickness  # or the size could not have been judged
        return str(ShaftlineBolt(thread, 2 * thickness, category, self._inputs.bolt_type))

    @property
    def bolt_text(self) -> Text | None:
        """The designation; without one, the bolt and the strengths that the results are for."""
        if self.size is None:
            return None
        if designation := self.bolt_designation:
            return Text(designation, designation)
        return remarks.bolt_needed(self.size.size, self._inputs.bolt_type, self._steel)

    @property
    def word(self) -> Verdict:
        """The verdict alone: incomplete where no size that meets the rule diameter could be judged."""
        if self.size:
            return "pass"
        judged = [item.judged for item in self.rejected if not item.too_thin]
        return "incomplete" if judged and not any(judged) else "fail"

    @property
    def verdict(self) -> SelectionVerdict:
        """`pass`, `fail` or `incomplete`. Called with a language, it gives the conclusion."""
        return SelectionVerdict.of(self.word, self.conclusion)

    @property
    def not_checked(self) -> list[NotChecked]:
        """Where no size passes, the sizes that could not be judged."""
        return [] if self.size else unjudged_sizes(self.rejected)

    @cached_property
    def provided(self) -> list[Provided]:
        """What the chosen size's pass rests on, each with `field`, `assumed` and `limit`."""
        return conditions_of(self.calculations[0], self.calculations[1], self.given) if self.size else []

    @cached_property
    def conclusion(self) -> Text:
        """One sentence: the size, or what governs."""
        if self.size is None:
            return remarks.failing_verdict(self.rejected, self.rule_diameter_mm)
        return remarks.passing_verdict(self.size.size, self.rejected)

    @property
    def assumption_texts(self) -> list[Text]:
        """The defaults that can change the size: the loads left at 0, and the bolts' steel. They lead the warnings."""
        return [*remarks.loads_left_out(self.given), *filter(None, [self._steel.assumption])]

    @cached_property
    def warning_texts(self) -> list[Text]:
        """What to know before using the answer, in both languages."""
        first = self._rule_working.catalog.derived(series_indexes)[self._inputs.series].sizes[0]
        texts = [
            *self.assumption_texts,
            *remarks.about_series(first, self.rule_diameter_mm, self.rejected, ok=self.ok),
            *self._rule_working.warnings,
        ]
        if self.size:
            texts += remarks.about_pass(self.size.size, *self.calculations)
            if "bolt_yield_mpa" not in self.given:
                texts.append(remarks.FOR_ASSUMED_STEEL.format(strength=self._steel.yield_mpa))
        return list(dict.fromkeys(texts))

    @property
    def warnings(self) -> list[str]:
        """The warnings, in English."""
        return [str(warning) for warning in self.warning_texts]

    def to_dict(self, lang: Language = "en", *, working: bool = True) -> shapes.Selection:
        """The selection as JSON has it. Without `working`, the calculations' steps and table values are left out."""
        document: shapes.Selection = {
            "verdict": self.word,
            "not_checked": [item.to_dict(lang) for item in self.not_checked],
            "provided": [item.to_dict(lang) for item in self.provided],
            "conclusion": self.conclusion(lang),
            "ok": self.ok,
            "rule_diameter_mm": self.rule_diameter_mm,
            "torque_knm": self.torque_knm,
            "bolt_designation": self.bolt_designation,
            "warnings": [warning(lang) for warning in self.warning_texts],
            "inputs": self.inputs,
            "assumed": dict(self.assumed),
            "size": self.size.to_dict(lang) if self.size else None,
            "calculations": [result.to_dict(lang, working=working) for result in self.calculations],
            "rejected": [item.to_dict(lang) for item in self.rejected],
        }
        if working:
            document["versions"] = {"program": __version__, "data": self._rule_working.catalog.data_version}
        if sources := entered_sources(self._rule_working.catalog):
            document["copy"] = sources
        return document


def run_selection(inputs: SelectInput, catalog: Catalog) -> Selection:
    """Try the series from its smallest size up. A larger size may fail where a smaller passes, so none is skipped."""
    rules = class_check.CALCULATION
    stated = inputs.model_fields_set
    given = {name: value for name, value in vars(inputs).items() if name in stated and value is not None}
    for_rules = {name: value for name, value in given.items() if name in rules.fields and name != "bolt_tensile_mpa"}
    rule_working = rules.fill_working(rules.read(for_rules), catalog)
    rule_diameter = rule_working.results["rule_diameter_mm"]
    torque = inputs.torque_knm or rule_working.results["torque_knm"]

    steel = bolt_steel(inputs, catalog)
    # Left to its own default, `class-check` reports the strength as required instead of checking it against itself.
    if inputs.bolt_tensile_mpa or steel.tensile_mpa != inputs.shaft_tensile_mpa:
        for_rules["bolt_tensile_mpa"] = steel.tensile_mpa
    for_preload = {name: value for name, value in given.items() if name in preload.CALCULATION.fields}
    for_preload["torque_knm"] = torque
    if steel.yield_mpa != STANDARD_YIELD_MPA:
        for_preload["bolt_yield_mpa"] = steel.yield_mpa

    fails_anyway = not rule_working.ok or (steel.tensile_mpa or 0.0) < inputs.shaft_tensile_mpa
    chosen, results, rejected = None, [], []
    shafts = Working(catalog, inputs)
    for size in catalog.derived(series_indexes)[inputs.series].sizes:
        diameter = size.shaft_diameter_mm
        if not shafts.check(class_check.SHAFT_DIAMETER, diameter, rule_diameter):
            rejected.append(Rejected(diameter, shafts.checks[-1:]))
        elif size.values["thread_diameter_mm"] is None and not fails_anyway:  # every other check needs the bolt
            rejected.append(Rejected(diameter, (), class_check.lost_dimensions(size, inputs.bolt_type)))
        elif isinstance(outcome := try_size(size, for_rules, for_preload), Rejected):
            rejected.append(outcome)
        else:
            chosen, results = Lookup(size, float(diameter)), outcome
            break
    return Selection(chosen, results, rejected, torque, rule_diameter, given, inputs, steel, rule_working)


def select(*, db: DatabasePath = None, **inputs: object) -> Selection:
    """The smallest standard size for an engine. Raises InputError for inputs that it cannot use; no fit is no error."""
    return run_selection(read_inputs(SelectInput, inputs), open_catalog(db))
