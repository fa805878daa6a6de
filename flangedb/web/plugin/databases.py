"""Which of a Datasette's databases are flangedb's, and keeping them as fresh as their files."""

import asyncio
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any

from datasette.utils.asgi import Base400

from flangedb.catalog.connection import FORMAT_VERSION, FileStamp, file_stamp
from flangedb.catalog.evidence import EvidenceIndex

_COUNTING_MS = 60_000


def is_ours(connection: sqlite3.Connection) -> bool:
    """Of the connection's own database: under --crossdb, `_memory` has all the others attached."""
    try:
        connection.execute("SELECT size_id FROM main.joint_sizes LIMIT 0")
        versions = connection.execute("SELECT value FROM main.build_info WHERE name = 'format_version'").fetchall()
    except sqlite3.Error:
        return False
    return [row[0] for row in versions] == [str(FORMAT_VERSION)]


def _renew(datasette: Any, name: str) -> Any:
    """A fresh Database in the place of `name`, without the old one's counts and connections."""
    order, old = list(datasette.databases), datasette.get_database(name)
    datasette.remove_database(name)
    new = datasette.add_database(type(old)(datasette, old.path, old.is_mutable, old.is_memory), name, old.route)
    datasette.databases = {key: datasette.databases[key] for key in order}
    return new


def _reconnect(datasette: Any, name: str) -> Any:
    """Datasette cannot do this itself, and its open connections go on reading a file that was replaced."""
    (datasette.inspect_data or {}).pop(name, None)
    if datasette.executor:  # connections belong to its threads, and close with them
        old, datasette.executor = datasette.executor, ThreadPoolExecutor(datasette.setting("num_sql_threads"))
        old.shutdown(wait=False)
    if datasette.crossdb:
        _renew(datasette, "_memory")
    return _renew(datasette, name)


class Databases:
    """One Datasette's flangedb databases."""

    def __init__(self) -> None:
        self.evidence: dict[str, EvidenceIndex] = {}
        self.files: list[str] = []
        """The names that the workbench serves. One whose file breaks stays, so that no other answers for it."""
        self._stamps: dict[str, FileStamp | None] = {}
        self._lock = asyncio.Lock()

    async def refresh(self, datasette: Any) -> None:
        """Read the databases that are new, and again those whose files have changed."""
        async with self._lock:
            self.files = [name for name in self.files if name in datasette.databases]
            for name, database in datasette.databases.items():
                known = name in self._stamps
                if known and name not in self.files:
                    continue
                stamp = file_stamp(database.path) if database.path else None
                if known and stamp == self._stamps[name]:
                    continue
                await self._read(name, _reconnect(datasette, name) if known else database)
                self._stamps[name] = stamp

    async def _read(self, name: str, database: Any) -> None:
        evidence = None
        with suppress(sqlite3.Error, Base400):  # each page that needs a broken file says so
            if await database.execute_fn(is_ours):
                if database.path and name not in self.files:
                    self.files.append(name)
                evidence = await database.execute_fn(EvidenceIndex)
                if not database.is_mutable:
                    await database.table_counts(limit=_COUNTING_MS)
        if evidence:
            self.evidence[name] = evidence
        else:
            self.evidence.pop(name, None)
