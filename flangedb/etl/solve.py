"""The rules that recover a cell from other cells."""

from math import log
from statistics import median

from flangedb.base.text import Text, join
from flangedb.etl.cells import SERIES, SIZES, Tables
from flangedb.etl.circles import solve_circles
from flangedb.verify.formulas import bolt_section_cm2
from flangedb.verify.outcome import CellKey

# Most printed f_n lie within 6 % of the formula, and neighbouring bolts differ by over 20 %.
_SECTION_TOLERANCE = 0.07

_FORCE = Text("A_p = 1/z with z = {z}.", "A_p = 1/z при z = {z}.")
_THREAD = Text(
    "f_n = {section} is that of M{thread}: 0.0785·d7² = {formula}, with d7 in cm.",
    "f_n = {section} соответствует М{thread}: 0,0785·d7² = {formula}, где d7 в см.",
)
_THREAD_BY_ORDER = Text(
    "f_n = {section} lies between two bolts' f_n, and only M{thread} is between them (its formula gives {formula}).",
    "f_n = {section} лежит между f_n двух болтов, а между ними есть только М{thread} (по формуле для него {formula}).",
)
_PROJECTION = Text(
    "d2 = d4 + 0.1·(2·b2 + h1) gives h1 = 10·({large} − {small}) − 2·{thickness} = {value}.",
    "Из d2 = d4 + 0,1·(2·b2 + h1) следует h1 = 10·({large} − {small}) − 2·{thickness} = {value}.",
)
_FLATS = Text(
    "The other heads have d2/S = {ratio} (median), and d2 = {head} gives S = {value}.",
    "У остальных головок d2/S = {ratio} (медиана), и d2 = {head} даёт S = {value}.",
)


def _solve_across_flats(tables: Tables) -> None:
    heads, flats = tables.by_thread("bolts", "head_diameter_mm"), tables.by_thread("bolts", "across_flats_mm")
    ratio = median(heads[thread] / flats[thread] for thread in flats)
    for thread, head in heads.items():
        cell = tables.cells[CellKey("bolts", str(thread), "across_flats_mm")]
        if cell.open:
            value = round(head / ratio)
            working = _FLATS.format(ratio=round(ratio, 3), head=head, value=value)
            cell.recover(value, ("head-across-flats",), join(" ", [cell.evidence, working]))


def _solve_projections(tables: Tables) -> None:
    for row in tables.rows("bolt_sets"):
        cell = tables.cells[CellKey("bolt_sets", row, "taper_projection_mm")]
        large, small, thickness = (
            tables.value("bolt_sets", row, column)
            for column in ("taper_large_diameter_mm", "taper_small_diameter_mm", "flange_thickness_mm")
        )
        if cell.value is None and large and small and thickness:
            value = round(10 * (large - small) - 2 * thickness)
            if value > 0:
                working = _PROJECTION.format(large=large, small=small, thickness=thickness, value=value)
                cell.recover(value, ("taper-large",), working)


def section_formulas(tables: Tables) -> dict[int, float]:
    """f_n of each thread by the formula of Appendix 1, item 5."""
    return {thread: bolt_section_cm2(d7) for thread, d7 in tables.by_thread("bolts", "undercut_diameter_mm").items()}


def match_sections(sections: set[float], formulas: dict[int, float]) -> dict[float, int]:
    """The thread of each printed f_n.

    A bolt takes the f_n closest to its formula. An f_n left over takes the one free bolt between its neighbours',
    if there is just one: the standard's f_n for M42 is nearer to the formula for M36.
    """

    def distance(section: float, thread: int) -> float:
        return abs(log(section / formulas[thread]))

    closest = {thread: min(sorted(sections), key=lambda section: distance(section, thread)) for thread in formulas}
    sure = {section: thread for thread, section in closest.items() if distance(section, thread) < _SECTION_TOLERANCE}
    matched = dict(sure)
    for section in sections - sure.keys():
        below = max((thread for other, thread in sure.items() if other < section), default=0)
        above = min((thread for other, thread in sure.items() if other > section), default=0)
        free = [thread for thread in formulas if below < thread < above]
        matched[section] = free[0] if len(free) == 1 else min(formulas, key=lambda thread: distance(section, thread))
    return matched


def _solve_threads(tables: Tables) -> None:
    formulas = section_formulas(tables)
    cells = {size: tables.of_size(size, "bolt_section_cm2") for size in tables.rows(SIZES)}
    threads = match_sections({cell.value for cell in cells.values() if cell.value}, formulas)
    for size, section in cells.items():
        cell = tables.of_size(size, "thread_diameter_mm")
        if cell.open and section.value:
            thread = threads[section.value]
            close = abs(log(section.value / formulas[thread])) < _SECTION_TOLERANCE
            working = (_THREAD if close else _THREAD_BY_ORDER).format(
                section=section.value, thread=thread, formula=float(f"{formulas[thread]:.3g}")
            )
            # An f_n placed by inference passes on its reason, and its relations, which are then no test of the bolt.
            inherited = [section.evidence] if section.status == "recovered" else []
            relations = tuple(dict.fromkeys(("bolt-section", *section.produced_by)))
            cell.recover(thread, relations, join(" ", [working, *inherited]))


def solve(tables: Tables, printed_circles: set[float]) -> None:
    """Fill every open cell for which a rule leaves one value."""
    _solve_across_flats(tables)
    _solve_threads(tables)
    for series in SERIES:
        solve_circles(tables, series, printed_circles)
    for size in tables.rows(SIZES):
        force, count = tables.of_size(size, "force_factor"), tables.of_size(size, "bolt_count").value
        if force.open and count:
            force.recover(1 / count, ("force-factor",), _FORCE.format(z=int(count)))
        if thread := tables.of_size(size, "thread_diameter_mm").value:
            tables.add_row("bolt_sets", str(int(thread)))
    _solve_projections(tables)
