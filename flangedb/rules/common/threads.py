"""A bolt's metric thread: the one that the user named, or the smallest that passes."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Text, join
from flangedb.catalog.tables import Catalog, Row
from flangedb.designations.threads import BY_FORMULA, UNLISTED, metric_thread_row, parse_thread, threads_by_diameter
from flangedb.rules.common import stainless
from flangedb.rules.common.clauses import source_of
from flangedb.rules.core import Changes, Quantity, Working
from flangedb.rules.core.fields import words


class Thread(NamedTuple):
    """A row of `metric_threads`, or the same by formula."""

    thread: str
    diameter_mm: float
    pitch_mm: float
    pitch_diameter_mm: float
    minor_diameter_mm: float
    root_diameter_mm: float
    stress_area_mm2: float
    first_choice: int
    source: str


_DIMENSIONS = {
    "diameter_mm": ("d", Text("Thread diameter", "Наружный диаметр резьбы")),
    "pitch_mm": ("P", Text("Thread pitch", "Шаг резьбы")),
    "pitch_diameter_mm": ("d2", Text("Pitch diameter", "Средний диаметр резьбы")),
    "minor_diameter_mm": ("d1", Text("Minor diameter", "Внутренний диаметр резьбы")),
    "root_diameter_mm": ("d3", Text("Root diameter", "Диаметр по дну впадины")),
    "stress_area_mm2": ("A_s", Text("Stress area", "Расчётная площадь сечения")),
}
THREAD = Quantity(
    "thread",
    "",
    Text("Thread", "Резьба"),
    Text("Metric threads", "Метрические резьбы"),
    Text("as given, or the smallest that passes", "заданная или наименьшая подходящая"),
)

_NAMED = Text("Like M24 (coarse pitch) or M24x2.", "Например, М24 (крупный шаг) или М24х2.")
_SIZED = Text(
    "Left out, the smallest that passes, at its coarsest pitch.",
    "Если не задана, выбирается наименьшая подходящая с наибольшим шагом.",
)
_NOT_A_BOLT = Text(
    "{typed} is not a single-start metric thread, as a bolt's must be",
    "{typed} — не однозаходная метрическая резьба, какая нужна для болта",
)
_SECOND_CHOICE = Text(
    "{thread} is the smallest that passes, but a second-choice size.",
    "{thread} — наименьшая подходящая резьба, но из второго ряда.",
)
_NONE_PASSES = Text(
    "No thread passes every check; the working is for {thread}, which comes nearest.",
    "Ни одна резьба не проходит все проверки; расчёт приведён для ближайшей к этому {thread}.",
)


def thread_field(*, required: bool = False) -> Any:
    """The input `thread`, annotated `str | None` unless required."""
    if required:
        return words("Thread", "Резьба", hint=_NAMED)
    return words("Thread", "Резьба", None, hint=join(" ", [_NAMED, _SIZED]))


def as_thread(row: Row) -> Thread:
    """A row of `metric_threads`, typed."""
    return Thread(*(row[column] for column in Thread._fields))


def find_thread(catalog: Catalog, typed: str, field: str = "thread") -> Thread:
    """The bolt thread that `typed` names, in any spelling."""
    try:
        named = parse_thread(typed)
        if named.profile != "metric" or named.starts > 1:
            raise InputError(_NOT_A_BOLT.format(typed=quoted(typed)))
        return as_thread(metric_thread_row(catalog, named.diameter_mm, named.pitch_mm))
    except InputError as error:
        raise InputError(join(": ", [field, error.text]), field) from None


def bolt_threads(catalog: Catalog) -> Sequence[Thread]:
    """One thread a diameter, smallest first: the coarse one, or where there is none the one of largest pitch."""
    return [as_thread(rows[0]) for rows in catalog.derived(threads_by_diameter).values()]


def note_dimension(working: Working, dimension: str, value: float, source: Text) -> float:
    """Note one of a thread's dimensions in the working as a table value."""
    symbol, label = _DIMENSIONS[dimension]
    name = "thread_diameter_mm" if dimension == "diameter_mm" else dimension
    return working.reference(name, symbol, label, value, source)


def note_limits(working: Working, thread: Thread) -> None:
    """Say so if the thread is outside the table of ISO 261, or larger than the bolts' class covers."""
    if thread.source == BY_FORMULA:
        working.warn(UNLISTED.format(thread=thread.thread))
    stainless.require_size_covered(working, thread.diameter_mm)


def take(working: Working, thread: Thread, dimension: str) -> float:
    """One of the thread's dimensions, noted in the working as a table value."""
    note_limits(working, thread)
    return note_dimension(working, dimension, getattr(thread, dimension), source_of(working.catalog, thread.source))


def work_with_thread(
    working: Working, typed: str | None, work: Callable[[Working, Thread], object], step: Quantity = THREAD
) -> Thread:
    """Write `step` and `work` in the working, for the thread named or else for the smallest with which its checks hold.

    `work` gets a working of its own for each trial. It raises InputError for a thread that does not fit the joint.
    """

    def trial(thread: Thread) -> Working:
        own = working.blank()
        own.record(step, thread.thread)
        if typed is None:  # the other assumed sizes belong to this thread alone, so the inputs must name it
            own.assume("thread", thread.thread)
        note_limits(own, thread)
        work(own, thread)
        return own

    if typed is not None:
        thread = find_thread(working.catalog, typed)
        working.include(trial(thread))
        return thread
    failed: list[tuple[Thread, Working]] = []
    misfits: list[InputError] = []
    for thread in working.catalog.derived(bolt_threads):
        try:
            tried = trial(thread)
        except InputError as error:
            misfits.append(error)
            continue
        if tried.ok:
            working.include(tried)
            if not thread.first_choice:
                working.warn(_SECOND_CHOICE.format(thread=thread.thread))
            return thread
        failed.append((thread, tried))
    if not failed:
        raise misfits[0]
    thread, tried = min(failed, key=lambda attempt: _shortfall(attempt[1]))
    working.include(tried)
    working.warn(_NONE_PASSES.format(thread=thread.thread))
    return thread


def _shortfall(working: Working) -> list[float]:
    """The failed checks' utilisations, worst first."""
    return sorted((check.utilisation or float("inf") for check in working.checks if not check.ok), reverse=True)


def larger_threads(working: Working, typed: str | None) -> Iterator[Changes]:
    """Mend candidates for a thread that the user named. One that was left out has been searched already."""
    if typed is not None:
        diameter = find_thread(working.catalog, typed).diameter_mm
        yield from ({"thread": t.thread} for t in working.catalog.derived(bolt_threads) if t.diameter_mm > diameter)
