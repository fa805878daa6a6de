"""A rigid flange coupling of two shafts: section 1.1 of the course text on rotating flanges."""

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.catalog.columns import Series
from flangedb.catalog.sizes import series_indexes
from flangedb.rules.common.clauses import GEOMETRY
from flangedb.rules.common.standard_joint import SERIES_FIELD, StandardJoint
from flangedb.rules.common.strength import STEEL_YIELD
from flangedb.rules.core import Calculation, MendOptions, Quantity, Working
from flangedb.rules.core.declarations import note_about
from flangedb.rules.core.fields import number
from flangedb.rules.gost19354.appendix_1.flange_strength import FLANGE_STEEL
from flangedb.rules.rotating import fitted_capacity, given_shear, joint, mends, shaft
from flangedb.rules.rotating.case import Case, Layout, Opening, fitted_bolts, layout_of
from flangedb.rules.rotating.inputs import MOST_BOLTS, THRUST_SIGN, JointInput, fitted_count_field
from flangedb.rules.rotating.standard_size import open_joint, rename_symbols, standard_layout

_OR_STANDARD = Text("Needed unless a standard size gives it.", "Обязательно, если не задан стандартный размер.")
_FITTED = Text(
    "Left out, none; for a standard size, or with an allowable shear stress, all.",
    "Если не задано — ни одного, а для стандартного размера или при заданном допускаемом напряжении среза — все.",
)
_ALLOWABLE_SHEAR = message(
    "Left out, a share of the bolts' yield strength. With no load it gives their capacity alone, from "
    "<hole_diameter_mm> or <thread>.",
    "Если не задано — доля предела текучести болтов. Без нагрузки даёт только их несущую способность по "
    "<hole_diameter_mm> или <thread>.",
)
_ALL_FITTED = message(
    "All {count} bolts are taken as fitted, since <allowable_shear_mpa> is given. If some have clearance, give "
    "<fitted_count>.",
    "Все болты ({count}) приняты призонными, так как задано <allowable_shear_mpa>. Если часть из них стоит с зазором, "
    "задайте <fitted_count>.",
)
_STANDARD_SIZE = Text(
    "Give it to take the geometry from GOST 19354-74.", "Задайте, чтобы взять размеры из ГОСТ 19354-74."
)
_FILLET = Text(
    "With a shaft diameter: the nuts must clear it.", "При заданном диаметре вала: гайки не должны её задевать."
)
_SHAFT_STEEL = Text(
    "With a shaft diameter. Left out, 280 MPa, as in the standard's example.",
    "При заданном диаметре вала. Если не задан — 280 МПа, как в примере стандарта.",
)
_TOO_FEW_FOR_BENDING = message(
    "<bolt_count = {count}> cannot carry <bending_moment_nm>; it must be at least 3",
    "при <bolt_count = {count}> соединение не воспринимает <bending_moment_nm>; нужно не менее 3",
)


class _Shafts(fitted_capacity.LoadInput):
    bolt_count: int | None = number(
        "z", "Number of bolts", "Число болтов", None, ge=2, le=MOST_BOLTS, hint=_OR_STANDARD
    )
    fitted_count: int | None = fitted_count_field(_FITTED)
    bolt_circle_mm: float | None = number(
        "D_m", "Bolt circle", "Диаметр окружности болтов", None, gt=0, hint=_OR_STANDARD
    )
    allowable_shear_mpa: float | None = number(
        "[τ]", *given_shear.ALLOWABLE.label, None, gt=0, le=1800, hint=_ALLOWABLE_SHEAR
    )
    shaft_diameter_mm: float | None = number(
        "D", "Shaft diameter", "Диаметр шейки вала", None, gt=0, hint=_STANDARD_SIZE
    )
    fillet_radius_mm: float | None = number(
        "r1", "Fillet radius at the shaft", "Радиус галтели у вала", None, ge=0, hint=_FILLET
    )
    series: Series = SERIES_FIELD
    bending_moment_nm: float = number("M_y", "Bending moment", "Изгибающий момент", 0.0, ge=0)
    thrust_n: float = number("F_T", "Axial force", "Осевая сила", 0.0, hint=THRUST_SIGN)
    shaft_yield_mpa: float | None = number(
        "σ_f", "Yield strength of the shaft", "Предел текучести вала", None, hint=_SHAFT_STEEL, **STEEL_YIELD
    )


class CouplingInput(JointInput, _Shafts):
    """The load, and the bolts or a standard size. χ counts only under bending or an axial force."""


_FOR_CAPACITY = (
    *("bolt_count", "fitted_count", "bolt_circle_mm", "hole_diameter_mm", "thread"),
    *("allowable_shear_mpa", "speed_rpm"),
)
MOMENT_X = Quantity(
    "moment_x_nm",
    "M_x",
    Text("Overturning moment about x", "Опрокидывающий момент относительно оси x"),
    GEOMETRY,
    Text("the whole bending moment is taken about y", "весь изгибающий момент отнесён к оси y"),
)


def _pattern(given: CouplingInput, working: Working) -> tuple[StandardJoint, int, int, float]:
    """The standard's row, the number of bolts and of fitted ones, and their circle."""
    row = open_joint(working, given, given.series, given.shaft_diameter_mm, given.bolt_count, given.bolt_circle_mm)
    count, circle = row.take("bolt_count", "bolt_circle_mm")
    bolts = int(count)
    fitted = fitted_bolts(working, given.fitted_count, bolts, bolts if row.size or given.allowable_shear_mpa else 0)
    if fitted and given.fitted_count is None and not row.size:
        working.warn(_ALL_FITTED.format(count=bolts))
    return row, bolts, fitted, circle


def _layout(given: CouplingInput, working: Working) -> Layout:
    row, bolts, fitted, circle = _pattern(given, working)
    if row.size:
        layout = standard_layout(row, given, bolts, fitted, circle)
    else:
        working.ignore("series")
        layout = layout_of(given, bolts, fitted, circle)
    if given.shaft_diameter_mm is None:
        working.ignore("fillet_radius_mm")
    return layout._replace(shaft=given.shaft_diameter_mm, fillet=given.fillet_radius_mm)


def _capacity_alone(given: CouplingInput, working: Working) -> None:
    """With no load there is nothing to judge, and no preload to find."""
    if given.allowable_shear_mpa is None or given.bending_moment_nm or given.thrust_n:
        raise InputError(fitted_capacity.NO_LOAD, "torque_nm")
    working.judge_nothing()
    row, bolts, fitted, circle = _pattern(given, working)
    used = {*_FOR_CAPACITY, *(("shaft_diameter_mm", "series") if row.size else ())}
    working.ignore(*(name for name in CouplingInput.model_fields if name not in used))
    shank = fitted_capacity.write_shank(working, given, row)
    fitted_capacity.require_bolts(bolts, fitted, circle, shank)
    allowed = working.record(given_shear.ALLOWABLE, given.allowable_shear_mpa)
    fitted_capacity.write_capacity(working, given, fitted, circle, shank, allowed)
    rename_symbols(working, given)


def _evaluate(given: CouplingInput, working: Working) -> None:
    torque = fitted_capacity.write_torque(working, given)
    if torque is None:
        _capacity_alone(given, working)
        return
    layout = _layout(given, working)
    if given.bending_moment_nm and layout.bolts < 3:
        raise InputError(_TOO_FEW_FOR_BENDING.format(count=layout.bolts), "bolt_count")
    opens = given.bending_moment_nm or given.thrust_n
    opening = Opening(working.record(MOMENT_X, 0.0), given.bending_moment_nm, given.thrust_n) if opens else None
    joint.check_joint(working, given, Case(layout, torque, opening, allowable_shear=given.allowable_shear_mpa))
    if layout.fitted:
        shank, allowed = working.results["hole_diameter_mm"], working.results["allowable_shear_mpa"]
        capacity = fitted_capacity.write_capacity(working, given, layout.fitted, layout.circle, shank, allowed)
        if torque > capacity and working.ok:
            working.warn(fitted_capacity.RELIES_ON_FRICTION)
    if given.power_kw is None:
        working.ignore("speed_rpm")
    shaft.check_shaft(working, layout.shaft, given.shaft_yield_mpa, torque, given.bending_moment_nm, given.thrust_n)
    rename_symbols(working, given)


def _mend_options(given: CouplingInput, working: Working) -> MendOptions:
    layout = _layout(given, Working(working.catalog, given))
    fitted = mends.more_fitted(layout.bolts, layout.fitted)
    if given.shaft_diameter_mm is not None and given.bolt_circle_mm is None:
        sizes = working.catalog.derived(series_indexes)[given.series].diameters
        larger = ({"shaft_diameter_mm": size} for size in sizes if size > given.shaft_diameter_mm)
        return mends.mend_options(given, working, fitted, larger)
    more = mends.more_bolts(layout.bolts, given.fitted_count)
    return mends.mend_options(given, working, fitted, more, mends.larger_circles(given, layout.circle))


def _under_load(en: str, ru: str) -> Text:
    return note_about("shear_load_n", Text(en, ru))


CALCULATION = Calculation(
    name="coupling",
    title=Text("Flange coupling", "Фланцевая муфта"),
    summary=Text(
        "The preload and strength of the bolts, with clearance or fitted, of your own coupling or a standard size; "
        "the torque that its fitted bolts carry.",
        "Затяжка и прочность болтов, с зазором или призонных, для своей муфты или стандартного размера; "
        "момент, передаваемый призонными болтами.",
    ),
    model=CouplingInput,
    evaluate=_evaluate,
    steps=(
        *(MOMENT_X, *joint.steps(), joint.STANDARD_THREAD, shaft.shaft_stress_mpa),
        *(given_shear.ALLOWABLE, *fitted_capacity.STEPS),
    ),
    headline=(*joint.HEADLINE, "torque_nm", "fitted_torque_capacity_nm", "fitted_power_capacity_kw"),
    failure_modes=(*joint.FAILURE_MODES, FLANGE_STEEL),
    example={"torque_nm": 1000, "bolt_count": 6, "fitted_count": 0, "bolt_circle_mm": 200, "friction": 0.15},
    notes=(
        _under_load(
            "The method takes a coupling under torque alone, where χ and fatigue play no part. "
            "A bending moment or an axial force is checked as for a propeller's flange, by (23) to (25).",
            "В методике муфта нагружена только крутящим моментом, и χ и усталость не учитываются. "
            "Изгибающий момент и осевая сила проверяются как для фланца винта, по формулам (23)–(25).",
        ),
        _under_load(
            "A shaft whose diameter is given is checked as a solid one, against yield alone. "
            "Its fatigue, and the flange where it meets the shaft, are not checked here.",
            "Вал заданного диаметра проверяется как сплошной и только по текучести. "
            "Его усталость и переход фланца в вал здесь не проверяются.",
        ),
        fitted_capacity.NOTE,
        joint.FITTED_NOTE,
        joint.FATIGUE_NOTE,
    ),
    mend_options=_mend_options,
)
