"""Text in the two languages that results are shown in."""

from collections.abc import Iterable, Sequence
from math import ceil, floor, log10
from typing import Literal, NamedTuple

Language = Literal["en", "ru"]
LANGUAGES: tuple[Language, ...] = ("en", "ru")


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


class Text(NamedTuple):
    """One message or label, in English and in Russian."""

    en: str
    ru: str

    def __call__(self, lang: Language) -> str:
        return self.ru if lang == "ru" else self.en

    def __str__(self) -> str:
        return self.en

    def format(self, **values: object) -> "Text":
        """Fill `{name}` in both languages. Floats get each language's decimal mark; a Text gives its own half."""
        return Text(
            self.en.format_map({name: show(value, "en") for name, value in values.items()}),
            self.ru.format_map({name: show(value, "ru") for name, value in values.items()}),
        )


def show(value: object, lang: Language) -> str:
    """Any value as a reader of `lang` expects it."""
    if isinstance(value, float):
        return format_number(value, lang)
    if isinstance(value, Text):
        return value(lang)
    return str(value)


def join(separator: str, parts: Iterable[object]) -> Text:
    """Join Texts, numbers and strings in both languages."""
    items = list(parts)
    return Text(*(separator.join(show(item, lang) for item in items) for lang in LANGUAGES))


def join_first(count: int, parts: Sequence[object]) -> Text:
    """The first `count` parts with commas, and … if there are more."""
    return join(", ", [*parts[:count], "…"] if len(parts) > count else parts)
