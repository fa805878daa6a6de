"""A result's values as people read them, the same in the terminal, on a page and in a report."""

import json
import re
from collections.abc import Sequence

from flangedb.base.figures import WORKING_FIGURES, rounded, safe_side, told_apart
from flangedb.base.text import Language, Text, format_number, is_exact, to_figures
from flangedb.present import words
from flangedb.rules.core import Result
from flangedb.rules.core.declarations import Quantity, Worded
from flangedb.rules.core.estimates import Estimated
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.formulas import Formula
from flangedb.rules.core.notation import local_symbol
from flangedb.rules.core.result import Step
from flangedb.rules.core.working import Check

_THREAD = re.compile(r"(M|Tr|S)[\d.]+(x[\d.]+)?")  # but not a strength class, whose point is no decimal mark
_SETTINGS = ("preload_kn", "preload_n", "tightening_torque_nm", "bolt_stretch_mm")
_NO_MEND = Text(
    "None of the changes tried makes every check hold. Check the loads and their units, or rethink the joint.",
    "Ни одно из опробованных изменений не обеспечивает всех проверок. "
    "Проверьте нагрузки и их единицы или измените конструкцию.",
)


def show_value(value: object, lang: Language, digits: int = 5) -> str:
    """A number, word or yes/no. A number that depends on an estimate starts with ≈."""
    if isinstance(value, Worded):
        return value.text(lang)
    if isinstance(value, bool):
        return (words.YES if value else words.NO)(lang)
    if isinstance(value, int | float):
        text = format_number(value, lang, digits)
        return f"≈ {text}" if isinstance(value, Estimated) else text
    if lang == "ru" and isinstance(value, str) and _THREAD.fullmatch(value):
        return value.replace(".", ",")
    return "—" if value is None else str(value)


def _in_place_of(value: float, shown: float, lang: Language) -> str:
    return show_value(Estimated(shown) if isinstance(value, Estimated) else shown, lang, 12)


def show_result(name: str, value: object, lang: Language, *, computed: bool = True) -> str:
    """The result `name` to the precision that it has."""
    if not isinstance(value, float):
        return show_value(value, lang)
    return _in_place_of(value, rounded(name, value, computed=computed), lang)


def _rounded_as(value: object, steps: Sequence[Step]) -> Quantity | None:
    """The result that `value` is. Where several are that same number, a limit among them decides the rounding."""
    same = [step.quantity for step in steps if step.value is value]
    return next((quantity for quantity in same if safe_side(quantity.name) is not None), same[0] if same else None)


def show_step(step: Step, result: Result, lang: Language) -> str:
    """A step's value, as a headline or a picture states it."""
    quantity = _rounded_as(step.value, [step, *result.steps]) or step.quantity
    return show_result(quantity.name, step.value, lang, computed=isinstance(quantity, Formula))


def show_in_working(step: Step, result: Result, lang: Language) -> str:
    """The same at the end of its formula. A limit, or a value that a step or a check takes up, keeps more figures."""
    value = step.value
    if not isinstance(value, float):
        return show_value(value, lang)
    side = safe_side((_rounded_as(value, result.steps) or step.quantity).name)
    if side is not None and not is_exact(value):
        return _in_place_of(value, to_figures(value, WORKING_FIGURES, side), lang)
    taken_up = [*(other.arguments for other in result.steps), *((c.value, c.limit) for c in result.checks)]
    if side is not None or any(value in numbers for numbers in taken_up):
        return show_value(value, lang, WORKING_FIGURES)
    return show_step(step, result, lang)


def show_input(field: InputField, value: object, lang: Language) -> str:
    """An input in full, a choice by its label."""
    if isinstance(value, list):
        listed = json.dumps(value).replace(".0,", ",").replace(".0]", "]")
        return listed.replace(",", ";").replace(".", ",") if lang == "ru" else listed
    if isinstance(value, str) and value in field.options:
        return field.options[value](lang)
    return show_value(value, lang, 10)


def with_unit(text: str, unit: Text, lang: Language) -> str:
    """`12 mm`, but `30°`."""
    label = unit(lang)
    return text + label if label in ("", "°") else f"{text} {label}"


def show_utilisation(check: Check) -> str:
    """Per cent. A failed check never rounds down to 100."""
    if check.utilisation is None:
        return "∞"
    if check.utilisation > 99.99:
        return "> 9999 %"
    percent = round(100 * check.utilisation)
    return "> 100 %" if percent == 100 and not check.ok else f"{percent} %"


def show_condition(check: Check, lang: Language) -> str:
    """`P_max ≥ 2·P_min`."""
    return local_symbol(check.criterion.condition, lang)


def show_comparison(check: Check, lang: Language, steps: Sequence[Step] = ()) -> str:
    """`585 ≥ 309 kN`; for a failed check, the relation that does hold. A value among `steps` is rounded as there."""
    criterion = check.criterion
    quantity = _rounded_as(check.value, steps)
    value, limit = told_apart(
        check.value,
        check.limit,
        at_least=criterion.relation == "≥",
        name=quantity.name if quantity else "",
        computed=isinstance(quantity, Formula),
    )
    relation = criterion.relation if check.ok else {"≤": ">", "≥": "<"}[criterion.relation]
    numbers = f"{_in_place_of(check.value, value, lang)} {relation} {_in_place_of(check.limit, limit, lang)}"
    return with_unit(numbers, criterion.unit_label, lang)


def mend_texts(result: Result) -> list[Text]:
    """What would mend a failed result, or that the search found nothing."""
    if result.ok or result.declaration.mend_options is None:
        return []
    return [mend.text for mend in result.mends] or [_NO_MEND]


def headline_steps(result: Result) -> list[Step]:
    """The results that a reader wants first, of those that this case has. A failed case has nothing to set."""
    by_name = {step.quantity.name: step for step in result.steps}
    withheld = () if result.ok else result.declaration.settings
    return [by_name[name] for name in result.declaration.headline if name in by_name and name not in withheld]


def headline_label(result: Result, step: Step, lang: Language) -> str:
    """A headline's label. What a fitter would set is marked, unless the joint is shown to hold."""
    name, label = step.quantity.name, step.quantity.label(lang)
    is_setting = name in _SETTINGS or name in result.declaration.settings
    return f"{label} ({words.NOT_APPROVED(lang)})" if is_setting and result.verdict in ("incomplete", "fail") else label
