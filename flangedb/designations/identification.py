"""What `identify` returns."""

from dataclasses import dataclass, field
from typing import NamedTuple

from flangedb import shapes
from flangedb.base.text import Language, Text
from flangedb.designations.reading import Designation


class Piece(NamedTuple):
    """One part of a designation. `text` is empty for what a designation says by leaving it out."""

    name: str
    text: str
    label: Text
    meaning: Text


class LinkedRow(NamedTuple):
    """A row of the database, by its table and primary key."""

    table: str
    key: str


class SizeUsing(NamedTuple):
    """A standard size that takes this bolt, and the status of that fact."""

    series: str
    shaft_diameter_mm: int
    status: str


@dataclass
class Identification:
    """A designation, explained part by part. `str(designation)` is its standard spelling."""

    kind: str
    designation: Designation
    values: dict[str, object] = field(default_factory=dict)
    parts: list[Piece] = field(default_factory=list)
    rows: list[LinkedRow] = field(default_factory=list)
    sizes: list[SizeUsing] = field(default_factory=list)
    warning_texts: list[Text] = field(default_factory=list)

    @property
    def warnings(self) -> list[str]:
        """The warnings, in English."""
        return [warning.en for warning in self.warning_texts]

    def add(self, name: str, text: str, label: Text, meaning: Text, value: object) -> None:
        """Explain one part, and keep its value under `name`."""
        self.parts.append(Piece(name, text, label, meaning))
        self.values[name] = value

    def to_dict(self, lang: Language = "en") -> shapes.Identification:
        """What `flangedb identify --json` prints."""
        return {
            "kind": self.kind,
            "designation": str(self.designation),
            "values": dict(self.values),
            "parts": [
                {"name": name, "text": text, "label": label(lang), "meaning": meaning(lang)}
                for name, text, label, meaning in self.parts
            ],
            "rows": [{"table": table, "key": key} for table, key in self.rows],
            "sizes": [
                {"series": series, "shaft_diameter_mm": diameter, "status": status}
                for series, diameter, status in self.sizes
            ],
            "warnings": [warning(lang) for warning in self.warning_texts],
        }
