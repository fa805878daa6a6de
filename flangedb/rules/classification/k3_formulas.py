"""IACS UR K3: the formulas and materials of a hub pulled up a solid steel cone, with no key."""

from math import pi, sqrt
from typing import Literal, NamedTuple

from flangedb.base.text import Text
from flangedb.rules.classification.constants import StatedNumber
from flangedb.rules.common.clauses import GEOMETRY
from flangedb.rules.core import Working, alternative, formula

K3 = Text("IACS UR K3", "УТ МАКО K3")
_FROM_K3 = Text("Derived from IACS UR K3", "Выведено из УТ МАКО K3")
_MPA_PER_KGF_MM2 = 9.80665

COLD_C, WARM_C = 0.0, 35.0
"""The rule limits the hub's stress at the first, and asks for its safety against slip at the second."""
STEEPEST_TAPER = 1 / 15
SLIP_SAFETY = StatedNumber("slip_safety", "[S]", Text("Safety against slip", "Запас по проскальзыванию"), 2.8, K3)
FRICTION = StatedNumber(
    "friction", "μ", Text("Friction, with oil injection", "Трение при гидропрессовой посадке"), 0.13, K3
)
_SAFETY = {"S": "[S]"}
_STRESS_SHARE = Text("Share of the hub's strength that may be used", "Допускаемая доля прочности ступицы")
OF_YIELD = StatedNumber("hub_stress_ratio", "k_σ", _STRESS_SHARE, 0.7, K3)
OF_TENSILE = OF_YIELD._replace(value=0.3)

HubMaterial = Literal["steel", "cast-iron", "cu1", "cu2", "cu3", "cu4"]


class Material(NamedTuple):
    """A row of the rule's table."""

    label: Text
    modulus_kgf_per_mm2: float
    poisson_ratio: float
    expansion_per_c: float

    def take(self, working: Working, part: Literal["hub", "shaft"]) -> tuple[float, float, float]:
        """E in MPa, ν and α, noted in the working."""
        index, of = ("b", Text("hub", "ступицы")) if part == "hub" else ("s", Text("shaft", "вала"))

        def note(name: str, symbol: str, label: Text, value: float) -> float:
            return working.reference(f"{part}_{name}", f"{symbol}_{index}", label.format(of=of), value, K3)

        return (
            note("modulus_mpa", "E", _MODULUS, self.modulus_kgf_per_mm2 * _MPA_PER_KGF_MM2),
            note("poisson_ratio", "ν", _POISSON, self.poisson_ratio),
            note("expansion_per_c", "α", _EXPANSION, self.expansion_per_c),
        )


_MODULUS = Text("Elastic modulus of the {of}", "Модуль упругости {of}")
_POISSON = Text("Poisson's ratio of the {of}", "Коэффициент Пуассона {of}")
_EXPANSION = Text("Thermal expansion of the {of}", "Коэффициент линейного расширения {of}")
MATERIALS = {
    "steel": Material(Text("steel", "сталь"), 21_000, 0.29, 12.0e-6),
    "cast-iron": Material(Text("cast iron", "чугун"), 10_000, 0.26, 12.0e-6),
    **{
        f"cu{grade}": Material(Text(f"copper alloy Cu{grade}", f"медный сплав Cu{grade}"), modulus, 0.33, 17.5e-6)
        for grade, modulus in ((1, 11_000), (2, 11_000), (3, 12_000), (4, 12_000))
    },
}


@formula("θ", "Half the taper", "Уклон конуса", K3)
def half_taper(C: float) -> float:
    return C / 2


@formula("A", "Area of the cone", "Площадь контакта", GEOMETRY)
def contact_area_mm2(D_s: float, l: float) -> float:
    return pi * D_s * l


@formula("K", "Ratio of the hub's diameters", "Отношение диаметров ступицы", K3)
def hub_ratio(D_b: float, D_s: float) -> float:
    return D_b / D_s


@formula("F_v", "Tangential force on the cone", "Окружная сила на конусе", K3)
def tangential_force_kn(c: float, M_k: float, D_s: float) -> float:
    return 2000 * c * M_k / D_s


@formula("B", "Friction left over from the slope", "Запас трения сверх уклона", K3, symbols=_SAFETY)
def friction_reserve(mu: float, S: float, theta: float) -> float:
    return mu**2 - S**2 * theta**2


@formula("p_35", "Least pressure at 35 °C", "Наименьшее давление при 35 °C", K3, symbols=_SAFETY)
def warm_pressure_mpa(S: float, A: float, B: float, mu: float, T: float, F_v: float, theta: float) -> float:
    """The rule's formula with T taken under the root, so that it holds with no thrust too."""
    return 1000 * S * (sqrt(mu**2 * T**2 + B * F_v**2) - S * theta * T) / (A * B)


@formula("δ_35", "Least pull-up at 35 °C", "Наименьшее осевое перемещение при 35 °C", K3)
def warm_pull_up_mm(
    p_35: float, D_s: float, theta: float, K: float, nu_b: float, E_b: float, nu_s: float, E_s: float
) -> float:
    return p_35 * D_s / (2 * theta) * (((K**2 + 1) / (K**2 - 1) + nu_b) / E_b + (1 - nu_s) / E_s)


@formula("p_max", "Greatest pressure that the hub bears", "Наибольшее допускаемое давление", K3)
def allowable_pressure_mpa(k_sigma: float, sigma_y: float, K: float) -> float:
    return k_sigma * sigma_y * (K**2 - 1) / sqrt(3 * K**4 + 1)


@formula("δ_0", "Greatest pull-up at 0 °C", "Наибольшее осевое перемещение при 0 °C", K3)
def cold_pull_up_mm(delta_35: float, p_max: float, p_35: float) -> float:
    return delta_35 * p_max / p_35


@formula("Δδ", "Pull-up that one degree is worth", "Осевое перемещение на один градус", K3)
def pull_up_per_degree_mm(D_s: float, theta: float, alpha_b: float, alpha_s: float) -> float:
    return D_s / (2 * theta) * (alpha_b - alpha_s)


_RATE = {"rate": "Δδ"}


@formula("δ_min", "Least pull-up", "Наименьшее осевое перемещение", K3, symbols=_RATE)
def pull_up_min_mm(delta_35: float, rate: float, t: float) -> float:
    """A hub fitted above 35 °C must grip at that temperature too, so it gets no less than δ_35."""
    return delta_35 + rate * max(35 - t, 0)


@formula("δ_max", "Greatest pull-up", "Наибольшее осевое перемещение", _FROM_K3, symbols=_RATE)
def pull_up_max_mm(delta_0: float, rate: float, t: float) -> float:
    """A hub fitted warm tightens as it cools to 0 °C. One fitted colder is at its tightest there and then."""
    return delta_0 - rate * max(t, 0)


@formula("p_t", "Pressure at the least pull-up", "Давление при наименьшем перемещении", K3)
def fitting_pressure_mpa(p_35: float, delta_min: float, delta_35: float) -> float:
    return p_35 * delta_min / delta_35


@formula("W_t", "Push-up force at the least pull-up", "Усилие напрессовки при наименьшем перемещении", K3)
def push_up_kn(A: float, p_t: float, mu: float, theta: float) -> float:
    return A * p_t * (mu + theta) / 1000


@formula(
    "σ_min",
    "Least strength of the hub that will do",
    "Наименьшая достаточная прочность ступицы",
    _FROM_K3,
    symbols=_RATE,
)
def required_hub_strength_mpa(p_35: float, rate: float, t: float, delta_35: float, K: float, k_sigma: float) -> float:
    """That at which the least and the greatest pull-up meet."""
    return p_35 * (1 + rate * (max(35 - t, 0) + max(t, 0)) / delta_35) * sqrt(3 * K**4 + 1) / (k_sigma * (K**2 - 1))


@alternative(required_hub_strength_mpa, _FROM_K3, symbols=_RATE)
def required_strength_in_range(p_35: float, rate: float, delta_35: float, K: float, k_sigma: float) -> float:
    """The same for any temperature of fitting from 0 to 35 °C."""
    return p_35 * (1 + 35 * rate / delta_35) * sqrt(3 * K**4 + 1) / (k_sigma * (K**2 - 1))


STEPS = (
    *(half_taper, contact_area_mm2, hub_ratio, tangential_force_kn, friction_reserve, warm_pressure_mpa),
    *(warm_pull_up_mm, pull_up_per_degree_mm, required_strength_in_range, required_hub_strength_mpa),
    *(allowable_pressure_mpa, cold_pull_up_mm, pull_up_min_mm, pull_up_max_mm, fitting_pressure_mpa, push_up_kn),
)
