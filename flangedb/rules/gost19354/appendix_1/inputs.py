"""The inputs of `preload`."""

from typing import Literal

from flangedb.base.text import Text
from flangedb.catalog.columns import Series
from flangedb.rules.common.standard_joint import (
    BOLT_TYPE_FIELD,
    BORE_RATIO_FIELD,
    SERIES_FIELD,
    BoltType,
    dimension_field,
)
from flangedb.rules.common.strength import METAL_MODULUS, STEEL_YIELD
from flangedb.rules.common.tightening_methods import TIGHTENING_METHOD_FIELD, TighteningMethod, tightening_factor_field
from flangedb.rules.core.fields import Inputs, choice, number

_SHAFT_STEEL = Text(
    "Left out, a result states the strength needed, where not every steel has it.",
    "Если не задан, в результате указывается требуемое значение, когда оно есть не у всякой стали.",
)
_FOR_THICKNESS = Text(
    "The flange is at least 0.2 of it. Left out, 0.2·D or the table's thickness, whichever is less.",
    "Толщина фланца — не менее 0,2 этого диаметра. Если не задан — меньшее из 0,2·D и табличной толщины.",
)
_MEASURED = Text(
    "From end to end, after tightening. It is turned into a preload and judged.",
    "Между торцами болта после затяжки. Пересчитывается в усилие затяжки, которое затем проверяется.",
)
_AS_IN_EXAMPLE = Text("The default is that of the standard's example.", "По умолчанию — как в примере стандарта.")
_TYPICAL = Text(
    "Not in the standard; the default is a typical value for oiled steel.",
    "В стандарте не задан; по умолчанию — типичное значение для смазанной стали.",
)
_DIRECTIONS = {"ahead": Text("ahead", "передний ход"), "astern": Text("astern", "задний ход")}
_COEFFICIENTS = {"printed": Text("printed", "табличные"), "computed": Text("computed", "вычисленные")}


class PreloadInput(Inputs):
    """Loads and material. Any dimension of the standard's row may be overridden (clause 2.3)."""

    shaft_diameter_mm: float = number("D", "Shaft diameter", "Диаметр шейки вала", gt=0)
    series: Series = SERIES_FIELD
    bolt_type: BoltType = BOLT_TYPE_FIELD
    torque_knm: float = number("M_k", "Torque", "Крутящий момент", ge=0)
    thrust_kn: float = number("P_y", "Propeller thrust", "Упор гребного винта", 0.0, ge=0)
    shear_force_kn: float = number("P_n", "Shear force", "Перерезывающая сила", 0.0, ge=0)
    bending_moment_knm: float = number("M_p", "Bending moment", "Изгибающий момент", 0.0, ge=0)
    mounting_stress_mpa: float = number(
        "σ_p",
        "Allowed mounting stress",
        "Допускаемое напряжение от монтажных нагрузок",
        30.0,
        ge=0,
        hint=_AS_IN_EXAMPLE,
    )
    bolt_yield_mpa: float = number(
        "σ_t",
        "Yield strength of the bolts",
        "Предел текучести материала болта",
        280.0,
        hint=_AS_IN_EXAMPLE,
        **STEEL_YIELD,
    )
    bore_ratio: float = BORE_RATIO_FIELD
    direction: Literal["ahead", "astern"] = choice("Direction", "Направление хода", _DIRECTIONS, "ahead")
    coefficients: Literal["printed", "computed"] = choice("Coefficients", "Коэффициенты", _COEFFICIENTS, "printed")
    thread_friction: float = number("f", "Friction in the thread", "Трение в резьбе", 0.15, ge=0, le=1, hint=_TYPICAL)
    nut_friction: float = number(
        "f_nut", "Friction under the nut", "Трение на торце гайки", 0.15, ge=0, le=1, hint=_TYPICAL
    )
    bolt_modulus_mpa: float = number(
        "E", "Elastic modulus of the bolts", "Модуль упругости болта", 210000.0, **METAL_MODULUS
    )
    tightening_method: TighteningMethod = TIGHTENING_METHOD_FIELD
    tightening_factor: float | None = tightening_factor_field()
    measured_stretch_mm: float | None = number(
        "Δl_m", "Measured stretch of a bolt", "Измеренное удлинение болта", None, ge=0, hint=_MEASURED
    )
    shaft_yield_mpa: float | None = number(
        "σ_f",
        "Yield strength of the shaft and flange",
        "Предел текучести материала вала и фланца",
        None,
        hint=_SHAFT_STEEL,
        **STEEL_YIELD,
    )
    intermediate_shaft_mm: float | None = number(
        "d_int", "Diameter of the intermediate shaft", "Диаметр промежуточного вала", None, gt=0, hint=_FOR_THICKNESS
    )
    fillet_radius_mm: float | None = number("r1", "Fillet radius of the flange", "Радиус галтели фланца", None, ge=0)
    bolt_count: int | None = dimension_field("bolt_count", ge=3, le=1000)
    bolt_circle_mm: float | None = dimension_field("bolt_circle_mm")
    thread_diameter_mm: float | None = dimension_field("thread_diameter_mm")
    flange_diameter_mm: float | None = dimension_field("flange_diameter_mm")
    recess_diameter_mm: float | None = dimension_field("recess_diameter_mm", ge=0)
    flange_thickness_mm: float | None = dimension_field("flange_thickness_mm")
    pitch_mm: float | None = dimension_field("pitch_mm")
    shank_diameter_mm: float | None = dimension_field("shank_diameter_mm")
    taper_small_diameter_mm: float | None = dimension_field("taper_small_diameter_mm")
    taper_joint_diameter_mm: float | None = dimension_field("taper_joint_diameter_mm")
    shank_length_mm: float | None = dimension_field("shank_length_mm")
    taper_length_mm: float | None = dimension_field("taper_length_mm")
    taper_projection_mm: float | None = dimension_field("taper_projection_mm", ge=0)
    undercut_diameter_mm: float | None = dimension_field("undercut_diameter_mm")
    undercut_narrow_width_mm: float | None = dimension_field("undercut_narrow_width_mm")
    across_flats_mm: float | None = dimension_field("across_flats_mm")
    taper_factor: float | None = dimension_field("taper_factor", gt=0, le=1)
    bolt_section_cm2: float | None = dimension_field("bolt_section_cm2")
    friction_radius_dm: float | None = dimension_field("friction_radius_dm")
