"""A copy's tables, each under its name, as entries."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from flangedb.base.causes import cause_of
from flangedb.base.errors import InputError, quoted
from flangedb.base.files import cannot_read
from flangedb.base.text import Text, join, message
from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.catalog.layouts import LAYOUTS
from flangedb.catalog.sizes import series_indexes
from flangedb.catalog.tables import open_catalog
from flangedb.spreadsheets.copies.body import PageReader
from flangedb.spreadsheets.copies.entries import Copy, Unread
from flangedb.spreadsheets.copies.finding import Finder, Found, row_text
from flangedb.spreadsheets.copies.formats.opening import Opened, open_copy, pasted_blocks
from flangedb.spreadsheets.copies.grid import Budget, filled
from flangedb.spreadsheets.copies.headings import KINDS

_NO_SUCH_TABLE = message(
    "<table:> there is no table {name}; choose from {names}", "<table:> таблицы {name} нет; есть: {names}"
)
_NO_TABLE = message(
    "no table of GOST 19354-74 was found in it. A table needs its heading, or all its columns and <--table>; "
    "one that is a picture cannot be read. If text from a web page has lost its rows, save the page itself",
    "таблицы ГОСТ 19354-74 не найдены. Таблице нужна шапка либо все её столбцы и <--table>; "
    "таблицу в виде рисунка прочитать нельзя. Если в тексте с веб-страницы потерялись строки, сохраните саму страницу",
)
_WHICH = message(
    "no caption says if this table is for shafts or half-couplings; give <--table {shafts}> or <--table {halves}>",
    "по заголовку не видно, для валов эта таблица или для полумуфт; задайте <--table {shafts}> или <--table {halves}>",
)
_WHICH_OF_SEVERAL = Text(
    "several tables have this heading, and no caption tells which this is; "
    "write “Table 1” (shafts) or “Table 2” (half-couplings) above it",
    "такая шапка у нескольких таблиц, а по заголовку не видно, какая это; "
    "напишите над ней «Таблица 1» (валы) или «Таблица 2» (полумуфты)",
)
_ANOTHER = message(
    "<--table {asked}> was given, but it has only: {found}", "задано <--table {asked}>, но есть только: {found}"
)
_NOT_ASKED = message("{table}: left out by <--table>", "{table}: пропущена, так как задано <--table>")
_AT = Text("{place}: {reason}", "{place}: {reason}")


def _diameters() -> list[int]:
    """Both series step alike, and that of the half-couplings is whole in our scan."""
    indexes = series_indexes(open_catalog(BUNDLED_DATABASE))
    return sorted({diameter for index in indexes.values() for diameter in index.diameters})


def _whole(found: Found, reason: Text) -> Unread:
    page = next(page for page in found.pages if page.rows)
    return Unread(page.grid.place(filled(page.rows[0])[0]), reason, row_text(page.rows[0]), found.name or "")


def _name_the_rest(tables: list[Found], asked: str | None, series: Sequence[int]) -> list[Unread]:
    """Give the user's name to the one table that it can mean, and say why each other has none."""
    unread = []
    for kind, prefix in (("sizes", ""), ("coefficients", "a")):
        alike = [found for found in tables if found.pages[0].heading.kind == kind]
        nameless = [found for found in alike if not found.name]
        meant = [found for found in alike if found.name in (None, asked)]
        labels = [label for found in meant for label in {n for page in found.pages for n in page.labels(series)}]
        for found in nameless:
            if asked and KINDS[asked] == kind and len(labels) == len(set(labels)):
                found.name = asked
            elif len(alike) > 1:
                unread.append(_whole(found, _WHICH_OF_SEVERAL))
            else:
                unread.append(_whole(found, _WHICH.format(shafts=f"{prefix}1", halves=f"{prefix}2")))
    return unread


def _interpret(opened: Opened, asked: str | None) -> Copy:
    series, written = _diameters(), opened.written
    finder = Finder(written.table if written else asked, series)
    for block in opened.blocks:
        finder.read(block)
    tables = [found for found in finder.found if any(page.rows for page in found.pages)]
    nameless = _name_the_rest(tables, written.table if written else asked, series)
    copy, budget = Copy(), Budget()
    for found in tables:
        if found.name and asked in (None, found.name):
            copy.tables += [found.name] * (found.name not in copy.tables)
            for page in found.pages:
                PageReader(page, found.name, () if found.name in ("3", "4") else series, copy, budget).read()
            copy.unread += [note._replace(table=found.name) for note in found.notes if not written]
        elif found.name:
            copy.unread.append(_whole(found, _NOT_ASKED.format(table=LAYOUTS[found.name].number)))
    if not copy.tables:
        if nameless:
            raise InputError(_AT.format(place=nameless[0].place, reason=nameless[0].reason), "table")
        if tables:
            others = join(", ", dict.fromkeys(LAYOUTS[found.name].number for found in tables if found.name))
            raise InputError(_ANOTHER.format(asked=asked, found=others), "table")
        raise InputError(_NO_TABLE)
    copy.unread += nameless + finder.unread
    if written:  # its empty cells are gaps, never parts of merged ones
        copy.entries = [entry for entry in copy.entries if not written.holds(entry)]
        copy.unread = [unread for unread in copy.unread if unread.text]
    return copy


def _known(table: str | int | None) -> str | None:
    name = str(table or "").strip().lower().replace("а", "a")
    if name and name not in KINDS:
        raise InputError(_NO_SUCH_TABLE.format(name=quoted(table), names=", ".join(KINDS)), "table")
    return name or None


def read_copy(
    path: str | PathLike[str], *, table: str | None = None, encoding: str | None = None, shown_as: str | None = None
) -> Copy:
    """The tables in a saved web page, a DOCX document, a workbook or a text file. `shown_as` is its name in messages.

    `table` names a table that has no caption, and leaves out the others.
    """
    asked = _known(table)
    try:
        return _interpret(open_copy(Path(path), encoding), asked)
    except OSError as error:
        raise cannot_read(shown_as or path, cause_of(error)) from error
    except InputError as error:
        raise InputError(cannot_read(shown_as or path, error.text).text, error.field) from None


def read_pasted(text: str, *, table: str | None = None) -> Copy:
    """The same for text from the clipboard."""
    return _interpret(Opened(pasted_blocks(text)), _known(table))
