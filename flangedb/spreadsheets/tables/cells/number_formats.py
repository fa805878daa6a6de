"""What a cell's number format says of its number: that it is a date, or that it is shown with a unit."""

import re
from functools import lru_cache

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Text
from flangedb.base.units import NO_UNIT, Unit, find_unit, is_same
from flangedb.rules.core.fields import InputField

_LONGEST = 255  # Excel's own limit
_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]?|[\\_*].?|general|e[-+]|.', re.IGNORECASE | re.DOTALL)
_DIGITS = re.compile(r"[0-9#?.,/@]|general|e[-+]", re.IGNORECASE)

IN_THOUSANDS = "×1000 "
# A comma after the last digit of the whole part or of the fraction shows thousands.
_SCALING = re.compile(r"(?<=[0#?.]),++(?![0#?])")
_NAMES_THE_NUMBER = re.compile(r"^(?:[^\W\d]\w{0,3} ?=|[Øø⌀∅Фф](?!\w)|[≈~])")
_MULTIPLE = re.compile(r"тыс|млн|thous|%|^[kк]$", re.IGNORECASE)

_OTHER_UNIT = Text(
    "the cell shows {shown}, but its column is in {unit}; correct the cell's number format or the heading",
    "в ячейке показано {shown}, а столбец задан в {unit}; исправьте числовой формат ячейки или заголовок",
)
_NO_UNIT = Text(
    "the cell shows {shown}, but its column holds plain numbers; clear the cell's number format",
    "в ячейке показано {shown}, а в столбце — числа без единицы; очистите числовой формат ячейки",
)
_NOT_AS_HELD = Text(
    "the cell's number format shows {shown}, but the cell holds {value}; clear the format and check the number",
    "числовой формат показывает {shown}, а в ячейке записано {value}; очистите формат и проверьте число",
)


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
    """The text shown beside the number: `тс` for `0" тс"`, `%` for a percentage, `×1000` for thousands."""
    tokens = _tokens(code)
    scaling = _SCALING.findall("".join(token if len(token) == 1 else " " for token in tokens))
    text = " ".join("".join(map(_literal, tokens)).split()).strip("+-() ")
    return (IN_THOUSANDS * len("".join(scaling)) + text).strip()


def _agrees(text: str, scale: float, unit: Unit, field: InputField) -> bool:
    text = _NAMES_THE_NUMBER.sub("", text).strip()
    if text == "%":  # 40% is held as 0.4
        return scale == 1 and unit is NO_UNIT and field.kind == "number"
    if not text or (text in ("M", "М") and "thread" in field.name):
        return scale == 1
    if shown := find_unit(text, unit.measures):
        return is_same(shown, unit._replace(size=unit.size * scale))
    return scale == 1 and field.kind == "integer" and not _MULTIPLE.search(text)  # 8 шт., 8 bolts


def check_shown_unit(value: float, text: str, unit: Unit, field: InputField) -> None:
    """Refuse a number whose format, given as its `unit_text`, shows another quantity than the column would read."""
    scale, words = 1000.0 ** min(text.count(IN_THOUSANDS.strip()), 9), text.replace(IN_THOUSANDS.strip(), "").strip()
    if not _agrees(words, scale, unit, field):
        shown = quoted(f"{value * (100 if words == '%' else 1) / scale:.12g} {words}".strip())
        problem = _NOT_AS_HELD if scale > 1 else _NO_UNIT if unit is NO_UNIT else _OTHER_UNIT
        raise InputError(problem.format(shown=shown, unit=unit.label, value=f"{value:.12g}"))
