"""One joint and its loads, in the terms that all three kinds of flange have in common."""

from typing import NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import message
from flangedb.rules.common.standard_joint import StandardJoint
from flangedb.rules.core import Working
from flangedb.rules.rotating.inputs import JointInput

_TOO_MANY_FITTED = message(
    "<fitted_count = {fitted}> must be at most <bolt_count = {count}>",
    "<fitted_count = {fitted}> не может быть больше <bolt_count = {count}>",
)


class Layout(NamedTuple):
    """The bolts and the joint face. None is a size still to be found from the bolt."""

    bolts: int
    fitted: int
    circle: float
    thread: str | None
    hole: float | None
    across_flats: float | None
    outer: float | None
    inner: float | None
    thickness: float | None
    standard: bool = False
    """The bolts and their circle are as a size of GOST 19354-74 has them."""
    shaft: float | None = None
    fillet: float | None = None
    row: StandardJoint | None = None
    """The size that the layout starts from, if any; so too the next two."""
    standard_thickness: float | None = None
    undercut: float | None = None


class Splines(NamedTuple):
    """Face splines. Only χ needs their height."""

    angle: float
    height: float | None


class Opening(NamedTuple):
    """The loads along the bolts. A gear's axial force counts positive when it presses, a thrust when it pulls."""

    moment_x: float
    moment_y: float
    axial: float
    presses: bool = False

    @property
    def pull(self) -> float:
        """The axial force, if it opens the joint; else 0."""
        return max(-self.axial if self.presses else self.axial, 0.0)


class Case(NamedTuple):
    """`opening` is None under torque alone."""

    layout: Layout
    torque: float
    opening: Opening | None
    splines: Splines | None = None
    soft_rim: bool = False
    allowable_shear: float | None = None
    """The user's own, in place of a share of the yield strength."""


def fitted_bolts(working: Working, given: int | None, count: int, default: int) -> int:
    """The input `fitted_count`, or `default`."""
    if given is None:
        return working.assume("fitted_count", default)
    if given > count:
        raise InputError(_TOO_MANY_FITTED.format(fitted=given, count=count), "fitted_count")
    return given


def layout_of(given: JointInput, bolts: int, fitted: int, circle: float) -> Layout:
    """The layout as the user gave it."""
    sizes = given.hole_diameter_mm, given.across_flats_mm, given.flange_diameter_mm, given.recess_diameter_mm
    return Layout(bolts, fitted, circle, given.thread, *sizes, given.flange_thickness_mm)
