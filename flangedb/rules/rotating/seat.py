"""The bolt's hole, and the nut and washer that bear round it."""

from typing import NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import message
from flangedb.rules.common.assumed_nut import ASSUMPTION, across_flats_mm
from flangedb.rules.common.clauses import rotating_flanges
from flangedb.rules.common.threads import Thread
from flangedb.rules.core import Working, formula
from flangedb.rules.rotating.inputs import SeatInput
from flangedb.rules.rotating.values import given_or, report

_HOLE_TOO_SMALL = message(
    "<hole_diameter_mm = {hole}> does not pass the thread {thread}; it must be at least {diameter}",
    "в отверстие <hole_diameter_mm = {hole}> не проходит резьба {thread}; нужно не менее {diameter}",
)
_NO_SEAT = message(
    "<{field} = {size}> leaves nothing to bear on; it must be above the hole, {hole} mm",
    "при <{field} = {size}> нет опорной поверхности; нужно больше диаметра отверстия {hole} мм",
)


class Seat(NamedTuple):
    """`bearing` is the washer's outer diameter, or with no washer the nut's width across flats."""

    hole: float
    across_flats: float
    bearing: float


@formula("d0", "Hole diameter", "Диаметр отверстия", ASSUMPTION)
def hole_diameter_mm(d: float) -> float:
    return d


@formula(
    "D_w", "Bearing diameter of the washer or nut", "Диаметр опорной поверхности шайбы или гайки", rotating_flanges(38)
)
def bearing_diameter_mm(S: float, H_w: float) -> float:
    return S + H_w / 2


STEPS = (hole_diameter_mm, across_flats_mm, bearing_diameter_mm)


def require_seat(field: str, size: float, hole: float) -> float:
    """`size`, which must cover the hole."""
    if size <= hole:
        raise InputError(_NO_SEAT.format(field=field, size=size, hole=hole), field)
    return size


def require_hole(hole: float, thread: Thread) -> None:
    """The thread must pass through the hole."""
    if hole < (diameter := thread.diameter_mm):
        raise InputError(_HOLE_TOO_SMALL.format(hole=hole, thread=thread.thread, diameter=diameter), "hole_diameter_mm")


def read_seat(working: Working, given: SeatInput, thread: Thread, hole: float | None, flats: float | None) -> Seat:
    """The seat of `thread`. `hole` and `flats` are the user's or the standard's, if either has them."""
    diameter = thread.diameter_mm
    hole = given_or(working, hole, hole_diameter_mm, diameter)
    require_hole(hole, thread)
    flats = require_seat("across_flats_mm", given_or(working, flats, across_flats_mm, diameter), hole)
    if given.washer_diameter_mm is None:
        return Seat(hole, flats, working.step(bearing_diameter_mm, flats, given.washer_thickness_mm))
    washer = require_seat("washer_diameter_mm", given.washer_diameter_mm, hole)
    return Seat(hole, flats, report(working, bearing_diameter_mm, washer))
