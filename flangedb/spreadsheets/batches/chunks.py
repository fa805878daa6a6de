"""A job over some of a table's rows. A chunk needs nothing of the others, so it can run in another process."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Generic, TypeVar

from flangedb.base.errors import InputError
from flangedb.base.text import Language
from flangedb.catalog.tables import Catalog
from flangedb.spreadsheets.batches.defaults import DefaultsTally
from flangedb.spreadsheets.batches.job import Job
from flangedb.spreadsheets.batches.jobs import get_job
from flangedb.spreadsheets.batches.russian_columns import EXPLAINS
from flangedb.spreadsheets.batches.summary import Problem, Summary
from flangedb.spreadsheets.tables.input_table import Record

Rendered = TypeVar("Rendered")
Outcomes = Iterator[tuple[Record, Any, bool]]
"""Each row with its outcome, or its InputError, and whether it is `ok`."""
Render = Callable[[Job[Any], Outcomes], Rendered]
"""Makes of a chunk's outcomes what the output needs. It must pickle, as must what it gives."""


@cache
def _job_of_worker(name: str, database: Path, lang: Language) -> Job[Any]:
    return get_job(name, Catalog(database), lang)


@dataclass
class Tally:
    """What the summary needs of a chunk."""

    summary: Summary
    defaults: DefaultsTally
    overruled: set[str]
    """The common inputs for which every row has another value of its own."""


@dataclass
class Chunk(Generic[Rendered]):
    """Call it to run its rows."""

    job: Job[Any]
    common: Mapping[str, object]
    records: Iterable[Record]
    render: Render[Rendered]
    room: tuple[int, int, int]
    """How many more errors, failures and incomplete rows the summary will word."""

    def __getstate__(self) -> dict[str, Any]:
        job = self.job
        recipe = job.name, job.catalog.path, job.lang
        return {**vars(self), "job": (recipe, job.naming), "records": list(map(tuple, self.records))}

    def __setstate__(self, state: dict[str, Any]) -> None:
        recipe, naming = state["job"]
        vars(self).update(state, job=_job_of_worker(*recipe))
        self.job.naming = naming

    def __call__(self) -> tuple[Rendered, Tally]:
        tally = Tally(Summary(), DefaultsTally(self.job.fields), set(self.common))
        return self.render(self.job, self._outcomes(tally)), tally

    def _outcomes(self, tally: Tally) -> Outcomes:
        job, common, summary = self.job, self.common, tally.summary
        errors_room, failures_room, incompletes_room = self.room
        for record in self.records:
            summary.rows += 1
            number, _, values = record
            try:
                if isinstance(values, InputError):
                    raise values
                if tally.overruled:
                    tally.overruled = {n for n in tally.overruled if values.get(n, common[n]) != common[n]}
                outcome = job.run({**common, **values} if common else values)
            except InputError as error:
                summary.bad += 1
                if summary.bad <= errors_room:
                    summary.errors.append(Problem(number, error.text))
                yield record, error.with_traceback(None), False
                continue
            tally.defaults.add(number, job.assumed(outcome))
            verdict, ok = job.verdict(outcome), job.passes(outcome)
            summary.no_check_fails &= ok
            if verdict == "fail":
                summary.failed += 1
                if summary.failed <= failures_room:
                    summary.failures.append(Problem(number, job.failure(outcome)))
            elif verdict == "incomplete":
                summary.incomplete += 1
                if summary.incomplete <= incompletes_room:
                    summary.incompletes.append(Problem(number, job.failure(outcome)))
            elif verdict == "info":
                summary.info += 1
            elif outcome.provided:
                summary.conditional += 1
            yield record, outcome, ok


def result_rows(
    job: Job[Any], outcomes: Outcomes, *, own_places: Sequence[int]
) -> list[tuple[list[Any], tuple[Any, ...]]]:
    """Each row's own cells, and its values for the result columns."""
    blanks, no_verdict = (None,) * len(job.columns), (None,) * len(job.verdict_columns)
    in_words = [(place, EXPLAINS[name]) for place, name in enumerate(job.meanings) if name in EXPLAINS]
    rows = []
    for (number, cells, _), outcome, ok in outcomes:
        own = cells if len(own_places) == len(cells) else [cells[place] for place in own_places]
        if isinstance(outcome, InputError):
            results = (*no_verdict, number, False, job.say(outcome.text, job.naming), *blanks)
        else:
            results = (*job.verdict_cells(outcome), number, ok, None, *job.cells(outcome))
        for place, column in in_words:
            labels = job.labels(column, outcome) if results[place - 1] else ()
            cell = " | ".join(dict.fromkeys(label.ru for label in labels)) or None
            results = (*results[:place], cell, *results[place:])
        rows.append((own, results))
    return rows
