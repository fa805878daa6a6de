"""Which code answers which address under /-/flangedb/."""

import asyncio
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from datasette import Response

from flangedb.base.errors import InputError, NoSuchSizeError
from flangedb.base.text import Text
from flangedb.catalog.tables import open_catalog
from flangedb.joints.methods import PATHS
from flangedb.present.report import RESULT_CSS_PATH
from flangedb.web import api
from flangedb.web.pages import (
    batch,
    calculator,
    home,
    joint,
    parts,
    printed,
    sample_sheet,
    search,
    size,
    standard,
    verify,
    verify_table,
)
from flangedb.web.pages.correct import page as correct
from flangedb.web.pages.frame import NoSuchPageError, link, redirect
from flangedb.web.visit import Visit

_HERE = Path(__file__).parent
_UPLOADS = {"batch": batch.take_upload, "verify/table": verify_table.take_upload, "correct": correct.take_form}
_STATIC = {
    "style.css": ("text/css", _HERE / "plugin/style.css"),
    "workbench.css": ("text/css", _HERE / "pages/static/workbench.css"),
    "clauses.css": ("text/css", _HERE / "pages/static/clauses.css"),
    "result.css": ("text/css", RESULT_CSS_PATH),
    "workbench.js": ("text/javascript", _HERE / "pages/static/workbench.js"),
    "printed.css": ("text/css", _HERE / "pages/static/printed.css"),
    "printed.js": ("text/javascript", _HERE / "pages/static/printed.js"),
    "correct.css": ("text/css", _HERE / "pages/static/correct.css"),
    "correct.js": ("text/javascript", _HERE / "pages/static/correct.js"),
    "icon.svg": ("image/svg+xml", _HERE / "pages/static/icon.svg"),
}
_SIZE = "size/(?P<series>[^/]+)/(?P<diameter>[^/]+)"
_PAGES: dict[str, Callable[..., Any]] = {
    "": home.show,
    "standard": standard.show,
    "find": search.find,
    "identify": parts.show_designation,
    "steel": parts.show_steel,
    _SIZE: size.show,
    _SIZE + r"/drawing\.(?P<suffix>svg|dxf)": size.drawing_file,
    f"standard/table/{printed.NAME}": printed.show,
    rf"standard/table/{printed.NAME}\.xlsx": printed.download_workbook,
    "calc": lambda visit: redirect(link(visit) + "#calculators"),
    f"joint(?:/(?P<document>{joint.DOCUMENT}))?": joint.show,
    rf"(?P<path>{'|'.join(PATHS)})(?P<report>/report(?:\.pdf)?)?": calculator.show,
    "correct": correct.show,
    "verify": verify.show,
    "verify/table": verify_table.show_form,
    "verify/table/(?P<token>[0-9a-f]+)": verify_table.show_results,
    "batch": batch.show_form,
    r"batch/sample\.xlsx": sample_sheet.download_sample,
    "batch/(?P<token>[0-9a-f]+)": batch.show_results,
    "batch/(?P<token>[0-9a-f]+)/results": batch.download_results,
}
_NO_SUCH_PAGE = Text("There is no such page.", "Такой страницы нет.")
_ONLY_READ = Text("This page can only be read.", "Эту страницу можно только открыть.")


@cache
def _static(name: str) -> bytes:
    return _STATIC[name][1].read_bytes()


def _show(visit: Visit, path: str) -> Any:
    try:
        for pattern, show in _PAGES.items():
            if match := re.fullmatch(pattern, path):
                return show(visit, **match.groupdict())
        raise NoSuchPageError
    except NoSuchPageError:
        return search.nothing_found(visit, InputError(_NO_SUCH_PAGE), 404)
    except InputError as error:
        return search.nothing_found(visit, error, 404 if isinstance(error, NoSuchSizeError) else 400)


async def respond(datasette: Any, request: Any, database: str, choices: Mapping[str, str]) -> Any:
    """The response to one request. Pages are made in threads, since a search for mends can take seconds."""
    visit = Visit(datasette, request, database, open_catalog(datasette.get_database(database).path), choices)
    path = visit.path
    section, _, rest = path.partition("/")
    try:
        _ = visit.catalog.data_version
    except InputError as error:  # the file is gone or broken, and every page needs it
        if section == "api":
            return Response.json({"error": error.text(visit.asked_language or "en")}, 503)
        return Response.text(error.text(visit.lang), 503)
    if section == "api":
        return await api.respond(visit, rest)
    if request.method == "POST" and path in _UPLOADS:
        return await _UPLOADS[path](visit)
    if request.method not in ("GET", "HEAD"):
        response = search.nothing_found(visit, InputError(_ONLY_READ), 405)
        response.headers["allow"] = "GET, HEAD, POST" if path in _UPLOADS else "GET, HEAD"
        return response
    if path in _STATIC:
        return Response(_static(path), content_type=f"{_STATIC[path][0]}; charset=utf-8")
    if path == joint.PACKAGE:
        with suppress(InputError):  # an address that cannot be read, which `_show` words
            return await joint.download_package(visit)
        path = "joint"
    return await asyncio.to_thread(_show, visit, path)
