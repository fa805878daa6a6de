"""The shapes and colours of a picture."""

import re
from html import escape
from math import dist
from typing import Literal, NamedTuple

from flangedb.present.svg import Attribute, document, element, point_list
from flangedb.present.svg import Point as Point

INK, MUTED, LINE, WASH, PAPER = "#16202c", "#566170", "#d5dbe3", "#f3f5f8", "#ffffff"
ACCENT, GOOD, BAD, WARN = "#14508c", "#1d6b34", "#a3231b", "#8a5200"
DASHED, DOTTED = "7 4", "2 3"

WIDTH, MARGIN = 640, 8
SYMBOL_SIZE, WORD_SIZE, _SUBSCRIPT_SIZE = 16, 14, 13
_SUBSCRIPT_DROP = 4
_SUBSCRIPT = re.compile(r"_([^\W_]+)|(?<=F)(0)")
_LETTER_WIDTH = 0.66  # of the font's size; enough for DejaVu Sans, the widest of the usual system fonts
_HEAD_LENGTH, _HEAD_HALF_WIDTH = 10, 0.38


class Picture(NamedTuple):
    """`svg` is markup, safe to inline. `title` and `caption` are plain text."""

    title: str
    svg: str
    caption: str


def text_width(text: str, size: float = SYMBOL_SIZE) -> float:
    """The room to leave for `text`, since the reader's font is not known."""
    return _LETTER_WIDTH * size * len(text.replace("_", ""))


class Canvas:
    """Shapes in the order drawn, with y downwards. `part` names what a shape stands for, as `data-part`."""

    def __init__(self, title: str) -> None:
        self._title = title
        self._parts: list[str] = []

    def _add(self, tag: str, markup: str | None = None, /, **attributes: Attribute) -> None:
        self._parts.append(element(tag, markup, **attributes))

    def line(self, *points: Point, colour: str = INK, width: float = 1, dash: str = "", part: str = "") -> None:
        """Straight pieces through the points."""
        self._add(
            "polyline",
            points=point_list(points),
            data_part=part,
            stroke=colour,
            stroke_width=width,
            stroke_dasharray=dash,
        )

    def polygon(self, *points: Point, fill: str, outline: str = "", part: str = "") -> None:
        """A filled shape."""
        self._add("polygon", points=point_list(points), fill=fill, stroke=outline, data_part=part)

    def box(self, corner: Point, opposite: Point, *, fill: str, outline: str = "", part: str = "") -> None:
        """A rectangle."""
        (left, top), (right, bottom) = corner, opposite
        self.polygon(corner, (right, top), opposite, (left, bottom), fill=fill, outline=outline, part=part)

    def circle(self, centre: Point, radius: float, *, colour: str = INK, fill: str = PAPER, part: str = "") -> None:
        """An outlined circle."""
        x, y = centre
        self._add("circle", cx=x, cy=y, r=radius, fill=fill, stroke=colour, stroke_width=1.5, data_part=part)

    def arrow(self, tail: Point, tip: Point, *, colour: str = INK, width: float = 1.5, part: str = "") -> None:
        """An arrow that ends exactly at `tip`; nothing if it is too short to see."""
        length = dist(tail, tip)
        if length < 0.5:
            return
        share = min((_HEAD_LENGTH + width) / length, 0.6)
        back_x, back_y = (tail[0] - tip[0]) * share, (tail[1] - tip[1]) * share
        neck = tip[0] + back_x, tip[1] + back_y
        wings = [(neck[0] - side * back_y, neck[1] + side * back_x) for side in (_HEAD_HALF_WIDTH, -_HEAD_HALF_WIDTH)]
        shaft = element("polyline", points=point_list([tail, neck]), stroke=colour, stroke_width=width)
        self._add("g", shaft + element("polygon", points=point_list([tip, *wings]), fill=colour), data_part=part)

    def text(
        self,
        at: Point,
        text: str,
        *,
        size: float = WORD_SIZE,
        colour: str = INK,
        anchor: Literal["start", "middle", "end"] = "start",
        bold: bool = False,
        part: str = "",
    ) -> None:
        """One line on the baseline `at`. `P_min` and `F0` get their subscripts."""
        first, *rest = _SUBSCRIPT.split(re.sub(r"-(?=\d)", "−", text))
        markup = escape(first)
        # dy, because Firefox has long ignored baseline-shift.
        for letters, zero, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
            markup += element("tspan", escape(letters or zero), dy=_SUBSCRIPT_DROP, font_size=_SUBSCRIPT_SIZE)
            if after:
                markup += element("tspan", escape(after), dy=-_SUBSCRIPT_DROP)
        style: dict[str, Attribute] = {"font_size": size, "text_anchor": anchor, "font_weight": "600" if bold else ""}
        self._add("text", markup, x=at[0], y=at[1], fill=colour, data_part=part, **style)

    def finish(self, height: float, caption: str) -> Picture:
        """The picture, cut off at `height`."""
        svg = document(self._title, self._parts, (0, 0, WIDTH, round(height)), font_family="system-ui, sans-serif")
        return Picture(self._title, svg, caption)
