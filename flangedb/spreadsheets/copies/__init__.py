"""Reading an owner's copy of the standard's tables. Nothing here judges a value."""

from flangedb.spreadsheets.copies.entries import Copy, Entry, Unread
from flangedb.spreadsheets.copies.reading import read_copy, read_pasted

__all__ = ["Copy", "Entry", "Unread", "read_copy", "read_pasted"]
