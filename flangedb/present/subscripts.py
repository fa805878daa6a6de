"""Finding the indexes of symbols such as σ_p, D1 and F0_max, for a page or for paper to lower them."""

import re

_INDEX = "[A-Za-zΑ-Ωα-ω0-9]+"
# A bare digit is an index only on the letters that symbols use so: M8, H7 and P7 are a thread, a fit and a pitch.
_SYMBOL = re.compile(
    rf"(?<![A-Za-zА-Яа-я0-9_])(?:(?:[bdlmrzDFα-ω][0-9]|[hHE][12])(?![0-9A-Za-z])|[A-Za-zΑ-Ωα-ω](?=_))"
    rf"(?:_−?{_INDEX})*"
)


def split_at_indexes(text: str) -> list[str]:
    """Text on the line and indexes by turns: `F0_max ≥ 1` → ["F", "0,max", " ≥ 1"]."""
    runs, start = [], 0
    for match in _SYMBOL.finditer(text):
        if indexes := match[0][1:].lstrip("_").replace("_", ","):
            runs += [text[start : match.start() + 1], indexes]
            start = match.end()
    return [*runs, text[start:]]
