"""The pieces that every kind of result has: a verdict, remarks, inputs and named values."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from flangedb.base.figures import WORKING_FIGURES
from flangedb.base.text import Language, Text, to_figures
from flangedb.base.units import unit_of
from flangedb.catalog.columns import Column
from flangedb.catalog.copies import entered_sources
from flangedb.catalog.tables import Catalog
from flangedb.present import words
from flangedb.present.input_names import in_form_words, in_terminal_words
from flangedb.present.open_points import Judged, open_points
from flangedb.present.shown_values import show_input, typeset_numbers, with_unit
from flangedb.present.view.model import Section, Status, Value, Verdict
from flangedb.rules.core.declarations import Quantity
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.notation import local_symbol
from flangedb.rules.core.verdict import Provided
from flangedb.rules.core.working import TableValue

_SEE_WARNINGS = Text("Warnings: {count}, see below", "Предупреждений: {count}, см. ниже")
_GIVEN = Text("Given", "Исходные данные")
_DERIVED = Text("Derived for this joint", "Определено для этого соединения")
_ASSUMED = Text("Assumed by default", "Принято по умолчанию")
_LONGEST_INPUT_IN_TERMINAL = 60


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _in_working_figures(value: object) -> object:
    return to_figures(value, WORKING_FIGURES) if isinstance(value, float) else value


def filled(*sections: Section) -> list[Section]:
    """The sections that have something to show."""
    return [s for s in sections if s.remarks or s.values or s.checks or s.steps or s.sizes or s.figure or s.statuses]


class Writer(NamedTuple):
    """Writes for one reader about a result whose inputs are `fields`."""

    fields: Mapping[str, InputField]
    lang: Language
    terminal: bool

    def sentence(self, text: Text) -> str:
        """`text` with the inputs named as this reader knows them."""
        return (in_terminal_words if self.terminal else in_form_words)(text, self.fields, self.lang)

    def numbers(self, text: str) -> str:
        """A number or a formula: typeset, or in the terminal as it can be typed."""
        return text if self.terminal else typeset_numbers(text)

    def measure(self, value: object, shown: str, unit: Text) -> str:
        """A value as `shown`, with its unit. An unknown one has no unit."""
        if value is None:
            return shown
        return with_unit(self.numbers(shown) if _is_number(value) else shown, unit, self.lang)

    def value(
        self, named: InputField | Quantity | Column | TableValue, value: object, shown: str, status: str = ""
    ) -> Value:
        """The value of an input, a result or a column of the tables."""
        shown = self.measure(value, shown, unit_of(named.name).label)
        row = Value(named.name, named.symbol, named.label(self.lang), shown, _is_number(value))
        if status:
            row.status = Status(
                status, words.VALUE_STATUSES[status](self.lang), words.VALUE_STATUS_MEANINGS[status](self.lang)
            )
        return row

    def with_legend(self, section: Section, values: Sequence[Value], catalog: Catalog) -> Section:
        """`section` with the statuses among `values` explained, the best first."""
        used = {value.status.name: value.status for value in values if value.status}
        statuses = [used[name] for name in words.VALUE_STATUS_MEANINGS if name in used]
        return replace(
            section,
            statuses=statuses,
            aside=words.origin_of_tables(catalog)(self.lang) if set(used) - {"reference"} else "",
        )

    def versions(self, catalog: Catalog) -> str:
        """What a document was made by and from. The terminal says it only of an owner's copy."""
        return "" if self.terminal and not entered_sources(catalog) else words.imprint(catalog)(self.lang)

    def remarks(self, name: str, title: Text, texts: Iterable[Text]) -> Section:
        """A list of sentences."""
        return Section(name, title(self.lang), remarks=[self.sentence(text) for text in texts])

    def _input(self, field: InputField, value: object) -> Value:
        shown = show_input(field, value, self.lang)
        if self.terminal and len(shown) > _LONGEST_INPUT_IN_TERMINAL:
            shown = shown[:_LONGEST_INPUT_IN_TERMINAL] + "…"
        return replace(self.value(field, value, shown), symbol=local_symbol(field.symbol, self.lang), flag=field.flag)

    def inputs(
        self, given: Mapping[str, Any], assumed: Mapping[str, Any], derived: Collection[str] = ()
    ) -> list[Section]:
        """What was given; those of `assumed` that were `derived`, to the figures of the working; then the rest."""
        worked_out = {name: _in_working_figures(value) for name, value in assumed.items() if name in derived}
        defaults = {name: value for name, value in assumed.items() if name not in derived}
        groups = ("given", _GIVEN, given), ("derived", _DERIVED, worked_out), ("assumed", _ASSUMED, defaults)
        return [
            Section(name, title(self.lang), values=[self._input(self.fields[key], values[key]) for key in values])
            for name, title, values in groups
        ]

    def _condition(self, item: Provided) -> str:
        if not self.terminal:
            return self.sentence(item.text)
        return item.text(self.lang) + (f" [{item.input.flag}]" if item.field in self.fields else "")

    def verdict(self, name: str, meaning: str, outcome: Judged, headline: Sequence[Value], warnings: int) -> Verdict:
        """The verdict, with what was left unchecked and what it rests on."""
        unchecked = open_points(outcome, self.fields)
        return Verdict(
            name,
            words.VERDICTS[name](self.lang),
            meaning,
            not_checked=[self.sentence(text) for text in unchecked],
            provided=[self._condition(item) for item in outcome.provided],
            see_warnings=_SEE_WARNINGS.format(count=warnings)(self.lang) if warnings else "",
            headline=headline,
        )
