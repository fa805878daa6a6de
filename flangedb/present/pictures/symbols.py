"""Sketches that show where the tables' symbols apply. They follow `drawing/outlines.py`, and are to no scale."""

from collections.abc import Callable
from html import escape

from flangedb.base.text import Language, Text
from flangedb.catalog.layouts import Layout
from flangedb.present.pictures.canvas import ACCENT, INK, LINE, MUTED, PAPER, Picture
from flangedb.present.svg import Point, document, element, point_list

_WIDTH, _ARROW = 300, 6
CAVEAT = Text(
    "Our sketch, to no scale: the standard's figures are lost in our copy.",
    "Наш эскиз, без масштаба: чертежи стандарта в нашем экземпляре утрачены.",
)


class _Sketch:
    """A body of revolution about the level `axis`. A dimension is drawn only if the table has its column."""

    def __init__(self, layout: Layout, axis: float) -> None:
        self.symbols = {column.name: column.symbol for column in layout.columns}
        self.axis = axis
        self.parts: list[str] = []

    def body(self, *outline: Point, fill: str = PAPER) -> None:
        """`outline` is x and the height over the axis."""
        points = point_list((x, self.axis - y) for x, y in outline)
        self.parts.append(element("polygon", points=points, fill=fill, stroke=INK, stroke_width=1.4))

    def step(self, left: float, right: float, radius: float, right_radius: float = 0) -> None:
        end = right_radius or radius
        self.body((left, radius), (right, end), (right, -end), (left, -radius))

    def _line(self, *points: Point, dash: str = "") -> str:
        placed = point_list((x, self.axis - y) for x, y in points)
        return element("polyline", points=placed, fill="none", stroke=MUTED, stroke_width=0.7, stroke_dasharray=dash)

    def line(self, *points: Point, dash: str = "") -> None:
        self.parts.append(self._line(*points, dash=dash))

    def centre(self, left: float, right: float, level: float = 0) -> None:
        self.line((left, level), (right, level), dash="10 2 2 2")

    def _head(self, x: float, y: float, dx: float, dy: float) -> str:
        wings = [(x + _ARROW * dx + s * dy, self.axis - y - _ARROW * dy + s * dx) for s in (1.6, -1.6)]
        return element("polygon", points=point_list([(x, self.axis - y), *wings]), fill=MUTED)

    def note(self, name: str, x: float, y: float, *strokes: Point, heads: str = "") -> None:
        if symbol := self.symbols.get(name):
            index = element("tspan", escape(symbol[1:]), dy=3, font_size=11)
            text = element("text", escape(symbol[0]) + index, x=x, y=self.axis - y, text_anchor="middle", fill=ACCENT)
            self.parts.append(element("g", self._line(*strokes) + heads + text, data_column=name))

    def diameter(self, name: str, x: float, radius: float, at: float, label: float = 0) -> None:
        """Of the step at `x`, drawn at `at`, with its symbol `label` over the axis."""
        top = label or radius + 7
        strokes = (x, -radius), (at, -radius), (at, top - 5), (at, radius), (x, radius)
        self.note(name, at, top, *strokes, heads=self._head(at, radius, 0, -1) + self._head(at, -radius, 0, 1))

    def length(self, name: str, first: Point, last: Point, level: float) -> None:
        (left, _), (right, _) = first, last
        way = 1 if right - left > 3 * _ARROW else -1
        heads = self._head(left, level, way, 0) + self._head(right, level, -way, 0)
        x = (left + right) / 2 if way > 0 or level > 0 else left - 15
        self.note(name, x, level + 5, first, (left, level), (right, level), last, heads=heads)


def _flange(layout: Layout) -> tuple[_Sketch, float]:
    sketch = _Sketch(layout, 104)
    sketch.symbols = {"bolt_count": "z", "bolt_circle_mm": "D2"} | sketch.symbols
    hub, bore = (36, 22) if layout.series == "half-coupling" else (30, 0)
    for side in (1, -1):
        half = [(120, 82), (150, 82), (150, hub + 10), (153, hub + 3), (160, hub), (235, hub), (235, bore)]
        half += [(130, bore), (130, 38), (120, 38)]
        sketch.body(*((x, side * y) for x, y in half), fill=LINE)
        sketch.body((120, side * 57), (150, side * 57), (150, side * 71), (120, side * 71))
        sketch.centre(112, 158, side * 64)
    if not bore:  # a solid shaft has no edge on its axis
        sketch.parts.append(element("rect", x=131, y=sketch.axis - 2, width=103, height=4, fill=LINE))
    for x, radius in ((120, 38), (130, bore), (235, bore)):
        sketch.line((x, radius), (x, -radius))
    sketch.centre(112, 243)
    sketch.diameter("flange_diameter_mm", 120, 82, 30)
    sketch.diameter("bolt_circle_mm", 112, 64, 60)
    sketch.diameter("recess_diameter_mm", 120, 38, 90)
    sketch.diameter("shaft_diameter_mm", 235, bore or hub, 262)
    sketch.length("flange_thickness_mm", (120, 82), (150, 82), 88)
    sketch.length("recess_depth_mm", (120, -82), (130, -38), -100)
    sketch.note("bolt_count", 186, 78, (144, 67), (178, 80))
    return sketch, 210


def _threaded_end(sketch: _Sketch, shoulder: float) -> None:
    sketch.step(shoulder, shoulder + 14, 13)
    sketch.step(shoulder + 14, 232, 18)
    sketch.step(232, 250, 12)
    for side in (1, -1):
        sketch.line((shoulder + 14, side * 15), (232, side * 15))
    sketch.parts.append(element("circle", cx=218, cy=sketch.axis, r=4, fill=PAPER, stroke=INK))
    sketch.centre(36, 256)


def _cylindrical(layout: Layout) -> tuple[_Sketch, float]:
    detailed = layout.name == "3"
    sketch = _Sketch(layout, 62 if detailed else 42)
    sketch.step(42, 68, 32)
    sketch.step(42, 68, 16)
    sketch.step(68, 150, 20)
    _threaded_end(sketch, 150)
    sketch.diameter("shank_diameter_mm", 105, 20, 105)
    sketch.length("shank_length_mm", (68, -32), (150, -20), -46)
    sketch.length("cylindrical_length_mm", (68, -32), (250, -12), -66)
    sketch.diameter("head_diameter_mm", 42, 32, 20)
    sketch.length("head_height_mm", (42, -32), (68, -32), -52)
    sketch.diameter("undercut_diameter_mm", 158, 13, 158, 42)
    sketch.note("undercut_radius_mm", 132, 38, (150, 14), (136, 32))
    sketch.length("undercut_width_mm", (150, -20), (164, -18), -52)
    sketch.diameter("thread_diameter_mm", 190, 18, 190, 28)
    sketch.note("split_pin_hole_mm", 228, 38, (219, 4), (226, 32))
    sketch.length("end_length_mm", (232, -18), (250, -12), -52)
    sketch.diameter("end_diameter_mm", 250, 12, 274)
    return sketch, 122 if detailed else 114


def _conical(layout: Layout) -> tuple[_Sketch, float]:
    sketch = _Sketch(layout, 62)
    sketch.step(44, 160, 28, 19)
    for left, right in ((58, 112), (112, 166)):
        for side in (1, -1):
            inner = [(x, side * (28 - (x - 44) * 9 / 116)) for x in (left, right)]
            sketch.body(*inner, (right, side * 36), (left, side * 36), fill=LINE)
    _threaded_end(sketch, 160)
    sketch.diameter("taper_large_diameter_mm", 44, 28, 20)
    sketch.diameter("taper_joint_diameter_mm", 112, 22.7, 112, 46)
    sketch.diameter("taper_small_diameter_mm", 166, 18.6, 166, 46)
    sketch.length("taper_projection_mm", (44, 28), (58, 36), 43)
    sketch.length("taper_length_mm", (44, -28), (160, -19), -56)
    sketch.length("conical_length_mm", (44, -28), (250, -12), -76)
    return sketch, 144


def _nut(layout: Layout) -> tuple[_Sketch, float]:
    sketch = _Sketch(layout, 86)
    sketch.step(90, 170, 62)
    sketch.step(90, 170, 31)
    sketch.body((170, 52), (200, 52), (200, 7), (174, 7), (174, -7), (200, -7), (200, -52), (170, -52))
    for side in (1, -1):
        sketch.line((90, side * 40), (200, side * 40), dash="4 3")
    sketch.centre(82, 208)
    sketch.diameter("nut_outer_diameter_mm", 90, 62, 30)
    sketch.diameter("thread_diameter_mm", 90, 40, 62)
    sketch.diameter("nut_slot_width_mm", 200, 7, 224, 16)
    sketch.diameter("nut_crown_diameter_mm", 200, 52, 260)
    sketch.length("nut_body_height_mm", (90, -62), (170, -62), -82)
    sketch.length("nut_height_mm", (90, -62), (200, -52), -102)
    return sketch, 194


_TITLES: dict[Callable[[Layout], tuple[_Sketch, float]], Text] = {
    _flange: Text("Flange", "Фланец"),
    _cylindrical: Text("Cylindrical bolt", "Цилиндрический болт"),
    _conical: Text("Conical bolt in its flanges", "Конический болт во фланцах"),
    _nut: Text("Nut", "Гайка"),
}
_JOINT = (_flange, _cylindrical, _conical)
_SKETCHES = {"1": _JOINT, "2": _JOINT, "3": (_cylindrical,), "4": (_nut,), "a1": (_flange,), "a2": (_flange,)}


def symbol_sketches(layout: Layout, lang: Language) -> list[Picture]:
    """The sketches that go with one table."""
    pictures = []
    for draw in _SKETCHES[layout.name]:
        (sketch, height), title = draw(layout), _TITLES[draw](lang)
        svg = document(title, sketch.parts, (0, 0, _WIDTH, height), font_size=15, font_style="italic")
        pictures.append(Picture(title, svg, ""))
    return pictures
