"""The teeth of face splines. The method sizes only the bolts that hold them together."""

from math import pi, radians, tan

from flangedb.base.text import Text, message
from flangedb.rules.common.clauses import GEOMETRY
from flangedb.rules.common.threads import find_thread
from flangedb.rules.core import Criterion, FailureMode, Working, alternative, formula
from flangedb.rules.rotating import flange
from flangedb.rules.rotating.case import Case, Splines
from flangedb.rules.rotating.inputs import JointInput
from flangedb.rules.rotating.values import constant, section

# Our own line, and a wide one: finer teeth are lost in their tolerances, and coarser ones are dogs, not splines.
_FEWEST, _MOST = 12, 720
_ODD_TEETH = message(
    "<spline_height_mm = {height}> at this profile angle makes {count} teeth on the bolt circle; "
    "{fewest} to {most} are taken as workable.",
    "При <spline_height_mm = {height}> и этом угле профиля число зубьев на окружности болтов — {count}; "
    "допустимым принято от {fewest} до {most}.",
)


@formula("l_spl", "Length of the face splines", "Длина торцевых шлицев", section(2))
def spline_length_mm(k_B: float, d: float) -> float:
    return k_B * d


@alternative(spline_length_mm, GEOMETRY)
def given_spline_length_mm(D_out: float, D_in: float) -> float:
    return (D_out - D_in) / 2


@formula("σ_spl", "Pressure on the splines' flanks", "Давление на боковых гранях шлицев", GEOMETRY)
def spline_pressure_mpa(z: float, F_b: float, F_spl: float, D_m: float, l_spl: float, d0: float) -> float:
    """Half of the flanks take the torque. Lower teeth are more in number, so their height drops out."""
    return z * (F_b + F_spl) / (pi * D_m * l_spl - z * pi * d0**2 / 4)


SPLINE_BEARING = Criterion(
    "spline_bearing",
    Text("The splines are not crushed", "Прочность шлицев на смятие обеспечена"),
    "σ_spl ≤ [σ_h], mpa",
    GEOMETRY,
)
_HEIGHT = FailureMode("spline_height", Text("The splines' teeth suit the flange", "Зубья шлицев соразмерны фланцу"))
FAILURE_MODES = (SPLINE_BEARING, _HEIGHT)
STEPS = (spline_length_mm, given_spline_length_mm, spline_pressure_mpa)


def _length(working: Working, case: Case) -> float:
    if case.layout.outer is not None and case.layout.inner is not None:
        return working.step(given_spline_length_mm, case.layout.outer, case.layout.inner)
    diameter = find_thread(working.catalog, working.results["thread"]).diameter_mm
    return working.step(spline_length_mm, constant(working, "spline_length_ratio", "k_B"), diameter)


def _judge_height(working: Working, splines: Splines, circle: float) -> None:
    if splines.height is None:
        return
    count = round(pi * circle / (2 * splines.height * tan(radians(splines.angle / 2))))
    if not _FEWEST <= count <= _MOST:
        cause = _ODD_TEETH.format(height=splines.height, count=count, fewest=_FEWEST, most=_MOST)
        working.cannot_check(_HEIGHT, ["spline_height_mm"], cause)


def check_teeth(working: Working, given: JointInput, case: Case) -> None:
    """Settle FAILURE_MODES for the bolt that is in the working."""
    working.rule_out(*FAILURE_MODES)
    if case.splines is None:
        return
    found, layout = working.results, case.layout
    forces = layout.bolts, found["bolt_force_max_n"], found["spline_force_n"]
    pressure = working.step(
        spline_pressure_mpa, *forces, layout.circle, _length(working, case), found["hole_diameter_mm"]
    )
    working.check(SPLINE_BEARING, pressure, flange.write_crushing_limit(working, given))
    flange.state_crushing_yields(working, given, pressure)
    _judge_height(working, case.splines, layout.circle)
