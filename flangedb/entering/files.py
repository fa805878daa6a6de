"""Whatever an owner hands in: a copy in the printed layout, a corrections file, or a database with corrections."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from flangedb.base.causes import cause_of
from flangedb.base.files import cannot_read, read_text
from flangedb.base.text import Text
from flangedb.entering.kept import Line, held_lines, offers_in_database, offers_in_file
from flangedb.entering.offers import Offer, Sourced
from flangedb.spreadsheets.copies import Entry, Unread, read_copy

_SQLITE = b"SQLite format 3\0"
_NOT_TEXT = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF")


@dataclass
class Offered:
    """What one file gives."""

    entries: list[Entry | Offer] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    notices: list[Text] = field(default_factory=list)
    held: list[Line] = field(default_factory=list)

    def named(self, source: str) -> list[Offer | Sourced]:
        """The entries, with `source` for those that have none."""
        return [
            replace(entry, source=entry.source or source) if isinstance(entry, Offer) else Sourced(entry, source)
            for entry in self.entries
        ]


def _is_corrections(path: Path, start: bytes, encoding: str | None) -> bool:
    if start.startswith(_NOT_TEXT) or path.suffix.lower() in (".html", ".htm", ".mhtml", ".mht"):
        return False
    text = read_text(path, encoding).lower().replace(" ", "_")
    return any(name in text for name in ("table_name", "row_key", "joint_sizes"))


def read_offered(
    path: Path, *, table: str | None = None, encoding: str | None = None, shown_as: str | None = None
) -> Offered:
    """Read a file of any of these kinds, told by its content."""
    try:
        with path.open("rb") as file:
            start = file.read(len(_SQLITE))
    except OSError as error:
        raise cannot_read(shown_as or path, cause_of(error)) from error
    offered = Offered()
    if start == _SQLITE:
        offered.entries += offers_in_database(path, shown_as)
    elif _is_corrections(path, start, encoding):
        offered.entries += offers_in_file(path, encoding, offered.notices.append, shown_as)
        offered.held = held_lines(path, encoding)
    else:
        copy = read_copy(path, table=table, encoding=encoding, shown_as=shown_as)
        offered.entries += copy.entries
        offered.unread = copy.unread
    return offered
