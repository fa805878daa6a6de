"""The one box: which page a typed diameter, thread, steel, designation or calculation leads to."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from flangedb.base.errors import InputError, NoSuchSizeError, quoted
from flangedb.base.mentions import Mention
from flangedb.base.numbers import DIAMETER_SIGNS, parse_number
from flangedb.base.text import Text
from flangedb.catalog.columns import SERIES
from flangedb.catalog.lookup import find_size
from flangedb.designations.explain import identify
from flangedb.designations.steels import find_steel
from flangedb.joints.methods import PATHS, get_method
from flangedb.present import words
from flangedb.present.input_names import by_label
from flangedb.web.pages.frame import link, page, redirect
from flangedb.web.visit import Visit

_LONGEST = 200
_DIAMETER = re.compile(
    r"(?:(?P<shaft>shaft|вал)|(?P<coupling>half[- ]?coupling|полумуфта))? ?(?:diameter|диаметр)?(?: вала)? ?"
    r"(?:D(?!\d\W) ?=? ?)?(?P<number>.*)",  # D1 100 is a flange of 100 mm, not a shaft of 1100
    re.IGNORECASE,
)
_JUST_A_NUMBER = re.compile(rf"[{DIAMETER_SIGNS}]? ?[-+]?\d[\d .,]*(?:mm|мм)?")
_CLASS = re.compile(r"(?:class|класс(?: прочности)?)? ?(\d+)[.,](\d)", re.IGNORECASE)
_OTHER_SERIES = {
    "shaft": Text("the shafts", "ряд валов"),
    "half-coupling": Text("the half-couplings", "ряд полумуфт"),
}
_STEEL = Text("Steel {grade}", "Сталь {grade}")
_STRENGTH_CLASS = Text("Strength class {name}", "Класс прочности {name}")
_NOT_KNOWN = Text(
    "{typed} is no diameter, thread or designation, nor a steel of our tables",
    "{typed} — не диаметр, не резьба, не обозначение и не сталь из наших таблиц",
)


class Destination(NamedTuple):
    """A page that the typed text may mean."""

    title: Text
    address: str


def _sizes(visit: Visit, typed: str) -> Iterator[Destination]:
    """A diameter alone means a shaft, where the shafts' table reaches it."""
    match = _DIAMETER.fullmatch(typed)
    assert match is not None
    try:
        diameter = parse_number(match["number"], "mm")
    except InputError:
        if _JUST_A_NUMBER.fullmatch(match["number"]):
            raise
        return
    outside = None
    for series in ["shaft"] if match["shaft"] else ["half-coupling"] if match["coupling"] else SERIES:
        try:
            size = find_size(visit.catalog, diameter, series)
        except NoSuchSizeError as error:
            outside = outside or error
        else:
            title = words.SIZE_TITLES[series].format(diameter=size.shaft_diameter_mm)
            written = f"{diameter:.12g}"
            yield Destination(title, link(visit, f"size/{series}/{written}"))
            return
    assert outside is not None
    raise outside


def _materials(visit: Visit, typed: str) -> Iterator[Destination]:
    if grade := find_steel(visit.catalog, typed):
        yield Destination(_STEEL.format(grade=grade), link(visit, "steel", {"grade": grade}))
    match = _CLASS.fullmatch(typed)
    if match and (name := f"{match[1]}.{match[2]}") in visit.catalog.indexed("bolt_classes", "strength_class"):
        yield Destination(_STRENGTH_CLASS.format(name=name), visit.table_url("bolt_classes", name))


def _calculations(visit: Visit, typed: str) -> Iterator[Destination]:
    wanted = typed.casefold().replace("ё", "е")
    wanted = re.sub("(?<=[а-я]{4})[аеиоуыяь]$", "", wanted)  # затяжка finds «усилие затяжки»
    titles = {path: get_method(path).title for path in PATHS}
    for path, title in titles.items() if len(wanted) > 3 else ():
        if any(wanted in name.casefold().replace("ё", "е") for name in (path.removeprefix("calc/"), *title)):
            yield Destination(title, link(visit, path))


def _destinations(visit: Visit, typed: str) -> list[Destination]:
    """`35` is a steel as well as a diameter, so there may be several."""
    if materials := list(_materials(visit, typed)):
        with suppress(InputError):
            return [*_sizes(visit, typed), *materials]
        return materials
    if found := [*_sizes(visit, typed)] or [*_calculations(visit, typed)]:
        return found
    try:
        designation = str(identify(typed, db=visit.catalog.path).designation)
    except InputError:
        if re.search(r"[MМмm] ?\d|Tr", typed):  # nearly a thread: its own message says what is wrong
            raise
        raise InputError(_NOT_KNOWN.format(typed=quoted(typed))) from None
    return [Destination(Text(designation, designation), link(visit, "identify", {"designation": typed}))]


def nothing_found(visit: Visit, error: InputError, status: int, typed: str = "") -> Any:
    """The cause, and the box to try again."""

    def naming(mention: Mention) -> str:  # the search box has no field for the series
        series = _OTHER_SERIES.get(mention.value) if mention.name == "series" else None
        return series(visit.lang) if series else by_label({}, visit.lang)(mention)

    problem = error.text(visit.lang, naming)
    outside = isinstance(error, NoSuchSizeError)
    return page(visit, "find.html", status=status, typed=typed, found=[], problem=problem, outside=outside)


def find(visit: Visit) -> Any:
    """Go to the page, or offer the several that are meant, or say why there is none."""
    typed = " ".join(visit.parameters.get("q", "").split())
    if not typed:
        return redirect(link(visit))
    try:
        if len(typed) > _LONGEST:
            raise InputError(_NOT_KNOWN.format(typed=quoted(typed)))
        found = _destinations(visit, typed)
    except InputError as error:
        return nothing_found(visit, error, 404, typed)
    if len(found) == 1:
        return redirect(found[0].address)
    return page(visit, "find.html", typed=typed, found=found, problem="", outside=False)
