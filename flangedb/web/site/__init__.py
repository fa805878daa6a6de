"""Datasette's own pages of a flangedb database, in the workbench's frame and the reader's language."""

from contextvars import ContextVar
from typing import Any

CURRENT: ContextVar[Any] = ContextVar("flangedb_page", default=None)
"""The SitePage that is being answered; None for data, and for the pages of other databases."""
