"""The classification rules' constants, as a result shows them. Most are rows of `design_factors`."""

from functools import lru_cache
from typing import NamedTuple

from flangedb.base.text import Text
from flangedb.catalog.tables import Catalog
from flangedb.rules.common.clauses import source_of
from flangedb.rules.core import Working
from flangedb.rules.core.working import TableValue, design_factor


def korean_register(clause: str) -> Text:
    """A clause of Part 5, Chapter 3 of the Korean Register's rules for steel ships, 2025."""
    return Text(f"KR Rules, Pt 5, Ch 3, {clause}", f"Правила KR, ч. 5, гл. 3, п. {clause}")


SHAFT_RULE = korean_register("203–205")
COUPLING_RULE = korean_register("207")


class StatedNumber(NamedTuple):
    """A constant kept in code, so that a database without it still serves."""

    name: str
    symbol: str
    label: Text
    value: float
    clause: Text

    def take(self, working: Working) -> float:
        """The number, noted in the working with its clause."""
        return working.reference(*self)


class RuleNumber(NamedTuple):
    """`end` is the column of the row that holds the number."""

    row: str
    symbol: str
    label: Text
    end: str = "safe_value"

    def take(self, working: Working) -> float:
        """The number, noted in the working with its source."""
        used = working.table_values[self.row] = _looked_up(self, working.catalog)
        return float(used.value)


@lru_cache(maxsize=256)
def _looked_up(number: RuleNumber, catalog: Catalog) -> TableValue:
    found = design_factor(catalog, number.row)
    source = source_of(catalog, found["source"])
    return TableValue(number.row, number.symbol, number.label, found[number.end], "reference", source)


DIESEL_DRIVE = RuleNumber("rule_drive_factor", "F", Text("Drive factor", "Коэффициент типа установки"))
SMOOTH_DRIVE = DIESEL_DRIVE._replace(row="rule_smooth_drive_factor")
SHAFT_TENSILE_CAPS = {
    steel: RuleNumber(
        f"rule_{steel}_tensile_mpa",
        "R_m_max",
        Text("Greatest shaft strength that counts", "Наибольший учитываемый предел прочности вала"),
    )
    for steel in ("carbon", "alloy")
}
PROPELLER_TENSILE_CAP = StatedNumber(
    "rule_propeller_tensile_mpa", "R_m_max", SHAFT_TENSILE_CAPS["carbon"].label, 600.0, SHAFT_RULE
)
LEAST_SHAFT_TENSILE_MPA = 400.0
IGNORED_BORE = RuleNumber("rule_bore_ratio", "m_0", Text("Greatest bore that is ignored", "Неучитываемое сверление"))
BOLT_FACTOR = RuleNumber("rule_bolt_factor", "k_b", Text("Factor of the bolts' diameter", "Множитель диаметра болтов"))
BOLT_TENSILE_RATIO = RuleNumber(
    "rule_bolt_tensile_ratio", "k_R", Text("Greatest R_b/R_m that counts", "Наибольшее учитываемое R_b/R_m"), "high"
)
BOLT_TENSILE_CAP = RuleNumber(
    "rule_bolt_tensile_mpa",
    "R_b_max",
    Text("Greatest bolt strength that counts", "Наибольший учитываемый предел прочности болта"),
)
FLANGE_RATIO = RuleNumber("flange_thickness_ratio", "k_f", Text("Least b2/d", "Наименьшее b2/d"))
FILLET_RATIO = RuleNumber("fillet_ratio", "k_r", Text("Least r1/D", "Наименьшее r1/D"))
PROPELLER_FILLET_RATIO = StatedNumber(
    "rule_propeller_fillet_ratio",
    "k_p",
    Text("Fillet ratio of a propeller's flange", "Относительный радиус галтели фланца гребного винта"),
    0.125,
    COUPLING_RULE,
)
