"""A table of the standard in its printed layout, as text."""

from textwrap import wrap

from flangedb.base.text import Language, Text
from flangedb.catalog.printed import Heading, PrintedTable, PrintedValue
from flangedb.catalog.tables import Catalog
from flangedb.present import words
from flangedb.present.terminal.layout import bullets, columns, section
from flangedb.present.view import printed as view

_DITTO = '"'
_AS_ABOVE = Text("the same number and status as above", "то же число и тот же статус, что выше")


def _words(heading: Heading, lang: Language) -> str:
    return heading.text(lang).replace("_", "") if heading.text.en[2:3].isdecimal() else heading.text(lang)


def _shown(value: PrintedValue, lang: Language) -> str:
    return value.text(lang) + (view.mark_of(value) if value.value is not None else "")


def _heading(table: PrintedTable, widths: list[int], lang: Language) -> list[str]:
    """Each heading is wrapped to the columns under it."""
    blocks = {}
    for tier, cells in enumerate(table.headings):
        for cell in cells:
            room = sum(widths[cell.place : cell.place + cell.colspan]) + cell.colspan - 1
            blocks[tier, cell] = room, wrap(_words(cell, lang), room)
    heights = [1] * len(table.headings)
    for (tier, cell), (_, text) in sorted(blocks.items(), key=lambda item: item[0][1].rowspan):
        heights[tier + cell.rowspan - 1] += max(0, len(text) - sum(heights[tier : tier + cell.rowspan]))
    lines: list[dict[int, str]] = [{} for _ in range(sum(heights))]
    for (tier, cell), (room, text) in blocks.items():
        own = lines[sum(heights[:tier]) : sum(heights[: tier + cell.rowspan])]
        for number, line in enumerate(own):
            line[cell.place] = (text[number] if number < len(text) else "").center(room)
    return ["|".join(line[place] for place in sorted(line)) for line in lines]


def table_text(table: PrintedTable, catalog: Catalog, lang: Language) -> str:
    """The title, the table, its notes and the legend."""
    layout, body = table.layout, []
    for row in table.rows:
        begun = {cell.place: _shown(cell.first, lang) for cell in row.cells} | {0: str(row.label)}
        body.append([begun.get(place, _DITTO) for place in range(len(layout.columns))])
    widths = [max((len(row[place]) for row in body), default=1) for place in range(len(layout.columns))]
    for cell in (cell for tier in table.headings for cell in tier if cell.colspan == 1):
        widths[cell.place] = max(widths[cell.place], *map(len, _words(cell, lang).split()))
    rule = "+".join("-" * width for width in widths)
    legend = [
        (
            words.STATUS_MARKS[status],
            f"{words.VALUE_STATUSES[status](lang)}: {words.VALUE_STATUS_MEANINGS[status](lang)}",
        )
        for status in view.legend(table)
    ]
    legend += [(view.DISPUTED_MARK, view.DISPUTED(lang))] * view.is_disputed(table) + [(_DITTO, _AS_ABOVE(lang))]
    notes = [line for number, note in enumerate(table.notes, 1) for line in bullets([note(lang)], f"{number}.")]
    lines = [
        view.full_title(layout)(lang),
        words.STANDARD(lang) + f". {view.IN_MILLIMETRES(lang)}" * layout.in_millimetres,
        rule,
        *_heading(table, widths, lang),
        rule,
        *("|".join(map(str.center, row, widths)) for row in body),
        rule,
        *columns(legend),
        *section(words.NOTES(lang), notes),
        "",
        *bullets((remark(lang) for remark in (*view.remarks(table, catalog), words.origin_of_tables(catalog))), ""),
    ]
    return "\n".join(line.rstrip() for line in lines)
