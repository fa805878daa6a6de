"""Text in the two languages that results are shown in."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from math import ceil, floor, isfinite, log10
from typing import Literal, NamedTuple

from flangedb.base.mentions import Mention, Naming, Phrase, by_keyword, marked, named, phrase

Language = Literal["en", "ru"]
LANGUAGES: tuple[Language, ...] = ("en", "ru")
FIGURES = 3
"""Significant figures of a computed result."""

_LIMIT_IN_WORDS = (  # compiled on first use, which a lookup is spared
    r"(?:(?P<lower>\b(?:least|needs?|asks?(?: for)?|requires?|required)|≥)|\b(?:most|up to|no more than|allows?)|≤)"
    r"(?: \S+ =)? \{(?P<name>\w+)\}"
)


def format_number(value: float, lang: Language = "en", digits: int = 5) -> str:
    """`digits` significant figures, but never fewer than the whole part; a decimal comma in Russian."""
    text = f"{value + 0.0:.{digits}g}"
    if "e+" in text and abs(value) < 1e12:
        text = f"{value:.0f}"
    return text.replace(".", ",") if lang == "ru" else text


def round_towards(value: float, *, up: bool, digits: int = 3) -> float:
    """`value` to `digits` significant figures, rounded up or down."""
    if not value:
        return 0.0
    step = 10.0 ** (floor(log10(abs(value))) - digits + 1)
    return float(f"{(ceil if up else floor)(round(value / step, 6)) * step:.{digits}g}")


def to_figures(value: float, digits: int, up: bool | None = None) -> float:
    """`value` to `digits` significant figures: the nearest, unless `up` says which way."""
    if up is None or abs(value) < 1e-290:  # where a power of ten would underflow
        return float(f"{value:.{digits}g}")
    return round_towards(value, up=up, digits=digits)


def is_exact(value: float, digits: int = 7) -> bool:
    """True for a number that ends within `digits` figures, as one that was typed or tabled does."""
    return abs(float(f"{value:.{digits}g}") - value) <= 1e-13 * abs(value)


@lru_cache(maxsize=1024)
def _limits_in(template: str) -> Mapping[str, bool]:
    return {found["name"]: bool(found["lower"]) for found in re.finditer(_LIMIT_IN_WORDS, template)}


def _in_few_figures(template: str, values: Mapping[str, object]) -> Mapping[str, object]:
    """Computed numbers to three figures, unless two would change order; one after "at least" goes up."""
    numbers = {name: value for name, value in values.items() if isinstance(value, float) and isfinite(value)}
    if all(map(is_exact, numbers.values())):
        return values
    limits = _limits_in(template)
    for digits in (FIGURES, FIGURES + 1):
        shown = {n: v if is_exact(v) else to_figures(v, digits, limits.get(n)) for n, v in numbers.items()}
        if all((numbers[a] < numbers[b]) == (shown[a] < shown[b]) for a in numbers for b in numbers):
            return {**values, **shown}
    return values


class Text(NamedTuple):
    """One message or label, in English and in Russian."""

    en: str
    ru: str

    def __call__(self, lang: Language, naming: Naming = by_keyword) -> str:
        words = self.ru if lang == "ru" else self.en
        return str(words) if naming is by_keyword else named(words, naming)

    def __str__(self) -> str:
        return str(self.en)

    def format(self, **values: object) -> "Text":
        """Fill `{name}` in both languages. Floats get each language's decimal mark; a Text gives its own half."""
        shown = _in_few_figures(self.en, values)
        return Text(
            _filled(self.en, {name: show(value, "en") for name, value in shown.items()}),
            _filled(self.ru, {name: show(value, "ru") for name, value in shown.items()}),
        )

    @property
    def mentions(self) -> list[Mention]:
        """The inputs, options and calculations that it names."""
        found: list[Mention] = []

        def note(mention: Mention) -> str:
            found.append(mention)
            return ""

        named(self.en, note)
        return found


def message(en: str, ru: str) -> Text:
    """A Text that names inputs, options or calculations, by the marks of `base.mentions`."""
    return Text(marked(en), marked(ru))


def mention(name: str, value: object = "", *, wanted: bool = False) -> Text:
    """One input, for a list of them. `wanted`: the reader is asked to give it."""
    parts = (Mention("wanted" if wanted else "input", name, show(value, lang)) for lang in LANGUAGES)
    return Text(*(phrase(by_keyword(part), (part,)) for part in parts))


def to_give(names: Iterable[str]) -> Text:
    """The inputs that the reader is asked to give, with commas."""
    return join(", ", (mention(name, wanted=True) for name in names))


def _filled(template: str, values: Mapping[str, str]) -> str:
    words = template.format_map(values)
    if type(template) is Phrase:
        return phrase(words, (template,) if template.values else template.parts, values)
    return phrase(words, (template,), values) if Phrase in map(type, values.values()) else words


def show(value: object, lang: Language) -> str:
    """Any value as a reader of `lang` expects it."""
    if isinstance(value, float):
        return format_number(value, lang)
    if isinstance(value, Text):
        return value.ru if lang == "ru" else value.en
    return str(value)


def _joined(separator: str, parts: Sequence[str]) -> str:
    words = separator.join(parts)
    if Phrase not in map(type, parts):
        return words
    return phrase(words, tuple(piece for part in parts for piece in (separator, part))[1:])


def join(separator: str, parts: Iterable[object]) -> Text:
    """Join Texts, numbers and strings in both languages."""
    items = list(parts)
    return Text(*(_joined(separator, [show(item, lang) for item in items]) for lang in LANGUAGES))


def join_first(count: int, parts: Sequence[object]) -> Text:
    """The first `count` parts with commas, and … if there are more."""
    return join(", ", [*parts[:count], "…"] if len(parts) > count else parts)
