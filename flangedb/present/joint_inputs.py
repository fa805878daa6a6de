"""The order in which the help and the form offer a joint's inputs: a handful first, the rest by subject."""

from flangedb.base.text import Text
from flangedb.joints.inputs import DIMENSIONS, FOR_DRAWINGS, JointInput
from flangedb.rules.core.fields import InputField, fields_of

MAIN = Text("Main inputs", "Основные данные")
FLANGE = Text("Dimensions of the flange", "Размеры фланца")
BOLT = Text("Dimensions of the bolt", "Размеры болта")
NUT = Text("Dimensions of the nut and split pin", "Размеры гайки и шплинта")
DOCUMENTS = Text("For the documents", "Для документов")
_LOADS = Text("Other loads", "Прочие нагрузки")
_SHAFT = Text("Shaft and drive", "Вал и привод")
_STEELS = Text("Bolts and steels", "Болты и стали")
_TIGHTENING = Text("Tightening", "Затяжка")
_COEFFICIENTS = Text("Coefficients of Appendix 1", "Коэффициенты приложения 1")

_MAIN_NAMES = (
    "power_kw",
    "speed_rpm",
    "torque_knm",
    "shaft_tensile_mpa",
    "thrust_kn",
    "bolt_yield_mpa",
    "shaft_diameter_mm",
)
_BY_START = {
    _LOADS: ("power_", "bending_", "shear_", "vibratory_", "mounting_", "direction"),
    _SHAFT: ("series", "drive", "shaft_role", "shaft_factor", "bore_", "intermediate_"),
    _TIGHTENING: ("tightening_", "thread_friction", "nut_friction", "measured_"),
    _COEFFICIENTS: ("coefficients", "taper_factor", "bolt_section_", "friction_radius_"),
}


def part_of(dimension: str) -> Text:
    """FLANGE, BOLT or NUT."""
    if dimension.startswith(("shaft_", "flange_", "bolt_", "recess_", "fillet_")):
        return FLANGE
    return NUT if dimension.startswith(("nut_", "split_pin_diameter", "split_pin_length")) else BOLT


def _subject(name: str) -> Text:
    if name in DIMENSIONS:
        return part_of(name)
    if name in FOR_DRAWINGS:
        return DOCUMENTS
    return next((title for title, starts in _BY_START.items() if name.startswith(starts)), _STEELS)


def input_groups() -> dict[Text, dict[str, InputField]]:
    """Every input once, MAIN first."""
    fields = fields_of(JointInput)
    groups = {MAIN: {name: fields[name] for name in _MAIN_NAMES}}
    groups |= {
        title: {} for title in (_LOADS, _SHAFT, _STEELS, _TIGHTENING, FLANGE, BOLT, NUT, _COEFFICIENTS, DOCUMENTS)
    }
    for name, field in fields.items():
        if name not in _MAIN_NAMES:
            groups[_subject(name)][name] = field
    return groups
