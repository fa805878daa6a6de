"""Telling the workbook formats apart by their content."""

import errno
from collections.abc import Iterator
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.spreadsheets.tables.formats.ods_reader import ods_sheets
from flangedb.spreadsheets.tables.formats.workbook import (
    DAMAGED,
    HAS_PASSWORD,
    LARGEST_UNPACKED,
    TOO_LARGE,
    Sheet,
    read_workbook,
)
from flangedb.spreadsheets.tables.formats.xlsx_reader import xlsx_sheets
from flangedb.spreadsheets.tables.source import HeaderScore, SourceTable

_BINARY = Text("it is an .xlsb workbook; save it as .xlsx or CSV", "это книга .xlsb; сохраните её как .xlsx или CSV")


def check_archive(archive: ZipFile) -> None:
    """Refuse one that would unpack past the limit, or that we cannot read."""
    # zipfile unpacks no more than an entry declares, and these two methods a block at a time.
    if sum(entry.file_size for entry in archive.infolist()) > LARGEST_UNPACKED:
        raise InputError(TOO_LARGE)
    if any(entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for entry in archive.infolist()):
        raise InputError(DAMAGED)
    names = archive.namelist()
    if "xl/workbook.bin" in names or "encrypted-package" in names:
        raise InputError(_BINARY if "xl/workbook.bin" in names else HAS_PASSWORD)


def zipped_sheets(archive: ZipFile) -> Iterator[Sheet]:
    """Those of an XLSX or ODS workbook."""
    return ods_sheets(archive) if "content.xml" in archive.namelist() else xlsx_sheets(archive)


def _read_zip(path: Path, score: HeaderScore, sheet: str | None) -> SourceTable:
    with ZipFile(path) as archive:
        check_archive(archive)
        return read_workbook(zipped_sheets(archive), score, sheet)


def _read_xls(path: Path, score: HeaderScore, sheet: str | None, encoding: str | None) -> SourceTable:
    from flangedb.spreadsheets.tables.formats.xls_reader import xls_sheets

    if path.stat().st_size > LARGEST_UNPACKED:
        raise InputError(TOO_LARGE)
    return read_workbook(xls_sheets(path.read_bytes(), encoding), score, sheet)


def read_workbook_file(
    path: Path, score: HeaderScore, sheet: str | None, encoding: str | None, *, zipped: bool
) -> SourceTable:
    """One sheet's table from an XLSX, ODS or XLS file."""
    try:
        return _read_zip(path, score, sheet) if zipped else _read_xls(path, score, sheet, encoding)
    except InputError:
        raise
    except Exception as error:  # the zip, XML and XLS parsers each have errors of their own
        if isinstance(error, OSError) and error.strerror and error.errno != errno.EINVAL:  # a seek to a damaged offset
            raise
        raise InputError(DAMAGED) from error
