"""Where a formula comes from, as a result cites it."""

from flangedb.base.text import Text
from flangedb.catalog.tables import Catalog

REBUILT = Text("rebuilt: the source's formula is lost", "восстановлено: формула в источнике утрачена")
STRENGTH_OF_MATERIALS = Text("Strength of materials", "Сопротивление материалов")
GEOMETRY = Text("Geometry", "Геометрия")


def gost(en: str, ru: str) -> Text:
    """A place in GOST 19354-74."""
    return Text(f"GOST 19354-74, {en}", f"ГОСТ 19354-74, {ru}")


def appendix(place: str) -> Text:
    """An item or a formula of its appendices, spelt as results cite it, so that a search for that finds the code."""
    return gost(place, place.replace("App.", "прил.").replace("item", "п."))


def threaded_joints(en: str, ru: str) -> Text:
    """A topic of the lecture on threaded joints."""
    return Text(f"Threaded joints lecture, {en}", f"Лекция «Резьбовые соединения», {ru}")


def rotating_flanges(number: int) -> Text:
    """A formula of the course text on rotating flange joints."""
    return Text(f"Rotating flange joints, ({number})", f"Вращающиеся фланцевые соединения, ({number})")


def source_of(catalog: Catalog, source_id: str) -> Text:
    """The citation of a reference table's row."""
    source = catalog.indexed("sources", "source_id")[source_id]
    return Text(source["citation"], source["citation_ru"])
