"""Items 1 to 7 of Appendix 1 of GOST 19354-74."""

from math import sqrt

from flangedb.rules.common.clauses import appendix_1
from flangedb.rules.core import formula


@formula("M_φ", "Bending moment in the joint", "Изгибающий момент в соединении", appendix_1(1))
def flange_moment_knm(sigma_p: float, D: float, m: float, M_p: float) -> float:
    return 0.1 * sigma_p * (0.01 * D) ** 3 * (1 - m**4) + M_p


@formula("P_o", "Axial force on a bolt", "Осевая растягивающая сила", appendix_1(2))
def axial_force_kn(A_p: float, P_y: float, A_m: float, M_phi: float) -> float:
    return A_p * P_y + A_m * M_phi


@formula("P_k", "Tangential force on a bolt", "Касательная сдвигающая сила", appendix_1(3))
def tangential_force_kn(A_p: float, P_n: float, A_m: float, M_k: float) -> float:
    return A_p * P_n + 0.5 * A_m * M_k


@formula("P_min", "Lower preload limit", "Нижний предел усилия затяжки", appendix_1(4))
def preload_min_kn(P_o: float, A_k: float) -> float:
    """A_k is 1 for cylindrical bolts."""
    return P_o / A_k


@formula("P_s", "Shear force that alone yields a bolt", "Сила, вызывающая текучесть болта при срезе", appendix_1(5))
def shear_yield_force_kn(sigma_t: float, f_n: float) -> float:
    return sigma_t * f_n / sqrt(3)


@formula("P_max", "Upper preload limit", "Верхний предел усилия затяжки", appendix_1(5))
def preload_max_kn(sigma_t: float, f_n: float, P_k: float, P_o: float) -> float:
    return 0.75 * (sqrt((sigma_t * f_n) ** 2 - 3 * P_k**2) - P_o)


@formula("P_3", "Recommended preload", "Рекомендуемое усилие затяжки", appendix_1(6))
def preload_kn(P_min: float, P_max: float) -> float:
    return 0.5 * (P_min + P_max)


@formula("n", "Share of the torque carried by friction", "Степень передачи момента трением", appendix_1(7))
def friction_share(A_k: float, P_3: float, z: float, P_y: float, M_k: float, R_T: float) -> float:
    return (1.45 * A_k * P_3 * z + P_y) / (10 * M_k) * R_T


@formula("n", *friction_share.label, appendix_1(7), name="friction_share")
def friction_share_astern(A_k: float, P_3: float, z: float, P_y: float, M_k: float, R_T: float) -> float:
    return (1.45 * A_k * P_3 * z - P_y) / (10 * M_k) * R_T
