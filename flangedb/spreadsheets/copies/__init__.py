"""Reading an owner's copy of the standard's tables. Nothing here judges a value."""

from flangedb.spreadsheets.copies.entries import Copy, Entry, Unread

__all__ = ["Copy", "Entry", "Unread"]
