"""Which requests are for our pages of Datasette, and their language on the way in and out."""

import sqlite3
from collections.abc import Mapping
from contextlib import suppress
from typing import Any
from urllib.parse import urlencode

from datasette import Request
from datasette.utils import tilde_decode
from datasette.utils.asgi import Base400

from flangedb.catalog.tables import open_catalog
from flangedb.web.site import CURRENT, rendering, russian
from flangedb.web.site.page import SitePage
from flangedb.web.visit import Visit


def _page_for(datasette: Any, scope: dict[str, Any], roots: Mapping[str, str]) -> SitePage | None:
    """None for data, and for a page that is not ours. `roots` has the workbench's path for each of our databases."""
    request = Request(scope, None)
    path = request.path.removeprefix(datasette.setting("base_url")).lstrip("/")
    formats = tuple(f".{name}" for name in (*datasette.renderers, "csv", "jsono", "db", "ico"))
    if not roots or path.startswith("-/") or path.endswith(formats) or "_format" in request.args:
        return None
    route, name, *_ = map(tilde_decode, f"{path}/".split("/"))
    names = {database.route: name for name, database in datasette.databases.items()}
    database = names.get(route)
    if database is None and set(names.values()) <= {*roots, "_internal", "_memory"}:
        database, name = next(iter(roots)), ""  # the index, or a wrong address, of a Datasette that is all ours
    if database is None or database not in roots:
        return None
    catalog = open_catalog(datasette.get_database(database).path)
    return SitePage(Visit(datasette, request, database, catalog, roots), name)


def _stored(key: str, value: str) -> str:
    return next((code for code, word in russian.codes(key.partition("__")[0]).items() if word == value), value)


async def _for_datasette(page: SitePage) -> dict[str, Any]:
    """The request's scope. A table would take `lang` for a filter, and its filters need the values as stored."""
    visit = page.visit
    scope: dict[str, Any] = visit.request.scope
    query = [(key, _stored(key, value)) for key, value in visit.query if key != "lang"]
    if page.name and query != visit.query:
        with suppress(sqlite3.Error, Base400):  # a broken file, which the page reports
            columns = await visit.datasette.get_database(visit.database).table_columns(page.name)
            if columns and "lang" not in columns:
                return scope | {"query_string": urlencode(query).encode()}
    return scope


def _with_language(page: SitePage, message: dict[str, Any]) -> dict[str, Any]:
    """A response that remembers the language chosen, and that no cache gives to a reader of the other."""
    if message["type"] != "http.response.start":
        return message
    headers = [*message.get("headers", []), (b"vary", b"Accept-Language")]
    if cookies := page.visit.language_cookies():
        headers = [pair for pair in headers if pair[0].lower() != b"cache-control"]
        headers += [(b"cache-control", b"private, no-store"), *((b"set-cookie", text.encode()) for text in cookies)]
    return message | {"headers": headers}


async def answer(
    datasette: Any, roots: Mapping[str, str], app: Any, scope: dict[str, Any], receive: Any, send: Any
) -> None:
    """Run Datasette's `app` for one request."""
    page = _page_for(datasette, scope, roots)
    token = CURRENT.set(page)
    try:
        if page is None:
            await app(scope, receive, send)
        else:
            rendering.install(datasette)
            await app(await _for_datasette(page), receive, lambda message: send(_with_language(page, message)))
    finally:
        CURRENT.reset(token)
