"""Estimates for the cells that stay unknown. Each has a range and a method, and none enters a value column."""

from collections.abc import Callable
from itertools import product
from math import ceil, floor, sqrt

from flangedb.base.text import Text, join
from flangedb.etl.cells import SIZES, Estimate, Tables, size_key, split_size
from flangedb.etl.circles import fitting_circles
from flangedb.verify.formulas import friction_radius_dm, moment_factor_per_m
from flangedb.verify.outcome import CellKey

_KNOWN = Text("", "")
_CIRCLE_FITS = Text(
    "The multiples of 10 mm that fit the printed A_m within 0.01.",
    "Числа, кратные 10 мм, отвечающие табличному A_m с точностью 0,01.",
)
_INTERPOLATED = Text(
    "Its ratio to D, interpolated between the nearest known sizes, ±{percent} %, and not beyond those sizes' values.",
    "Отношение к D, интерполированное между ближайшими известными типоразмерами, ±{percent} %, в пределах их значений.",
)
_NEIGHBOURS = Text(
    "Between the values of the nearest known sizes.", "Между значениями ближайших известных типоразмеров."
)
_FITTED = Text(
    "The bolts whose d1 is 0.9 to 1.45 times what the fitted-bolt rule asks (the known sizes have 1.0 to 1.4). "
    "Of them, the one nearest to half of D1 − D2 or, where that is unknown, to 1.12 times the rule.",
    "Болты, у которых d1 составляет 0,9–1,45 от требуемого по правилу для призонных болтов (у известных типоразмеров "
    "1,0–1,4). Из них взят ближайший к половине D1 − D2, а если она неизвестна — к 1,12 от требуемого.",
)
_RIM = Text(
    "D2 + 2·d1 (Appendix 2, formula 11); the known sizes have 1.8 to 2.4 in place of 2.",
    "D2 + 2·d1 (приложение 2, формула 11); у известных типоразмеров вместо 2 стоит от 1,8 до 2,4.",
)
_FITS_RADIUS = Text(
    "In that range, the best fit to R_T.", "В этом диапазоне взято значение, лучше всего отвечающее R_T."
)
_FORMULA = Text("{formula} over the ranges of its terms.", "{formula} по диапазонам входящих величин.")
_RADIUS = Text(
    "The formula of Appendix 1, item 7, over the ranges of D1, D2, D3 and d6, ±3 %.",
    "Формула п. 7 приложения 1 по диапазонам D1, D2, D3 и d6, ±3 %.",
)
_SAME_BOLT = Text(
    "What Appendix 1 prints at other sizes for the bolts that this size may have.",
    "Значения, напечатанные в приложении 1 у других типоразмеров для болтов, возможных в этом типоразмере.",
)
_BY_PITCH = Text(
    "In proportion to the pitch, by the least and greatest ratio in the other rows.",
    "Пропорционально шагу, по наименьшему и наибольшему отношению в остальных строках.",
)
_QUARTER = Text(
    "d0/4, as in all legible rows; at least the row above, at most the row below.",
    "d0/4, как во всех читаемых строках; не меньше, чем строкой выше, и не больше, чем строкой ниже.",
)
_SCALED = Text(
    "The M{thread} bolt's value, scaled by the ratio of the shanks d1 (cubed for a mass), ±{percent} %.",
    "Значение для болта М{thread}, пересчитанное по отношению диаметров d1 (для массы — в кубе), ±{percent} %.",
)


def _span(tables: Tables, key: CellKey) -> Estimate | None:
    """A cell's value as a range of no width, or else its estimate."""
    cell = tables.cells.get(key)
    if cell is None or cell.value is None:
        return cell.estimate if cell else None
    return Estimate(cell.value, cell.value, cell.value, _KNOWN)


def _of_size(tables: Tables, size: str, column: str) -> Estimate | None:
    return _span(tables, size_key(size, column))


def _of_bolt(tables: Tables, size: str, table: str, column: str) -> Estimate | None:
    """A dimension that grows with the thread, over the threads that a size may have."""
    thread = _of_size(tables, size, "thread_diameter_mm")
    spans = [_span(tables, CellKey(table, str(int(t)), column)) for t in thread[:3]] if thread else [None] * 3
    likely, least, most = spans
    return Estimate(likely.value, least.low, most.high, _KNOWN) if likely and least and most else None


def _over(formula: Callable[..., float], terms: list[Estimate | None], method: Text) -> Estimate | None:
    """A formula at its terms' likely values, and at the corners of their ranges."""
    spans = [term for term in terms if term]
    if len(spans) < len(terms):
        return None
    value = formula(*(span.value for span in spans))
    corners = [value, *(formula(*corner) for corner in product(*((span.low, span.high) for span in spans)))]
    return Estimate(value, min(corners), max(corners), method)


def _rounded(estimate: Estimate, step: float) -> Estimate:
    """The value to the nearest step, and the range outwards."""
    value, low, high = (round(number / step, 6) for number in estimate[:3])
    steps = (floor(value + 0.5), floor(low), ceil(high))
    return Estimate(round(steps[0] * step, 6), round(steps[1] * step, 6), round(steps[2] * step, 6), estimate.method)


def _neighbours(tables: Tables, size: str, column: str) -> list[tuple[int, float] | None]:
    """The diameter and value of the nearest smaller and the nearest larger size where a column is known."""
    series, diameter = split_size(size)
    values = ((split_size(other)[1], tables.of_size(other, column).value) for other in tables.sizes(series))
    known = [(other, value) for other, value in values if value]
    return [
        max((item for item in known if item[0] < diameter), default=None),
        min((item for item in known if item[0] > diameter), default=None),
    ]


def _within_neighbours(tables: Tables, size: str, column: str, estimate: Estimate) -> Estimate | None:
    """Sizes never shrink. An estimate that its neighbours rule out is no estimate."""
    below, above = _neighbours(tables, size, column)
    low = max(estimate.low, below[1]) if below else estimate.low
    high = min(estimate.high, above[1]) if above else estimate.high
    return Estimate(min(max(estimate.value, low), high), low, high, estimate.method) if low <= high else None


def _interpolated(tables: Tables, size: str, column: str, percent: int) -> Estimate | None:
    diameter = split_size(size)[1]
    known = [item for item in _neighbours(tables, size, column) if item]
    if not known:
        return None
    (first, first_value), (last, last_value) = known[0], known[-1]
    share = (diameter - first) / (last - first) if last > first else 0
    value = diameter * ((1 - share) * first_value / first + share * last_value / last)
    margin = value * percent / 100
    estimate = Estimate(value, value - margin, value + margin, _INTERPOLATED.format(percent=percent))
    return _rounded(estimate, 10 if value > 100 else 1)


def _between_neighbours(column: str) -> Callable[[Tables, str], Estimate | None]:
    def estimate(tables: Tables, size: str) -> Estimate | None:
        below, above = _neighbours(tables, size, column)
        return Estimate(below[1], below[1], above[1], _NEIGHBOURS) if below and above else None

    return estimate


def _circle(tables: Tables, size: str) -> Estimate | None:
    moment, count = (tables.of_size(size, column).value for column in ("moment_factor_per_m", "bolt_count"))
    if moment and count and (fitting := fitting_circles(moment, count, tolerance=0.0101)):
        return Estimate(fitting[len(fitting) // 2], fitting[0], fitting[-1], _CIRCLE_FITS)
    return _interpolated(tables, size, "bolt_circle_mm", 12)


def _thread(tables: Tables, size: str) -> Estimate | None:
    def rule(count: float, circle: float) -> float:  # equal steels of 500 MPa
        return 0.65 * sqrt(split_size(size)[1] ** 3 * (500 + 160) / (count * circle * 500))

    least = _over(rule, [_of_size(tables, size, column) for column in ("bolt_count", "bolt_circle_mm")], _FITTED)
    if least is None:
        return None
    shanks = tables.by_thread("bolts", "shank_diameter_mm")
    threads = [thread for thread, shank in shanks.items() if 0.9 * least.low <= shank <= 1.45 * least.high]
    if not threads:
        return None
    flange, circle = (tables.of_size(size, column).value for column in ("flange_diameter_mm", "bolt_circle_mm"))
    aim = (flange - circle) / 1.95 if flange and circle else 1.12 * least.value
    likely = min(threads, key=lambda thread: abs(shanks[thread] - aim))
    return Estimate(likely, threads[0], threads[-1], _FITTED)


def _flange(tables: Tables, size: str) -> Estimate | None:
    circle = _of_size(tables, size, "bolt_circle_mm")
    terms = [circle, _of_bolt(tables, size, "bolts", "shank_diameter_mm"), Estimate(2, 1.8, 2.4, _KNOWN)]
    found = _over(lambda circle, shank, rim: circle + rim * shank, terms, _RIM)
    if found is None:
        return None
    found = _rounded(found, 10)
    radius = tables.of_size(size, "friction_radius_dm").value
    others = [_of_size(tables, size, column) for column in ("bolt_circle_mm", "recess_diameter_mm", "bolt_count")]
    others.append(_of_bolt(tables, size, "bolt_sets", "taper_joint_diameter_mm"))
    if radius is None or None in others:
        return found
    values = [other.value for other in others if other]
    flanges = range(int(found.low), int(found.high) + 1, 10)
    best = min(flanges, key=lambda flange: abs(friction_radius_dm(flange, *values) - radius))
    return Estimate(best, found.low, found.high, join(" ", [_RIM, _FITS_RADIUS]))


def _force_factor(tables: Tables, size: str) -> Estimate | None:
    return _over(lambda count: 1 / count, [_of_size(tables, size, "bolt_count")], _FORMULA.format(formula="1/z"))


def _moment_factor(tables: Tables, size: str) -> Estimate | None:
    terms = [_of_size(tables, size, column) for column in ("bolt_count", "bolt_circle_mm")]
    found = _over(moment_factor_per_m, terms, _FORMULA.format(formula="4/(z·D2)"))
    return _rounded(found, 0.01) if found else None


def _same_bolt(column: str) -> Callable[[Tables, str], Estimate | None]:
    def estimate(tables: Tables, size: str) -> Estimate | None:
        thread = _of_size(tables, size, "thread_diameter_mm")
        if thread is None:
            return None
        pairs = [[tables.of_size(s, name).value for name in ("thread_diameter_mm", column)] for s in tables.rows(SIZES)]
        printed = [(bolt, value) for bolt, value in pairs if bolt and value and thread.low <= bolt <= thread.high]
        likely = min((value for bolt, value in printed if bolt == thread.value), default=None)
        if likely is None:
            return None
        values = [value for _, value in printed]
        return Estimate(likely, min(values), max(values), _SAME_BOLT)

    return estimate


def _friction_radius(tables: Tables, size: str) -> Estimate | None:
    def radius(flange: float, circle: float, recess: float, count: float, hole: float, error: float) -> float:
        # Corners of the ranges can pair a small flange with a large recess: the holes must stay on the face.
        return error * friction_radius_dm(max(flange, circle + hole), circle, min(recess, circle - hole), count, hole)

    columns = ("flange_diameter_mm", "bolt_circle_mm", "recess_diameter_mm", "bolt_count")
    terms = [_of_size(tables, size, column) for column in columns]
    terms += [_of_bolt(tables, size, "bolt_sets", "taper_joint_diameter_mm"), Estimate(1, 0.97, 1.03, _KNOWN)]
    found = _over(radius, terms, _RADIUS)
    return _rounded(found, 0.001) if found else None


# In the order in which they need one another.
SIZE_METHODS: dict[str, Callable[[Tables, str], Estimate | None]] = {
    "bolt_count": _between_neighbours("bolt_count"),
    "bolt_circle_mm": _circle,
    "thread_diameter_mm": _thread,
    "recess_diameter_mm": lambda tables, size: _interpolated(tables, size, "recess_diameter_mm", 15),
    "flange_diameter_mm": _flange,
    "recess_depth_mm": _between_neighbours("recess_depth_mm"),
    "force_factor": _force_factor,
    "moment_factor_per_m": _moment_factor,
    "taper_factor": _same_bolt("taper_factor"),
    "bolt_section_cm2": _same_bolt("bolt_section_cm2"),
    "friction_radius_dm": _friction_radius,
}
_NOT_RISING = ("force_factor", "moment_factor_per_m", "taper_factor")


def _bolt_estimate(tables: Tables, thread: int, column: str) -> Estimate | None:
    known, pitches = tables.by_thread("bolts", column), tables.by_thread("bolts", "pitch_mm")
    if column.startswith("undercut") and thread in pitches:
        ratios = sorted(value / pitches[other] for other, value in known.items() if other in pitches)
        likely, low, high = (pitches[thread] * ratio for ratio in (ratios[len(ratios) // 2], ratios[0], ratios[-1]))
        return _rounded(Estimate(likely, low, high, _BY_PITCH), 0.1)
    below, above = ([value for other, value in known.items() if (other < thread) == side] for side in (True, False))
    if column == "end_second_length_mm" and below and above and below[-1] <= thread / 4 <= above[0]:
        return Estimate(thread / 4, below[-1], above[0], _QUARTER)
    return None


def _set_estimate(tables: Tables, thread: int, column: str) -> Estimate | None:
    known, shanks = tables.by_thread("bolt_sets", column), tables.by_thread("bolts", "shank_diameter_mm")
    nearest = min(known, key=lambda other: abs(other - thread))
    power, percent = (3, 20) if column.endswith("_kg") else (1, 15)
    value = known[nearest] * (shanks[thread] / shanks[nearest]) ** power
    low, high = value * (1 - percent / 100), value * (1 + percent / 100)
    low, high = (max(low, known[nearest]), high) if nearest < thread else (low, min(high, known[nearest]))
    step = 1 if tables.columns["bolt_sets"][column] or value > 100 else 0.1 if value > 1 else 0.001
    return _rounded(Estimate(value, low, high, _SCALED.format(thread=nearest, percent=percent)), step)


def add_estimates(tables: Tables) -> None:
    """Give each unknown cell an estimate where a method exists, and keep the readings' own within known neighbours."""
    for table, method in (("bolts", _bolt_estimate), ("bolt_sets", _set_estimate)):
        for key, cell in tables.cells.items():
            if key.table == table and cell.value is None and cell.estimate is None:
                cell.estimate = method(tables, int(key.row), key.column)
    for (column, size_method), size in product(SIZE_METHODS.items(), tables.rows(SIZES)):
        cell = tables.of_size(size, column)
        if cell.value is None:
            candidates = [found for found in (cell.estimate, size_method(tables, size)) if found]
            if column not in _NOT_RISING:
                candidates = [kept for found in candidates if (kept := _within_neighbours(tables, size, column, found))]
            cell.estimate = candidates[0] if candidates else None
