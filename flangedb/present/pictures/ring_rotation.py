"""The rotation of a flange's section around the whole ring, unrolled."""

from fractions import Fraction

from flangedb.base.text import Language, Text, join
from flangedb.present.pictures.axes import Scale, draw_y_axis, scale_from_zero, y_axis_place
from flangedb.present.pictures.canvas import ACCENT, DASHED, DOTTED, INK, MARGIN, MUTED, WIDTH, Canvas, Picture
from flangedb.present.pictures.labels import LEADER, label_levels, mark
from flangedb.rules.core import Result

_TITLE = Text("Rotation around the ring", "Поворот сечения по окружности фланца")
_ROTATION_AXIS = Text("Rotation θ, °", "Угол поворота θ, °")
_POSITION_AXIS = Text("Angle around the ring φ", "Угол по окружности φ")
_EVEN_LOAD = Text("even load", "равномерная нагрузка")
_AT_BOLT, _MIDWAY = Text("at a bolt", "у болта"), Text("between bolts", "между болтами")
_MEAN = Text("mean", "среднее")
_SUM = Text("sum over bolts", "сумма по болтам")
_BOLTS = Text("bolts, z = {count}", "болты, z = {count}")

_CURVE = Text(
    "The ring is unrolled; the curve joins the points computed for one pitch and repeats at every bolt.",
    "Развёртка кольца; кривая соединяет точки, вычисленные для одного шага, и повторяется у каждого болта.",
)
_BAND = Text(
    "The ring is unrolled. Its bolts (z = {count}) are too many to mark, so a band spans the least and the "
    "greatest rotation within a pitch.",
    "Развёртка кольца. Болтов слишком много (z = {count}), чтобы отметить каждый, поэтому показана полоса от "
    "наименьшего до наибольшего поворота в пределах шага.",
)
_LIMITS = Text(
    "The sum over bolts comes from rebuilt formulas that treat the ring as a bar in torsion and ignore its bending. "
    "It is not the flange's whole rotation and can far overstate the unevenness: it gives only the pitch factor, "
    "by which the design rotation exceeds that under an even load.",
    "Сумма по болтам найдена по восстановленным формулам: кольцо считается скручиваемым стержнем, его изгиб не учтён. "
    "Это не полный поворот фланца, и неравномерность может быть сильно завышена. Из неё берут лишь коэффициент "
    "влияния шага: во столько раз расчётный угол больше угла при равномерной нагрузке.",
)
_NONE_MIDWAY = Text(
    "The zero between bolts comes from the method: a real ring turns there too.",
    "Нуль между болтами — следствие метода: реальное кольцо поворачивается и там.",
)

_TOP, _BOTTOM = 34, 274
_MARKED_UP_TO = 48


def _draw_profile(canvas: Canvas, profile: list[dict[str, float]], count: int, x: Scale, y: Scale) -> None:
    if count > _MARKED_UP_TO:
        rotations = [row["rotation_deg"] for row in profile]
        corners = (x.start, y(min(rotations))), (x.end, y(max(rotations)))
        canvas.box(*corners, fill=ACCENT, outline=ACCENT, part="band")
        return
    bolts = [360 * index / count for index in range(count + 1)]
    points = [(x(bolt + row["position_deg"]), y(row["rotation_deg"])) for bolt in bolts[:-1] for row in profile[:-1]]
    at_bolt = y(profile[0]["rotation_deg"])
    canvas.line(*points, (x.end, at_bolt), colour=ACCENT, width=2 if count <= 24 else 1.2, part="profile")
    for bolt in bolts:
        canvas.circle((x(bolt), at_bolt), 3 if count <= 24 else 2, fill=INK, part="bolt")


def _draw_position_axis(canvas: Canvas, x: Scale, lang: Language) -> None:
    canvas.line((x.start, _BOTTOM), (x.end, _BOTTOM), colour=MUTED)
    for angle in range(0, 361, 90):
        canvas.line((x(angle), _BOTTOM), (x(angle), _BOTTOM + 5), colour=MUTED)
        canvas.text((x(angle), _BOTTOM + 25), f"{angle}°", colour=MUTED, anchor="middle", part="x-tick")
    canvas.text((x(180), _BOTTOM + 45), _POSITION_AXIS(lang), colour=MUTED, anchor="middle")


def _draw_key(canvas: Canvas, count: int, y: float, lang: Language) -> None:
    canvas.line((MARGIN, y - 5), (MARGIN + 29, y - 5), colour=ACCENT, width=2)
    canvas.text((MARGIN + 36, y), _SUM(lang))
    canvas.line((200, y - 5), (229, y - 5), width=1.5, dash=DASHED)
    canvas.text((236, y), _EVEN_LOAD(lang))
    if count <= _MARKED_UP_TO:
        canvas.circle((446, y - 5), 3, fill=INK)
        canvas.text((458, y), _BOLTS.format(count=count)(lang))


def ring_rotation(result: Result, lang: Language) -> Picture:
    """The sum over bolts, beside the rotation under an even load, which is the better measure of its size."""
    profile, count = result.results["rotation_profile"], result.inputs["bolt_count"]
    even = "rotation_uniform_with_shell_deg" if result.inputs["with_shell"] else "rotation_uniform_deg"
    marks = [
        mark(result, even, _EVEN_LOAD, lang),
        mark(result, "rotation_at_bolt_deg", _AT_BOLT, lang, ACCENT),
        mark(result, "rotation_mean_deg", _MEAN, lang, ACCENT),
        mark(result, "rotation_midway_deg", _MIDWAY, lang, ACCENT),
    ]
    y = scale_from_zero([*(each.value for each in marks), *(row["rotation_deg"] for row in profile)], _BOTTOM, _TOP)
    right = WIDTH - MARGIN - LEADER - max(each.width for each in marks)
    x = Scale(Fraction(0), Fraction(360), y_axis_place(y, lang), right)

    canvas = Canvas(_TITLE(lang))
    canvas.text((MARGIN, _TOP - 14), _ROTATION_AXIS(lang), colour=MUTED)
    draw_y_axis(canvas, y, x.start, right, lang)
    _draw_position_axis(canvas, x, lang)
    for each in marks:
        ends = (x.start, y(each.value)), (right, y(each.value))
        if each.part == even:
            canvas.line(*ends, width=1.5, dash=DASHED, part="even_load")
        else:
            canvas.line(*ends, colour=MUTED, dash=DOTTED, part=each.part)
    _draw_profile(canvas, profile, count, x, y)
    label_levels(canvas, marks, y, right)
    _draw_key(canvas, count, _BOTTOM + 74, lang)
    sentences = [_CURVE if count <= _MARKED_UP_TO else _BAND.format(count=count), _LIMITS]
    if not result.results["rotation_midway_deg"]:
        sentences.append(_NONE_MIDWAY)
    return canvas.finish(_BOTTOM + 84, join(" ", sentences)(lang))
