"""All that a user takes away from a joint, as one ZIP. It is here as it needs `present` and the XLSX writer."""

from flangedb.spreadsheets.package.archive import write_package

__all__ = ["write_package"]
