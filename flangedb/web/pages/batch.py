"""Upload a table, see its failures, download the results."""

import asyncio
import shutil
from collections.abc import Mapping
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from datasette.utils.asgi import AsgiFileDownload

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.joints.joint import TITLE as JOINT_TITLE
from flangedb.joints.selection import TITLE as SELECT_TITLE
from flangedb.rules.core.fields import InputField
from flangedb.rules.registry import FAMILIES, get_calculation
from flangedb.spreadsheets.batches.job import Job
from flangedb.spreadsheets.batches.jobs import get_job
from flangedb.spreadsheets.batches.output import WRITERS
from flangedb.spreadsheets.batches.summary import Summary
from flangedb.web.pages.batch_run import run_table
from flangedb.web.pages.frame import NoSuchPageError, download_headers, link, page, redirect
from flangedb.web.pages.results_store import ResultsStore
from flangedb.web.pages.table_form import FORGOTTEN, reading_options, receive_table, status_of, table_context
from flangedb.web.pages.upload import Upload
from flangedb.web.visit import Visit
from flangedb.web.workers import run_apart

_SIZES = Text("Whole joints", "Соединения в целом")
_LOOKUP = Text("Standard joint for a shaft diameter", "Стандартное соединение по диаметру вала")


class _Done(NamedTuple):
    form: Mapping[str, str]
    fields: Mapping[str, InputField]
    source_name: str
    out: Path
    summary: Summary

    @property
    def download_name(self) -> str:
        return f"{PurePosixPath(self.source_name).stem}-results{self.out.suffix}"


STORE = ResultsStore[_Done]()


def _page(
    visit: Visit,
    form: Mapping[str, str],
    fields: Mapping[str, InputField],
    status: int,
    done: _Done | None = None,
    **shown: Any,
) -> Any:
    choices = [(_SIZES, {"joint": JOINT_TITLE, "lookup": _LOOKUP, "select": SELECT_TITLE})]
    choices += [(f.title, {name: get_calculation(name).title for name in f.calculations}) for f in FAMILIES]
    context = table_context(visit.lang, {"name": "preload", **form}, fields, **shown)
    return page(visit, "batch.html", status=status, done=done, choices=choices, **context)


async def _run_while_awaited(visit: Visit, job: Job[Any], upload: Upload) -> str:
    """The token of the results. The run stops if the browser leaves or the server is stopped."""
    folder = STORE.new_folder()
    wishes = (f".{upload.fields.get('format')}", PurePosixPath(upload.name).suffix.lower())
    out = folder / f"results{next((suffix for suffix in wishes if suffix in WRITERS), '.xlsx')}"
    call = partial(
        run_table, upload.fields["name"], visit.catalog.path, visit.lang, upload.content, out, shown_as=upload.name
    )
    try:
        summary = await run_apart(partial(call, **reading_options(upload.fields)), until=visit.request.receive())
        STORE.keep(folder, _Done(upload.fields, job.fields, upload.name, out, summary))
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    return folder.name


def show_form(visit: Visit) -> Any:
    """The empty form."""
    return _page(visit, visit.parameters, {}, 200)


async def take_upload(visit: Visit) -> Any:
    """Run the batch and go to its results, or show the form again with the cause."""
    form: dict[str, str] = {}
    fields: Mapping[str, InputField] = {}
    try:
        upload = await receive_table(visit, form)
        job = await asyncio.to_thread(get_job, form.get("name", ""), visit.catalog, visit.lang)
        fields = job.fields
        return redirect(link(visit, f"batch/{await _run_while_awaited(visit, job, upload)}"))
    except InputError as error:
        return _page(visit, form, fields, status_of(error), error=error)


def show_results(visit: Visit, token: str) -> Any:
    """The counts and the rows that fail."""
    if (done := STORE.get(token)) is None:
        return _page(visit, {}, {}, 404, error=InputError(FORGOTTEN))
    return _page(
        visit, done.form, done.fields, 200, done=done, account=done.summary.table, notices=done.summary.notices
    )


def download_results(visit: Visit, token: str) -> Any:
    """The output file."""
    if (done := STORE.get(token)) is None:
        raise NoSuchPageError
    return AsgiFileDownload(done.out, headers=download_headers(done.download_name))
