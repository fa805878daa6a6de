"""What the pages that take a table share: the held file, how to read it, and what to make of each column."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from flangedb.base.errors import InputError, TooLargeError, quoted
from flangedb.base.numbers import DECIMAL_MARKS
from flangedb.base.text import Language, Text
from flangedb.present.input_names import DECIMAL_LABELS, TABLE_OPTIONS, in_form_words
from flangedb.rules.core.fields import InputField
from flangedb.spreadsheets.tables.account import TableAccount
from flangedb.spreadsheets.tables.header.columns import DoubtfulColumnsError, heading_key
from flangedb.web.pages.results_store import MOST_KEPT, ResultsStore
from flangedb.web.pages.upload import LARGEST_FILE, MOST_COLUMNS_ASKED, TOO_LARGE, Upload, read_upload
from flangedb.web.visit import Visit

FORGOTTEN = Text(
    "These results are no longer kept: only the last {count} are, until the server stops. Upload the file again.",
    "Эти результаты уже удалены: хранятся последние {count}, до остановки сервера. Загрузите файл ещё раз.",
).format(count=MOST_KEPT)
_NO_FILE = Text("Choose a file.", "Выберите файл.")
_FILE_GONE = Text("The file is no longer kept. Choose it again.", "Файл уже удалён с сервера. Выберите его снова.")
_IN_DOUBT = Text(
    "Nothing was run: some columns are in doubt. Say what each one holds.",
    "Файл не обработан: часть столбцов под сомнением. Укажите, что в каждом из них.",
)
_UNIT_ALONE = Text(
    "A unit is typed for the column {heading}: choose its input too.",
    "Для столбца {heading} вписана единица: выберите и величину.",
)
_OWN = "own"
_LONGEST_HEADING = 200
ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1251": "Windows-1251",
    "cp866": "DOS 866",
    "koi8-r": "KOI8-R",
    "cp1252": "Windows-1252",
}


class _Held(NamedTuple):
    name: str
    path: Path


class Question(NamedTuple):
    """A column, and what the user has said of it: an input's name, "own", or nothing yet."""

    heading: str
    answer: str = ""
    unit: str = ""
    problem: Text | None = None
    candidates: tuple[str, ...] = ()


_HELD = ResultsStore[_Held]()


async def receive_table(visit: Visit, form: dict[str, str]) -> Upload:
    """The file that was sent, or else the one held from the last run. Fills `form`, which outlives a refusal."""
    upload = await read_upload(visit)
    form.update(upload.fields)
    if upload.name or form.get("answered_for", "") != form.get("name", ""):  # answers about another table
        for key in [key for key in form if key.startswith(("column-", "unit-"))]:
            del form[key]
    if upload.name:
        folder = _HELD.new_folder()
        (folder / "table").write_bytes(upload.content)
        _HELD.keep(folder, _Held(upload.name, folder / "table"))
        form["held"] = folder.name
        return upload._replace(fields=form)
    if held := _HELD.get(form.get("held", "")):
        return Upload(held.name, held.path.read_bytes(), form)
    raise InputError(_FILE_GONE if form.get("held") else _NO_FILE)


def _answered(form: Mapping[str, str]) -> list[Question]:
    questions = (
        Question(form.get(f"heading-{n}", ""), form.get(f"column-{n}", ""), form.get(f"unit-{n}", "").strip())
        for n in range(MOST_COLUMNS_ASKED)
    )
    return [question for question in questions if question.answer or question.unit]


def reading_options(form: Mapping[str, str]) -> dict[str, Any]:
    """The form as the keywords of `batch_file` and `JointTable`."""
    answered = _answered(form)
    if unnamed := [question.heading for question in answered if not question.answer]:
        raise InputError(_UNIT_ALONE.format(heading=quoted(unnamed[0])))
    return {
        "keep": form.get("keep", "").splitlines() + [q.heading for q in answered if q.answer == _OWN],
        "assign": {q.heading: f"{q.answer} {q.unit}".strip() for q in answered if q.answer != _OWN},
        "decimal": DECIMAL_MARKS.get(form.get("decimal", "")),
        "sheet": form.get("sheet", "").strip() or None,
        "encoding": form.get("encoding") or None,
    }


def _questions(form: Mapping[str, str], account: TableAccount | None, error: InputError | None) -> list[Question]:
    """The doubtful columns and those answered before, so that no answer is lost; after a run, the rest as well."""
    doubtful = error.columns if isinstance(error, DoubtfulColumnsError) else []
    asked = {heading_key(q.heading): q for q in _answered(form)}
    for heading, candidates, problem in doubtful:
        earlier = asked.get(heading_key(heading), Question(heading))
        asked[heading_key(heading)] = earlier._replace(problem=problem, candidates=candidates)
    for column in account.columns if account else []:
        asked.setdefault(heading_key(column.heading), Question(column.heading))
    return [q for key, q in asked.items() if 0 < len(key) <= _LONGEST_HEADING][:MOST_COLUMNS_ASKED]


def status_of(error: InputError | None) -> int:
    """The HTTP status of a page that shows this error."""
    return 200 if error is None else 413 if isinstance(error, TooLargeError) else 400


def table_context(
    lang: Language,
    form: Mapping[str, str],
    fields: Mapping[str, InputField],
    *,
    error: InputError | None = None,
    account: TableAccount | None = None,
    notices: Sequence[Text] = (),
) -> dict[str, Any]:
    """What the macros of table_parts.html need."""

    def worded(text: Text) -> str:
        return in_form_words(text, fields, lang)

    questions = _questions(form, account, error)
    in_doubt = any(question.problem for question in questions)
    in_tables = [*account.column_notices(), *account.default_notices()] if account else []
    held = _HELD.get(form.get("held", ""))
    return {
        "form": form,
        "fields": fields,
        "account": account,
        "error": worded(_IN_DOUBT if in_doubt else error.text) if error else "",
        "notices": [worded(notice) for notice in notices if notice not in in_tables],
        "questions": questions,
        "held_name": held.name if held else "",
        "worded": worded,
        "options": TABLE_OPTIONS,
        "marks": DECIMAL_LABELS,
        "encodings": ENCODINGS,
        "largest": LARGEST_FILE,
        "too_large": TOO_LARGE,
    }
