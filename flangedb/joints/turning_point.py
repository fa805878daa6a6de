"""Where a joint's verdict turns as one number changes. The checks' margins aim each trial; only verdicts decide."""

from collections.abc import Callable, Container, Iterable
from math import ceil, exp, floor, inf, log, nan
from typing import NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.rules.core import Criterion, Result
from flangedb.rules.core.working import Check

_AIMED_TRIALS = 10  # then every other trial halves the bracket, which ends the search whatever the margins do
_CLEARLY = 1e-8  # beyond the slack that a check allows for rounding
_FAILS = Text("This check fails: “{label}”.", "Не выполняется проверка «{label}».")
_GOVERNS = Text("This check governs: “{label}”.", "Определяющая проверка — «{label}».")
_REFUSED = Text("It cannot be made: {cause}.", "Оно невыполнимо: {cause}.")
_NO_SUCH_JOINT = Text("The joint can be made", "Соединение выполнимо")


class Obstacle(NamedTuple):
    """A check that fails or is left open. `label` says what must hold."""

    name: str
    label: Text
    open_because: Text | None = None

    @property
    def text(self) -> Text:
        """What is wrong, as a sentence."""
        return self.open_because or _FAILS.format(label=self.label)

    def as_limit(self, open_beyond: Text) -> Text:
        """Why a limit lies where it does. `open_beyond` words it, around {why}, for a check that is left open."""
        return open_beyond.format(why=self.open_because) if self.open_because else _GOVERNS.format(label=self.label)


class Trial(NamedTuple):
    """The checks at one value. It passes if there is no obstacle."""

    at: float
    checks: dict[Criterion, Check]
    obstacle: Obstacle | None


class Turn(NamedTuple):
    """The last value that passes, and what stops the next."""

    at: float
    obstacle: Obstacle


def trial_of(at: float, results: Iterable[Result], excused: Container[str] = ()) -> Trial:
    """Stops at the first calculation that fails: its worst check is the obstacle. Else it is what is left open."""
    checks, passed = {}, []
    for result in results:
        checks.update({check.criterion: check for check in result.checks})
        if not result.ok and (failed := [c for c in result.checks if not c.ok and c.name not in excused]):
            worst = max(failed, key=lambda check: check.utilisation or inf).criterion
            return Trial(at, checks, Obstacle(worst.name, worst.label))
        passed.append(result)
    left_open = (Obstacle(item.name, item.mode.label, item.reason) for r in passed for item in r.not_checked)
    return Trial(at, checks, next(left_open, None))


def attempt(at: float, run: Callable[[float], Iterable[Result]], excused: Container[str] = ()) -> Trial:
    """A value that is refused as impossible is no pass either."""
    try:
        return trial_of(at, run(at), excused)
    except InputError as error:
        return Trial(at, {}, Obstacle("geometry", _NO_SUCH_JOINT, _REFUSED.format(cause=error.text)))


def linear_zero(first_at: float, first: Check, second_at: float, second: Check) -> float:
    """Where a margin runs out if it is linear, as a clearance is in a dimension; NaN if it does not change."""
    start, end = first.value - first.limit, second.value - second.limit
    return first_at + (second_at - first_at) * start / (start - end) if start != end else nan


def power_law_zero(first_at: float, first: Check, second_at: float, second: Check) -> float:
    """Where a utilisation reaches 1 if it goes as a power of the value, as the class rules do with the torque."""
    start, end = first.utilisation, second.utilisation
    if not start or not end or start == end:
        return nan
    return first_at * exp(min(log(second_at / first_at) * log(start) / log(start / end), 50))


class _Aims:
    """Where each check is expected to turn, by the secant through its last two trials."""

    def __init__(self, start: Trial, zero: Callable[[float, Check, float, Check], float]) -> None:
        self._zero = zero
        self._last = dict.fromkeys(start.checks, start)
        # One trial says only this: a check of the dimension itself turns at its limit.
        self.turns = {criterion: check.limit for criterion, check in start.checks.items() if check.value == start.at}

    def learn(self, trial: Trial) -> None:
        for criterion, check in trial.checks.items():
            if (last := self._last.get(criterion)) and (before := last.checks[criterion]) != check:
                self.turns[criterion] = self._zero(last.at, before, trial.at, check)
            self._last[criterion] = trial


def _bound_before(next_at: float, start: Trial, trial: Trial) -> Criterion | None:
    """A check of the value itself, against a limit that has not moved with it, fails at `next_at` without a trial."""
    for criterion, (_, value, limit, _) in trial.checks.items():
        first = value == trial.at and start.checks.get(criterion)
        if first and (first.value, first.limit) == (start.at, limit):
            excess = next_at - limit if criterion.relation == "≤" else limit - next_at
            if excess > _CLEARLY * abs(limit):
                return criterion
    return None


def find_turn(
    judge: Callable[[float], Trial],
    passing: Trial,
    *,
    decimals: int,
    stride: float,
    zero: Callable[[float, Check, float, Check], float],
    failing: Trial | None = None,
) -> Turn:
    """From `passing`, go the way of `stride`, a factor. The result passes, and the value one last digit on does not.

    Values are counted in last digits, and negated when going down, so that the search always goes up.
    """
    scale = 10.0**decimals * (1 if stride > 1 else -1)
    low, high = floor(round(passing.at * scale, 6)), ceil(round(failing.at * scale, 6)) if failing else inf
    start, aims, count = passing, _Aims(passing, zero), 0
    if failing:
        aims.learn(failing)
    while high - low > 1:
        count += 1
        wanted = [name for name, check in failing.checks.items() if not check.ok] if failing else aims.turns
        turns = [turn for name in wanted if low <= (turn := round(aims.turns.get(name, nan) * scale, 4)) <= high]
        if turns and (count <= _AIMED_TRIALS or count % 2):
            target = min(turns)
        else:
            target = (low + high) / 2 if failing else low * stride
        step = int(min(max(floor(target), low + 1), high - 1))
        trial = judge(step / scale)
        if trial.obstacle:
            high, failing = step, trial
        else:
            low, passing = step, trial
            if not failing and (bound := _bound_before((step + 1) / scale, start, trial)):
                return Turn(trial.at, Obstacle(bound.name, bound.label))
        if high - low > 1:
            aims.learn(trial)
    assert failing
    assert failing.obstacle
    return Turn(passing.at, failing.obstacle)
