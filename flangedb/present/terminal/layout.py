"""Columns and wrapped paragraphs."""

import re
from collections.abc import Iterable, Sequence
from functools import cache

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


@cache
def _line(room: int) -> re.Pattern[str]:
    """As many words as fit, or one that does not. textwrap takes twenty times as long, which a long report feels."""
    return re.compile(rf"(?:^|(?=[^ ])).{{0,{room - 1}}}[^ ](?= |$)|[^ ]+")


def bullets(paragraphs: Iterable[str], mark: str = "-") -> list[str]:
    """Each paragraph wrapped behind `mark`."""
    lead = f"  {mark} " if mark else "  "
    wrap, lines = _line(WIDTH - len(lead)).findall, []
    for paragraph in paragraphs:
        text = paragraph if paragraph.isprintable() else re.sub("[\n\v\f\r]", " ", paragraph.expandtabs())
        indent = lead
        for line in wrap(text):
            lines.append(indent + line)
            indent = " " * len(lead)
    return lines


def section(title: str, lines: Sequence[str]) -> list[str]:
    """A titled block after a blank line; nothing if there are no lines."""
    return ["", title, *lines] if lines else []
