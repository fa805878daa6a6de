"""The preloads that tightening really gives, by a method's scatter or a measured stretch, against their limits."""

from flangedb.base.text import Text
from flangedb.rules.common.clauses import gost
from flangedb.rules.common.tightening_methods import TABLE_A8
from flangedb.rules.core import Criterion, FailureMode, Working, formula
from flangedb.rules.gost19354.appendix_1 import fitting

_LIMITS = gost("App. 1, items 4 and 5", "прил. 1, пп. 4 и 5")


@formula("P_low", "Least preload by the scatter", "Наименьшее усилие затяжки с учётом разброса", TABLE_A8)
def preload_low_kn(P_3: float, alpha_A: float) -> float:
    """The tool is set to P_3, the middle of the scatter."""
    return 2 * P_3 / (1 + alpha_A)


@formula("P_high", "Greatest preload by the scatter", "Наибольшее усилие затяжки с учётом разброса", TABLE_A8)
def preload_high_kn(P_low: float, alpha_A: float) -> float:
    return alpha_A * P_low


def _criterion(name: str, en: str, ru: str, symbol: str, *, upper: bool) -> Criterion:
    return Criterion(name, Text(en, ru), symbol, "≤" if upper else "≥", "P_max" if upper else "P_min", "kn", _LIMITS)


SCATTER_LOW = _criterion(
    "scatter_low",
    "The loosest bolt keeps the joint closed",
    "При наименьшей затяжке стык не раскрывается",
    "P_low",
    upper=False,
)
SCATTER_HIGH = _criterion(
    "scatter_high",
    "The tightest bolt does not yield",
    "При наибольшей затяжке болт не достигает текучести",
    "P_high",
    upper=True,
)
MEASURED_LOW = _criterion(
    "measured_low", "The measured bolt is tight enough", "Измеренный болт затянут достаточно", "P_m", upper=False
)
MEASURED_HIGH = _criterion(
    "measured_high", "The measured bolt is not overtightened", "Измеренный болт не перетянут", "P_m", upper=True
)
MEASURED = FailureMode(
    "measured_preload",
    Text("The measured preload is within its limits", "Измеренное усилие затяжки не выходит за пределы"),
    (MEASURED_LOW, MEASURED_HIGH),
)
STEPS = (preload_low_kn, preload_high_kn)
FAILURE_MODES = (SCATTER_LOW, SCATTER_HIGH, MEASURED)


def check_scatter(working: Working, preload: float, factor: float, lower: float, upper: float) -> None:
    """All of the scatter about `preload` must lie between the limits."""
    low = working.step(preload_low_kn, preload, factor)
    working.check(SCATTER_LOW, low, lower)
    working.check(SCATTER_HIGH, working.step(preload_high_kn, low, factor), upper)


def check_measured(working: Working, bolt: fitting.Fitting, stretch: float, lower: float, upper: float) -> float | None:
    """Turn a stretch into a preload and judge it. None where the bolt's dimensions are unknown."""
    if bolt.compliance is None:
        working.cannot_check(MEASURED, bolt.compliance_needs)
        return None
    measured = working.step(fitting.measured_preload_kn, stretch, bolt.compliance)
    working.check(MEASURED_LOW, measured, lower)
    working.check(MEASURED_HIGH, measured, upper)
    return measured
