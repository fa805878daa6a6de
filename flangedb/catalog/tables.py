"""One database's tables, each read once and kept."""

import os
import sqlite3
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from contextvars import ContextVar
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

from flangedb.catalog.connection import (
    BUNDLED_FILE,
    DatabasePath,
    FileStamp,
    connect_to,
    file_stamp,
    not_a_flangedb_database,
)

if TYPE_CHECKING:
    from pathlib import Path

Row = Mapping[str, Any]
_Derived = TypeVar("_Derived")
_held: ContextVar["tuple[Catalog, sqlite3.Connection] | None"] = ContextVar("held", default=None)


class Catalog:
    """A read-only view of one database file. It keeps no connection, so threads may share it."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._file = os.fspath(path)
        self._tables: dict[str, Sequence[Row]] = {}
        self._indexes: dict[tuple[str, str], Mapping[Any, Row]] = {}
        self._derived: dict[Callable[[Catalog], Any], Any] = {}

    @cached_property
    def path(self) -> "Path":
        """The database's file."""
        from pathlib import Path  # kept out of lookup's start-up

        return Path(self._file)

    @property
    def is_built_in(self) -> bool:
        """False for a copy, corrected or not."""
        return os.path.realpath(self._file) == os.path.realpath(BUNDLED_FILE)

    @contextmanager
    def one_connection(self) -> Iterator[sqlite3.Connection]:
        """This thread's queries within share a connection: a fresh one reads the whole schema again."""
        if (held := _held.get()) and held[0] is self:
            yield held[1]
            return
        with closing(connect_to(self._file)) as connection:
            token = _held.set((self, connection))
            try:
                yield connection
            finally:
                _held.reset(token)

    def query(self, sql: str, *parameters: object) -> Sequence[Row]:
        """The rows of one statement, read afresh."""
        with self.one_connection() as connection:
            try:
                return [dict(row) for row in connection.execute(sql, parameters)]
            except sqlite3.Error as error:
                raise not_a_flangedb_database(self.path, error) from error

    def rows(self, table: str) -> Sequence[Row]:
        """Every row of a table or view that the program names."""
        if table not in self._tables:
            self._tables[table] = self.query(f'SELECT * FROM "{table}"')
        return self._tables[table]

    def indexed(self, table: str, key: str) -> Mapping[Any, Row]:
        """A table's rows by one unique column."""
        if (table, key) not in self._indexes:
            self._indexes[table, key] = {row[key]: row for row in self.rows(table)}
        return self._indexes[table, key]

    def derived(self, build: "Callable[[Catalog], _Derived]") -> _Derived:
        """`build(self)`, computed once for this database."""
        try:
            value: _Derived = self._derived[build]
        except KeyError:
            value = self._derived[build] = build(self)
        return value

    @property
    def data_version(self) -> str:
        """A hash of the files that the database was built from."""
        return str(self.indexed("build_info", "name")["data_version"]["value"])


_BUNDLED = Catalog(BUNDLED_FILE)
_others: dict[str, tuple[FileStamp, Catalog]] = {}

# A miss in os.environ raises and catches KeyError, which takes longer than a lookup. Its own dict does not.
_ENVIRONMENT: Mapping[Any, Any] = getattr(os.environ, "_data", os.environ)
_VARIABLE = "FLANGEDB_DB" if _ENVIRONMENT is os.environ else os.environ.encodekey("FLANGEDB_DB")


def open_catalog(db: DatabasePath = None) -> Catalog:
    """The catalog of `db`, FLANGEDB_DB or the built-in database. A named file is read again once it changes."""
    name = db or (_VARIABLE in _ENVIRONMENT and os.environ["FLANGEDB_DB"])
    if not name:
        return _BUNDLED
    name = os.fspath(name)
    if (stamp := file_stamp(name)) is None:
        return Catalog(name)  # its first query names the missing file
    if name not in _others or _others[name][0] != stamp:
        _others[name] = (stamp, Catalog(Catalog(name).path.absolute()))
    return _others[name][1]
