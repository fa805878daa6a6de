"""The values of a size that its drawing shows, and the test that they make one possible joint."""

from collections.abc import Iterator
from math import cos, pi, sin
from typing import Literal, NamedTuple

from flangedb.base.errors import InputError, MissingDataError, quoted
from flangedb.base.text import Text, join, message
from flangedb.catalog.columns import COLUMNS
from flangedb.catalog.sizes import Size
from flangedb.present.drawing.model import ESTIMATE_OUTLINE, OUTLINE, Pen

MARKS = {"recovered": "*", "corrected": "+"}

_FLANGE = ("shaft_diameter_mm", "flange_diameter_mm", "bolt_circle_mm", "recess_diameter_mm", "recess_depth_mm")
_THREAD = ("thread_diameter_mm", "pitch_mm", "thread_length_mm")
_BOLTS = {
    "cylindrical": (
        *("shank_diameter_mm", "shank_length_mm", "cylindrical_length_mm"),
        *("head_diameter_mm", "head_height_mm", "across_flats_mm"),
    ),
    "conical": (
        *("taper_large_diameter_mm", "taper_joint_diameter_mm", "taper_small_diameter_mm"),
        *("taper_length_mm", "conical_length_mm", "taper_projection_mm"),
    ),
}
BOLT_TYPES = tuple(_BOLTS)
_MOST_BOLTS = 200

_BAD_BOLT_TYPE = message(
    "<bolt_type> is {value}; allowed: {allowed}", "<bolt_type:> задано {value}; допустимо: {allowed}"
)
_CANNOT_DRAW = Text("cannot draw D = {diameter} mm: {cause}", "чертёж для D = {diameter} мм построить нельзя: {cause}")
_LOST = Text(
    "the database has neither a value nor an estimate for {symbols}; enter the printed ones as corrections",
    "в базе нет ни значения, ни оценки для {symbols}; внесите исправления по печатному экземпляру",
)
_CONTRADICTION = Text(
    "by the database, {fault}; run `flangedb verify`", "по данным базы {fault}; выполните `flangedb verify`"
)


class Figure(NamedTuple):
    """A number on the drawing. `status` is its cell's, or 'estimate'."""

    value: float
    status: str


class Nut(NamedTuple):
    """The nut's outline. Only the nuts of Table 4 have a crown; the others are schematic."""

    across_corners: float
    body_height: float
    height: float
    crown_diameter: float | None


def _figures(size: Size, names: tuple[str, ...]) -> dict[str, Figure]:
    figures = {}
    for name in names:
        cell = size.cells.get(name)
        if cell and cell.value is not None:
            figures[name] = Figure(cell.value, cell.status)
        elif cell and cell.estimate:
            figures[name] = Figure(cell.estimate.value, "estimate")
    return figures


class Joint:
    """A size with one type of bolt. x runs along the axis from the joint's plane, towards the nut."""

    def __init__(self, size: Size, bolt_type: str) -> None:
        if bolt_type not in _BOLTS:
            message = _BAD_BOLT_TYPE.format(value=quoted(bolt_type), allowed=", ".join(BOLT_TYPES))
            raise InputError(message, "bolt_type")
        self.size, self.bolt_type, self.conical = size, bolt_type, bolt_type == "conical"
        needed = (*_FLANGE, "bolt_count")
        self.figures = _figures(size, (*needed, "flange_thickness_mm"))
        if lost := [COLUMNS[name].symbol for name in needed if name not in self.figures]:
            raise self._refusal(_LOST.format(symbols=join(", ", lost)))

        # An estimated thread is a guess at which bolt it is, so none is drawn.
        bolt_names = ("flange_thickness_mm", *_THREAD, *_BOLTS[bolt_type])
        bolt = _figures(size, bolt_names)
        self.has_bolt = size.values["thread_diameter_mm"] is not None and len(bolt) == len(bolt_names)
        if self.has_bolt:
            self.figures |= bolt
            if self.nut.crown_diameter:
                self.figures |= _figures(size, ("nut_height_mm",))
        if fault := next(self._faults(), None):
            raise self._refusal(_CONTRADICTION.format(fault=fault))

    def __getitem__(self, name: str) -> float:
        return self.figures[name].value

    def _refusal(self, cause: Text) -> MissingDataError:
        return MissingDataError(_CANNOT_DRAW.format(diameter=self.size.shaft_diameter_mm, cause=cause))

    def is_estimated(self, *names: str) -> bool:
        """True if any of these is an estimate."""
        return any(self.figures[name].status == "estimate" for name in names if name in self.figures)

    def pen(self, *names: str) -> Pen:
        """The pen for an edge that these dimensions place."""
        return ESTIMATE_OUTLINE if self.is_estimated(*names) else OUTLINE

    @property
    def estimated(self) -> list[str]:
        """The columns that are drawn from an estimate."""
        return [name for name in self.figures if self.is_estimated(name)]

    @property
    def hole_columns(self) -> tuple[str, ...]:
        """What gives the hole's diameter; the first is that in the joint's plane."""
        return ("taper_joint_diameter_mm", "taper_small_diameter_mm") if self.conical else ("shank_diameter_mm",)

    @property
    def thickness(self) -> float:
        """b2, or a schematic thickness where it is unknown."""
        known = "flange_thickness_mm" in self.figures
        return self["flange_thickness_mm"] if known else 0.1 * self["flange_diameter_mm"]

    @property
    def bolt_start(self) -> float:
        """x of the face under the head, or of the cone's large end: the bolt's lengths count from here."""
        return -self.thickness - (self["taper_projection_mm"] if self.conical else 0)

    @property
    def length_columns(self) -> tuple[str, str]:
        """The length of the bolt's fitted part, and its whole length."""
        if self.conical:
            return "taper_length_mm", "conical_length_mm"
        return "shank_length_mm", "cylindrical_length_mm"

    @property
    def bolt_tip(self) -> float:
        """x of the bolt's threaded end."""
        return self.bolt_start + self[self.length_columns[1]]

    def hole_diameter(self, x: float) -> float:
        """The notes to Tables 1 and 2 put d4 at the nut's face, d6 in the joint's plane and d2 at the large end."""
        middle = self[self.hole_columns[0]]
        if not self.conical:
            return middle
        if x > 0:
            return middle + (self["taper_small_diameter_mm"] - middle) * x / self.thickness
        return middle + (self["taper_large_diameter_mm"] - middle) * x / self.bolt_start

    @property
    def nut(self) -> Nut:
        """Table 4's nut, or one of ordinary proportions."""
        names = ("nut_outer_diameter_mm", "nut_body_height_mm", "nut_height_mm", "nut_crown_diameter_mm")
        outer, body, height, crown = (self.size.values.get(name) for name in names)
        if outer and body and height and crown:
            return Nut(outer, body, height, crown)
        thread = self["thread_diameter_mm"]
        flats = self.size.values["across_flats_mm"] or 1.5 * thread
        return Nut(flats / cos(pi / 6), 0.8 * thread, 0.8 * thread, None)

    @property
    def seat_radius(self) -> float:
        """How near the axis the nuts and heads come."""
        widest = max(self.nut.across_corners, self.size.values["head_diameter_mm"] or 0) if self.has_bolt else 0
        return (self["bolt_circle_mm"] - widest) / 2

    def _faults(self) -> Iterator[Text]:
        if min(f.value for name, f in self.figures.items() if name != "taper_projection_mm") <= 0:
            yield Text("a dimension is not above 0", "один из размеров не больше 0")
        circle, count = self["bolt_circle_mm"], self["bolt_count"]
        hole = self.hole_diameter(-self.thickness) if self.has_bolt else 0
        if circle + hole >= self["flange_diameter_mm"]:
            yield Text("the holes reach the flange's rim", "отверстия выходят на кромку фланца")
        if circle - hole <= self["recess_diameter_mm"]:
            yield Text("the recess reaches the holes", "выточка задевает отверстия")
        if 2 * self.seat_radius <= self["shaft_diameter_mm"]:
            yield Text("the bolts run into the shaft", "болты задевают вал")
        if not 2 <= count <= _MOST_BOLTS or circle * sin(pi / count) <= hole:
            yield Text("the holes do not fit on their circle", "отверстия не размещаются на окружности")
        if self["recess_depth_mm"] >= self.thickness:
            yield Text("the recess goes through the flange", "выточка глубже толщины фланца")
        if self.has_bolt:
            fitted_end = self.bolt_start + self[self.length_columns[0]]
            if not 0 < fitted_end < self.thickness < self.bolt_tip - self.nut.height:
                yield Text("the bolt's lengths do not suit the flanges", "длины болта не соответствуют фланцам")


Side = Literal[-1, 1]
SIDES: tuple[Side, Side] = (-1, 1)
