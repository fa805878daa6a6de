"""The verdict of a selection, and the conditions and open points that go with it."""

from collections.abc import Iterable, Sequence
from typing import Self

from flangedb.rules.core.declarations import FailureMode
from flangedb.rules.core.sheet import NotChecked
from flangedb.rules.core.verdict import Provided
from flangedb.rules.selecting.trial import Rejected
from flangedb.text import Language, Text, join

_ANY_SIZE = FailureMode("size", Text("A standard size passes", "Есть подходящий стандартный размер"))
_UNJUDGED = Text("These could not be judged: {diameters} mm.", "Не удалось проверить размеры: {diameters} мм.")


class SelectionVerdict(str):
    """`pass`, `fail` or `incomplete`. Like a Text, it also gives the conclusion in a language."""

    en: str
    ru: str

    @classmethod
    def of(cls, word: str, conclusion: Text) -> Self:
        """`word`, answering for `conclusion`."""
        verdict = cls(word)
        verdict.en, verdict.ru = conclusion
        return verdict

    def __call__(self, lang: Language) -> str:
        return self.ru if lang == "ru" else self.en


def unjudged_sizes(rejected: Sequence[Rejected]) -> list[NotChecked]:
    """What is left open when no size passes."""
    diameters = [item.shaft_diameter_mm for item in rejected if not item.judged]
    return [NotChecked(_ANY_SIZE, (), _UNJUDGED.format(diameters=join(", ", diameters)))] if diameters else []


def strictest(conditions: Iterable[Provided]) -> list[Provided]:
    """One condition an input and direction."""
    kept: dict[tuple[str, str], Provided] = {}
    for condition in conditions:
        other = kept.get(key := (condition.field, condition.relation))
        if other is None or (condition.limit > other.limit) == (condition.relation == "≥"):
            kept[key] = condition
    return list(kept.values())
