"""A thread as a screw: its pitch diameter, and the torque that turns it under load."""

from math import atan, cos, degrees, pi, radians, tan

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.common.clauses import source_of, threaded_joints
from flangedb.rules.core import Working, formula

BASIC_PROFILE = Text("Basic metric profile", "Основной профиль метрической резьбы")
_TIGHTENING = threaded_joints("tightening torque", "момент завинчивания")
_NUT_FACE = Text("Friction at the mean radius of the nut's face", "Трение на среднем радиусе торца гайки")
_FLANK = Text("Angle of the loaded flank", "Угол наклона рабочей стороны профиля")
_JAMS = message(
    "no torque turns this thread: its pitch is too large for its diameter and <thread_friction>",
    "такую резьбу завернуть нельзя: шаг слишком велик для её диаметра и <thread_friction>",
)


@formula("d2", "Pitch diameter", "Средний диаметр резьбы", BASIC_PROFILE)
def pitch_diameter_mm(d: float, P: float) -> float:
    return d - 0.649519 * P


@formula("d1", "Minor diameter", "Внутренний диаметр резьбы", BASIC_PROFILE)
def minor_diameter_mm(d: float, P: float) -> float:
    return d - 1.082532 * P


@formula("ψ", "Lead angle", "Угол подъёма резьбы", threaded_joints("thread geometry", "параметры резьбы"))
def lead_angle_deg(P_h: float, d2: float) -> float:
    return degrees(atan(P_h / (pi * d2)))


@formula("ρ′", "Reduced friction angle", "Приведённый угол трения", _TIGHTENING, symbols={"flank": "α/2"})
def friction_angle_deg(f: float, flank: float) -> float:
    return degrees(atan(f / cos(radians(flank))))


@formula("T_t", "Torque in the thread", "Момент в резьбе", _TIGHTENING, symbols={"rho": "ρ′"})
def thread_torque_nm(F0: float, d2: float, psi: float, rho: float) -> float:
    return F0 * d2 * tan(radians(psi + rho)) / 2000


@formula("T_n", "Torque under the nut", "Момент на торце гайки", _NUT_FACE)
def nut_torque_nm(F0: float, f_nut: float, S: float, d_h: float) -> float:
    return F0 * f_nut * (S + d_h) / 4000


@formula("T", "Tightening torque", "Момент затяжки", _TIGHTENING)
def tightening_torque_nm(T_t: float, T_n: float) -> float:
    return T_t + T_n


def take_flank(working: Working, profile: str) -> float:
    """The angle of the profile's loaded flank, noted in the working as a table value."""
    row = working.catalog.indexed("thread_profiles", "profile")[profile]
    source = source_of(working.catalog, row["geometry_source"])
    return working.reference("load_flank_deg", "α/2", _FLANK, row["load_flank_deg"], source)


def require_turnable(lead_angle: float, friction_angle: float) -> None:
    """Past a right angle the torque's tangent changes sign: no torque turns such a thread."""
    if lead_angle <= 0 or lead_angle + friction_angle >= 90:
        raise InputError(_JAMS, "thread_friction")
