"""Explaining any designation."""

from flangedb.base.text import Text
from flangedb.catalog.database import DatabasePath
from flangedb.catalog.tables import open_catalog
from flangedb.designations.explain_fastener import explain_fastener
from flangedb.designations.explain_shaftline import explain_shaftline_bolt, explain_shaftline_nut
from flangedb.designations.explain_thread import explain_thread, link_standard_bolt
from flangedb.designations.fasteners import Fastener
from flangedb.designations.identification import Identification
from flangedb.designations.reading import read_designation
from flangedb.designations.shaftline import ShaftlineBolt, ShaftlineNut

_RIVAL = Text(
    "The same text can also mean the thread {thread} and class {grade}.",
    "Эта запись может означать и резьбу {thread} с классом прочности {grade}.",
)


def identify(designation: str, *, db: DatabasePath = None) -> Identification:
    """Explain the designation of a bolt, nut or thread, typed in any spelling. Raises InputError for other text."""
    catalog = open_catalog(db)
    read, rivals = read_designation(catalog, str(designation))
    if isinstance(read, ShaftlineBolt):
        return explain_shaftline_bolt(catalog, read)
    if isinstance(read, ShaftlineNut):
        return explain_shaftline_nut(catalog, read)
    if isinstance(read, Fastener):
        found = explain_fastener(catalog, read)
        found.warning_texts += [_RIVAL.format(thread=str(r.thread), grade=r.strength_class) for r in rivals]
        return found
    found = Identification("thread", read)
    explain_thread(catalog, found, read)
    link_standard_bolt(catalog, found, read)
    return found
