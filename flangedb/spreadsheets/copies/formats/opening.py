"""Opening a copy. Its content decides the format, as its name often misleads."""

import io
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple
from zipfile import ZipFile

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.base.text_encoding import named_encoding
from flangedb.spreadsheets.copies.formats.own_workbook import Written, written_in
from flangedb.spreadsheets.copies.formats.plain_text import text_blocks
from flangedb.spreadsheets.copies.formats.sheets import ReadSheet, read_sheets, sheet_grid
from flangedb.spreadsheets.copies.formats.web_page import archive_blocks, decoded, is_page, page_blocks
from flangedb.spreadsheets.copies.formats.word import word_blocks
from flangedb.spreadsheets.copies.grid import TOO_LARGE, Block, Budget
from flangedb.spreadsheets.tables.formats import workbook
from flangedb.spreadsheets.tables.formats.workbook_files import check_archive, zipped_sheets

LARGEST_FILE = 50_000_000
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MHTML = re.compile(rb"(?:\xef\xbb\xbf)?\s*+[\w-]++:.*?^content-type:\s*+(?:multipart/|text/html)", re.I | re.S | re.M)
_PICTURES = (b"%PDF", b"AT&TFORM", b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF8")
_SAVE_AS_DOCX = Text(
    "it is a DOC, RTF or ODT document; save it as .docx", "это документ DOC, RTF или ODT; сохраните его как .docx"
)
_IS_PICTURE = Text(
    "it is a PDF or a picture; copy its tables into a text file or a workbook, or save the standard as a web page",
    "это PDF или изображение; скопируйте таблицы в текстовый файл или книгу либо сохраните стандарт как веб-страницу",
)
_DAMAGED = Text(
    "it is not a DOCX document or an XLSX, XLS or ODS workbook, or it is damaged",
    "это не документ DOCX и не книга XLSX, XLS или ODS, или файл повреждён",
)
_NOT_A_FILE = Text("it is not a plain file", "это не обычный файл")


class Opened(NamedTuple):
    """`written` is what `flangedb table` put into the workbook, if it is one of ours."""

    blocks: Sequence[Block]
    written: Written | None = None


def pasted_blocks(text: str) -> list[Block]:
    """Plain text, or a page's markup."""
    if len(text) > LARGEST_FILE:
        raise InputError(TOO_LARGE)
    return page_blocks(text) if is_page(text) else text_blocks(text)


def _workbook(sheets: list[ReadSheet]) -> Opened:
    written, budget = written_in(sheets), Budget()
    # Our own formats show a value's status beside it.
    grids = [sheet_grid(s, budget, with_units=not written) for s in sheets if s.visible and s.title != "flangedb"]
    return Opened(grids, written)


def _office_file(raw: bytes, encoding: str | None) -> Opened:
    if raw.startswith(_OLD_OFFICE):
        from flangedb.spreadsheets.tables.formats.xls_reader import xls_sheets

        if "WordDocument".encode("utf-16-le") in raw and "Workbook".encode("utf-16-le") not in raw:
            raise InputError(_SAVE_AS_DOCX)
        return _workbook(read_sheets(xls_sheets(raw, encoding and named_encoding(encoding))))
    with ZipFile(io.BytesIO(raw)) as archive:
        check_archive(archive)
        names = archive.namelist()
        if "mimetype" in names and b"opendocument.text" in archive.read("mimetype"):
            raise InputError(_SAVE_AS_DOCX)
        if part := next((name for name in names if re.fullmatch(r"word/document\d*\.xml", name)), None):
            return Opened(word_blocks(archive, part))
        return _workbook(read_sheets(zipped_sheets(archive)))


def open_copy(path: Path, encoding: str | None) -> Opened:
    """A web page, MHTML, DOCX, XLSX, XLS, ODS or text."""
    if path.exists() and not path.is_file():
        raise InputError(_NOT_A_FILE)
    if path.stat().st_size > LARGEST_FILE:
        raise InputError(TOO_LARGE)
    raw = path.read_bytes()
    if raw.startswith((*_PICTURES, b"{\\rtf")):
        raise InputError(_IS_PICTURE if raw.startswith(_PICTURES) else _SAVE_AS_DOCX)
    if raw.startswith((_ZIP, _OLD_OFFICE)):
        try:
            return _office_file(raw, encoding)
        except InputError as error:
            reworded = {workbook.DAMAGED: _DAMAGED, workbook.TOO_LARGE: TOO_LARGE}
            raise InputError(reworded.get(error.text, error.text)) from None
        except Exception as error:  # the zip, XML and XLS parsers each have errors of their own
            raise InputError(_DAMAGED) from error
    if _MHTML.match(raw[:8192]):
        return Opened(archive_blocks(raw.lstrip(b"\xef\xbb\xbf \t\r\n"), encoding))
    return Opened(pasted_blocks(decoded(raw, encoding)))
