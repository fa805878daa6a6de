"""A drawing as SVG, one user unit to the millimetre."""

from collections.abc import Iterable, Iterator
from html import escape
from itertools import pairwise
from math import ceil, cos, floor, radians, sin

from flangedb.base.text import Language
from flangedb.catalog.sizes import Size
from flangedb.present.drawing.composition import joint_drawing
from flangedb.present.drawing.joint import whole_size
from flangedb.present.drawing.model import (
    CENTRE_DASHES,
    HATCH_SPACING,
    Arrow,
    Circle,
    Dimension,
    Drawing,
    Hatch,
    Label,
    Line,
    Pen,
    Shape,
)
from flangedb.present.svg import Point, document, element, number, point_list

_FONTS = "Arial, Liberation Sans, Helvetica, sans-serif"


def _points(points: Iterable[Point]) -> str:
    return point_list((x, -y) for x, y in points)


def _stroked(tag: str, pen: Pen, unit: float, **geometry: str | float) -> str:
    dashes = " ".join(number(length * unit) for length in CENTRE_DASHES) if pen.chain else None
    name, width = f"fj-{pen.name}", pen.width * unit
    return element(tag, None, class_=name, **geometry, stroke=pen.colour, stroke_width=width, stroke_dasharray=dashes)


def _hatch_strokes(hatch: Hatch, spacing: float) -> Iterator[tuple[Point, Point]]:
    """The parallel lines inside the outline. They count from the origin, so they run on across a hole."""
    dx, dy = cos(radians(hatch.angle)), sin(radians(hatch.angle))
    turned = [(x * dx + y * dy, y * dx - x * dy) for x, y in [*hatch.points, hatch.points[0]]]
    offsets = [offset for _, offset in turned]
    for index in range(ceil(min(offsets) / spacing), floor(max(offsets) / spacing) + 1):
        level = index * spacing
        cuts = sorted(
            a + (b - a) * (level - p) / (q - p) for (a, p), (b, q) in pairwise(turned) if (p > level) != (q > level)
        )
        ends = [(cut * dx - level * dy, cut * dy + level * dx) for cut in cuts]
        yield from zip(ends[::2], ends[1::2], strict=True)


def _text(label: Label, unit: float) -> str:
    x, y = label.at[0], -label.at[1]
    return element(
        "text",
        escape(label.text),
        class_=f"fj-{label.pen.name}",
        x=x,
        y=y,
        fill=label.pen.colour,
        font_size=label.size * unit,
        font_style="italic" if label.pen.italic else None,
        font_weight="bold" if label.bold else None,
        text_anchor=label.anchor,
        transform=f"rotate({number(-label.angle)} {number(x)} {number(y)})" if label.angle else None,
    )


def _shape(shape: Shape, unit: float) -> str:
    match shape:
        case Line(points, pen):
            return _stroked("polyline", pen, unit, points=_points(points))
        case Circle((x, y), diameter, pen):
            return _stroked("circle", pen, unit, cx=x, cy=-y, r=diameter / 2)
        case Arrow(points, pen):
            return element("polygon", class_="fj-arrow", points=_points(points), fill=pen.colour)
        case Hatch():
            path = "".join(f"M{_points(stroke)}" for stroke in _hatch_strokes(shape, HATCH_SPACING * unit))
            return _stroked("path", shape.pen, unit, d=path)
        case Label():
            return _text(shape, unit)
        case Dimension():
            parts = "".join(_shape(part, unit) for part in shape.strokes) + _text(shape.label, unit)
            return element("g", parts, class_="fj-measure", data_column=shape.name)


def write_svg(drawing: Drawing, lang: Language) -> str:
    """The whole drawing, on white paper."""
    (left, bottom), (right, top) = drawing.lower_left, drawing.upper_right
    parts = [
        element("desc", escape(" ".join(drawing.notes))),
        element("rect", class_="fj-paper", x=left, y=-top, width=right - left, height=top - bottom, fill="#ffffff"),
    ]
    for name, shapes in drawing.views.items():
        hatches_first = sorted(shapes, key=lambda shape: not isinstance(shape, Hatch))
        parts.append(element("g", "\n".join(_shape(s, drawing.unit) for s in hatches_first), class_=f"fj-{name}"))
    return document(
        drawing.title,
        parts,
        (left, -top, right - left, top - bottom),
        class_="fj-drawing",
        aria_label=drawing.title,
        lang=lang,
        stroke_linecap="round",
        font_family=_FONTS,
        text_rendering="geometricPrecision",
    )


def joint_svg(size: Size, bolt_type: str, lang: Language) -> str:
    """The drawing of a size with 'cylindrical' or 'conical' bolts. Raises MissingDataError if it cannot be drawn."""
    return write_svg(joint_drawing(whole_size(size, bolt_type), "joint", lang), lang)
