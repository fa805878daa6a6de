"""The card that `flangedb lookup` prints."""

from flangedb.base.text import Language, Text, format_number
from flangedb.base.units import unit_of
from flangedb.catalog.columns import GROUPS, STATUS_MEANINGS, STATUSES
from flangedb.catalog.lookup import Lookup
from flangedb.catalog.nuts import Nut
from flangedb.catalog.requirements import REQUIREMENTS_TITLE, requirements_of
from flangedb.catalog.sizes import Cell, Size
from flangedb.present import words
from flangedb.present.nut_rows import nut_rows
from flangedb.present.terminal.layout import bullets, columns, section

_MARKS = {"recovered": "*", "corrected": "+", "unknown": "?"}
_ESTIMATE = Text("estimate, {low} to {high}", "оценка, от {low} до {high}")
_ESTIMATE_MEANING = Text("estimate: the value is lost in our copy", "оценка: значение утрачено в нашем экземпляре")
_UNMARKED = Text(
    "Values with no mark or source were read in the scan.", "Значения без пометки и источника прочитаны в скане."
)
_LEGEND = Text("Marks", "Пометки")
_EVIDENCE = Text("Evidence", "Обоснование")
_NEXT = Text("Bolt preload", "Усилие затяжки")


def _row(cell: Cell, size: Size, lang: Language) -> list[str]:
    column = cell.column
    shown, mark = "?" if cell.value is None else format_number(cell.value, lang, 6), _MARKS.get(cell.status, "")
    remarks = [STATUSES[cell.status](lang)] if mark else []
    if cell.estimate:
        shown, mark = f"≈ {format_number(cell.estimate.value, lang)}", "≈"
        remarks = [_ESTIMATE.format(low=cell.estimate.low, high=cell.estimate.high)(lang)]
    remarks += [
        words.SECOND_VALUES[second.kind].format(value=second.value)(lang)
        for second in size.second_values
        if second.name == column.name
    ]
    return [column.symbol, column.label(lang), shown, unit_of(column.name).label(lang), mark, "; ".join(remarks)]


def _nut(nut: Nut | None, lang: Language) -> list[str]:
    if nut is None:
        return bullets([words.ORDINARY_NUT(lang)], "")
    rows = [
        [
            column.symbol,
            column.label(lang),
            "?" if value is None else format_number(value, lang, 6),
            unit_of(column.name).label(lang),
            source(lang),
        ]
        for column, value, source in nut_rows(nut)
    ]
    return bullets([nut.source(lang)], "") + columns(rows, right=[2])


def _legend(size: Size, lang: Language) -> list[str]:
    present = {cell.status for cell in size.cells.values() if not cell.estimate}
    rows = [[mark, f"{STATUSES[s](lang)}: {STATUS_MEANINGS[s](lang)}"] for s, mark in _MARKS.items() if s in present]
    if size.estimates:
        rows.append(["≈", _ESTIMATE_MEANING(lang)])
    return columns(rows) + bullets([f"{_UNMARKED(lang)} {words.origin_of_tables(size.catalog)(lang)}"], "")


def _evidence(size: Size, lang: Language) -> list[str]:
    return bullets(
        f"{cell.column.symbol} ({name}), {STATUSES[cell.status](lang)}: {cell.evidence(lang)}".lstrip()
        + (f" ≈ {cell.estimate.method(lang)}" if cell.estimate else "")
        for name, cell in size.cells.items()
    )


def card(found: Lookup, lang: Language = "en", *, evidence: bool = False) -> str:
    """Every dimension of the size, marked where it is recovered, corrected, estimated or unknown."""
    size = found.size
    title = words.SIZE_TITLES[size.series].format(diameter=size.shaft_diameter_mm)(lang)
    lines = [f"{title} ({words.STANDARD(lang)})", *(text(lang) for text in words.bolts_in_brief(size))]
    lines += bullets((warning(lang) for warning in found.warning_texts()), "!")
    aligned = dict(zip(size.cells, columns([_row(c, size, lang) for c in size.cells.values()], right=[2]), strict=True))
    for group in GROUPS:
        rows = [aligned[column.name] for column in group.columns if column.name in aligned]
        if group.name == "nut" and not rows and size.values["thread_diameter_mm"]:
            rows = _nut(found.nut, lang)
        lines += section(group.title(lang), rows)
    lines += section(REQUIREMENTS_TITLE(lang), bullets(text(lang) for text in requirements_of(size)))
    lines += section(_LEGEND(lang), _legend(size, lang))
    if evidence:
        lines += section(_EVIDENCE(lang), _evidence(size, lang))
    series = "" if size.series == "shaft" else f" --series {size.series}"
    command = f"flangedb calc preload --shaft-diameter-mm {size.shaft_diameter_mm}{series} --torque-knm … --thrust-kn …"
    return "\n".join([*lines, "", f"{_NEXT(lang)}: {command}"])
