"""Serve the workbench: sizes with drawings, calculators, reports, the JSON API, and the tables in Datasette.

examples:
  flangedb serve --open
  flangedb serve --port 8080 --db corrected.db
  flangedb serve --base-url /tools/ --cors
"""

import argparse
import contextlib
import re
import threading
import webbrowser

from flangedb.base.errors import quoted
from flangedb.cli.common import OK, add_database_option

_LAST_PORT = 65535


def _port(text: str) -> int:
    if not (text.isdecimal() and len(text) <= 5 and int(text) <= _LAST_PORT):
        raise argparse.ArgumentTypeError(f"{quoted(text)} is not a whole number from 0 to {_LAST_PORT}")
    return int(text)


def _host(text: str) -> str:
    # An empty address, as from an unset shell variable, would open the server to the whole network.
    if not text.strip():
        raise argparse.ArgumentTypeError("the address is empty")
    return text.strip()


def _base_url(text: str) -> str:
    parts = [part for part in text.split("/") if part]
    if not all(re.fullmatch(r"\w[\w.~-]*", part, re.ASCII) for part in parts):
        raise argparse.ArgumentTypeError(f"{quoted(text)} is not a path of Latin letters and digits, such as /tools/")
    return "/".join(["", *parts, ""])


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command's options."""
    parser.add_argument("--port", type=_port, default=8001, help="default: 8001; 0 takes any free port")
    parser.add_argument(
        "--host", type=_host, default="127.0.0.1", help="default: 127.0.0.1, this machine only; there is no login"
    )
    parser.add_argument("--open", action="store_true", help="open the page in a browser")
    parser.add_argument(
        "--base-url", metavar="PATH", type=_base_url, default="/", help="the path under which a proxy shows the server"
    )
    parser.add_argument("--cors", action="store_true", help="let the pages of any other site read the API and tables")
    add_database_option(parser)


def run(arguments: argparse.Namespace) -> int:
    """Serve until Ctrl+C."""
    from flangedb.web import server  # Datasette is slow to import, and --help does not need it

    datasette = server.create_datasette(arguments.db, base_url=arguments.base_url, cors=arguments.cors)
    with server.listen(arguments.host, arguments.port) as listener, contextlib.suppress(KeyboardInterrupt):
        url = server.front_page(listener, arguments.base_url)
        print(f"Serving {url} (read-only). Press Ctrl+C to stop.", flush=True)
        if arguments.open:
            # Opening some browsers blocks until they are closed.
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
        server.serve(datasette, listener)
    return OK
