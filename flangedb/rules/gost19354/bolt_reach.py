"""How far a bolt reaches: through both flanges, the nut and the split pin, with its fitted part short of the nut."""

from collections.abc import Mapping

from flangedb.base.text import Text
from flangedb.rules.common.clauses import GEOMETRY, gost
from flangedb.rules.core import Criterion, Working, alternative, formula

_OUR_MARGIN = Text("Geometry; the margin of one pitch is ours", "Геометрия; запас в один шаг резьбы принят нами")
_PIN = gost("2.13, with the geometry", "п. 2.13 и геометрия")


@formula("B", "Total thickness of the flanges", "Общая толщина фланцев", GEOMETRY, name="grip_mm")
def grip_mm(b2: float) -> float:
    return 2 * b2


@formula("L", "Bolt beyond the flanges", "Выступание болта за фланцы", GEOMETRY)
def bolt_reach_mm(l1: float, B: float) -> float:
    return l1 - B


@alternative(bolt_reach_mm, GEOMETRY)
def conical_reach(l3: float, h1: float, B: float) -> float:
    return l3 - h1 - B


@formula("L_t", "Thread beyond the flanges", "Длина резьбы за фланцами", GEOMETRY)
def thread_reach_mm(L: float, h5: float) -> float:
    return L - h5


@formula("l_f", "Fitted length within the flanges", "Длина посадочной части во фланцах", GEOMETRY)
def fitted_length_mm(l4: float, h1: float) -> float:
    return l4 - h1


@formula("g", "From the fitted part to the nut", "Расстояние от посадочной части до гайки", GEOMETRY)
def nut_clearance_mm(B: float, l_f: float) -> float:
    return B - l_f


@formula("b_max", "Thicker flange", "Толщина большего фланца", GEOMETRY)
def thicker_flange_mm(B: float, b2: float) -> float:
    return max(b2, B - b2)


@formula("t", "Depth of slot that the bolt fills", "Глубина прорези, занятая болтом", GEOMETRY)
def pin_room_mm(L: float, h3: float, h4: float) -> float:
    return min(L, h3) - h4


@formula("H", "Length of thread engaged", "Длина свинчивания", GEOMETRY)
def engaged_length_mm(L_t: float, h4: float) -> float:
    return min(L_t, h4)


_shank_clearance_mm = nut_clearance_mm.variant(symbols={"l_f": "l2"})
STEPS = (
    *(grip_mm, bolt_reach_mm, conical_reach, thread_reach_mm, fitted_length_mm),
    *(nut_clearance_mm, _shank_clearance_mm, thicker_flange_mm, pin_room_mm, engaged_length_mm),
)

BOLT_LENGTH = Criterion(
    "bolt_length",
    Text("The bolt passes through the flanges and the nut", "Болт проходит через фланцы и гайку"),
    "L ≥ h3, mm",
    GEOMETRY,
)
THREAD_LENGTH = Criterion(
    "thread_length",
    Text("Enough thread stands out for the nut", "Длина резьбы под гайку достаточна"),
    "L_t ≥ l0, mm",
    gost("Table 3", "табл. 3"),
)
NUT_CLAMPS = Criterion(
    "nut_clamps",
    Text("The fitted part ends inside the flange, so the nut clamps", "Посадочная часть не мешает гайке сжать фланцы"),
    "g ≥ P, mm",
    _OUR_MARGIN,
)
SHANK_CROSSES = Criterion(
    "shank_crosses_joint",
    Text("The fitted part reaches the second flange", "Посадочная часть доходит до второго фланца"),
    "l_f ≥ b_max + P, mm",
    _OUR_MARGIN,
)
PIN_IN_SLOTS = Criterion(
    "pin_in_slots",
    Text("The pin's hole falls in the nut's slots", "Отверстие под шплинт попадает в прорези гайки"),
    "t ≥ d9, mm",
    _PIN,
)
CRITERIA = (BOLT_LENGTH, THREAD_LENGTH, NUT_CLAMPS, SHANK_CROSSES, PIN_IN_SLOTS)


def check_reach(working: Working, size: Mapping[str, float], total_mm: float | None, *, conical: bool) -> float:
    """Judge the lengths, and give the length of thread engaged. `size` has the names of `lookup`."""
    flange, height, body = size["flange_thickness_mm"], size["nut_height_mm"], size["nut_body_height_mm"]
    grip = total_mm or working.step(grip_mm, flange)
    if conical:
        reach = working.step(conical_reach, size["conical_length_mm"], size["taper_projection_mm"], grip)
        fitted = working.step(fitted_length_mm, size["taper_length_mm"], size["taper_projection_mm"])
    else:
        reach, fitted = working.step(bolt_reach_mm, size["cylindrical_length_mm"], grip), size["shank_length_mm"]
    threaded = working.step(thread_reach_mm, reach, size["end_length_mm"])
    working.check(BOLT_LENGTH, reach, height)
    working.check(THREAD_LENGTH, threaded, size["thread_length_mm"])
    clearance = working.step(nut_clearance_mm if conical else _shank_clearance_mm, grip, fitted)
    working.check(NUT_CLAMPS, clearance, size["pitch_mm"])
    working.check(SHANK_CROSSES, fitted, working.step(thicker_flange_mm, grip, flange) + size["pitch_mm"])
    working.check(PIN_IN_SLOTS, working.step(pin_room_mm, reach, height, body), size["split_pin_hole_mm"])
    return working.step(engaged_length_mm, threaded, body)
