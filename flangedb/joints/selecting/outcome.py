"""The verdict of a selection, and the conditions and open points that go with it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Self

from flangedb.base.text import Language, Text, join
from flangedb.joints.selecting.trial import Rejected
from flangedb.rules.classification import class_check
from flangedb.rules.core import Result
from flangedb.rules.core.declarations import FailureMode
from flangedb.rules.core.verdict import Provided
from flangedb.rules.core.working import NotChecked

_ANY_SIZE = FailureMode("size", Text("A standard size passes", "Есть подходящий стандартный размер"))
_UNJUDGED = Text("These could not be judged: {diameters} mm.", "Не удалось проверить размеры: {diameters} мм.")


class SelectionVerdict(str):
    """`pass`, `fail` or `incomplete`. Like a Text, it also gives the conclusion in a language."""

    en: str
    ru: str

    @classmethod
    def of(cls, word: str, conclusion: Text) -> Self:
        """`word`, answering for `conclusion`."""
        verdict = cls(word)
        verdict.en, verdict.ru = conclusion
        return verdict

    def __call__(self, lang: Language) -> str:
        return self.ru if lang == "ru" else self.en


def unjudged_sizes(rejected: Sequence[Rejected]) -> list[NotChecked]:
    """What is left open when no size passes."""
    diameters = [item.shaft_diameter_mm for item in rejected if not item.judged]
    return [NotChecked(_ANY_SIZE, (), _UNJUDGED.format(diameters=join(", ", diameters)))] if diameters else []


def _conditions(rules: Result, tightening: Result, given: Mapping[str, object]) -> Iterator[Provided]:
    # A strength that `select` derived reaches a calculation as if it were given, so that states no condition on it.
    if "bolt_yield_mpa" not in given and "bolt_yield_mpa" in tightening.working.inputs.model_fields_set:
        inputs, calculation = tightening.working.inputs, tightening.declaration
        as_assumed = inputs.model_construct(inputs.model_fields_set - {"bolt_yield_mpa"}, **vars(inputs))
        tightening = Result(calculation, calculation.fill_working(as_assumed, tightening.working.catalog))
    yield from tightening.provided
    if "bolt_tensile_mpa" not in given and (tensile := vars(rules.working.inputs).get("bolt_tensile_mpa")):
        checks = {check.criterion: check for check in rules.checks}
        bolt = checks[class_check.BOLT_DIAMETER]
        for_diameter = rules.working.results["counted_bolt_tensile_mpa"] * (bolt.limit / bolt.value) ** 2
        least = max(checks[class_check.BOLT_STRENGTH].limit, for_diameter)
        yield Provided(class_check.CALCULATION.fields["bolt_tensile_mpa"], tensile, least, "≥")
    yield from rules.provided


def strictest(conditions: Iterable[Provided]) -> list[Provided]:
    """One condition an input and direction."""
    kept: dict[tuple[str, str], Provided] = {}
    for condition in conditions:
        other = kept.get(key := (condition.field, condition.relation))
        if other is None or (condition.limit >= other.limit) == (condition.relation == "≥"):
            kept[key] = condition
    return list(kept.values())


def conditions_of(rules: Result, tightening: Result, given: Mapping[str, object]) -> list[Provided]:
    """What the passes of both calculations rest on. `given` is what the user gave."""
    return strictest(_conditions(rules, tightening, given))
