"""Ordering a bolt and its nut by GOST 19354-74: the preferred lengths, and the designations of clauses 2.5 and 2.9."""

from flangedb.base.text import Text, message
from flangedb.designations import ShaftlineBolt, ShaftlineNut
from flangedb.rules.common.clauses import gost
from flangedb.rules.core import FailureMode, Quantity, Working

BOLT = Quantity("bolt_designation", "", Text("Conical bolt", "Конический болт"), gost("2.5", "п. 2.5"))
CYLINDRICAL_BOLT = Quantity(
    "cylindrical_bolt_designation", "", Text("Cylindrical bolt", "Цилиндрический болт"), gost("2.5", "п. 2.5")
)
NUT = Quantity("nut_designation", "", Text("Nut", "Гайка"), gost("2.9", "п. 2.9"))
STEPS = (BOLT, CYLINDRICAL_BOLT, NUT)
OWN_BOLT = FailureMode(
    "own_bolt", Text("A bolt that is not the standard's is strong enough", "Прочность нестандартного болта достаточна")
)

_NOT_STANDARD = message(
    "Its cone is not the tables', so it has no designation and is made to a drawing. Clause 2.3 asks for a strength "
    "calculation: run `preload` and `class-check` with its dimensions.",
    "Его конус отличается от табличного, поэтому обозначения у него нет и он изготавливается по чертежу. По п. 2.3 "
    "нужен расчёт на прочность: выполните `preload` и `class-check` с его размерами.",
)
_CATEGORY_ASSUMED = message(
    "КП-28 in the designations is that of the standard's example: give <--strength-category> before ordering.",
    "КП-28 в обозначениях взята из примера стандарта: перед заказом задайте <--strength-category>.",
)
_OFF_SERIES = Text(
    "B = {total} mm is not in the series Ra20, which the standard asks for; the nearest are {below} and {above}.{own}",
    "B = {total} мм не входит в ряд Ra20, требуемый стандартом; ближайшие значения — {below} и {above}.{own}",
)
_TABLES_OWN = Text(" It is the table's own 2·b2.", " Это табличное 2·b2.")
_BEYOND_SERIES = Text(
    "B = {total} mm is outside our copy of the series Ra20 ({first} to {last}), and was not compared with it.",
    "B = {total} мм вне имеющейся части ряда Ra20 (от {first} до {last}) и с ним не сверялась.",
)
_ORDINARY_NUT = Text(
    "The nut M{thread} is by GOST 5918 or GOST 10606 (clause 2.8); this standard designates only larger ones.",
    "Гайка М{thread} — по ГОСТ 5918 или ГОСТ 10606 (п. 2.8); этот стандарт обозначает только более крупные.",
)


def preferred_lengths(working: Working) -> list[int]:
    """The series Ra20, as far as our copy of it goes."""
    return sorted(row["length_mm"] for row in working.catalog.rows("preferred_lengths"))


def compare_with_series(working: Working, total: float, table_thickness: float) -> None:
    """Warn of a total thickness that is not a preferred length."""
    lengths = preferred_lengths(working)
    if not lengths[0] <= total <= lengths[-1]:
        working.warn(_BEYOND_SERIES.format(total=total, first=lengths[0], last=lengths[-1]))
    elif total not in lengths:
        below, above = max(n for n in lengths if n < total), min(n for n in lengths if n > total)
        own = _TABLES_OWN if total == 2 * table_thickness else ""
        working.warn(_OFF_SERIES.format(total=total, below=below, above=above, own=own))


def designate(working: Working, thread: float, total: float, category: int, standard: bool) -> None:
    """Write the designations down. A bolt that is not `standard` has none, and its strength is left open."""
    if standard:
        working.rule_out(OWN_BOLT)
        working.record(BOLT, str(ShaftlineBolt(thread, total, category, "conical")))
        working.record(CYLINDRICAL_BOLT, str(ShaftlineBolt(thread, total, category, "cylindrical")))
        if working.left_out(["strength_category"]):
            working.warn(_CATEGORY_ASSUMED)
    else:
        working.cannot_check(OWN_BOLT, cause=_NOT_STANDARD)
    if thread in working.catalog.indexed("nuts", "thread_diameter_mm"):
        working.record(NUT, str(ShaftlineNut(thread, category)))
    else:
        working.warn(_ORDINARY_NUT.format(thread=thread))
