"""A thread of any profile: a metric one from the database, the others from the dimensions given."""

from math import radians, tan
from typing import Literal, NamedTuple

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Text, join, message
from flangedb.catalog.tables import Catalog
from flangedb.designations.spelling import fold
from flangedb.designations.threads import metric_thread_row, parse_thread
from flangedb.rules.common import screw, stainless
from flangedb.rules.common.assumed_nut import ASSUMPTION
from flangedb.rules.common.clauses import GEOMETRY, source_of
from flangedb.rules.common.screw import minor_diameter_mm
from flangedb.rules.common.tensioned_bolt import AS_GIVEN
from flangedb.rules.common.threads import THREAD, Thread, as_thread, note_dimension, take
from flangedb.rules.core import Quantity, Working, alternative, formula
from flangedb.rules.core.fields import Inputs, choice, number

ScrewProfile = Literal["metric", "trapezoidal", "buttress", "square"]

_PROFILES = {
    "metric": Text("metric", "метрическая"),
    "trapezoidal": Text("trapezoidal", "трапецеидальная"),
    "buttress": Text("buttress", "упорная"),
    "square": Text("square", "прямоугольная"),
}
_LETTERS = {"metric": "M", "trapezoidal": "Tr", "buttress": "S", "square": ""}
# Assumptions, for the profiles whose depth the database does not hold.
_ASSUMED_DEPTH_RATIOS = {"buttress": 0.75, "square": 0.5}

ANY_THREAD = message(
    "Like M24 (coarse pitch), M24x2, Tr40x7, Tr40x14(P7) or S40x6; a square thread as 40x8 with <--profile square>.",
    "Например, М24 (крупный шаг), М24х2, Tr40х7, Tr40х14(P7), S40х6; прямоугольная — 40х8 и <--profile square>.",
)
_PROFILE_HINT = Text("Left out, as the thread's letter says.", "Если не задан — по букве в обозначении резьбы.")
_DEPTH_HINT = Text(
    "Not for metric threads. Left out: the basic profile's for a trapezoidal thread; "
    "an assumption of 0.75·P for a buttress thread and 0.5·P for a square one.",
    "Кроме метрической резьбы. Если не задана: у трапецеидальной — по основному профилю; "
    "у упорной принимается 0,75·P, у прямоугольной 0,5·P (допущение).",
)
_DEPTH = Text("Working depth of the thread", "Рабочая высота профиля")
_DEPTH_RATIO = Text("Working depth over pitch", "Отношение рабочей высоты профиля к шагу")
_STARTS = Text("Number of starts", "Число заходов")
_DESIGNATED = Text("The designation {thread}", "Обозначение резьбы {thread}")
_OTHER_PROFILE = message(
    "<profile:> {typed} is {named}, not {given}; write the thread with no letter, like 40x8",
    "<profile:> резьба {typed} — {named}, а не {given}; запишите её без буквы, например 40х8",
)
_NO_PITCH = message(
    "<thread:> {typed} needs its pitch, like Tr40x7: only a metric thread has a coarse one",
    "<thread:> для {typed} нужен шаг, например Tr40х7: крупный шаг есть только у метрической резьбы",
)
_NO_CORE = message(
    "<{field}:> a thread {depth} mm deep leaves nothing of a diameter of {diameter} mm; "
    "the depth must be below {limit}",
    "<{field}:> при высоте профиля {depth} мм от диаметра {diameter} мм ничего не остаётся; "
    "нужна высота меньше {limit}",
)
_FLANKS_MEET = message(
    "<working_depth_mm:> {depth} is too deep for a pitch of {pitch} mm; the flanks meet at {limit}",
    "<working_depth_mm:> {depth} — слишком много для шага {pitch} мм; стороны профиля сходятся при {limit}",
)
_DEPTH_ASSUMED = message(
    "The working depth {ratio}·P is an assumption, not from a source; give the drawing's with <--working-depth-mm>.",
    "Рабочая высота профиля {ratio}·P — допущение, а не данные источника; задайте её по чертежу: <--working-depth-mm>.",
)
_COARSE = Text(
    "M{diameter} with no pitch is the coarse thread, pitch {coarse} mm. "
    "GOST 19354's M{diameter} bolt has pitch {pitch} mm: for that, write M{diameter}x{pitch}.",
    "М{diameter} без указания шага — резьба с крупным шагом {coarse} мм. "
    "У болта М{diameter} по ГОСТ 19354 шаг {pitch} мм: для него укажите М{diameter}х{pitch}.",
)


class ProfileInputs(Inputs):
    """What a designation may leave unsaid of a thread."""

    profile: ScrewProfile | None = choice("Profile", "Профиль резьбы", _PROFILES, None, hint=_PROFILE_HINT)
    working_depth_mm: float | None = number("h", *_DEPTH, None, gt=0, hint=_DEPTH_HINT)


class NamedThread(NamedTuple):
    """A designation, resolved. `metric` is the database's row, for a metric thread."""

    profile: str
    diameter_mm: float
    pitch_mm: float
    starts: int
    metric: Thread | None
    pitch_implied: bool = False

    @property
    def name(self) -> str:
        """The designation, with its pitch."""
        pitch = f"{self.pitch_mm:.7g}"
        turn = pitch if self.starts == 1 else f"{self.starts * self.pitch_mm:.7g}(P{pitch})"
        return f"{_LETTERS[self.profile]}{self.diameter_mm:.7g}x{turn}"


class Dimensions(NamedTuple):
    """What the forces on a thread are worked out from."""

    pitch_diameter_mm: float
    minor_diameter_mm: float
    lead_angle_deg: float


DESIGNATION = Quantity("thread", "", THREAD.label, AS_GIVEN)


@formula("h", *_DEPTH, GEOMETRY)
def working_depth_mm(k_h: float, P: float) -> float:
    return k_h * P


@alternative(screw.pitch_diameter_mm, GEOMETRY)
def pitch_diameter_from_depth(d: float, h: float) -> float:
    return d - h


@alternative(minor_diameter_mm, GEOMETRY)
def minor_diameter_from_depth(d: float, h: float) -> float:
    return d - 2 * h


@formula("P_h", "Lead", "Ход резьбы", screw.lead_angle_deg.clause)
def lead_mm(P: float, n: float) -> float:
    return P * n


STEPS = (
    DESIGNATION,
    working_depth_mm,
    screw.pitch_diameter_mm,
    pitch_diameter_from_depth,
    minor_diameter_mm,
    minor_diameter_from_depth,
    lead_mm,
    screw.lead_angle_deg,
)


def name_thread(catalog: Catalog, typed: str, profile: ScrewProfile | None) -> NamedThread:
    """The thread that `typed` names. `profile` speaks for a designation that has no letter."""
    try:
        named = parse_thread(typed)
        unlettered = fold(typed).lstrip(" .")[0].isdigit()
        if profile in (None, named.profile) and named.profile == "metric":
            row = as_thread(metric_thread_row(catalog, named.diameter_mm, named.pitch_mm))
            return NamedThread("metric", row.diameter_mm, row.pitch_mm, named.starts, row, named.pitch_mm is None)
    except InputError as error:
        raise InputError(join(": ", ["thread", error.text]), "thread") from None
    if profile is not None and profile != named.profile and not unlettered:
        problem = _OTHER_PROFILE.format(typed=quoted(typed), named=_PROFILES[named.profile], given=_PROFILES[profile])
        raise InputError(problem, "profile")
    if named.pitch_mm is None:
        raise InputError(_NO_PITCH.format(typed=quoted(typed)), "thread")
    return NamedThread(profile or named.profile, named.diameter_mm, named.pitch_mm, named.starts, None)


def write_working_depth(working: Working, thread: NamedThread, given: ProfileInputs) -> float:
    """The depth over which the flanks bear: as given, from the database's profile, or assumed."""
    if thread.metric is None and given.working_depth_mm is not None:
        return given.working_depth_mm
    profile = working.catalog.indexed("thread_profiles", "profile")[thread.profile]
    ratio = profile["working_depth_ratio"]
    if ratio is None:
        ratio = _ASSUMED_DEPTH_RATIOS[thread.profile]
        working.warn(_DEPTH_ASSUMED.format(ratio=ratio))
        working.reference("working_depth_ratio", "k_h", _DEPTH_RATIO, ratio, ASSUMPTION)
        return working.assume("working_depth_mm", working.step(working_depth_mm, ratio, thread.pitch_mm))
    source = source_of(working.catalog, profile["geometry_source"])
    working.reference("working_depth_ratio", "k_h", _DEPTH_RATIO, ratio, source)
    return working.step(working_depth_mm, ratio, thread.pitch_mm)


def write_dimensions(working: Working, thread: NamedThread, given: ProfileInputs) -> Dimensions:
    """Put the thread's diameters and lead angle in the working."""
    diameter, pitch = thread.diameter_mm, thread.pitch_mm
    designation = _DESIGNATED.format(thread=thread.name)
    if thread.metric:
        working.ignore("working_depth_mm")
        take(working, thread.metric, "diameter_mm")
        take(working, thread.metric, "pitch_mm")
        _warn_of_standard_pitch(working, thread)
        mean = working.step(screw.pitch_diameter_mm, diameter, pitch)
        minor = working.step(minor_diameter_mm, diameter, pitch)
    else:
        note_dimension(working, "diameter_mm", diameter, designation)
        note_dimension(working, "pitch_mm", pitch, designation)
        stainless.require_size_covered(working, diameter)
        depth = write_working_depth(working, thread, given)
        _require_depth_possible(
            working.catalog, thread, depth, "working_depth_mm" if given.working_depth_mm else "thread"
        )
        mean = working.step(pitch_diameter_from_depth, diameter, depth)
        minor = working.step(minor_diameter_from_depth, diameter, depth)
    lead = working.step(lead_mm, pitch, working.reference("start_count", "n", _STARTS, thread.starts, designation))
    return Dimensions(mean, minor, working.step(screw.lead_angle_deg, lead, mean))


def _warn_of_standard_pitch(working: Working, thread: NamedThread) -> None:
    pitch = working.catalog.indexed("bolts", "thread_diameter_mm").get(thread.diameter_mm, {}).get("pitch_mm")
    if thread.pitch_implied and pitch not in (None, thread.pitch_mm):
        working.warn(_COARSE.format(diameter=thread.diameter_mm, coarse=thread.pitch_mm, pitch=pitch))


def _require_depth_possible(catalog: Catalog, thread: NamedThread, depth: float, field: str) -> None:
    diameter, pitch = thread.diameter_mm, thread.pitch_mm
    if 2 * depth >= diameter:
        raise InputError(_NO_CORE.format(field=field, depth=depth, diameter=diameter, limit=diameter / 2), field)
    profile = catalog.indexed("thread_profiles", "profile")[thread.profile]
    narrowing = tan(radians(profile["load_flank_deg"])) + tan(radians(profile["clearance_flank_deg"]))
    if depth * narrowing > pitch:
        raise InputError(_FLANKS_MEET.format(depth=depth, pitch=pitch, limit=pitch / narrowing), field)
