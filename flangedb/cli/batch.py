"""Run a calculation, joint, lookup or select for every row of a CSV, TSV, XLSX, XLS, ODS or JSON Lines file.

Flags give values common to all rows; `flangedb batch NAME --help` lists them.
Exit code 2 if any row was bad, else 1 if any check failed; for joint or with --strict, also 1 if any is incomplete.

examples:
  flangedb batch joint engines.xlsx -o joints.xlsx
  flangedb batch preload joints.csv -o results.xlsx --bolt-yield-mpa 280
  flangedb batch lookup diameters.xlsx -o sizes.csv
"""

import argparse
import sys
from pathlib import Path
from typing import Any

from flangedb.base.mentions import by_flag
from flangedb.base.text import Text
from flangedb.catalog.tables import open_catalog
from flangedb.cli.common import (
    BAD_INPUT,
    CHECK_FAILED,
    Parser,
    add_output_options,
    add_strict_option,
    exit_code,
    print_json,
)
from flangedb.cli.field_flags import add_field_flags, add_input_file_option, given_values
from flangedb.cli.table_options import add_table_options, table_options
from flangedb.present import words
from flangedb.present.input_names import by_column
from flangedb.present.terminal.progress import progress_line
from flangedb.spreadsheets.batches.files import batch_file
from flangedb.spreadsheets.batches.job import Job
from flangedb.spreadsheets.batches.jobs import get_job
from flangedb.spreadsheets.batches.summary import Problem, Summary

HELP_RU = """Выполняет расчёт, joint, lookup или select для каждой строки файла CSV, TSV, XLSX, XLS, ODS или JSON Lines.

Флаги задают значения, общие для всех строк; их список выводит `flangedb batch ИМЯ --help --lang ru`.
Код возврата 2, если есть строка с ошибкой ввода, иначе 1, если не выполнена хотя бы одна проверка;
для joint или с --strict код 1 и тогда, когда проверено не всё.

примеры:
  flangedb batch joint двигатели.xlsx -o соединения.xlsx
  flangedb batch preload соединения.csv -o результаты.xlsx --bolt-yield-mpa 280
  flangedb batch lookup диаметры.xlsx -o размеры.csv
"""

_IN_ROWS = by_column(by_flag)
_MOST_SHOWN = 10
_MORE = Text("… and {count} more in the output", "… и ещё {count} в файле результатов")


def add_arguments(parser: Parser) -> None:
    parser.usage = "flangedb batch NAME FILE -o OUT [options]"
    parser.add_argument(
        "name",
        metavar="NAME",
        help=Text("a calculation, joint, lookup or select", "имя расчёта либо joint, lookup или select"),
    )
    parser.add_argument(
        "file",
        metavar="FILE",
        type=Path,
        help=Text("a header, then one case a row", "строка заголовков, затем по одному варианту в строке"),
    )
    parser.add_argument(
        "-o",
        "--output",
        "--out",
        metavar="OUT",
        type=Path,
        required=True,
        help=Text(".csv, .tsv, .xlsx or .jsonl", "файл .csv, .tsv, .xlsx или .jsonl"),
    )
    add_input_file_option(parser)
    add_strict_option(parser)
    add_output_options(parser)
    add_table_options(parser)
    if name := parser.first_operand():
        add_field_flags(parser, get_job(name, open_catalog()).fields)


def _problem_lines(problems: list[Problem], count: int, job: Job[Any]) -> list[str]:
    lines = [
        job.say(words.IN_ROW.format(row=row, message=message), _IN_ROWS) for row, message in problems[:_MOST_SHOWN]
    ]
    return lines + [_MORE.format(count=count - _MOST_SHOWN)(job.lang)] * (count > _MOST_SHOWN)


def _print_summary(summary: Summary, out: Path, job: Job[Any]) -> None:
    lang = job.lang
    print(
        f"{words.VERDICTS[summary.verdict](lang)}. {summary.counts(lang)}",
        *_problem_lines(summary.failures, summary.failed, job),
        *_problem_lines(summary.incompletes, summary.incomplete, job),
        *[words.READ_PROVIDED.format(count=summary.conditional)(lang)] * bool(summary.conditional),
        *(job.say(notice, by_flag) for notice in summary.notices),
        words.WRITTEN.format(path=out)(lang),
        sep="\n",
        flush=True,
    )


def run(arguments: argparse.Namespace) -> int:
    lang, out = arguments.lang, arguments.output
    job = get_job(arguments.name, open_catalog(arguments.db), lang)
    job.naming = _IN_ROWS
    with progress_line(lang) as progress:
        common = given_values(arguments)
        summary = batch_file(job, arguments.file, out, common, progress=progress, **table_options(arguments))
    if arguments.json:
        print_json({**summary.to_dict(lang, by_flag), "output": str(out)})
    else:
        _print_summary(summary, out, job)
    for line in _problem_lines(summary.errors, summary.bad, job):
        print(f"flangedb: {line}", file=sys.stderr)
    if summary.has_bad_input:
        return BAD_INPUT
    return exit_code(summary.verdict, strict=arguments.strict or job.strict) if summary.ok else CHECK_FAILED
