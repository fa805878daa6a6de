"""Columns and wrapped paragraphs."""

import textwrap
from collections.abc import Iterable, Sequence

WIDTH = 100


def columns(rows: Sequence[Sequence[str]], right: Sequence[int] = ()) -> list[str]:
    """Indented, aligned lines. The columns numbered in `right` are right-aligned."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  "
        + "  ".join(
            text.rjust(width) if index in right else text.ljust(width)
            for index, (text, width) in enumerate(zip(row, widths, strict=True))
            if width
        ).rstrip()
        for row in rows
    ]


def bullets(paragraphs: Iterable[str], mark: str = "-") -> list[str]:
    """Each paragraph wrapped behind `mark`."""
    lead = f"  {mark} " if mark else "  "
    wrapper = textwrap.TextWrapper(
        WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead), break_on_hyphens=False, break_long_words=False
    )
    return [line for paragraph in paragraphs for line in wrapper.wrap(paragraph)]


def section(title: str, lines: Sequence[str]) -> list[str]:
    """A titled block after a blank line; nothing if there are no lines."""
    return ["", title, *lines] if lines else []
