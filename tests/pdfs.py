"""A PDF as its reader gets it, by libraries that have nothing in common with the writer."""

import io
import re

from pypdf import PdfReader
from pypdf.generic import read_object
from pypdfium2 import PdfDocument

MARKUP = "#panic(\"x\") *b* _i_ $x_1$ <a> @r \\ `c` // ] = {{ 1 }} </svg> &amp; 'q' -- ~"
_SHOWN_TEXT = re.compile(rb"Tm\s*(\[.*?\])\s*TJ|Tm\s*([(<].*?[)>])\s*Tj")
_TWO_ZERO_BYTES = re.compile(rb"\\000\\000|<[0-9A-Fa-f]*0000")


def squeezed(text):
    """Where a line breaks, and what is lowered, adds spaces of its own. PDFium marks a hyphen that ends a line."""
    return "".join(text.replace("\u200b", "").replace("\ufffe", "-").split())


class Pdf:
    def __init__(self, content):
        self.reader = PdfReader(io.BytesIO(content))
        # PDFium reads text some thirty times faster than pypdf.
        with PdfDocument(content) as document:
            self.pages = [squeezed(page.get_textpage().get_text_range()) for page in document]
        self.text = "".join(self.pages)

    def __contains__(self, words):
        return squeezed(words) in self.text

    def place(self, words):
        return self.text.index(squeezed(words))

    @property
    def lacks_a_glyph(self):
        """Glyph 0 of a font is the box that stands for a letter it does not have. Only suspect text is parsed."""
        streams = [page.get_contents() for page in self.reader.pages]
        for page in self.reader.pages:
            forms = (form.get_object() for form in page["/Resources"].get("/XObject", {}).values())
            streams += [form for form in forms if form["/Subtype"] == "/Form"]
        shown = [array or b"[%b]" % one for stream in streams for array, one in _SHOWN_TEXT.findall(stream.get_data())]
        assert shown, "no text was found, so none was checked"
        suspects = (
            item.original_bytes
            for array in filter(_TWO_ZERO_BYTES.search, shown)
            for item in read_object(io.BytesIO(array), None)
            if hasattr(item, "original_bytes")
        )
        return any(codes[place : place + 2] == b"\0\0" for codes in suspects for place in range(0, len(codes), 2))
