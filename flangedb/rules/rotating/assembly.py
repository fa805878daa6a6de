"""Whether the joint can be put together: its seat and layout, in the terms of the shared check of geometry."""

from flangedb.base.text import Text
from flangedb.rules.common import joint_fit
from flangedb.rules.common.clauses import GEOMETRY
from flangedb.rules.common.joint_fit import Shape, check_fit
from flangedb.rules.core import Quantity, Working
from flangedb.rules.rotating.case import Layout
from flangedb.rules.rotating.inputs import GripInput
from flangedb.rules.rotating.seat import Seat

_OF_PARTS = Text("of the nut, washer and head", "из размеров гайки, шайбы и головки")
NARROWEST = Quantity(
    "narrowest_seat_mm", "S_min", Text("Narrowest seat", "Наименьший размер опоры"), GEOMETRY, _OF_PARTS
)
WIDEST = Quantity("widest_seat_mm", "S_max", Text("Widest seat", "Наибольший размер опоры"), GEOMETRY, _OF_PARTS)
_LETTERS = {"d_thr": "d", "d_h": "d0", "D2": "D_m"}
_WIDTHS: dict[Quantity, Quantity] = {
    step: NARROWEST if step is joint_fit.largest_hole_mm else WIDEST for step in joint_fit.STEPS
}
# Each step of the shared check in the method's letters: with the nut's own width, and with another part's.
_RELETTERED: dict[Quantity, tuple[Quantity, Quantity]] = {
    step: (step.variant(symbols=_LETTERS), step.variant(symbols={**_LETTERS, "S": _WIDTHS[step].symbol}))
    for step in joint_fit.STEPS
}
SEAT_STEPS = (NARROWEST, *_RELETTERED[joint_fit.largest_hole_mm])
STEPS: tuple[Quantity, ...] = (
    NARROWEST,
    WIDEST,
    *(variant for variants in _RELETTERED.values() for variant in variants),
)


def reletter(working: Working) -> None:
    """Show the shared check's working in the letters of the rest of the working."""
    for index, (step, arguments, value) in enumerate(working.steps):
        if step in _RELETTERED:
            working.steps[index] = _RELETTERED[step][_WIDTHS[step].name in working.results], arguments, value


def head_of(given: GripInput, fastener: str) -> float | None:
    """The width of the bolt's head, where one is given."""
    return None if fastener == "stud" else given.head_across_flats_mm


def check_seat_fit(working: Working, seat: Seat, diameter: float, head: float | None) -> None:
    """The narrowest of nut, washer and head must cover the hole."""
    narrowest = min(seat.across_flats, seat.bearing, head or seat.across_flats)
    if narrowest < seat.across_flats:
        working.record(NARROWEST, narrowest)
    check_fit(working, Shape(seat.hole, seat.hole, diameter, narrowest), [joint_fit.NUT_SEAT])


def check_assembly(working: Working, layout: Layout, seat: Seat, diameter: float, head: float | None) -> None:
    """Settle every one of joint_fit.FAILURE_MODES."""
    working.rule_out(joint_fit.BOLT_PASSES)  # read_seat refuses a hole that does not
    check_seat_fit(working, seat, diameter, head)
    widest = max(seat.across_flats, seat.bearing, head or 0.0)
    if widest > seat.across_flats:
        working.record(WIDEST, widest)
    if layout.shaft is None:
        working.rule_out(joint_fit.FILLET_CLEAR)
    # An edge that was left out is the face's, by section 2, unless a wide washer needs more; splines have no face.
    outer, inner = (
        layout.outer or working.results.get("flange_diameter_mm"),
        working.results.get("recess_diameter_mm", layout.inner),
    )
    if layout.outer is None and outer and outer < layout.circle + widest:
        outer = None
    shape = Shape(
        seat.hole, seat.hole, diameter, widest, layout.bolts, layout.circle, layout.shaft, layout.fillet, outer, inner
    )
    check_fit(
        working, shape, [joint_fit.NUTS_CLEAR, joint_fit.FILLET_CLEAR, joint_fit.RIM_CLEAR, joint_fit.RECESS_CLEAR]
    )
