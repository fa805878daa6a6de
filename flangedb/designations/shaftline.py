"""The designations of GOST 19354-74: bolts (clause 2.5) and large nuts (clause 2.9)."""

import re
from typing import Literal, NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.numbers import plain_number
from flangedb.base.text import Text
from flangedb.designations.spelling import any_of, in_print

STANDARD = "ГОСТ 19354—74"
BOLT_TYPE_LETTERS = {"conical": "К", "cylindrical": "Ц"}

# An x is taken for the first dash only before a bolt's closing letter: M12x60-58 is a general bolt.
_SIZE = r"[Mm] ?(?P<thread>[1-9]\d{0,3})(?:[- ]|x(?=[-. \d]+[^-. \d]+$))"
_BOLT = re.compile(
    rf"{_SIZE}(?P<thickness>[1-9]\d{{0,3}}(?:\.\d)?)[- ](?P<category>[1-9]\d{{1,2}})[- ]?(?P<letter>\D*)"
)
_NUT = re.compile(rf"{_SIZE}(?P<category>[1-9]\d{{1,2}})")
_NO_LETTER = Text(
    "a bolt of GOST 19354 ends in К (conical) or Ц (cylindrical; in Latin, Ts)",
    "обозначение болта по ГОСТ 19354 оканчивается буквой К (конический) или Ц (цилиндрический)",
)


class ShaftlineBolt(NamedTuple):
    """`str()` gives `Болт М90—200—28К ГОСТ 19354—74`."""

    thread_diameter_mm: float
    total_thickness_mm: float
    strength_category: int
    bolt_type: Literal["conical", "cylindrical"]

    def __str__(self) -> str:
        sizes = f"М{in_print(self.thread_diameter_mm)}—{in_print(self.total_thickness_mm)}"
        return f"Болт {sizes}—{self.strength_category}{BOLT_TYPE_LETTERS[self.bolt_type]} {STANDARD}"


class ShaftlineNut(NamedTuple):
    """`str()` gives `Гайка М180—28 ГОСТ 19354—74`."""

    thread_diameter_mm: float
    strength_category: int

    def __str__(self) -> str:
        return f"Гайка М{in_print(self.thread_diameter_mm)}—{self.strength_category} {STANDARD}"


def read_shaftline_bolt(body: str) -> ShaftlineBolt | None:
    """The bolt that folded text such as `M90-200-28K` states, or None if it has another form."""
    match = _BOLT.fullmatch(body)
    if not match:
        return None
    sizes = plain_number(match["thread"]), plain_number(match["thickness"]), int(match["category"])
    if re.fullmatch(any_of("К"), match["letter"]):
        return ShaftlineBolt(*sizes, "conical")
    if re.fullmatch(any_of("Ц", "Ts"), match["letter"]):
        return ShaftlineBolt(*sizes, "cylindrical")
    raise InputError(_NO_LETTER, "designation")


def read_shaftline_nut(body: str) -> ShaftlineNut | None:
    """The nut that folded text such as `M180-28` states, or None if it has another form."""
    match = _NUT.fullmatch(body)
    return ShaftlineNut(plain_number(match["thread"]), int(match["category"])) if match else None
