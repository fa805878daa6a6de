"""The inputs of `joint`: those of its calculations, flat, with every dimension and what a drawing states."""

from copy import copy
from dataclasses import replace
from typing import Any, Literal

from flangedb.base.text import Text
from flangedb.catalog.columns import COLUMNS, Series
from flangedb.catalog.nuts import NUT_COLUMNS
from flangedb.joints.selecting.inputs import SelectInput
from flangedb.rules.classification.shaft_roles import ShaftRole
from flangedb.rules.common.standard_joint import BoltType
from flangedb.rules.common.tightening_methods import TighteningMethod
from flangedb.rules.core.fields import Inputs, number, words
from flangedb.rules.gost19354.appendix_1.inputs import PreloadInput
from flangedb.rules.gost19354.nut_strength import NutLoad

_CHOSEN = Text("Left out, it is the standard's, or else designed.", "Если не задано — по стандарту или проектируется.")
_SIZE = Text(
    "Given, this joint is checked. Left out, the smallest that passes is found.",
    "Если задан, проверяется это соединение. Если нет — подбирается наименьшее подходящее.",
)
_FOR_CLASS = Text("The class rules need it.", "Нужен для проверки по правилам классификации.")
_BOTH_WAYS = Text("Both are checked; this one comes first.", "Проверяются оба; это приводится первым.")
_VIBRATORY = Text(
    "The amplitude. It adds to the rated torque in Appendix 1; the class formulas take the rated torque alone.",
    "Амплитуда. Прибавляется к номинальному моменту в расчёте по приложению 1; в формулы правил входит только "
    "номинальный момент.",
)
_FOR_DRAWING = Text("For the drawings; left out, none is stated.", "Для чертежей; если не задано, не указывается.")


def _like(model: type[Inputs], name: str, **changes: Any) -> Any:
    field: Any = copy(model.model_fields[name])
    if changes:
        field.json_schema_extra = replace(field.json_schema_extra, **changes)
        field.default = field.json_schema_extra.default
    return field


def _as_in_select(name: str) -> Any:
    return _like(SelectInput, name)


def _as_in_preload(name: str) -> Any:
    return _like(PreloadInput, name)


def _dimension(name: str, en: str = "", ru: str = "") -> Any:
    """A dimension under its name in `lookup`. A flat list needs a label that says whose it is."""
    if name in PreloadInput.model_fields:
        return _like(PreloadInput, name, hint=_CHOSEN)
    column = (NUT_COLUMNS | COLUMNS)[name]
    label = Text(en, ru) if en else column.label
    bound: dict[str, Any] = {"ge" if name in ("recess_depth_mm", "taper_projection_mm") else "gt": 0}
    return number(column.symbol, *label, None, hint=_CHOSEN, **bound)


class JointInput(Inputs):
    """A load and the shaft's strength design a joint; a shaft diameter has it checked. What is left out is chosen."""

    power_kw: float | None = _as_in_select("power_kw")
    power_hp: float | None = _as_in_select("power_hp")
    speed_rpm: float | None = _as_in_select("speed_rpm")
    torque_knm: float | None = _as_in_select("torque_knm")
    shaft_tensile_mpa: float | None = _like(SelectInput, "shaft_tensile_mpa", default=None, hint=_FOR_CLASS)
    shaft_diameter_mm: float | None = _like(PreloadInput, "shaft_diameter_mm", default=None, hint=_SIZE)
    series: Series = _as_in_select("series")
    bolt_type: BoltType = _as_in_select("bolt_type")

    thrust_kn: float = _as_in_select("thrust_kn")
    bending_moment_knm: float = _as_in_select("bending_moment_knm")
    shear_force_kn: float = _as_in_select("shear_force_kn")
    vibratory_torque_knm: float | None = number(
        "M_v", "Vibratory torque", "Переменный крутящий момент", None, ge=0, hint=_VIBRATORY
    )
    mounting_stress_mpa: float = _as_in_select("mounting_stress_mpa")
    direction: Literal["ahead", "astern"] = _like(SelectInput, "direction", hint=_BOTH_WAYS)

    drive: Literal["diesel", "turbine", "electric", "slip-coupling"] = _as_in_select("drive")
    shaft_role: ShaftRole | None = _as_in_select("shaft_role")
    shaft_factor: float | None = _as_in_select("shaft_factor")
    bore_ratio: float = _as_in_select("bore_ratio")
    intermediate_shaft_mm: float | None = _as_in_preload("intermediate_shaft_mm")
    shaft_steel: Literal["carbon", "alloy"] = _as_in_select("shaft_steel")
    shaft_yield_mpa: float | None = _as_in_select("shaft_yield_mpa")
    bolt_tensile_mpa: float | None = _as_in_select("bolt_tensile_mpa")
    bolt_yield_mpa: float | None = _as_in_select("bolt_yield_mpa")
    strength_category: int | None = _as_in_select("strength_category")
    bolt_modulus_mpa: float = _as_in_select("bolt_modulus_mpa")
    nut_yield_mpa: float | None = _like(NutLoad, "nut_yield_mpa")
    nut_tensile_mpa: float | None = _like(NutLoad, "nut_tensile_mpa")
    limiting_pressure_mpa: float | None = _like(NutLoad, "limiting_pressure_mpa")

    tightening_method: TighteningMethod = _as_in_select("tightening_method")
    tightening_factor: float | None = _as_in_select("tightening_factor")
    thread_friction: float = _as_in_select("thread_friction")
    nut_friction: float = _as_in_select("nut_friction")
    measured_stretch_mm: float | None = _as_in_preload("measured_stretch_mm")

    coefficients: Literal["printed", "computed"] = _as_in_select("coefficients")
    taper_factor: float | None = _as_in_preload("taper_factor")
    bolt_section_cm2: float | None = _as_in_preload("bolt_section_cm2")
    friction_radius_dm: float | None = _as_in_preload("friction_radius_dm")

    flange_diameter_mm: float | None = _dimension("flange_diameter_mm")
    bolt_circle_mm: float | None = _dimension("bolt_circle_mm")
    recess_diameter_mm: float | None = _dimension("recess_diameter_mm")
    recess_depth_mm: float | None = _dimension("recess_depth_mm")
    flange_thickness_mm: float | None = _dimension("flange_thickness_mm")
    fillet_radius_mm: float | None = _dimension("fillet_radius_mm")
    bolt_count: int | None = _dimension("bolt_count")
    thread_diameter_mm: float | None = _dimension("thread_diameter_mm")
    pitch_mm: float | None = _dimension("pitch_mm")
    thread_length_mm: float | None = _dimension("thread_length_mm", "Thread length", "Длина резьбы")
    undercut_diameter_mm: float | None = _dimension("undercut_diameter_mm")
    undercut_width_mm: float | None = _dimension("undercut_width_mm")
    undercut_narrow_width_mm: float | None = _dimension("undercut_narrow_width_mm")
    undercut_radius_mm: float | None = _dimension("undercut_radius_mm")
    end_diameter_mm: float | None = _dimension("end_diameter_mm")
    end_length_mm: float | None = _dimension("end_length_mm")
    end_second_diameter_mm: float | None = _dimension("end_second_diameter_mm")
    end_second_length_mm: float | None = _dimension("end_second_length_mm")
    split_pin_hole_mm: float | None = _dimension("split_pin_hole_mm")
    shank_diameter_mm: float | None = _dimension("shank_diameter_mm")
    head_diameter_mm: float | None = _dimension("head_diameter_mm")
    head_height_mm: float | None = _dimension("head_height_mm")
    across_flats_mm: float | None = _dimension("across_flats_mm")
    cylindrical_length_mm: float | None = _dimension(
        "cylindrical_length_mm", "Length of the cylindrical bolt", "Длина цилиндрического болта"
    )
    shank_length_mm: float | None = _dimension("shank_length_mm")
    taper_large_diameter_mm: float | None = _dimension("taper_large_diameter_mm")
    taper_joint_diameter_mm: float | None = _dimension("taper_joint_diameter_mm")
    taper_small_diameter_mm: float | None = _dimension("taper_small_diameter_mm")
    conical_length_mm: float | None = _dimension(
        "conical_length_mm", "Length of the conical bolt", "Длина конического болта"
    )
    taper_length_mm: float | None = _dimension("taper_length_mm")
    taper_projection_mm: float | None = _dimension("taper_projection_mm")
    nut_across_flats_mm: float | None = _dimension(
        "nut_across_flats_mm", "Width across the nut's flats", "Размер гайки под ключ"
    )
    nut_outer_diameter_mm: float | None = _dimension(
        "nut_outer_diameter_mm", "Outer diameter of the nut", "Наружный диаметр гайки"
    )
    nut_height_mm: float | None = _dimension("nut_height_mm", "Height of the nut", "Высота гайки")
    nut_body_height_mm: float | None = _dimension(
        "nut_body_height_mm", "Height of the nut without its crown", "Высота гайки без коронки"
    )
    nut_crown_diameter_mm: float | None = _dimension(
        "nut_crown_diameter_mm", "Diameter of the nut's crown", "Диаметр коронки гайки"
    )
    nut_bearing_diameter_mm: float | None = _dimension(
        "nut_bearing_diameter_mm", "Diameter of the nut's bearing face", "Диаметр опорной поверхности гайки"
    )
    split_pin_diameter_mm: float | None = _dimension("split_pin_diameter_mm")
    split_pin_length_mm: float | None = _dimension("split_pin_length_mm")

    # Clause 2.12 leaves these to the designer, so none has a default.
    hole_tolerance: str | None = words("Tolerance of the holes", "Поле допуска отверстий", None, hint=_FOR_DRAWING)
    shank_tolerance: str | None = words("Tolerance of the shank", "Поле допуска стержня", None, hint=_FOR_DRAWING)
    recess_tolerance: str | None = words("Tolerance of the recess", "Поле допуска выточки", None, hint=_FOR_DRAWING)
    thread_tolerance: str | None = words("Tolerance of the thread", "Поле допуска резьбы", None, hint=_FOR_DRAWING)
    general_tolerance: str | None = words("General tolerances", "Общие допуски", None, hint=_FOR_DRAWING)
    hole_position_tolerance_mm: float | None = number(
        "", "Position tolerance of the holes", "Позиционный допуск отверстий", None, gt=0, hint=_FOR_DRAWING
    )
    face_runout_mm: float | None = number(
        "", "Runout of the flange's face", "Торцовое биение фланца", None, gt=0, hint=_FOR_DRAWING
    )
    roughness_um: float | None = number(
        "Ra", "Roughness of the fitted surfaces", "Шероховатость посадочных поверхностей", None, gt=0, hint=_FOR_DRAWING
    )
    shaft_material: str | None = words("Material of the shaft", "Материал вала", None, hint=_FOR_DRAWING)
    bolt_material: str | None = words("Material of the bolts", "Материал болтов", None, hint=_FOR_DRAWING)
    nut_material: str | None = words("Material of the nuts", "Материал гаек", None, hint=_FOR_DRAWING)

    @property
    def stated(self) -> dict[str, Any]:
        """What the user gave."""
        values = self.__dict__
        return {name: values[name] for name in self.model_fields_set if values[name] is not None}

    @property
    def stated_dimensions(self) -> dict[str, float]:
        """The dimensions among them, less the shaft's diameter."""
        values = self.__dict__
        return {name: values[name] for name in DIMENSIONS if values[name] is not None}

    @property
    def loaded(self) -> bool:
        """True where a power or a torque is given."""
        return bool(self.torque_knm or self.power_kw or self.power_hp)


_NAMES = tuple(JointInput.model_fields)
DIMENSIONS = _NAMES[_NAMES.index("flange_diameter_mm") : _NAMES.index("hole_tolerance")]
FOR_DRAWINGS = _NAMES[_NAMES.index("hole_tolerance") :]
