"""The bolt of a joint that has opened. The text's (4), (16) to (18) and (32) hold only while it is closed."""

from math import pi

from flangedb.base.text import Text
from flangedb.rules.common import bolt_stress
from flangedb.rules.core import Quantity, alternative, formula

CLAUSE = Text("Equilibrium of the open joint; not in the source", "Равновесие раскрытого стыка; в источнике нет")
OPENS = Text(
    "With this preload the joint opens. The bolt is checked for the whole load, and a fitted one gets no help "
    "from friction; under a moment, prying may add more.",
    "При такой затяжке стык раскрывается. Болт проверен на всю нагрузку, призонный — без учёта трения; "
    "при моменте рычажный эффект может её увеличить.",
)
SPLINES_OPEN = Text(
    "With this preload the splines open. The bolt is checked for the whole load and their whole opening force; "
    "under a moment, prying may add more.",
    "При такой затяжке стык шлицев раскрывается. Болт проверен на всю нагрузку и полное осевое усилие в шлицах; "
    "при моменте рычажный эффект может их увеличить.",
)

RESIDUAL = Quantity(
    "residual_force_n",
    "F_j",
    bolt_stress.residual_force_n.label,
    CLAUSE,
    Text("F0 is below (1 − χ_j)·F_max", "F0 меньше (1 − χ_j)·F_max"),
)


@alternative(bolt_stress.bolt_force_max_n, CLAUSE, optional=("F_spl",))
def bolt_force_max_n(F0: float, chi: float, F_max: float, F_spl: float) -> float:
    """At the high end of χ the joint may still be closed, and that is then the worse for the bolt."""
    return max(F0 + chi * F_max, F_max + F_spl)


@formula("F_b_min", "Least force in that bolt", "Наименьшее усилие в этом болте", CLAUSE, optional=("F_spl",))
def bolt_force_min_n(F0: float, chi: float, chi_j: float, F_min: float, F_spl: float) -> float:
    """Half a turn later the joint may have closed again. Of the two ends of χ, the one that widens the cycle."""
    return max(F0 + min(chi * F_min, chi_j * F_min), F_min + F_spl, 0.0)


@alternative(bolt_stress.loaded_stress_mpa, CLAUSE)
def bolt_stress_mpa(F_b: float, beta: float, F0: float, d1: float) -> float:
    """With the same allowance for torsion as before the joint opened."""
    return 4 * (F_b + (beta - 1) * F0) / (pi * d1**2)
