"""What `flangedb select` prints: the answer and what it rests on, then both calculations in full."""

from collections.abc import Iterable, Mapping
from typing import Any

from flangedb.base.mentions import by_flag
from flangedb.base.text import Language, Text
from flangedb.base.units import unit_of
from flangedb.joints.selection import TITLE, SelectInput, Selection
from flangedb.present import words
from flangedb.present.input_names import in_terminal_words
from flangedb.present.selection import (
    BOLT,
    CHECK_THESE,
    RULE_WORKING,
    answer_values,
    other_warnings,
    passed_over,
    passed_over_title,
    verdict_heading,
)
from flangedb.present.terminal.layout import WIDTH, bullets, columns, section
from flangedb.present.terminal.verdict import under_verdict
from flangedb.present.terminal.working import derivation, working
from flangedb.present.values import show_input, show_result, with_unit
from flangedb.rules.core.fields import fields_of

_CARD = Text("Every dimension", "Все размеры")


def _row(name: str, symbol: str, label: Text, shown: str, lang: Language) -> list[str]:
    return [symbol, label(lang), with_unit(shown, unit_of(name).label, lang)]


def _answer(selection: Selection, lang: Language) -> list[str]:
    lines = columns(
        [
            [
                *_row(name, symbol, label, show_result(name, value, lang, computed=not status), lang),
                words.VALUE_STATUSES[status](lang) if status else "",
            ]
            for name, symbol, label, value, status in answer_values(selection)
        ]
    )
    bolt = selection.bolt_text
    return [*lines, *bullets([f"{BOLT(lang)}: {bolt(lang, by_flag)}"], "")] if bolt else lines


def _rejected(selection: Selection, lang: Language) -> list[str]:
    return [
        line
        for sizes, reason, judged in passed_over(selection)
        for line in bullets([f"{sizes(lang)}: {reason(lang, by_flag)}"], "-" if judged else "?")
    ]


def _inputs(values: Mapping[str, Any], lang: Language) -> list[str]:
    fields = [fields_of(SelectInput)[name] for name in values]
    return columns(
        [[*_row(f.name, f.symbol, f.label, show_input(f, values[f.name], lang), lang), f.flag] for f in fields]
    )


def _warnings(texts: Iterable[Text], lang: Language) -> list[str]:
    return bullets((in_terminal_words(text, fields_of(SelectInput), lang) for text in texts), "!")


def selection_text(selection: Selection, lang: Language = "en") -> str:
    """The whole selection as text."""
    lines = [line.lstrip() for line in bullets([verdict_heading(selection)(lang, by_flag)], "")]
    lines += [*under_verdict(selection, fields_of(SelectInput), lang), "", TITLE(lang), *_answer(selection, lang)]
    for title, body in (
        (CHECK_THESE, _warnings(selection.assumption_texts, lang)),
        (words.WARNINGS, _warnings(other_warnings(selection), lang)),
        (passed_over_title(selection), _rejected(selection, lang)),
        (words.GIVEN, _inputs(selection.given, lang)),
        (words.ASSUMED, _inputs(selection.assumed, lang)),
    ):
        lines += section(title(lang), body)
    if found := selection.size:
        lines += ["", f"{_CARD(lang)}: flangedb lookup {found.size.shaft_diameter_mm} --series {found.series}"]
    else:
        lines += ["", f"── {RULE_WORKING(lang)} ".ljust(WIDTH, "─"), *derivation(selection.rule_working, lang)]
    for result in selection.calculations:
        lines += ["", f"── flangedb calc {result.calculation} ".ljust(WIDTH, "─"), working(result, lang)]
    return "\n".join(lines)
