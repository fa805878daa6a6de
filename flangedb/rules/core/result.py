"""The lines of a result, and their form in JSON."""

from typing import Any, NamedTuple

from flangedb import shapes
from flangedb.base.text import Language, Text, join, mention
from flangedb.rules.core.declarations import Quantity
from flangedb.rules.core.estimates import Estimated
from flangedb.rules.core.mends import Changes
from flangedb.rules.core.working import Check

_MEND = Text("Every check holds with {changes}.", "Все проверки выполняются при {changes}.")


class Step(NamedTuple):
    """One line of the working."""

    quantity: Quantity
    arguments: tuple[float, ...]
    value: Any

    @property
    def estimated(self) -> bool:
        """True where the value depends on an estimate."""
        return isinstance(self.value, Estimated)

    def to_dict(self, lang: Language = "en") -> shapes.Step:
        """The step as JSON has it."""
        quantity = self.quantity
        return {
            "name": quantity.name,
            "label": quantity.label(lang),
            "symbol": quantity.symbol,
            "formula": quantity.in_symbols(lang, self.arguments),
            "substituted": quantity.in_numbers(self.arguments, lang),
            "value": self.value,
            "unit": quantity.unit.label(lang),
            "clause": quantity.clause(lang),
            "estimated": self.estimated,
        }


class Mend(NamedTuple):
    """Changes to the input with which every check holds."""

    changes: Changes

    @property
    def text(self) -> Text:
        """The mend as a sentence."""
        return _MEND.format(changes=join("; ", (mention(*change) for change in self.changes.items())))


def check_dict(check: Check, lang: Language) -> shapes.Check:
    """The check as JSON has it."""
    criterion = check.criterion
    return {
        "name": criterion.name,
        "label": criterion.label(lang),
        "condition": criterion.condition,
        "value": check.value,
        "limit": check.limit,
        "unit": criterion.unit_label(lang),
        "utilisation": check.utilisation,
        "ok": check.ok,
        "clause": criterion.clause(lang),
    }
