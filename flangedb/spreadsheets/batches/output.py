"""Writing a batch's results: as CSV in the input's own dialect, as XLSX or as JSON Lines."""

import datetime
import json
import math
import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from flangedb.base.errors import InputError
from flangedb.base.numbers import plain_number
from flangedb.base.text import Text, format_number
from flangedb.present import words
from flangedb.spreadsheets.batches.chunks import Outcomes, result_rows
from flangedb.spreadsheets.batches.job import Job
from flangedb.spreadsheets.batches.run import BatchRun
from flangedb.spreadsheets.tables.writing.csv_writer import CsvFormat, write_lines
from flangedb.spreadsheets.tables.writing.rows import WHOLE_ROW, Row

_LEGEND = Text("Legend", "Обозначения")
_LEGEND_HEADER = (Text("Column", "Столбец"), Text("Meaning", "Значение"))
# Not 007, 1.10 or a long account number, which a number would change, nor 1,255, which can be read two ways.
_PLAIN_NUMBER = re.compile(
    r"-?(?:(?:0|[1-9][0-9]{0,10})|(?![1-9][0-9]{0,2}[.,][0-9]{3}$)(?:0|[1-9][0-9]{0,6})[.,][0-9]{0,7}[1-9])"
)


def _as_it_was(cell: Any) -> Any:
    if isinstance(cell, list | dict):
        return json.dumps(cell, ensure_ascii=False)
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date()
    return None if isinstance(cell, InputError) else cell


def _rows(run: BatchRun, own_cell: Callable[[Any], Any]) -> Iterator[Row]:
    common, ok_place = run.common_cells(), list(run.job.meanings).index("ok")
    for own, results in run.result_rows():
        cells = map(own_cell, own)
        incomplete = results[0] == "incomplete"
        yield Row((*cells, *common, *results), WHOLE_ROW if incomplete or not results[ok_place] else (), incomplete)


def _header(run: BatchRun) -> list[str]:
    return [*run.own_header, *run.common_columns, *run.result_columns]


def _dialect(run: BatchRun, suffix: str) -> tuple[str, str]:
    """The separator and the decimal mark: the input's, and where it shows none, those usual in its language."""
    source, decimal = run.table.source, run.table.style.decimal
    russian = (
        run.job.lang == "ru"
        or source.encoding in ("cp1251", "cp866", "koi8-r")
        or re.search("[а-яА-Я]", "".join(source.header))
    )
    separator = source.separator or (";" if decimal == "," or (russian and not decimal) else ",")
    comma_is_usual = separator == ";" or (separator != "," and russian)
    return "\t" if suffix == ".tsv" else separator, decimal or ("," if comma_is_usual else ".")


def _csv_lines(
    job: Job[Any], outcomes: Outcomes, *, own_places: Sequence[int], common: Sequence[Any], typed: bool, form: CsvFormat
) -> str:
    rows = result_rows(job, outcomes, own_places=own_places)
    return form.lines([(*(map(_as_it_was, own) if typed else own), *common, *results) for own, results in rows])


def _write_csv(run: BatchRun, path: Path) -> None:
    separator, decimal_mark = _dialect(run, path.suffix.lower())
    source, header = run.table.source, _header(run)
    # Excel splits a file at its tabs only if it is in UTF-16, as its own "Unicode text" is.
    encoding = "utf-16" if separator == "\t" and (source.encoding or "").startswith("utf-16") else "utf-8-sig"
    form = CsvFormat(separator, decimal_mark, rounded_from=len(header) - len(run.result_columns))
    lines = partial(
        _csv_lines, own_places=run.own_places, common=run.common_cells(), typed=not source.encoding, form=form
    )
    write_lines(path, form.header(header), run.chunks(lines, in_workers=True), encoding)


def _write_xlsx(run: BatchRun, path: Path) -> None:
    from flangedb.spreadsheets.tables.writing.xlsx_writer import write_xlsx

    def from_text(cell: Any) -> Any:
        if not isinstance(cell, str):
            return _as_it_was(cell)
        return plain_number(cell) if cell and _PLAIN_NUMBER.fullmatch(cell) else cell or None

    lang = run.job.lang
    versions = words.versions(run.job.catalog)
    meanings = [
        *run.result_columns.items(),
        *(("", note) for note in (*run.job.notes, words.origin_of_tables(run.job.catalog), versions)),
    ]
    legend = _LEGEND(lang), [text(lang) for text in _LEGEND_HEADER], [Row([n, text(lang)]) for n, text in meanings]
    rows = _rows(run, from_text if run.table.source.encoding else _as_it_was)
    write_xlsx(path, _header(run), rows, title=words.RESULTS(lang), legend=legend)


def _in_json(cell: Any) -> Any:
    if isinstance(cell, float) and not math.isfinite(cell):
        return format_number(cell)
    if isinstance(cell, list):
        return list(map(_in_json, cell))
    if isinstance(cell, dict):
        return {name: _in_json(value) for name, value in cell.items()}
    return None if isinstance(cell, InputError) else cell


def _json_lines(job: Job[Any], outcomes: Outcomes, *, own: dict[str, int]) -> str:
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, default=str).encode
    lines = []
    for (number, cells, _), outcome, _ in outcomes:
        result = (
            {"error": outcome.text(job.lang, job.naming)} if isinstance(outcome, InputError) else job.document(outcome)
        )
        columns = {"columns": {name: _in_json(cells[place]) for name, place in own.items()}} if own else {}
        first = {"verdict": result["verdict"]} if "verdict" in result else {}
        lines.append(encode({**first, "row": number, **result, **columns}) + "\n")
    return "".join(lines)


def _write_jsonl(run: BatchRun, path: Path) -> None:
    header = run.table.header
    own: dict[str, int] = {}
    for place in (place for place in run.own_places if place not in run.table.matches):
        name = header[place]
        own[name if name and name not in own else f"{name}#{place + 1}"] = place
    write_lines(path, "", run.chunks(partial(_json_lines, own=own), in_workers=True), "utf-8")


WRITERS: dict[str, Callable[[BatchRun, Path], None]] = {
    ".csv": _write_csv,
    ".tsv": _write_csv,
    ".txt": _write_csv,
    ".xlsx": _write_xlsx,
    ".jsonl": _write_jsonl,
}
