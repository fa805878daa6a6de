"""Sorting outcomes into passed, failed, known, by construction and skipped."""

import math
from collections import Counter
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from flangedb import shapes
from flangedb.base.text import Language, Text
from flangedb.verify.integrity import Records, printable
from flangedb.verify.outcome import CellKey, Outcome

_STALE = Text(
    "listed as a known discrepancy, but the tables no longer show it with these numbers",
    "числится известным расхождением, но в таблицах его с этими числами больше нет",
)
# Cells filled from one merged cell are equal because they are copies, which is all that same-bolt asks.
_IMPLIED_BY = {"same-bolt": "merged-cell"}
_SAME_NUMBER = 1e-4  # expected values are listed to five figures


@dataclass(frozen=True)
class Finding:
    """A relation that does not hold. `reason` is a known discrepancy's reason, or the statement that failed."""

    table: str
    row: str
    field: str
    relation: str
    expected: float | str | None
    found: float | str | None
    kind: Literal["failed", "known"]
    reason: Text
    unsafe: bool = False

    def to_dict(self, lang: Language = "en") -> shapes.Finding:
        """The finding as JSON."""
        return {
            "table": self.table,
            "row": self.row,
            "field": self.field,
            "relation": self.relation,
            "expected": self.expected,
            "found": self.found,
            "kind": self.kind,
            "reason": self.reason(lang),
            "unsafe": self.unsafe,
        }


@dataclass(frozen=True)
class VerifyReport:
    """The number of rows, the number of checks with each result, and every check that does not hold."""

    rows: int
    passed: int
    failed: int
    known: int
    by_construction: int
    skipped: int
    findings: tuple[Finding, ...]

    @property
    def ok(self) -> bool:
        """Whether nothing failed. Known discrepancies are not failures."""
        return self.failed == 0

    def to_dict(self, lang: Language = "en") -> shapes.Verification:
        """The report as JSON."""
        return {
            "rows": self.rows,
            "passed": self.passed,
            "failed": self.failed,
            "known": self.known,
            "by_construction": self.by_construction,
            "skipped": self.skipped,
            "findings": [finding.to_dict(lang) for finding in self.findings],
            "ok": self.ok,
        }


def _same(listed: object, actual: object) -> bool:
    if isinstance(listed, int | float) and isinstance(actual, int | float):
        return math.isclose(listed, actual, rel_tol=_SAME_NUMBER)
    return listed is None and not isinstance(actual, int | float)  # a bound has no one expected number


def excuses(entry: Mapping[str, Any], outcome: Outcome) -> bool:
    """Whether a row of `known_discrepancies` lists exactly this outcome's numbers."""
    return _same(entry.get("expected"), outcome.expected) and _same(entry.get("found"), outcome.found)


def index_discrepancies(entries: Iterable[Mapping[str, Any]]) -> dict[tuple[str, CellKey], Mapping[str, Any]]:
    """Rows of `known_discrepancies` by their relation and cell."""
    return {(str(entry.get("relation")), CellKey.named_by(entry)): entry for entry in entries}


def build_report(
    outcomes: Iterable[Outcome],
    statements: Mapping[str, Text],
    records: Records,
    discrepancies: Iterable[Mapping[str, Any]],
    rows: int,
    always_circular: Container[str] = (),
) -> VerifyReport:
    """Judge each outcome. A listed discrepancy that no outcome shows is a failure of the list."""
    producers = {cell: str(record.get("produced_by") or "").split() for cell, record in records.items()}
    unused = index_discrepancies(discrepancies)
    counts: Counter[str] = Counter()
    failed, known = [], []
    for outcome in outcomes:
        name, cell = outcome.relation, outcome.subject
        if outcome.holds is None:
            counts["skipped"] += 1
        elif outcome.holds:
            sources = {source for read in outcome.cells for source in producers.get(read, ())}
            circular = name in always_circular or name in sources or _IMPLIED_BY.get(name) in sources
            counts["by_construction" if circular else "passed"] += 1
        else:
            numbers = printable(outcome.expected), printable(outcome.found)
            entry = unused.pop((name, cell), None)
            if entry and excuses(entry, outcome):
                reason = Text(str(entry.get("reason")), str(entry.get("reason_ru")))
                known.append(Finding(*cell, name, *numbers, "known", reason, bool(entry.get("unsafe"))))
            else:
                failed.append(Finding(*cell, name, *numbers, "failed", statements[name]))
    for (name, cell), entry in unused.items():
        numbers = printable(entry.get("expected")), printable(entry.get("found"))
        failed.append(Finding(*cell, name, *numbers, "failed", _STALE))
    return VerifyReport(
        rows, counts["passed"], len(failed), len(known), counts["by_construction"], counts["skipped"], (*failed, *known)
    )
