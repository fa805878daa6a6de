"""How GOST 19354-74 prints its six tables: the order of the columns, and their headings."""

from typing import NamedTuple

from flangedb.base.text import Text
from flangedb.catalog.columns import COLUMNS, Series

_NO_WORDS = Text("", "")


class PrintedColumn(NamedTuple):
    """One column. `table` and `name` are the database's; `groups` are the headings above it, outermost first."""

    table: str
    name: str
    symbol: str
    label: Text
    """What the quantity is, which the print leaves to the drawing."""
    heading: Text
    """As printed, with the symbol's index after an underscore."""
    groups: tuple[Text, ...] = ()
    at_least: bool = False
    """Table 2 prints "at least" in a row of its own under these."""
    decimals: tuple[int, int] = (0, 0)
    """The fewest places printed: under 1, and from 1 up."""
    joined: bool = False
    """Printed in one cell with the column before it, after ×, under one heading."""


class Layout(NamedTuple):
    """One table. Its first column names the row: a size of `series`, or else a thread."""

    name: str
    number: Text
    title: Text
    series: Series | None
    columns: tuple[PrintedColumn, ...]
    in_millimetres: bool = True


def _column(
    name: str,
    en: str = "{}",
    ru: str = "{}",
    *,
    table: str = "",
    symbol: str = "",
    decimals: tuple[int, int] = (0, 0),
    at_least: bool = False,
) -> PrintedColumn:
    column = COLUMNS[name]
    symbol = symbol or column.symbol
    lowered = f"{symbol[0]}_{symbol[1:]}" if symbol[1:].isdecimal() else symbol
    heading = Text(en.format(lowered), ru.format(lowered))
    return PrintedColumn(table or column.table, name, symbol, column.label, heading, (), at_least, decimals)


def _under(en: str, ru: str, *columns: PrintedColumn) -> tuple[PrintedColumn, ...]:
    return tuple(column._replace(groups=(Text(en, ru), *column.groups)) for column in columns)


_TENTHS = (1, 1)
_AT_LEAST = ("{}, at least", "{}, не менее")
_MASS = ("mass, kg", "масса, кг")


def _joint_columns(*, least_lengths: bool) -> tuple[PrintedColumn, ...]:
    return (
        _column("shaft_diameter_mm", "Shaft diameter {}", "Диаметр шейки вала {}"),
        *_under(
            "Flanges",
            "Фланцы",
            *map(_column, ("flange_diameter_mm", "bolt_circle_mm", "recess_diameter_mm", "recess_depth_mm")),
            _column("flange_thickness_mm", *_AT_LEAST),
            _column("bolt_count", "number of holes {}", "количество отверстий {}"),
        ),
        *_under(
            "Bolts",
            "Болты",
            *_under(
                "cylindrical",
                "цилиндрические",
                _column("shank_diameter_mm", table="bolt_sets"),
                _column("cylindrical_length_mm", at_least=least_lengths),
                _column("shank_length_mm", at_least=least_lengths),
                _column("cylindrical_mass_kg", *_MASS, decimals=(2, 1)),
            ),
            *_under(
                "conical",
                "конические",
                _column("taper_large_diameter_mm"),
                _column("taper_joint_diameter_mm", decimals=_TENTHS),
                _column("taper_small_diameter_mm", decimals=_TENTHS),
                _column("conical_length_mm", at_least=least_lengths),
                _column("taper_length_mm", at_least=least_lengths),
                _column("taper_projection_mm"),
                _column("conical_mass_kg", *_MASS, decimals=(3, 1)),
            ),
        ),
    )


_BOLT_COLUMNS = (
    _column("thread_diameter_mm", table="bolts"),
    _column("pitch_mm", "Pitch {}", "Шаг {}", decimals=_TENTHS),
    *map(_column, ("shank_diameter_mm", "head_diameter_mm", "head_height_mm", "across_flats_mm")),
    _column("thread_length_mm", *_AT_LEAST),
    *_under(
        "Undercuts",
        "Проточки",
        _column("undercut_diameter_mm", decimals=_TENTHS),
        _column("undercut_width_mm", decimals=_TENTHS),
        _column("undercut_narrow_width_mm", decimals=_TENTHS),
        _column("undercut_radius_mm", decimals=_TENTHS),
    ),
    *_under(
        "Bolt end",
        "Концевая часть болта",
        _column("end_diameter_mm", decimals=_TENTHS),
        _column("end_length_mm"),
        _column("end_second_diameter_mm"),
        _column("end_second_length_mm", decimals=_TENTHS),
        _column("split_pin_hole_mm", decimals=_TENTHS),
    ),
)
_NUT_COLUMNS = (
    _column("thread_diameter_mm", table="nuts", symbol="d"),
    *map(_column, ("nut_pitch_mm", "nut_across_flats_mm", "nut_height_mm", "nut_body_height_mm")),
    *map(_column, ("nut_outer_diameter_mm", "nut_crown_diameter_mm", "nut_inner_diameter_mm", "nut_slot_width_mm")),
    _column("nut_slot_count", "Number of slots", "Число прорезей"),
    _column("split_pin_diameter_mm", "Split pin to GOST 397", "Размеры шплинта по ГОСТ 397"),
    _column("split_pin_length_mm")._replace(heading=_NO_WORDS, joined=True),
    _column("nut_mass_kg", "Mass, kg", "Масса, кг"),
)
_COEFFICIENT_COLUMNS = (
    _column("shaft_diameter_mm", "{}, mm", "{}, мм"),
    _column("force_factor"),
    _column("moment_factor_per_m", "{}, 1/m", "{}, 1/м", decimals=(2, 2)),
    _column("taper_factor", decimals=(3, 3)),
    _column("bolt_section_cm2", "{}, cm²", "{}, см²", decimals=(3, 2)),
    _column("friction_radius_dm", "{}, dm", "{}, дм", decimals=(3, 3)),
)

LAYOUTS: dict[str, Layout] = {
    layout.name: layout
    for layout in (
        Layout(
            "1",
            Text("Table 1", "Таблица 1"),
            Text("Flange joints of shafts", "Фланцевые соединения валов"),
            "shaft",
            _joint_columns(least_lengths=False),
        ),
        Layout(
            "2",
            Text("Table 2", "Таблица 2"),
            Text("Flange joints of half-couplings", "Фланцевые соединения полумуфт"),
            "half-coupling",
            _joint_columns(least_lengths=True),
        ),
        Layout("3", Text("Table 3", "Таблица 3"), Text("Bolts", "Соединительные болты"), None, _BOLT_COLUMNS),
        Layout("4", Text("Table 4", "Таблица 4"), Text("Nuts over M160", "Гайки свыше М160"), None, _NUT_COLUMNS),
        Layout(
            "a1",
            Text("Appendix 1, Table 1", "Приложение 1, таблица 1"),
            Text("Coefficients for shafts", "Коэффициенты для фланцевых соединений валов"),
            "shaft",
            _COEFFICIENT_COLUMNS,
            in_millimetres=False,
        ),
        Layout(
            "a2",
            Text("Appendix 1, Table 2", "Приложение 1, таблица 2"),
            Text("Coefficients for half-couplings", "Коэффициенты для фланцевых соединений полумуфт"),
            "half-coupling",
            _COEFFICIENT_COLUMNS,
            in_millimetres=False,
        ),
    )
}
