"""Fatigue of a bolt whose load rises and falls once a turn: (17) and (30) to (32)."""

from bisect import bisect_left
from math import ceil, pi
from typing import NamedTuple

from flangedb.base.errors import MissingDataError
from flangedb.base.text import Text, message
from flangedb.catalog.tables import Catalog, Row
from flangedb.rules.common.clauses import rotating_flanges, source_of
from flangedb.rules.common.given_factors import MARGIN
from flangedb.rules.common.strength import bolt_class, strength_is_assumed
from flangedb.rules.core import Criterion, Quantity, Working, alternative, formula
from flangedb.rules.rotating import open_joint
from flangedb.rules.rotating.inputs import JointInput
from flangedb.rules.rotating.loads import BoltLoads
from flangedb.rules.rotating.values import constant, listed, report, section

_SYMBOLS = {"endurance": "σ_−1", "S_a": "[S_a]"}
_ENDURANCE = Text("Endurance limit of the class", "Предел выносливости по классу прочности")
_NO_ENDURANCE = message(
    "the fatigue check needs <endurance_limit_mpa> for {bolts}: give <--endurance-limit-mpa>, "
    "or a <strength_class> for which it is tabled: {classes}",
    "для проверки усталости {bolts} нужен <endurance_limit_mpa>: задайте <--endurance-limit-mpa> "
    "или <strength_class>, для которого он есть в таблице: {classes}",
)
_OF_CLASS = Text("class {name}", "болтов класса {name}")
_OF_OWN_STEEL = message("bolts given only by <bolt_yield_mpa>", "болтов, заданных только через <bolt_yield_mpa>,")
_BELOW_TABLE = Text(
    "The table of k_d starts at {diameter} mm; its first value is taken for this smaller thread.",
    "Таблица k_d начинается с {diameter} мм; для меньшей резьбы взято её первое значение.",
)
_ROW_DIAMETER = Text("Diameter in the table of k_d, row {row}", "Диаметр в таблице k_d, строка {row}")
_ROW_FACTOR = Text("Size factor, row {row}", "Коэффициент влияния размеров, строка {row}")
_PAST_THE_JUMP = Text(
    "Fatigue holds only because σ_m is above {limit} MPa, where the allowable amplitude jumps from (31) up to (30). "
    "With less preload it could fail.",
    "Усталостная прочность обеспечена лишь потому, что σ_m больше {limit} МПа, где допускаемая амплитуда скачком "
    "возрастает от (31) до (30). При меньшей затяжке проверка может не выполниться.",
)
_STEEL_UNKNOWN = Text(
    "The bolts' steel is not known. The amplitude needs an endurance limit of {needed} MPa, and only {assumed} "
    "can be assumed.",
    "Сталь болтов неизвестна. Для этой амплитуды нужен предел выносливости {needed} МПа, "
    "а принять можно лишь {assumed}.",
)
_TOO_ENDURING = Text(
    "An endurance limit of {limit} MPa is more than these bolts can have, {most} MPa.",
    "Предел выносливости {limit} МПа больше возможного для этих болтов, {most} МПа.",
)

AMPLITUDE_SAFETY = listed("amplitude_safety", "[S_a]", "Safety on amplitude", "Запас по амплитуде")
HARDENING = Quantity(
    "hardening_factor",
    "k_y",
    Text("Hardening factor of the thread", "Коэффициент технологического упрочнения резьбы"),
    section(3),
    Text("for a cut or a rolled thread", "для нарезанной или накатанной резьбы"),
)
TABLED_SIZE_FACTOR = Quantity(
    "size_factor",
    "k_d",
    Text("Size factor", "Коэффициент влияния размеров"),
    section(3),
    Text("from the table, by the thread's diameter", "по таблице, по диаметру резьбы"),
)


@alternative(TABLED_SIZE_FACTOR, section(3))
def size_factor(k_a: float, k_b: float, d: float, d_a: float, d_b: float) -> float:
    """Between the table's rows a and b."""
    return k_a + (k_b - k_a) * (d - d_a) / (d_b - d_a)


@formula("k_σ", "Stress concentration in the thread", "Коэффициент концентрации напряжений в резьбе", section(3))
def concentration_factor(q: float, alpha_sigma: float) -> float:
    return 1 + q * (alpha_sigma - 1)


@formula("σ_a", "Stress amplitude", "Амплитуда напряжений", rotating_flanges(17))
def stress_amplitude_mpa(chi: float, F_max: float, F_min: float, d1: float) -> float:
    return 2 * chi * (F_max - F_min) / (pi * d1**2)


@formula("σ_m", "Mean stress", "Среднее напряжение цикла", rotating_flanges(32))
def mean_stress_mpa(F0: float, d1: float, sigma_a: float) -> float:
    return 4 * F0 / (pi * d1**2) + sigma_a


@alternative(stress_amplitude_mpa, open_joint.CLAUSE)
def open_amplitude_mpa(F_b: float, F_b_min: float, d1: float) -> float:
    return 2 * (F_b - F_b_min) / (pi * d1**2)


@alternative(mean_stress_mpa, open_joint.CLAUSE)
def open_mean_stress_mpa(F0: float, F_b_min: float, d1: float, sigma_a: float) -> float:
    """As in (32), the cycle is never taken to start below the preload."""
    return 4 * max(F0, F_b_min) / (pi * d1**2) + sigma_a


@formula("[σ_a]", "Allowable amplitude", "Допускаемая амплитуда напряжений", rotating_flanges(30), symbols=_SYMBOLS)
def allowable_amplitude_mpa(endurance: float, k_y: float, k_d: float, S_a: float, k_sigma: float) -> float:
    return endurance * k_y * k_d / (S_a * k_sigma)


@alternative(allowable_amplitude_mpa, rotating_flanges(31), symbols=_SYMBOLS)
def rolled_amplitude_mpa(
    endurance: float, k_y: float, k_d: float, S_a: float, k_sigma: float, sigma_m: float, sigma_y: float
) -> float:
    return endurance * k_y * k_d / (S_a * k_sigma) * (1 - sigma_m / sigma_y)


FATIGUE = Criterion(
    "fatigue_strength",
    Text("The bolt is strong enough in fatigue", "Усталостная прочность болта обеспечена"),
    "σ_a ≤ [σ_a], mpa",
    rotating_flanges(17),
)
STEPS = (
    *(HARDENING, AMPLITUDE_SAFETY, concentration_factor, stress_amplitude_mpa, mean_stress_mpa),
    *(open_joint.bolt_force_min_n, open_amplitude_mpa, open_mean_stress_mpa),
    *(TABLED_SIZE_FACTOR, size_factor, allowable_amplitude_mpa, rolled_amplitude_mpa),
)


class Endurance(NamedTuple):
    """The part of the allowable amplitude that does not depend on the bolt's size."""

    limit: float
    hardening: float
    safety: float
    concentration: float
    rolled: bool
    lower_bound: bool
    """The limit is only the least that such a steel has, so exceeding it proves nothing."""


class Cycle(NamedTuple):
    """The bolt's stress over one turn."""

    amplitude: float
    mean: float


def _endurance_limit(working: Working, given: JointInput, row: Row) -> float:
    if given.endurance_limit_mpa is not None:
        return given.endurance_limit_mpa
    # The default class says nothing about a steel that the user described by its yield strength.
    own_steel = given.bolt_yield_mpa is not None and "strength_class" not in given.model_fields_set
    if own_steel or row["endurance_limit_mpa"] is None:
        tabled = [
            each["strength_class"] for each in working.catalog.rows("bolt_classes") if each["endurance_limit_mpa"]
        ]
        bolts = _OF_OWN_STEEL if own_steel else _OF_CLASS.format(name=row["strength_class"])
        classes = ", ".join(sorted(tabled, key=float))
        raise MissingDataError(_NO_ENDURANCE.format(bolts=bolts, classes=classes), "endurance_limit_mpa")
    source = source_of(working.catalog, row["endurance_source"])
    return working.reference("endurance_limit_mpa", "σ_−1", _ENDURANCE, float(row["endurance_limit_mpa"]), source)


def _least_endurance_ratio(catalog: Catalog) -> float:
    rows = catalog.rows("bolt_classes")
    return float(min(row["endurance_limit_mpa"] / row["yield_mpa"] for row in rows if row["endurance_limit_mpa"]))


def read_endurance(working: Working, given: JointInput, yield_mpa: float) -> Endurance:
    """Put the material's and the thread's factors in the working."""
    row = bolt_class(working.catalog, given.strength_class)
    lower_bound = given.endurance_limit_mpa is None and "bolt_yield_mpa" in working.assumed  # a bolt of no class
    if lower_bound:
        limit = working.assume("endurance_limit_mpa", yield_mpa * working.catalog.derived(_least_endurance_ratio))
    else:
        limit = _endurance_limit(working, given, row)
    of_class = given.bolt_yield_mpa is None and not strength_is_assumed(working, given) and row["endurance_limit_mpa"]
    if limit > (most := of_class * MARGIN if of_class else yield_mpa):
        working.cannot_check(FATIGUE, ["endurance_limit_mpa"], _TOO_ENDURING.format(limit=limit, most=most))
    hardening = report(working, HARDENING, constant(working, f"hardening_factor_{given.thread_forming}", "k_y"))
    safety = report(working, AMPLITUDE_SAFETY, working.factor("amplitude_safety"))
    sensitivity = working.factor("notch_sensitivity", f"notch_sensitivity_{row['steel_kind']}")
    theoretical = constant(working, f"stress_concentration_{given.thread_root}", "α_σ")
    concentration = working.step(concentration_factor, sensitivity, theoretical)
    return Endurance(limit, hardening, safety, concentration, given.thread_forming == "rolled", lower_bound)


def _size_table(catalog: Catalog) -> list[tuple[float, float]]:
    return sorted((float(row["diameter_mm"]), row["size_factor"]) for row in catalog.rows("size_factors"))


def _note_row(working: Working, row: str, diameter: float, factor: float) -> None:
    working.reference(f"size_row_{row}_diameter_mm", f"d_{row}", _ROW_DIAMETER.format(row=row), diameter, section(3))
    working.reference(f"size_row_{row}_factor", f"k_{row}", _ROW_FACTOR.format(row=row), factor, section(3))


def _size_factor(working: Working, diameter: float) -> float:
    table = working.catalog.derived(_size_table)
    above = min(bisect_left(table, (diameter,)), len(table) - 1)
    upper, factor = table[above]
    if diameter < upper:
        if above:
            lower, lower_factor = table[above - 1]
            _note_row(working, "a", lower, lower_factor)
            _note_row(working, "b", upper, factor)
            return working.step(size_factor, lower_factor, factor, diameter, lower, upper)
        working.warn(_BELOW_TABLE.format(diameter=upper))
    return working.record(TABLED_SIZE_FACTOR, factor)


def closed_cycle(working: Working, loads: BoltLoads, preload: float, chi: float, minor: float) -> Cycle:
    """Put the stress cycle of a joint that stays closed in the working."""
    amplitude = working.step(stress_amplitude_mpa, chi, loads.greatest, loads.least, minor)
    return Cycle(amplitude, working.step(mean_stress_mpa, preload, minor, amplitude))


def open_cycle(working: Working, greatest: float, least: float, preload: float, minor: float) -> Cycle:
    """The same for a joint that opens, from the greatest and least force in the bolt."""
    amplitude = working.step(open_amplitude_mpa, greatest, least, minor)
    return Cycle(amplitude, working.step(open_mean_stress_mpa, preload, least, minor, amplitude))


def check_fatigue(
    working: Working, given: JointInput, endurance: Endurance, cycle: Cycle, diameter: float, yield_mpa: float
) -> None:
    """Put the allowable amplitude and the check in the working."""
    amplitude, mean = cycle
    size = _size_factor(working, diameter)
    factors = endurance.limit, endurance.hardening, size, endurance.safety, endurance.concentration
    if not endurance.rolled:
        allowed = working.step(allowable_amplitude_mpa, *factors)
    elif mean <= (jump := constant(working, "mean_stress_ratio", "σ_m/σ_y") * yield_mpa):
        allowed = working.step(rolled_amplitude_mpa, *factors, mean, yield_mpa)
        if strength_is_assumed(working, given) and amplitude < allowed:  # (31) turned round; past the jump (30) rules
            by_31 = mean / (1 - amplitude / allowable_amplitude_mpa(*factors))
            if by_31 > mean * yield_mpa / jump:
                working.rests_on("bolt_yield_mpa", yield_mpa, by_31)
    else:
        allowed = working.step(allowable_amplitude_mpa, *factors)
        if rolled_amplitude_mpa(*factors, jump, yield_mpa) < amplitude <= allowed:
            working.warn(_PAST_THE_JUMP.format(limit=jump))
    if endurance.lower_bound and amplitude > allowed:
        needed = ceil(endurance.limit * amplitude / allowed)
        cause = _STEEL_UNKNOWN.format(needed=needed, assumed=endurance.limit)
        working.cannot_check(FATIGUE, ["endurance_limit_mpa"], cause)
        return
    working.check(FATIGUE, amplitude, allowed)
    if given.endurance_limit_mpa is None and strength_is_assumed(working, given):
        working.rests_on("endurance_limit_mpa", endurance.limit, (FATIGUE,))
