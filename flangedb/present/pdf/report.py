"""The view of any result as a PDF to sign."""

import re
from dataclasses import asdict, replace
from typing import Any

from flangedb.base.text import Language, Text
from flangedb.joints.methods import Outcome
from flangedb.present.heading import heading
from flangedb.present.pdf.typesetting import in_own_fonts, typeset
from flangedb.present.subscripts import split_at_indexes
from flangedb.present.view import View, view_of
from flangedb.present.view.model import Section

_KIND = Text("Calculation report", "Отчёт о расчёте")
_SIGNERS = [Text("Calculated by", "Рассчитал"), Text("Checked by", "Проверил")]
_SIZE_HEADS = (Text("D, mm", "D, мм"), Text("Reason", "Причина"))

# A surveyor reads what the joint is before how it fares. Sections not named stand between the checks and the working.
_ORDER = (
    "mends",
    "defaults",
    "warnings",
    "given",
    "derived",
    "assumed",
    "dimensions",
    "table-values",
    "figure",
    "checks",
    "limits",
)
_LAST = ("steps", "notes")
# The parts of a view that hold symbols. `shown` is not among them: it may be a user's own text.
_WITH_SYMBOLS = {"symbol", "label", "condition", "in_symbols", "in_numbers", "source", "caption", "heads", "legend"}
_WITH_SYMBOLS |= {"title", "summary", "meaning", "remarks", "not_checked", "provided", "reason", "caution"}
_BARE_INDEX = re.compile(r"\b([dh])(\d\d?)\b")  # in a sentence h5 may be a tolerance; in a formula it is a symbol
_FORMULA_BREAK = re.compile(r"(?<=[·/])(?=[(√])")


def _place(section: Section) -> int:
    name = "figure" if section.figure else section.name
    return _ORDER.index(name) if name in _ORDER else len(_ORDER) + (name in _LAST)


def _in_paper_order(view: View) -> View:
    return replace(view, sections=sorted(view.sections, key=_place), parts=[*map(_in_paper_order, view.parts)])


def _for_template(value: Any, key: str = "") -> Any:
    """A text with symbols becomes its runs, for `rich` in the templates."""
    if isinstance(value, dict):
        if value.get("in_numbers"):
            value["in_symbols"] = _BARE_INDEX.sub(r"\1_\2", value["in_symbols"])
        return {name: _for_template(item, name) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [_for_template(item, key) for item in value]
    if key == "used":  # the bar ends at 150 %, and JSON has no infinity
        return 1.5 if value is None else max(0, min(value, 1.5))
    if key == "svg":
        return in_own_fonts(value)
    if key in ("symbol", "condition"):
        value = _BARE_INDEX.sub(r"\1_\2", value)
    if key in ("in_symbols", "in_numbers"):
        value = _FORMULA_BREAK.sub("\u200b", value)
    return split_at_indexes(value) if key in _WITH_SYMBOLS and value else value


def pdf_report(outcome: "Outcome | View", lang: Language = "en", title: str = "") -> bytes:
    """A4 pages, dated today. `title` names the ship or the order; without it the title block has a blank."""
    view = outcome if isinstance(outcome, View) else view_of(outcome, lang, title=title)
    data = {
        "head": heading(_KIND, view.title, title, view.versions, _SIGNERS, lang),
        "view": _for_template(asdict(_in_paper_order(view))),
        "size_heads": [head(lang) for head in _SIZE_HEADS],
    }
    return typeset("report", data)
