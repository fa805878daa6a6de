"""A whole joint as its drawings see it: the mark of each dimension, what the designer specified, and its faults."""

from collections.abc import Iterator, Mapping
from math import pi, sin
from typing import Literal

from flangedb.base.errors import InputError, MissingDataError, quoted
from flangedb.base.text import Text, message
from flangedb.catalog.columns import STATUS_MEANINGS
from flangedb.catalog.sizes import Size
from flangedb.joints.dimensions import WholeJoint, complete
from flangedb.present.drawing import outlines
from flangedb.present.drawing.model import ESTIMATE_OUTLINE, OUTLINE, Pen

Side = Literal[-1, 1]
SIDES: tuple[Side, Side] = (-1, 1)
BOLT_TYPES = ("cylindrical", "conical")
PARTS = ("joint", "flange", "bolt")
TAGS = {"standard": Text("std", "ст"), "given": Text("giv", "зад"), "designed": Text("des", "пр")}
REFERENCE = Text("ref", "спр")
MARKS = {"recovered": "*", "corrected": "+"}

_MOST_BOLTS = 200
_NOT_ALLOWED = {
    "bolt_type": message(
        "<bolt_type> is {value}; allowed: {allowed}", "<bolt_type:> задано {value}; допустимо: {allowed}"
    ),
    "part": message("<part> is {value}; allowed: {allowed}", "<part:> задано {value}; допустимо: {allowed}"),
}
_CONTRADICTION = Text(
    "cannot draw D = {diameter} mm: by the database, {fault}; run `flangedb verify`",
    "чертёж для D = {diameter} мм построить нельзя: по данным базы {fault}; выполните `flangedb verify`",
)


def require_choice(field: str, value: str, allowed: tuple[str, ...]) -> None:
    """Refuse a `bolt_type` or a `part` that does not exist."""
    if value not in allowed:
        raise InputError(_NOT_ALLOWED[field].format(value=quoted(value), allowed=", ".join(allowed)), field)


def whole_size(size: Size, bolt_type: str) -> WholeJoint:
    """A size with its lost dimensions designed. Raises MissingDataError if its values contradict one another."""
    require_choice("bolt_type", bolt_type, BOLT_TYPES)
    fault: Text | None = Text("a dimension is not above 0", "один из размеров не больше 0")
    if all(value is None or value > 0 for name, value in size.values.items() if name != "taper_projection_mm"):
        whole = complete(size.catalog, size.shaft_diameter_mm, size.series, bolt_type)
        if not (fault := next(Joint(whole).faults(), None)):
            return whole
    raise MissingDataError(_CONTRADICTION.format(diameter=size.shaft_diameter_mm, fault=fault))


class Joint:
    """x runs along the axis from the joint's plane, towards the nut. `specified` has the names of `joint`'s inputs."""

    def __init__(self, whole: WholeJoint, specified: Mapping[str, object] | None = None) -> None:
        self.whole, self.conical = whole, whole.bolt_type == "conical"
        self.specified = {name: value for name, value in (specified or {}).items() if value not in (None, "")}
        self.values = dict(whole.values)
        self.origins: dict[str, str] = {name: dimension.origin for name, dimension in whole.dimensions.items()}
        ratio = self.specified.get("bore_ratio")
        if ratio and isinstance(ratio, int | float) and whole.series == "shaft":
            self.values["bore_diameter_mm"] = round(ratio * self["shaft_diameter_mm"], 2)
            self.origins["bore_diameter_mm"] = "given"
        self.bore = self.values.get("bore_diameter_mm", 0)
        self.thickness, self.count = self["flange_thickness_mm"], int(self["bolt_count"])
        self.length_columns = outlines.length_names(whole)
        self.bolt_start = outlines.bolt_start(whole)
        self.shoulder, self.bolt_tip = (self.bolt_start + self[name] for name in self.length_columns)
        self.bolt_top = self.bolt_start - (0 if self.conical else self["head_height_mm"])
        self.widest = "taper_large_diameter_mm" if self.conical else "head_diameter_mm"
        # What a turner would otherwise have to work out from the other dimensions.
        self.references = {
            "pin_distance_mm": self.bolt_tip - outlines.pin_position(whole),
            "joint_plane_distance_mm": -self.bolt_start,
            "back_hole_mm": self.hole_diameter(-self.thickness),
        }
        self.values |= {name: round(value, 2) for name, value in self.references.items()}
        # The first is the hole's diameter in the joint's plane.
        self.hole_columns = (
            ("taper_joint_diameter_mm", "taper_small_diameter_mm") if self.conical else ("shank_diameter_mm",)
        )

    def __getitem__(self, name: str) -> float:
        return self.values[name]

    def mark(self, name: str) -> str:
        """`*` for a standard value that was recovered, `+` for one that was corrected."""
        basis = self.whole.dimensions[name].basis.en if self.origins.get(name) == "standard" else ""
        return next((mark for status, mark in MARKS.items() if STATUS_MEANINGS[status].en in basis), "")

    def is_designed(self, *names: str) -> bool:
        """True if any of these was designed."""
        return any(self.origins.get(name) == "designed" for name in names)

    def pen(self, *names: str) -> Pen:
        """The pen for an edge that these dimensions place."""
        return ESTIMATE_OUTLINE if self.is_designed(*names) else OUTLINE

    def hole_diameter(self, x: float) -> float:
        """Also the diameter of the bolt's fitted part."""
        return outlines.hole_diameter(self.whole, x)

    def faults(self) -> Iterator[Text]:
        """Why these dimensions make no joint."""
        circle, hole = self["bolt_circle_mm"], self.hole_diameter(-self.thickness)
        if circle + hole >= self["flange_diameter_mm"]:
            yield Text("the holes reach the flange's rim", "отверстия выходят на кромку фланца")
        if circle - hole <= self["recess_diameter_mm"]:
            yield Text("the recess reaches the holes", "выточка задевает отверстия")
        if 2 * outlines.seat_radius(self.whole) <= self["shaft_diameter_mm"]:
            yield Text("the bolts run into the shaft", "болты задевают вал")
        if not 2 <= self.count <= _MOST_BOLTS or circle * sin(pi / self.count) <= hole:
            yield Text("the holes do not fit on their circle", "отверстия не размещаются на окружности")
        if self["recess_depth_mm"] >= self.thickness:
            yield Text("the recess goes through the flange", "выточка глубже толщины фланца")
        if not 0 < self.shoulder < self.thickness < self.bolt_tip - self["nut_body_height_mm"]:
            yield Text("the bolt's lengths do not suit the flanges", "длины болта не соответствуют фланцам")
