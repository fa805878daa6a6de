"""Upload a table, see its failures, download the results."""

import asyncio
import shutil
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from datasette.utils.asgi import AsgiFileDownload

from flangedb.batches.job import Job
from flangedb.batches.jobs import get_job
from flangedb.batches.output import WRITERS
from flangedb.batches.summary import Summary
from flangedb.errors import InputError, TooLargeError
from flangedb.numbers import DECIMAL_MARKS
from flangedb.report import in_form_words
from flangedb.rules.core.fields import InputField
from flangedb.rules.registry import FAMILIES, get_calculation
from flangedb.rules.selection import TITLE as SELECT_TITLE
from flangedb.text import Text
from flangedb.web.pages.batch_run import run_table
from flangedb.web.pages.frame import NoSuchPageError, download_headers, link, page, redirect
from flangedb.web.pages.results_store import MOST_KEPT, ResultsStore
from flangedb.web.pages.upload import LARGEST_FILE, TOO_LARGE, Upload, read_upload
from flangedb.web.visit import Visit
from flangedb.web.workers import run_apart

_NO_FILE = Text("Choose a file.", "Выберите файл.")
_FORGOTTEN = Text(
    "These results are no longer kept: only the last {count} are, until the server stops. Upload the file again.",
    "Эти результаты уже удалены: хранятся последние {count}, до остановки сервера. Загрузите файл ещё раз.",
).format(count=MOST_KEPT)
_SIZES = Text("Standard sizes", "Типоразмеры")
_LOOKUP = Text("Standard joint for a shaft diameter", "Стандартное соединение по диаметру вала")
_MARKS = {"comma": Text("comma", "запятая"), "point": Text("point", "точка")}
# The command's options, which messages name by their flags.
_OPTIONS = {
    "decimal": InputField("choice", "", Text("Decimal mark", "Десятичный знак"), None, options=_MARKS, name="decimal"),
    "sheet": InputField("words", "", Text("Sheet of the workbook", "Лист книги"), None, name="sheet"),
    "keep": InputField("words", "", Text("Columns of your own", "Ваши собственные столбцы"), None, name="keep"),
}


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
    visit: Visit, form: Mapping[str, str], *, status: int = 200, error: str = "", done: _Done | None = None
) -> Any:
    def worded(text: Text) -> str:
        return in_form_words(text(visit.lang), {**(done.fields if done else {}), **_OPTIONS}, visit.lang)

    choices = [(_SIZES, {"lookup": _LOOKUP, "select": SELECT_TITLE})]
    choices += [(f.title, {name: get_calculation(name).title for name in f.calculations}) for f in FAMILIES]
    return page(
        visit,
        "batch.html",
        status=status,
        form={"name": "preload", **form},
        error=error,
        done=done,
        choices=choices,
        options=_OPTIONS,
        largest=LARGEST_FILE,
        too_large=TOO_LARGE,
        worded=worded,
        notices=list(map(worded, done.summary.notices)) if done else [],
    )


def _run(visit: Visit, upload: Upload, out: Path) -> Callable[[], Summary]:
    form = upload.fields
    return partial(
        run_table,
        form.get("name", ""),
        visit.catalog.path,
        visit.lang,
        upload.content,
        out,
        keep=form.get("keep", "").splitlines(),
        decimal=DECIMAL_MARKS.get(form.get("decimal", "")),
        sheet=form.get("sheet", "").strip() or None,
        shown_as=upload.name,
    )


async def _run_while_awaited(visit: Visit, job: Job[Any], upload: Upload) -> str:
    """The token of the results. The run stops if the browser leaves or the server is stopped."""
    folder = STORE.new_folder()
    wishes = (f".{upload.fields.get('format')}", PurePosixPath(upload.name).suffix.lower())
    out = folder / f"results{next((suffix for suffix in wishes if suffix in WRITERS), '.xlsx')}"
    left = asyncio.ensure_future(visit.request.receive())
    try:
        summary = await run_apart(_run(visit, upload, out), until=left)
        STORE.keep(folder, _Done(upload.fields, job.fields, upload.name, out, summary))
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    finally:
        left.cancel()
    return folder.name


def show_form(visit: Visit) -> Any:
    """The empty form."""
    return _page(visit, visit.parameters)


async def take_upload(visit: Visit) -> Any:
    """Run the batch and go to its results, or show the form again with the cause."""
    form: Mapping[str, str] = {}
    try:
        upload = await read_upload(visit)
        form = upload.fields
        if not upload.name:
            raise InputError(_NO_FILE)
        job = await asyncio.to_thread(get_job, form.get("name", ""), visit.catalog, visit.lang)
        return redirect(link(visit, f"batch/{await _run_while_awaited(visit, job, upload)}"))
    except InputError as error:
        message = in_form_words(error.text(visit.lang), _OPTIONS, visit.lang)
        return _page(visit, form, status=413 if isinstance(error, TooLargeError) else 400, error=message)


def show_results(visit: Visit, token: str) -> Any:
    """The counts and the rows that fail."""
    done = STORE.get(token)
    return _page(visit, done.form, done=done) if done else _page(visit, {}, status=404, error=_FORGOTTEN(visit.lang))


def download_results(visit: Visit, token: str) -> Any:
    """The output file."""
    if (done := STORE.get(token)) is None:
        raise NoSuchPageError
    return AsgiFileDownload(done.out, headers=download_headers(done.download_name))
