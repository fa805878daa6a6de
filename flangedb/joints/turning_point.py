"""Where a joint's verdict turns as one number changes. The checks' margins aim each trial; only verdicts decide."""

from collections.abc import Callable, Iterator, Sequence
from math import ceil, exp, floor, inf, log
from typing import NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.rules.core import Result
from flangedb.rules.core.working import Check

_AIMED_TRIALS = 10  # then every other trial halves the bracket, which ends the search whatever the margins do
_FAILS = Text("This check fails: “{label}”.", "Не выполняется проверка «{label}».")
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


class Trial(NamedTuple):
    """The checks at one value. It passes if there is no obstacle."""

    at: float
    checks: dict[tuple[int, str], Check]
    obstacle: Obstacle | None


class Turn(NamedTuple):
    """The last value that passes, and what stops the next."""

    at: float
    obstacle: Obstacle


def trial_of(at: float, results: Sequence[Result]) -> Trial:
    """The obstacle is the check that fails worst, or else the first that is left open."""
    checks = {(n, check.criterion.name): check for n, result in enumerate(results) for check in result.checks}
    if failed := [check for result in results for check in result.checks if not check.ok]:
        worst = max(failed, key=lambda check: check.utilisation or inf).criterion
        return Trial(at, checks, Obstacle(worst.name, worst.label))
    left_open = (Obstacle(item.name, item.mode.label, item.reason) for r in results for item in r.not_checked)
    return Trial(at, checks, next(left_open, None))


def attempt(at: float, run: Callable[[float], Sequence[Result]]) -> Trial:
    """A value that is refused as impossible is no pass either."""
    try:
        return trial_of(at, run(at))
    except InputError as error:
        return Trial(at, {}, Obstacle("geometry", _NO_SUCH_JOINT, _REFUSED.format(cause=error.text)))


def _shared(first: Trial, second: Trial) -> Iterator[tuple[Check, Check]]:
    for key, check in second.checks.items():
        if (other := first.checks.get(key)) and other != check:
            yield other, check


def linear_zeros(first: Trial, second: Trial) -> Iterator[float]:
    """Where each margin runs out if it is linear, as clearances are in a dimension."""
    if first is second:  # one trial says only this: a check of the dimension itself turns at its limit
        yield from (check.limit for check in first.checks.values() if check.value == first.at)
    for before, after in _shared(first, second):
        if (start := before.value - before.limit) != (end := after.value - after.limit):
            yield first.at + (second.at - first.at) * start / (start - end)


def power_law_zeros(first: Trial, second: Trial) -> Iterator[float]:
    """Where each utilisation reaches 1 if it goes as a power of the value, as the class rules do with the torque."""
    for before, after in _shared(first, second):
        if (start := before.utilisation) and (end := after.utilisation) and start != end:
            yield first.at * exp(min(log(second.at / first.at) * log(start) / log(start / end), 50))


def find_turn(
    run: Callable[[float], Sequence[Result]],
    passing: Trial,
    *,
    decimals: int,
    stride: float,
    zeros: Callable[[Trial, Trial], Iterator[float]],
    failing: Trial | None = None,
) -> Turn:
    """From `passing`, go the way of `stride`, a factor. The result has passed, and the value one last digit on has not.

    Values are counted in last digits, and negated when going down, so that the search always goes up.
    """
    scale = 10.0**decimals * (1 if stride > 1 else -1)
    low, high = floor(round(passing.at * scale, 6)), ceil(round(failing.at * scale, 6)) if failing else inf
    before, latest, count = passing, failing or passing, 0
    while high - low > 1:
        count += 1
        aims = [aim for zero in zeros(before, latest) if low - 1 < (aim := round(zero * scale, 4)) <= high + 1]
        if aims and (count <= _AIMED_TRIALS or count % 2):
            target = min(aims) if high < inf else min(*aims, low * stride**8)
        else:
            target = (low + high) / 2 if high < inf else low * stride
        step = int(min(max(floor(target), low + 1), high - 1))
        before, latest = latest, attempt(step / scale, run)
        if latest.obstacle:
            high, failing = step, latest
        else:
            low, passing = step, latest
    assert failing
    assert failing.obstacle
    return Turn(passing.at, failing.obstacle)
