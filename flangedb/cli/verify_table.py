"""`flangedb verify FILE` for a table of joints. What is said of each row waits on disk, so memory stays bounded."""

import argparse
import json
import shutil
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from flangedb.base.errors import InputError
from flangedb.base.mentions import by_flag
from flangedb.base.text import Language, Text
from flangedb.catalog.tables import open_catalog
from flangedb.cli.common import BAD_INPUT, CHECK_FAILED, OK
from flangedb.cli.joint_table_text import row_lines, summary_lines
from flangedb.cli.table_options import table_options
from flangedb.present import words
from flangedb.present.input_names import by_column
from flangedb.present.terminal.layout import bullets
from flangedb.present.terminal.progress import progress_line
from flangedb.spreadsheets.batches.joint_table import JointTable, JudgedRow
from flangedb.spreadsheets.batches.joint_tally import Tally

_IN_ROWS = by_column(by_flag)
_IN_MEMORY_BYTES = 1_000_000
_LISTS = ("findings", "remarks", "errors")
_json = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
_NOTHING_CHECKED = Text(
    "nothing in {path} could be checked: its cells are empty, or the standard's values for them are unknown",
    "в {path} ничего не удалось проверить: ячейки пусты либо значения стандарта для них неизвестны",
)


def _entries(row: JudgedRow, table: str, lang: Language) -> Iterator[tuple[str, dict[str, Any]]]:
    """What a row adds to each of the JSON's lists."""
    number, judgement = row
    if isinstance(judgement, InputError):
        yield "errors", {"row": number, "error": judgement.text(lang, _IN_ROWS)}
        return
    place = {"table": table, "row": number, "size_id": judgement.size.size_id if judgement.size else None}
    for departure in judgement.departures:
        yield "findings", place | departure._asdict() | {"reason": departure.reason(lang)}
    for remark in judgement.remarks:
        yield "remarks", place | remark._asdict() | {"text": remark.text(lang)}


def _totals(tally: Tally, notices: Iterable[Text], strict: bool, lang: Language) -> dict[str, Any]:
    return {
        **{name: getattr(tally, name) for name in ("rows", "passed", "failed", "known")},
        "by_construction": 0,
        "skipped": tally.skipped,
        "bad": tally.bad,
        "unchecked": tally.unchecked.count,
        "ok": tally.ok(strict),
        "notices": [notice(lang, by_flag) for notice in notices],
        "skips": [
            {"subject": subject, "reason": reason(lang), "count": rows.count, "first_rows": rows.first}
            for (subject, reason), rows in tally.skips.items()
        ],
    }


def _pour(spool: IO[str], stream: IO[str]) -> None:
    spool.seek(0)
    shutil.copyfileobj(spool, stream)


def _print_json(totals: Mapping[str, Any], spools: Mapping[str, IO[str]]) -> None:
    print(json.dumps(totals, ensure_ascii=False, indent=2).removesuffix("\n}"), end="")
    for name in _LISTS:
        print(f',\n  "{name}": [', end="")
        spools[name].seek(0)
        has_entries = spools[name].read(1)  # the comma before the first
        shutil.copyfileobj(spools[name], sys.stdout)
        print("\n  ]" if has_entries else "]", end="")
    print("\n}")


def _note_row(row: JudgedRow, spools: Mapping[str, IO[str]], arguments: argparse.Namespace) -> None:
    lang, (number, judgement) = arguments.lang, row
    if isinstance(judgement, InputError):
        spools["stderr"].write(f"flangedb: {words.IN_ROW.format(row=number, message=judgement.text)(lang, _IN_ROWS)}\n")
    elif not arguments.json:
        spools["text"].write("\n".join([*row_lines(number, judgement, lang), ""]))
    for name, entry in _entries(row, arguments.file.name, lang) if arguments.json else ():
        spools[name].write(f",\n    {_json(entry)}")


def _spool() -> IO[str]:
    return SpooledTemporaryFile(_IN_MEMORY_BYTES, "w+", encoding="utf-8", errors="backslashreplace", newline="")


def verify_table(arguments: argparse.Namespace) -> int:
    """Print the report. Exit code 2 if a row is bad or nothing could be checked, else 1 if a check failed."""
    lang, strict, tally = arguments.lang, arguments.strict, Tally()
    table = JointTable(arguments.file, open_catalog(arguments.db), arguments.series, **table_options(arguments))
    with ExitStack() as stack:
        spools = {name: stack.enter_context(_spool()) for name in (*_LISTS, "text", "stderr")}
        with progress_line(lang) as progress:
            for row in table.rows():
                tally.add(row)
                _note_row(row, spools, arguments)
                if progress:
                    progress(tally.rows, table.row_count)
        notices = table.notices() + tally.add_other_sheets(table)
        if arguments.json:
            _print_json(_totals(tally, notices, strict, lang) | {"table": table.account.to_dict(lang)}, spools)
        else:
            print(arguments.file, *bullets(notice(lang, by_flag) for notice in notices), sep="\n")
            _pour(spools["text"], sys.stdout)
            print(*summary_lines(tally, strict, lang), sep="\n")
        sys.stdout.flush()
        _pour(spools["stderr"], sys.stderr)
    if not tally.checked and not tally.bad:
        raise InputError(_NOTHING_CHECKED.format(path=arguments.file))
    return BAD_INPUT if tally.bad else OK if tally.ok(strict) else CHECK_FAILED
