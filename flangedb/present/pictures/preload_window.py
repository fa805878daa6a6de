"""The preload limits of Appendix 1 on one axis of force."""

from flangedb.base.text import Language, Text
from flangedb.present import words
from flangedb.present.pictures.axes import Scale, draw_x_axis, scale_from_zero, spread
from flangedb.present.pictures.canvas import (
    ACCENT,
    BAD,
    DASHED,
    GOOD,
    INK,
    LINE,
    MARGIN,
    MUTED,
    SYMBOL_SIZE,
    WASH,
    WIDTH,
    Canvas,
    Picture,
    text_width,
)
from flangedb.present.pictures.labels import Mark, equation, mark
from flangedb.rules.core import Result
from flangedb.rules.core.working import Check

_TITLE = Text("Preload window", "Диапазон усилия затяжки")
_AXIS = Text("Preload of one bolt, kN", "Усилие затяжки одного болта, кН")
_LOWER = Text("lower limit", "нижний предел")
_UPPER = Text("upper limit", "верхний предел")
_RECOMMENDED = Text("recommended", "рекомендуемое")

_WIDE_ENOUGH = Text("✓ The window is wide enough: P_max ≥ 2·P_min", "✓ Диапазон достаточен: P_max ≥ 2·P_min")
_TOO_NARROW = Text("✗ The window is too narrow: P_max < 2·P_min", "✗ Диапазон слишком узок: P_max < 2·P_min")
_NO_WINDOW = Text("✗ There is no window: P_max < P_min", "✗ Диапазона нет: P_max < P_min")
_SHEARED = Text("✗ There is no window: shear alone yields the bolt", "✗ Диапазона нет: срез вызывает текучесть болта")

_CAPTIONS = {
    _WIDE_ENOUGH: Text(
        "Under the lower limit the joint can open; over the upper one the bolt has too little margin on yield. "
        "The standard asks that the upper limit reach the dashed line, twice the lower one.",
        "Ниже нижнего предела стык может раскрыться, выше верхнего у болта мал запас по текучести. "
        "По стандарту верхний предел должен достигать штриховой линии — удвоенного нижнего.",
    ),
    _TOO_NARROW: Text(
        "The upper limit falls short of the dashed line, twice the lower one, so no preload is recommended.",
        "Верхний предел не достигает штриховой линии — удвоенного нижнего, поэтому рекомендуемого усилия нет.",
    ),
    _NO_WINDOW: Text(
        "The joint needs more preload than the bolt can take, so no preload is recommended. "
        "The upper limit would have to reach the dashed line, twice the lower one.",
        "Стыку нужна затяжка больше той, что допускает болт, поэтому рекомендуемого усилия нет. "
        "Верхний предел должен был бы достигать штриховой линии — удвоенного нижнего.",
    ),
    _SHEARED: Text(
        "The tangential force yields the bolt before any preload is applied, so there is no upper limit to draw.",
        "Касательная сила вызывает текучесть болта ещё без затяжки, поэтому верхнего предела не существует.",
    ),
}

_LABELS, _BAND_TOP, _BAND_BOTTOM, _AXIS_Y = 52, 104, 138, 178
_INSET = 24


def _finding(check: Check | None, lower: float) -> Text:
    if check is None:
        return _SHEARED
    if check.ok:
        return _WIDE_ENOUGH
    return _NO_WINDOW if check.value < lower else _TOO_NARROW


def _draw_marks(canvas: Canvas, marks: list[Mark], scale: Scale) -> None:
    room = min(max(each.width for each in marks) + 8, (WIDTH - 2 * MARGIN) / len(marks))
    places = spread([scale(each.value) for each in marks], room, MARGIN + room / 2, WIDTH - MARGIN - room / 2)
    for each, place in zip(marks, places, strict=True):
        x, chosen = scale(each.value), each.part == "preload_kn"
        canvas.text((place, _LABELS), each.words, colour=MUTED, anchor="middle")
        canvas.text((place, _LABELS + 19), each.equation, size=SYMBOL_SIZE, colour=each.colour, anchor="middle")
        canvas.line((place, _LABELS + 28), (place, _LABELS + 32), (x, _BAND_TOP - 6), colour=MUTED)
        canvas.line((x, _BAND_TOP - 6), (x, _BAND_BOTTOM), colour=each.colour, width=2, part=each.part)
        if chosen:
            canvas.circle((x, (_BAND_TOP + _BAND_BOTTOM) / 2), 6, colour=each.colour, fill=each.colour)


def _draw_least_upper_limit(canvas: Canvas, check: Check, scale: Scale, lang: Language) -> None:
    x, colour = scale(check.limit), INK if check.ok else BAD
    canvas.line((x, _BAND_TOP), (x, _AXIS_Y), colour=colour, width=1.5, dash=DASHED, part="least_upper_limit")
    label = equation(check.criterion.limit_symbol, check.limit, check.criterion.unit_label, lang, "preload_min_kn")
    fits = x + 8 + text_width(label) <= WIDTH - MARGIN
    at = x + 8 if fits else x - 8, _BAND_BOTTOM + 24
    canvas.text(at, label, size=SYMBOL_SIZE, colour=colour, anchor="start" if fits else "end")


def preload_window(result: Result, lang: Language) -> Picture:
    """The limits, what the check asks of the upper one, and the recommended preload if the joint passes."""
    check = next((check for check in result.checks if check.name == "preload_window"), None)
    lower = result.results["preload_min_kn"]
    finding = _finding(check, lower)
    marks = [mark(result, "preload_min_kn", _LOWER, lang)]
    if finding is _WIDE_ENOUGH:
        standing = _RECOMMENDED if result.verdict == "pass" else words.NOT_APPROVED
        marks.append(mark(result, "preload_kn", standing, lang, ACCENT))
    if check:
        marks.append(mark(result, "preload_max_kn", _UPPER, lang, INK if check.ok else BAD))
    scale = scale_from_zero([lower, *((check.value, check.limit) if check else ())], _INSET, WIDTH - _INSET)

    canvas = Canvas(_TITLE(lang))
    colour = GOOD if finding is _WIDE_ENOUGH else BAD
    canvas.text((MARGIN, 20), finding(lang), size=SYMBOL_SIZE, colour=colour, bold=True, part="finding")
    canvas.box((scale.start, _BAND_TOP), (scale.end, _BAND_BOTTOM), fill=WASH)
    if check:
        if check.value >= lower:
            corners = (scale(lower), _BAND_TOP), (scale(check.value), _BAND_BOTTOM)
            canvas.box(*corners, fill=LINE, outline=colour, part="window")
        _draw_least_upper_limit(canvas, check, scale, lang)
    _draw_marks(canvas, marks, scale)
    draw_x_axis(canvas, scale, _AXIS_Y, lang)
    canvas.text((WIDTH / 2, _AXIS_Y + 42), _AXIS(lang), colour=MUTED, anchor="middle")
    return canvas.finish(_AXIS_Y + 50, _CAPTIONS[finding](lang))
