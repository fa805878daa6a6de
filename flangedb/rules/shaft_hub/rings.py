"""What a stack of conical clamping rings presses with, and what it carries."""

from math import pi

from flangedb.base.text import Text
from flangedb.rules.common.clauses import STRENGTH_OF_MATERIALS
from flangedb.rules.core import Criterion, FailureMode, Quantity, alternative, formula
from flangedb.rules.shaft_hub.hub_friction import AXIAL_PRELOAD, LECTURE, LECTURE_REBUILT, PRESSURE

_SYMBOLS = {"L": "l", "slope": "tan α"}


@formula(
    "k", "Load of a pair over the one before", "Отношение нагрузки пары к предыдущей", LECTURE_REBUILT, symbols=_SYMBOLS
)
def pair_ratio(slope: float, f: float) -> float:
    return slope / (slope + 2 * f)


@formula("n_e", "Effective number of pairs", "Приведённое число пар", LECTURE_REBUILT)
def effective_pair_count(k: float, n: int) -> float:
    return (1 - k**n) / (1 - k)


@formula("p", *PRESSURE, LECTURE_REBUILT, name="pressure_mpa", symbols=_SYMBOLS)
def pressure_for_load_mpa(s: float, F_Sigma: float, d: float, L: float, f: float, n_e: float) -> float:
    return s * F_Sigma / (pi * d * L * f * n_e)


@alternative(pressure_for_load_mpa, LECTURE_REBUILT, symbols=_SYMBOLS)
def pressure_from_preload_mpa(F0: float, F_c: float, d: float, L: float, slope: float, f: float) -> float:
    return (F0 - F_c) / (pi * d * L * (slope + 2 * f))


@formula("F0", *AXIAL_PRELOAD, LECTURE_REBUILT, symbols=_SYMBOLS)
def preload_n(d: float, L: float, p: float, slope: float, f: float, F_c: float) -> float:
    return pi * d * L * p * (slope + 2 * f) + F_c


@formula("F_1", "Force that slips the first pair", "Сила сдвига первой пары", LECTURE_REBUILT, symbols=_SYMBOLS)
def pair_force_n(d: float, L: float, p: float, f: float) -> float:
    return pi * d * L * p * f


@formula("T_1", "Torque that slips the first pair", "Момент сдвига первой пары", LECTURE_REBUILT)
def pair_torque_nm(F_1: float, d: float) -> float:
    return F_1 * d / 2000


@formula(
    "[F]", "Axial force carried alone, with the safety", "Передаваемая осевая сила с учётом запаса", LECTURE_REBUILT
)
def axial_capacity_n(F_1: float, n_e: float, s: float) -> float:
    return F_1 * n_e / s


@formula("p_h", "Pressure on the hub", "Давление на ступицу", LECTURE_REBUILT)
def hub_pressure_mpa(p: float, d: float, D: float) -> float:
    return p * d / D


@formula("σ_r", "Stress in the first pair of rings", "Напряжение в первой паре колец", STRENGTH_OF_MATERIALS)
def ring_stress_mpa(p: float, F0: float, D: float, d: float) -> float:
    """The pressure plus the thrust on the rings' end. The hoop stress of closing the clearances is the maker's care."""
    return p + 4 * F0 / (pi * (D**2 - d**2))


@alternative(ring_stress_mpa, STRENGTH_OF_MATERIALS)
def least_ring_stress_mpa(p: float) -> float:
    """Rings of unknown thickness bear at least the pressure."""
    return p


@formula("F_z", "Axial force in the shaft", "Осевая сила в валу", STRENGTH_OF_MATERIALS)
def shaft_pull_n(F0: float, F_a: float) -> float:
    """The shaft is taken to anchor the tightening, which errs high for screws that go into the hub."""
    return F0 + F_a


RING_STRENGTH = Criterion(
    "ring_strength", Text("The rings do not yield", "В кольцах нет текучести"), "σ_r ≤ σ_yr, mpa", STRENGTH_OF_MATERIALS
)
RINGS_FIT = FailureMode("rings_fit", Text("The rings fit their gap", "Кольца помещаются в кольцевом зазоре"))
CLEARANCES_CLOSE = FailureMode(
    "clearances_close",
    Text("The tightening also closes the clearances", "Затяжки хватает и на выборку зазоров"),
    needs=("closing_force_n",),
)
RINGS_RELEASE = FailureMode("rings_release", Text("The rings can be released", "Кольца не заклиниваются"))
TORQUE_CAPACITY = pair_torque_nm.variant(
    name="torque_capacity_nm",
    symbol="[T]",
    label=Text("Torque carried alone, with the safety", "Передаваемый момент с учётом запаса"),
    symbols={"F_1": "[F]"},
)
PAIRS = Quantity(
    "pairs",
    "",
    Text("Each pair, from the tightened side", "Пары колец, считая со стороны затяжки"),
    LECTURE_REBUILT,
    columns=(
        Quantity("pair", "i", Text("Pair", "Пара"), LECTURE),
        Quantity("pressure_mpa", "p", Text("Pressure", "Давление"), LECTURE_REBUILT),
        Quantity("slip_torque_nm", "T", Text("Torque at slip", "Момент сдвига"), LECTURE_REBUILT),
    ),
)
