"""Symbols and formulas as HTML, with their indexes as subscripts."""

import re

from markupsafe import Markup, escape

from flangedb.present.subscripts import split_at_indexes


def symbol_html(text: str) -> Markup:
    """`text`, escaped, with the indexes of symbols such as σ_p, D1 and F0_max as subscripts."""
    runs = split_at_indexes(str(escape(text)))
    return Markup("".join(f"<sub>{run}</sub>" if place % 2 else run for place, run in enumerate(runs)))


def formula_html(text: str) -> Markup:
    """A formula in symbols or in numbers. A long one may break before a bracketed factor or divisor."""
    return Markup(re.sub(r"(?<=[·/])(?=\()", "<wbr>", symbol_html(text)))
