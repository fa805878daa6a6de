"""The geometry of Appendix 2, rounded up to the tables of GOST 19354-74 and checked again."""

from collections.abc import Iterable
from math import ceil, radians, sin

from flangedb.base.text import Text
from flangedb.catalog.tables import Catalog
from flangedb.rules.common import joint_fit
from flangedb.rules.common.clauses import appendix, gost
from flangedb.rules.core import Criterion, Quantity, Working, formula
from flangedb.rules.core.working import design_factor

EXAMPLE = gost("App. 2, example", "прил. 2, пример")


@formula(
    "z_req",
    "Bolts needed on the rounded sizes",
    "Потребное число болтов при округлённых размерах",
    appendix("App. 2, (9)"),
)
def required_bolt_count(z: float, d_p: float, D_o: float, d1: float, D2: float) -> float:
    return z * d_p**2 * D_o / (d1**2 * D2)


@formula("z_s", "Number of bolts, standard", "Принятое число болтов", EXAMPLE)
def standard_bolt_count(z_req: float, z_t: float) -> float:
    """The smallest multiple of half the table's count that is enough."""
    return ceil(max(z_req, 3) / (z_t / 2)) * (z_t / 2)


@formula(
    "φ6_s",
    "Bolt spacing on the rounded sizes",
    "Расстояние между болтами при округлённых размерах",
    appendix("App. 2, (10)"),
)
def standard_spacing_ratio(D2: float, z_s: float, d1: float) -> float:
    return D2 * sin(radians(180) / z_s) / d1


@formula(
    "φ1_s",
    "Bolt to fillet on the rounded sizes",
    "Расстояние до галтели при округлённых размерах",
    appendix("App. 2, (1)"),
)
def standard_edge_ratio(D2: float, phi2: float, D_b: float, d1: float) -> float:
    return (D2 - phi2 * D_b) / (2 * d1)


@formula(
    "D1_min",
    "Least flange diameter on the rounded sizes",
    "Наименьший диаметр фланца при округлённых размерах",
    appendix("App. 2, (11)"),
)
def least_flange_diameter_mm(D2: float, d1: float) -> float:
    return D2 + 2 * d1


def _rounded_up(name: str, symbol: str, en: str, ru: str, source: str) -> Quantity:
    rule = Text(f"{source} rounded up to the tables", f"{source} с округлением вверх по таблицам")
    return Quantity(name, symbol, Text(en, ru), EXAMPLE, rule)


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
    "table_bolt_count", "z_t", Text("The tables' bolt count for D2", "Табличное число болтов для D2"), EXAMPLE
)
NUT_WIDTH = Quantity(
    "across_flats_mm", "S", Text("Its nut across the flats", "Размер гайки под ключ"), gost("Table 3", "табл. 3")
)

STANDARD_SPACING = Criterion(
    "standard_spacing",
    Text("Bolt spacing, rounded sizes", "Расстояние между болтами, принятые размеры"),
    "φ6_s ≥ [φ6]",
    appendix("App. 2, (10)"),
)
STANDARD_EDGE = Criterion(
    "standard_edge",
    Text("Bolts clear the fillet, rounded sizes", "Расстояние до галтели, принятые размеры"),
    "φ1_s ≥ [φ1]",
    appendix("App. 2, (1)"),
)
STANDARD_RIM = Criterion(
    "standard_rim",
    Text("Rim beyond the bolts, rounded sizes", "Край фланца за болтами, принятые размеры"),
    "D1 ≥ D1_min, mm",
    appendix("App. 2, (11)"),
)
_largest_fillet = joint_fit.largest_fillet_mm.variant(symbols={"D": "D_b"})
FAILURE_MODES = (STANDARD_SPACING, STANDARD_EDGE, STANDARD_RIM, joint_fit.NUTS_CLEAR, joint_fit.FILLET_CLEAR)
STEPS = (
    *(STANDARD_BOLT, STANDARD_CIRCLE, TABLE_COUNT, required_bolt_count, standard_bolt_count),
    *(standard_spacing_ratio, standard_edge_ratio, least_flange_diameter_mm, STANDARD_FLANGE),
    *(joint_fit.HOLE, NUT_WIDTH),
    *(joint_fit.bolt_distance_mm, joint_fit.least_bolt_distance_mm, _largest_fillet),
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


def round_to_tables(working: Working, shaft_mm: float, bolt_count: int, edge: float, least_spacing: float) -> None:
    """Settle FAILURE_MODES for the computed sizes that are in the working."""
    catalog, found = working.catalog, working.results
    counts = catalog.derived(_table_counts)
    bolt = _first_at_least((row["shank_diameter_mm"] for row in catalog.rows("bolts")), found["bolt_diameter_mm"])
    circle = _first_at_least(counts, found["bolt_circle_mm"])
    if bolt is None or circle is None:
        working.warn(_BEYOND_TABLES)
        working.rule_out(*FAILURE_MODES)
        return
    working.record(STANDARD_BOLT, bolt)
    working.record(STANDARD_CIRCLE, circle)
    table_count = working.record(TABLE_COUNT, counts[circle])
    needed = working.step(
        required_bolt_count, bolt_count, found["bolt_diameter_mm"], found["bolt_circle_mm"], bolt, circle
    )
    count = found["standard_bolt_count"] = round(working.step(standard_bolt_count, needed, table_count))
    working.check(STANDARD_SPACING, working.step(standard_spacing_ratio, circle, count, bolt), least_spacing)

    rounded_edge = working.step(standard_edge_ratio, circle, found["fillet_start_ratio"], shaft_mm, bolt)
    if working.check(STANDARD_EDGE, rounded_edge, design_factor(catalog, "edge_ratio")["low"]) and rounded_edge < edge:
        working.warn(_EDGE_SHRANK.format(found=rounded_edge, asked=edge))

    least_flange = working.step(least_flange_diameter_mm, circle, bolt)
    flanges = [row["flange_diameter_mm"] for row in catalog.rows("joint_sizes") if row["flange_diameter_mm"]]
    flange = working.record(STANDARD_FLANGE, _first_at_least(flanges, least_flange) or max(flanges))
    working.check(STANDARD_RIM, flange, least_flange)

    # The appendix's ratios know nothing of the nut, which the rounded bolt now has.
    flats = catalog.indexed("bolts", "shank_diameter_mm")[bolt]["across_flats_mm"]
    working.record(joint_fit.HOLE, bolt)
    working.record(NUT_WIDTH, flats)
    fillet = (found["fillet_start_ratio"] - 1) * shaft_mm / 2
    joint_fit.check_fit(working, joint_fit.Shape(bolt, bolt, None, flats, count, circle), (joint_fit.NUTS_CLEAR,))
    working.check(joint_fit.FILLET_CLEAR, fillet, working.step(_largest_fillet, circle, shaft_mm, bolt, flats))
