"""The nut or the screws that press a taper or clamping rings home."""

from collections.abc import Iterable, Iterator
from math import pi, sin
from typing import Literal

from flangedb.base.errors import InputError
from flangedb.base.text import Text, join, message, round_towards
from flangedb.rules.common import strength, threads
from flangedb.rules.common.bolt_stress import STATIC_STRENGTH, TWIST_FACTOR_FIELD, tightened_stress_mpa
from flangedb.rules.common.clauses import GEOMETRY, rotating_flanges, source_of
from flangedb.rules.common.threads import THREAD, Thread, find_thread, larger_threads, take, work_with_thread
from flangedb.rules.core import Changes, Criterion, MendOptions, Quantity, Working, alternative, formula, scaled
from flangedb.rules.core.fields import Inputs, choice, number
from flangedb.rules.shaft_hub import hub_stress

PressedBy = Literal["nut", "screws"]

_MOST_SCREWS = 1000
_SCREW_DIAMETER = Text("Diameter of the screw", "Диаметр винта")
_PRESSED_BY = {"nut": Text("nut", "гайка"), "screws": Text("screws", "винты")}
_COUNT = Text(
    "1 for a nut on the shaft. Give this or the thread to have it checked.",
    "1 — гайка на валу. Для проверки резьбы задайте это число или резьбу.",
)
_WHICH = Text(
    "Left out, a single thread is a nut on the shaft's own end, and so of the shaft's steel.",
    "Если не задано, единственная резьба считается нарезанной на конце вала под гайку, то есть из стали вала.",
)
_ONE_NUT = message(
    "<bolt_count = {count}>, but a shaft's end takes one nut",
    "<bolt_count = {count}>, но на конце вала только одна гайка",
)
_OF_THE_SHAFT = Text(
    "The nut's thread is cut on the shaft, so the shaft's steel counts, not a class of bolts.",
    "Резьба под гайку нарезана на валу, поэтому в расчёт идёт сталь вала, а не класс прочности болтов.",
)
_FOR_A_SCREW = message(
    "For one central screw, give <--pressed-by screws>.", "Для одного центрального винта задайте <--pressed-by screws>."
)
_TOO_THICK = message(
    "<thread:> {thread} is thicker than the shaft's end, {diameter} mm",
    "<thread:> {thread} больше диаметра конца вала {diameter} мм",
)
_NO_ROOM = Text(
    "There is no room for {count} × {thread} in the shaft's end, and the hub's face must be {least} mm across.",
    "Для {count} × {thread} нет места в торце вала, а торец ступицы должен иметь диаметр не менее {least} мм.",
)
_BORE_CUTS_THREAD = message(
    "<shaft_bore_mm = {bore}> leaves no wall under the nut: its thread needs a minor diameter above the bore, "
    "on a shaft's end of {diameter} mm; for screws, give a <bolt_count> of 2 or more",
    "при <shaft_bore_mm = {bore}> под гайкой не остаётся стенки: внутренний диаметр резьбы должен быть больше "
    "отверстия при диаметре конца вала {diameter} мм; для винтов задайте <bolt_count> от 2",
)
_IN_THE_BORE = Text(
    "{thread} is no thicker than the shaft's bore, so it is taken as a solid screw in that bore, "
    "with nothing known to hold it.",
    "Резьба {thread} не больше отверстия вала, поэтому принят сплошной винт в нём; чем он удерживается, неизвестно.",
)


class PressedHubInputs(Inputs):
    """The hub, the shaft, and the thread that presses them together."""

    hub_diameter_mm: float | None = hub_stress.hub_diameter_field()
    hub_yield_mpa: float | None = hub_stress.hub_yield_field()
    shaft_bore_mm: float = hub_stress.SHAFT_BORE_FIELD
    shaft_yield_mpa: float | None = hub_stress.shaft_yield_field()
    bolt_count: int | None = number(
        "z", "Number of pressing screws", "Число затяжных винтов", None, ge=1, le=_MOST_SCREWS, hint=_COUNT
    )

    pressed_by: PressedBy | None = choice("Pressed home by", "Затяжной элемент", _PRESSED_BY, None, hint=_WHICH)
    thread: str | None = threads.thread_field()
    strength_class: str = strength.STRENGTH_CLASS_FIELD
    bolt_yield_mpa: float | None = strength.BOLT_YIELD_FIELD
    tightening: strength.Tightening = strength.TIGHTENING_FIELD
    static_safety: float | None = strength.STATIC_SAFETY_FIELD
    twist_factor: float | None = TWIST_FACTOR_FIELD


@formula("F_b", "Preload of one screw or the nut", "Сила затяжки одного винта или гайки", Text("Statics", "Статика"))
def bolt_preload_n(F0: float, z: float) -> float:
    return F0 / z


_STRESS = tightened_stress_mpa.variant(symbols={"F0": "F_b"})


@alternative(_STRESS, rotating_flanges(3))
def hollow_thread_stress_mpa(beta: float, F_b: float, d1: float, d0: float) -> float:
    """The shaft's bore is taken to run on under the nut."""
    return 4 * beta * F_b / (pi * (d1**2 - d0**2))


@formula(
    "D_z", "Least face that takes the screws", "Наименьший диаметр торца под винты", GEOMETRY, name="screw_face_mm"
)
def screw_ring_face_mm(d_b: float, z: float, d0: float) -> float:
    """Each screw takes a circle of 1.5 diameters, a socket head's, clear of its neighbours, the bore and the rim."""
    return max(1.5 * d_b / sin(pi / z), d0 + 1.5 * d_b) + 1.5 * d_b


@alternative(screw_ring_face_mm, GEOMETRY)
def central_screw_face_mm(d_b: float) -> float:
    return 1.5 * d_b


_HUB_FACE = screw_ring_face_mm.variant(symbols={"d0": "D"})
_SHAFT_STEEL = Quantity(
    "thread_yield_mpa",
    "σ_y",
    Text("Yield strength of the shaft's threaded end", "Предел текучести резьбового конца вала"),
    Text("The shaft's steel", "Сталь вала"),
    Text("the shaft's, or that given for the nut if lower", "как у вала или заданный для гайки, если он ниже"),
)
SCREW_ROOM = Criterion(
    "screw_room", Text("There is room for the screws", "Для винтов хватает места"), "D_z ≤ D_face, mm", GEOMETRY
)
FAILURE_MODES = (STATIC_STRENGTH.needing("bolt_count"), SCREW_ROOM)
STEPS = (
    *(bolt_preload_n, _SHAFT_STEEL, strength.allowable_stress_mpa, THREAD, _STRESS, hollow_thread_stress_mpa),
    *(screw_ring_face_mm, central_screw_face_mm, _HUB_FACE),
)


def _bolt_yield(working: Working, given: PressedHubInputs) -> float:
    return strength.yield_strength(working, given, proportional=(STATIC_STRENGTH,))


def _nut_yield(working: Working, given: PressedHubInputs) -> float:
    """The shaft's yield strength, unless a weaker one is given for the nut."""
    shaft = given.shaft_yield_mpa
    if shaft is None:
        if given.bolt_yield_mpa is None:
            working.cannot_check(STATIC_STRENGTH, ["shaft_yield_mpa"], _OF_THE_SHAFT)
        return _bolt_yield(working, given)
    if len(working.left_out(["strength_class", "bolt_yield_mpa"])) == 2:
        working.ignore("strength_class", "bolt_yield_mpa")
        return working.record(_SHAFT_STEEL, shaft)
    stated = _bolt_yield(working, given)
    if stated > shaft:
        working.warn(join(" ", [_OF_THE_SHAFT, _FOR_A_SCREW]))
    return working.record(_SHAFT_STEEL, min(shaft, stated))


def take_screw_diameter(working: Working, thread: Thread) -> float:
    """The thread's diameter, noted as d_b, since d is the shaft's."""
    source = source_of(working.catalog, thread.source)
    return working.reference("thread_diameter_mm", "d_b", _SCREW_DIAMETER, thread.diameter_mm, source)


def _check_room(
    working: Working, given: PressedHubInputs, thread: Thread, count: int, shaft_end: float, hub_bore: float | None
) -> None:
    size, bore, hub = take_screw_diameter(working, thread), given.shaft_bore_mm, given.hub_diameter_mm
    if count == 1:
        working.check(SCREW_ROOM, working.step(central_screw_face_mm, size), shaft_end)
    elif hub_bore is None or screw_ring_face_mm(size, count, bore) <= shaft_end:
        working.check(SCREW_ROOM, working.step(screw_ring_face_mm, size, count, bore), shaft_end)
    elif (least := working.step(_HUB_FACE, size, count, hub_bore)) <= (hub or 0.0):
        working.check(SCREW_ROOM, least, hub or 0.0)
    else:  # no failure: the hub may have a flange for them
        cause = _NO_ROOM.format(count=count, thread=thread.thread, least=round_towards(least, up=True))
        working.cannot_check(SCREW_ROOM, ["hub_diameter_mm"], cause)


def size_screws(
    working: Working, given: PressedHubInputs, preload: float, shaft_end: float, hub_bore: float | None = None
) -> None:
    """Check the thread given, or pick the smallest. With `hub_bore`, screws may go into the hub's face as well."""
    if given.bolt_count is None and given.thread is None and given.pressed_by is None:
        working.ignore("strength_class", "bolt_yield_mpa", "tightening", "static_safety", "twist_factor")
        working.rule_out(SCREW_ROOM)  # the thread's strength stays open, and names what both need
        return
    count = given.bolt_count or working.assume("bolt_count", 1)
    if count > 1 and given.pressed_by == "nut":
        raise InputError(_ONE_NUT.format(count=count), "bolt_count")
    nut = count == 1 and given.pressed_by != "screws"
    if nut and given.thread and not given.pressed_by:
        named = find_thread(working.catalog, given.thread)
        if named.diameter_mm <= given.shaft_bore_mm:
            nut = False
            working.cannot_check(SCREW_ROOM, ["pressed_by"], _IN_THE_BORE.format(thread=named.thread))
    force = working.step(bolt_preload_n, preload, count)
    steel = _nut_yield(working, given) if nut else _bolt_yield(working, given)
    allowable = strength.allowable_stress(working, steel, given.tightening)
    twist = working.factor("twist_factor")
    bore = given.shaft_bore_mm if nut else 0.0

    def work(own: Working, thread: Thread) -> None:
        if thread.diameter_mm > shaft_end:
            raise InputError(_TOO_THICK.format(thread=thread.thread, diameter=shaft_end), "thread")
        minor = take(own, thread, "minor_diameter_mm")
        if minor <= bore:
            raise InputError(_BORE_CUTS_THREAD.format(bore=bore, diameter=shaft_end), "shaft_bore_mm")
        if bore:
            stress = own.step(hollow_thread_stress_mpa, twist, force, minor, bore)
        else:
            stress = own.step(_STRESS, twist, force, minor)
        own.check(STATIC_STRENGTH, stress, allowable)

    chosen = work_with_thread(working, given.thread, work)
    if nut:
        working.rule_out(SCREW_ROOM)
    else:
        _check_room(working, given, chosen, count, shaft_end, hub_bore)


def with_larger_screws(working: Working, given: PressedHubInputs, tighter: Iterable[Changes]) -> Iterator[Changes]:
    """Mend candidates: each tightening, and where the user named a thread, the first with a larger one too."""
    runs = list(tighter)
    yield from runs
    yield from ({**first, **thread} for first in runs[:1] for thread in larger_threads(working, given.thread))


def stronger_screws(working: Working, given: PressedHubInputs) -> MendOptions:
    """Mend candidates, where the thread is too weak or too large."""
    if working.failed.keys() & {STATIC_STRENGTH, SCREW_ROOM}:
        yield larger_threads(working, given.thread)
        if given.shaft_yield_mpa and working.results.get(_SHAFT_STEEL.name) == given.shaft_yield_mpa:
            yield scaled("shaft_yield_mpa", given.shaft_yield_mpa, most=hub_stress.STRONGEST_MEND_MPA)
        else:
            yield strength.stronger_bolts(working, given)
        yield [{"tightening": "controlled"}]
        yield scaled("bolt_count", given.bolt_count or 1, whole=True, most=_MOST_SCREWS)
        yield scaled("bolt_count", given.bolt_count or 1, up=False, whole=True)
