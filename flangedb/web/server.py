"""A read-only Datasette on one flangedb database."""

import errno
import signal
import socket
import sqlite3
from typing import Any

import uvicorn
from datasette.app import Datasette
from datasette.database import Database
from datasette.plugins import pm
from datasette.utils.asgi import Base400

from flangedb.base.causes import cause_of
from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Text
from flangedb.catalog.connection import not_a_flangedb_database
from flangedb.catalog.database import DatabasePath, connect, database_path
from flangedb.catalog.evidence import EvidenceIndex
from flangedb.web import ROOT, plugin
from flangedb.web.descriptions import read_metadata

DATABASE_NAME = "flangedb"
_SETTINGS = {
    "default_page_size": 200,
    "suggest_facets": False,
    "truncate_cells_html": 0,
    "default_cache_ttl": 0,  # a browser must not keep a table from before a rebuild
    "sql_time_limit_ms": 5000,  # by the clock: a query shares the interpreter with other people's calculations
}
_BUSY = Text(
    "port {port} is in use: stop the other server, or choose another with --port",
    "порт {port} занят: остановите другой сервер или укажите другой порт в --port",
)
_CANNOT_LISTEN = Text(
    "cannot listen on --host {host} --port {port}: {cause}", "не удаётся открыть --host {host} --port {port}: {cause}"
)


class _UnavailableError(Base400):  # type: ignore[misc]
    status = 503


class _ReadOnlyDatabase(Database):  # type: ignore[misc]
    def connect(self, write: bool = False) -> sqlite3.Connection:
        # Datasette puts the path into a URI unescaped, and so opens another file if the name has #, ? or %.
        try:
            return connect(self.path)
        except InputError as error:
            raise _UnavailableError(error.text.en) from error


def create_datasette(db: DatabasePath = None, *, base_url: str = "/", cors: bool = False) -> Any:
    """A Datasette that shows `db` at /flangedb, whatever the file is called."""
    path = database_path(db)
    connection = connect(path)
    try:
        EvidenceIndex(connection)  # a damaged file is one message now, not a page of values without their statuses
    except sqlite3.Error as error:
        raise not_a_flangedb_database(path, error) from error
    finally:
        connection.close()
    if not pm.is_registered(plugin):  # a checkout that is not installed has no entry point
        pm.register(plugin)
    datasette = Datasette(metadata=read_metadata(), settings=_SETTINGS | {"base_url": base_url}, cors=cors)
    datasette.remove_database("_memory")
    datasette.add_database(_ReadOnlyDatabase(datasette, str(path), is_mutable=False), name=DATABASE_NAME)
    return datasette


def listen(host: str, port: int) -> socket.socket:
    """Take the port before the server starts, so that a failure is one message."""
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError, UnicodeError) as error:  # the last two: a host name that cannot be encoded
        if isinstance(error, OSError) and error.errno == errno.EADDRINUSE:
            raise InputError(_BUSY.format(port=port), "port") from error
        cause = cause_of(error) if isinstance(error, OSError) else Text(str(error), "недопустимое имя компьютера")
        raise InputError(_CANNOT_LISTEN.format(host=quoted(host), port=port, cause=cause), "host") from error
    # asyncio leaves Nagle's algorithm on for a socket made this way, which holds each answer back some 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def front_page(listener: socket.socket, base_url: str = "/") -> str:
    """The address to open in a browser on this machine."""
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://{f'[{host}]' if ':' in host else host}:{port}{base_url.rstrip('/')}{ROOT}"


def serve(datasette: Any, listener: socket.socket) -> None:
    """Answer requests until interrupted."""
    # Leave as on Ctrl+C, which deletes the results of uploads.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    config = uvicorn.Config(datasette.app(), log_level="warning", lifespan="on", timeout_graceful_shutdown=2)
    uvicorn.Server(config).run(sockets=[listener])
