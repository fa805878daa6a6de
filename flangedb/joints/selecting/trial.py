"""Trying one standard size by both calculations."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from flangedb import shapes
from flangedb.base.errors import MissingDataError
from flangedb.base.text import LANGUAGES, Language, Text, format_number, join
from flangedb.catalog.columns import COLUMNS
from flangedb.catalog.sizes import Size
from flangedb.rules.classification import class_check
from flangedb.rules.classification.kr_shaft import SHAFT_FACTOR, SHAFT_STRENGTH
from flangedb.rules.core import Calculation, Result
from flangedb.rules.core.working import Check, NotChecked
from flangedb.rules.gost19354.appendix_1 import preload

_SHORTFALLS = {
    class_check.SHAFT_DIAMETER: Text("the shaft is under the rule diameter", "вал тоньше требуемого правилами"),
    SHAFT_STRENGTH: Text("the shaft's steel is weaker than the rules allow", "сталь вала слабее допускаемой правилами"),
    SHAFT_FACTOR: Text("k is too small for the shaft's role", "коэффициент k мал для вала такого назначения"),
    class_check.BOLT_STRENGTH: Text(
        "the bolts' steel is weaker than the shaft's", "материал болтов слабее, чем у вала"
    ),
    class_check.BOLT_DIAMETER: Text("the bolts are thinner than the rule asks", "болты тоньше требуемых правилами"),
    class_check.FLANGE_THICKNESS: Text(
        "the flange is thinner than the rule asks", "фланец тоньше требуемого правилами"
    ),
    preload.BOLT_SHEAR: Text("shear alone yields the bolts", "срез вызывает текучесть болтов"),
    preload.PRELOAD_WINDOW: Text("the preload limits are too close", "пределы усилия затяжки слишком близки"),
}
_DOES_NOT_HOLD = Text("the check “{label}” fails", "не выполнено условие «{label}»")
_OPEN = Text("cannot be judged. {reasons}", "проверить нельзя. {reasons}")
_UNKNOWN = Text(
    "cannot be judged: lost in our copy of the standard: {symbols}",
    "проверить нельзя: в нашем экземпляре стандарта утрачено: {symbols}",
)


def describe_failure(check: Check) -> Text:
    """What falls short, with the two numbers."""
    criterion = check.criterion
    digits = 12 if format_number(check.value) == format_number(check.limit) else 5
    relation = "<" if criterion.relation == "≥" else ">"
    shortfall = _SHORTFALLS.get(criterion) or _DOES_NOT_HOLD.format(label=criterion.label)

    def numbers(lang: Language) -> str:
        value, limit = (format_number(side, lang, digits) for side in (check.value, check.limit))
        sides = f"{criterion.value_symbol} = {value} {relation} {criterion.limit_symbol} = {limit}"
        return f"{sides} {criterion.unit_label(lang)}".rstrip()

    return Text(*(f"{shortfall(lang)} ({numbers(lang)})" for lang in LANGUAGES))


class Rejected(NamedTuple):
    """A size that was passed over: for the checks that it fails, or else for unknown columns or checks left open."""

    shaft_diameter_mm: int
    failed: Sequence[Check]
    unknown: Sequence[str] = ()
    left_open: Sequence[NotChecked] = ()

    @property
    def judged(self) -> bool:
        """False where the size fails no check that could be made, and may well be fit."""
        return bool(self.failed)

    @property
    def too_thin(self) -> bool:
        """True where the shaft is under the rule diameter, and nothing else was tried."""
        return self.judged and self.failed[0].criterion is class_check.SHAFT_DIAMETER

    @property
    def reason(self) -> Text:
        """Why, in words."""
        if self.failed:
            return join("; ", map(describe_failure, self.failed))
        if not self.unknown:
            return _OPEN.format(reasons=join(" ", (item.reason for item in self.left_open)))
        return _UNKNOWN.format(symbols=", ".join(COLUMNS[name].symbol for name in self.unknown))

    def to_dict(self, lang: Language = "en") -> shapes.Rejected:
        """The size as JSON has it."""
        return {
            "shaft_diameter_mm": self.shaft_diameter_mm,
            "reason": self.reason(lang),
            "judged": self.judged,
            "failed": [check.name for check in self.failed],
        }


def run_for_size(calculation: Calculation[Any], values: Mapping[str, object], size: Size) -> Result:
    """One calculation with the size's diameter added to `values`."""
    inputs = calculation.read({**values, "shaft_diameter_mm": size.shaft_diameter_mm})
    return Result(calculation, calculation.fill_working(inputs, size.catalog))


def try_size(size: Size, for_rules: Mapping[str, Any], for_preload: Mapping[str, Any]) -> list[Result] | Rejected:
    """Both results, if both pass for a size that meets the rule diameter. A failure on known data settles it."""
    unknown = class_check.lost_dimensions(size, for_rules.get("bolt_type", "cylindrical"))
    results = [run_for_size(class_check.CALCULATION, for_rules, size)]
    if size.values["thread_diameter_mm"] is not None:
        try:
            results.append(run_for_size(preload.CALCULATION, for_preload, size))
        except MissingDataError as error:
            unknown = unknown or [str(error.field)]
    failed = [check for result in results for check in result.checks if not check.ok]
    if sure := [check for check in failed if not check.estimated]:
        return Rejected(size.shaft_diameter_mm, sure if unknown else failed, unknown)
    left_open = [item for result in results for item in result.not_checked]
    if unknown or left_open:
        return Rejected(size.shaft_diameter_mm, (), unknown, left_open)
    return Rejected(size.shaft_diameter_mm, failed) if failed else results
