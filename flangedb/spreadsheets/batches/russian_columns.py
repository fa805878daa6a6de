"""Some columns hold names that programs read. In a Russian batch each has a column of Russian words beside it."""

from collections.abc import Mapping

from flangedb.base.text import Language, Text

_IN_WORDS = {
    "verdict": "Итог по-русски",
    "failed_checks": "Нарушенные условия по-русски",
    "capacity_governed_by": "Определяющая проверка по-русски",
    "designed": "Названия спроектированных размеров",
    "estimated": "Названия результатов, опирающихся на оценку",
}
EXPLAINS = {f"{name}_ru": name for name in _IN_WORDS}
"""Each column of words, and the column that it explains."""


def with_russian_columns(meanings: Mapping[str, Text], lang: Language) -> dict[str, Text]:
    """The columns of a batch in `lang`."""
    columns = {}
    for name, meaning in meanings.items():
        columns[name] = meaning
        if lang == "ru" and name in _IN_WORDS:
            columns[f"{name}_ru"] = Text(f"{name} in Russian", _IN_WORDS[name])
    return columns
