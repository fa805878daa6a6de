"""Results in a table that is itself an output. Some share a name with an input, and must not be read as one."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Text
from flangedb.spreadsheets.batches.russian_columns import EXPLAINS
from flangedb.spreadsheets.batches.verdict_cells import VERDICT_COLUMNS

RENAMED = "result_"
"""Goes before a result whose name one of the user's columns has."""
_ROW = ("row", "ok", "error")
_REMARKS = ("utilisation", "failed_checks", "estimated", "estimates", "exact", "warnings", "assumed")
_TELLING = 3  # so many of our names do not meet in a user's table by chance
_AMONG_RESULTS = Text(
    "the column {heading} stands among results, so it may be left from an earlier run; "
    "delete it, or move it before them if it is an input",
    "столбец {heading} стоит среди результатов и мог остаться от прежнего расчёта; "
    "удалите его или, если это исходные данные, поставьте перед результатами",
)


class EarlierResults(NamedTuple):
    """Places in the header."""

    stale: set[int]
    """This job's own results, to be replaced."""
    block: range
    """All that a run wrote, which may have been another job's."""


def _own_name(heading: str) -> str:
    while heading.startswith(RENAMED):
        heading = heading.removeprefix(RENAMED)
    return heading


def find_earlier_results(header: Sequence[str], ours: Collection[str], inputs: Collection[str]) -> EarlierResults:
    """`ours` are the names that this job writes. Users delete columns, so no one of them has to be there."""
    # Only a Russian run writes these, but a run in either language outdates them.
    in_words = {place: EXPLAINS[name] for place, name in enumerate(map(_own_name, header)) if name in EXPLAINS}
    places = [place for place in range(len(header)) if place not in in_words]
    stale, block = _find([header[place] for place in places], ours, inputs)
    if not block:
        return EarlierResults(set(), block)
    outdated = {place for place, explained in in_words.items() if explained in ours}
    return EarlierResults({places[place] for place in stale} | outdated, range(places[block[0]], places[block[-1]] + 1))


def _find(header: Sequence[str], ours: Collection[str], inputs: Collection[str]) -> EarlierResults:
    names = list(map(_own_name, header))
    last = {name: place for place, name in enumerate(names)}
    results = [last[name] for name in ours if name in last and name not in (*inputs, *_ROW, *VERDICT_COLUMNS)]
    marks = [last[name] for name in (*_ROW, *_REMARKS) if name in last]
    if len(marks) + len(last.keys() & VERDICT_COLUMNS) < _TELLING or not results:
        for place in range(min(results), len(names)) if len(results) >= _TELLING else ():
            if header[place] in ours and header[place] in inputs:
                raise InputError(_AMONG_RESULTS.format(heading=quoted(header[place])), header[place])
        return EarlierResults(set(), range(0))
    start = min(results + marks)
    # A file of 0.1 has no verdict's columns before its results, but may have a "verdict" of the user's further left.
    while start and names[start - 1] in VERDICT_COLUMNS and last[names[start - 1]] == start - 1:
        start -= 1
    moved = {last[name] for name in VERDICT_COLUMNS if name in last and name in ours and "provided" in last}
    block = range(start, max(results + marks) + 1)
    # Of two columns with one name, that in the block is ours: the other is an input added after it.
    places = last | {names[place]: place for place in block}
    return EarlierResults({places[name] for name in ours if places.get(name, -1) >= start} | moved, block)
