"""The designations of general fasteners, such as `Болт 2М12×1,25-6g×40.58.С.029 ГОСТ 7798-70`."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.designations.spelling import in_cyrillic
from flangedb.designations.threads import ThreadDesignation, parse_thread

Part = Literal["bolt", "nut", "screw", "stud"]
PARTS: dict[Part, Text] = {
    "bolt": Text("Bolt", "Болт"),
    "nut": Text("Nut", "Гайка"),
    "screw": Text("Screw", "Винт"),
    "stud": Text("Stud", "Шпилька"),
}

_HEAD = re.compile(r"(?:(?P<accuracy>[ABCabc])[. ]?)?(?P<design>[1-9])?[. ]?(?P<rest>[Mm].*)")
_WRENCH = re.compile(r"\([Ss] ?(?P<flats>[1-9]\d{0,2})\)$")
_MATERIAL = r"(?:\.(?P<steel>(?=[^.]*[^\W\d])\w{1,12}|[1-5][05]))?(?:\.(?P<coating>[01]\d)(?P<thickness>[1-9]\d?)?)?"
_BOLT_TAIL = re.compile(rf"(?:x(?P<length>[1-9]\d{{0,3}}))?(?:[-. ](?P<grade>1?\d\.?\d){_MATERIAL})?")
_NUT_TAIL = re.compile(rf"(?:[-. ](?P<grade>[01]?\d){_MATERIAL})?")


class Fastener(NamedTuple):
    """A bolt, screw, stud or nut. `str()` gives its designation; what is None is left out."""

    part: Part
    thread: ThreadDesignation
    length_mm: int | None = None
    strength_class: str | None = None
    """As the tables have it: "5.8" for a bolt, "5" for a nut."""
    standard: str | None = None
    """The number and year, such as "7798-70"."""
    design: int = 1
    accuracy: str | None = None
    steel: str | None = None
    coating: str | None = None
    """The two-digit code, such as "02"."""
    coating_thickness_um: int | None = None
    across_flats_mm: int | None = None
    """Stated, as (S18), where the part's standard allows two."""

    def __str__(self) -> str:
        head = (f"{self.accuracy}." if self.accuracy else "") + (str(self.design) if self.design != 1 else "")
        length = f"×{self.length_mm}" if self.length_mm else ""
        coating = self.coating and f"{self.coating}{self.coating_thickness_um or ''}"
        material = [self.strength_class and self.strength_class.replace(".", ""), self.steel, coating]
        body = ".".join(filter(None, [f"{head}{self.thread}{length}", *material]))
        body += f" (S{self.across_flats_mm})" if self.across_flats_mm else ""
        return f"{PARTS[self.part].ru} {body}" + (f" ГОСТ {self.standard}" if self.standard else "")


def readings(part: Part, body: str, standard: str | None) -> Iterator[Fastener]:
    """Every way to read folded text, the longest thread first: a point may be a decimal mark or a separator."""
    wrench = _WRENCH.search(body)
    head = _HEAD.fullmatch(re.sub(r" ?\. ?", ".", _WRENCH.sub("", body)))
    if not head:
        return
    rest = head["rest"]
    for end in range(len(rest), 1, -1):
        tail = (_NUT_TAIL if part == "nut" else _BOLT_TAIL).fullmatch(rest[end:])
        if not tail:
            continue
        try:
            thread = parse_thread(rest[:end])
        except InputError:
            continue
        found = tail.groupdict()
        grade = found["grade"] and found["grade"].replace(".", "")
        yield Fastener(
            part,
            thread,
            int(found["length"]) if found.get("length") else None,
            grade if part == "nut" or not grade else f"{grade[:-1]}.{grade[-1]}",
            standard,
            int(head["design"] or 1),
            head["accuracy"] and head["accuracy"].upper(),
            found["steel"] and in_cyrillic(found["steel"]),
            found["coating"],
            int(found["thickness"]) if found["thickness"] else None,
            int(wrench["flats"]) if wrench else None,
        )
