"""A metric bolt at assembly, by VDI 2230 Part 1: it may be tightened to 90 % of its minimum proof stress."""

from math import pi, sqrt
from typing import NamedTuple

from flangedb.base.text import Text
from flangedb.rules.bolted.torquing.inputs import PRELOAD, TighteningInput
from flangedb.rules.common import bolt_stress, strength
from flangedb.rules.common.nut_stresses import NUT_PRESSURE, nut_pressure_mpa
from flangedb.rules.common.threads import Thread, take
from flangedb.rules.common.tightening_methods import TABLE_A8, take_tightening_factor, vdi_2230
from flangedb.rules.core import Criterion, Working, alternative, formula

ASSEMBLY = vdi_2230("assembly preload", "монтажное усилие затяжки")
_SOFTEST_STEEL_MPA = 490.0  # S235JRG1


@formula("d_s", "Diameter of the stressed section", "Диаметр расчётного сечения", ASSEMBLY)
def stress_diameter_mm(d2: float, d3: float) -> float:
    return (d2 + d3) / 2


@alternative(stress_diameter_mm, ASSEMBLY)
def undercut_stress_diameter(d2: float, d3: float, d_T: float) -> float:
    return min((d2 + d3) / 2, d_T)


@formula("k_σ", "Allowance for torsion, plastic section", "Учёт кручения при пластическом сечении", ASSEMBLY)
def assembly_twist_factor(d2: float, d_s: float, P: float, f: float) -> float:
    return sqrt(1 + 3 * (1.5 * d2 / d_s * (P / (pi * d2) + 1.155 * f)) ** 2)


@formula("[σ]", "Allowable stress at assembly", "Допускаемое напряжение при затяжке", ASSEMBLY)
def allowable_stress_mpa(sigma_y: float) -> float:
    return 0.9 * sigma_y


@formula("F_max", "Greatest preload allowed", "Наибольшее допускаемое усилие затяжки", ASSEMBLY, symbols={"s": "[σ]"})
def allowable_preload_n(s: float, d_s: float, k_sigma: float) -> float:
    return s * pi * d_s**2 / (4 * k_sigma)


@formula("σ_M", "Equivalent stress at assembly", "Эквивалентное напряжение при затяжке", ASSEMBLY)
def assembly_stress_mpa(k_sigma: float, F0: float, d_s: float) -> float:
    return 4 * k_sigma * F0 / (pi * d_s**2)


@formula("F_low", "Least preload, with the scatter", "Наименьшее усилие затяжки с учётом разброса", TABLE_A8)
def preload_low_n(F0: float, alpha_A: float) -> float:
    return F0 / alpha_A


recommended_preload_n = allowable_preload_n.variant(name="preload_n", symbol="F0", label=PRELOAD)
STEPS = (
    *(stress_diameter_mm, undercut_stress_diameter, assembly_twist_factor),
    *(allowable_stress_mpa, allowable_preload_n, recommended_preload_n),
    *(assembly_stress_mpa, preload_low_n, nut_pressure_mpa),
)

STRENGTH = Criterion(
    bolt_stress.STATIC_STRENGTH.name,
    Text("The bolt stays within 90 % of its proof stress", "Напряжение в болте не выше 90 % предела текучести"),
    "σ_M ≤ [σ], mpa",
    ASSEMBLY,
)


class Section(NamedTuple):
    """The bolt's weakest section, and the stress allowed in it. The order is that of `allowable_preload_n`."""

    allowed_mpa: float
    diameter_mm: float
    twist: float


def write_section(
    working: Working, given: TighteningInput, thread: Thread, mean: float, friction: float | None
) -> Section:
    """Write the section. With no `friction` the bolt is pulled and not turned, and so has no torsion."""
    root = take(working, thread, "root_diameter_mm")
    if given.undercut_diameter_mm is None:
        diameter = working.step(stress_diameter_mm, mean, root)
    else:
        diameter = working.step(undercut_stress_diameter, mean, root, given.undercut_diameter_mm)
    twist = 1.0 if friction is None else working.step(assembly_twist_factor, mean, diameter, thread.pitch_mm, friction)
    proof = strength.yield_strength(working, given, proportional=(STRENGTH,), minimum_for_mm=thread.diameter_mm)
    return Section(working.step(allowable_stress_mpa, proof), diameter, twist)


def check_bolt(working: Working, given: TighteningInput, section: Section, preload: float) -> None:
    """Judge the bolt under `preload`, the top of the scatter."""
    stress = working.step(assembly_stress_mpa, section.twist, preload, section.diameter_mm)
    working.check(STRENGTH, stress, section.allowed_mpa)
    working.step(preload_low_n, preload, take_tightening_factor(working, given))


def check_seat(working: Working, given: TighteningInput, preload: float, flats: float, hole: float) -> None:
    """Judge the pressure under the nut. One that not every steel bears becomes a condition."""
    pressure = working.step(nut_pressure_mpa, preload, flats, hole)
    if given.limiting_pressure_mpa is not None:
        working.check(NUT_PRESSURE, pressure, given.limiting_pressure_mpa)
    elif pressure <= _SOFTEST_STEEL_MPA:
        working.check(NUT_PRESSURE, pressure, _SOFTEST_STEEL_MPA)
    else:
        working.rule_out(NUT_PRESSURE)
        working.rests_on("limiting_pressure_mpa", None, pressure)
