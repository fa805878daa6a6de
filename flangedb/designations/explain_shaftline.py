"""The parts of a designation by GOST 19354-74."""

from flangedb.base.text import Text, join
from flangedb.catalog.columns import STATUSES
from flangedb.catalog.sizes import bolt_cells
from flangedb.catalog.tables import Catalog
from flangedb.designations.explain_thread import PITCH, explain_size, link_sizes
from flangedb.designations.identification import Identification, LinkedRow
from flangedb.designations.shaftline import BOLT_TYPE_LETTERS, STANDARD, ShaftlineBolt, ShaftlineNut
from flangedb.designations.spelling import in_print
from flangedb.designations.threads import ThreadDesignation

_PITCH_FROM_TABLE = Text("{pitch} mm by Table {table} ({status})", "{pitch} мм по табл. {table} ({status})")
_THICKNESS = Text("Total thickness of both flanges", "Общая толщина спариваемых фланцев")
_THICKNESS_VALUE = Text("{total} mm", "{total} мм")
_TABLED_THICKNESS = Text("the table's 2·b2 is {tabled} mm ({status})", "табличная 2·b2 = {tabled} мм ({status})")
_TOO_THIN = Text(
    "{total} mm is less than twice the least flange thickness for this bolt, {tabled} mm.",
    "{total} мм меньше удвоенной наименьшей толщины фланца для этого болта, {tabled} мм.",
)
_CATEGORY = Text("Strength category of the steel", "Категория прочности материала")
_TYPE = Text("Bolt type", "Тип болта")
_TYPES = {
    "conical": Text("conical (design 2)", "конический (исполнение 2)"),
    "cylindrical": Text("cylindrical (design 1)", "цилиндрический (исполнение 1)"),
}
_STANDARD = Text("Standard", "Стандарт")
_CLAUSE = Text("shaftline flange joints, clause {clause}", "фланцевые соединения судовых валопроводов, п. {clause}")
_NOT_IN_TABLE = Text(
    "Table {table} has no M{thread}. It has: {threads}.", "В табл. {table} нет М{thread}. Есть: {threads}."
)


def _explain_thread(catalog: Catalog, found: Identification, diameter: float, table: str) -> bool:
    """False where the standard has no such part."""
    explain_size(catalog, found, ThreadDesignation(diameter))
    number, column = {"bolts": (3, "pitch_mm"), "nuts": (4, "nut_pitch_mm")}[table]
    listed = catalog.indexed(table, "thread_diameter_mm")
    if diameter not in listed:
        threads = ", ".join(f"M{thread}" for thread in sorted(listed))
        found.warning_texts.append(_NOT_IN_TABLE.format(table=number, thread=diameter, threads=threads))
        return False
    pitch = bolt_cells(catalog, diameter)[column]
    meaning = _PITCH_FROM_TABLE.format(pitch=pitch.value or "?", table=number, status=STATUSES[pitch.status])
    found.add("pitch_mm", "", PITCH, meaning, pitch.value)
    found.rows.append(LinkedRow(table, f"{diameter:g}"))
    link_sizes(catalog, found, diameter)
    return True


def _explain_category(found: Identification, category: int) -> None:
    found.add("strength_category", str(category), _CATEGORY, Text(f"КП-{category}", f"КП-{category}"), category)


def explain_shaftline_bolt(catalog: Catalog, bolt: ShaftlineBolt) -> Identification:
    """A bolt of clause 2.5."""
    found = Identification("shaftline-bolt", bolt)
    total = bolt.total_thickness_mm
    facts = [_THICKNESS_VALUE.format(total=total)]
    if _explain_thread(catalog, found, bolt.thread_diameter_mm, "bolts"):
        found.rows.append(LinkedRow("bolt_sets", f"{bolt.thread_diameter_mm:g}"))
        thickness = bolt_cells(catalog, bolt.thread_diameter_mm)["flange_thickness_mm"]
        if thickness.value is not None:
            facts.append(_TABLED_THICKNESS.format(tabled=2 * thickness.value, status=STATUSES[thickness.status]))
            if total < 2 * thickness.value:
                found.warning_texts.append(_TOO_THIN.format(total=total, tabled=2 * thickness.value))
    found.add("total_thickness_mm", in_print(total), _THICKNESS, join("; ", facts), total)
    _explain_category(found, bolt.strength_category)
    found.add("bolt_type", BOLT_TYPE_LETTERS[bolt.bolt_type], _TYPE, _TYPES[bolt.bolt_type], bolt.bolt_type)
    found.add("standard", STANDARD, _STANDARD, _CLAUSE.format(clause="2.5"), "19354-74")
    return found


def explain_shaftline_nut(catalog: Catalog, nut: ShaftlineNut) -> Identification:
    """A nut of clause 2.9."""
    found = Identification("shaftline-nut", nut)
    _explain_thread(catalog, found, nut.thread_diameter_mm, "nuts")
    _explain_category(found, nut.strength_category)
    found.add("standard", STANDARD, _STANDARD, _CLAUSE.format(clause="2.9"), "19354-74")
    return found
