"""Our templates and canned queries in the place of Datasette's, for one request at a time.

A plugin's `templates` folder would change the pages of every database, and Datasette has no hook that picks a
template or a query by request. So two of its methods are wrapped, and do as before unless `CURRENT` is set.
"""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any
from weakref import WeakSet

from jinja2 import BaseLoader, ChoiceLoader, Environment, FileSystemLoader

from flangedb.base.text import Language, Text, show
from flangedb.web import descriptions
from flangedb.web.site import CURRENT, russian

_installed: WeakSet[Any] = WeakSet()
_IN_BOTH_LANGUAGES = {'for="qp{{ loop.index }}">{{ name }}': 'for="qp{{ loop.index }}">{{ site.parameter(name) }}'}


class _Reworded(BaseLoader):
    """Datasette's templates with their words replaced, which keeps their forms and links as Datasette made them."""

    def __init__(self, loader: BaseLoader, lang: Language) -> None:
        self.loader, self.lang = loader, lang

    def get_source(self, environment: Environment, template: str) -> tuple[str, str | None, Callable[[], bool] | None]:
        source, path, is_fresh = self.loader.get_source(environment, template)
        for old, new in _IN_BOTH_LANGUAGES.items():
            source = source.replace(old, new)
        return russian.translate("templates", source) if self.lang == "ru" else source, path, is_fresh


class _CurrentPage:
    """Templates are shared between requests, and an error's is given no variables of a plugin's."""

    def __getattr__(self, name: str) -> Any:
        return getattr(CURRENT.get(), name)


def _environment(datasette: Any, lang: Language) -> Environment:
    theirs = datasette.jinja_env
    folders = [*filter(None, [datasette.template_dir]), Path(__file__).parent / "templates"]
    environment = Environment(
        loader=ChoiceLoader([FileSystemLoader(folders), _Reworded(theirs.loader, lang)]),
        autoescape=True,
        enable_async=True,
        finalize=lambda value: show(value, lang) if isinstance(value, Text) else value,
    )
    environment.filters.update(theirs.filters)
    environment.globals.update(theirs.globals, site=_CurrentPage(), lang=lang)
    environment.globals.update(t=lambda en, ru: Text(en, ru)(lang), families=descriptions.families)
    return environment


def install(datasette: Any) -> None:
    """Once for each Datasette that serves a flangedb database."""
    if datasette in _installed:
        return
    _installed.add(datasette)
    select_template, get_canned_query = datasette.jinja_env.select_template, datasette.get_canned_query
    environment = cache(lambda lang: _environment(datasette, lang))

    def select(*arguments: Any, **options: Any) -> Any:
        page = CURRENT.get()
        return (environment(page.lang).select_template if page else select_template)(*arguments, **options)

    async def canned_query(database_name: str, query_name: str, actor: Any) -> Any:
        query, page = await get_canned_query(database_name, query_name, actor), CURRENT.get()
        if query and page and page.lang == "ru" and "title" in descriptions.describe(query_name, "en"):
            return query | {"sql": russian.translate("sql", query["sql"])}
        return query

    datasette.jinja_env.select_template, datasette.get_canned_query = select, canned_query
