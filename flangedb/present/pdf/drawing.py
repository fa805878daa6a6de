"""A drawing as PDF."""

from flangedb.base.text import Language
from flangedb.present.drawing.model import Drawing
from flangedb.present.drawing.svg import write_svg
from flangedb.present.pdf.typesetting import in_own_fonts, typeset


def drawing_pdf(drawing: Drawing, lang: Language = "en") -> bytes:
    """One A3 sheet, turned whichever way suits the drawing, which is fitted to it."""
    (left, bottom), (right, top) = drawing.lower_left, drawing.upper_right
    svg = in_own_fonts(write_svg(drawing, lang))
    return typeset("drawing", {"title": drawing.title, "lang": lang, "svg": svg, "wide": right - left > top - bottom})
