"""Which entries to blame for a failed relation: the fewest, and of those the likeliest to be slips."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from flangedb.entering.offers import Offer
from flangedb.entering.trial import Trial, our_tables
from flangedb.etl.cells import COEFFICIENTS, SIZES, size_key, split_size
from flangedb.verify.outcome import CellKey, Outcome
from flangedb.verify.rows import THREAD

_PATTERN = ("bolt_count", "bolt_circle_mm", "force_factor", "moment_factor_per_m")
# The cells of its own row from which the ETL solves a cell.
_SOLVED_FROM = dict.fromkeys(_PATTERN[:3], _PATTERN) | {
    THREAD: ("bolt_section_cm2",),
    "across_flats_mm": ("head_diameter_mm",),
    "taper_projection_mm": ("taper_large_diameter_mm", "taper_small_diameter_mm", "flange_thickness_mm"),
}
_STEPS = {"flange_diameter_mm": 5, "bolt_circle_mm": 10, "recess_diameter_mm": 2, "bolt_count": 2, "recess_depth_mm": 1}
_MOST_STEPS = 60

Suspect = tuple[CellKey, ...]
"""One cell, or the equal cells under one another that a merged cell gives."""


class Blamed(NamedTuple):
    """An offer and the failure that it answers for. `rivals` would explain that failure nearly as well."""

    offer: Offer
    outcome: Outcome
    rivals: list[CellKey]


def slips(value: float) -> set[float]:
    """What may have been meant: one digit wrong, lost or added, two swapped, or the decimal mark astray."""
    text = f"{value:g}"
    texts = {
        text[:at] + new + text[at + cut :]
        for at in range(len(text) + 1)
        for new in [*"0123456789", ""]
        for cut in (0, 1)
    }
    texts |= {text[:at] + text[at + 1] + text[at] + text[at + 2 :] for at in range(len(text) - 1)}
    meant = {float(text) for text in texts if text.replace(".", "", 1).isdigit()}
    return (meant | {round(value * factor, 9) for factor in (0.01, 0.1, 10, 100)}) - {value, 0}


def column_of(trial: Trial, key: CellKey) -> list[CellKey]:
    """The cells of its printed column, from top to bottom."""
    is_size = key.table in (SIZES, COEFFICIENTS)
    rows = trial.tables.sizes(split_size(key.row)[0]) if is_size else trial.tables.rows(key.table)
    return [key._replace(row=row) for row in rows]


def _neighbours(trial: Trial, suspect: Suspect) -> list[float]:
    """The nearest known values above and below."""
    column = column_of(trial, suspect[0])
    sides = reversed(column[: column.index(suspect[0])]), column[column.index(suspect[-1]) + 1 :]
    return [value for side in sides if (value := next(filter(None, map(trial.value, side)), None))]


def _other_values(trial: Trial, suspect: Suspect) -> Iterator[float]:
    """Every value that the cell could have, as far as its column has steps."""
    if suspect[0].column == THREAD:
        yield from map(float, trial.tables.rows("bolts"))
    elif (step := _STEPS.get(suspect[0].column)) and (near := _neighbours(trial, suspect)):
        low, high = (min(near), max(near)) if near[1:] else (0.7 * near[0], 1.4 * near[0])
        step *= math.ceil((high - low + 1) / step / _MOST_STEPS)
        yield from range(int(low - low % step), int(high) + step, step)


def mendable(trial: Trial, suspect: Suspect, value: float, before: float | None) -> int:
    """0: no other value satisfies its relations. 1: one does; 2: a slip away; 3: and it is ours or a neighbour's."""
    near, expected = slips(value), {*_neighbours(trial, suspect), *([before] if before else [])}
    close = {meant for meant in near if not expected or 0.5 * min(expected) <= meant <= 2 * max(expected)}
    nominal = {
        outcome.expected
        for c in trial.readers(dict.fromkeys(suspect)) & trial.failing
        if (outcome := trial.outcomes[c])
    }
    others = {*expected, *_other_values(trial, suspect), *(n for n in nominal if isinstance(n, float))}
    for grade, values in ((3, near & expected), (2, close - expected), (1, others - near - {value})):
        if any(trial.holds_with(dict.fromkeys(suspect, meant)) for meant in values if meant > 0):
            return grade
    return 0


class Blaming:
    """Takes offers out of a trial until its relations hold. `earlier` is what a cell falls back to before ours."""

    def __init__(self, trial: Trial, earlier: Mapping[CellKey, Offer]) -> None:
        self.trial, self.earlier, self.ours = trial, earlier, our_tables()

    def _before(self, key: CellKey) -> float | None:
        kept = self.earlier.get(key)
        return kept.value if kept and kept is not self.trial.entered.get(key) else self.ours.value(*key)

    def _is_change(self, key: CellKey) -> bool:
        """An entry that says what we had cannot be the cause of a failure that we did not have."""
        return key in self.trial.entered and self.trial.value(key) != self._before(key)

    def _solved_from(self, key: CellKey) -> list[CellKey]:
        if key in self.trial.entered or self.trial.value(key) == self.ours.value(*key):
            return []
        is_size = key.table in (SIZES, COEFFICIENTS)
        return [size_key(key.row, c) if is_size else key._replace(column=c) for c in _SOLVED_FROM.get(key.column, ())]

    def _candidates(self, outcome: Outcome, *, whole_rows: bool = False) -> list[CellKey]:
        entered, rows = self.trial.entered, {key.row for key in outcome.cells}
        read = dict.fromkeys(cause for key in outcome.cells for cause in (key, *self._solved_from(key)))
        changes = [key for key in read if self._is_change(key) and key.column != "shaft_diameter_mm"]
        if whole_rows:
            changes = [key for key in entered if key.row in rows and self._is_change(key)]
        return [key for key in changes if entered[key] is not self.earlier.get(key)] or changes

    def _run_of(self, key: CellKey) -> Suspect:
        column, value = column_of(self.trial, key), self.trial.value(key)
        first = last = column.index(key)

        def joins(at: int) -> bool:
            other = column[at] if 0 <= at < len(column) else None
            is_new = other and self._is_change(other) and self.trial.entered[other] is not self.earlier.get(other)
            return bool(other and is_new and self.trial.value(other) == value)

        while joins(first - 1):
            first -= 1
        while joins(last + 1):
            last += 1
        return tuple(column[first : last + 1])

    def _without(self, suspect: Suspect) -> dict[CellKey, float | None]:
        """The suspect's cells, and those solved from them, as they were."""
        changes = {key: self._before(key) for key in suspect}
        for key in suspect:
            for column in _SOLVED_FROM:
                solved = (
                    size_key(key.row, column) if key.table in (SIZES, COEFFICIENTS) else key._replace(column=column)
                )
                if key in self._solved_from(solved):
                    changes[solved] = self.ours.value(*solved)
        return changes

    def _oddness(self, suspect: Suspect, value: float) -> float:
        """How far it lies from its neighbours and from our estimate."""
        cell = self.ours.cells.get(suspect[0])
        near = _neighbours(self.trial, suspect)
        off_column = min((abs(math.log(value / other)) for other in near), default=0)
        return off_column + (abs(math.log(value / cell.estimate.value)) if cell and cell.estimate else 0)

    def _likelihood(self, suspect: Suspect) -> tuple[float, ...]:
        trial, key, changes = self.trial, suspect[0], self._without(suspect)
        value, before = trial.entered[key].value, self._before(key)
        cured = len(trial.readers(changes) & trial.failing) - len(trial.failures_with(changes))
        # With cells solved from it, another value cannot be tried in place.
        grade = mendable(trial, suspect, value, before) if len(changes) == len(suspect) else 1
        against_ours = before is not None or key not in self.ours.cells
        breaks_merge = len(suspect) < len(self._run_of(key))
        odd = self._oddness(suspect, value)
        return grade > 0, cured, against_ours, not breaks_merge and grade, -len(suspect), odd

    def _likeliest(self, candidates: list[CellKey]) -> tuple[Suspect, list[CellKey]]:
        if not candidates[1:]:
            return (candidates[0],), []
        suspects = dict.fromkeys(suspect for key in candidates for suspect in ((key,), self._run_of(key)))
        scores = {suspect: self._likelihood(suspect) for suspect in suspects}
        best = max(scores, key=scores.__getitem__)
        close = (key for key in candidates if key not in best and scores[key,][:3] == scores[best][:3])
        return best, list(close)

    def _take_out(self, candidates: list[CellKey], outcome: Outcome) -> list[Blamed]:
        suspect, rivals = self._likeliest(candidates)
        blamed = [Blamed(self.trial.entered[key], outcome, rivals) for key in suspect]
        self.trial.take_out(self._without(suspect))
        return blamed

    def blame(self) -> list[Blamed]:
        """Failures with one possible cause go first: they often explain the others."""
        trial = self.trial
        blamed: list[Blamed] = []
        failing = {check: outcome for check in sorted(trial.failing) if (outcome := trial.outcomes[check])}
        waiting = sorted(failing, key=lambda check: len(self._candidates(failing[check])))
        for check in waiting:
            while check in trial.failing and (outcome := trial.outcomes[check]):
                if not (candidates := self._candidates(outcome)):
                    break
                blamed += self._take_out(candidates, outcome)
                waiting += sorted(trial.failing.difference(waiting))
        for outcome in failing.values():  # what is left comes through cells that the ETL withdrew or solved
            if not blamed and (candidates := self._candidates(outcome, whole_rows=True)):
                blamed += self._take_out(candidates, outcome)
        return blamed
