"""A flange's first sizes from its bolts: section 2 of the course text on rotating flanges."""

from math import floor, pi
from typing import Literal

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.common.given_factors import doubt_factor
from flangedb.rules.common.layout import require_holes_apart, require_holes_beyond
from flangedb.rules.common.threads import THREAD, find_thread, take, thread_field
from flangedb.rules.core import Calculation, Criterion, MendOptions, Working, formula, scaled
from flangedb.rules.core.fields import Inputs, choice, factor, number
from flangedb.rules.rotating import doubts, face
from flangedb.rules.rotating.inputs import BOLT_CIRCLE_FIELD, MOST_BOLTS
from flangedb.rules.rotating.values import constant, section

_CLAUSE = section(2)
_WRENCHES = {"open": Text("open-ended", "с открытым зевом"), "socket": Text("socket", "торцевой")}
_SPACING_ROWS = {"open": "open_wrench_spacing_ratio", "socket": "socket_spacing_ratio"}
_TO_CHECK = Text("Give it to check the room for a wrench.", "Задайте, чтобы проверить место под ключ.")
_FOR_ROOT = Text(
    "Give it for the thickness at the shaft and the room beside it.",
    "Задайте, чтобы найти толщину у вала и проверить место возле него.",
)
_CIRCLE_TOO_SMALL = message(
    "<bolt_circle_mm = {circle}> leaves no room for the joint face of {thread} bolts; it must be at least {width}",
    "при <bolt_circle_mm = {circle}> стык под болты {thread} не умещается; нужно не менее {width}",
)


class FlangeProportionsInput(Inputs):
    """The bolts and their circle."""

    thread: str = thread_field(required=True)
    bolt_circle_mm: float = BOLT_CIRCLE_FIELD
    bolt_count: int | None = number("z", "Number of bolts", "Число болтов", None, ge=2, le=MOST_BOLTS, hint=_TO_CHECK)
    shaft_diameter_mm: float | None = number("D", "Shaft diameter", "Диаметр вала", None, gt=0, hint=_FOR_ROOT)
    wrench: Literal["open", "socket"] = choice("Wrench", "Ключ", _WRENCHES, "open")
    thickness_to_bolt_ratio: float | None = factor(
        "k_H",
        "Flange thickness over bolt diameter",
        "Толщина фланца в диаметрах болта",
        "thickness_to_bolt_ratio",
        gt=0,
    )
    root_thickness_ratio: float | None = factor(
        "k_b2",
        "Thickness at the shaft over its diameter",
        "Толщина у вала в его диаметрах",
        "root_thickness_ratio",
        gt=0,
    )


@formula("H", "Flange thickness at the bolts", "Толщина фланца у болтов", _CLAUSE)
def flange_thickness_mm(k_H: float, d: float) -> float:
    return k_H * d


@formula("b1", "Thickness next to the bolted rim", "Толщина у перехода в силовой пояс", _CLAUSE)
def web_thickness_mm(k_b1: float, H: float) -> float:
    return k_b1 * H


@formula("b2", "Thickness at the shaft", "Толщина у перехода в вал", _CLAUSE)
def root_thickness_mm(k_b2: float, D: float) -> float:
    return k_b2 * D


@formula("S", "Distance from a bolt's axis to the edge", "Расстояние от оси болта до края", _CLAUSE)
def edge_distance_mm(k_e: float, d: float) -> float:
    return k_e * d


@formula("B", "Width of the joint face", "Ширина стыка", _CLAUSE)
def face_width_mm(k_B: float, d: float) -> float:
    return k_B * d


@formula("l_spl", "Length of face splines, if any", "Длина торцевых шлицев, если они есть", _CLAUSE)
def spline_length_mm(k_l: float, d: float) -> float:
    return k_l * d


@formula("t_min", "Least spacing of the bolts", "Наименьший шаг болтов", _CLAUSE)
def min_bolt_spacing_mm(k_t: float, d: float) -> float:
    return k_t * d


@formula("z_max", "Most bolts that a wrench can reach", "Наибольшее число болтов", _CLAUSE)
def max_bolt_count(D_m: float, t_min: float) -> float:
    return floor(pi * D_m / t_min)


WRENCH_ROOM = Criterion(
    "wrench_room", Text("A wrench fits between the bolts", "Ключ помещается между болтами"), "t ≥ t_min, mm", _CLAUSE
)
SHAFT_ROOM = Criterion(
    "shaft_room",
    Text("The nuts have room beside the shaft", "Гайкам хватает места возле вала"),
    "D_in ≥ D, mm",
    _CLAUSE,
)


def _evaluate(given: FlangeProportionsInput, working: Working) -> None:
    thread, circle, shaft = find_thread(working.catalog, given.thread), given.bolt_circle_mm, given.shaft_diameter_mm
    working.record(THREAD, thread.thread)
    diameter = take(working, thread, "diameter_mm")
    thickness = working.step(flange_thickness_mm, working.factor("thickness_to_bolt_ratio"), diameter)
    working.step(web_thickness_mm, constant(working, "web_thickness_ratio", "k_b1"), thickness)

    edge = constant(working, "bolt_edge_ratio", "k_e")
    working.step(edge_distance_mm, edge, diameter)
    width = working.step(face_width_mm, constant(working, "face_width_ratio", "k_B"), diameter)
    if circle < width:
        raise InputError(_CIRCLE_TOO_SMALL.format(circle=circle, thread=thread.thread, width=width), "bolt_circle_mm")
    working.step(face.flange_diameter_mm, circle, edge, diameter)
    inner = working.step(face.recess_diameter_mm, circle, edge, diameter)
    working.step(spline_length_mm, constant(working, "spline_length_ratio", "k_l"), diameter)

    least = working.step(min_bolt_spacing_mm, constant(working, _SPACING_ROWS[given.wrench], "k_t"), diameter)
    most = working.step(max_bolt_count, circle, least)
    if given.bolt_count is None and shaft is None:
        working.judge_nothing()
    elif given.bolt_count is None:
        working.rule_out(WRENCH_ROOM)
        working.rests_on("bolt_count", None, most, "≤")
    elif shaft is None:
        working.rule_out(SHAFT_ROOM)
        working.rests_on("shaft_diameter_mm", None, inner, "≤")
    if given.bolt_count is not None:
        require_holes_apart(given.bolt_count, circle, diameter)
        working.check(WRENCH_ROOM, working.step(face.bolt_spacing_mm, circle, given.bolt_count), least)
    if shaft is None:
        working.ignore("root_thickness_ratio")
    else:
        require_holes_beyond(circle, diameter, shaft, "shaft_diameter_mm")
        working.step(root_thickness_mm, working.factor("root_thickness_ratio"), shaft)
        working.check(SHAFT_ROOM, inner, shaft)
    working.rule_out(doubts.FACTORS)
    for ratio in ("thickness_to_bolt_ratio", "root_thickness_ratio"):
        if ratio not in working.unused:
            doubt_factor(working, doubts.FACTORS, ratio)


def _mend_options(given: FlangeProportionsInput, working: Working) -> MendOptions:
    yield [{"wrench": "socket"}]
    yield [{"bolt_count": working.results["max_bolt_count"]}]
    yield scaled("bolt_circle_mm", given.bolt_circle_mm)


CALCULATION = Calculation(
    name="flange-proportions",
    title=Text("Proportions of a flange", "Конструктивные размеры фланца"),
    summary=Text(
        "Thicknesses, the joint face and the most bolts that fit, from the bolt and its circle.",
        "Толщины, размеры стыка и наибольшее число болтов по диаметру болта и окружности болтов.",
    ),
    model=FlangeProportionsInput,
    evaluate=_evaluate,
    steps=(
        *(THREAD, flange_thickness_mm, web_thickness_mm, edge_distance_mm, face_width_mm, face.flange_diameter_mm),
        *(face.recess_diameter_mm, spline_length_mm, min_bolt_spacing_mm, max_bolt_count, face.bolt_spacing_mm),
        root_thickness_mm,
    ),
    headline=(
        "flange_thickness_mm",
        "web_thickness_mm",
        "root_thickness_mm",
        "flange_diameter_mm",
        "recess_diameter_mm",
        "max_bolt_count",
    ),
    failure_modes=(WRENCH_ROOM, SHAFT_ROOM, doubts.FACTORS),
    example={"thread": "M12", "bolt_circle_mm": 200, "bolt_count": 8, "shaft_diameter_mm": 80},
    notes=(
        Text(
            "These are a designer's first sizes, not a proof of strength. GOST 19354-74 has proportions of its own.",
            "Это предварительные размеры, а не проверка прочности. В ГОСТ 19354-74 свои соотношения.",
        ),
    ),
    mend_options=_mend_options,
)
