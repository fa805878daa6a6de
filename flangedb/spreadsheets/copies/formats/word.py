"""The paragraphs and tables of a DOCX document (ECMA-376), with its tracked changes accepted."""

from zipfile import ZipFile

from flangedb.spreadsheets.copies.formats.document import Document
from flangedb.spreadsheets.copies.grid import PICTURE, Block
from flangedb.spreadsheets.tables.formats.xml_stream import Attributes, local, parse

_PICTURES = ("drawing", "pict", "object", "sym")
_NOT_SHOWN = ("del", "moveFrom", "Fallback", "tcPrChange", "trPrChange", "rPrChange", "pPr", *_PICTURES)
_CHARACTERS = {"br": "\n", "cr": "\n", "tab": " ", "noBreakHyphen": "-", "den": "/"}
_LEVELS = {"superscript": "^", "subscript": "_"}
_OFF = ("0", "false", "off")


class _Parser:
    def __init__(self) -> None:
        self.document = Document()
        self._skipping, self._level = 0, ""
        self._in_text = self._unseen = False

    def start(self, tag: str, attributes: Attributes) -> None:
        tag, document = local(tag), self.document
        if self._skipping or tag in _NOT_SHOWN:
            if not self._skipping and tag in _PICTURES:
                document.write(PICTURE)
            self._skipping += 1
            return
        value = next((value for name, value in attributes.items() if local(name) == "val"), "")
        if tag == "t":
            self._in_text = True
        elif tag == "r":
            self._unseen, self._level = False, ""
        elif tag in ("vanish", "strike", "dstrike"):
            self._unseen |= value not in _OFF
        elif tag in _CHARACTERS:
            document.write(_CHARACTERS[tag])
        elif tag == "vertAlign":
            self._level = _LEVELS.get(value, "")
        elif tag == "tbl":
            document.start_table()
        elif tag == "tr":
            document.start_row()
        elif tag == "tc":
            document.start_cell()
        elif tag == "gridBefore" and int(value) > 0:
            document.start_cell(int(value))
        elif tag == "gridSpan" and document.cell:
            document.cell.across = max(1, int(value))
        elif tag == "vMerge" and document.cell:
            document.cell.continues = value != "restart"

    def end(self, tag: str) -> None:
        tag = local(tag)
        if self._skipping:
            self._skipping -= 1
        elif tag == "t":
            self._in_text = False
        elif tag == "p":
            self.document.write("\n")
        elif tag == "tbl":
            self.document.end_table()

    def text(self, piece: str) -> None:
        if self._in_text and not self._unseen:
            self.document.write(self._level + piece)
            self._level = ""


def word_blocks(archive: ZipFile, part: str) -> list[Block]:
    """The body of the document, whose XML is `part`."""
    parser = _Parser()
    list(parse(archive.open(part), parser.start, parser.end, parser.text))
    return parser.document.finish()
