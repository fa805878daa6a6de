"""Every dimension of one joint: the standard's where our copy has it, the user's where given, and designed for the rest."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from math import ceil
from types import MappingProxyType
from typing import Literal, NamedTuple

from flangedb.base.text import Text
from flangedb.catalog.columns import GROUPS, STATUS_MEANINGS
from flangedb.catalog.lookup import find_size
from flangedb.catalog.sizes import bolt_cells
from flangedb.catalog.tables import Catalog

Origin = Literal["standard", "given", "designed"]
ORIGINS: dict[str, Text] = {
    "standard": Text("standard", "по стандарту"),
    "given": Text("given", "задан"),
    "designed": Text("designed", "спроектирован"),
}


class Dimension(NamedTuple):
    """One dimension. `basis` says where it came from, or how it was designed."""

    value: float
    origin: Origin
    basis: Text


@dataclass(frozen=True, eq=False)
class WholeJoint:
    """A joint with nothing left open. It is shared between callers: do not change it."""

    catalog: Catalog
    series: str
    bolt_type: str
    size_id: str | None
    dimensions: dict[str, Dimension]
    warnings: list[Text]

    @cached_property
    def values(self) -> dict[str, float]:
        """The dimensions' numbers alone."""
        return {name: dimension.value for name, dimension in self.dimensions.items()}


def complete(
    catalog: Catalog,
    shaft_diameter_mm: float,
    series: str,
    bolt_type: str,
    given: Mapping[str, float] = MappingProxyType({}),
) -> WholeJoint:
    """The whole joint for a shaft. What is `given` is never changed."""
    size = find_size(catalog, shaft_diameter_mm, series)
    cells, found = dict(size.cells), {}
    lost = cells["thread_diameter_mm"].estimate
    if thread := given.get("thread_diameter_mm", lost and lost.value):
        cells |= bolt_cells(catalog, thread)
    designed = Text("From the neighbouring sizes.", "По соседним размерам.")
    for name in (c.name for g in GROUPS if g.name in ("flange", "bolt", bolt_type) for c in g.columns):
        cell = cells[name]
        if name.endswith("_kg"):
            continue
        if cell.value is not None:
            found[name] = Dimension(cell.value, "standard", STATUS_MEANINGS[cell.status])
        elif cell.estimate:
            found[name] = Dimension(cell.estimate.value, "designed", designed)
    d, flats = found["thread_diameter_mm"].value, cells["across_flats_mm"].value or 0
    for name, value in {
        "fillet_radius_mm": ceil(0.08 * shaft_diameter_mm),
        "nut_across_flats_mm": flats,
        "nut_outer_diameter_mm": cells["head_diameter_mm"].value or 0,
        "nut_height_mm": d,
        "nut_body_height_mm": round(0.8 * d),
        "nut_crown_diameter_mm": round(0.9 * flats),
        "nut_bearing_diameter_mm": round(0.94 * flats),
        "split_pin_diameter_mm": found["split_pin_hole_mm"].value,
        "split_pin_length_mm": flats,
    }.items():
        found[name] = Dimension(value, "designed", designed)
    for name, value in given.items():
        found[name] = Dimension(value, "given", ORIGINS["given"])
    return WholeJoint(catalog, series, bolt_type, size.size_id, found, [])
