"""A hub and its shaft as thick rings (Lamé) under the pressure and the load, judged by the largest shear stress."""

from math import hypot, pi
from typing import Any, NamedTuple, Protocol

from flangedb.base.errors import InputError
from flangedb.base.text import Text, join, message
from flangedb.rules.common.clauses import REBUILT, STRENGTH_OF_MATERIALS
from flangedb.rules.common.strength import METAL_YIELD, STEEL_YIELD
from flangedb.rules.core import Criterion, MendOptions, Working, alternative, formula, scaled
from flangedb.rules.core.fields import number
from flangedb.rules.shaft_hub.hub_friction import LECTURE

THICKEST_HUB = 4  # times its bore: a thicker wall gains next to nothing
_HALVINGS = 20
STRONGEST_MEND_MPA = 800  # no advice to make a shaft or a hub of an exotic steel
_LAME = join(", ", [Text("Lamé's thick ring", "Задача Ламе"), REBUILT])
_IF_GIVEN = Text("Left out, this part is not checked.", "Без этого значения деталь не проверяется.")
_NO_WALL = message(
    "<hub_diameter_mm = {outer}> must be above the hub's bore, {bore}",
    "<hub_diameter_mm = {outer}>, а нужно больше диаметра отверстия ступицы {bore}",
)
_NO_SHAFT = message(
    "<shaft_bore_mm = {bore}> must be below the shaft's diameter, {outer}",
    "<shaft_bore_mm = {bore}>, а нужно меньше диаметра вала {outer}",
)
_SHAFT_IS_WEAKER = message(
    "The shaft yields below the torque that the joint carries: give <--torque-nm> to have it checked.",
    "Текучесть в валу наступит при моменте меньше передаваемого соединением: для проверки задайте <--torque-nm>.",
)
NOTE = Text(
    "The hub and shaft are checked for the onset of yield (Tresca) with no margin. The pressure, the whole torque and "
    "the shaft's axial force are taken to act in one section. Bending, notches and fatigue are not included.",
    "Ступица и вал проверяются на начало текучести (по Треска) без запаса. Давление, полный момент и осевая сила в "
    "валу считаются действующими в одном сечении. Изгиб, концентрация напряжений и усталость не учитываются.",
)


class Shaft(NamedTuple):
    """A shaft's diameters under the hub, in millimetres."""

    thinnest: float
    twisted: float
    bore: float


class HubAndShaft(Protocol):
    """An input model with the four fields below."""

    hub_diameter_mm: float | None
    hub_yield_mpa: float | None
    shaft_bore_mm: float
    shaft_yield_mpa: float | None


def hub_diameter_field(hint: Text = _IF_GIVEN) -> Any:
    """The input `hub_diameter_mm: float | None`."""
    return number("D_h", "Outside diameter of the hub", "Наружный диаметр ступицы", None, gt=0, hint=hint)


def hub_yield_field(hint: Text = _IF_GIVEN) -> Any:
    """The input `hub_yield_mpa: float | None`."""
    return number("σ_yh", "Yield strength of the hub", "Предел текучести ступицы", None, hint=hint, **METAL_YIELD)


SHAFT_BORE_FIELD = number("d0", "Bore of the shaft", "Диаметр отверстия в валу", 0.0, ge=0)


def shaft_yield_field(hint: Text = _IF_GIVEN) -> Any:
    """The input `shaft_yield_mpa: float | None`."""
    return number("σ_ys", "Yield strength of the shaft", "Предел текучести вала", None, hint=hint, **STEEL_YIELD)


@formula("σ_t", "Hoop stress at the hub's bore", "Окружное напряжение в отверстии ступицы", _LAME)
def hub_hoop_stress_mpa(p: float, d: float, D_h: float) -> float:
    return p * (D_h**2 + d**2) / (D_h**2 - d**2)


@formula("σ_hp", "Stress in the hub from the pressure", "Напряжение в ступице от давления", _LAME)
def hub_stress_mpa(sigma_t: float, p: float) -> float:
    return sigma_t + p


@formula(
    "σ_sp", "Stress in the shaft from the pressure", "Напряжение в валу от давления", _LAME, name="shaft_stress_mpa"
)
def hollow_shaft_stress_mpa(p: float, d0: float, d: float) -> float:
    return 2 * p / (1 - (d0 / d) ** 2)


@alternative(hollow_shaft_stress_mpa, _LAME)
def solid_shaft_stress_mpa(p: float) -> float:
    """Half the limit of a vanishing bore: a pinhole doubles the stress."""
    return p


@formula("τ_h", "Torsion at the hub's bore", "Напряжение кручения в отверстии ступицы", STRENGTH_OF_MATERIALS)
def hub_torsion_mpa(T: float, d: float, D_h: float) -> float:
    return 16000 * T * d / (pi * (D_h**4 - d**4))


@formula("σ_h", "Equivalent stress in the hub", "Эквивалентное напряжение в ступице", STRENGTH_OF_MATERIALS)
def hub_combined_stress_mpa(sigma_t: float, tau_h: float, p: float) -> float:
    """The greatest principal stress less the least, which is −p or no lower than that of the torsion."""
    return max((sigma_t + hypot(sigma_t, 2 * tau_h)) / 2 + p, hypot(sigma_t, 2 * tau_h))


@formula("τ_s", "Torsion in the shaft", "Напряжение кручения в валу", STRENGTH_OF_MATERIALS)
def shaft_torsion_mpa(T: float, d: float, d0: float) -> float:
    return 16000 * T * d / (pi * (d**4 - d0**4))


@formula("σ_z", "Tension in the shaft", "Напряжение растяжения в валу", STRENGTH_OF_MATERIALS)
def shaft_tension_mpa(F: float, d: float, d0: float) -> float:
    return 4 * F / (pi * (d**2 - d0**2))


@formula("σ_s", "Equivalent stress in the shaft", "Эквивалентное напряжение в валу", STRENGTH_OF_MATERIALS)
def shaft_combined_stress_mpa(sigma_sp: float, sigma_z: float, tau_s: float) -> float:
    """The pressure squeezes the shaft round its hoop while the pull stretches it, so the two add up."""
    return hypot(sigma_sp + sigma_z, 2 * tau_s)


HUB_STRENGTH = Criterion(
    "hub_strength", Text("The hub does not yield", "В ступице нет текучести"), "σ_h ≤ σ_yh, mpa", LECTURE
)
SHAFT_STRENGTH = Criterion(
    "shaft_strength", Text("The shaft does not yield", "В валу нет текучести"), "σ_s ≤ σ_ys, mpa", LECTURE
)


class ThickRings:
    """These steps in one joint's own symbols. `shaft` is its thinnest section, and `twisted` the one in torsion."""

    def __init__(self, *, hub_pressure: str, hub_bore: str, shaft: str, twisted: str, pull: str) -> None:
        hub = {"p": hub_pressure, "d": hub_bore}
        self._hoop = hub_hoop_stress_mpa.variant(symbols=hub)
        self._hub = hub_stress_mpa.variant(symbols=hub)
        self._hub_torsion = hub_torsion_mpa.variant(symbols=hub)
        self._hub_combined = hub_combined_stress_mpa.variant(symbols=hub)
        self._hollow = hollow_shaft_stress_mpa.variant(symbols={"d": shaft})
        self._torsion = shaft_torsion_mpa.variant(symbols={"d": twisted})
        self._tension = shaft_tension_mpa.variant(symbols={"d": shaft, "F": pull})
        self.steps = (
            *(self._hoop, self._hub, self._hub_torsion, self._hub_combined),
            *(self._hollow, solid_shaft_stress_mpa, self._torsion, self._tension, shaft_combined_stress_mpa),
        )

    def hub_stress(self, working: Working, outer: float, bore: float, pressure: float, torque: float) -> float:
        """Write the hub's stresses, and return the equivalent one."""
        if outer <= bore:
            raise InputError(_NO_WALL.format(outer=outer, bore=bore), "hub_diameter_mm")
        hoop = working.step(self._hoop, pressure, bore, outer)
        working.step(self._hub, hoop, pressure)
        return working.step(self._hub_combined, hoop, working.step(self._hub_torsion, torque, bore, outer), pressure)

    def check_hub(self, working: Working, given: HubAndShaft, bore: float, pressure: float, torque: float) -> None:
        """Write and judge the hub's stress, as far as the inputs go."""
        if given.hub_diameter_mm is not None:
            stress = self.hub_stress(working, given.hub_diameter_mm, bore, pressure, torque)
            if given.hub_yield_mpa is not None:
                working.check(HUB_STRENGTH, stress, given.hub_yield_mpa)

    def shaft_stress(self, working: Working, shaft: Shaft, pressure: float, torque: float, pull: float) -> float:
        """Write the shaft's stresses, and return the equivalent one."""
        thinnest, twisted, bore = shaft
        if bore >= thinnest:
            raise InputError(_NO_SHAFT.format(bore=bore, outer=thinnest), "shaft_bore_mm")
        step = working.step
        squeeze = step(self._hollow, pressure, bore, thinnest) if bore else step(solid_shaft_stress_mpa, pressure)
        torsion = step(self._torsion, torque, twisted, bore)
        return step(shaft_combined_stress_mpa, squeeze, step(self._tension, pull, thinnest, bore), torsion)

    def check_shaft(
        self, working: Working, given: HubAndShaft, shaft: Shaft, pressure: float, torque: float, pull: float
    ) -> None:
        """Write the shaft's stress, and judge it if its strength is given. With no torque, try the joint's capacity."""
        stress, strength = self.shaft_stress(working, shaft, pressure, torque, pull), given.shaft_yield_mpa
        if strength is not None and working.check(SHAFT_STRENGTH, stress, strength) and not torque:
            capacity = working.results["torque_capacity_nm"]
            if self.shaft_stress(working.blank(), shaft, pressure, capacity, pull) > strength:
                working.warn(_SHAFT_IS_WEAKER)


def least_hub_diameter(bore: float, pressure: float, torque: float, strength: float) -> float | None:
    """The outside diameter at which the hub just does not yield; None if no wall is thick enough."""
    thin, thick = bore, THICKEST_HUB * bore
    for _ in range(_HALVINGS):
        outer = (thin + thick) / 2
        hoop, torsion = hub_hoop_stress_mpa(pressure, bore, outer), hub_torsion_mpa(torque, bore, outer)
        thin, thick = (thin, outer) if hub_combined_stress_mpa(hoop, torsion, pressure) <= strength else (outer, thick)
    return thick if thick < THICKEST_HUB * bore else None


def thicker_hub(given: HubAndShaft) -> MendOptions:
    """Mend candidates: a larger outside diameter, where one was given."""
    if given.hub_diameter_mm is not None:
        yield scaled("hub_diameter_mm", given.hub_diameter_mm)


def stronger_parts(working: Working, given: HubAndShaft) -> MendOptions:
    """Mend candidates: a stronger steel for the shaft or the hub, where it yields."""
    failed = working.failed.keys()
    if SHAFT_STRENGTH in failed and given.shaft_yield_mpa is not None:
        yield scaled("shaft_yield_mpa", given.shaft_yield_mpa, most=STRONGEST_MEND_MPA)
    if HUB_STRENGTH in failed and given.hub_yield_mpa is not None:
        yield scaled("hub_yield_mpa", given.hub_yield_mpa, most=STRONGEST_MEND_MPA)
