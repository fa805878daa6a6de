"""Filling the templates."""

import re
from datetime import date
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from flangedb.base.text import Language, Text, show
from flangedb.joints.methods import Outcome
from flangedb.present import words
from flangedb.present.heading import one_line
from flangedb.present.report.subscripts import formula_html, symbol_html
from flangedb.present.view import View, view_of

_HERE = Path(__file__).parent
RESULT_CSS_PATH = _HERE / "result.css"
_REPORT_CSS_PATH = _HERE / "report.css"


def _css_string(text: str) -> Markup:
    """A quoted CSS string. HTML's own escapes mean nothing inside a style element."""
    return Markup('"' + re.sub(r"[^\w .,·-]", lambda match: f"\\{ord(match[0]):06x} ", text) + '"')


def template_environment(folder: Path, lang: Language) -> Environment:
    """Templates that escape all they are given, and show a Text, or `t(english, russian)`, in `lang`."""
    environment = Environment(
        loader=FileSystemLoader(folder),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        finalize=lambda value: show(value, lang) if isinstance(value, Text) else value,
    )
    environment.filters["symbols"] = lambda text: symbol_html(show(text, lang))
    environment.filters["formula"] = formula_html
    environment.globals.update(lang=lang, t=lambda en, ru, **values: Text(en, ru).format(**values)(lang))
    return environment


@cache
def _environment(lang: Language) -> Environment:
    environment = template_environment(_HERE / "templates", lang)
    environment.filters["css_string"] = _css_string
    return environment


def view_html(view: View, lang: Language) -> Markup:
    """A view, or a piece of one, for a page."""
    return Markup(_environment(lang).get_template("result.html").render(view=view, printed=False))


def result_html(outcome: Outcome, lang: Language = "en") -> Markup:
    """A result for a page that has its own h1 and shows the inputs. RESULT_CSS_PATH styles it."""
    return view_html(view_of(outcome, lang), lang)


def report_html(outcome: Outcome, lang: Language = "en", title: str = "") -> str:
    """One HTML file that needs no other, laid out for A4 and dated today."""
    styles = "\n".join(path.read_text(encoding="utf-8") for path in (RESULT_CSS_PATH, _REPORT_CSS_PATH))
    today = date.today().strftime(words.DATE_FORMAT(lang))
    template = _environment(lang).get_template("report.html")
    return template.render(
        view=view_of(outcome, lang, title=title),
        printed=True,
        today=today,
        title=one_line(title),
        styles=Markup(styles),
    )
