"""What a bolt's force does to its nut: crushing and shear of the turns, and the pressure on the seat."""

from math import pi

from flangedb.base.text import Text
from flangedb.rules.common.clauses import source_of, threaded_joints
from flangedb.rules.common.tightening_methods import vdi_2230
from flangedb.rules.core import Criterion, Working, formula

_TURNS = threaded_joints("strength of the thread", "прочность резьбы")
TABLE_A9 = vdi_2230("table A9", "табл. A9")
_FULLNESS = Text("Fullness of the thread", "Коэффициент полноты резьбы")


@formula("p", "Pressure under the nut", "Давление под гайкой", TABLE_A9)
def nut_pressure_mpa(F0: float, S: float, d_h: float) -> float:
    return 4 * F0 / (pi * (S**2 - d_h**2))


@formula("z", "Turns in the nut", "Число витков гайки", _TURNS)
def engaged_turns(H: float, P: float) -> float:
    return H / P


@formula("σ_cr", "Crushing stress on the flanks", "Напряжение смятия витков", _TURNS)
def crushing_stress_mpa(F: float, d2: float, h: float, z: float, k_m: float = 1.0) -> float:
    return F / (pi * d2 * h * z * k_m)


@formula("τ_b", "Shear stress in the bolt's thread", "Напряжение среза резьбы винта", _TURNS)
def bolt_thread_shear_mpa(F: float, d1: float, k: float, P: float, z: float, k_m: float = 1.0) -> float:
    return F / (pi * d1 * k * P * z * k_m)


nut_thread_shear_mpa = bolt_thread_shear_mpa.variant(
    name="nut_thread_shear_mpa",
    symbol="τ_n",
    label=Text("Shear stress in the nut's thread", "Напряжение среза резьбы гайки"),
    symbols={"d1": "d"},
)

CRUSHING = Criterion(
    "thread_crushing",
    Text("The flanks are not crushed", "Прочность витков на смятие обеспечена"),
    "σ_cr ≤ [σ_cr], mpa",
    _TURNS,
)
BOLT_THREAD_SHEAR = Criterion(
    "bolt_thread_shear",
    Text("The bolt's thread does not strip", "Прочность резьбы винта на срез обеспечена"),
    "τ_b ≤ [τ], mpa",
    _TURNS,
)
NUT_THREAD_SHEAR = Criterion(
    "nut_thread_shear",
    Text("The nut's thread does not strip", "Прочность резьбы гайки на срез обеспечена"),
    "τ_n ≤ [τ_n], mpa",
    _TURNS,
)
NUT_PRESSURE = Criterion(
    "nut_pressure",
    Text("The nut does not sink into its seat", "Опорная поверхность под гайкой не сминается"),
    "p ≤ p_G, mpa",
    TABLE_A9,
)


def take_fullness(working: Working, profile: str) -> float:
    """The share of a pitch over which a turn is sheared, noted in the working as a table value."""
    row = working.catalog.indexed("thread_profiles", "profile")[profile]
    return working.reference("fullness", "k", _FULLNESS, row["fullness"], source_of(working.catalog, row["source"]))
