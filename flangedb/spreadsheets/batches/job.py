"""What a batch does with one row."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Generic, TypeVar

from flangedb.base.mentions import Naming, by_keyword
from flangedb.base.text import Language, Text, mention, show
from flangedb.catalog.tables import Catalog
from flangedb.present import words
from flangedb.present.input_names import with_labels
from flangedb.rules.core.fields import InputField, Inputs
from flangedb.rules.core.verdict import Verdict
from flangedb.spreadsheets.batches.russian_columns import with_russian_columns
from flangedb.spreadsheets.batches.verdict_cells import VERDICT_COLUMNS

Outcome = TypeVar("Outcome")

MOST_REMEMBERED = 2048
WARNINGS = {"warnings": Text("What to know before using the row", "Что нужно учесть в этой строке")}
ASSUMED = {"assumed": Text("Defaults taken for inputs that were left out", "Значения, принятые по умолчанию")}
ROW_COLUMNS = {
    "row": Text("The row's number in the input", "Номер строки в исходном файле"),
    "ok": Text(
        "True if no check that was made fails",
        "true — среди сделанных проверок нет невыполненных; false — есть, либо ошибка ввода",
    ),
    "error": Text("Why the row could not be calculated", "Почему строку не удалось рассчитать"),
}
CHECKS = {
    "utilisation": Text("The highest of the checks; above 1 fails", "Наибольшая загрузка; больше 1 — не выполнено"),
    "failed_checks": Text("The checks that fail", "Невыполненные проверки"),
}


class Job(ABC, Generic[Outcome]):
    """Runs one row, and gives its outcome as cells or as JSON."""

    name: str
    model: type[Inputs]
    fields: Mapping[str, InputField]
    example: Mapping[str, object]
    notes: Sequence[Text] = ()
    columns: Mapping[str, Text]
    """The names of the cells, with what each means."""
    verdict_columns: Mapping[str, Text] = VERDICT_COLUMNS
    """The same of the cells that come before all others."""
    strict = False
    """True where an incomplete row is no success, even without --strict."""
    rows_for_a_worker = 8000
    """Fewer would not repay the start of a process."""

    def __init__(self, catalog: Catalog, lang: Language) -> None:
        self.catalog = catalog
        self.lang = lang
        self.naming: Naming = by_keyword
        """How a bad row's message names inputs and options."""
        self._texts: dict[object, str | None] = {}

    @abstractmethod
    def run(self, values: Mapping[str, object]) -> Outcome:
        """Raises InputError for a bad row."""

    @abstractmethod
    def passes(self, outcome: Outcome) -> bool:
        """True if no check that was made fails."""

    @abstractmethod
    def verdict(self, outcome: Outcome) -> Verdict:
        """The row's verdict."""

    @abstractmethod
    def failure(self, outcome: Outcome) -> Text:
        """What fails in a row, or else what was not checked. It is asked of the first few only."""

    @abstractmethod
    def verdict_cells(self, outcome: Outcome) -> Sequence[Any]:
        """One value for each of `verdict_columns`."""

    @abstractmethod
    def cells(self, outcome: Outcome) -> Sequence[Any]:
        """One value for each of `columns`."""

    @abstractmethod
    def document(self, outcome: Outcome) -> Mapping[str, Any]:
        """What `--json` prints, without the working."""

    @property
    def meanings(self) -> dict[str, Text]:
        """All the result columns, in order."""
        return with_russian_columns({**self.verdict_columns, **ROW_COLUMNS, **self.columns}, self.lang)

    def assumed(self, outcome: Outcome) -> Mapping[str, Any]:
        """The defaults that the row took."""
        return {}

    def say(self, text: Text, naming: Naming = by_keyword) -> str:
        """`text` for a cell, or for a line of the summary."""
        return with_labels(text, self.fields, self.lang, naming)

    def labels(self, column: str, outcome: Outcome) -> Iterable[Text]:
        """What the names in a row's cell stand for: see `russian_columns`."""
        return [words.VERDICTS[self.verdict(outcome)]]

    def _remember(self, key: object, text: str) -> str | None:
        if len(self._texts) >= MOST_REMEMBERED:
            self._texts.clear()
        self._texts[key] = text or None
        return text or None

    def _warnings(self, warnings: Iterable[Text]) -> str | None:
        """Most rows repeat another's warnings, and joining them anew would cost as much as the formulas."""
        key = tuple(warnings)
        try:
            return self._texts[key]
        except KeyError:
            return self._remember(key, " | ".join(self.say(warning) for warning in key))

    def _listed(self, values: Mapping[str, object]) -> str:
        key = tuple((name, show(value, self.lang)) for name, value in values.items())
        return self._texts.get(key) or self._remember(key, " | ".join(self.say(mention(*pair)) for pair in key)) or ""
