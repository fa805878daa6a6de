"""A conical bolt for another total flange thickness: GOST 19354-74, notes to Tables 1 and 2."""

from math import ceil, floor

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.catalog.columns import COLUMNS, Series
from flangedb.catalog.requirements import REQUIREMENTS, least_fillet_mm
from flangedb.rules.common import joint_fit
from flangedb.rules.common.clauses import gost
from flangedb.rules.common.standard_joint import SERIES_FIELD, StandardJoint, dimension_field
from flangedb.rules.core import Calculation, Criterion, FailureMode, MendOptions, Working, alternative, formula
from flangedb.rules.core.fields import Inputs, number
from flangedb.rules.gost19354 import ordering
from flangedb.rules.gost19354.appendix_1.flange_strength import FILLET_RADIUS
from flangedb.rules.gost19354.ordering import BOLT, CYLINDRICAL_BOLT, NUT  # noqa: F401 - released under this module's name

_TAPER_NOTE = gost("Table 1, note 6", "табл. 1, прим. 6")
_THICKNESS_NOTE = gost("Table 1, note 3", "табл. 1, прим. 3")
_TABLES = gost("Tables 1 and 2", "табл. 1 и 2")
_OVERRIDES = ("thread_diameter_mm", "flange_thickness_mm", "taper_small_diameter_mm", "taper_projection_mm")
_RING = ("bolt_count", "bolt_circle_mm", "flange_diameter_mm", "recess_diameter_mm")
_HOLE_GROWTH = 1.1  # with no ring of bolts named, a hole up to this times the table's is taken to suit it


class TaperBoltInput(Inputs):
    """A standard size or a thread, and the flanges that the bolt joins."""

    shaft_diameter_mm: float | None = number(
        "D",
        "Shaft diameter",
        "Диаметр шейки вала",
        None,
        gt=0,
        hint=Text("Give this or the thread's diameter.", "Задайте его или диаметр резьбы."),
    )
    series: Series = SERIES_FIELD
    total_thickness_mm: float | None = number(
        "B",
        "Total thickness of the flanges and shims",
        "Общая толщина фланцев с прокладками",
        None,
        gt=0,
        hint=Text("Left out, it is 2·b2 and the shims.", "Если не задана, равна 2·b2 плюс прокладки."),
    )
    shim_thickness_mm: float = number(
        "b_s", "Thickness of the shims between the flanges", "Толщина прокладок между фланцами", 0.0, ge=0
    )
    nut_side_thickness_mm: float | None = number(
        "b_n",
        "Thickness of the flange on the nut's side",
        "Толщина фланца со стороны гайки",
        None,
        gt=0,
        hint=Text("Left out, the two flanges are equal.", "Если не задана, фланцы одинаковы."),
    )
    intermediate_shaft_mm: float | None = number(
        "d_int",
        "Diameter of the intermediate shaft",
        "Диаметр промежуточного вала",
        None,
        gt=0,
        hint=Text("For ships under the Register.", "Для судов, поднадзорных Регистру."),
    )
    strength_category: int = number("КП", "Strength category of the steel", "Категория прочности", 28, ge=10, le=180)
    thread_diameter_mm: float | None = dimension_field("thread_diameter_mm")
    flange_thickness_mm: float | None = dimension_field("flange_thickness_mm")
    taper_small_diameter_mm: float | None = dimension_field("taper_small_diameter_mm")
    taper_projection_mm: float | None = dimension_field("taper_projection_mm", ge=0)
    bolt_count: int | None = dimension_field("bolt_count", ge=3, le=1000)
    bolt_circle_mm: float | None = dimension_field("bolt_circle_mm")
    flange_diameter_mm: float | None = dimension_field("flange_diameter_mm")
    recess_diameter_mm: float | None = dimension_field("recess_diameter_mm", ge=0)
    fillet_radius_mm: float | None = number("r1", "Fillet radius of the flange", "Радиус галтели фланца", None, ge=0)


def nearest(value: float) -> float:
    """Halves go up, as on paper; round() would send them to the even number."""
    return floor(round(value, 6) + 0.5)


@formula("d2′", "Large end before rounding", "Больший диаметр конуса до округления", _TAPER_NOTE)
def unrounded_large_diameter_mm(d4: float, B: float, h1: float) -> float:
    return d4 + 0.1 * (B + h1)


@formula("d2", *COLUMNS["taper_large_diameter_mm"].label, _TAPER_NOTE, symbols={"unrounded": "d2′"})
def taper_large_diameter_mm(unrounded: float) -> float:
    return nearest(unrounded)


@alternative(taper_large_diameter_mm, _TAPER_NOTE, symbols={"unrounded": "d2′"})
def large_diameter_rounded_up(unrounded: float) -> float:
    return ceil(unrounded)


@formula("h1′", "Taper projection after rounding", "Выступание конуса после округления", _TAPER_NOTE)
def taper_projection_mm(d2: float, d4: float, B: float) -> float:
    return 10 * d2 - 10 * d4 - B


@formula("d6", *COLUMNS["taper_joint_diameter_mm"].label, _TAPER_NOTE)
def taper_joint_diameter_mm(d4: float, b_n: float) -> float:
    return d4 + 0.1 * b_n


@formula("b_min", "Thinner of the two flanges", "Толщина более тонкого фланца", _TABLES)
def thinner_flange_mm(b_n: float, B: float, b_s: float) -> float:
    return min(b_n, B - b_s - b_n)


TABLE_THICKNESS = Criterion(
    "table_thickness",
    Text("Each flange is as thick as the table asks", "Каждый фланец не тоньше табличного"),
    "b_min ≥ b2, mm",
    _TABLES,
)
REGISTER_THICKNESS = Criterion(
    "register_thickness",
    Text("Each flange is as thick as the Register asks", "Каждый фланец не тоньше требуемого Регистром"),
    "b_min ≥ 0.2·d_int, mm",
    _THICKNESS_NOTE,
)
OWN_RING = FailureMode(
    "own_ring", Text("Bolts other than the size's carry its shaft", "Прочность болтов достаточна для этого вала")
)

_WEAKER_RING = message(
    "They are thinner, fewer or on a smaller circle than the tables give it. Clause 2.3 asks for a strength "
    "calculation: run `preload` and `class-check` with these dimensions.",
    "Их диаметр, число или окружность меньше табличных. По п. 2.3 нужен расчёт на прочность: выполните `preload` и "
    "`class-check` с этими размерами.",
)
_NO_BOLT = message(
    "give <shaft_diameter_mm> or <thread_diameter_mm>", "задайте <shaft_diameter_mm> или <thread_diameter_mm>"
)
_NO_SECOND_FLANGE = message(
    "<nut_side_thickness_mm = {side}> must be below the total thickness less the shims, {total}",
    "<nut_side_thickness_mm = {side}> должна быть меньше общей толщины без прокладок, {total}",
)
_ONLY_SHIMS = message(
    "<shim_thickness_mm = {shims}> must be below the total thickness, {total}",
    "<shim_thickness_mm = {shims}> должна быть меньше общей толщины {total}",
)
_ROUNDED_UP = Text(
    "Rounding d2 down would sink the taper below the flange's face, so it is rounded up.",
    "При округлении d2 вниз конус утопился бы во фланце, поэтому d2 округлён вверх.",
)


def _is_standard(joint: StandardJoint, total: float, large: float) -> bool:
    """True if a maker who has only the designation and the tables would make this cone."""
    if "taper_small_diameter_mm" not in joint.cells:
        return False
    small, projection = joint.cells["taper_small_diameter_mm"], joint.cells["taper_projection_mm"].value
    given_small = joint.exact("taper_small_diameter_mm") or 0.0
    if small.value is None:  # lost in our copy; the user may have read it in a whole one
        return small.estimate is None or small.estimate.low <= given_small <= small.estimate.high
    if projection is not None and joint.changed("taper_projection_mm"):
        return given_small == small.value and large == nearest(
            unrounded_large_diameter_mm(small.value, total, projection)
        )
    return given_small == small.value


def _check_fit(given: TaperBoltInput, joint: StandardJoint, hole: float) -> None:
    """A reamed or longer cone widens the holes. A bolt asked for by its thread alone has no ring to fit in."""
    tabled = joint.exact("taper_joint_diameter_mm") or hole
    reamed, fillet = joint.changed("taper_small_diameter_mm"), given.fillet_radius_mm
    no_ring = given.shaft_diameter_mm is None and fillet is None and not joint.changed(*_RING)
    if no_ring and not reamed and hole <= _HOLE_GROWTH * tabled:
        joint.working.rule_out(*joint_fit.FAILURE_MODES)
        return
    wider = hole if reamed or hole > tabled + 1e-6 else None
    joint_fit.check_standard_fit(
        joint, given.shaft_diameter_mm, conical=True, fillet_radius_mm=fillet, hole_mm=wider, define_letters=True
    )


def _judge_ring(joint: StandardJoint) -> None:
    """No load is given here, so only bolts at least as strong as the size's own are known to do."""
    joint.working.rule_out(OWN_RING)
    if joint.size is None:
        return
    for name in joint.given.keys() & {"thread_diameter_mm", "bolt_count", "bolt_circle_mm"}:
        cell = joint.size.cells[name]
        if joint.given[name] < (cell.value or (cell.estimate.low if cell.estimate else 0)):
            joint.working.cannot_check(OWN_RING, cause=_WEAKER_RING)
            return


def _thicknesses(given: TaperBoltInput, working: Working, thickness: float) -> tuple[float, float]:
    """B and b_n: as given, or those of two equal flanges of `thickness`."""
    shims = given.shim_thickness_mm
    total = given.total_thickness_mm or working.assume("total_thickness_mm", 2.0 * thickness + shims)
    if shims >= total:
        raise InputError(_ONLY_SHIMS.format(shims=shims, total=total), "shim_thickness_mm")
    flanges = total - shims
    nut_side = given.nut_side_thickness_mm or working.assume("nut_side_thickness_mm", flanges / 2)
    if nut_side >= flanges:
        raise InputError(_NO_SECOND_FLANGE.format(side=nut_side, total=flanges), "nut_side_thickness_mm")
    return total, nut_side


def _evaluate(given: TaperBoltInput, working: Working) -> None:
    if given.shaft_diameter_mm is None:
        if given.thread_diameter_mm is None:
            raise InputError(_NO_BOLT, "shaft_diameter_mm")
        working.ignore("series")
    overrides = {name: getattr(given, name) for name in (*_OVERRIDES, *_RING)}
    joint = StandardJoint(working, given.series, given.shaft_diameter_mm, overrides)
    thread, b2, d4, h1 = joint.take_exact(*_OVERRIDES)
    b_s = given.shim_thickness_mm
    B, b_n = _thicknesses(given, working, b2)

    # Table 1, note 6: the taper of 1:10, with its large end rounded to the millimetre.
    unrounded = working.step(unrounded_large_diameter_mm, d4, B, h1)
    sinks = taper_projection_mm(taper_large_diameter_mm(unrounded), d4, B) < -1e-6
    if sinks:
        working.warn(_ROUNDED_UP)
    d2 = working.step(large_diameter_rounded_up if sinks else taper_large_diameter_mm, unrounded)
    working.step(taper_projection_mm, d2, d4, B)
    d6 = working.step(taper_joint_diameter_mm, d4, b_n)

    # Tables 1 and 2, and Table 1, note 3: the thickness of each flange.
    b_min = working.step(thinner_flange_mm, b_n, B, b_s)
    tabled = joint.cells.get("flange_thickness_mm")  # a given b2 sets the flanges, not what the table asks of them
    working.check(TABLE_THICKNESS, b_min, tabled.value if tabled and tabled.value else b2)
    ratio = working.design_factor("flange_thickness_ratio")["low"]
    if given.intermediate_shaft_mm:
        working.check(REGISTER_THICKNESS, b_min, ratio * given.intermediate_shaft_mm)
    else:
        working.rule_out(REGISTER_THICKNESS)
        working.rests_on("intermediate_shaft_mm", None, b_min / ratio, "≤")

    # Clauses 2.2 and 2.3: room for the bolts, their strength, and the fillet.
    _check_fit(given, joint, d6)
    _judge_ring(joint)
    if given.fillet_radius_mm is not None and given.shaft_diameter_mm:
        working.check(FILLET_RADIUS, given.fillet_radius_mm, least_fillet_mm(given.shaft_diameter_mm))
    else:
        working.rule_out(FILLET_RADIUS)

    # Clauses 2.5 and 2.9: the designations.
    ordering.compare_with_series(working, B, b2)
    ordering.designate(working, thread, B, given.strength_category, _is_standard(joint, B, d2))


def _mend_options(given: TaperBoltInput, working: Working) -> MendOptions:
    shims = given.shim_thickness_mm
    totals = [
        length for length in ordering.preferred_lengths(working) if shims < length >= (given.total_thickness_mm or 0)
    ]
    yield ({"total_thickness_mm": total} for total in totals)
    if given.nut_side_thickness_mm:
        yield ({"total_thickness_mm": total, "nut_side_thickness_mm": (total - shims) / 2} for total in totals)


CALCULATION = Calculation(
    name="taper-bolt",
    title=Text("Conical bolt for a given flange thickness", "Конический болт для заданной толщины фланцев"),
    summary=Text(
        "The taper's diameters for another total thickness, and the designations of the bolt and nut.",
        "Диаметры конуса при другой общей толщине фланцев, обозначения болта и гайки.",
    ),
    model=TaperBoltInput,
    evaluate=_evaluate,
    steps=(
        *(unrounded_large_diameter_mm, taper_large_diameter_mm, large_diameter_rounded_up, taper_projection_mm),
        *(taper_joint_diameter_mm, thinner_flange_mm, *joint_fit.STANDARD_STEPS, *ordering.STEPS),
    ),
    headline=(
        *("taper_large_diameter_mm", "taper_joint_diameter_mm", "taper_projection_mm"),
        *("bolt_designation", "nut_designation"),
    ),
    failure_modes=(
        *(TABLE_THICKNESS, REGISTER_THICKNESS, ordering.OWN_BOLT, OWN_RING, FILLET_RADIUS),
        *joint_fit.FAILURE_MODES,
    ),
    example={
        "shaft_diameter_mm": 340,
        "total_thickness_mm": 180,
        "intermediate_shaft_mm": 330,
        "strength_category": 28,
    },
    notes=REQUIREMENTS,
    mend_options=_mend_options,
)
