"""A shaftline bolt with its castle nut and split pin: whether they go together, and whether the nut holds."""

from typing import Any

from flangedb.base.errors import InputError, MissingDataError
from flangedb.base.text import Text, message, to_give
from flangedb.catalog.nuts import NUT_COLUMNS, nut_for
from flangedb.rules.common import assumed_nut
from flangedb.rules.common.standard_joint import (
    BOLT_TYPE_FIELD,
    FROM_TABLE,
    BoltType,
    StandardJoint,
    dimension_field,
    thread_diameter,
)
from flangedb.rules.core import Calculation, MendOptions, Working, formula, scaled
from flangedb.rules.core.fields import Inputs, number
from flangedb.rules.gost19354 import bolt_reach, nut_strength
from flangedb.rules.gost19354.nut_strength import NutLoad

_OF_ANY_BOLT = ("flange_thickness_mm", "pitch_mm", "thread_length_mm", "end_length_mm", "split_pin_hole_mm")
# The hole under the nut comes first.
_OF_TYPE = {
    "cylindrical": ("shank_diameter_mm", "cylindrical_length_mm", "shank_length_mm"),
    "conical": ("taper_small_diameter_mm", "conical_length_mm", "taper_length_mm", "taper_projection_mm"),
}
_OF_NUT = ("nut_height_mm", "nut_body_height_mm", "nut_bearing_diameter_mm")
_WIDEST_FACE_RATIO = 2.5  # a flanged nut is about 2.2·d across

_FROM_NUT = Text("Left out, that of the nut in `lookup`.", "Если не задано — как у гайки этого типоразмера.")
_TOTAL = Text("With any shims. Left out, 2·b2.", "Вместе с прокладками. Если не задана — 2·b2.")
_NO_NUT = Text("no table has a nut M{thread}; give {names}", "гайки М{thread} нет в таблицах; задайте {names}")
_MUST_EXCEED = message(
    "<{name} = {value}> must be above {what}, {limit}", "<{name} = {value}>: нужно больше, чем {what}, {limit}"
)
_TOO_WIDE = message(
    "<nut_bearing_diameter_mm = {value}>: no nut M{thread} is that wide",
    "<nut_bearing_diameter_mm = {value}>: таких широких гаек М{thread} не бывает",
)
_HOLE = Text("the hole under the nut", "отверстие под гайкой")
_BODY = Text("the nut's height without the crown", "высота гайки без коронки")
_ONE_FLANGE = Text("one flange", "толщина одного фланца")
_TWO_PITCHES = Text("two pitches", "два шага резьбы")
_THREAD_ROOT = Text("the thread's root", "внутренний диаметр резьбы")


def _nut_field(name: str, en: str, ru: str) -> Any:
    return number(NUT_COLUMNS[name].symbol, en, ru, None, gt=0, hint=_FROM_NUT)


class _Dimensions(Inputs):
    flange_thickness_mm: float | None = dimension_field("flange_thickness_mm")
    total_thickness_mm: float | None = number(
        "B", "Total thickness of the flanges", "Общая толщина фланцев", None, gt=0, hint=_TOTAL
    )
    pitch_mm: float | None = dimension_field("pitch_mm")
    thread_length_mm: float | None = dimension_field("thread_length_mm")
    end_length_mm: float | None = dimension_field("end_length_mm", ge=0)
    split_pin_hole_mm: float | None = dimension_field("split_pin_hole_mm")
    shank_diameter_mm: float | None = dimension_field("shank_diameter_mm")
    cylindrical_length_mm: float | None = number(
        "l1", "Length of a cylindrical bolt", "Длина цилиндрического болта", None, gt=0, hint=FROM_TABLE
    )
    shank_length_mm: float | None = dimension_field("shank_length_mm")
    taper_small_diameter_mm: float | None = dimension_field("taper_small_diameter_mm")
    conical_length_mm: float | None = number(
        "l3", "Length of a conical bolt", "Длина конического болта", None, gt=0, hint=FROM_TABLE
    )
    taper_length_mm: float | None = dimension_field("taper_length_mm")
    taper_projection_mm: float | None = dimension_field("taper_projection_mm", ge=0)
    nut_height_mm: float | None = _nut_field("nut_height_mm", "Height of the nut", "Высота гайки")
    nut_body_height_mm: float | None = _nut_field(
        "nut_body_height_mm", "Height of the nut without the crown", "Высота гайки без коронки"
    )
    nut_bearing_diameter_mm: float | None = _nut_field(
        "nut_bearing_diameter_mm", "Diameter of the nut's bearing face", "Диаметр опорной поверхности гайки"
    )


class _Bolt(Inputs):
    thread_diameter_mm: float = number("d0", "Thread diameter", "Диаметр резьбы", gt=0, parse=thread_diameter)
    bolt_type: BoltType = BOLT_TYPE_FIELD


class BoltAndNutInput(_Dimensions, NutLoad, _Bolt):
    """A bolt of Table 3, any dimension of which may be overridden, with its preload and steels."""


@formula("d_w", "Diameter of the nut's bearing face", "Диаметр опорной поверхности гайки", assumed_nut.ASSUMPTION)
def assumed_bearing_diameter_mm(S: float) -> float:
    """The least proportion among the nuts whose face is known."""
    return 0.9 * S


assumed_body_height_mm = assumed_nut.nut_height_mm.variant(
    name="assumed_body_height_mm",
    symbol="h4",
    label=Text("Height of the nut without the crown", "Высота гайки без коронки"),
    symbols={"d": "d0"},
)


def _bolt_dimensions(working: Working, given: BoltAndNutInput) -> dict[str, float]:
    names = ("thread_diameter_mm", *_OF_ANY_BOLT, *_OF_TYPE[given.bolt_type])
    size = {name: getattr(given, name) for name in names}
    if None in size.values():
        size = dict(zip(names, StandardJoint(working, "shaft", None, size).take(*names), strict=True))
    return size


def _nut_dimensions(working: Working, given: BoltAndNutInput) -> dict[str, float]:
    """As given, else as the tables have them. One that no source shows is assumed, and the pass rests on it."""
    thread = given.thread_diameter_mm
    size = {name: getattr(given, name) for name in _OF_NUT}
    left_out = [name for name, value in size.items() if value is None]
    if not left_out:
        return size
    nut = nut_for(working.catalog, thread)
    if nut is None or not {"nut_height_mm", "nut_across_flats_mm"} <= nut.values.keys():
        raise MissingDataError(_NO_NUT.format(thread=thread, names=to_give(left_out)), left_out[0])
    if nut.stand_in or nut.built_in:
        working.warn(nut.source)
    for name in left_out:
        if name in nut.values:
            _, _, symbol, label = NUT_COLUMNS[name]
            size[name] = working.reference(name, symbol, label, nut.values[name], nut.sources[name])
            continue
        if name == "nut_body_height_mm":
            size[name] = working.step(assumed_body_height_mm, thread)
        else:
            size[name] = working.step(assumed_bearing_diameter_mm, nut.values["nut_across_flats_mm"])
        working.rests_on(name, working.assume(name, size[name]), size[name])
    return size


def _require_above(name: str, value: float, what: Text, limit: float) -> None:
    if value <= limit:
        raise InputError(_MUST_EXCEED.format(name=name, value=value, what=what, limit=limit), name)


def _evaluate(given: BoltAndNutInput, working: Working) -> None:
    conical = given.bolt_type == "conical"
    working.ignore(*_OF_TYPE["cylindrical" if conical else "conical"])
    size = _bolt_dimensions(working, given) | _nut_dimensions(working, given)
    hole = _OF_TYPE[given.bolt_type][0]
    _require_above("thread_diameter_mm", given.thread_diameter_mm, _TWO_PITCHES, 2 * size["pitch_mm"])
    _require_above(hole, size[hole], _THREAD_ROOT, given.thread_diameter_mm - size["pitch_mm"])
    _require_above("nut_bearing_diameter_mm", size["nut_bearing_diameter_mm"], _HOLE, size[hole])
    _require_above("nut_height_mm", size["nut_height_mm"], _BODY, size["nut_body_height_mm"])
    if (face := size["nut_bearing_diameter_mm"]) > _WIDEST_FACE_RATIO * given.thread_diameter_mm:
        raise InputError(_TOO_WIDE.format(value=face, thread=given.thread_diameter_mm), "nut_bearing_diameter_mm")
    if given.total_thickness_mm is not None:
        _require_above("total_thickness_mm", given.total_thickness_mm, _ONE_FLANGE, size["flange_thickness_mm"])

    engaged = bolt_reach.check_reach(working, size, given.total_thickness_mm, conical=conical)
    if "nut_body_height_mm" in working.assumed:  # a taller body would leave the pin no room
        spare = working.results["pin_room_mm"] - size["split_pin_hole_mm"]
        working.rests_on("nut_body_height_mm", size["nut_body_height_mm"], size["nut_body_height_mm"] + spare, "≤")
    if given.preload_kn is None:
        working.ignore(*NutLoad.model_fields)
    elif engaged > 0:
        nut_strength.check_nut(working, given, size, hole, engaged)


def _mend_options(given: BoltAndNutInput, working: Working) -> MendOptions:
    size = _bolt_dimensions(working.blank(), given)
    _, length, fitted, *_ = _OF_TYPE[given.bolt_type]
    yield scaled(length, size[length], whole=True)
    yield ({fitted: round(size[fitted] * share)} for share in (0.95, 0.9, 0.85, 0.8, 0.7, 1.1, 1.25, 1.5))
    if given.nut_yield_mpa is not None:
        yield scaled("nut_yield_mpa", given.nut_yield_mpa)
    if given.preload_kn is not None:
        yield ({"preload_kn": float(f"{given.preload_kn * step / 20:.3g}")} for step in range(19, 9, -1))


CALCULATION = Calculation(
    name="bolt-and-nut",
    title=Text("Bolt length, nut and split pin", "Длина болта, гайка и шплинт"),
    summary=Text(
        "Whether the bolt is long enough for flanges, nut and pin, and whether the nut's thread and seat hold.",
        "Хватает ли длины болта на фланцы, гайку и шплинт; прочность резьбы гайки и опорной поверхности.",
    ),
    model=BoltAndNutInput,
    evaluate=_evaluate,
    steps=(assumed_body_height_mm, assumed_bearing_diameter_mm, *bolt_reach.STEPS, *nut_strength.STEPS),
    headline=("bolt_reach_mm", "nut_clearance_mm", "pin_room_mm", "nut_pressure_mpa", "nut_yield_needed_mpa"),
    failure_modes=(*bolt_reach.CRITERIA, *nut_strength.FAILURE_MODES),
    example={
        "thread_diameter_mm": 90,
        "preload_kn": 1000,
        "bolt_yield_mpa": 280,
        "bolt_tensile_mpa": 570,
        "shaft_tensile_mpa": 570,
    },
    notes=(
        Text(
            "Lengths are nominal. The pin's hole is drilled at assembly (clause 2.13), so only the room for it is "
            "checked. The thread is taken to run as far as the flange. Stresses are means over the turns.",
            "Длины номинальные. Отверстие под шплинт сверлят при монтаже (п. 2.13), поэтому проверяется только место "
            "для него. Принято, что резьба доходит до фланца. Напряжения средние по виткам.",
        ),
        Text(
            "GOST 19354-74 sets no allowable stress for a nut. The thread's are ours, from the yield strength; the "
            "seat's is 1.1 times the tensile strength, the least among the steels of VDI 2230 (secondary copy).",
            "ГОСТ 19354-74 не задаёт допускаемых напряжений для гайки. Для резьбы они наши, по пределу текучести; "
            "для опоры — 1,1 предела прочности, наименьшее для сталей по VDI 2230 (вторичная копия).",
        ),
    ),
    mend_options=_mend_options,
)
