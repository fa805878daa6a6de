"""A batch in which each row is a whole joint."""

from collections.abc import Iterable, Mapping, Sequence
from operator import attrgetter
from typing import Any

from flangedb.base.text import Language, Text, join
from flangedb.catalog.tables import Catalog
from flangedb.joints.inputs import DIMENSIONS, JointInput
from flangedb.joints.joint import EXAMPLE, Joint, run_joint
from flangedb.joints.remarks import LIMITS
from flangedb.rules.core.fields import fields_of
from flangedb.rules.core.reading import read_inputs
from flangedb.rules.core.verdict import Verdict
from flangedb.spreadsheets.batches.job import ASSUMED, CHECKS, WARNINGS, Job
from flangedb.spreadsheets.batches.verdict_cells import VerdictCells, not_met

_DIMENSIONS = ("shaft_diameter_mm", *DIMENSIONS)
_ORIGIN = Text(
    "Origin of {name}: standard, given or designed",
    "Происхождение {name}: standard — по стандарту, given — задан, designed — спроектирован",
)
_NOT_COVERED = Text("Not covered. {limit}", "Не проверяется. {limit}")
_WORDS = {
    "conclusion": Text("The joint, and what fails or is needed", "Соединение; что нарушено или чего не хватает"),
    "designed": Text("The dimensions that are not the standard's", "Спроектированные, не стандартные размеры"),
}
# Each column, where a Joint has it, and what it means.
_FIGURES = {
    "size_id": ("size_id", Text("The standard's size, if it is one", "Типоразмер по стандарту, если он есть")),
    "rated_torque_knm": ("rated_torque_knm", Text("Rated torque", "Номинальный крутящий момент")),
    "capacity_torque_knm": ("capacity.torque_knm", Text("Greatest torque that passes", "Допускаемый момент")),
    "capacity_power_kw": ("capacity.power_kw", Text("The same as power", "Допускаемая мощность")),
    "capacity_governed_by": ("capacity.governed_by", Text("The check that governs it", "Определяющая проверка")),
    "max_shank_diameter_mm": (
        "repair.max_shank_diameter_mm",
        Text("Largest reamed hole, with the flanges as they are", "Наибольшее отверстие при той же толщине фланцев"),
    ),
    "min_flange_thickness_mm": (
        "repair.min_flange_thickness_mm",
        Text("Thinnest skimmed flange, with the holes as they are", "Наименьшая толщина фланца при тех же отверстиях"),
    ),
    "limits_hold_together": (
        "repair.limits_hold_together",
        Text("True if it passes at both repair limits", "true — проходит при обоих пределах ремонта"),
    ),
}
_SETTINGS = {
    "preload_kn": ("preload_kn", Text("Preload", "Усилие затяжки")),
    "tightening_torque_nm": ("torque_nm", Text("Tightening torque", "Момент затяжки")),
    "tensioner_force_kn": ("tensioner_force_kn", Text("Force left by the tensioner", "Усилие после натяжителя")),
    "bolt_stretch_mm": ("stretch_mm", Text("Stretch of the bolt", "Удлинение болта")),
}
_BAND_ENDS = {"low": Text("least", "не менее"), "high": Text("greatest", "не более")}
_figures = attrgetter(*(path for path, _ in _FIGURES.values()))
_bands = attrgetter(*(f"tightening.{name}" for name, _ in _SETTINGS.values()))


class JointJob(Job[Joint]):
    """The verdict, capacity, repair limits and tightening; then every dimension, with its origin beside it."""

    name = "joint"
    strict = True
    rows_for_a_worker = 400

    def __init__(self, catalog: Catalog, lang: Language) -> None:
        super().__init__(catalog, lang)
        self.model, self.fields, self.example = JointInput, fields_of(JointInput), EXAMPLE
        self.notes = [_NOT_COVERED.format(limit=limit) for limit in LIMITS]
        self._worded = VerdictCells(self.fields, lang)
        columns = _WORDS | {name: meaning for name, (_, meaning) in _FIGURES.items()}
        for name, (_, meaning) in _SETTINGS.items():
            stem, _, unit = name.rpartition("_")
            columns[name] = meaning
            columns |= {f"{stem}_{end}_{unit}": join(", ", [meaning, word]) for end, word in _BAND_ENDS.items()}
        for name in _DIMENSIONS:
            columns |= {name: self.fields[name].label, f"{name}_origin": _ORIGIN.format(name=name)}
        self.columns = columns | CHECKS | WARNINGS | ASSUMED

    def run(self, values: Mapping[str, object]) -> Joint:
        return run_joint(read_inputs(JointInput, values), self.catalog)

    def passes(self, outcome: Joint) -> bool:
        return outcome.ok

    def verdict(self, outcome: Joint) -> Verdict:
        return outcome.verdict

    def verdict_cells(self, outcome: Joint) -> Sequence[Any]:
        return outcome.verdict, self._worded.not_checked(outcome.not_checked), self._worded.provided(outcome.provided)

    def assumed(self, outcome: Joint) -> Mapping[str, Any]:
        return outcome.assumed

    def failure(self, outcome: Joint) -> Text:
        return outcome.conclusion

    def cells(self, outcome: Joint) -> Sequence[Any]:
        dimensions = outcome.whole.dimensions
        checks = [check for result in outcome.calculations for check in result.checks]
        utilisations: list[Any] = [check.utilisation for check in checks]
        return (
            self.say(outcome.conclusion),
            " ".join(name for name, dimension in dimensions.items() if dimension.origin == "designed") or None,
            *_figures(outcome),
            *(cell for band in _bands(outcome) for cell in band or (None, None, None)),
            *(cell for name in _DIMENSIONS for cell in dimensions.get(name, (None, None))[:2]),
            None if None in utilisations else max(utilisations, default=None),
            " ".join(dict.fromkeys(check.name for check in checks if not check.ok)) or None,
            self._warnings(outcome.warning_texts),
            self._listed(outcome.assumed) or None,
        )

    def labels(self, column: str, outcome: Joint) -> Iterable[Text]:
        if column == "failed_checks":
            return [not_met(check) for result in outcome.calculations for check in result.checks if not check.ok]
        if column == "designed":
            dimensions = outcome.whole.dimensions
            return [self.fields[name].label for name in dimensions if dimensions[name].origin == "designed"]
        if column == "capacity_governed_by":
            return [outcome.capacity.governing.label]
        return super().labels(column, outcome)

    def document(self, outcome: Joint) -> Mapping[str, Any]:
        return outcome.to_dict(self.lang, working=False)
