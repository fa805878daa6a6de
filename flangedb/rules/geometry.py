"""The optimal geometry of a flange joint, and its nearest standard sizes: GOST 19354-74, Appendix 2."""

from collections.abc import Iterable
from math import acos, cbrt, ceil, cos, degrees, radians, sin, sqrt

from flangedb.catalog.tables import Catalog
from flangedb.rules.core import (
    Calculation,
    Criterion,
    Inputs,
    MendOptions,
    Quantity,
    Sheet,
    factor,
    formula,
    number,
)
from flangedb.rules.core.sheet import design_factor
from flangedb.rules.shared.clauses import appendix_2, gost
from flangedb.rules.shared.standard_joint import bore_ratio_field
from flangedb.text import Text

_SIZES = gost("App. 2, example", "прил. 2, пример")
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
    bore_ratio: float = bore_ratio_field()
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
    appendix_2(2),
    symbols={"hub": "(D_k/D_b)", "fillet": "(r/D_b)"},
)
def fillet_start_ratio(hub: float, fillet: float, beta: float) -> float:
    return hub + 2 * fillet * (1 - sin(radians(beta)))


@formula(
    "φ3",
    "Strength ratio",
    "Прочностное соотношение",
    appendix_2(3),
    symbols={"stress": "(τ_k/τ_c)", "design": "(D_p/D_b)"},
)
def strength_ratio(stress: float, design: float, m: float) -> float:
    return stress * design**3 * (1 - m**4)


@formula("z_y", "Bolt count that divides the two solutions", "Условное число болтов", appendix_2(4))
def dividing_bolt_count(phi1: float, phi3: float, phi2: float) -> float:
    return 13.5 * phi1**2 * phi3 / phi2**3


@formula("ω", "Auxiliary ratio", "Вспомогательное соотношение", appendix_2(5))
def auxiliary_ratio(z: float, phi1: float, phi3: float) -> float:
    return 2 * z * phi1 / phi3


@formula("α", "Auxiliary angle", "Вспомогательный угол", appendix_2(6))
def auxiliary_angle_deg(z_y: float, z: float) -> float:
    return degrees(acos(sqrt(z_y / z)))


@formula("φ_p", "Shaft's diameter over the bolt's", "Отношение диаметров вала и болта", appendix_2(6))
def shaft_to_bolt_ratio(alpha: float, omega: float) -> float:
    return 2 * cos(radians(alpha / 3)) * cbrt(omega / cos(radians(alpha)))


@formula("φ_p", *shaft_to_bolt_ratio.label, appendix_2(7), name="shaft_to_bolt_ratio")
def shaft_to_bolt_ratio_few_bolts(omega: float, z: float, z_y: float) -> float:
    return cbrt(omega * (1 + sqrt(1 - z / z_y))) + cbrt(omega * (1 - sqrt(1 - z / z_y)))


@formula("φ_o", "Bolt circle over the shaft's diameter", "Относительный диаметр окружности болтов", appendix_2(8))
def circle_ratio(phi2: float, phi1: float, phi_p: float) -> float:
    return phi2 + 2 * phi1 / phi_p


@formula("φ_p′", "Control value, equal to φ_p", "Контрольная величина, равная φ_p", appendix_2(9))
def control_ratio(z: float, phi_o: float, phi3: float) -> float:
    return sqrt(2 * z * phi_o / phi3)


@formula("φ6", "Bolt spacing over the bolt's diameter", "Относительное расстояние между осями болтов", appendix_2(10))
def bolt_spacing_ratio(phi_p: float, phi_o: float, z: float) -> float:
    return phi_p * phi_o * sin(radians(180) / z)


@formula("φ_f", "Flange over the shaft's diameter", "Относительный диаметр фланца", appendix_2(11))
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


@formula("z_req", "Bolts needed on the rounded sizes", "Потребное число болтов при округлённых размерах", appendix_2(9))
def required_bolt_count(z: float, d_p: float, D_o: float, d1: float, D2: float) -> float:
    return z * d_p**2 * D_o / (d1**2 * D2)


@formula("z_s", "Number of bolts, standard", "Принятое число болтов", _SIZES)
def standard_bolt_count(z_req: float, z_t: float) -> float:
    """The smallest multiple of half the table's count that is enough."""
    return ceil(max(z_req, 3) / (z_t / 2)) * (z_t / 2)


@formula(
    "φ6_s", "Bolt spacing on the rounded sizes", "Расстояние между болтами при округлённых размерах", appendix_2(10)
)
def standard_spacing_ratio(D2: float, z_s: float, d1: float) -> float:
    return D2 * sin(radians(180) / z_s) / d1


@formula("φ1_s", "Bolt to fillet on the rounded sizes", "Расстояние до галтели при округлённых размерах", appendix_2(1))
def standard_edge_ratio(D2: float, phi2: float, D_b: float, d1: float) -> float:
    return (D2 - phi2 * D_b) / (2 * d1)


@formula(
    "D1_min",
    "Least flange diameter on the rounded sizes",
    "Наименьший диаметр фланца при округлённых размерах",
    appendix_2(11),
)
def least_flange_diameter_mm(D2: float, d1: float) -> float:
    return D2 + 2 * d1


def _rounded_up(name: str, symbol: str, en: str, ru: str, source: str) -> Quantity:
    rule = Text(f"{source} rounded up to the tables", f"{source} с округлением вверх по таблицам")
    return Quantity(name, symbol, Text(en, ru), _SIZES, rule)


STANDARD_BOLT = _rounded_up(
    "standard_bolt_diameter_mm", "d1", "Bolt diameter, standard", "Принятый диаметр болта", "d_p"
)
STANDARD_CIRCLE = _rounded_up(
    "standard_bolt_circle_mm", "D2", "Bolt circle, standard", "Принятый диаметр окружности болтов", "D_o"
)
STANDARD_FLANGE = _rounded_up(
    "standard_flange_diameter_mm", "D1", "Flange diameter, standard", "Принятый диаметр фланца", "D1_min"
)
TABLE_COUNT = Quantity(
    "table_bolt_count", "z_t", Text("The tables' bolt count for D2", "Табличное число болтов для D2"), _SIZES
)

SPACING = Criterion("spacing", Text("Bolt spacing", "Расстояние между болтами"), "φ6", "≥", "[φ6]", "", appendix_2(10))
STANDARD_SPACING = Criterion(
    "standard_spacing",
    Text("Bolt spacing, rounded sizes", "Расстояние между болтами, принятые размеры"),
    *("φ6_s", "≥", "[φ6]", ""),
    appendix_2(10),
)
STANDARD_EDGE = Criterion(
    "standard_edge",
    Text("Bolts clear the fillet, rounded sizes", "Расстояние до галтели, принятые размеры"),
    *("φ1_s", "≥", "[φ1]", ""),
    appendix_2(1),
)
STANDARD_RIM = Criterion(
    "standard_rim",
    Text("Rim beyond the bolts, rounded sizes", "Край фланца за болтами, принятые размеры"),
    *("D1", "≥", "D1_min", "mm"),
    appendix_2(11),
)

_BEYOND_TABLES = Text(
    "The computed bolt or bolt circle is larger than any in the tables, so there are no standard sizes.",
    "Расчётный болт или окружность болтов больше табличных, поэтому стандартные размеры не подобраны.",
)
_EDGE_SHRANK = Text(
    "Rounding brought the bolts nearer the fillet than asked: φ1 is {found}, not {asked}.",
    "После округления болты ближе к галтели, чем задано: φ1 = {found} вместо {asked}.",
)


def _first_at_least(values: Iterable[int | None], wanted: float) -> int | None:
    return min((value for value in values if value is not None and value >= wanted - 1e-9), default=None)


def _table_counts(catalog: Catalog) -> dict[int, int]:
    """The bolt count of each bolt circle. Where the two series differ, the shafts' table decides."""
    rows = sorted(catalog.rows("joint_sizes"), key=lambda row: row["series"] == "shaft")
    return {row["bolt_circle_mm"]: row["bolt_count"] for row in rows if row["bolt_circle_mm"] and row["bolt_count"]}


def _round_to_tables(given: GeometryInput, sheet: Sheet, edge: float, least_spacing: float) -> None:
    catalog, found = sheet.catalog, sheet.results
    counts = catalog.derived(_table_counts)
    bolt = _first_at_least((row["shank_diameter_mm"] for row in catalog.rows("bolts")), found["bolt_diameter_mm"])
    circle = _first_at_least(counts, found["bolt_circle_mm"])
    if bolt is None or circle is None:
        sheet.warn(_BEYOND_TABLES)
        return
    sheet.record(STANDARD_BOLT, bolt)
    sheet.record(STANDARD_CIRCLE, circle)
    table_count = sheet.record(TABLE_COUNT, counts[circle])
    needed = sheet.step(
        required_bolt_count, given.bolt_count, found["bolt_diameter_mm"], found["bolt_circle_mm"], bolt, circle
    )
    count = found["standard_bolt_count"] = round(sheet.step(standard_bolt_count, needed, table_count))
    sheet.check(STANDARD_SPACING, sheet.step(standard_spacing_ratio, circle, count, bolt), least_spacing)

    rounded_edge = sheet.step(standard_edge_ratio, circle, found["fillet_start_ratio"], given.shaft_diameter_mm, bolt)
    if sheet.check(STANDARD_EDGE, rounded_edge, design_factor(catalog, "edge_ratio")["low"]) and rounded_edge < edge:
        sheet.warn(_EDGE_SHRANK.format(found=rounded_edge, asked=edge))

    least_flange = sheet.step(least_flange_diameter_mm, circle, bolt)
    flanges = [row["flange_diameter_mm"] for row in catalog.rows("joint_sizes") if row["flange_diameter_mm"]]
    flange = sheet.record(STANDARD_FLANGE, _first_at_least(flanges, least_flange) or max(flanges))
    sheet.check(STANDARD_RIM, flange, least_flange)


def _evaluate(given: GeometryInput, sheet: Sheet) -> None:
    z, diameter = given.bolt_count, given.shaft_diameter_mm
    edge, least_spacing = sheet.factor("edge_ratio", at_least=True), sheet.factor("spacing_ratio", at_least=True)
    fillet_start = sheet.step(fillet_start_ratio, given.hub_ratio, sheet.factor("fillet_ratio"), given.undercut_deg)
    strength = sheet.step(strength_ratio, sheet.factor("stress_ratio"), given.design_ratio, given.bore_ratio)
    dividing = sheet.step(dividing_bolt_count, edge, strength, fillet_start)
    omega = sheet.step(auxiliary_ratio, z, edge, strength)
    if z > dividing:
        to_bolt = sheet.step(shaft_to_bolt_ratio, sheet.step(auxiliary_angle_deg, dividing, z), omega)
    else:
        to_bolt = sheet.step(shaft_to_bolt_ratio_few_bolts, omega, z, dividing)
    circle = sheet.step(circle_ratio, fillet_start, edge, to_bolt)
    sheet.step(control_ratio, z, circle, strength)
    sheet.check(SPACING, sheet.step(bolt_spacing_ratio, to_bolt, circle, z), least_spacing)
    flange = sheet.step(flange_ratio, circle, to_bolt)
    sheet.step(bolt_diameter_mm, diameter, to_bolt)
    sheet.step(bolt_circle_mm, circle, diameter)
    sheet.step(flange_diameter_mm, flange, diameter)
    _round_to_tables(given, sheet, edge, least_spacing)


def _mend_options(given: GeometryInput, sheet: Sheet) -> MendOptions:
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
        *(STANDARD_BOLT, STANDARD_CIRCLE, TABLE_COUNT, required_bolt_count, standard_bolt_count),
        *(standard_spacing_ratio, standard_edge_ratio, least_flange_diameter_mm, STANDARD_FLANGE),
    ),
    headline=(
        *("standard_bolt_diameter_mm", "standard_bolt_circle_mm", "standard_bolt_count", "standard_flange_diameter_mm"),
        *("bolt_diameter_mm", "bolt_circle_mm", "flange_diameter_mm"),
    ),
    failure_modes=(SPACING, STANDARD_SPACING, STANDARD_EDGE, STANDARD_RIM),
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
