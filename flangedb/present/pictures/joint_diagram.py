"""The joint force diagram: force against deformation, for the most loaded bolt and the parts that it clamps."""

from fractions import Fraction
from typing import NamedTuple

from flangedb.base.text import Language, Text, join
from flangedb.present.pictures.axes import Scale, draw_y_axis, scale_from_zero, spread, y_axis_place
from flangedb.present.pictures.canvas import (
    ACCENT,
    BAD,
    DASHED,
    DOTTED,
    INK,
    MARGIN,
    MUTED,
    SYMBOL_SIZE,
    WARN,
    WASH,
    WIDTH,
    WORD_SIZE,
    Canvas,
    Picture,
    text_width,
)
from flangedb.present.pictures.labels import LEADER, Mark, label_levels, mark, stated
from flangedb.rules.core import Result

_TITLE = Text("Joint force diagram", "Диаграмма сил в соединении")
_FORCE_AXIS = Text("Force, N", "Сила, Н")
_DEFORMATION = Text("Deformation", "Деформация")
_BOLT, _PARTS = Text("bolt", "болт"), Text("clamped parts", "стягиваемые детали")
_EXTERNAL = Text("external force", "внешняя сила")
_FOR_BOTH = Text("load factor", "коэффициент внешней нагрузки")
_FOR_BOLT, _FOR_JOINT = Text("for the bolt", "для болта"), Text("for the joint", "для стыка")
_IN_BOLT, _PRELOAD = Text("in the bolt", "в болте"), Text("preload", "затяжка")
_IN_JOINT = Text("left in the joint", "остаётся в стыке")
_OPENS = Text("✗ The joint opens: the bolt takes the whole load", "✗ Стык раскрывается: вся нагрузка на болте")
_MAY_OPEN = Text("✗ The joint opens at the low end of χ", "✗ При нижней границе χ стык раскрывается")

_SHARED = Text(
    "Forces at the most loaded bolt. The lines meet at the preload. The share χ of the external force adds to the "
    "bolt's force, and the rest unloads the joint.",
    "Силы у наиболее нагруженного болта. Линии сходятся при усилии затяжки. Доля χ внешней силы догружает болт, "
    "остальная часть разгружает стык.",
)
_OPENED = Text(
    "Forces at the most loaded bolt. The lines meet at the preload. The external force unloads the clamped parts "
    "to zero, and from there the bolt carries all of it.",
    "Силы у наиболее нагруженного болта. Линии сходятся при усилии затяжки. Внешняя сила полностью разгружает "
    "стягиваемые детали, после чего болт воспринимает её целиком.",
)
_NOT_PULLED = Text(
    "No external force pulls a bolt, so the bolt and the joint are both taken at the preload.",
    "Внешняя сила не растягивает болты, поэтому силы в болте и в стыке приняты равными усилию затяжки.",
)
_TWO_ENDS = Text(
    "χ is not known, so there are two diagrams: the bolt's force is found at the high end of its range, "
    "and the joint's at the low end. They do not occur together.",
    "χ неизвестен, поэтому диаграмм две: сила в болте найдена при верхней границе его диапазона, "
    "а сила в стыке — при нижней. Одновременно они не возникают.",
)
_SPLINES_OPENED = Text(
    "Forces at the most loaded bolt. The lines meet at the preload. Too little is left in the joint to hold the "
    "splines, so the bolt carries the external force on top of their opening force.",
    "Силы у наиболее нагруженного болта. Линии сходятся при усилии затяжки. Остаточного усилия не хватает, чтобы "
    "удержать шлицы, поэтому болт воспринимает внешнюю силу вместе с осевым усилием в шлицах.",
)
_SPLINES = Text(
    "The splines' opening force is not drawn: the force left in the joint has to hold it.",
    "Осевое усилие в шлицах не показано: его воспринимает остаточное усилие в стыке.",
)
_SLOPES = Text(
    "Deformation has no scale: only the ratio of the slopes is known.",
    "У оси деформаций нет масштаба: известно лишь отношение наклонов.",
)

_PLOT_HEIGHT, _GAP, _HEADING_ROOM = 250, 16, 170


class _Triangle(NamedTuple):
    """One diagram. The external force spans from `joint` up to `bolt`; `reports` are the results that it shows."""

    factor: str
    chi: float
    preload: float
    bolt: float
    joint: float
    reports: tuple[str, ...]

    @property
    def opens(self) -> bool:
        """The bolt carries more than its share χ of the external force."""
        return self.bolt > (self.preload + self.chi * (self.bolt - self.joint)) * (1 + 1e-9)

    def stretch(self, force: float) -> Fraction:
        """The bolt's stretch under `force`, where stretch and squeeze under the preload add up to the preload."""
        return (1 - Fraction(self.chi)) * Fraction(force)


def _triangles(result: Result, pull: float) -> list[_Triangle]:
    values = result.results
    chi, chi_joint, preload = values["load_factor"], values["joint_load_factor"], values["preload_n"]
    bolt = values["bolt_force_max_n"]
    if chi == chi_joint or not pull:
        return [_Triangle("load_factor", chi, preload, bolt, bolt - pull, ("bolt_force_max_n", "residual_force_n"))]
    splines_open = any(check.name == "spline_opening" and not check.ok for check in result.checks)
    joint = values["spline_force_n"] if splines_open else values["residual_force_n"]
    return [
        _Triangle("load_factor", chi, preload, bolt, bolt - pull, ("bolt_force_max_n",)),
        _Triangle("joint_load_factor", chi_joint, preload, joint + pull, joint, ("residual_force_n",)),
    ]


def _draw_triangle(canvas: Canvas, triangle: _Triangle, residual: float, x: Scale, y: Scale, right: float) -> None:
    preload, bolt, joint = triangle.preload, triangle.bolt, triangle.joint
    origin, apex, foot = (x(0), y(0)), (x(triangle.stretch(preload)), y(preload)), (x(preload), y(0))
    loaded = x(triangle.stretch(bolt))
    unloaded = x(Fraction(preload) - Fraction(triangle.chi) * Fraction(residual)) if residual > 0 else loaded
    canvas.polygon(origin, apex, foot, fill=WASH)
    canvas.line((x.start, y(0)), (x.end, y(0)), colour=MUTED)
    canvas.line(apex, (right, apex[1]), colour=MUTED, dash=DOTTED)
    canvas.line(origin, apex, (loaded, y(bolt)), colour=ACCENT, width=3, part="bolt")
    canvas.line(apex, foot, width=2, dash=DASHED, part="clamped_parts")
    canvas.arrow((loaded, y(joint)), (loaded, y(bolt)), colour=WARN, width=2, part="external_force")
    canvas.circle(apex, 3, fill=INK, part="preload_n")
    for name in triangle.reports:
        point = (loaded, y(bolt)) if name == "bolt_force_max_n" else (unloaded, y(residual))
        canvas.line(point, (right, point[1]), colour=MUTED, dash=DOTTED)
        canvas.circle(point, 3, fill=INK, part=name)


def _marks(result: Result, triangles: list[_Triangle], lang: Language) -> list[Mark]:
    return [
        mark(result, "bolt_force_max_n", _IN_BOLT, lang, ACCENT),
        mark(result, "preload_n", _PRELOAD, lang),
        mark(result, "residual_force_n", _IN_JOINT, lang, BAD if triangles[-1].opens else INK),
    ]


def _draw_key(canvas: Canvas, result: Result, y: float, lang: Language) -> None:
    canvas.line((MARGIN, y - 5), (MARGIN + 29, y - 5), colour=ACCENT, width=3)
    canvas.text((MARGIN + 36, y), _BOLT(lang))
    canvas.line((100, y - 5), (129, y - 5), width=2, dash=DASHED)
    canvas.text((136, y), _PARTS(lang))
    x = 136 + text_width(_PARTS(lang), WORD_SIZE) + 4
    if result.results["external_force_max_n"] > 0:
        canvas.arrow((x, y + 4), (x, y - 17), colour=WARN, width=2)
    canvas.text((x + 12, y), f"{_EXTERNAL(lang)} {stated(result, 'external_force_max_n', lang)}", part="key")


def _caption(result: Result, triangles: list[_Triangle], pull: float) -> Text:
    splines = result.results.get("spline_force_n")
    opened, closed = _SPLINES_OPENED if splines else _OPENED, _SHARED if pull else _NOT_PULLED
    sentences = [opened if triangles[0].opens else closed]
    if len(triangles) > 1:
        sentences.append(_TWO_ENDS)
    if splines and not triangles[-1].opens:
        sentences.append(_SPLINES)
    return join(" ", [*sentences, _SLOPES])


def joint_diagram(result: Result, lang: Language) -> Picture | None:
    """None where nothing opens the joint, as in a coupling under torque alone, or there is no force at all."""
    if result.results["external_force_max_n"] is None:
        return None
    pull = max(result.results["external_force_max_n"], 0.0)
    if not pull and not result.results["preload_n"]:
        return None
    triangles = _triangles(result, pull)
    marks = _marks(result, triangles, lang)

    canvas, top = Canvas(_TITLE(lang)), 34
    if triangles[-1].opens:
        finding = _OPENS if triangles[0].opens else _MAY_OPEN
        canvas.text((MARGIN, 20), finding(lang), size=SYMBOL_SIZE, colour=BAD, bold=True, part="finding")
        top += 30
    bottom = top + _PLOT_HEIGHT
    y = scale_from_zero([*(each.value for each in marks), pull], bottom, top)
    left, right = y_axis_place(y, lang), WIDTH - MARGIN - LEADER - max(each.width for each in marks)
    canvas.text((MARGIN, top - 14), _FORCE_AXIS(lang), colour=MUTED)
    draw_y_axis(canvas, y, left, right, lang)
    width = (right - left + _GAP) / len(triangles)
    reach = [value for each in triangles for value in (each.preload, each.stretch(each.bolt))]
    middles = spread([left + (index + 0.5) * width for index in range(len(triangles))], _HEADING_ROOM, 0, WIDTH)
    headings = (_FOR_BOLT, _FOR_JOINT) if len(triangles) > 1 else (_FOR_BOTH,)
    for index, triangle in enumerate(triangles):
        x = scale_from_zero(reach, left + index * width, left + (index + 1) * width - _GAP)
        _draw_triangle(canvas, triangle, result.results["residual_force_n"], x, y, right)
        heading = f"{headings[index](lang)} {stated(result, triangle.factor, lang)}"
        canvas.text((middles[index], bottom + 42), heading, anchor="middle")
    canvas.text(((left + right) / 2, bottom + 20), _DEFORMATION(lang), colour=MUTED, anchor="middle")
    label_levels(canvas, marks, y, right)
    _draw_key(canvas, result, bottom + 74, lang)
    return canvas.finish(bottom + 86, _caption(result, triangles, pull)(lang))
