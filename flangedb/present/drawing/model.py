"""A drawing apart from any file format: shapes in millimetres at full size, with y upwards.

What belongs to the paper and not to the joint (letters, arrows, line widths) is given in paper units, each a quarter
of a millimetre of the printed sheet. So the drawings of all sizes look alike, while the geometry stays 1:1.
"""

import re
from collections.abc import Sequence
from functools import cache
from typing import Literal, NamedTuple

from flangedb.present.svg import Point as Point

PAPER_UNIT_MM = 0.25
ARROW_LENGTH = 10.0
LETTER_SIZE = 14.0
HATCH_SPACING = 8.0
CENTRE_DASHES = (18.0, 3.0, 2.0, 3.0)
VALUE = "<>"  # where the number goes in a dimension's wording, as in DXF

# In ems, of DejaVu Sans: a browser that has no Arial falls back on it.
_LETTER_WIDTHS = (
    (" .,'ijlI", 0.32),
    (":;()[]-/frt", 0.4),
    ("*°сзгтsczГТ", 0.59),
    ("=≥×+±<>#&wмфъыюMМФЫ", 0.87),
    ("mжшщW—…%@ЖШЩЮ№", 1.05),
)
_LINE_BREAK = re.compile(r"(?<![=≥*+])(?<!п\.)(?<!GOST)(?<!ГОСТ) (?![=≥\[]|mm|мм)")


class Pen(NamedTuple):
    """A kind of line or lettering: a class in SVG, a layer in DXF. `width` is in paper units."""

    name: str
    width: float
    colour: str = "#000000"
    chain: bool = False
    italic: bool = False


# What was designed keeps the layers that 0.1 gave to estimates, so that CAD templates go on working.
_AMBER = "#a04a00"
OUTLINE = Pen("outline", 1.7)
THIN = Pen("thin", 0.7)
CENTRE = Pen("centre", 0.7, chain=True)
HATCH = Pen("hatch", 0.45)
SCHEMATIC = Pen("schematic", 1.7, "#858585")
DIMENSION = Pen("dimension", 0.7)
LETTERING = Pen("text", 0.7)
FRAME = Pen("frame", 1.4)
ESTIMATE_OUTLINE = Pen("estimate-outline", 1.7, _AMBER)
ESTIMATE_CENTRE = Pen("estimate-centre", 0.7, _AMBER, chain=True)
ESTIMATE = Pen("estimate", 0.7, _AMBER, italic=True)


class Line(NamedTuple):
    """Straight strokes from point to point."""

    points: Sequence[Point]
    pen: Pen


class Circle(NamedTuple):
    """A whole circle."""

    centre: Point
    diameter: float
    pen: Pen


class Arrow(NamedTuple):
    """A filled triangle; its first point is the tip."""

    points: tuple[Point, Point, Point]
    pen: Pen


class Hatch(NamedTuple):
    """A cut surface, shaded at `angle` degrees."""

    points: Sequence[Point]
    angle: float
    pen: Pen = HATCH


class Label(NamedTuple):
    """One line of text. `at` is on its baseline; `size` is the font's, in paper units."""

    text: str
    at: Point
    pen: Pen = LETTERING
    anchor: Literal["start", "middle", "end"] = "start"
    size: float = LETTER_SIZE
    angle: float = 0
    bold: bool = False


class Dimension(NamedTuple):
    """The distance between two points, and the strokes, arrows and label that show it.

    `name` is the database's column. The dimension line passes through `through`.
    """

    name: str
    kind: Literal["horizontal", "vertical", "diameter"]
    start: Point
    end: Point
    through: Point
    wording: str
    strokes: Sequence[Line | Arrow]
    label: Label
    pen: Pen


Shape = Line | Circle | Arrow | Hatch | Label | Dimension


class Drawing(NamedTuple):
    """The whole page. `unit` is the millimetres in a paper unit; each view is a named list of shapes."""

    title: str
    notes: Sequence[str]
    unit: float
    lower_left: Point
    upper_right: Point
    views: dict[str, list[Shape]]


@cache
def _ems(letter: str) -> float:
    for letters, ems in _LETTER_WIDTHS:
        if letter in letters:
            return ems
    return 0.78 if letter.isupper() else 0.64


def text_width(text: str, size: float = LETTER_SIZE) -> float:
    """In paper units. The reader's font cannot be measured here, so the widest that is likely is allowed for."""
    return size * sum(map(_ems, text))


def wrapped(text: str, width: float, size: float) -> list[str]:
    """Lines no wider than `width`. What cannot be printed becomes a space, and an overlong word is broken."""
    printable = " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())
    lines, room, space = [""], width, text_width(" ", size)
    for word in _LINE_BREAK.split(printable):
        whole = text_width(word, size) <= width
        for index, piece in enumerate([word] if whole else word):
            gap, needed = " " if lines[-1] and not index else "", text_width(piece, size)
            if needed + space * len(gap) > room:
                lines, room, gap = [*lines, ""], width, ""
            lines[-1] += gap + piece
            room -= needed + space * len(gap)
    return lines
