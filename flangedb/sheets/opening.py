"""Opening a user's table. Its content decides the format, as its name often misleads."""

from pathlib import Path

from flangedb.errors import InputError
from flangedb.files import cannot_read
from flangedb.sheets.csv_reader import read_csv
from flangedb.sheets.jsonl_reader import read_jsonl
from flangedb.sheets.source import HeaderScore, SourceTable
from flangedb.sheets.text_files import BLANK, find_encoding
from flangedb.text import Text

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_NOT_A_FILE = Text("it is not a plain file", "это не обычный файл")
_SAVE_AS_XLSX = Text(
    "it is an old .xls workbook or has a password; save it as .xlsx or CSV",
    "это книга старого формата .xls или с паролем; сохраните её как .xlsx или CSV",
)


def _open(path: Path, score: HeaderScore, sheet: str | None, encoding: str | None) -> SourceTable:
    if path.exists() and not path.is_file():  # a table is read twice, which a pipe does not allow
        raise InputError(_NOT_A_FILE)
    with path.open("rb") as file:
        signature = file.read(4)
    if signature == _OLD_EXCEL:
        raise InputError(_SAVE_AS_XLSX)
    if signature == _ZIP:
        from flangedb.sheets.xlsx_reader import read_xlsx  # openpyxl is slow to import

        return read_xlsx(path, score, sheet)
    encoding = find_encoding(path, encoding)
    with path.open(encoding=encoding) as text:
        starts_as_json = text.read(4096).lstrip(BLANK).startswith("{")
    if starts_as_json or path.suffix.lower() in (".jsonl", ".ndjson", ".json"):
        return read_jsonl(path, encoding)
    return read_csv(path, encoding, score)


def open_table(
    path: Path, score: HeaderScore, sheet: str | None = None, shown_as: str | None = None, encoding: str | None = None
) -> SourceTable:
    """CSV, TSV, XLSX or JSON Lines. `shown_as` is the file's name in messages."""
    try:
        return _open(path, score, sheet, encoding)
    except OSError as error:
        raise cannot_read(shown_as or path, error.strerror) from error
    except InputError as error:
        raise cannot_read(shown_as or path, error.text) from None
