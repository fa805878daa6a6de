"""The tables with some offers in them, in memory, where a change to a cell is tested in microseconds."""

import csv
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from itertools import dropwhile, islice
from typing import Any

from flangedb.entering.offers import Offer
from flangedb.etl.build import DISCREPANCIES, read_scan
from flangedb.etl.cells import Tables
from flangedb.etl.estimates import add_estimates
from flangedb.etl.load import value_rows
from flangedb.etl.repair import settle
from flangedb.etl.validate import confirm, listed_alike
from flangedb.verify import rows
from flangedb.verify.outcome import CellKey, Outcome
from flangedb.verify.relation import apply_rule
from flangedb.verify.relations import applications
from flangedb.verify.report import excuses, index_discrepancies

# These look through other rows for the cells to read, so what they read does not tell what they depend on.
_SEARCHING = ("same-bolt", "friction-radius", "flange-pairs", "bolt-section", "shank-match", "second-value")

Changes = Mapping[CellKey, float | None]


def _values(tables: Tables) -> rows.Tables:
    values = {table: value_rows(tables, table) for table in tables.columns}
    # In the order of `load_tables`, since some relations look at the row before.
    values["joint_sizes"] = dict(sorted(values["joint_sizes"].items(), key=lambda item: item[1]["series"]))
    return values


@cache
def our_tables() -> Tables:
    """What we have without any copy, with statuses and estimates. Callers share it, and do not change it."""
    scan, (read, _) = read_scan()
    tables = settle(read, [], scan.printed_circles())
    add_estimates(tables)
    values = _values(tables)
    confirming = ((name, rule, row) for name, rule, row in applications(values) if rule.confirms_with is not None)
    confirm(tables, [found for name, rule, row in confirming if (found := apply_rule(name, rule, values, row))])
    return tables


@cache
def _listed() -> dict[tuple[str, CellKey], Mapping[str, Any]]:
    with DISCREPANCIES.open(encoding="utf-8", newline="") as file:
        return index_discrepancies(
            line | {name: float(line[name]) if line[name] else None for name in ("expected", "found")}
            for line in csv.DictReader(file)
        )


def is_known(outcome: Outcome) -> bool:
    """Whether a failure is one of the standard's own discrepancies."""
    entry = _listed().get((outcome.relation, outcome.subject))
    return bool((entry and excuses(entry, outcome)) or listed_alike(_listed().values(), outcome))


class Trial:
    """The ETL's repair of `entered`, and every relation on it. A check is known by its place in `outcomes`."""

    def __init__(self, entered: Mapping[CellKey, Offer], like: "Trial | None" = None) -> None:
        """What the trial `like` found of the cells that are the same here is not worked out again."""
        scan, (read, _) = read_scan()
        self.entered = dict(entered)
        self.tables = settle(read, list(entered.values()), scan.printed_circles(), our_tables())
        self.values = _values(self.tables)
        self._checks = [(name, rule._replace(confirms_with=None), row) for name, rule, row in applications(self.values)]
        self._readers: defaultdict[CellKey, set[int]] = defaultdict(set)
        self.outcomes: list[Outcome | None] = [None] * len(self._checks)
        self.failing: set[int] = set()
        found = like.still_true_of(self.values) if like else {}
        for check, (name, rule, row) in enumerate(self._checks):
            self._record(check, found.get((name, rule.allowed, rule.column, row)))

    def still_true_of(self, values: rows.Tables) -> dict[tuple[object, ...], Outcome]:
        """The outcomes that other values leave as they are, by relation, rule and row."""
        differing = {
            CellKey(table, key, column)
            for table, keyed in values.items()
            for key in {*keyed, *self.values[table]}
            if (new := keyed.get(key, {})) != (old := self.values[table].get(key, {}))
            for column in {*new, *old}
            if new.get(column) != old.get(column)
        }
        columns = {key.column for key in differing}
        return {
            (name, rule.allowed, rule.column, row): outcome
            for (name, rule, row), outcome in zip(self._checks, self.outcomes, strict=True)
            if outcome and differing.isdisjoint(outcome.cells) and name not in _SEARCHING
            if name != "never-shrinks" or rule.column not in columns
        }

    def value(self, key: CellKey) -> float | None:
        """A cell as it stands."""
        found: float | None = self.values[key.table].get(key.row, {}).get(key.column)
        return found

    def _run(self, check: int) -> Outcome | None:
        name, rule, row = self._checks[check]
        return apply_rule(name, rule, self.values, row)

    def _fails(self, outcome: Outcome | None) -> bool:
        """As the build decides: neither a known discrepancy nor one that a `reason` vouches for is a failure."""
        if outcome is None or outcome.holds is not False or is_known(outcome):
            return False
        involved = [self.entered[key] for key in outcome.cells if key in self.entered]
        touched = {key.row for key in outcome.cells}
        return not any(offer.reason for offer in involved or (o for o in self.entered.values() if o.key.row in touched))

    def _record(self, check: int, found: Outcome | None = None) -> None:
        outcome = self.outcomes[check] = found or self._run(check)
        for key in outcome.cells if outcome else ():
            self._readers[key].add(check)
        (self.failing.add if self._fails(outcome) else self.failing.discard)(check)

    def _set(self, changes: Changes) -> None:
        for key, value in changes.items():
            if row := self.values[key.table].get(key.row):
                row[key.column] = value

    def readers(self, changes: Changes) -> set[int]:
        """The checks that read any of these cells, or would once it is known."""
        below = (cell for key in changes if self.value(key) is None for cell in self._next_known(key))
        rising = {check for cell in below for check in self._readers[cell] if self._checks[check][0] == "never-shrinks"}
        return rising.union(*(self._readers[key] for key in changes))

    def _next_known(self, key: CellKey) -> list[CellKey]:
        """The cell that must not be smaller than this one: until then its check looks past it."""
        rows_after = dropwhile(lambda row: row != key.row, self.values[key.table])
        return list(islice(filter(self.value, (key._replace(row=row) for row in rows_after)), 1))

    @contextmanager
    def _changed(self, changes: Changes) -> Iterator[None]:
        before = {key: self.value(key) for key in changes}
        self._set(changes)
        try:
            yield
        finally:
            self._set(before)

    def failures_with(self, changes: Changes) -> list[Outcome]:
        """What would fail among the checks that read the changed cells."""
        checks = sorted(self.readers(changes))
        with self._changed(changes):
            return [found for check in checks if self._fails(found := self._run(check)) and found]

    def holds_with(self, changes: Changes) -> bool:
        """Whether nothing would. Those that fail already are tried first, being the likeliest to."""
        checks = sorted(self.readers(changes), key=lambda check: check not in self.failing)
        with self._changed(changes):
            return not any(self._fails(self._run(check)) for check in checks)

    def take_out(self, changes: Changes) -> None:
        """Put back what these cells had without their offers."""
        self._set(changes)
        for key in changes:
            self.entered.pop(key, None)
        for check in self.readers(changes):
            self._record(check)
