"""The front page."""

from typing import Any

from flangedb.base.text import Text
from flangedb.catalog.sizes import series_indexes
from flangedb.joints.joint import EXAMPLE
from flangedb.rules.registry import FAMILIES, get_calculation
from flangedb.web.descriptions import families
from flangedb.web.pages.frame import page
from flangedb.web.pages.joint import main_controls
from flangedb.web.visit import Visit


def show(visit: Visit) -> Any:
    """A joint's first inputs, the search box, the calculators, the sizes, the tables and the state of the data."""
    stored = [str(row["name"]) for row in visit.catalog.rows("sqlite_schema") if row["type"] in ("table", "view")]
    queries = list(visit.datasette.metadata("queries", database=visit.database, fallback=False) or {})
    tables = families(name for name in stored if not name.startswith("sqlite_"))
    return page(
        visit,
        "home.html",
        controls=main_controls(visit, {}, {}),
        example=EXAMPLE,
        families=[(family.title, list(map(get_calculation, family.calculations))) for family in FAMILIES],
        indexes=visit.catalog.derived(series_indexes),
        tables=tables | ({Text("Queries", "Готовые запросы"): queries} if queries else {}),
        counts=visit.catalog.rows("status_counts"),
    )
