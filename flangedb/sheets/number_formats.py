"""What a cell's number format says of its number: that it is a date, or that it is shown with a unit."""

import re
from functools import lru_cache

_LONGEST = 255  # Excel's own limit
_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]?|[\\_*].?|general|e[-+]|.', re.IGNORECASE | re.DOTALL)
_DIGITS = re.compile(r"[0-9#?.,/@]|general|e[-+]", re.IGNORECASE)


def _tokens(code: str) -> list[str]:
    """Those of the first section, which shows positive numbers."""
    tokens: list[str] = _TOKEN.findall(code[:_LONGEST])
    return tokens[: tokens.index(";")] if ";" in tokens else tokens


def _literal(token: str) -> str:
    if token.startswith("[$"):  # a currency, in which people put units too
        return token[2:].rstrip("]").partition("-")[0]
    if token[0] in "[_*" or _DIGITS.fullmatch(token):
        return ""
    return token.strip('"') if token[0] == '"' else token.removeprefix("\\")


@lru_cache(maxsize=1024)
def unit_text(code: str) -> str:
    """The text shown beside the number: `тс` for `0" тс"`, `%` for a percentage."""
    return " ".join("".join(map(_literal, _tokens(code))).split()).strip("+-() ")
