"""Symbols, numbers and formulas as a book would print them."""

import re

from markupsafe import Markup, escape

from flangedb.base.text import Language, Text
from flangedb.present.values import with_unit

_INDEX = "[A-Za-zΑ-Ωα-ω0-9]+"
# A bare digit is an index only on the letters that symbols use so: M8, H7 and P7 are a thread, a fit and a pitch.
_SYMBOL = re.compile(
    rf"(?<![A-Za-zА-Яа-я0-9_])(?:(?:[bdlmrzDFα-ω][0-9]|[hHE][12])(?![0-9A-Za-z])|[A-Za-zΑ-Ωα-ω](?=_))"
    rf"(?:_−?{_INDEX})*"
)
_EXPONENT = re.compile(r"(?<=\d)e\+?(-?)0*(\d+)")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def _with_subscript(match: re.Match[str]) -> str:
    letter, indexes = match[0][0], match[0][1:].lstrip("_").replace("_", ",")
    return f"{letter}<sub>{indexes}</sub>" if indexes else match[0]


def symbol_html(text: str) -> Markup:
    """`text`, escaped, with the indexes of symbols such as σ_p, D1 and F0_max as subscripts."""
    return Markup(_SYMBOL.sub(_with_subscript, str(escape(text))))


def typeset_numbers(text: str) -> str:
    """`-1.5e-06` → −1.5·10⁻⁶. For numbers and formulas only: a hyphen in words would become a minus too."""
    return _EXPONENT.sub(lambda match: "·10" + (match[1] + match[2]).translate(_SUPERSCRIPTS), text).replace("-", "−")


def formula_html(text: str) -> Markup:
    """A formula in symbols or in numbers. A long one may break before a bracketed factor or divisor."""
    return Markup(re.sub(r"(?<=[·/])(?=\()", "<wbr>", symbol_html(typeset_numbers(text))))


def is_number(value: object) -> bool:
    """False for words, lists and yes or no."""
    return isinstance(value, int | float) and not isinstance(value, bool)


def value_text(value: object, shown: str, unit: Text, lang: Language) -> str:
    """A value as `shown`, typeset and with its unit. An unknown one has no unit."""
    if value is None:
        return shown
    return with_unit(typeset_numbers(shown) if is_number(value) else shown, unit, lang)
