"""A bolt group in plan, with the force on each bolt as an arrow."""

from fractions import Fraction
from math import cos, dist, inf, pi, sin
from typing import NamedTuple

from flangedb.base.text import Language, Text, join
from flangedb.present.pictures.axes import Scale, draw_x_axis, draw_y_axis, round_step, tick_label, y_axis_place
from flangedb.present.pictures.canvas import (
    ACCENT,
    INK,
    LINE,
    MARGIN,
    MUTED,
    PAPER,
    SYMBOL_SIZE,
    WIDTH,
    Canvas,
    Picture,
    Point,
)
from flangedb.present.pictures.labels import stated
from flangedb.rules.core import Result

_TITLE = Text("Forces on the bolts", "Силы, действующие на болты")
_X_AXIS, _Y_AXIS = Text("x, mm", "x, мм"), Text("y, mm", "y, мм")
_WORST = Text("most loaded: bolt {number}", "наиболее нагружен болт {number}")
_CENTROID = Text("centroid", "центр масс болтов")
_FORCE_SCALE = Text("force scale: {force} N", "масштаб сил: {force} Н")

_ARROWS = Text(
    "Each arrow is one bolt's share of the load, drawn from the bolt's centre.",
    "Стрелка, отложенная от центра болта, — его доля нагрузки.",
)
_NO_LOAD = Text("There is no load, so there are no arrows.", "Нагрузки нет, поэтому стрелок нет.")
_TO_SCALE = Text(
    "Positions are to one scale along both axes; the bolts' diameters are not to scale.",
    "Масштаб по обеим осям одинаков; диаметры болтов показаны условно.",
)
_THINNED = Text(
    "Bolts drawn: {shown} of {count}, including the most loaded; the rest are too close to show.",
    "Показано болтов: {shown} из {count}, включая наиболее нагруженный; остальные расположены слишком тесно.",
)

_TOP, _MOST_HEIGHT, _KEY_COLUMN = 30, 400, 290
_LONGEST_ARROW, _LEAST_LONGEST_ARROW, _BORDER = 64, 26, 72
_LONE_BOLT_SPAN_MM = 100
_ALL_DRAWN_UP_TO, _THINNED_SPACING = 100, 28
_NUMBERED_UP_TO, _NUMBER_DISTANCE, _NUMBER_CLEARANCE = 36, 19, 13


class _Bolt(NamedTuple):
    """A bolt and the tip of its arrow, in the picture's units."""

    number: int
    centre: Point
    tip: Point


def _equal_scales(rows: list[dict[str, float]], lang: Language) -> tuple[Scale, Scale]:
    """As large as fits, with a border for the arrows."""
    xs, ys = ([row[name] for row in rows] for name in ("x_mm", "y_mm"))
    (x_low, x_high), (y_low, y_high) = ((Fraction(min(values)), Fraction(max(values))) for values in (xs, ys))
    x_span, y_span = x_high - x_low, y_high - y_low

    def scales(left: int) -> tuple[Scale, Scale]:
        width = WIDTH - MARGIN - left
        mm = max(x_span / (width - 2 * _BORDER), y_span / (_MOST_HEIGHT - 2 * _BORDER))
        mm = mm or Fraction(_LONE_BOLT_SPAN_MM, 2 * _BORDER)
        beside, above = (width * mm - x_span) / 2, _BORDER * mm
        bottom = _TOP + 2 * _BORDER + float(y_span / mm)
        across = Scale(x_low - beside, x_high + beside, left, left + width)
        return across, Scale(y_low - above, y_high + above, bottom, _TOP)

    # The numbers on the y axis depend on the scale, and the scale on the room that they leave.
    left = 40
    while (needed := y_axis_place(scales(left)[1], lang)) > left:
        left = int(needed) + 1
    return scales(left)


def _thinned(centres: dict[int, Point], first: int) -> dict[int, Point]:
    """Bolts far enough apart to tell from each other, starting with `first`."""
    kept = {first: centres[first]}
    for number, centre in centres.items():
        if all(dist(centre, other) >= _THINNED_SPACING for other in reversed(kept.values())):
            kept[number] = centre
    return kept


def _arrow_length(centres: list[Point]) -> float:
    """Short enough not to run into the next bolt, unless that would make it too short to read."""
    nearest = min((dist(one, other) for index, one in enumerate(centres) for other in centres[:index]), default=inf)
    return min(max(0.85 * nearest, _LEAST_LONGEST_ARROW), _LONGEST_ARROW)


def _number_bolts(canvas: Canvas, bolts: list[_Bolt], centroid: Point) -> None:
    """Each number goes where it is clearest of everything else; none is written unless all have room."""
    taken = [centroid]
    for _, (x, y), (tip_x, tip_y) in bolts:
        taken += [(x + (tip_x - x) * step / 6, y + (tip_y - y) * step / 6) for step in range(7)]
    places: list[Point] = []

    def clearance(place: Point) -> float:
        from_shapes = min(dist(place, point) for point in taken)
        return min(from_shapes, *(dist(place, other) - _NUMBER_CLEARANCE for other in places), _NUMBER_DISTANCE - 1)

    for _, (x, y), _ in bolts:
        around = (pi * turn / 4 for turn in (5, 7, 3, 1, 6, 4, 0, 2))
        options = [(x + _NUMBER_DISTANCE * cos(angle), y + _NUMBER_DISTANCE * sin(angle)) for angle in around]
        # A number beside another bolt would be read as that bolt's.
        own = [place for place in options if sum(dist(place, bolt.centre) < _NUMBER_DISTANCE + 5 for bolt in bolts) < 2]
        if not own or clearance(best := max(own, key=clearance)) < _NUMBER_CLEARANCE:
            return
        places.append(best)
    for bolt, (x, y) in zip(bolts, places, strict=True):
        canvas.text((x, y + 5), str(bolt.number), anchor="middle", part="number")


def _draw_centroid(canvas: Canvas, at: Point, part: str = "") -> None:
    x, y = at
    canvas.line((x - 9, y), (x + 9, y), width=1.5, part=part)
    canvas.line((x, y - 9), (x, y + 9), width=1.5)


def _draw_worst(canvas: Canvas, at: Point, part: str = "") -> None:
    canvas.circle(at, 8.5, part=part)
    canvas.circle(at, 4.5, fill=INK)


def _draw_key(canvas: Canvas, result: Result, y: float, longest: float, lang: Language) -> None:
    _draw_centroid(canvas, (MARGIN + 10, y - 5))
    canvas.text((MARGIN + 28, y), _CENTROID(lang))
    if not result.results["max_bolt_force_n"]:
        return
    greatest = Fraction(result.results["max_bolt_force_n"])
    force = round_step(greatest * Fraction(3, 5))
    tip = _KEY_COLUMN + longest * float(force / greatest)
    canvas.arrow((_KEY_COLUMN, y - 5), (tip, y - 5), colour=ACCENT, part="force_scale")
    canvas.text((tip + 10, y), _FORCE_SCALE.format(force=tick_label(force, lang))(lang), part="force_scale_label")
    _draw_worst(canvas, (MARGIN + 10, y + 21))
    canvas.text((MARGIN + 28, y + 26), _WORST.format(number=result.results["worst_bolt"])(lang))
    canvas.text((_KEY_COLUMN, y + 26), stated(result, "max_bolt_force_n", lang), size=SYMBOL_SIZE)


def bolt_forces(result: Result, lang: Language) -> Picture:
    """Every bolt, or as many of a crowd as can be told apart."""
    values = result.results
    rows, worst, greatest = values["bolt_forces"], values["worst_bolt"], values["max_bolt_force_n"]
    x, y = _equal_scales(rows, lang)
    centres = {number: (x(row["x_mm"]), y(row["y_mm"])) for number, row in enumerate(rows, 1)}
    if len(rows) > _ALL_DRAWN_UP_TO:
        centres = _thinned(centres, worst)
    longest = _arrow_length(list(centres.values()))
    bolts = []
    for number, (across, down) in centres.items():
        along_x, along_y = (rows[number - 1][name] / (greatest or 1) * longest for name in ("force_x_n", "force_y_n"))
        bolts.append(_Bolt(number, (across, down), (across + along_x, down - along_y)))

    canvas = Canvas(_TITLE(lang))
    canvas.box((x.start, y.start), (x.end, y.end), fill=PAPER, outline=LINE)
    canvas.text((MARGIN, _TOP - 14), _Y_AXIS(lang), colour=MUTED)
    draw_y_axis(canvas, y, x.start, x.start, lang)
    draw_x_axis(canvas, x, y.start, lang)
    canvas.text((x.end, y.start + 40), _X_AXIS(lang), colour=MUTED, anchor="end")
    for bolt in bolts:
        if not greatest or bolt.number != worst:
            canvas.circle(bolt.centre, 4.5, part="bolt")
    if greatest:
        _draw_worst(canvas, centres[worst], "worst_bolt")
    for number, centre, tip in bolts:
        canvas.arrow(centre, tip, colour=ACCENT, width=3 if number == worst else 1.5, part="force")
    centroid = x(values["centroid_x_mm"]), y(values["centroid_y_mm"])
    _draw_centroid(canvas, centroid, "centroid")
    if len(rows) <= _NUMBERED_UP_TO:
        _number_bolts(canvas, bolts, centroid)
    _draw_key(canvas, result, y.start + 60, longest, lang)

    sentences = [_ARROWS if greatest else _NO_LOAD, _TO_SCALE]
    if len(bolts) < len(rows):
        sentences.append(_THINNED.format(shown=len(bolts), count=len(rows)))
    return canvas.finish(y.start + (98 if greatest else 70), join(" ", sentences)(lang))
