"""Symbols and formulas as HTML, with their indexes as subscripts."""

import re

from markupsafe import Markup, escape

_INDEX = "[A-Za-zΑ-Ωα-ω0-9]+"
# A bare digit is an index only on the letters that symbols use so: M8, H7 and P7 are a thread, a fit and a pitch.
_SYMBOL = re.compile(
    rf"(?<![A-Za-zА-Яа-я0-9_])(?:(?:[bdlmrzDFα-ω][0-9]|[hHE][12])(?![0-9A-Za-z])|[A-Za-zΑ-Ωα-ω](?=_))"
    rf"(?:_−?{_INDEX})*"
)


def _with_subscript(match: re.Match[str]) -> str:
    letter, indexes = match[0][0], match[0][1:].lstrip("_").replace("_", ",")
    return f"{letter}<sub>{indexes}</sub>" if indexes else match[0]


def symbol_html(text: str) -> Markup:
    """`text`, escaped, with the indexes of symbols such as σ_p, D1 and F0_max as subscripts."""
    return Markup(_SYMBOL.sub(_with_subscript, str(escape(text))))


def formula_html(text: str) -> Markup:
    """A formula in symbols or in numbers. A long one may break before a bracketed factor or divisor."""
    return Markup(re.sub(r"(?<=[·/])(?=\()", "<wbr>", symbol_html(text)))
