"""A result's values as people read them, the same in the terminal, on a page and in a report."""

import json
import re

from flangedb import words
from flangedb.rules.core import Result
from flangedb.rules.core.declarations import Worded
from flangedb.rules.core.estimates import Estimated
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.notation import local_symbol
from flangedb.rules.core.result import Step
from flangedb.rules.core.sheet import Check
from flangedb.text import Language, Text, format_number

_THREAD = re.compile(r"(M|Tr|S)[\d.]+(x[\d.]+)?")  # but not a strength class, whose point is no decimal mark
_NO_MEND = Text(
    "None of the changes tried makes every check hold. Check the loads and their units, or rethink the joint.",
    "Ни одно из опробованных изменений не обеспечивает всех проверок. "
    "Проверьте нагрузки и их единицы или измените конструкцию.",
)


def show_value(value: object, lang: Language, digits: int = 5) -> str:
    """A number, word or yes/no. A number that leans on an estimate starts with ≈."""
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


def show_comparison(check: Check, lang: Language) -> str:
    """`585.11 ≥ 308.86 kN`; for a failed check, the relation that does hold."""
    relation = check.criterion.relation if check.ok else {"≤": ">", "≥": "<"}[check.criterion.relation]
    numbers = f"{show_value(check.value, lang)} {relation} {show_value(check.limit, lang)}"
    return with_unit(numbers, check.criterion.unit_label, lang)


def verdict(result: Result) -> Text:
    """Whether the checks hold, or that there are none."""
    if not result.checks:
        return words.NO_VERDICT
    return words.PASSES if result.ok else words.FAILS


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
