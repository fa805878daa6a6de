"""The inputs of `keyless-fit`, and the cones that cannot exist."""

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.classification.k3_formulas import MATERIALS, HubMaterial
from flangedb.rules.classification.kr_shaft import LoadInputs
from flangedb.rules.common.strength import METAL_YIELD
from flangedb.rules.common.tapers import parse_taper
from flangedb.rules.core.fields import choice, number

TEMPERATURE_LABEL = Text("Temperature at fitting", "Температура при посадке")
_THRUST = Text(
    "Ahead, pushing the hub up the cone. Left out, none, and a pass states the most that it covers.",
    "Переднего хода, надвигает ступицу на конус. Если не задан — ноль, и указывается наибольший допустимый.",
)
_DRIVE = Text(
    "Left out, 1.2, for a direct diesel drive. Give 1 for a geared, turbine or electric drive, or behind a slip or "
    "highly elastic coupling.",
    "Если не задан — 1,2, для дизеля с прямой передачей. Задайте 1 для редукторной, турбинной или электрической "
    "установки, а также за муфтой скольжения или высокоэластичной муфтой.",
)
_TAPER = Text("On the diameter, like 1:15, 1/20 or 0.05.", "По диаметру, например 1:15, 1/20 или 0,05.")
_STRENGTH = Text(
    "For cast iron, give its tensile strength. Left out, the greatest pull-up is not found.",
    "Для чугуна задайте предел прочности при растяжении. Если не задан, наибольшее перемещение не определяется.",
)
_TEMPERATURE = Text(
    "Of hub and shaft alike. Left out, a copper alloy gets only the table from 0 to 35 °C.",
    "Ступицы и вала. Если не задана, для медного сплава даётся только таблица от 0 до 35 °C.",
)
_NO_SEAT = message(
    "<taper = {taper}> is no shaft's taper; for one in {taper} write 1:{taper}",
    "<taper = {taper}> — не конусность вала; для конусности один к {taper} напишите 1:{taper}",
)
_POINTED = message(
    "the cone comes to a point within <length_mm = {length}>; check it, <taper> and <mean_diameter_mm>",
    "конус сходится в точку в пределах <length_mm = {length}>; проверьте длину, <taper> и <mean_diameter_mm>",
)
_NO_WALL = message(
    "<hub_diameter_mm = {hub}> leaves the hub no wall; it must be above the cone's large end, {large} mm",
    "при <hub_diameter_mm = {hub}> у ступицы нет стенки; нужно больше наибольшего диаметра конуса, {large} мм",
)


class KeylessFitInput(LoadInputs):
    """The load, the cone and the hub."""

    thrust_kn: float | None = number("T", "Thrust", "Упор", None, ge=0, hint=_THRUST)
    drive_factor: float | None = number("c", "Drive factor", "Коэффициент типа установки", None, ge=1, hint=_DRIVE)
    mean_diameter_mm: float = number("D_s", "Mean diameter of the cone", "Средний диаметр конуса", gt=0)
    length_mm: float = number("l", "Length of the seat", "Длина посадочной поверхности", gt=0)
    taper: float = number("C", "Taper", "Конусность", gt=0, hint=_TAPER, parse=parse_taper)
    hub_diameter_mm: float = number("D_b", "Mean outer diameter of the hub", "Средний наружный диаметр ступицы", gt=0)
    hub_material: HubMaterial = choice(
        "Material of the hub", "Материал ступицы", {name: material.label for name, material in MATERIALS.items()}
    )
    hub_yield_mpa: float | None = number(
        "σ_y", "Yield strength of the hub", "Предел текучести ступицы", None, hint=_STRENGTH, **METAL_YIELD
    )
    temperature_c: float | None = number("t", *TEMPERATURE_LABEL, None, ge=-60, le=100, hint=_TEMPERATURE)


def require_cone(given: KeylessFitInput) -> None:
    """Refuse a cone or a hub that cannot be made."""
    if given.taper > 1:
        raise InputError(_NO_SEAT.format(taper=given.taper), "taper")
    to_each_end = given.taper * given.length_mm / 2
    if to_each_end >= given.mean_diameter_mm:
        raise InputError(_POINTED.format(length=given.length_mm), "length_mm")
    if given.hub_diameter_mm <= (large := given.mean_diameter_mm + to_each_end):
        raise InputError(_NO_WALL.format(hub=given.hub_diameter_mm, large=large), "hub_diameter_mm")
