"""Flange joints of ship shaftlines by GOST 19354-74: `lookup` a size, `calculate` a joint."""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

from flangedb.aliases import AliasImporter
from flangedb.base.errors import InputError, MissingDataError, NoSuchSizeError
from flangedb.catalog.lookup import Lookup, lookup
from flangedb.version import __version__

if TYPE_CHECKING:
    from flangedb.designations.explain import identify
    from flangedb.joints.joint import joint
    from flangedb.joints.selection import select
    from flangedb.rules import calculate
    from flangedb.spreadsheets.batches.frames import batch

__all__ = [
    "InputError",
    "Lookup",
    "MissingDataError",
    "NoSuchSizeError",
    "__version__",
    "batch",
    "calculate",
    "identify",
    "joint",
    "lookup",
    "select",
]

sys.meta_path.insert(0, AliasImporter())

# Importing these takes longer than a whole lookup runs.
_IMPORTED_ON_USE = {
    "batch": "flangedb.spreadsheets.batches.frames",
    "joint": "flangedb.joints.joint",
    "select": "flangedb.joints.selection",
    "calculate": "flangedb.rules",
    "identify": "flangedb.designations.explain",
}


def __getattr__(name: str) -> object:
    if name not in _IMPORTED_ON_USE:
        raise AttributeError(f"module 'flangedb' has no attribute {name!r}")
    globals()[name] = getattr(import_module(_IMPORTED_ON_USE[name]), name)
    return globals()[name]
