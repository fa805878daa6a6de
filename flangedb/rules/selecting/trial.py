"""Trying one standard size by both calculations."""

from collections.abc import Mapping, Sequence
from math import inf
from typing import Any, NamedTuple

from flangedb.catalog.columns import COLUMNS
from flangedb.catalog.sizes import Size
from flangedb.errors import MissingDataError
from flangedb.rules import class_check, preload
from flangedb.rules.core import Calculation, Result
from flangedb.rules.core.estimates import Estimated
from flangedb.rules.core.sheet import Check
from flangedb.text import LANGUAGES, Language, Text, format_number, join

_SHORTFALLS = {
    class_check.SHAFT_DIAMETER: Text("the shaft is under the rule diameter", "вал тоньше требуемого правилами"),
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
_UNKNOWN = Text(
    "cannot be judged: lost in our copy of the standard: {symbols}",
    "проверить нельзя: в нашем экземпляре стандарта утрачено: {symbols}",
)


def is_estimated(check: Check) -> bool:
    """True where either side of the check leans on an estimate."""
    return Estimated in (type(check.value), type(check.limit))


def describe_failure(check: Check) -> Text:
    """What falls short, with the two numbers."""
    criterion = check.criterion
    digits = 12 if format_number(check.value) == format_number(check.limit) else 5
    relation = "<" if criterion.relation == "≥" else ">"
    return Text(
        *(
            f"{_SHORTFALLS[criterion](lang)} ({criterion.value_symbol} = {format_number(check.value, lang, digits)} "
            f"{relation} {criterion.limit_symbol} = {format_number(check.limit, lang, digits)} "
            f"{criterion.unit_label(lang)})"
            for lang in LANGUAGES
        )
    )


class Rejected(NamedTuple):
    """A size that was passed over: for the checks that it fails, or else for the columns that are unknown."""

    shaft_diameter_mm: int
    failed: Sequence[Check]
    unknown: Sequence[str] = ()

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
        return _UNKNOWN.format(symbols=", ".join(COLUMNS[name].symbol for name in self.unknown))

    def to_dict(self, lang: Language = "en") -> dict[str, Any]:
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
    return Result(calculation, calculation.fill_sheet(inputs, size.catalog))


def try_size(size: Size, for_rules: Mapping[str, Any], for_preload: Mapping[str, Any]) -> list[Result] | Rejected:
    """Both results, if a size that reaches the rule diameter passes. A failure on known data settles it."""
    unknown = class_check.lost_dimensions(size, for_rules.get("bolt_type", "cylindrical"))
    weak_bolts = for_rules.get("bolt_tensile_mpa", inf) < for_rules["shaft_tensile_mpa"]
    if size.values["thread_diameter_mm"] is None and not weak_bolts:
        return Rejected(size.shaft_diameter_mm, (), unknown)  # every other check needs the bolt
    results = [run_for_size(class_check.CALCULATION, for_rules, size)]
    try:
        results.append(run_for_size(preload.CALCULATION, for_preload, size))
    except MissingDataError as error:
        unknown = unknown or [str(error.field)]
    failed = [check for result in results for check in result.checks if not check.ok]
    if unknown:
        failed = [check for check in failed if not is_estimated(check)]
    return Rejected(size.shaft_diameter_mm, failed, unknown) if failed or unknown else results
