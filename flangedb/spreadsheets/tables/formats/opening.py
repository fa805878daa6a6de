"""Opening a user's table. Its content decides the format, as its name often misleads."""

from pathlib import Path

from flangedb.base.causes import cause_of
from flangedb.base.errors import InputError
from flangedb.base.files import cannot_read
from flangedb.base.text import Text
from flangedb.base.text_encoding import named_encoding
from flangedb.spreadsheets.tables.formats.csv_reader import read_csv
from flangedb.spreadsheets.tables.formats.garbled import refuse_garbled
from flangedb.spreadsheets.tables.formats.jsonl_reader import read_jsonl
from flangedb.spreadsheets.tables.formats.text_files import find_encoding
from flangedb.spreadsheets.tables.source import BLANK, HeaderScore, SourceTable

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = (b"\xd0\xcf\x11\xe0", b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00", b"\x09\x08")
_MARKUP = ("<?xml", "<html", "<!doctype", "<table", "<meta", "<head", "mime-version:")
_NOT_A_FILE = Text("it is not a plain file", "это не обычный файл")
_SAVE_AS_XLSX = Text(
    "it is a web page or XML, whatever its name; open it in Excel and save it as .xlsx or CSV",
    "это веб-страница или XML, как бы файл ни назывался; откройте его в Excel и сохраните как .xlsx или CSV",
)


def _open(path: Path, score: HeaderScore, sheet: str | None, given: str | None) -> SourceTable:
    if path.exists() and not path.is_file():  # a table is read twice, which a pipe does not allow
        raise InputError(_NOT_A_FILE)
    with path.open("rb") as file:
        signature = file.read(4)
    encoding = None
    if signature.startswith((_ZIP, *_OLD_EXCEL)):
        from flangedb.spreadsheets.tables.formats.workbook_files import read_workbook_file

        table = read_workbook_file(path, score, sheet, given and named_encoding(given), zipped=signature == _ZIP)
    else:
        encoding = find_encoding(path, given)
        with path.open(encoding=encoding, errors="replace") as text:
            start = text.read(4096).lstrip(BLANK)
        if start.lower().startswith(_MARKUP):
            raise InputError(_SAVE_AS_XLSX)
        is_json = start.startswith("{") or path.suffix.lower() in (".jsonl", ".ndjson", ".json")
        table = read_jsonl(path, encoding) if is_json else read_csv(path, encoding, score)
    refuse_garbled(table, score, encoding, guessed=not given)
    return table


def open_table(
    path: Path, score: HeaderScore, sheet: str | None = None, shown_as: str | None = None, encoding: str | None = None
) -> SourceTable:
    """CSV, TSV, XLSX, XLS, ODS or JSON Lines. `shown_as` is the file's name in messages."""
    try:
        return _open(path, score, sheet, encoding)
    except OSError as error:
        raise cannot_read(shown_as or path, cause_of(error)) from error
    except InputError as error:
        raise cannot_read(shown_as or path, error.text) from None
