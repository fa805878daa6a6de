"""The steps of Marchenko's method for the rotation of a flange ring's cross-section."""

from math import atan, degrees, exp, log, pi, radians, sqrt

from flangedb.base.text import Text, join
from flangedb.rules.common.clauses import REBUILT
from flangedb.rules.core import Quantity, formula

_PAPER = Text("Marchenko", "Марченко")
_REBUILT = join(", ", [_PAPER, REBUILT])
_ELASTICITY = Text("Theory of elasticity", "Теория упругости")
_TORSION_FACTOR = Text("Torsion factor of the section", "Коэффициент жёсткости сечения при кручении")
_RESTRAINT = Text("Restraint by the shell", "Параметр влияния оболочки")
_OVER_BOLTS = Text(
    "Σ C·(sin ξ − sin(qξ)/q)/(q² − 1) over the bolts within ±α; ξ = π/2·(1 − |φ|/α)",
    "Σ C·(sin ξ − sin(qξ)/q)/(q² − 1) по болтам в пределах ±α; ξ = π/2·(1 − |φ|/α)",
)
_OVER_BOLTS_IN_PAPER = Text(
    "Σ C·sin ξ/(q² − 1) over the same bolts; for a free ring, Σ C·(ξ − sin ξ)",
    "Σ C·sin ξ/(q² − 1) по тем же болтам; для свободного кольца Σ C·(ξ − sin ξ)",
)


@formula("R", "Radius of the ring's centroid", "Радиус центров тяжести сечений кольца", _PAPER)
def centroid_radius_mm(D_out: float, D: float) -> float:
    return (D_out + D) / 4


@formula("b", "Width of the ring", "Ширина кольца", _PAPER)
def ring_width_mm(D_out: float, D: float) -> float:
    return (D_out - D) / 2


@formula("a", "Mean radius of the shell", "Средний радиус оболочки", _PAPER)
def shell_radius_mm(D: float, s: float) -> float:
    return (D + s) / 2


@formula("M", "Moment per unit length of the ring", "Момент на единицу длины кольца", _REBUILT)
def distributed_moment_n(z: float, P: float, D_b: float, a: float, R: float) -> float:
    return z * P * (D_b / 2 - a) / (2 * pi * R)


@formula(
    "θ_u", "Rotation of a free ring, load spread evenly", "Поворот свободного кольца при равномерной нагрузке", _REBUILT
)
def rotation_uniform_deg(M: float, R: float, E: float, h: float, D_out: float, D: float) -> float:
    return 12 * M * R / (E * h**3 * log(D_out / D)) * (180 / pi)


@formula("α", "Half the arc that one bolt loads", "Половина дуги, нагружаемой одним болтом", _PAPER)
def bolt_arc_deg(D_b: float, a: float) -> float:
    return degrees(atan(sqrt((D_b / (2 * a)) ** 2 - 1)))


@formula("t", "Bolt pitch", "Угловой шаг болтов", _PAPER)
def bolt_pitch_deg(z: float) -> float:
    return 360 / z


@formula("G", "Shear modulus", "Модуль сдвига", _PAPER)
def shear_modulus_mpa(E: float, mu: float) -> float:
    return E / (2 * (1 + mu))


TORSION_FACTOR = Quantity(
    "torsion_factor",
    "k",
    _TORSION_FACTOR,
    _ELASTICITY,
    Text("Saint-Venant's series for a rectangle b × h", "ряд Сен-Венана для прямоугольника b × h"),
)


@formula("k", *_TORSION_FACTOR, _REBUILT, name="torsion_factor")
def paper_torsion_factor(b: float, h: float) -> float:
    return min(0.333, 1 - exp(-(0.235 + 0.065 * log(b / h))))


@formula("J", "Torsion constant of the section", "Момент инерции сечения при кручении", _PAPER)
def torsion_constant_mm4(k: float, b: float, h: float) -> float:
    return k * b * h**3


@formula("C", "Scale of one bolt's rotation", "Коэффициент угла поворота от одного болта", _REBUILT)
def rotation_scale_rad(alpha: float, R: float, P: float, a: float, G: float, J: float) -> float:
    return radians(alpha) * R * P * (R - a) / (pi * G * J)


@formula("β", "Decay rate of the shell's bending", "Характеристика оболочки", _REBUILT)
def shell_decay_per_mm(mu: float, a: float, s: float) -> float:
    return sqrt(sqrt(3 * (1 - mu**2)) / (a * s))


@formula("D_c", "Bending stiffness of the shell", "Цилиндрическая жёсткость оболочки", _REBUILT)
def shell_stiffness_nmm(E: float, s: float, mu: float) -> float:
    return E * s**3 / (12 * (1 - mu**2))


@formula("K", "The shell's resistance to rotation", "Коэффициент противодействия оболочки", _REBUILT)
def shell_resistance_n(beta: float, D_c: float, h: float) -> float:
    return beta * D_c * (2 + beta * h)


@formula(
    "θ_us",
    "Rotation with the shell, load spread evenly",
    "Поворот кольца с оболочкой при равномерной нагрузке",
    Text("Balance of the ring and the shell; not in the paper", "Равновесие кольца и оболочки; в статье нет"),
)
def rotation_uniform_with_shell_deg(theta_u: float, K: float, a: float, M: float, R: float) -> float:
    return theta_u / (1 + K * a * radians(theta_u) / (M * R))


@formula("q", *_RESTRAINT, _REBUILT)
def shell_restraint(alpha: float, a: float, R: float, K: float, G: float, J: float) -> float:
    return 2 * radians(alpha) / pi * sqrt(a * R * K / (G * J))


NO_RESTRAINT = Quantity("shell_restraint", "q", _RESTRAINT, _PAPER, Text("a free ring", "свободное кольцо"))
ONE_BOLT = Quantity(
    "rotation_one_bolt_deg",
    "θ_1",
    Text("Rotation under one bolt alone", "Поворот от одного болта в его сечении"),
    _REBUILT,
    Text(
        "C·(1 − sin(qπ/2)/q)/(q² − 1), or its limit at q = 0 and 1",
        "C·(1 − sin(qπ/2)/q)/(q² − 1) или предел при q = 0 и 1",
    ),
)
AT_BOLT = Quantity(
    "rotation_at_bolt_deg", "θ_b", Text("Rotation at a bolt", "Угол поворота у болта"), _REBUILT, _OVER_BOLTS
)
MIDWAY = Quantity(
    "rotation_midway_deg", "θ_m", Text("Rotation between bolts", "Угол поворота между болтами"), _REBUILT, _OVER_BOLTS
)
MEAN = Quantity(
    "rotation_mean_deg",
    "θ_mean",
    Text("Mean rotation", "Средний угол поворота"),
    _REBUILT,
    Text("that sum, averaged around the ring", "та же сумма, осреднённая по окружности"),
)
PAPER_AT_BOLT = Quantity(
    "paper_rotation_at_bolt_deg",
    "θ_b*",
    Text("At a bolt, by the paper's form", "У болта по формуле статьи"),
    join(", ", [_PAPER, "(8)"]),
    _OVER_BOLTS_IN_PAPER,
)
PAPER_MIDWAY = Quantity(
    "paper_rotation_midway_deg",
    "θ_m*",
    Text("Between bolts, by the paper's form", "Между болтами по формуле статьи"),
    PAPER_AT_BOLT.clause,
    _OVER_BOLTS_IN_PAPER,
)


@formula("k_p", "Pitch factor", "Коэффициент влияния шага болтов", _REBUILT)
def pitch_factor(theta_b: float, theta_mean: float) -> float:
    return theta_b / theta_mean


@formula(
    "θ_d", "Design rotation", "Расчётный угол поворота", join(", ", [_PAPER, Text("conclusions", "выводы"), REBUILT])
)
def design_rotation_deg(k_p: float, theta_u: float) -> float:
    """The paper's (1) is for a free ring. Bolts set apart cannot turn it less than an even load does."""
    return max(k_p, 1) * theta_u


design_rotation_with_shell_deg = design_rotation_deg.variant(
    name="design_rotation_with_shell_deg",
    symbol="θ_ds",
    label=Text("Design rotation with the shell", "Расчётный угол поворота с учётом оболочки"),
    clause=rotation_uniform_with_shell_deg.clause,
    symbols={"theta_u": "θ_us"},
)
PROFILE = Quantity(
    "rotation_profile",
    "θ(φ)",
    Text("Rotation from one bolt to the next", "Угол поворота от болта до болта"),
    _REBUILT,
    columns=(
        Quantity("position_deg", "φ", Text("Angle from the bolt", "Угол от болта"), _PAPER),
        Quantity("rotation_deg", "θ", Text("Rotation", "Угол поворота"), _REBUILT),
    ),
)

STEPS = (
    centroid_radius_mm,
    ring_width_mm,
    shell_radius_mm,
    distributed_moment_n,
    rotation_uniform_deg,
    bolt_arc_deg,
    bolt_pitch_deg,
    shear_modulus_mpa,
    TORSION_FACTOR,
    paper_torsion_factor,
    torsion_constant_mm4,
    rotation_scale_rad,
    shell_decay_per_mm,
    shell_stiffness_nmm,
    shell_resistance_n,
    rotation_uniform_with_shell_deg,
    shell_restraint,
    NO_RESTRAINT,
    ONE_BOLT,
    AT_BOLT,
    MIDWAY,
    MEAN,
    PAPER_AT_BOLT,
    PAPER_MIDWAY,
    pitch_factor,
    design_rotation_deg,
    design_rotation_with_shell_deg,
    PROFILE,
)
