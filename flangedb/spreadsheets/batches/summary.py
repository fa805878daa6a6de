"""What a batch has to say when it ends."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from flangedb.base.mentions import Naming, by_keyword
from flangedb.base.text import Language, Text, join
from flangedb.present.input_names import by_column
from flangedb.rules.core.verdict import Verdict
from flangedb.spreadsheets.tables.account import TableAccount

MOST_PROBLEMS_KEPT = 100
_COUNTS = Text(
    "Rows: {rows}. Passed: {passed}. A check fails: {failed}. Bad input: {bad}.",
    "Строк: {rows}. Проверки пройдены: {passed}. Не пройдены: {failed}. Ошибки ввода: {bad}.",
)
_INCOMPLETE = Text("Incomplete: {count}.", "Проверено не всё: {count}.")
_INFO = Text("For information: {count}.", "Справочных: {count}.")


class Problem(NamedTuple):
    """A row that is bad input, fails a check or is incomplete."""

    row: int
    message: Text


@dataclass
class Summary:
    """The counts, and the first MOST_PROBLEMS_KEPT problems of each kind."""

    rows: int = 0
    failed: int = 0
    bad: int = 0
    incomplete: int = 0
    info: int = 0
    conditional: int = 0
    no_check_fails: bool = True
    incompletes: list[Problem] = field(default_factory=list)
    failures: list[Problem] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)
    notices: list[Text] = field(default_factory=list)
    other_sheets: list["Summary"] = field(default_factory=list)
    """Of a workbook's other tables, whose rows are not in the counts."""
    table: TableAccount = field(default_factory=TableAccount)

    @property
    def room(self) -> tuple[int, int, int]:
        """How many more errors, failures and incomplete rows will be kept."""
        most = MOST_PROBLEMS_KEPT
        return most - len(self.errors), most - len(self.failures), most - len(self.incompletes)

    def add(self, later: "Summary") -> None:
        """Count in the rows that come next."""
        for count in ("rows", "failed", "bad", "incomplete", "info", "conditional"):
            setattr(self, count, getattr(self, count) + getattr(later, count))
        self.no_check_fails &= later.no_check_fails
        for kind in ("errors", "failures", "incompletes"):
            setattr(self, kind, (getattr(self, kind) + getattr(later, kind))[:MOST_PROBLEMS_KEPT])

    @property
    def passed(self) -> int:
        """Rows that ran and are neither failed nor incomplete. Those that judge nothing are among them."""
        return self.rows - self.failed - self.bad - self.incomplete

    @property
    def has_bad_input(self) -> bool:
        """On any sheet."""
        return any(sheet.bad for sheet in (self, *self.other_sheets))

    @property
    def ok(self) -> bool:
        """True if every row ran and is `ok`."""
        return self.no_check_fails and not self.bad and all(sheet.ok for sheet in self.other_sheets)

    @property
    def verdict(self) -> Verdict:
        """That of the worst row. A bad row was not checked."""
        sheets = (self, *self.other_sheets)
        if any(sheet.failed for sheet in sheets):
            return "fail"
        if any(sheet.incomplete or sheet.bad for sheet in sheets):
            return "incomplete"
        return "pass" if self.passed > self.info else "info"

    @property
    def counts(self) -> Text:
        """The counts in a sentence."""
        usual = _COUNTS.format(rows=self.rows, passed=self.passed - self.info, failed=self.failed, bad=self.bad)
        others = ((_INCOMPLETE, self.incomplete), (_INFO, self.info))
        return join(" ", [usual, *(text.format(count=count) for text, count in others if count)])

    def to_dict(self, lang: Language = "en", naming: Naming = by_keyword) -> dict[str, Any]:
        """What `flangedb batch --json` prints."""
        in_rows = by_column(naming)
        return {
            "verdict": self.verdict,
            "rows": self.rows,
            "passed": self.passed,
            "failed": self.failed,
            "bad": self.bad,
            "incomplete": self.incomplete,
            "info": self.info,
            "incompletes": [{"row": row, "reason": message(lang, in_rows)} for row, message in self.incompletes],
            "failures": [{"row": row, "reason": message(lang, in_rows)} for row, message in self.failures],
            "errors": [{"row": row, "error": message(lang, in_rows)} for row, message in self.errors],
            "notices": [notice(lang, naming) for notice in self.notices],
            "table": self.table.to_dict(lang),
            "ok": self.ok,
        }
