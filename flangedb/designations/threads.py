"""Reading a thread's designation, and finding a metric one in the database."""

import re
from collections.abc import Mapping
from math import pi
from typing import Literal, NamedTuple

from flangedb.base.errors import InputError, quoted
from flangedb.base.numbers import plain_number
from flangedb.base.text import Text, join
from flangedb.catalog.tables import Catalog, Row
from flangedb.designations.spelling import any_of, fold, in_print

Profile = Literal["metric", "trapezoidal", "buttress"]

NUMBER = r"\d{1,4}(?:\.\d{1,3})?"
TOLERANCE = r"(?:[3-9][a-hA-H]){1,2}"
_NUMBERS = ("diameter", "pitch", "lead")
_LEFT = any_of("LH", "лев", "левая")
_PREFIXES: Mapping[Profile, str] = {
    "metric": any_of("M"),
    "trapezoidal": any_of("Tr", "Тр", "Трап"),
    "buttress": any_of("S", "Уп"),
}
_THREAD = re.compile(
    rf"(?:{'|'.join(f'(?P<{profile}>{prefix})' for profile, prefix in _PREFIXES.items())})?[ .]{{0,2}}"
    rf"(?P<diameter>{NUMBER})"
    # A multi-start thread gives its lead, then its pitch: M24x3(P1), or M24xPh3P1 as ISO has it.
    rf"(?:x(?:(?:[Pp][Hh] ?)?(?P<lead>{NUMBER})[( ]?[Pp] ?)?(?P<pitch>{NUMBER})(?(lead)\)?))?"
    rf"(?P<left>[ -]?{_LEFT})?(?:[ -](?P<tolerance>{TOLERANCE}(?:/{TOLERANCE})?))?(?P<left_last>[ -]?{_LEFT})?"
)

_NOT_A_THREAD = Text(
    "{typed} is not a thread; write it like M24, M24x2 or M24x2-6g",
    "{typed} — не обозначение резьбы; примеры: М24, М24х2, М24х2-6g",
)
_ODD_LEAD = Text("{typed}: the lead must be a whole number of pitches", "{typed}: ход должен быть кратен шагу")
_NO_DIAMETER = Text(
    "M{diameter} is not in our table of ISO 261, so give its pitch; the nearest there: {nearest}",
    "резьбы М{diameter} нет в нашей таблице ISO 261, поэтому задайте шаг; ближайшие в таблице: {nearest}",
)
_NO_COARSE = Text(
    "M{diameter} has no coarse pitch; give one of: {threads}", "у М{diameter} нет крупного шага; задайте: {threads}"
)
_NO_SUCH_PITCH = Text(
    "no M{diameter} has a pitch of {pitch} mm; the number after x is the pitch, from {low} to {high}",
    "у резьбы М{diameter} не бывает шага {pitch} мм; после «х» указывают шаг, от {low} до {high}",
)
UNLISTED = Text(
    "{thread} is outside our table of ISO 261, which holds the usual sizes from M3 to M200. "
    "Its dimensions are those of the basic profile.",
    "Резьбы {thread} нет в нашей таблице ISO 261 (употребительные размеры от М3 до М200). "
    "Её размеры вычислены по основному профилю.",
)
BY_FORMULA = "iso-68-1"
"""The source of a thread that the table lacks."""
# Pitch over diameter. Wide: it refuses only a slip, such as a bolt's length in the place of its pitch.
_FINEST, _COARSEST = 1 / 200, 1 / 4


class ThreadDesignation(NamedTuple):
    """What a designation states. A pitch that it leaves out is None: the coarse one."""

    diameter_mm: float
    pitch_mm: float | None = None
    profile: Profile = "metric"
    starts: int = 1
    left_hand: bool = False
    tolerance: str | None = None
    """A field such as 6g, or a fit such as 6H/6g."""

    @property
    def size(self) -> str:
        """The profile's letter and the diameter."""
        return {"metric": "М", "trapezoidal": "Tr", "buttress": "S"}[self.profile] + in_print(self.diameter_mm)

    @property
    def pitch(self) -> str:
        """The pitch as printed, after the lead where they differ."""
        if self.pitch_mm is None:
            return ""
        pitch = in_print(self.pitch_mm)
        return f"×{pitch}" if self.starts == 1 else f"×{in_print(self.starts * self.pitch_mm)}(P{pitch})"

    def __str__(self) -> str:
        return self.size + self.pitch + "LH" * self.left_hand + (f"-{self.tolerance}" if self.tolerance else "")


def parse_thread(typed: str, field: str = "thread") -> ThreadDesignation:
    """Read `М12х1,25-6g`, `M24`, `Tr40x14(P7)` and the like. With no letter, the thread is metric."""
    match = _THREAD.fullmatch(fold(typed))
    diameter, pitch, lead = (plain_number(match[name]) if match and match[name] else None for name in _NUMBERS)
    if not match or not diameter or pitch == 0:
        raise InputError(_NOT_A_THREAD.format(typed=quoted(typed)), field)
    starts = round(lead / pitch, 6) if pitch and lead is not None else 1.0
    if starts < 1 or not starts.is_integer():
        raise InputError(_ODD_LEAD.format(typed=quoted(typed)), field)
    named = [profile for profile in _PREFIXES if match[profile]]
    profile: Profile = named[0] if named else "metric"
    left_hand = bool(match["left"] or match["left_last"])
    return ThreadDesignation(diameter, pitch, profile, int(starts), left_hand, match["tolerance"])


def threads_by_diameter(catalog: Catalog) -> Mapping[float, list[Row]]:
    """The rows of `metric_threads`, smallest diameter first, and within one the largest pitch first."""
    grouped: dict[float, list[Row]] = {}
    for row in sorted(catalog.rows("metric_threads"), key=lambda row: (row["diameter_mm"], -row["pitch_mm"])):
        grouped.setdefault(row["diameter_mm"], []).append(row)
    return grouped


def basic_dimensions(diameter: float, pitch: float) -> dict[str, float | str]:
    """The columns of `metric_threads` that the basic profile gives, with diameters rounded to 0.001 mm."""
    pitch_diameter, root_diameter = diameter - 0.649519 * pitch, diameter - 1.226869 * pitch
    return {
        "thread": f"M{diameter:.7g}x{pitch:.7g}",
        "diameter_mm": diameter,
        "pitch_mm": pitch,
        "pitch_diameter_mm": round(pitch_diameter, 3),
        "minor_diameter_mm": round(diameter - 1.082532 * pitch, 3),
        "root_diameter_mm": round(root_diameter, 3),
        "stress_area_mm2": round(pi / 4 * ((pitch_diameter + root_diameter) / 2) ** 2, 2),
    }


def metric_thread_row(catalog: Catalog, diameter: float, pitch: float | None, field: str = "thread") -> Row:
    """The row of `metric_threads`, or one like it by formula; with no pitch, the coarse thread's."""
    grouped = catalog.derived(threads_by_diameter)
    for row in grouped.get(diameter, ()):
        if row["coarse"] if pitch is None else row["pitch_mm"] == pitch:
            return row
    if pitch is not None:
        low, high = _FINEST * diameter, _COARSEST * diameter
        if not low <= pitch <= high:
            raise InputError(_NO_SUCH_PITCH.format(diameter=diameter, pitch=pitch, low=low, high=high), field)
        return {**basic_dimensions(diameter, pitch), "coarse": 0, "first_choice": 0, "source": BY_FORMULA}
    if diameter in grouped:
        threads = ", ".join(row["thread"] for row in grouped[diameter])
        raise InputError(_NO_COARSE.format(diameter=diameter, threads=threads), field)
    nearest = sorted(sorted(grouped, key=lambda other: abs(other - diameter))[:2])
    names = join(", ", (join("", ["M", other]) for other in nearest))
    raise InputError(_NO_DIAMETER.format(diameter=diameter, nearest=names), field)
