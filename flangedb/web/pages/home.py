"""The front page."""

from typing import Any

from flangedb.catalog.sizes import series_indexes
from flangedb.joints.joint import EXAMPLE
from flangedb.rules.registry import FAMILIES, get_calculation
from flangedb.web.pages.frame import page
from flangedb.web.pages.joint import main_controls
from flangedb.web.visit import Visit


def show(visit: Visit) -> Any:
    """A joint's first inputs, the search box, the calculators, the sizes, the tables and the state of the data."""
    return page(
        visit,
        "home.html",
        controls=main_controls(visit, {}, {}),
        example=EXAMPLE,
        families=[(family.title, list(map(get_calculation, family.calculations))) for family in FAMILIES],
        indexes=visit.catalog.derived(series_indexes),
        counts=visit.catalog.rows("status_counts"),
    )
