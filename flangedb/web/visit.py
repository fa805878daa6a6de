"""One request to the workbench: its database, language, parameters and body, and the addresses to link to."""

import os
from collections.abc import Mapping
from functools import cached_property
from typing import Any
from urllib.parse import parse_qsl, unquote, urlencode, urlsplit

from datasette.utils import tilde_encode

from flangedb.base.errors import InputError, TooLargeError, quoted
from flangedb.base.text import LANGUAGES, Language, Text
from flangedb.catalog.tables import Catalog
from flangedb.web import ROOT

LANGUAGE_COOKIE = "flangedb_lang"
MEGABYTE = 1 << 20
_YEAR = 365 * 24 * 3600

_TOO_LARGE = Text("more than {limit} MB was sent", "передано больше {limit} МБ")
_CUT_OFF = Text("the upload was cut off", "передача прервана")
_TWICE = Text("{name} is given twice", "{name} задано дважды")


class Visit:
    """`request` is Datasette's; `database` is the name under which Datasette shows `catalog`.

    Where Datasette has several flangedb databases, `choices` holds the path of the workbench of each.
    """

    def __init__(
        self, datasette: Any, request: Any, database: str, catalog: Catalog, choices: Mapping[str, str]
    ) -> None:
        self.choices = choices
        self.datasette, self.request, self.database, self.catalog = datasette, request, database, catalog
        self.path = unquote(request.url_vars.get("path") or "").removesuffix("/")
        self.query = parse_qsl(request.scope["query_string"].decode(errors="replace"), keep_blank_values=True)

    @cached_property
    def parameters(self) -> dict[str, str]:
        """The query, less `lang`. A name given twice is refused: neither value is more likely the one meant."""
        values: dict[str, str] = {}
        for name, value in self.query:
            if name != "lang" and values.setdefault(name, value) != value:
                raise InputError(_TWICE.format(name=quoted(name)), name)
        return values

    @property
    def asked_language(self) -> Language | None:
        """The language that the address names."""
        return next((lang for lang in LANGUAGES if ("lang", lang) in self.query), None)

    @cached_property
    def lang(self) -> Language:
        """A page's language: the address's, the one last chosen, FLANGEDB_LANG or the browser's."""
        headers = self.request.headers
        remembered = headers.get("cookie", "").partition(f"{LANGUAGE_COOKIE}=")[2]
        wishes = (self.asked_language, remembered, os.environ.get("FLANGEDB_LANG"), headers.get("accept-language"))
        return next((lang for wish in wishes for lang in LANGUAGES if wish and wish[:2].lower() == lang), "en")

    def language_cookies(self) -> list[str]:
        """The Set-Cookie headers that keep the language asked for, on Datasette's pages too."""
        site, workbench = (urlsplit(self.datasette.urls.path(path)).path for path in ("/", ROOT))
        # 0.1 kept it under the workbench's path, where it would outrank this one.
        kept = [(self.lang, _YEAR, site), ("", 0, workbench)] if self.asked_language else []
        return [f"{LANGUAGE_COOKIE}={lang}; Max-Age={age}; Path={path}; SameSite=lax" for lang, age, path in kept]

    def url(self, path: str = "", query: Mapping[str, object] | None = None) -> str:
        """The address of a workbench page."""
        address = self.datasette.urls.path(self.choices.get(self.database, ROOT) + path)
        return f"{address}?{urlencode(query)}" if query else str(address)

    def table_url(self, table: str = "", key: object = None, **filters: object) -> str:
        """The address in Datasette of the database, a table or one row. A language that was asked for carries on."""
        parts = [self.datasette.urls.database(self.database), table, "" if key is None else tilde_encode(str(key))]
        query = urlencode(filters | ({"lang": self.lang} if self.asked_language else {}))
        return "/".join(filter(None, parts)) + (f"?{query}" if query else "")

    async def body(self, limit: int) -> bytes:
        """Raises TooLargeError as soon as it is known to be over `limit` bytes."""
        too_large = TooLargeError(_TOO_LARGE.format(limit=limit // MEGABYTE))
        declared = self.request.headers.get("content-length", "")
        if declared.isdecimal() and (len(declared) > 18 or int(declared) > limit):
            raise too_large
        body, more = bytearray(), True
        while more:
            message = await self.request.receive()
            if message["type"] != "http.request":
                raise InputError(_CUT_OFF)
            body += message.get("body", b"")
            more = message.get("more_body", False)
            if len(body) > limit:
                raise too_large
        return bytes(body)
