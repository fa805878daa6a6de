"""The namings that need an input's label: that of pages and reports, and that of remarks in the terminal."""

import re
from collections.abc import Mapping
from functools import partial

from flangedb.base.mentions import Mention, Naming, by_flag, by_keyword
from flangedb.base.numbers import DECIMAL_MARKS
from flangedb.base.text import Language, Text
from flangedb.present.shown_values import show_value, with_unit
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.notation import local_symbol
from flangedb.rules.registry import NAMES, get_calculation

Fields = Mapping[str, InputField]

# The message of a missing input gives its label itself, for the fronts that do not.
_LABEL_REPEATED = re.compile(r"(«([^«»]+)» \[\w+\][а-я: ]*?) \(\2\)")
QUOTED = Text("“{words}”", "«{words}»")
DECIMAL_LABELS = dict(zip(DECIMAL_MARKS, (Text("comma", "запятая"), Text("point", "точка")), strict=True))
TABLE_OPTIONS = {
    name: InputField("words", "", label, None, name=name, options=DECIMAL_LABELS if name == "decimal" else {})
    for name, label in {
        "decimal": Text("Decimal mark", "Десятичный знак"),
        "encoding": Text("Encoding", "Кодировка"),
        "sheet": Text("Sheet of the workbook", "Лист книги"),
        "keep": Text("Columns of your own", "Ваши собственные столбцы"),
        "column": Text("Column", "Столбец"),
    }.items()
}
"""The options for reading a table, as a form labels them."""


def _value(field: InputField, value: str, lang: Language) -> str:
    if value in field.options:
        return field.options[value](lang)
    if field.kind == "switch":
        return show_value(value.lower() == "true", lang)
    return with_unit(value, field.unit.label, lang) if field.kind in ("number", "integer") else value


def _labelled(field: InputField, mention: Mention, lang: Language, after: str = "") -> str:
    """“Yield strength of the bolts” σ_t = 300 MPa."""
    label = QUOTED.format(words=field.label)(lang)
    if mention.kind == "explained":
        return label + after
    name = f"{label} {local_symbol(field.symbol, lang)}".rstrip()
    value = f" = {_value(field, mention.value, lang)}" if mention.value else ""
    return name + value + after + (": " if mention.kind == "blamed" else "")


def _on_a_page(fields: Fields, lang: Language, beside: str | None, mention: Mention) -> str:
    kind, name, _ = mention
    if kind == "calculation" and name in NAMES:
        return QUOTED.format(words=get_calculation(name).title)(lang)
    if kind == "labelled" or (kind == "blamed" and name == beside):
        return ""
    field = fields.get(name) or (TABLE_OPTIONS.get(name) if kind == "wanted" else None)
    return _labelled(field, mention, lang) if field and kind != "calculation" else by_keyword(mention)


def by_label(fields: Fields, lang: Language, *, beside: str | None = None) -> Naming:
    """On a page or in a report. A message that stands `beside` an input does not open with its name."""
    return partial(_on_a_page, fields, lang, beside)


def _in_a_row(front: Naming, mention: Mention) -> str:
    return front(mention) if mention.kind == "wanted" and mention.name in TABLE_OPTIONS else by_keyword(mention)


def by_column(front: Naming) -> Naming:
    """In a table's rows: an input by its column, and an option as the `front` that runs the table has it."""
    return partial(_in_a_row, front)  # unlike a closure, it can be sent to a worker


def _after_its_label(fields: Fields, front: Naming, mention: Mention) -> str:
    field = fields.get(mention.name)
    if not field or mention.kind not in ("input", "blamed", "wanted", "explained"):
        return front(mention)
    key = front(Mention(mention.kind if mention.kind == "wanted" else "input", field.name))
    if mention.kind == "explained":
        return key
    value = f" = {_value(field, mention.value, 'ru')}" if mention.value else ""
    return f"«{field.label.ru}» [{key}]{value}" + (": " if mention.kind == "blamed" else "")


def with_labels(text: Text, fields: Fields, lang: Language, front: Naming = by_keyword) -> str:
    """As `front` has it; in Russian each key or flag follows its label: «Упор гребного винта» [thrust_kn] = 0 кН."""
    if lang != "ru":
        return text(lang, front)
    return _LABEL_REPEATED.sub(r"\1", text(lang, partial(_after_its_label, fields, front)))


def in_form_words(text: Text, fields: Fields, lang: Language) -> str:
    """A message for a page or a report, as plain text."""
    return text(lang, by_label(fields, lang))


def in_terminal_words(text: Text, fields: Fields, lang: Language) -> str:
    """A remark for the terminal. The keys are English words, so only a Russian one needs the labels."""
    if lang != "ru":
        return text(lang, by_flag)
    flagged = {mention.name for mention in text.mentions if mention.kind in ("wanted", "labelled")}

    def naming(mention: Mention) -> str:
        field = fields.get(mention.name)
        if not field or mention.kind not in ("input", "blamed", "explained"):
            return by_flag(mention)
        return _labelled(field, mention, lang, "" if field.name in flagged else f" [{field.flag}]")

    return text(lang, naming)
