"""A PDF as its reader gets it, by a library that has nothing in common with the writer."""

import io

from pypdf import PdfReader
from pypdf.generic import ContentStream

MARKUP = "#panic(\"x\") *b* _i_ $x_1$ <a> @r \\ `c` // ] = {{ 1 }} </svg> &amp; 'q' -- ~"


def squeezed(text):
    """Where a line breaks, and what is lowered, adds spaces of its own."""
    return "".join(text.replace("\u200b", "").split())


class Pdf:
    def __init__(self, content):
        self.reader = PdfReader(io.BytesIO(content))
        self.pages = [squeezed(page.extract_text()) for page in self.reader.pages]
        self.text = "".join(self.pages)

    def __contains__(self, words):
        return squeezed(words) in self.text

    def place(self, words):
        return self.text.index(squeezed(words))

    @property
    def lacks_a_glyph(self):
        """Glyph 0 of a font is the box that stands for a letter it does not have."""
        streams = [page.get_contents() for page in self.reader.pages]
        for page in self.reader.pages:
            forms = (form.get_object() for form in page["/Resources"].get("/XObject", {}).values())
            streams += [ContentStream(form, self.reader) for form in forms if form["/Subtype"] == "/Form"]
        shown = (
            item.original_bytes
            for stream in streams
            for operands, operator in stream.operations
            if operator in (b"TJ", b"Tj")
            for item in (operands[0] if operator == b"TJ" else operands)
            if hasattr(item, "original_bytes")
        )
        return any(codes[place : place + 2] == b"\0\0" for codes in shown for place in range(0, len(codes), 2))
