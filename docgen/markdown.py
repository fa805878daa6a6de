"""The little Markdown that the generated pages need."""

import re
from collections.abc import Iterable, Sequence


def code(text: str) -> str:
    """`text` as code, or nothing for no text."""
    return f"`{text}`" if text else ""


def table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A table, without the columns that are empty in every row."""
    columns = [(head, "---", *cells) for head, *cells in zip(heads, *rows, strict=True) if any(cells)]
    lines = zip(*columns, strict=True)
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def anchor(heading: str) -> str:
    """What follows the # in a link to `heading`."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def page(title: str, source: str, blocks: Iterable[str]) -> str:
    """A whole page, with a comment that sends an editor to its `source`."""
    notice = f"<!-- Made by `make docs` from {source}. Edit those, not this page. -->"
    return "\n\n".join([f"# {title}", notice, *blocks]) + "\n"
