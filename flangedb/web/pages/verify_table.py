"""Upload a table of joints, and see how it departs from the standard."""

import tempfile
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.catalog.columns import SERIES
from flangedb.catalog.tables import open_catalog
from flangedb.spreadsheets.batches.joint_fields import JOINT_FIELDS
from flangedb.spreadsheets.batches.joint_table import JointTable
from flangedb.spreadsheets.batches.joint_tally import Tally
from flangedb.spreadsheets.batches.summary import MOST_PROBLEMS_KEPT
from flangedb.spreadsheets.tables.account import TableAccount
from flangedb.verify.judgement import Departure, Remark
from flangedb.web.pages.frame import link, page, redirect
from flangedb.web.pages.results_store import ResultsStore
from flangedb.web.pages.table_form import FORGOTTEN, reading_options, receive_table, status_of, table_context
from flangedb.web.visit import Visit
from flangedb.web.workers import run_apart


class _Row(NamedTuple):
    number: int
    departures: Sequence[Departure] = ()
    remarks: Sequence[Remark] = ()
    error: Text | None = None


class _Verified(NamedTuple):
    tally: Tally
    rows: list[_Row]
    """The first MOST_PROBLEMS_KEPT of each: bad rows, rows that fail, and rows with only remarks."""
    rows_left_out: int
    account: TableAccount
    notices: list[Text]


_STORE = ResultsStore[tuple[Mapping[str, str], str, _Verified]]()


def _verify(content: bytes, name: str, database: Path, series: str | None, options: Mapping[str, Any]) -> _Verified:
    """Runs in a worker."""
    tally, rows, counts = Tally(), [], dict.fromkeys(("bad", "failed", "remarked"), 0)
    with tempfile.TemporaryDirectory(prefix="flangedb-", ignore_cleanup_errors=True) as folder:
        path = Path(folder, "upload")
        path.write_bytes(content)
        table = JointTable(path, open_catalog(database), series, shown_as=name, **options)
        for row in table.rows():
            failed_before = tally.failed
            tally.add(row)
            if isinstance(row.result, InputError):
                kind, shown = "bad", _Row(row.number, error=row.result.text)
            elif row.result.departures or row.result.remarks:
                kind = "failed" if tally.failed > failed_before else "remarked"
                shown = _Row(row.number, row.result.departures, row.result.remarks)
            else:
                continue
            counts[kind] += 1
            if counts[kind] <= MOST_PROBLEMS_KEPT:
                rows.append(shown)
        notices = table.notices() + tally.add_other_sheets(table)
    return _Verified(tally, rows, sum(counts.values()) - len(rows), table.account, notices)


def _page(
    visit: Visit, form: Mapping[str, str], status: int, name: str = "", done: _Verified | None = None, **shown: Any
) -> Any:
    context = table_context(visit.lang, form, JOINT_FIELDS, **shown)
    return page(visit, "verify_table.html", status=status, source_name=name, done=done, **context)


def show_form(visit: Visit) -> Any:
    """The empty form."""
    return _page(visit, {}, 200)


async def take_upload(visit: Visit) -> Any:
    """Verify the table and go to the findings, or show the form again with the cause."""
    form: dict[str, str] = {}
    try:
        upload = await receive_table(visit, form)
        series = form["series"] if form.get("series") in SERIES else None
        call = partial(_verify, upload.content, upload.name, visit.catalog.path, series, reading_options(form))
        done = await run_apart(call, until=visit.request.receive())
    except InputError as error:
        return _page(visit, form, status_of(error), error=error)
    folder = _STORE.new_folder()
    _STORE.keep(folder, (form, upload.name, done))
    return redirect(link(visit, f"verify/table/{folder.name}"))


def show_results(visit: Visit, token: str) -> Any:
    """The counts, the findings and how the table was read."""
    if (kept := _STORE.get(token)) is None:
        return _page(visit, {}, 404, error=InputError(FORGOTTEN))
    form, name, done = kept
    return _page(visit, form, 200, name, done, account=done.account, notices=done.notices)
