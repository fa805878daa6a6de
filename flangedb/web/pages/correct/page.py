"""The page, and what each of its buttons does."""

import asyncio
import json
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from flangedb.base.errors import InputError, quoted
from flangedb.base.numbers import parse_number
from flangedb.base.text import Text, join, join_first
from flangedb.catalog.cell_key import CellKey
from flangedb.catalog.columns import SERIES
from flangedb.catalog.printed import LAYOUTS
from flangedb.present.input_names import in_form_words
from flangedb.rules.core.fields import InputField
from flangedb.spreadsheets.copies import Unread
from flangedb.verify.relations import RELATIONS
from flangedb.web.pages.correct.draft import (
    Draft,
    HeldLine,
    Typed,
    field_name,
    packed,
    read_draft,
    read_held,
    still_held,
    words_for,
)
from flangedb.web.pages.correct.grid import grids, most_useful_first, suggestions, with_draft
from flangedb.web.pages.correct.judging import DATABASE_NAME, check_draft, read_file
from flangedb.web.pages.correct.verdicts import Checked
from flangedb.web.pages.frame import download, page
from flangedb.web.pages.table_form import ENCODINGS, status_of
from flangedb.web.pages.upload import LARGEST_FILE, Upload, read_upload
from flangedb.web.visit import MEGABYTE, Visit
from flangedb.web.workers import run_apart

_Result = TypeVar("_Result")
_MOST_FIELDS = 6000  # without JavaScript every cell of a table is sent
_LONGEST_NAME = 200
_TOO_LARGE = Text(
    "The file is over {limit} MB. Run `flangedb correct` on it in a terminal.",
    "Файл больше {limit} МБ. Внесите его командой `flangedb correct` в терминале.",
).format(limit=LARGEST_FILE // MEGABYTE)
_OPTIONS = {"table": InputField("words", "", Text("Which table", "Какая это таблица"), None, name="table")}
_GO_BACK = Text("Go back a page to find your entries.", "Введённое осталось на предыдущей странице: нажмите «Назад».")
_PASTED = Text("pasted text", "вставленный текст")
_NOTHING_TO_READ = Text("Choose a file, or paste a table into the box.", "Выберите файл или вставьте таблицу в поле.")
_READ = Text("Values read from {name}: {count}.", "Прочитано значений ({name}): {count}.")
_REPLACED = Text("They replace what you had entered for: {cells}.", "Они заменили введённое вами ранее: {cells}.")
_NO_SIZE = Text(
    "To add a size, give its shaft diameter in whole millimetres; {text} is not one.",
    "Чтобы добавить типоразмер, задайте диаметр вала в целых миллиметрах; {text} не подходит.",
)
_HAVE_SIZE = Text("The table has D = {diameter} already.", "Строка D = {diameter} в таблице уже есть.")
_NOTHING_ENTERED = Text("Nothing is entered yet.", "Пока ничего не введено.")
_NAME_IT = Text(
    "Name your copy: every report that uses its values will cite it.",
    "Назовите свой экземпляр: на него сошлётся каждый отчёт, в который войдут эти значения.",
)
_MEND_FIRST = Text(
    "Nothing was downloaded: mend or clear the fields that cannot be read.",
    "Файл не выдан: исправьте или очистите поля, которые не удалось прочитать.",
)
_SEE_FIRST = Text(
    "Some values are held back: see below. Mend them, or download again to go without them.",
    "Часть значений не принята: см. ниже. Исправьте их или нажмите кнопку ещё раз, чтобы получить файл без них.",
)


@dataclass
class _Desk:
    """All that one request knows."""

    visit: Visit
    form: dict[str, str] = field(default_factory=dict)
    draft: Draft = field(default_factory=dict)
    held: list[HeldLine] = field(default_factory=list)
    checked: Checked = field(default_factory=Checked)
    notices: list[Text] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    error: InputError | None = None

    @property
    def table(self) -> str:
        asked = self.form.get("table") or self.form.get("shown") or dict(self.visit.query).get("table")
        return asked if asked in LAYOUTS else "1"

    @property
    def source(self) -> str:
        return " ".join(self.form.get("source", "").split())[:_LONGEST_NAME]

    @property
    def vouched(self) -> set[CellKey]:
        """The cells said to be printed so. A tick holds only for the value beside which it was made."""
        return {key for key, typed in self.draft.items() if self.form.get(f"so-{field_name(key)}") == typed.text}

    async def run(self, work: Callable[[Path], _Result]) -> _Result:
        # The folder is this process's, so that it goes even if the worker is killed.
        with tempfile.TemporaryDirectory(prefix="flangedb-", ignore_cleanup_errors=True) as folder:
            return await run_apart(partial(work, Path(folder)), until=self.visit.request.receive())


def _page(desk: _Desk) -> Any:
    tables = {name: with_draft(grid, desk.draft) for name, grid in desk.visit.catalog.derived(grids).items()}
    homes = {cell.key: name for name in reversed(tables) for line in tables[name].lines for cell in line.fields}
    homes |= {cell.key: desk.table for line in tables[desk.table].lines for cell in line.fields}
    order = desk.form.get("reorder") or desk.form.get("order") or dict(desk.visit.query).get("order")
    return page(
        desk.visit,
        "correct.html",
        status=status_of(desk.error),
        desk=desk,
        tables=tables,
        homes=homes,
        order="printed" if order == "printed" else "useful",
        lines=tables[desk.table].lines if order == "printed" else most_useful_first(tables[desk.table]),
        suggested=suggestions(tables, desk.draft),
        vouched=desk.vouched,
        packed=packed(desk.draft),
        packed_held=json.dumps(desk.held, ensure_ascii=False, separators=(",", ":")),
        name_of=field_name,
        words_for=words_for,
        relations=RELATIONS,
        worded=partial(in_form_words, fields=_OPTIONS, lang=desk.visit.lang),
        database_name=DATABASE_NAME,
        encodings=ENCODINGS,
        largest=LARGEST_FILE,
        too_large=_TOO_LARGE,
    )


def show(visit: Visit) -> Any:
    """Nothing entered yet."""
    return _page(_Desk(visit))


async def _take_in(desk: _Desk, name: str, content: bytes, encoding: str | None) -> None:
    table = desk.form.get("read_as") if desk.form.get("read_as") in LAYOUTS else None
    read = await desk.run(partial(read_file, name, content, table, encoding, desk.visit.lang))
    desk.notices += [_READ.format(name=name, count=len(read.draft)), *read.notices]
    replaced = [words_for(key) for key, typed in read.draft.items() if not typed.agrees(desk.draft.get(key, typed))]
    if replaced:
        desk.notices.append(_REPLACED.format(cells=join_first(10, replaced)))
    desk.draft |= read.draft
    desk.held += [line for line in read.held if line not in desk.held]
    desk.unread += read.unread
    if read.tables and desk.table not in read.tables:
        desk.form["table"] = read.tables[0]
    if not desk.source and len(sources := {typed.source for typed in read.draft.values()}) == 1:
        desk.form["source"] = sources.pop()


def _add_size(desk: _Desk, text: str) -> None:
    diameter, series = parse_number(text, "mm"), desk.form.get("series", "")
    if not (series in SERIES and diameter.is_integer() and 0 < diameter < 10_000):
        raise InputError(_NO_SIZE.format(text=quoted(text)), "new_size")
    key = CellKey("joint_sizes", f"{series}-{diameter:.0f}", "shaft_diameter_mm")
    if key.row in desk.visit.catalog.indexed("joint_sizes", "size_id"):
        raise InputError(_HAVE_SIZE.format(diameter=diameter), "new_size")
    desk.draft[key] = Typed(f"{diameter:.0f}")


async def _add(desk: _Desk, upload: Upload) -> None:
    """Whichever button was pressed, a file, a pasted table and a size are taken: none may be lost unseen."""
    form = desk.form
    if upload.name:
        await _take_in(desk, upload.name, upload.content, form.get("encoding") or None)
    if form.get("pasted", "").strip():
        content = (form.get("pasted_markup") or form["pasted"]).encode()
        await _take_in(desk, _PASTED(desk.visit.lang), content, "utf-8")
        del form["pasted"]
    elif "read" in form and not upload.name:
        raise InputError(_NOTHING_TO_READ, "file")
    if form.get("new_size", "").strip():
        _add_size(desk, form["new_size"])
        del form["new_size"]


def _refusal(desk: _Desk) -> InputError | None:
    """Why there is no download yet. Nobody gets a file that lacks a value without having been told."""
    if not desk.draft:
        return InputError(_NOTHING_ENTERED)
    if not desk.source and not all(typed.source for typed in desk.draft.values()):
        return InputError(_NAME_IT, "source")
    if desk.checked.count("unreadable"):
        return InputError(_MEND_FIRST)
    return InputError(_SEE_FIRST) if desk.checked.held_mark not in ("", desk.form.get("seen")) else None


async def take_form(visit: Visit) -> Any:
    """Judge the entries; answer with the file asked for, or else with the page."""
    desk = _Desk(visit)
    try:
        upload = await read_upload(visit, join(" ", [_TOO_LARGE, _GO_BACK]), _MOST_FIELDS)
        desk.form = upload.fields
        desk.draft = read_draft(desk.form)
        desk.held = read_held(desk.form)
        await _add(desk, upload)
    except InputError as error:
        desk.error = error
    # What a file or the box gave is shown before it goes into a download.
    wanted = None if desk.error or desk.notices else desk.form.get("download")
    try:
        if desk.draft:
            held = still_held(desk.held, desk.draft)
            work = partial(
                check_draft, desk.draft, held, desk.source, desk.vouched, visit.catalog.path, visit.lang, wanted
            )
            desk.checked = await desk.run(work)
    except InputError as error:
        desk.error = desk.error or error
    if wanted and not desk.error:
        desk.error = _refusal(desk)
        if not desk.error and (file := desk.checked.file):
            return download(file.content, file.name, file.media_type)
    return await asyncio.to_thread(_page, desk)
