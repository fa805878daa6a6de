"""From typed text to the designation that it states."""

import re
from typing import NamedTuple

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Text
from flangedb.catalog.tables import Catalog
from flangedb.designations.fasteners import PARTS, Fastener, Part, readings
from flangedb.designations.shaftline import ShaftlineBolt, ShaftlineNut, read_shaftline_bolt, read_shaftline_nut
from flangedb.designations.spelling import any_of, fold, in_print
from flangedb.designations.threads import ThreadDesignation, parse_thread, threads_by_diameter

Designation = ShaftlineBolt | ShaftlineNut | Fastener | ThreadDesignation

_LONGEST = 200
_PART_WORDS = "|".join(f"(?P<{part}>{any_of(*names)})" for part, names in PARTS.items())
_FRAME = re.compile(
    rf"(?:{_PART_WORDS}|{any_of('Резьба', 'Thread')})? ?(?P<body>.*?)[ .]*"
    rf"(?:(?:{any_of('по')} )?{any_of('ГОСТ', 'GOST')} ?(?P<standard>\d{{3,5}}(?:\.\d{{1,2}})?(?:-\d{{2,4}})?)x?)?"
)
_NOT_A_DESIGNATION = Text(
    "{typed} is not a designation that can be read; examples: {examples}",
    "{typed} — обозначение не распознано; примеры: {examples}",
)
_SHAFTLINE_EXAMPLES = "Болт М90—200—28К ГОСТ 19354—74; Гайка М180—28 ГОСТ 19354—74"
_OTHER_EXAMPLES = "Болт М12-6gх60.58 ГОСТ 7798-70; М24х2"
_IMPOSSIBLE_PITCH = Text(
    "{typed}: a thread of {diameter} mm cannot have a pitch of {pitch} mm; for a length, start with Болт or Bolt",
    "{typed}: у резьбы диаметром {diameter} мм не бывает шага {pitch} мм; если это длина, начните со слова «Болт»",
)
_OTHER_STANDARD = Text(
    "{typed} has the form of GOST 19354, but names GOST {standard}",
    "{typed}: обозначение построено по ГОСТ 19354, а указан ГОСТ {standard}",
)


class Reading(NamedTuple):
    """The designation, and others that the same text could mean just as well."""

    designation: Designation
    rivals: tuple[Fastener, ...] = ()


def _possible(thread: ThreadDesignation) -> bool:
    return (thread.pitch_mm or 0) <= thread.diameter_mm / 3


def _fit(catalog: Catalog, fastener: Fastener) -> tuple[bool, bool, bool, bool]:
    """How well a reading agrees with the tables; the greater, the better."""
    thread = fastener.thread
    rows = catalog.derived(threads_by_diameter).get(thread.diameter_mm, [])
    classes = catalog.indexed("nut_classes" if fastener.part == "nut" else "bolt_classes", "strength_class")
    return (
        bool(rows),
        thread.pitch_mm in (None, *(row["pitch_mm"] for row in rows)),
        fastener.strength_class in (None, *classes),
        # With neither a class nor a tolerance, a lone number after the diameter is a pitch only if it is small.
        fastener.length_mm is None or fastener.length_mm > thread.diameter_mm / 3,
    )


def _read_fastener(catalog: Catalog, part: Part, body: str, standard: str | None, typed: str) -> Reading | None:
    found = [fastener for fastener in readings(part, body, standard) if _possible(fastener.thread)]
    if not found:
        return None
    best = max(_fit(catalog, fastener) for fastener in found)
    first, *rivals = (fastener for fastener in found if _fit(catalog, fastener) == best)
    sizes = (in_print(size) for size in (first.thread.diameter_mm, first.thread.pitch_mm or 0))
    settled_by_comma = any("," in size and size in typed for size in sizes)
    return Reading(first, () if settled_by_comma else tuple(rivals))


def _nut_classes(catalog: Catalog) -> set[float]:
    return {float(row["strength_class"]) for row in catalog.rows("nut_classes")}


def _read_bare_thread(body: str, typed: str) -> Reading | None:
    try:
        thread = parse_thread(body)
    except InputError:
        return None
    if not _possible(thread):
        problem = _IMPOSSIBLE_PITCH.format(typed=quoted(typed), diameter=thread.diameter_mm, pitch=thread.pitch_mm)
        raise InputError(problem, "designation")
    return None if body[0].isdigit() else Reading(thread)


def read_designation(catalog: Catalog, typed: str) -> Reading:
    """Read a bolt, nut or thread. The tables settle whether a point is a decimal mark or a separator."""
    frame = _FRAME.fullmatch(fold(typed).strip(" .;\"'«»“”")) if len(typed) <= _LONGEST else None
    reading, examples = None, f"{_SHAFTLINE_EXAMPLES}; {_OTHER_EXAMPLES}"
    if frame:
        part, body, standard = next((p for p in PARTS if frame[p]), None), frame["body"], frame["standard"]
        of_shaftline = standard is not None and standard.partition("-")[0] == "19354"
        shaftline = (read_shaftline_bolt(body) if part in (None, "bolt") else None) or (
            read_shaftline_nut(body) if part in (None, "nut") else None
        )
        if isinstance(shaftline, ShaftlineNut) and not of_shaftline:
            # Гайка М16-10 is a general nut of class 10: the standard's own nuts start far larger.
            smallest = min(catalog.indexed("nuts", "thread_diameter_mm"))
            if shaftline.thread_diameter_mm < smallest and shaftline.strength_category in _nut_classes(catalog):
                shaftline = None
        if shaftline and standard and not of_shaftline:
            raise InputError(_OTHER_STANDARD.format(typed=quoted(typed), standard=standard), "designation")
        if shaftline:
            reading = Reading(shaftline)
        elif of_shaftline:
            examples = _SHAFTLINE_EXAMPLES
        elif part:
            reading = _read_fastener(catalog, part, body, standard, typed)
        else:
            reading = _read_bare_thread(body, typed)
    if reading is None:
        raise InputError(_NOT_A_DESIGNATION.format(typed=quoted(typed), examples=examples), "designation")
    return reading
