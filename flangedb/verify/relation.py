"""How every relation is declared, and how one is applied to a row of the standard's tables."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from flangedb.base.text import Text
from flangedb.verify.outcome import CellKey, Outcome
from flangedb.verify.rows import THREAD, Row, Tables, UnknownValueError, is_positive_number

PINNED_WITHIN = 0.05
"""A relation confirms a cell only if an error of this share, up or down, would break it."""

_FLOAT_NOISE = 1e-9


class Allowed(NamedTuple):
    """The values that a relation allows a cell. A mere bound has no nominal value."""

    low: float = -math.inf
    high: float = math.inf
    nominal: float | None = None

    def admits(self, value: float) -> bool:
        """Whether `value` is in the range, ends included."""
        return self.low - _FLOAT_NOISE <= value <= self.high + _FLOAT_NOISE

    def shown(self) -> float | str:
        """What a finding gives as expected."""
        if self.nominal is not None:
            return float(f"{self.nominal:.5g}")
        if self.high == math.inf:
            return f"≥ {self.low:.5g}"
        return f"≤ {self.high:.5g}" if self.low == -math.inf else f"{self.low:.5g} … {self.high:.5g}"


def near(nominal: float, rounding: float = 0, *, under: float = 0, over: float = 0) -> Allowed:
    """`nominal`, give or take the printed rounding, and the shares of it `under` and `over`."""
    return Allowed(nominal * (1 - under) - rounding, nominal * (1 + over) + rounding, nominal)


class Rule(NamedTuple):
    """What a relation asks of one column. `allowed` gives None for a row that the rule is not about."""

    table: str
    column: str
    allowed: Callable[[Any], Any]
    confirms_with: str | None = None
    """Set where it may confirm its column: the other columns that it may confirm too, apart by spaces."""


def times(table: str, column: str, low: float, high: float, other: str) -> Rule:
    """`column` is `low` to `high` times the column `other`."""
    return Rule(table, column, lambda row: Allowed(low * row[other], high * row[other]))


class Relation:
    """One statement about the tables, and the rules that test it."""

    def __init__(self, en: str, ru: str, *rules: Rule) -> None:
        self.statement, self.rules = Text(en, ru), rules


def rules_of(relations: Mapping[str, Relation]) -> list[tuple[str, Rule]]:
    """Each rule with the name of its relation."""
    return [(name, rule) for name, relation in relations.items() for rule in relation.rules]


def statements_of(relations: Mapping[str, Relation]) -> dict[str, Text]:
    """What each relation says."""
    return {name: relation.statement for name, relation in relations.items()}


def apply_rule(name: str, rule: Rule, tables: Tables, key: str) -> Outcome | None:
    """The outcome of one rule on one row, or None if the rule is not about that row."""
    row = Row(tables, rule.table, key)
    subject = CellKey(rule.table, key, rule.column)
    row.read[subject] = None
    try:
        allowed = rule.allowed(row)
        if allowed is None:
            return None
        found = row.number(subject)
    except UnknownValueError:
        return Outcome(name, subject, tuple(row.read), (), None, None, None)
    except (ArithmeticError, ValueError):  # dimensions so wrong that the formula has no value
        return Outcome(name, subject, tuple(row.read), (), False, None, tables[rule.table][key].get(rule.column))
    holds = allowed.admits(found)
    columns = [rule.column, *rule.confirms_with.split()] if holds and rule.confirms_with is not None else []
    candidates = [row.locate(column) for column in dict.fromkeys(columns)]
    confirms = tuple(cell for cell in candidates if cell in row.read and _is_pinned(rule, row, cell))
    return Outcome(name, subject, tuple(row.read), confirms, holds, allowed.shown(), found)


def _is_pinned(rule: Rule, row: Row, cell: CellKey) -> bool:
    for rival in _rivals(row, cell):
        changed = Row(row.tables, row.table, row.key, {cell: rival})
        try:
            allowed = rule.allowed(changed)
            if allowed is None or allowed.admits(changed[rule.column]):
                return False
        except (UnknownValueError, ArithmeticError, ValueError):
            return False
    return True


def _rivals(row: Row, cell: CellKey) -> Iterator[float]:
    """The nearest wrong values, below and above, that a confirming relation must reject."""
    value = row.number(cell)
    if cell.column == THREAD:
        threads = [bolt[THREAD] for bolt in row.tables["bolts"].values() if is_positive_number(bolt.get(THREAD))]
        yield from [thread for thread in threads if thread < value][-1:]
        yield from [thread for thread in threads if thread > value][:1]
    else:
        is_whole = isinstance(value, int)
        step = max(value * PINNED_WITHIN, 1) if is_whole else value * PINNED_WITHIN
        yield from (value - step, value + step)
