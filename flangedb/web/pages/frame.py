"""What every page shares: its template environment, its links and its responses."""

import re
from collections.abc import Mapping
from functools import cache, partial
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlencode

from datasette import Response
from jinja2 import Environment
from markupsafe import Markup

from flangedb.base.text import Language, show
from flangedb.base.units import unit_of
from flangedb.catalog.columns import SERIES
from flangedb.present import words
from flangedb.present.report import symbol_html, template_environment
from flangedb.present.shown_values import show_value
from flangedb.rules.core.notation import local_symbol
from flangedb.version import __version__
from flangedb.web.descriptions import describe
from flangedb.web.visit import Visit

_HEADERS = {
    "content-security-policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:",
    "x-content-type-options": "nosniff",
}


class NoSuchPageError(Exception):
    """An address that leads nowhere."""


@cache
def _environment(lang: Language) -> Environment:
    environment = template_environment(Path(__file__).parent / "templates", lang)
    environment.filters.update(
        # In a sentence h5 may be a tolerance; on its own it is a symbol.
        symbol=lambda text: symbol_html(re.sub(r"^([a-zA-Z])(\d+)$", r"\1_\2", local_symbol(show(text, lang), lang))),
        number=partial(show_value, lang=lang, digits=6),
    )
    environment.globals.update(
        words=words,
        describe=describe,
        series_names=SERIES,
        status_marks=words.STATUS_MARKS,
        status_meanings={status: words.VALUE_STATUS_MEANINGS[status] for status in words.STATUS_MARKS},
        unit_of=unit_of,
        version=__version__,
    )
    return environment


def link(visit: Visit, path: str = "", query: Mapping[str, object] | None = None) -> str:
    """The address of a page. A language named in this address carries on, so that it holds without cookies."""
    return visit.url(path, {**(query or {}), **({"lang": visit.lang} if visit.asked_language else {})})


def _in_language(visit: Visit, lang: Language) -> str:
    return "?" + urlencode([*(pair for pair in visit.query if pair[0] != "lang"), ("lang", lang)])


def html(visit: Visit, text: str, status: int = 200) -> Any:
    """A response that remembers the language chosen."""
    response = Response.html(text.encode(errors="replace"), status, _HEADERS | {"vary": "Accept-Language"})
    response._set_cookie_headers += visit.language_cookies()
    return response


def fragment(visit: Visit, template: str, /, **values: object) -> Markup:
    """A filled template."""
    helpers = {"visit": visit, "link": partial(link, visit), "in_language": partial(_in_language, visit)}
    return Markup(_environment(visit.lang).get_template(template).render(helpers | values))


def page(visit: Visit, template: str, /, *, status: int = 200, **values: object) -> Any:
    """A filled template as a response."""
    return html(visit, fragment(visit, template, **values), status)


def redirect(address: str) -> Any:
    """See another page."""
    return Response.redirect(address, status=303)


def download_headers(name: str) -> dict[str, str]:
    """Makes a browser save the response as `name`, in any alphabet."""
    return _HEADERS | {"content-disposition": f"attachment; filename*=UTF-8''{quote(name, safe='', errors='replace')}"}


def download(content: str | bytes, name: str, media_type: str) -> Any:
    """A file to save."""
    return Response(content, headers=download_headers(name), content_type=media_type)
