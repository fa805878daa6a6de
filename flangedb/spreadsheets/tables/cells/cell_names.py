"""Cells as a spreadsheet names them: B3. Rows count from 1 and columns from 0."""

from functools import lru_cache


def column_letters(column: int) -> str:
    """A for 0, AA for 26."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def cell_name(row: int, column: int) -> str:
    """B3 for row 3, column 1."""
    return f"{column_letters(column)}{row}"


@lru_cache(maxsize=1024)
def column_of(letters: str) -> int:
    """0 for A. Raises ValueError for what names no column."""
    if not (0 < len(letters) <= 3 and letters.isascii() and letters.isalpha()):
        raise ValueError(letters)
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(letters.upper()[::-1])) - 1
