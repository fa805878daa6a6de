"""The lists of russian.yml, and putting them to use."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from flangedb.catalog.columns import SERIES, STATUSES
from flangedb.web.descriptions import read_yaml


@cache
def phrases() -> dict[str, Any]:
    """By section, then by the English."""
    return read_yaml(Path(__file__).with_name("russian.yml"))


@cache
def _pattern(section: str) -> re.Pattern[str]:
    return re.compile("|".join(map(re.escape, sorted(phrases()[section], key=len, reverse=True))))


def translate(section: str, text: str) -> str:
    """`text` with each phrase of the section replaced."""
    return _pattern(section).sub(lambda found: phrases()[section][found[0]], text)


def codes(column: str) -> dict[str, str]:
    """The Russian for each value of a column that holds one of a few words."""
    named = {"series": SERIES, "status": STATUSES}.get(column)
    return {code: text.ru for code, text in named.items()} if named else phrases()["codes"].get(column, {})


def count_rows(count: int) -> str:
    """1 строка, 2 строки, 5 строк."""
    last = 0 if 10 < count % 100 < 15 else count % 10
    return f"{count} {'строка' if last == 1 else 'строки' if 1 < last < 5 else 'строк'}"
