"""The JSON of what follows from a joint's checks: its capacity, repair, tightening and parts. See `shapes`."""

from typing import Literal

from typing_extensions import TypedDict  # pydantic cannot read the one of Python 3.11


class Capacity(TypedDict):
    """The greatest rated torque that passes, with the other loads as given."""

    torque_knm: float | None
    power_kw: float | None
    """At the speed given."""
    governed_by: str | None
    """The check that ends the pass; with no capacity, one that no torque satisfies."""
    assumed_shaft_tensile_mpa: float | None
    """Where the shaft's strength is not given: the least that it can be, which the torque is for."""
    text: str
    """The same in words, or why there is none."""


class Repair(TypedDict):
    """How far a joint may be machined. Each limit holds with the other dimension as it is."""

    max_shank_diameter_mm: float | None
    """The largest hole; of a conical one, d6, in the plane of the joint."""
    shank_governed_by: str | None
    min_flange_thickness_mm: float | None
    thickness_governed_by: str | None
    limits_hold_together: bool | None
    """True if the joint also passes with both at their limits."""
    oversize_bolt: dict[str, float] | None
    """The bolt for the largest hole, by the names of `dimensions`."""
    notes: list[str]
    """The same in words, or why there is no limit."""


class TighteningPass(TypedDict):
    """One round of all the bolts."""

    share: float
    order: str
    torque_nm: float | None
    tensioner_force_kn: float | None
    stretch_mm: float | None


class Tightening(TypedDict):
    """How to tighten the bolts. Where `reason` is given, the figures are null."""

    method: str
    preload_kn: float | None
    preload_low_kn: float | None
    preload_high_kn: float | None
    torque_nm: float | None
    torque_low_nm: float | None
    torque_high_nm: float | None
    tensioner_force_kn: float | None
    tensioner_force_low_kn: float | None
    tensioner_force_high_kn: float | None
    stretch_mm: float | None
    stretch_low_mm: float | None
    stretch_high_mm: float | None
    passes: list[TighteningPass]
    passes_source: str
    sequence: list[int]
    """The bolts, numbered round the circle from 1, in the order of tightening."""
    locking: str
    notes: list[str]
    reason: str | None


class Part(TypedDict):
    """A line of the parts list."""

    kind: Literal["flange", "bolt", "nut", "split-pin"]
    name: str
    designation: str
    """A standard's for a standard part; otherwise its main dimensions."""
    count: int
    mass_kg: float | None
    """Of one part."""
    mass_origin: Literal["standard", "computed"] | None
    note: str
