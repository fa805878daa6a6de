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
_EXPONENT = re.compile(r"(?<=\d)e\+?(-?)0*(\d+)")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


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
    unround = isinstance(value, float) and not is_exact(value)  # round numbers are equal by chance
    same = [step.quantity for step in steps if step.value is value or (unround and step.value == value)]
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


def typeset_numbers(text: str) -> str:
    """`-1.5e-06` → −1.5·10⁻⁶. For numbers and formulas only: a hyphen in words would become a minus too."""
    return _EXPONENT.sub(lambda match: "·10" + (match[1] + match[2]).translate(_SUPERSCRIPTS), text).replace("-", "−")


def with_unit(text: str, unit: Text, lang: Language) -> str:
    """`12 mm`, but `30°`."""
    label = unit(lang)
    return text + label if label in ("", "°") else f"{text} {label}"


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
