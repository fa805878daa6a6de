"""Datasette's hooks. They load into every Datasette beside flangedb, and do nothing without its database."""

import sqlite3
from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

import datasette as _datasette
from datasette.utils import tilde_decode, tilde_encode
from markupsafe import Markup

from flangedb.web import ROOT
from flangedb.web.plugin import cells, cors, functions
from flangedb.web.plugin.databases import Databases, is_ours

_Hook = TypeVar("_Hook")
hookimpl: Callable[[_Hook], _Hook] = _datasette.hookimpl

_known: WeakKeyDictionary[Any, Databases] = WeakKeyDictionary()


def _databases(datasette: Any) -> Databases:
    if datasette not in _known:
        _known[datasette] = Databases()
    return _known[datasette]


def _root(name: str, first: str) -> str:
    return ROOT if name == first else f"{ROOT}db/{tilde_encode(name)}/"


def _is_workbench(datasette: Any, scope: dict[str, Any]) -> bool:
    return f"{scope.get('path')}/".startswith((ROOT, datasette.urls.path(ROOT)))


@hookimpl
def startup(datasette: Any) -> Callable[[], Awaitable[None]]:
    """Find the flangedb databases, and read their cells."""
    return partial(_databases(datasette).refresh, datasette)


@hookimpl
def asgi_wrapper(datasette: Any) -> Callable[[Any], Any]:
    """Before each request, notice a file that was rebuilt. Then frame our pages, or add the headers of --cors."""

    def wrap(app: Any) -> Any:
        async def wrapped(scope: dict[str, Any], receive: Any, send: cors.Send) -> None:
            databases, answer = _databases(datasette), app
            if scope["type"] == "http" and databases.files:
                await databases.refresh(datasette)
                from flangedb.web.site import requests  # slow to import, and other Datasettes do not need it

                roots = {name: _root(name, databases.files[0]) for name in databases.files}
                answer = partial(requests.answer, datasette, roots, app)
            is_open = datasette.cors and _is_workbench(datasette, scope)
            await answer(scope, receive, cors.open_to_any_origin(send) if is_open else send)

        return wrapped

    return wrap


@hookimpl
def prepare_connection(conn: sqlite3.Connection) -> None:
    """The SQL functions that the canned queries call."""
    if is_ours(conn):
        functions.register(conn)


@hookimpl
def render_cell(row: Any, column: str, table: str | None, database: str, datasette: Any) -> Markup | None:
    """A value with its status, linked to its evidence."""
    evidence = _databases(datasette).evidence.get(database)
    return cells.render(evidence, datasette.urls.database(database), table, row, column) if evidence else None


@hookimpl
def extra_template_vars(database: str | None, table: str | None, datasette: Any) -> dict[str, Any]:
    """For the page of one cell: what other tables say about it."""
    evidence = _databases(datasette).evidence.get(database or "")
    return {"flangedb_remarks": partial(cells.remarks, evidence)} if evidence and table == "cells" else {}


async def _visible(datasette: Any, actor: Any) -> dict[str, str]:
    """The workbench's path for each database that `actor` may view."""
    names = _databases(datasette).files
    return {
        name: _root(name, names[0])
        for name in names
        if (await datasette.check_visibility(actor, permissions=[("view-database", name), "view-instance"]))[0]
    }


@hookimpl
def menu_links(datasette: Any, actor: Any) -> Callable[[], Awaitable[list[dict[str, str]]]]:
    """The way back from the tables."""

    async def links() -> list[dict[str, str]]:
        several = len(_databases(datasette).files) > 1
        return [
            {"href": datasette.urls.path(root), "label": f"flangedb: {name}" if several else "flangedb"}
            for name, root in (await _visible(datasette, actor)).items()
        ]

    return links


async def _workbench(datasette: Any, request: Any) -> Any:
    names, asked = _databases(datasette).files, request.url_vars["database"]
    database = tilde_decode(asked) if asked else next(iter(names), None)
    if datasette.cors and request.method == "OPTIONS":  # a preflight carries no credentials
        return cors.preflight()
    if database not in names:
        raise _datasette.NotFound("no flangedb database")
    await datasette.ensure_permissions(request.actor, [("view-database", database), "view-instance"])
    from flangedb.web import routes  # the calculations are slow to import, and other Datasettes do not need them

    choices = await _visible(datasette, request.actor) if len(names) > 1 else {}
    return await routes.respond(datasette, request, database, choices)


@hookimpl
def register_routes() -> list[tuple[str, Any]]:
    """The pages under /-/flangedb/ for the first database, and under /-/flangedb/db/NAME/ for any."""
    return [(r"(?s)^/-/flangedb(?:/db/(?P<database>[^/]+))?(?:/(?P<path>.*))?$", _workbench)]


@hookimpl
def skip_csrf(datasette: Any, scope: dict[str, Any]) -> bool | None:
    """These routes change nothing, and the check would read an upload whole before its size is known."""
    return True if _is_workbench(datasette, scope) else None
