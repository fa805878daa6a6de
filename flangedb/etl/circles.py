"""Solving the bolt count z and the bolt circle D2 of a whole series from A_p and A_m."""

from functools import lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

from flangedb.base.text import Text
from flangedb.etl.cells import BuildError, Tables
from flangedb.verify.formulas import moment_factor_per_m

BOLT_COUNTS = range(4, 26, 2)
# A_m was worked on a slide rule: where D2 is printed too, it is up to 0.007 off.
MOMENT_TOLERANCE = 0.008

_COUNT_PRINTED = Text("A_p = 1/z is printed as 1/{z}.", "A_p = 1/z напечатан как 1/{z}.")
_COUNT_SOLVED = Text(
    "With A_m = {moment} = 4/(z·D2), only z = {z} lets neither z nor D2 shrink along the series.",
    "При A_m = {moment} = 4/(z·D2) только z = {z} позволяет z и D2 не убывать вдоль ряда.",
)
_COUNT_BETWEEN = Text(
    "The sizes on both sides have z = {z}, and z never shrinks.",
    "У типоразмеров с обеих сторон z = {z}, а z не убывает.",
)
_CIRCLE = Text(
    "A_m = {moment} and z = {z} give D2 = 4/(z·A_m) = {exact} mm; {why}. A_m: {source}",
    "A_m = {moment} и z = {z} дают D2 = 4/(z·A_m) = {exact} мм; {why}. A_m: {source}",
)
_ONLY_TEN = Text("no other multiple of 10 fits", "другие числа, кратные 10, не подходят")
_ONLY_PRINTED = Text(
    "of the multiples of 10 that fit ({low} to {high}), only this is a D2 of Tables 1 and 2 that keeps D2 rising",
    "из подходящих чисел, кратных 10 (от {low} до {high}), только это есть среди D2 табл. 1 и 2 и сохраняет рост ряда",
)
_SEVERAL = Text(
    "A_m = {moment} fits several D2 near {exact} mm, and Tables 1 and 2 do not single one out.",
    "Значению A_m = {moment} отвечают несколько D2 около {exact} мм, и табл. 1 и 2 не выделяют ни одного.",
)
_NO_CHAIN = Text(
    "no rising run of bolt circles fits the A_m of the {series} series",
    "значениям A_m ряда {series} не отвечает ни один возрастающий ряд окружностей болтов",
)


class Pattern(NamedTuple):
    """A way to place the bolts."""

    bolts: int
    circle: float


@lru_cache(maxsize=4096)
def fitting_circles(moment_factor: float, count: float, tolerance: float = MOMENT_TOLERANCE) -> list[float]:
    """The multiples of 10 mm for which 4/(z·D2) rounds to the printed A_m."""
    return [d2 for d2 in range(10, 4000, 10) if abs(moment_factor_per_m(count, d2) - moment_factor) < tolerance]


def _patterns(tables: Tables, size: str, printed: set[float]) -> list[Pattern]:
    """What a size's own cells allow."""
    count, circle, force, moment = (
        tables.of_size(size, column).value
        for column in ("bolt_count", "bolt_circle_mm", "force_factor", "moment_factor_per_m")
    )
    patterns = []
    for bolts in [int(count)] if count else [max(1, round(1 / force))] if force else BOLT_COUNTS:
        circles = fitting_circles(moment, bolts) if moment else [circle] if circle else []
        if circle:
            circles = [fitting for fitting in circles if fitting == circle]
        patterns += [Pattern(bolts, fitting) for fitting in [c for c in circles if c in printed] or circles]
    return patterns


def _follows(tables: Tables, smaller: str, before: Pattern, larger: str, after: Pattern) -> bool:
    if before != after:
        return before.bolts <= after.bolts and before.circle <= after.circle
    first, second = (tables.of_size(size, "moment_factor_per_m") for size in (smaller, larger))
    # The standard merges equal cells, so an A_m printed anew means another pattern.
    return not (first.origin and second.origin and first.origin != second.origin)


def _longest_run(tables: Tables, allowed: dict[str, list[Pattern]]) -> list[str]:
    """The most sizes that lie on one run."""
    runs: list[tuple[list[str], Pattern]] = []
    for size, patterns in allowed.items():
        shorter = sorted(runs, key=lambda run: -len(run[0]))
        for pattern in patterns:
            fitting = (sizes for sizes, last in shorter if _follows(tables, sizes[-1], last, size, pattern))
            runs.append(([*next(fitting, []), size], pattern))
    return max((sizes for sizes, _ in runs), key=len)


def _narrow(tables: Tables, allowed: dict[str, list[Pattern]]) -> dict[str, list[Pattern]] | None:
    """Keep the patterns that lie on some run through all the sizes; None if there is no such run."""
    follows = partial(_follows, tables)
    kept = dict(allowed)
    steps = list(pairwise(kept))
    for smaller, larger in steps:
        kept[larger] = [b for b in kept[larger] if any(follows(smaller, a, larger, b) for a in kept[smaller])]
    for smaller, larger in reversed(steps):
        kept[smaller] = [a for a in kept[smaller] if any(follows(smaller, a, larger, b) for b in kept[larger])]
    return kept if all(kept.values()) else None


def _record(tables: Tables, size: str, patterns: list[Pattern]) -> None:
    count, circle = tables.of_size(size, "bolt_count"), tables.of_size(size, "bolt_circle_mm")
    witness = tables.of_size(size, "moment_factor_per_m")
    moment = witness.value
    if moment is None or len({pattern.bolts for pattern in patterns}) > 1:
        return
    z = patterns[0].bolts
    if count.open:
        count.recover(z, ("moment-factor", "never-shrinks"), _COUNT_SOLVED.format(moment=moment, z=z))
    fitting = fitting_circles(moment, z)
    if circle.open and len(patterns) == 1:
        why = _ONLY_TEN if len(fitting) == 1 else _ONLY_PRINTED.format(low=fitting[0], high=fitting[-1])
        # D2 is no surer than its A_m, which may itself have been placed by inference.
        exact = round(4000 / (z * moment), 1)
        evidence = _CIRCLE.format(moment=moment, z=z, exact=exact, why=why, source=witness.evidence)
        circle.recover(patterns[0].circle, ("moment-factor",), evidence)
    elif circle.open:
        circle.open = False
        circle.evidence = _SEVERAL.format(moment=moment, exact=round(4000 / (z * moment)))


def solve_circles(tables: Tables, series: str, printed: set[float]) -> None:
    """Recover z and D2 wherever one value is left. `printed` holds the bolt circles of Tables 1 and 2."""
    sizes = tables.sizes(series)
    for size in sizes:
        count, force = tables.of_size(size, "bolt_count"), tables.of_size(size, "force_factor").value
        if count.open and force:
            z = max(1, round(1 / force))
            count.recover(z, ("force-factor",), _COUNT_PRINTED.format(z=z))

    def is_corrected(size: str) -> bool:
        columns = ("bolt_count", "bolt_circle_mm", "force_factor", "moment_factor_per_m")
        return any(tables.of_size(size, column).status == "corrected" for column in columns)

    allowed = {size: patterns for size in sizes if (patterns := _patterns(tables, size, printed))}
    # Corrections that fit no run are left out of it, for the relations to name.
    kept = _narrow(tables, allowed)
    for run in () if kept else (_longest_run(tables, allowed), []):
        kept = kept or _narrow(tables, {s: p for s, p in allowed.items() if s in run or not is_corrected(s)})
    if kept is None:
        raise BuildError(_NO_CHAIN.format(series=series))
    for size, patterns in kept.items():
        _record(tables, size, patterns)

    counts = [tables.of_size(size, "bolt_count") for size in sizes]
    for index, count in enumerate(counts):
        below = next((cell.value for cell in reversed(counts[:index]) if cell.value), None)
        above = next((cell.value for cell in counts[index + 1 :] if cell.value), None)
        if count.open and below and below == above:
            count.recover(below, ("never-shrinks",), _COUNT_BETWEEN.format(z=int(below)))
