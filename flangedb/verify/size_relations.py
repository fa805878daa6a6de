"""Relations between the sizes of Tables 1 and 2 and the coefficients of Appendix 1."""

from functools import partial

from flangedb.verify import formulas
from flangedb.verify.joint_geometry import GEOMETRY_RULES
from flangedb.verify.outcome import CellKey
from flangedb.verify.relation import Allowed, Relation, Rule, near, times
from flangedb.verify.rows import THREAD, Row, UnknownValueError, is_positive_number

_COEFFICIENTS = "joint_coefficients"
_RECESS = "recess_diameter_mm"
_ONE_FLANGE = ("series", "flange_diameter_mm", "bolt_circle_mm", "bolt_count", THREAD)
_size, _coefficient = (partial(Rule, table) for table in ("joint_sizes", _COEFFICIENTS))


def _moment_factor(size: Row) -> Allowed:
    # Two decimals, not always rounded to the nearest: 3.333 is printed 3,34 and 1.786 is printed 1,78.
    return near(formulas.moment_factor_per_m(size["bolt_count"], size["bolt_circle_mm"]), 0.007)


def _section_of(bolt: Row) -> Allowed:
    return near(formulas.bolt_section_cm2(bolt["undercut_diameter_mm"]), 0.0005, under=0.015, over=0.02)


def _bolt_section(size: Row) -> Allowed | None:
    return None if size.tables["joint_sizes"].get(size.key, {}).get(THREAD) is None else _section_of(size)


def _section_of_some_bolt(size: Row) -> Allowed | None:
    """Where the size's bolt is unknown, f_n must still be that of a bolt of Table 3."""
    if size.tables["joint_sizes"].get(size.key, {}).get(THREAD) is not None:
        return None
    printed = size["bolt_section_cm2"]
    misfits = {
        key: abs(formulas.bolt_section_cm2(undercut) - printed)
        for key, bolt in size.tables["bolts"].items()
        if is_positive_number(undercut := bolt.get("undercut_diameter_mm"))
    }
    return _section_of(size.other("bolts", min(misfits, key=misfits.__getitem__)))


def _taper_factor(size: Row) -> Allowed:
    columns = ("flange_thickness_mm", "taper_small_diameter_mm", "undercut_narrow_width_mm", "pitch_mm")
    return near(formulas.taper_factor(*(size[column] for column in columns)), under=0.07)


def _recesses_of_flange(size: Row) -> list[float]:
    """Every D3 printed for this flange: the size's own, and those of sizes that differ from it in nothing else."""
    sizes = size.tables["joint_sizes"]
    recesses = [size[_RECESS]]
    alike, own = list(sizes), sizes[size.key]
    for name in _ONE_FLANGE:
        alike = [key for key in alike if sizes[key].get(name) == own.get(name)]
    cells = [CellKey("joint_sizes", key, _RECESS) for key in alike if key != size.key]
    cells += [
        CellKey("second_values", key, "value")
        for key, row in size.tables["second_values"].items()
        if row.get("size_id") in alike and row.get("column_name") == _RECESS
    ]
    known = [cell for cell in cells if is_positive_number(size.tables[cell.table][cell.row].get(cell.column))]
    return recesses + [size.number(cell) for cell in known]


def allowed_friction_radius(size: Row) -> Allowed:
    """One R_T is printed for a flange that has several recesses, and it fits the widest."""
    flange, circle, count = size["flange_diameter_mm"], size["bolt_circle_mm"], size["bolt_count"]
    recess, hole = max(_recesses_of_flange(size)), size["taper_joint_diameter_mm"]
    return near(formulas.friction_radius_dm(flange, circle, recess, count, hole), 0.0005, under=0.015, over=0.025)


def _same_bolt(column: str, size: Row) -> Allowed | None:
    """The coefficient of the last size before this one, in either series, that has the same bolt."""
    thread, before = size[THREAD], None
    for key, row in size.tables["joint_sizes"].items():
        if key == size.key:
            break
        if row.get(THREAD) == thread and size.tables[_COEFFICIENTS].get(key, {}).get(column) is not None:
            before = key
    if before is None:
        return None
    size.number(CellKey("joint_sizes", before, THREAD))
    return near(size.number(CellKey(_COEFFICIENTS, before, column)))


def _flange_of_circle(size: Row) -> Allowed | None:
    """D1 against that of the half-coupling before: the same on the same bolt circle, and larger on a larger one."""
    sizes = size.tables["joint_sizes"]
    keys = [key for key, row in sizes.items() if row.get("series") == "half-coupling"]
    if size.key not in keys[1:]:
        return None
    before = size.other("joint_sizes", keys[keys.index(size.key) - 1])
    flange = before["flange_diameter_mm"]
    return near(flange) if before["bolt_circle_mm"] == size["bolt_circle_mm"] else Allowed(low=flange + 5)


def _multiple_of(step: int, column: str) -> Rule:
    return _size(column, lambda size: near(step * round(size[column] / step)))


def _second_value(second: Row) -> Allowed:
    """A second number is close to the first, and the joint's geometry holds with it."""
    column = second.text("column_name")
    first = second[column]
    low, high = 0.84 * first, first / 0.84
    size = second.other("joint_sizes", second.text("size_id"))
    for _, rule in GEOMETRY_RULES:
        try:
            allowed = rule.allowed(size) if rule.column == column else Allowed()
        except UnknownValueError:
            continue
        low, high = max(low, allowed.low), min(high, allowed.high)
    return Allowed(low, high)


SIZE_RELATIONS = {
    "force-factor": Relation(
        "A_p = 1/z (Appendix 1, item 2)",
        "A_p = 1/z (приложение 1, п. 2)",
        _coefficient("force_factor", lambda size: near(1 / size["bolt_count"], 5e-5), "bolt_count"),
    ),
    "moment-factor": Relation(
        "A_m = 4/(z·D2), within 0.007 (Appendix 1, item 2)",
        "A_m = 4/(z·D2) с точностью 0,007 (приложение 1, п. 2)",
        _coefficient("moment_factor_per_m", _moment_factor, "bolt_count bolt_circle_mm"),
    ),
    "bolt-section": Relation(
        "f_n = 0.0785·d7², from 1.5 % under to 2 % over (Appendix 1, item 5)",
        "f_n = 0,0785·d7², от −1,5 до +2 % (приложение 1, п. 5)",
        _coefficient("bolt_section_cm2", _bolt_section, f"undercut_diameter_mm {THREAD}"),
        _coefficient("bolt_section_cm2", _section_of_some_bolt),
    ),
    "taper-factor": Relation(
        "A_k is the formula's value, or up to 7 % under it (Appendix 1, item 4)",
        "A_k равен значению по формуле или меньше его не более чем на 7 % (приложение 1, п. 4)",
        _coefficient("taper_factor", _taper_factor),
    ),
    "friction-radius": Relation(
        "R_T follows from D1, D2, D3, z and d6, from 1.5 % under to 2.5 % over (Appendix 1, item 7)",
        "R_T следует из D1, D2, D3, z и d6, от −1,5 до +2,5 % (приложение 1, п. 7)",
        _coefficient("friction_radius_dm", allowed_friction_radius, "flange_diameter_mm"),
    ),
    "same-bolt": Relation(
        "sizes with the same bolt have the same A_k and f_n, in both series",
        "при одном и том же болте A_k и f_n одинаковы для валов и полумуфт",
        *(_coefficient(column, partial(_same_bolt, column)) for column in ("taper_factor", "bolt_section_cm2")),
    ),
    "round-numbers": Relation(
        "D1 is a multiple of 5 and D2 of 10; D3 and z are even",
        "D1 кратен 5, D2 кратен 10; D3 и z чётные",
        _multiple_of(5, "flange_diameter_mm"),
        _multiple_of(10, "bolt_circle_mm"),
        _multiple_of(2, _RECESS),
        _multiple_of(2, "bolt_count"),
    ),
    "flange-pairs": Relation(
        "a half-coupling's D1 steps up exactly where its D2 does",
        "D1 полумуфты растёт на тех же типоразмерах, что и D2",
        _size("flange_diameter_mm", _flange_of_circle),
    ),
    "rim-width": Relation(
        "D1 ≤ D2 + 2.5·d1: the rim is no wider than its bolts need (Appendix 2, formula 11, gives 2·d1)",
        "D1 ≤ D2 + 2,5·d1: фланец не шире, чем нужно для болтов (по формуле 11 приложения 2 — 2·d1)",
        _size(
            "flange_diameter_mm", lambda size: Allowed(high=size["bolt_circle_mm"] + 2.5 * size["shank_diameter_mm"])
        ),
    ),
    "recess-depth": Relation(
        "b1 is 0.08 to 0.3 of b2",
        "b1 составляет от 0,08 до 0,3 b2",
        times("joint_sizes", "recess_depth_mm", 0.08, 0.3, "flange_thickness_mm"),
    ),
    "second-value": Relation(
        "a second number in a cell is within a fifth of the first, and leaves the holes clear",
        "второе число в ячейке отличается от первого менее чем на пятую часть и не нарушает геометрию соединения",
        Rule("second_values", "value", _second_value),
    ),
}
