"""The optimal geometry of a flange joint, and its nearest standard sizes: GOST 19354-74, Appendix 2."""

from math import acos, cbrt, cos, degrees, radians, sin, sqrt

from flangedb.base.text import Text, message
from flangedb.rules.common.clauses import appendix, gost
from flangedb.rules.common.standard_joint import BORE_RATIO_FIELD
from flangedb.rules.core import Calculation, Criterion, FailureMode, MendOptions, Working, alternative, formula
from flangedb.rules.core.fields import Inputs, factor, number
from flangedb.rules.gost19354.appendix_2 import rounded_sizes
from flangedb.rules.gost19354.appendix_2.rounded_sizes import (  # noqa: F401 - released under this module's name
    STANDARD_BOLT,
    STANDARD_CIRCLE,
    STANDARD_EDGE,
    STANDARD_FLANGE,
    STANDARD_RIM,
    STANDARD_SPACING,
    TABLE_COUNT,
    least_flange_diameter_mm,
    required_bolt_count,
    standard_bolt_count,
    standard_edge_ratio,
    standard_spacing_ratio,
)

_SIZES = rounded_sizes.EXAMPLE
_FEWEST_BOLTS = 3


class GeometryInput(Inputs):
    """The shaft, the number of bolts, and the ratios of Appendix 2."""

    shaft_diameter_mm: float = number("D_b", "Working diameter of the shaft", "Рабочий диаметр вала", gt=0)
    bolt_count: int = number("z", "Number of bolts", "Число болтов", ge=_FEWEST_BOLTS, le=1000)
    edge_ratio: float | None = factor(
        "φ1",
        "Bolt's centre to the fillet, over its diameter",
        "Расстояние от оси болта до галтели к его диаметру",
        "edge_ratio",
        gt=0,
    )
    hub_ratio: float = number(
        "D_k/D_b",
        "Diameter at the flange's root over the shaft's",
        "Диаметр у основания фланца к диаметру вала",
        1.0,
        ge=1,
    )
    fillet_ratio: float | None = factor(
        "r/D_b", "Fillet radius over the shaft's diameter", "Радиус галтели к диаметру вала", "fillet_ratio", ge=0
    )
    undercut_deg: float = number("β", "Angle of the fillet's undercut", "Угол подрезки галтели", 0.0, ge=0, le=90)
    stress_ratio: float | None = factor(
        "τ_k/τ_c",
        "Shaft's torsion over the bolts' shear",
        "Напряжение кручения вала к напряжению среза болтов",
        "stress_ratio",
        gt=0,
    )
    design_ratio: float = number(
        "D_p/D_b", "Design over working diameter", "Расчётный диаметр вала к рабочему", 1.0, gt=0
    )
    bore_ratio: float = BORE_RATIO_FIELD
    spacing_ratio: float | None = factor(
        "[φ6]",
        "Least bolt spacing over the bolt's diameter",
        "Наименьший шаг болтов к их диаметру",
        "spacing_ratio",
        gt=1,
    )


@formula(
    "φ2",
    "Start of the fillet over the shaft's diameter",
    "Относительный диаметр начала галтели",
    appendix("App. 2, (2)"),
    symbols={"hub": "(D_k/D_b)", "fillet": "(r/D_b)"},
)
def fillet_start_ratio(hub: float, fillet: float, beta: float) -> float:
    return hub + 2 * fillet * (1 - sin(radians(beta)))


@formula(
    "φ3",
    "Strength ratio",
    "Прочностное соотношение",
    appendix("App. 2, (3)"),
    symbols={"stress": "(τ_k/τ_c)", "design": "(D_p/D_b)"},
)
def strength_ratio(stress: float, design: float, m: float) -> float:
    return stress * design**3 * (1 - m**4)


@formula("z_y", "Bolt count that divides the two solutions", "Условное число болтов", appendix("App. 2, (4)"))
def dividing_bolt_count(phi1: float, phi3: float, phi2: float) -> float:
    return 13.5 * phi1**2 * phi3 / phi2**3


@formula("ω", "Auxiliary ratio", "Вспомогательное соотношение", appendix("App. 2, (5)"))
def auxiliary_ratio(z: float, phi1: float, phi3: float) -> float:
    return 2 * z * phi1 / phi3


@formula("α", "Auxiliary angle", "Вспомогательный угол", appendix("App. 2, (6)"))
def auxiliary_angle_deg(z_y: float, z: float) -> float:
    return degrees(acos(sqrt(z_y / z)))


@formula("φ_p", "Shaft's diameter over the bolt's", "Отношение диаметров вала и болта", appendix("App. 2, (6)"))
def shaft_to_bolt_ratio(alpha: float, omega: float) -> float:
    return 2 * cos(radians(alpha / 3)) * cbrt(omega / cos(radians(alpha)))


@alternative(shaft_to_bolt_ratio, appendix("App. 2, (7)"))
def shaft_to_bolt_ratio_few_bolts(omega: float, z: float, z_y: float) -> float:
    return cbrt(omega * (1 + sqrt(1 - z / z_y))) + cbrt(omega * (1 - sqrt(1 - z / z_y)))


@formula(
    "φ_o", "Bolt circle over the shaft's diameter", "Относительный диаметр окружности болтов", appendix("App. 2, (8)")
)
def circle_ratio(phi2: float, phi1: float, phi_p: float) -> float:
    return phi2 + 2 * phi1 / phi_p


@formula("φ_p′", "Control value, equal to φ_p", "Контрольная величина, равная φ_p", appendix("App. 2, (9)"))
def control_ratio(z: float, phi_o: float, phi3: float) -> float:
    return sqrt(2 * z * phi_o / phi3)


@formula(
    "φ6",
    "Bolt spacing over the bolt's diameter",
    "Относительное расстояние между осями болтов",
    appendix("App. 2, (10)"),
)
def bolt_spacing_ratio(phi_p: float, phi_o: float, z: float) -> float:
    return phi_p * phi_o * sin(radians(180) / z)


@formula("φ_f", "Flange over the shaft's diameter", "Относительный диаметр фланца", appendix("App. 2, (11)"))
def flange_ratio(phi_o: float, phi_p: float) -> float:
    return phi_o + 2 / phi_p


@formula("d_p", "Bolt diameter, computed", "Расчётный диаметр болта", _SIZES)
def bolt_diameter_mm(D_b: float, phi_p: float) -> float:
    return D_b / phi_p


@formula("D_o", "Bolt circle, computed", "Расчётный диаметр окружности болтов", _SIZES)
def bolt_circle_mm(phi_o: float, D_b: float) -> float:
    return phi_o * D_b


@formula("D_f", "Flange diameter, computed", "Расчётный диаметр фланца", _SIZES)
def flange_diameter_mm(phi_f: float, D_b: float) -> float:
    return phi_f * D_b


SPACING = Criterion("spacing", Text("Bolt spacing", "Расстояние между болтами"), "φ6 ≥ [φ6]", appendix("App. 2, (10)"))
EDGE = Criterion("edge", Text("Bolts clear the fillet", "Расстояние до галтели"), "φ1 ≥ [φ1]", appendix("App. 2, (1)"))
FILLET = Criterion(
    "fillet_ratio",
    Text("The fillet is large enough", "Радиус галтели достаточен"),
    "r/D_b ≥ 0.08",
    gost("2.2", "п. 2.2"),
)
BOLT_STRENGTH = FailureMode(
    "bolt_strength", Text("The bolts carry what the shaft does", "Болты передают тот же момент, что и вал")
)

_WEAK_BOLTS = message(
    "<{name} = {value}> is under {least}, so they are sized for much less.",
    "<{name} = {value}> меньше {least}, поэтому они рассчитаны на заметно меньший момент.",
)
# The appendix's example takes a stress ratio of 1. The design ratio's limit is our own: half of the shaft's torque.
_LEAST_RATIOS = {"stress_ratio": 1.0, "design_ratio": 0.8}


def _judge_ratios(given: GeometryInput, working: Working, edge: float, fillet: float) -> None:
    working.check(EDGE, edge, working.design_factor("edge_ratio")["low"])
    working.check(FILLET, fillet, working.design_factor("fillet_ratio")["low"])
    working.rule_out(BOLT_STRENGTH)
    for name, least in _LEAST_RATIOS.items():
        if (value := getattr(given, name)) is not None and value < least:
            working.cannot_check(BOLT_STRENGTH, [name], _WEAK_BOLTS.format(name=name, value=value, least=least))


def _evaluate(given: GeometryInput, working: Working) -> None:
    step = working.step
    z, D_b = given.bolt_count, given.shaft_diameter_mm

    # Appendix 2, formula (1): the bolt's distance from the fillet, which is chosen, as is the least spacing.
    phi1, least_phi6 = working.factor("edge_ratio", at_least=True), working.factor("spacing_ratio", at_least=True)
    least_phi6 = max(least_phi6, working.design_factor("spacing_ratio")["low"])
    # Appendix 2, formula (2): where the fillet starts.
    fillet = working.factor("fillet_ratio")
    phi2 = step(fillet_start_ratio, given.hub_ratio, fillet, given.undercut_deg)
    # Appendix 2, formula (3): the shaft's strength against the bolts'.
    phi3 = step(strength_ratio, working.factor("stress_ratio"), given.design_ratio, given.bore_ratio)

    # Appendix 2, formula (4): the bolt count that picks the root of the cubic.
    z_y = step(dividing_bolt_count, phi1, phi3, phi2)
    # Appendix 2, formula (5)
    omega = step(auxiliary_ratio, z, phi1, phi3)
    if z > z_y:  # Appendix 2, formula (6)
        alpha = step(auxiliary_angle_deg, z_y, z)
        phi_p = step(shaft_to_bolt_ratio, alpha, omega)
    else:  # Appendix 2, formula (7)
        phi_p = step(shaft_to_bolt_ratio_few_bolts, omega, z, z_y)

    # Appendix 2, formula (8): the bolt circle.
    phi_o = step(circle_ratio, phi2, phi1, phi_p)
    # Appendix 2, formula (9): the control.
    step(control_ratio, z, phi_o, phi3)
    # Appendix 2, formula (10): the spacing.
    working.check(SPACING, step(bolt_spacing_ratio, phi_p, phi_o, z), least_phi6)
    # Appendix 2, formula (11): the flange.
    phi_f = step(flange_ratio, phi_o, phi_p)

    # As in the appendix's example: the sizes, then the nearest of the tables.
    step(bolt_diameter_mm, D_b, phi_p)
    step(bolt_circle_mm, phi_o, D_b)
    step(flange_diameter_mm, phi_f, D_b)
    rounded_sizes.round_to_tables(working, D_b, z, phi1, least_phi6)
    _judge_ratios(given, working, phi1, fillet)


def _mend_options(given: GeometryInput, working: Working) -> MendOptions:
    yield ({"bolt_count": count} for count in range(min(given.bolt_count - 1, 100), _FEWEST_BOLTS - 1, -1))
    edge = given.edge_ratio or 0
    yield ({"edge_ratio": tenths / 10} for tenths in range(7, 51) if tenths / 10 > edge)


CALCULATION = Calculation(
    name="geometry",
    title=Text("Optimal geometry of a flange joint", "Оптимальная геометрия фланцевого соединения"),
    summary=Text(
        "Bolt, bolt circle and flange for any shaft, by Appendix 2, rounded up to the tables.",
        "Болт, окружность болтов и фланец для любого вала — по приложению 2, с округлением по таблицам.",
    ),
    model=GeometryInput,
    evaluate=_evaluate,
    steps=(
        *(fillet_start_ratio, strength_ratio, dividing_bolt_count, auxiliary_ratio, auxiliary_angle_deg),
        *(shaft_to_bolt_ratio, shaft_to_bolt_ratio_few_bolts, circle_ratio, control_ratio, bolt_spacing_ratio),
        *(flange_ratio, bolt_diameter_mm, bolt_circle_mm, flange_diameter_mm),
        *rounded_sizes.STEPS,
    ),
    headline=(
        *("standard_bolt_diameter_mm", "standard_bolt_circle_mm", "standard_bolt_count", "standard_flange_diameter_mm"),
        *("bolt_diameter_mm", "bolt_circle_mm", "flange_diameter_mm"),
    ),
    failure_modes=(SPACING, EDGE, FILLET, BOLT_STRENGTH, *rounded_sizes.FAILURE_MODES),
    example={
        "shaft_diameter_mm": 300,
        "bolt_count": 16,
        "edge_ratio": 1.5,
        "hub_ratio": 1.0,
        "fillet_ratio": 0.5,
        "undercut_deg": 0,
        "stress_ratio": 1.0,
        "design_ratio": 0.95,
        "bore_ratio": 0.6,
    },
    notes=(
        Text(
            "Sizes are rounded up to the values known in our repaired tables; a printed copy may list one in between. "
            "The flange is rounded up from D2 + 2·d1, which the standard's own example (750 mm) falls short of.",
            "Размеры округлены до значений, известных в восстановленных таблицах; в печатном экземпляре могут быть "
            "промежуточные. Фланец округлён от D2 + 2·d1; в примере стандарта (750 мм) это условие не выдержано.",
        ),
    ),
    mend_options=_mend_options,
)
