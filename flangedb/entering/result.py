"""What became of a copy."""

from dataclasses import dataclass, field
from typing import Any

from flangedb.base.text import Language, Text
from flangedb.entering.offers import Doubt, Judged
from flangedb.etl.cells import cell_id, cell_words
from flangedb.spreadsheets.copies import Unread
from flangedb.verify.outcome import CellKey, Outcome


@dataclass
class Entered:
    """Each cell offered is in one of the first four lists."""

    filled: list[Judged] = field(default_factory=list)
    """Unknown before."""
    confirmed: list[Judged] = field(default_factory=list)
    """Equal to ours."""
    contradicted: list[Judged] = field(default_factory=list)
    """Entered in place of ours."""
    held_back: list[Judged] = field(default_factory=list)
    as_given: dict[CellKey, Judged] = field(default_factory=dict)
    """What became of each entry, by the key that it came with."""
    new_sizes: list[str] = field(default_factory=list)
    withdrawn: list[CellKey] = field(default_factory=list)
    """Our inferences that rested on a contradicted value, and are unknown again."""
    doubts: list[Doubt] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    notices: list[Text] = field(default_factory=list)
    relations: list[Outcome] = field(default_factory=list)
    """Each use of a relation that reads a value entered by this run. False is a discrepancy, known or vouched for."""
    earlier: int = 0
    """Cells that were entered before, and stay."""
    still_held: int = 0
    """Values that were held back before, and stay so."""
    unknown: int = 0
    """Cells that nobody knows yet."""
    corrections: str = ""
    """The text of the corrections file."""

    @property
    def ok(self) -> bool:
        """Whether nothing was held back."""
        return not self.held_back

    @property
    def relation_counts(self) -> dict[str, int]:
        """How many of `relations` hold, are known discrepancies, and lack a value."""
        holds = [outcome.holds for outcome in self.relations]
        return {"passed": holds.count(True), "known": holds.count(False), "skipped": holds.count(None)}

    def to_dict(self, lang: Language = "en") -> dict[str, Any]:
        """The report as JSON."""
        judged = {name: getattr(self, name) for name in ("filled", "confirmed", "contradicted", "held_back")}
        return {
            "ok": self.ok,
            "counts": {name: len(cells) for name, cells in judged.items()}
            | {"new_sizes": len(self.new_sizes), "unread": len(self.unread), "earlier": self.earlier}
            | {"still_held": self.still_held, "unknown": self.unknown},
            **{name: [_cell(cell, lang) for cell in cells] for name, cells in judged.items()},
            "new_sizes": self.new_sizes,
            "withdrawn": [cell_id(key) for key in self.withdrawn],
            "doubts": [{"cell_id": cell_id(doubt.key), "text": doubt.text(lang)} for doubt in self.doubts],
            "unread": [{"place": u.place(lang), "reason": u.reason(lang), "text": u.text} for u in self.unread],
            "notices": [notice(lang) for notice in self.notices],
            "relations": self.relation_counts,
        }


def _cell(cell: Judged, lang: Language) -> dict[str, Any]:
    document = {"cell_id": cell_id(cell.key), "name": cell_words(cell.key)(lang), "value": cell.value}
    document |= {"ours": cell.ours, "our_status": cell.our_status, "source": cell.source, "place": cell.place(lang)}
    if breach := cell.breach:
        document |= {"relation": breach.relation, "relation_cell_id": cell_id(breach.cell)}
        document |= {"expected": breach.expected, "found": breach.found, "reason": breach.why(lang)}
    return document
