"""The verdict on a filled working: what was left unchecked, and what a pass rests on."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import product
from operator import attrgetter
from typing import Literal, NamedTuple

from flangedb import shapes
from flangedb.base.errors import InputError
from flangedb.base.text import Language, Text, join, round_towards
from flangedb.catalog.columns import COLUMNS
from flangedb.rules.core.declarations import FailureMode
from flangedb.rules.core.estimates import sources_of
from flangedb.rules.core.fields import InputField, Inputs, fields_of
from flangedb.rules.core.working import NotChecked, Proviso, Working

Verdict = Literal["pass", "fail", "incomplete", "info"]
Rerun = Callable[[Inputs, Mapping[str, float]], Working]
"""Runs the calculation again, with other inputs or with other values in the place of estimates."""

_HALVINGS = 16
_CRITERION, _MODE = attrgetter("criterion"), attrgetter("mode")
_TURNS = Text(
    "The outcome turns within the range of an estimate: {ranges}.", "Итог меняется в пределах оценки: {ranges}."
)
_RANGE = Text("{symbol} from {low} to {high}", "{symbol} от {low} до {high}")
_RESTS_ON_ESTIMATES = FailureMode(
    "estimate", Text("The checks hold whatever the lost values are", "Проверки не зависят от утраченных значений")
)
_PROVIDED = {
    "≥": Text("provided that {what} is at least {limit}", "при условии, что {what} — не менее {limit}"),
    "≤": Text("provided that {what} is at most {limit}", "при условии, что {what} — не более {limit}"),
}
_UP_TO = Text("{condition} and at most {limit}", "{condition} и не более {limit}")
_ASSUMED = Text("{condition}; {assumed} assumed", "{condition}; принято {assumed}")


class Judgement(NamedTuple):
    """The verdict, and all that was not checked."""

    verdict: Verdict
    not_checked: Sequence[NotChecked]


class Provided(NamedTuple):
    """What a pass rests on: an input that was left out, the value taken for it if any, and where the verdict turns."""

    input: InputField
    assumed: float | None
    limit: float
    relation: Literal["≥", "≤"]
    upper_limit: float | None = None
    """Where there is a limit on both sides; `limit` is then the lower."""

    @property
    def field(self) -> str:
        """The input's name."""
        return self.input.name

    @property
    def text(self) -> Text:
        """The condition as a clause, with its limit rounded to the safe side."""
        label = self.input.label
        what = Text(f"the {label.en[0].lower()}{label.en[1:]}", label.ru[0].lower() + label.ru[1:])
        at_least = self.relation == "≥"
        limit = round_towards(self.limit, up=at_least)
        if self.assumed is not None:  # rounding must not ask for more than what has just passed
            limit = min(limit, self.assumed) if at_least else max(limit, self.assumed)
        condition = _PROVIDED[self.relation].format(what=what, limit=self._with_unit(limit))
        if self.upper_limit is not None:
            upper = max(round_towards(self.upper_limit, up=False), limit)
            condition = _UP_TO.format(condition=condition, limit=self._with_unit(upper))
        if self.assumed is None:
            return condition
        return _ASSUMED.format(condition=condition, assumed=float(self.assumed))

    def _with_unit(self, value: float) -> Text:
        unit = self.input.unit.label
        return join(" ", [float(value), unit] if unit.en else [float(value)])

    def to_dict(self, lang: Language = "en") -> shapes.Provided:
        """The condition as JSON has it."""
        return {
            "field": self.field,
            "assumed": self.assumed,
            "limit": self.limit,
            "relation": self.relation,
            "upper_limit": self.upper_limit,
            "text": self.text(lang),
        }


@lru_cache(maxsize=1024)
def _unsettled(modes: tuple[FailureMode, ...], settled: tuple[object, ...]) -> list[FailureMode]:
    return [mode for mode in modes if {mode, *mode.criteria}.isdisjoint(settled)]


def judge(modes: tuple[FailureMode, ...], working: Working, rerun: Rerun) -> Judgement:
    """A way to fail that was neither checked nor ruled out is not checked, whether or not the method says so."""
    ok = working.ok
    not_checked = list(working.not_checked)
    if working.judging:
        settled = (*map(_CRITERION, working.checks), *working.settled, *map(_MODE, not_checked))
        for mode in _unsettled(modes, settled):
            needs = working.left_out(mode.needs)
            if ok or needs:  # after a failure the method may stop early, which no input would change
                not_checked.append(NotChecked(mode, needs))
    if working.estimated:
        not_checked += _turning_estimates(working, rerun)
    if not ok:
        return Judgement("fail", not_checked)
    if not_checked:
        return Judgement("incomplete", not_checked)
    return Judgement("pass" if working.judging and working.checks else "info", not_checked)


def _holds(rerun: Rerun, inputs: Inputs, instead: Mapping[str, float]) -> bool:
    try:
        return rerun(inputs, instead).ok
    except (InputError, ArithmeticError, ValueError):
        return False


def _leaned_on(working: Working) -> dict[str, tuple[float, float]]:
    """The range of each estimate that a check depends on."""
    sources = sources_of([side for check in working.checks for side in check[1:3]])
    return {name: ends for name, ends in working.estimated.items() if name in sources}


def _corners(ranges: Mapping[str, tuple[float, float]]) -> Iterator[dict[str, float]]:
    return (dict(zip(ranges, corner, strict=True)) for corner in product(*ranges.values()) if corner)


def _passing_corners(working: Working, rerun: Rerun) -> Iterator[Working]:
    """The run at the ends of its estimates: a limit must hold there too, or the verdict at it is incomplete."""
    for corner in _corners(_leaned_on(working)) if working.estimated else ():
        with suppress(InputError, ArithmeticError, ValueError):
            if (other := rerun(working.inputs, corner)).ok:
                yield other


def _turning_estimates(working: Working, rerun: Rerun) -> Iterator[NotChecked]:
    ranges = _leaned_on(working)
    if any(_holds(rerun, working.inputs, corner) != working.ok for corner in _corners(ranges)):
        listed = (_RANGE.format(symbol=COLUMNS[n].symbol, low=low, high=high) for n, (low, high) in ranges.items())
        needs = tuple(name for name in ranges if name in type(working.inputs).model_fields)
        yield NotChecked(_RESTS_ON_ESTIMATES, needs, _TURNS.format(ranges=join(", ", listed)))


def provisions(working: Working, rerun: Rerun) -> list[Provided]:
    """Each condition with its limit; of several on one input, the strictest. A failed run has none."""
    if not working.provisos or not working.ok:
        return []
    fields = fields_of(type(working.inputs))
    strictest: dict[tuple[str, str], Provided] = {}
    stated = [(proviso, working) for proviso in working.provisos]
    for end in _passing_corners(working, rerun):
        stated += [(proviso, end) for proviso in end.provisos if proviso.limit is not None]
    for proviso, run in stated:
        limit, relation = _limit(proviso, run, rerun), proviso.relation
        if limit is None:
            continue
        other = strictest.get((proviso.field, relation))
        if other is None or (limit > other.limit) == (relation == "≥"):
            strictest[proviso.field, relation] = Provided(fields[proviso.field], proviso.assumed, limit, relation)
    for field in [field for field, relation in strictest if relation == "≥" and (field, "≤") in strictest]:
        strictest[field, "≥"] = strictest[field, "≥"]._replace(upper_limit=strictest.pop((field, "≤")).limit)
    return list(strictest.values())


def _limit(proviso: Proviso, working: Working, rerun: Rerun) -> float | None:
    """Where the verdict turns; None where no check depends on the value."""
    field, assumed, limit, _ = proviso
    if isinstance(limit, int | float):
        return limit
    assert assumed is not None, f"{field} needs a limit or a value"
    if limit is not None:
        return (
            assumed * max([c.utilisation or 0.0 for c in working.checks if c.criterion in limit], default=0.0) or None
        )
    # A thread that the run chose must stay, or a weaker steel would only get a larger one.
    chosen = {"thread": working.assumed["thread"]} if "thread" in working.assumed else {}
    failing, holding = 0.0, float(assumed)
    for _step in range(_HALVINGS):
        middle = (failing + holding) / 2
        if _holds(rerun, working.inputs.model_copy(update={**chosen, field: middle}), {}):
            holding = middle
        else:
            failing = middle
    return holding if failing else None
