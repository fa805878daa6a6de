"""Running Typst. A template gets its words as JSON, so nothing that a user wrote is ever read as markup."""

import json
import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import typst

_TEMPLATES = Path(__file__).parent / "templates"
_SVG_FONT = re.compile(r'(<svg [^>]*?font-family=")[^"]*')
_FAMILIES = "Libertinus Serif, New Computer Modern Math, DejaVu Sans Mono"


@cache
def _fonts() -> typst.Fonts:
    """Typst's own fonts alone, so that every machine gives the same page."""
    return typst.Fonts(include_system_fonts=False)


def in_own_fonts(svg: str) -> str:
    """A picture or a drawing, lettered in the fonts that Typst carries."""
    return _SVG_FONT.sub(rf"\g<1>{_FAMILIES}", svg, count=1)


def typeset(template: str, data: Mapping[str, object]) -> bytes:
    """The PDF that `templates/<template>.typ` makes of `data`."""
    # A command line can hold bytes that are no text.
    document = json.dumps(data, ensure_ascii=False, allow_nan=False).encode(errors="replace").decode()
    compiler = typst.Compiler(
        _TEMPLATES / f"{template}.typ", root=_TEMPLATES, font_paths=_fonts(), sys_inputs={"data": document}
    )
    pdf = compiler.compile(format="pdf", pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf
