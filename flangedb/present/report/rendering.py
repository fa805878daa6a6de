"""Filling the templates."""

import re
from datetime import date
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from flangedb.base.text import Language
from flangedb.joints.selection import SUMMARY, TITLE, SelectInput, Selection
from flangedb.present import selection as showing_selection
from flangedb.present import values as showing
from flangedb.present import verdict, words
from flangedb.present.input_names import in_form_words
from flangedb.present.pictures import pictures_for
from flangedb.present.report import rows, wording
from flangedb.present.report.typesetting import formula_html, symbol_html, typeset_numbers, value_text
from flangedb.rules.core import Result
from flangedb.rules.core.fields import fields_of

_HERE = Path(__file__).parent
RESULT_CSS_PATH = _HERE / "result.css"
_REPORT_CSS_PATH = _HERE / "report.css"


def _css_string(text: str) -> Markup:
    """A quoted CSS string. HTML's own escapes mean nothing inside a style element."""
    return Markup('"' + re.sub(r"[^\w .,·-]", lambda match: f"\\{ord(match[0]):06x} ", text) + '"')


@cache
def _environment(lang: Language) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(
        symbols=symbol_html, formula=formula_html, numbers=typeset_numbers, css_string=_css_string
    )
    environment.globals.update(
        lang=lang,
        words=words,
        wording=wording,
        rows=rows,
        showing=showing,
        showing_selection=showing_selection,
        showing_verdict=verdict,
        select_fields=fields_of(SelectInput),
        in_form_words=in_form_words,
        value_text=value_text,
        pictures_for=pictures_for,
    )
    return environment


def _fragment(outcome: Result | Selection, lang: Language, *, printed: bool) -> Markup:
    name = "selection.html" if isinstance(outcome, Selection) else "result.html"
    return Markup(_environment(lang).get_template(name).render(outcome=outcome, printed=printed))


def result_html(result: Result, lang: Language = "en") -> Markup:
    """A result for a page that has its own h1 and shows the inputs. RESULT_CSS_PATH styles it."""
    return _fragment(result, lang, printed=False)


def selection_html(selection: Selection, lang: Language = "en") -> Markup:
    """A selection with both its calculations, for such a page."""
    return _fragment(selection, lang, printed=False)


def report_html(outcome: Result | Selection, lang: Language = "en") -> str:
    """One HTML file that needs no other, laid out for A4 and dated today."""
    title, summary = (
        (TITLE, SUMMARY) if isinstance(outcome, Selection) else (outcome.declaration.title, outcome.declaration.summary)
    )
    worked = outcome.rule_working if isinstance(outcome, Selection) else outcome
    styles = "\n".join(path.read_text(encoding="utf-8") for path in (RESULT_CSS_PATH, _REPORT_CSS_PATH))
    return (
        _environment(lang)
        .get_template("report.html")
        .render(
            title=title(lang),
            summary=summary(lang),
            today=date.today().strftime(wording.DATE_FORMAT(lang)),
            versions=words.versions(worked.working.catalog)(lang),
            styles=Markup(styles),
            body=_fragment(outcome, lang, printed=True),
        )
    )
