"""A saved web page as text and tables. Nothing in it is run, and nothing that it refers to is opened.

The tags are found by one pattern: `html.parser` takes quadratic time on unfinished ones in Pythons that we support.
"""

import email
import io
import re
from html import unescape

from flangedb.base.errors import InputError
from flangedb.base.text_encoding import detect_encoding, named_encoding
from flangedb.spreadsheets.copies.formats.document import NEW_BLOCK, Document
from flangedb.spreadsheets.copies.formats.plain_text import text_blocks
from flangedb.spreadsheets.copies.grid import MOST_PLACES, PICTURE, TOO_LARGE, Block, Grid

_MARKUP = re.compile(
    r"<!--.*?(?:-->|\Z)|<[!?][^>]*+>?"
    r"|<(script|style|title|textarea|template|noscript|xml|svg|annotation)(?=[\s>])[^<>]*+(?<!/)>.*?(?:</\1\s*+>|\Z)"
    r"""|<(/?)([a-z][^\s/<>]*+)((?:=\s*+"[^"]*+"|=\s*+'[^']*+'|[^<>])*+)>?""",
    re.IGNORECASE | re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""([^\s=]++)(?:\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|(\S*+)))?""")
_LOOKS_LIKE_PAGE = re.compile(r"<(?:!doctype html|html|body|table|tr|pre)[\s>]", re.IGNORECASE)
_CHARSET = re.compile(rb"<meta[^<>]{0,200}charset\s{0,9}=[\s\"']{0,9}([\w-]{1,40})", re.IGNORECASE)
_UNSEEN = re.compile(r"display:none|visibility:hidden|line-through")
_RAISED = re.compile(r"vertical-align:super")
_BLOCKS = {"p", "div", "li", "hr", "caption", "center", "pre", "h1", "h2", "h3", "h4", "h5", "h6"}
_PICTURES = {"img", "object", "embed", "v:imagedata"}
_STRUCTURE = {"table", "tr", "td", "th"}
_STRUCK = {"s", "del", "strike"}
_WIDEST_SPAN = 1000
_MOST_PARTS = 2000


def is_page(text: str) -> bool:
    """By its tags, wherever they begin."""
    return _LOOKS_LIKE_PAGE.search(text) is not None


def decoded(raw: bytes, given: str | None, declared: str | None = None) -> str:
    """A page saved again often keeps a declaration that is no longer true, so the bytes are asked first."""
    try:
        return raw.decode(detect_encoding(io.BytesIO(raw), given), "replace") if given else _by_itself(raw, declared)
    except InputError:
        if given or not (name := _declared(raw, declared)):
            raise
        return raw.decode(name, "replace")  # a stray byte in a script must not cost the page


def _declared(raw: bytes, declared: str | None) -> str | None:
    found = _CHARSET.search(raw)
    try:
        return named_encoding(declared or (found[1].decode() if found else "?"))
    except InputError:
        return None


def _by_itself(raw: bytes, declared: str | None) -> str:
    found, named = detect_encoding(io.BytesIO(raw)), _declared(raw, declared)
    beyond_guessing = named in ("iso8859-5", "mac-cyrillic", "koi8-u") and not found.startswith("utf")
    return raw.decode(named if named and beyond_guessing else found, "replace")


def _span(text: str, most: int) -> int:
    found = re.match(r"\s*\+?(\d{1,9})", text)
    return min(int(found[1]), most) if found else 1


class _Page:
    def __init__(self) -> None:
        self.document = Document()
        self._unseen, self._depth = "", 0
        self._level = ""
        self._drawn: list[str] | None = None

    def text(self, raw: str) -> None:
        if not raw or self._unseen:
            return
        text = unescape(re.sub(r"&#\d{9,}", "\ufffd", raw))
        if self._drawn is None:
            self.document.write(self._level + re.sub(r"[ \t\r\n\f]+", " ", text))
            self._level = ""
        else:
            self._drawn.append(text)

    def end_drawn(self) -> None:
        if self._drawn is not None:
            text, self._drawn = "".join(self._drawn), None
            blocks = text_blocks(text) if text.count("\n") > 2 else []
            if any(isinstance(block, Grid) and len(block.rows[-1]) > 2 for block in blocks):
                self.document.add_blocks(blocks)
            else:
                self.document.write(text)

    def tag(self, name: str, closing: bool, stated: str) -> None:
        if name in _STRUCTURE or name == "pre":
            self._unseen = ""
            self.end_drawn()
        if self._unseen:
            self._depth += (name == self._unseen) * (-1 if closing else 1)
            self._unseen = self._unseen if self._depth else ""
        elif self._drawn is not None:
            self._drawn.append("\n" * (name == "br"))
        elif closing:
            self._end(name)
        else:
            found = _ATTRIBUTE.findall(stated) if stated else ()
            self._start(name, {key.lower(): "".join(value) for key, *value in found})

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        document, style = self.document, "".join(attributes.get("style", "").lower().split())
        hidden = name in _STRUCK or "hidden" in attributes or _UNSEEN.search(style)
        if name == "table":
            document.start_table()
        elif name == "tr":
            document.start_row()
        elif name in ("td", "th"):
            across, down = attributes.get("colspan", ""), attributes.get("rowspan", "")
            document.start_cell(_span(across, _WIDEST_SPAN) or 1, _span(down, MOST_PLACES) or MOST_PLACES)
        elif name in _PICTURES:
            document.write("" if hidden or "1" in (attributes.get("width"), attributes.get("height")) else PICTURE)
        elif hidden and name not in ("br", "hr", "input", "meta", "link", "col", "wbr"):
            self._unseen, self._depth = name, 1
        elif name in ("sup", "sub") or _RAISED.search(style):
            self._level = "_" if name == "sub" else "^"
        elif name == "br":
            document.write("\n")
        elif name in _BLOCKS:
            document.write(NEW_BLOCK)
            self._drawn = [] if name == "pre" else None

    def _end(self, name: str) -> None:
        self._level = ""
        if name == "table":
            self.document.end_table()
        elif name == "tr":
            self.document.end_row()
        elif name in ("td", "th"):
            self.document.end_cell()
        elif name in _BLOCKS or name == "mn":
            self.document.write(NEW_BLOCK)


def page_blocks(markup: str) -> list[Block]:
    """What a browser would show, without what is hidden or struck out."""
    page, done = _Page(), 0
    for found in _MARKUP.finditer(markup):
        page.text(markup[done : found.start()])
        done = found.end()
        if found[3]:
            page.tag(found[3].lower(), bool(found[2]), found[4])
        elif (found[1] or "").lower() == "svg":
            page.text(PICTURE)
    page.text(markup[done:])
    page.end_drawn()
    return page.document.finish()


def archive_blocks(raw: bytes, encoding: str | None) -> list[Block]:
    """A page saved as one file (MHTML), with its frames."""
    if raw.lower().count(b"content-type:") > _MOST_PARTS or raw.lower().count(b"boundary=") > 20:
        raise InputError(TOO_LARGE)
    pages = []
    for part in email.message_from_bytes(raw).walk():
        if part.get_content_type() == "text/html" and isinstance(content := part.get_payload(decode=True), bytes):
            pages.append(decoded(content, encoding, part.get_content_charset()))
    return page_blocks("\n".join(pages))
