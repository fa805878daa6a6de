"""Serve the workbench: sizes with drawings, calculators, reports, the JSON API, and the tables in Datasette.

examples:
  flangedb serve --open
  flangedb serve --port 8080 --db corrected.db
  flangedb serve --base-url /tools/ --cors
"""

import argparse
import contextlib
import os
import re
import threading
import webbrowser

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Text
from flangedb.cli.common import OK, Parser, add_database_option, add_language_option

HELP_RU = """Запускает сервер: типоразмеры с чертежами, расчёты, отчёты, JSON API и таблицы в Datasette.

примеры:
  flangedb serve --open
  flangedb serve --port 8080 --db исправленная.db
  flangedb serve --base-url /tools/ --cors
"""

_LAST_PORT = 65535
_NO_PORT = Text("{text} is not a whole number from 0 to {last}", "нужно целое число от 0 до {last}, а задано {text}")
_NO_HOST = Text("the address is empty", "адрес пуст")
_NO_PATH = Text(
    "{text} is not a path of Latin letters and digits, such as /tools/",
    "нужен путь из латинских букв и цифр, например /tools/, а задано {text}",
)
_SERVING = Text(
    "Serving {url} (read-only). Press Ctrl+C to stop.", "Сервер работает: {url} (только чтение). Остановка — Ctrl+C."
)


def _port(text: str) -> int:
    if not (text.isdecimal() and len(text) <= 5 and int(text) <= _LAST_PORT):
        raise InputError(_NO_PORT.format(text=quoted(text), last=_LAST_PORT))
    return int(text)


def _host(text: str) -> str:
    # An empty address, as from an unset shell variable, would open the server to the whole network.
    if not text.strip():
        raise InputError(_NO_HOST)
    return text.strip()


def _base_url(text: str) -> str:
    parts = [part for part in text.split("/") if part]
    if not all(re.fullmatch(r"\w[\w.~-]*", part, re.ASCII) for part in parts):
        raise InputError(_NO_PATH.format(text=quoted(text)))
    return "/".join(["", *parts, ""])


def add_arguments(parser: Parser) -> None:
    """The command's options."""
    parser.add_argument(
        "--port",
        type=_port,
        default=8001,
        help=Text("default: 8001; 0 takes any free port", "по умолчанию 8001; 0 — любой свободный порт"),
    )
    parser.add_argument(
        "--host",
        type=_host,
        default="127.0.0.1",
        help=Text(
            "default: 127.0.0.1, this machine only; there is no login",
            "по умолчанию 127.0.0.1: доступ только с этого компьютера; входа по паролю нет",
        ),
    )
    parser.add_argument(
        "--open", action="store_true", help=Text("open the page in a browser", "открыть страницу в браузере")
    )
    parser.add_argument(
        "--base-url",
        metavar="PATH",
        type=_base_url,
        default="/",
        help=Text("the path under which a proxy shows the server", "путь, по которому сервер виден через прокси"),
    )
    parser.add_argument(
        "--cors",
        action="store_true",
        help=Text(
            "let the pages of any other site read the API and tables",
            "разрешить страницам любых сайтов читать API и таблицы",
        ),
    )
    add_language_option(parser)
    add_database_option(parser)


def run(arguments: argparse.Namespace) -> int:
    """Serve until Ctrl+C."""
    from flangedb.web import server  # Datasette is slow to import, and --help does not need it

    if arguments.lang == "ru":  # the pages then open in it, whatever the browser prefers
        os.environ["FLANGEDB_LANG"] = "ru"
    datasette = server.create_datasette(arguments.db, base_url=arguments.base_url, cors=arguments.cors)
    with server.listen(arguments.host, arguments.port) as listener, contextlib.suppress(KeyboardInterrupt):
        url = server.front_page(listener, arguments.base_url)
        print(_SERVING.format(url=url)(arguments.lang), flush=True)
        if arguments.open:
            # Opening some browsers blocks until they are closed.
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
        server.serve(datasette, listener)
    return OK
