"""The least and greatest pull-up of a keyless hub against the temperature of fitting."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from flangedb.base.text import Language, Text
from flangedb.present import words
from flangedb.present.pictures.axes import Scale, draw_x_axis, draw_y_axis, scale_from_zero, y_axis_place
from flangedb.present.pictures.canvas import (
    ACCENT,
    BAD,
    DASHED,
    DOTTED,
    GOOD,
    INK,
    LINE,
    MARGIN,
    MUTED,
    SYMBOL_SIZE,
    WIDTH,
    Canvas,
    Picture,
    Point,
)
from flangedb.present.pictures.labels import LEADER, Mark, label_levels, mark, stated
from flangedb.rules.core import Result

_TITLE = Text("Pull-up against temperature", "Осевое перемещение в зависимости от температуры")
_X_AXIS = Text("Temperature of hub and shaft, °C", "Температура ступицы и вала, °C")
_Y_AXIS = Text("Pull-up, mm", "Осевое перемещение, мм")
_LEAST, _GREATEST = "pull_up_min_mm", "pull_up_max_mm"
_LINES = {
    _LEAST: (Text("least", "наименьшее"), "δ_min", ACCENT, ""),
    _GREATEST: (Text("greatest", "наибольшее"), "δ_max", INK, DASHED),
}
_FINDINGS = {
    "pass": (Text("✓ Pull up to between the lines", "✓ Перемещение должно быть между линиями"), GOOD),
    "fail": (Text("✗ No pull-up meets the rule", "✗ Допустимого перемещения нет"), BAD),
}
_CAPTION = Text(
    "Below the solid line the hub has too little safety against slip when warm. Above the dashed one, drawn if the "
    "hub's strength is given, it is overstressed when cold.",
    "Ниже сплошной линии мал запас по проскальзыванию в тёплом состоянии. Выше штриховой, которая строится при "
    "заданной прочности ступицы, она перегружена в холодном состоянии.",
)
_TOP, _BOTTOM = 66, 290


def _window(rows: Sequence[Mapping[str, float]], x: Scale, y: Scale) -> list[Point]:
    """The band between the lines."""
    edges = ((_LEAST, rows), (_GREATEST, rows[::-1]))
    return [(x(row["temperature_c"]), y(row[name])) for name, along in edges for row in along]


def pull_up_chart(result: Result, lang: Language) -> Picture | None:
    """Both limits over the table's temperatures, with the values at the given one marked."""
    found = result.results
    rows, temperature = found["pull_up_table"], found["temperature_c"]
    if rows is None:
        return None
    lines = {name: style for name, style in _LINES.items() if rows[0][name] is not None}
    marks = [
        Mark(name, rows[-1][name], label(lang), symbol, colour)
        if found[name] is None
        else mark(result, name, label, lang, colour)
        for name, (label, symbol, colour, _) in lines.items()
    ]
    y = scale_from_zero([row[name] for row in rows for name in lines], _BOTTOM, _TOP)
    left, right = y_axis_place(y, lang), WIDTH - MARGIN - LEADER - max(each.width for each in marks)
    x = Scale(Fraction(rows[0]["temperature_c"]), Fraction(rows[-1]["temperature_c"]), left, right)

    canvas = Canvas(_TITLE(lang))
    finding, colour = _FINDINGS.get(result.verdict, (words.NOT_APPROVED, MUTED))
    heading = finding(lang)[0].upper() + finding(lang)[1:]
    canvas.text((MARGIN, 20), heading, size=SYMBOL_SIZE, colour=colour, bold=True, part="finding")
    canvas.text((MARGIN, _TOP - 18), _Y_AXIS(lang), colour=MUTED)
    if result.verdict == "pass":
        canvas.polygon(*_window(rows, x, y), fill=LINE, part="window")
    draw_y_axis(canvas, y, left, right, lang)
    draw_x_axis(canvas, x, _BOTTOM, lang)
    canvas.text(((left + right) / 2, _BOTTOM + 42), _X_AXIS(lang), colour=MUTED, anchor="middle")
    for name, (_, _, colour, dash) in lines.items():
        points = [(x(row["temperature_c"]), y(row[name])) for row in rows]
        canvas.line(*points, colour=colour, width=2, dash=dash, part=name)
    if temperature is not None:
        canvas.line((x(temperature), _BOTTOM), (x(temperature), _TOP), colour=MUTED, dash=DOTTED, part="temperature_c")
        canvas.text((right + LEADER, _TOP - 18), stated(result, "temperature_c", lang), size=SYMBOL_SIZE)
        for each in marks:
            canvas.line((x(temperature), y(each.value)), (right, y(each.value)), colour=MUTED, dash=DOTTED)
            canvas.circle((x(temperature), y(each.value)), 4, colour=each.colour, fill=each.colour)
    label_levels(canvas, marks, y, right)
    return canvas.finish(_BOTTOM + 50, _CAPTION(lang))
