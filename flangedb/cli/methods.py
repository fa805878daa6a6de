"""The flags and the run of any method: `select`, or a calculation."""

import argparse
from pathlib import Path

from flangedb.base.errors import InputError
from flangedb.base.files import atomic_output
from flangedb.base.text import Language, Text
from flangedb.catalog.tables import open_catalog
from flangedb.cli.common import CHECK_FAILED, OK, Parser, add_output_options, add_strict_option, exit_code, print_json
from flangedb.cli.field_flags import add_input_file_option, given_values
from flangedb.joints.methods import Method, Outcome
from flangedb.present.terminal.result import result_text
from flangedb.rules.core.input_files import example_toml

_NO_RESULT = Text(
    "--report needs a result: run a calculation, without --example",
    "для --report нужен результат: выполните расчёт, без --example",
)
_NOT_A_REPORT = Text(
    "a report is PDF or HTML, so end {path} in .pdf or .html",
    "отчёт записывается в PDF или HTML: имя {path} должно оканчиваться на .pdf или .html",
)


def add_method_options(parser: Parser) -> None:
    """All but the inputs' own flags."""
    parser.add_argument(
        "--example",
        action="store_true",
        help=Text(
            "print a commented TOML input that runs", "вывести рабочий пример исходных данных в TOML, с пояснениями"
        ),
    )
    add_input_file_option(parser)
    parser.add_argument(
        "--report",
        metavar="FILE",
        type=Path,
        help=Text("also write a printable report (.pdf or .html)", "записать также отчёт для печати (.pdf или .html)"),
    )
    parser.add_argument(
        "--title",
        metavar="TEXT",
        default="",
        help=Text("the ship or order, for the title block", "судно или заказ, для основной надписи"),
    )
    add_strict_option(parser)
    add_output_options(parser)


def check_report(path: Path | None, *, has_result: bool) -> None:
    """Refuse a report that has nothing to tell or would not open."""
    if path and not has_result:
        raise InputError(_NO_RESULT, "report")
    if path and path.suffix.lower() not in (".pdf", ".html", ".htm"):
        raise InputError(_NOT_A_REPORT.format(path=path), "report")


def write_report(outcome: Outcome, path: Path, lang: Language, title: str) -> None:
    """As PDF or HTML, by the name's ending. Either writer is slow to import."""
    if path.suffix.lower() == ".pdf":
        from flangedb.present.pdf.report import pdf_report

        content = pdf_report(outcome, lang, title)
    else:
        from flangedb.present.report import report_html

        content = report_html(outcome, lang, title).encode()
    with atomic_output(path) as scratch:
        scratch.write_bytes(content)


def run_method(method: Method, arguments: argparse.Namespace) -> int:
    """Print the example, or the outcome as JSON or text, and give the exit code."""
    check_report(arguments.report, has_result=not arguments.example)
    lang, catalog = arguments.lang, open_catalog(arguments.db)
    if arguments.example:
        if arguments.json:
            print_json(method.example)
        else:
            command = f"flangedb {method.path.replace('/', ' ')}"
            print(example_toml(method.title, command, method.fields, method.example, catalog, lang))
        return OK
    outcome = method.run(given_values(arguments), catalog)
    if arguments.report:
        write_report(outcome, arguments.report, lang, arguments.title)
    if arguments.json:
        print_json(outcome.to_dict(lang))
    else:
        print(result_text(outcome, lang))
    return exit_code(outcome.verdict, strict=arguments.strict) if outcome.ok else CHECK_FAILED
