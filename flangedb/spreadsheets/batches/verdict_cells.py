"""A row's verdict as cells: the word, what was not checked, and what a pass rests on."""

from collections.abc import Iterable, Mapping, Sequence

from flangedb.base.text import LANGUAGES, Language, Text, round_towards
from flangedb.present.input_names import with_labels
from flangedb.present.open_points import open_point
from flangedb.present.shown_values import show_comparison, show_condition
from flangedb.rules.core import Criterion
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.verdict import Provided
from flangedb.rules.core.working import Check, NotChecked

VERDICT_COLUMNS = {
    "verdict": Text(
        "pass; fail; incomplete, where something was not checked and the row is not approved; info, where nothing "
        "is judged. Empty for bad input",
        "pass — проходит; fail — не проходит; incomplete — проверено не всё, результат не подтверждён; "
        "info — справочный результат. Пусто при ошибке ввода",
    ),
    "not_checked": Text(
        "What was not checked, and the columns that it needs", "Что не проверено и какие столбцы для этого нужны"
    ),
    "provided": Text("The conditions of a pass", "Условия, при которых проверки пройдены"),
}
_NOT_MET = Text("not met: “{label}”, {condition} ({numbers})", "не выполнено: «{label}», {condition} ({numbers})")
_MOST_REMEMBERED = 8192


def not_met(check: Check) -> Text:
    """A failed check, with its numbers."""
    return _NOT_MET.format(
        label=check.criterion.label,
        condition=Text(*(show_condition(check, lang) for lang in LANGUAGES)),
        numbers=Text(*(show_comparison(check, lang) for lang in LANGUAGES)),
    )


class VerdictCells:
    """Rows repeat each other's sentences, and wording them anew would cost more than the formulas."""

    def __init__(self, fields: Mapping[str, InputField], lang: Language, checks: Iterable[Criterion] = ()) -> None:
        self._labels = {check.name: f" ({check.label.ru})" for check in checks} if lang == "ru" else {}
        self._fields, self._lang = fields, lang
        self._known: dict[object, str] = {}

    def _keep(self, key: object, name: str, text: Text) -> str:
        if len(self._known) >= _MOST_REMEMBERED:
            self._known.clear()
        self._known[key] = cell = f"{name}: {with_labels(text, self._fields, self._lang)}"
        return cell

    def _open_point(self, item: NotChecked) -> str:
        return self._known.get(item) or self._keep(item, item.name, open_point(item, self._fields))

    def _condition(self, item: Provided) -> str:
        field, assumed, limit, relation, upper = item
        key = field.name, assumed, relation, round_towards(limit, up=relation == "≥"), upper
        return self._known.get(key) or self._keep(key, field.name, item.text)

    def not_checked(self, items: Sequence[NotChecked], also: str | None = None) -> str | None:
        """`also` is a calculation's own result of this name: the names of checks that it did not make."""
        parts = list(map(self._open_point, items))
        if also:
            named = {item.name for item in items}
            parts += filter(
                None, [", ".join(name + self._labels.get(name, "") for name in also.split(", ") if name not in named)]
            )
        return " | ".join(parts) or None

    def provided(self, items: Sequence[Provided]) -> str | None:
        """Each condition after the column that would settle it."""
        return " | ".join(map(self._condition, items)) or None
