"""What the friction joints of a shaft and a hub share: their source, their load and the pressure that they may take."""

from math import hypot
from typing import Any

from flangedb.base.text import Text, join, message
from flangedb.rules.common.clauses import REBUILT
from flangedb.rules.common.strength import STEEL_TENSILE
from flangedb.rules.common.tensioned_bolt import AS_GIVEN
from flangedb.rules.core import Criterion, Quantity, Working, formula
from flangedb.rules.core.fields import factor, number

LECTURE = Text("Shaft-hub joints lecture", "Лекция о соединениях вал — ступица")
LECTURE_REBUILT = join(", ", [LECTURE, REBUILT])
REBUILT_NOTE = Text(
    "Rebuilt: the formulas are lost from our copy of the lecture and were derived again from its words.",
    "Формулы восстановлены: в нашей копии лекции они утрачены и выведены заново по её тексту.",
)
PRESSURE = Text("Contact pressure", "Давление на посадочной поверхности")
AXIAL_PRELOAD = Text("Axial tightening force", "Осевая сила затяжки")
GIVEN_PRESSURE = Quantity("pressure_mpa", "p", PRESSURE, AS_GIVEN)
GIVEN_PRELOAD = Quantity("preload_n", "F0", AXIAL_PRELOAD, AS_GIVEN)

_FROM_HANDBOOK = Text(
    "No source gives a value: take it from a handbook. Left out, the pressure is not checked.",
    "В источниках не приводится: выбирается по справочнику. Если не задано, давление не проверяется.",
)
_BORROWED = Text(
    "The lecture gives none for this joint; the default is an assumption, that of a taper joint.",
    "Для этого соединения в лекции не указан; по умолчанию — допущение, как для конусного соединения.",
)
_ABOVE_YIELD = message(
    "<allowable_pressure_mpa = {allowable}> is far above a part's yield strength, {strength} MPa.",
    "<allowable_pressure_mpa = {allowable}> намного выше предела текучести детали {strength} МПа.",
)
# Our own limit: the lecture gives no allowable pressure.
_MOST_PRESSURE_RATIO = 1.5


ALLOWABLE_PRESSURE_FIELD = number(
    "[p]",
    "Allowable pressure",
    "Допускаемое напряжение смятия",
    None,
    gt=0,
    le=STEEL_TENSILE["le"],
    hint=_FROM_HANDBOOK,
)


def hub_slip_safety_field(*, sourced: bool) -> Any:
    """The input `slip_safety: float | None`. The lecture gives a range for the taper joint alone."""
    hint = None if sourced else _BORROWED
    return factor("s", "Safety against slip", "Запас сцепления", "taper_slip_safety", gt=0, hint=hint)


@formula("F_Σ", "Resultant sliding force", "Равнодействующая сдвигающая сила", LECTURE_REBUILT)
def sliding_force_n(T: float, d: float, F_a: float) -> float:
    return hypot(2000 * T / d, F_a)


CONTACT_PRESSURE = Criterion(
    "contact_pressure",
    Text("The seat is not crushed", "Прочность посадочной поверхности на смятие обеспечена"),
    "p ≤ [p], mpa",
    LECTURE,
)


def check_pressure(working: Working, pressure: float, allowable: float | None, *yields: float | None) -> None:
    """Judge the pressure, where there is a limit for it that the parts' yield strengths do not contradict."""
    if allowable is None:
        return
    working.check(CONTACT_PRESSURE, pressure, allowable)
    weakest = min(filter(None, yields), default=allowable)
    if allowable > _MOST_PRESSURE_RATIO * weakest:
        cause = _ABOVE_YIELD.format(allowable=allowable, strength=weakest)
        working.cannot_check(CONTACT_PRESSURE, ["allowable_pressure_mpa"], cause)
