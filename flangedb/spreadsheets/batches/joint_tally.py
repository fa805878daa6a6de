"""The totals of a verified table, in memory that does not grow with it."""

from collections import defaultdict
from dataclasses import dataclass, field

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.spreadsheets.batches.joint_table import JointTable, JudgedRow
from flangedb.spreadsheets.batches.other_sheets import sheet_notice
from flangedb.verify.judgement import Skip

MOST_ROWS_NAMED = 10
_COUNTS = Text(
    "Rows: {rows}. Checks that fail: {failed}. Bad rows: {bad}.",
    "Строк: {rows}. Не пройдено проверок: {failed}. Строк с ошибками: {bad}.",
)


@dataclass
class Rows:
    """How many rows, and the numbers of the first MOST_ROWS_NAMED."""

    count: int = 0
    first: list[int] = field(default_factory=list)

    def add(self, number: int) -> None:
        """Count one more."""
        self.count += 1
        if self.count <= MOST_ROWS_NAMED:
            self.first.append(number)


@dataclass
class Tally:
    """`rows`, `bad` and `unchecked` count rows; the rest count checks."""

    rows: int = 0
    passed: int = 0
    failed: int = 0
    known: int = 0
    bad: int = 0
    unchecked: Rows = field(default_factory=Rows)
    skips: defaultdict[Skip, Rows] = field(default_factory=lambda: defaultdict(Rows))
    statuses: set[str | None] = field(default_factory=set)
    """Those of the standard's values that failed checks rest on."""
    off_standard: bool = False
    """Whether any row departs from the standard's tables, as opposed to breaking a relation."""

    def add(self, row: JudgedRow) -> None:
        """Count one row."""
        number, judgement = row
        self.rows += 1
        if isinstance(judgement, InputError):
            self.bad += 1
            return
        self.passed += judgement.passed
        for departure in judgement.departures:
            if departure.kind == "known":
                self.known += 1
            else:
                self.failed += 1
                self.statuses.add(departure.status)
                self.off_standard |= departure.relation.startswith("standard-")
        for skip in judgement.skips:
            self.skips[skip].add(number)
        if not judgement.checked:
            self.unchecked.add(number)

    def add_other_sheets(self, table: JointTable) -> list[Text]:
        """Count what is wrong in the workbook's other tables, and return a line on each."""
        notices = []
        for title, other in table.other_sheets():
            if isinstance(other, InputError):
                self.bad += 1
                notices.append(sheet_notice(title, other))
                continue
            tally = Tally()
            for row in other.rows():
                tally.add(row)
            self.failed += tally.failed
            self.known += tally.known
            self.bad += tally.bad
            notices.append(sheet_notice(title, _COUNTS.format(rows=tally.rows, failed=tally.failed, bad=tally.bad)))
        return notices

    @property
    def skipped(self) -> int:
        """The checks that could not be made."""
        return sum(rows.count for rows in self.skips.values())

    @property
    def checked(self) -> bool:
        """Whether any check could be made."""
        return bool(self.passed or self.failed or self.known)

    def ok(self, strict: bool) -> bool:
        """Something was checked, every row was read, and nothing failed."""
        return self.checked and not (self.bad or self.failed or (strict and self.known))
