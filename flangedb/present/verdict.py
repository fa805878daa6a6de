"""A verdict as people read it: the word, what a pass rests on, and what was not checked."""

from collections.abc import Callable, Mapping, Sequence
from typing import Protocol

from flangedb.base.text import LANGUAGES, Text, join
from flangedb.present import words
from flangedb.present.input_names import QUOTED
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.notation import local_symbol
from flangedb.rules.core.verdict import Provided
from flangedb.rules.core.working import NotChecked

Naming = Callable[[InputField], object]
"""How a front names an input."""

_GIVE = Text("{reason} Give {inputs}.", "{reason} Задайте {inputs}.")


class Judged(Protocol):
    """A calculation's result, or a selection."""

    @property
    def provided(self) -> Sequence[Provided]: ...

    @property
    def not_checked(self) -> Sequence[NotChecked]: ...


def by_flag(field: InputField) -> str:
    """In the terminal."""
    return field.flag


def by_column(field: InputField) -> str:
    """In a batch."""
    return field.name


def by_label(field: InputField) -> Text:
    """On a page, as its form does."""
    label = QUOTED.format(words=field.label)
    return Text(*(f"{label(lang)} {local_symbol(field.symbol, lang)}".rstrip() for lang in LANGUAGES))


def verdict_line(verdict: str) -> Text:
    """`PASS. All checks hold`."""
    return join(". ", [words.VERDICTS[verdict], words.VERDICT_MEANINGS[verdict]])


def open_point(item: NotChecked, fields: Mapping[str, InputField], naming: Naming) -> Text:
    """What was not checked, and the inputs of this front that would settle it."""
    needs = [naming(fields[name]) for name in item.needs if name in fields]
    return _GIVE.format(reason=item.reason, inputs=join(", ", needs)) if needs else item.reason


def open_points(outcome: Judged, fields: Mapping[str, InputField], naming: Naming) -> list[Text]:
    """All that was not checked."""
    return list(dict.fromkeys(open_point(item, fields, naming) for item in outcome.not_checked))
