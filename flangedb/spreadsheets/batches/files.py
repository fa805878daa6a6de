"""A batch from one file to another."""

from collections import deque
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from flangedb.base.errors import InputError
from flangedb.base.numbers import DecimalMark
from flangedb.present.output_paths import format_suffix, refuse_overwriting
from flangedb.spreadsheets.batches.job import Job
from flangedb.spreadsheets.batches.other_sheets import assigned_in, sheet_notice
from flangedb.spreadsheets.batches.output import WRITERS
from flangedb.spreadsheets.batches.run import BatchRun, Progress
from flangedb.spreadsheets.batches.summary import Summary
from flangedb.spreadsheets.tables.formats.opening import open_table
from flangedb.spreadsheets.tables.header.headings import Headings


def batch_file(
    job: Job[Any],
    source: Path,
    out: Path,
    common: Mapping[str, object],
    *,
    keep: Collection[str] = (),
    assign: Mapping[str, str] | None = None,
    decimal: DecimalMark | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
    shown_as: str | None = None,
) -> Summary:
    """Write `out`, in the format of its suffix. A bad file raises InputError and writes nothing; a bad row does not."""
    refuse_overwriting(out, job.catalog.path, source)
    write = WRITERS[format_suffix(out, WRITERS)]
    table = open_table(source, Headings(job.fields).score, sheet, shown_as, encoding)
    run = BatchRun(job, table, common, keep=keep, assign=assign, decimal=decimal, progress=progress)
    run.table.require_rows()
    write(run, out)
    for title, open_other in table.other_tables:
        try:
            other = open_other()
            checked = BatchRun(job, other, common, keep=keep, assign=assigned_in(other, assign), decimal=decimal)
            deque(checked.chunks(lambda _, outcomes: deque(outcomes, maxlen=0)), maxlen=0)
            summary, notice = checked.summary, sheet_notice(title, checked.summary.counts)
        except InputError as error:
            summary, notice = Summary(rows=1, bad=1), sheet_notice(title, error)
        run.summary.other_sheets.append(summary)
        run.summary.notices.append(notice)
    return run.summary
