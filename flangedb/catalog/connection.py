"""Opening a database by its file name. It does without pathlib, whose import is a tenth of a whole lookup."""

# ruff: noqa: PTH113, PTH116, PTH117, PTH118, PTH120

import os
import sqlite3

from flangedb.base.errors import InputError
from flangedb.base.text import Text

FORMAT_VERSION = 1
_OLDEST_SQLITE = (3, 37)  # the first that reads STRICT tables
BUNDLED_FILE = os.path.join(os.path.dirname(os.path.dirname(__file__)), "built", "flangedb.db")

DatabasePath = str | os.PathLike[str] | None
FileStamp = tuple[int, ...]

_NO_FILE = Text("there is no database at {path}", "база данных {path} не найдена")
_NOT_OURS = Text("{path} is not a flangedb database ({cause})", "{path} — не база данных flangedb ({cause})")
_TOO_NEW = Text(
    "{path} has format {found}, and this flangedb reads format {known}: upgrade flangedb",
    "{path} имеет формат {found}, а эта версия flangedb читает формат {known}: обновите flangedb",
)
_OLD_SQLITE = Text(
    "this Python has SQLite {found}, and flangedb needs SQLite {needed} or later: install a newer Python or SQLite",
    "в этом Python SQLite {found}, а flangedb нужен SQLite {needed} или новее: обновите Python или SQLite",
)


def require_sqlite() -> None:
    """An old SQLite would call a sound database malformed."""
    if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
        found, needed = (".".join(map(str, version)) for version in (sqlite3.sqlite_version_info, _OLDEST_SQLITE))
        raise InputError(_OLD_SQLITE.format(found=found, needed=needed))


def file_stamp(name: str) -> FileStamp | None:
    """Differs once the database is replaced or edited, even by a copy that keeps its date. None if it is missing."""
    try:
        stat = os.stat(name)
        stamp: FileStamp = (stat.st_ino, stat.st_mtime_ns, stat.st_ctime_ns, stat.st_size)
        # An editor in WAL mode leaves the file itself as it was.
        if os.access(f"{name}-wal", os.F_OK) and (log := os.stat(f"{name}-wal")).st_size:
            stamp += (log.st_mtime_ns, log.st_size)
    except OSError:
        return None
    return stamp


def not_a_flangedb_database(path: object, cause: object) -> InputError:
    """The error for a file that SQLite cannot read, or that lacks a table."""
    from flangedb.base.causes import cause_of  # kept out of lookup's start-up

    return InputError(
        _NOT_OURS.format(path=path, cause=cause_of(cause) if isinstance(cause, Exception) else cause), "db"
    )


def connect_to(path: str) -> sqlite3.Connection:
    """A read-only connection whose rows are sqlite3.Row. The caller closes it."""
    require_sqlite()
    if not os.path.isfile(path):
        raise InputError(_NO_FILE.format(path=path), "db")
    # An empty authority keeps Windows network paths (//server/share) valid in SQLite's URIs.
    name = path if os.path.isabs(path) else os.path.realpath(path)
    name = name.replace(os.sep, "/").replace("%", "%25").replace("?", "%3F").replace("#", "%23")
    uri = f"file:///{name.removeprefix('/')}"
    try:
        connection = sqlite3.connect(f"{uri}?mode=ro", uri=True)
    except sqlite3.Error as error:
        raise not_a_flangedb_database(path, error) from error
    connection.row_factory = sqlite3.Row
    try:
        row = connection.execute("SELECT value FROM build_info WHERE name = 'format_version'").fetchone()
    except sqlite3.Error as error:
        connection.close()
        raise not_a_flangedb_database(path, error) from error
    found = row[0] if row else None
    if found != str(FORMAT_VERSION):
        connection.close()
        raise InputError(_TOO_NEW.format(path=path, found=found, known=FORMAT_VERSION), "db")
    return connection
