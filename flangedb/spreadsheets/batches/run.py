"""One job over one table: the output's columns, and each row's outcome."""

import json
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cache, partial
from itertools import chain, islice
from typing import Any

from flangedb.base.errors import InputError, quoted
from flangedb.base.numbers import DecimalMark
from flangedb.base.processes import results_in_order, usable_cores
from flangedb.base.text import Text, join, join_first, message
from flangedb.rules.core.reading import read_some_inputs
from flangedb.rules.registry import NAMES, get_calculation
from flangedb.spreadsheets.batches.chunks import Chunk, Render, Rendered, result_rows
from flangedb.spreadsheets.batches.defaults import DefaultsTally
from flangedb.spreadsheets.batches.earlier_results import RENAMED, find_earlier_results
from flangedb.spreadsheets.batches.job import Job
from flangedb.spreadsheets.batches.russian_columns import EXPLAINS
from flangedb.spreadsheets.batches.summary import Summary
from flangedb.spreadsheets.tables.header.headings import Headings
from flangedb.spreadsheets.tables.input_table import InputTable, Record
from flangedb.spreadsheets.tables.source import SourceTable

Progress = Callable[[int, int], None]
"""Is told the rows done and the rows in all."""

_PROGRESS_EVERY = 50
_CHUNK_ROWS = 500
_MOST_WORKERS = 4  # each takes about 40 MB
_NO_COLUMN = message(
    "no column gives <{name}> ({label}); add one, or give <--{name}> for all rows. The header is {header}",
    "нет столбца <{name}> ({label}); добавьте его или задайте <--{name}> для всех строк. Заголовок: {header}",
)
_CONVERTED = Text("{heading} is converted from {source} to {target}.", "{heading}: пересчитано из {source} в {target}.")
_FILLS_BLANKS = message(
    "<{name}> has a column, so the common value fills only its empty cells.",
    "Для <{name}> есть столбец, поэтому общее значение подставлено только в пустые ячейки.",
)
_PASSED_THROUGH = Text(
    "Not inputs, passed through: {headings}.", "Не исходные данные, перенесены как есть: {headings}."
)
_NO_EFFECT = message(
    "<--{name}> changes nothing: every row has its own <{name}>. Change that column, or delete it",
    "<--{name}> ни на что не влияет: <{name}> задано в каждой строке. Измените этот столбец или удалите его",
)
_REPLACED = Text("The results of an earlier run are replaced.", "Результаты прежнего расчёта заменены.")


@cache
def _results_of_any_job() -> frozenset[str]:
    return frozenset(name for calculation in NAMES for name in get_calculation(calculation).outputs)


class BatchRun:
    """Iterate once, by `chunks` or `result_rows`; `summary` is whole after that."""

    def __init__(
        self,
        job: Job[Any],
        source: SourceTable,
        common: Mapping[str, object],
        *,
        keep: Collection[str] = (),
        assign: Mapping[str, str] | None = None,
        decimal: DecimalMark | None = None,
        progress: Progress | None = None,
    ) -> None:
        self.job = job
        self._progress = progress
        self._common = read_some_inputs(job.model, common)
        meanings = job.meanings
        stale, block = find_earlier_results(source.header, meanings, job.fields)
        self._is_rerun = bool(stale)
        kept = [*keep, *EXPLAINS, *(name for name in meanings if name not in job.fields)]
        kept += [source.header[p] for p in block if source.header[p] in _results_of_any_job() - job.fields.keys()]
        self.table = InputTable(
            source,
            job.fields,
            Headings(job.fields),
            keep=kept,
            assign=assign,
            ignored=stale,
            decimal=decimal,
            supplied=self._common,
        )
        in_columns = {match.name for match in self.table.matches.values()}
        self._require_columns(in_columns)
        self.own_places = [place for place in range(len(self.table.header)) if place not in stale]
        self.common_columns = {name: value for name, value in self._common.items() if name not in in_columns}
        self.own_header = [self.table.header[place] for place in self.own_places]
        taken = {heading.strip().casefold() for heading in (*self.own_header, *self.common_columns)}
        self.result_columns: dict[str, Text] = {}
        for name, meaning in meanings.items():
            while name in taken:
                name = RENAMED + name
            self.result_columns[name] = meaning
        self.summary = Summary(
            table=self.table.account, notices=[*source.notices, *self._notices(in_columns), *[_REPLACED] * bool(stale)]
        )

    def _require_columns(self, in_columns: Collection[str]) -> None:
        source = self.table.source
        for name, field in self.job.fields.items():
            if field.required and name not in in_columns and name not in self._common and not source.keyed_rows:
                header = quoted(" | ".join(source.header), 120)
                raise InputError(_NO_COLUMN.format(name=name, label=field.label, header=header), name)

    def _notices(self, in_columns: Collection[str]) -> Iterator[Text]:
        header, matches = self.table.header, self.table.matches
        for place, (name, unit) in matches.items():
            if unit is not (target := self.job.fields[name].unit):
                yield _CONVERTED.format(heading=quoted(header[place]), source=unit.label, target=target.label)
        yield from self.table.account.column_notices()
        yield from self.table.account.row_notices()
        yield from (_FILLS_BLANKS.format(name=name) for name in self._common if name in in_columns)
        if own := [quoted(header[p], 30) for p in self.own_places if p not in matches and header[p].strip()]:
            yield _PASSED_THROUGH.format(headings=join_first(12, own))

    def _records(self) -> Iterator[Record]:
        for done, record in enumerate(self.table.records(), 1):
            if self._progress and done % _PROGRESS_EVERY == 0:
                self._progress(done, self.table.row_count)
            yield record

    def chunks(self, render: Render[Rendered], *, in_workers: bool = False) -> Iterator[Rendered]:
        """What `render` makes of each chunk of rows, in order. `in_workers` lets a long table use the other cores."""
        summary, records = self.summary, self._records()
        workers = min(usable_cores(), _MOST_WORKERS, self.table.row_count // self.job.rows_for_a_worker)
        workers = workers if in_workers and workers > 1 else 0
        chunk_rows = min(_CHUNK_ROWS, self.job.rows_for_a_worker // 8)
        parts = (chain([first], islice(records, chunk_rows - 1)) for first in records)
        # Rows run here are read as they run, which keeps the progress of a slow job smooth.
        chunks = (Chunk(self.job, self._common, list(p) if workers else p, render, summary.room) for p in parts)
        defaults, overruled = DefaultsTally(self.job.fields), self._common.keys() - self.common_columns.keys()
        for rendered, tally in results_in_order(chunks, workers):
            summary.add(tally.summary)
            defaults.include(tally.defaults)
            overruled &= tally.overruled
            yield rendered
        summary.table.defaulted = defaults.defaulted()
        summary.notices += summary.table.default_notices()
        for name in sorted(overruled):
            message = _NO_EFFECT.format(name=name)
            if self._is_rerun:  # the column is most likely the last run's flag, and this one was meant to replace it
                raise InputError(message, name)
            summary.notices.append(join("", [message, "."]))

    def result_rows(self) -> Iterator[tuple[list[Any], tuple[Any, ...]]]:
        """Each row's own cells, and its values for `result_columns`."""
        return chain.from_iterable(self.chunks(partial(result_rows, own_places=self.own_places)))

    def common_cells(self) -> list[Any]:
        """The values common to all rows, as cells."""
        return [json.dumps(value) if isinstance(value, list) else value for value in self.common_columns.values()]
