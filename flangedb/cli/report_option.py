"""--report, which `calc` and `select` share."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from flangedb.base.errors import InputError
from flangedb.base.files import atomic_output
from flangedb.base.text import Text

if TYPE_CHECKING:
    from flangedb.joints.selection import Selection
    from flangedb.rules.core import Result

_NO_RESULT = Text(
    "--report needs a result: run a calculation, without --example",
    "для --report нужен результат: выполните расчёт, без --example",
)
_NOT_HTML = Text(
    "a report is HTML, so end {path} in .html; for a PDF, print it from a browser",
    "отчёт записывается в HTML: имя {path} должно оканчиваться на .html; PDF можно напечатать из браузера",
)


def add_report_option(parser: argparse.ArgumentParser) -> None:
    """--report."""
    parser.add_argument("--report", metavar="FILE", type=Path, help="also write a printable report (.html)")


def check_report_option(arguments: argparse.Namespace, *, has_result: bool) -> None:
    """Refuse a report that has nothing to tell or would not open."""
    path: Path | None = arguments.report
    if path is None:
        return
    if not has_result:
        raise InputError(_NO_RESULT, "report")
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(_NOT_HTML.format(path=path), "report")


def write_report(outcome: "Result | Selection", arguments: argparse.Namespace) -> None:
    """Write the report, if one was asked for."""
    if arguments.report is None:
        return
    from flangedb.present.report import report_html

    with atomic_output(arguments.report) as scratch:
        scratch.write_text(report_html(outcome, arguments.lang), encoding="utf-8")
