"""The standard's clauses as a database holds them."""

from collections.abc import Sequence

from flangedb.catalog.connection import BUNDLED_FILE
from flangedb.catalog.tables import Catalog, Row

# Parents come before the tables that refer to them.
TABLES = ("clauses", "clause_links", "cited_standards", "cmea_correspondence")


def clauses_holder(catalog: Catalog) -> Catalog:
    """The catalog itself, or the built-in one for a database exported by 0.1, which lacks the tables."""
    found = {row["name"] for row in catalog.query("SELECT name FROM sqlite_schema")}
    return catalog if found.issuperset(TABLES) else Catalog(BUNDLED_FILE)


def in_order(holder: Catalog, table: str) -> Sequence[Row]:
    """The rows of one of `TABLES`, in the standard's order."""
    return sorted(holder.rows(table), key=lambda row: row["position"])
