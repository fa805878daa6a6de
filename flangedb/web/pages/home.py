"""The front page."""

from typing import Any

from flangedb.catalog.sizes import series_indexes
from flangedb.joints.methods import get_method
from flangedb.rules.registry import FAMILIES, get_calculation
from flangedb.web.pages.forms import control_of
from flangedb.web.pages.frame import page
from flangedb.web.visit import Visit

_FIRST_INPUTS = ("power_kw", "speed_rpm", "shaft_tensile_mpa", "thrust_kn", "shaft_diameter_mm")


def show(visit: Visit) -> Any:
    """A joint's first inputs, the search box, the calculators, the sizes, the tables and the state of the data."""
    joint = get_method("joint")
    return page(
        visit,
        "home.html",
        controls=[
            control_of(joint.fields[name], joint.fields, {}, {}, visit.catalog, visit.lang) for name in _FIRST_INPUTS
        ],
        example=joint.example,
        families=[(family.title, list(map(get_calculation, family.calculations))) for family in FAMILIES],
        indexes=visit.catalog.derived(series_indexes),
        counts=visit.catalog.rows("status_counts"),
    )
