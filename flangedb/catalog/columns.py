"""The standard's quantities: symbol and label of each, and the words for series and statuses."""

from typing import Literal, NamedTuple

from flangedb.base.text import Text

Series = Literal["shaft", "half-coupling"]
Status = Literal["confirmed", "read", "corrected", "recovered", "unknown"]

SERIES: dict[str, Text] = {"shaft": Text("shaft", "вал"), "half-coupling": Text("half-coupling", "полумуфта")}
STATUSES: dict[str, Text] = {
    "confirmed": Text("confirmed", "подтверждено"),
    "read": Text("read", "прочитано"),
    "corrected": Text("corrected", "исправлено"),
    "recovered": Text("recovered", "восстановлено"),
    "unknown": Text("unknown", "неизвестно"),
}
STATUS_MEANINGS: dict[str, Text] = {
    "confirmed": Text(
        "read in the scan, and an independent relation agrees",
        "прочитано в скане и сходится с независимым соотношением",
    ),
    "read": Text("read in the scan; nothing can test it", "прочитано в скане; проверить нечем"),
    "corrected": Text("entered from a printed copy", "внесено по печатному экземпляру"),
    "recovered": Text(
        "wrong or blank in the scan; the standard's relations leave one value",
        "в скане искажено или пропущено; соотношения стандарта дают одно значение",
    ),
    "unknown": Text("lost in the scan", "утрачено в скане"),
}


class Column(NamedTuple):
    """One quantity of a size. Its unit ends its name."""

    name: str
    table: str
    symbol: str
    label: Text


class Group(NamedTuple):
    """Columns that are shown together."""

    name: str
    title: Text
    columns: tuple[Column, ...]


def _columns(table: str, *rows: tuple[str, str, str, str]) -> tuple[Column, ...]:
    return tuple(Column(name, table, symbol, Text(en, ru)) for name, symbol, en, ru in rows)


GROUPS = (
    Group(
        "flange",
        Text("Flange", "Фланец"),
        _columns(
            "joint_sizes",
            ("shaft_diameter_mm", "D", "Shaft diameter", "Диаметр шейки вала"),
            ("flange_diameter_mm", "D1", "Flange diameter", "Наружный диаметр фланца"),
            ("bolt_circle_mm", "D2", "Bolt circle", "Диаметр окружности болтов"),
            ("recess_diameter_mm", "D3", "Centring recess diameter", "Диаметр центрирующей выточки"),
            ("recess_depth_mm", "b1", "Centring recess depth", "Глубина центрирующей выточки"),
        )
        + _columns("bolt_sets", ("flange_thickness_mm", "b2", "Flange thickness, at least", "Толщина фланца, не менее"))
        + _columns("joint_sizes", ("bolt_count", "z", "Number of bolts", "Число болтов")),
    ),
    Group(
        "bolt",
        Text("Bolt", "Болт"),
        _columns("joint_sizes", ("thread_diameter_mm", "d0", "Thread diameter", "Диаметр резьбы"))
        + _columns(
            "bolts",
            ("pitch_mm", "P", "Thread pitch", "Шаг резьбы"),
            ("thread_length_mm", "l0", "Thread length, at least", "Длина резьбы, не менее"),
            ("undercut_diameter_mm", "d7", "Undercut diameter", "Диаметр проточки"),
            ("undercut_width_mm", "b4", "Undercut width", "Ширина проточки"),
            ("undercut_narrow_width_mm", "b5", "Narrow undercut width", "Ширина узкой проточки"),
            ("undercut_radius_mm", "r2", "Undercut radius", "Радиус проточки"),
            ("end_diameter_mm", "d5", "Bolt end diameter", "Диаметр концевой части"),
            ("end_length_mm", "h5", "Bolt end length", "Длина концевой части"),
            ("end_second_diameter_mm", "d8", "Bolt end, second diameter", "Концевая часть, второй диаметр"),
            ("end_second_length_mm", "h6", "Bolt end, second length", "Концевая часть, вторая длина"),
            ("split_pin_hole_mm", "d9", "Split pin hole", "Отверстие под шплинт"),
        ),
    ),
    Group(
        "cylindrical",
        Text("Cylindrical bolt (design 1)", "Цилиндрический болт (исполнение 1)"),
        _columns(
            "bolts",
            ("shank_diameter_mm", "d1", "Shank diameter", "Диаметр стержня"),
            ("head_diameter_mm", "d2", "Head diameter", "Диаметр головки"),
            ("head_height_mm", "h2", "Head height", "Высота головки"),
            ("across_flats_mm", "S", "Width across flats", "Размер под ключ"),
        )
        + _columns(
            "bolt_sets",
            ("cylindrical_length_mm", "l1", "Bolt length", "Длина болта"),
            ("shank_length_mm", "l2", "Shank length", "Длина стержня"),
            ("cylindrical_mass_kg", "", "Mass", "Масса"),
        ),
    ),
    Group(
        "conical",
        Text("Conical bolt (design 2)", "Конический болт (исполнение 2)"),
        _columns(
            "bolt_sets",
            ("taper_large_diameter_mm", "d2", "Taper diameter, large end", "Больший диаметр конуса"),
            ("taper_joint_diameter_mm", "d6", "Taper diameter at the joint", "Диаметр конуса в разъёме"),
            ("taper_small_diameter_mm", "d4", "Taper diameter, small end", "Меньший диаметр конуса"),
            ("conical_length_mm", "l3", "Bolt length", "Длина болта"),
            ("taper_length_mm", "l4", "Taper length", "Длина конуса"),
            ("taper_projection_mm", "h1", "Taper projection", "Выступание конуса"),
            ("conical_mass_kg", "", "Mass", "Масса"),
        ),
    ),
    Group(
        "nut",
        Text("Nut", "Гайка"),
        _columns(
            "nuts",
            ("nut_pitch_mm", "p", "Thread pitch", "Шаг резьбы"),
            ("nut_across_flats_mm", "s", "Width across flats", "Размер под ключ"),
            ("nut_height_mm", "h3", "Height", "Высота"),
            ("nut_body_height_mm", "h4", "Height without the crown", "Высота без коронки"),
            ("nut_outer_diameter_mm", "d10", "Outer diameter", "Наружный диаметр"),
            ("nut_crown_diameter_mm", "d11", "Crown diameter", "Диаметр коронки"),
            ("nut_inner_diameter_mm", "d12", "Inner diameter", "Внутренний диаметр"),
            ("nut_slot_width_mm", "b7", "Slot width", "Ширина прорези"),
            ("nut_slot_count", "", "Number of slots", "Число прорезей"),
            ("split_pin_diameter_mm", "", "Split pin diameter", "Диаметр шплинта"),
            ("split_pin_length_mm", "", "Split pin length", "Длина шплинта"),
            ("nut_mass_kg", "", "Mass", "Масса"),
        ),
    ),
    Group(
        "coefficients",
        Text("Coefficients of Appendix 1", "Коэффициенты приложения 1"),
        _columns(
            "joint_coefficients",
            ("force_factor", "A_p", "Force factor", "Коэффициент силы"),
            ("moment_factor_per_m", "A_m", "Moment factor", "Коэффициент момента"),
            ("taper_factor", "A_k", "Taper factor", "Коэффициент конусности"),
            ("bolt_section_cm2", "f_n", "Tenth of the bolt's section", "Десятая часть сечения болта"),
            ("friction_radius_dm", "R_T", "Reduced friction radius", "Приведённый радиус трения"),
        ),
    ),
)
COLUMNS: dict[str, Column] = {column.name: column for group in GROUPS for column in group.columns}
BOLT_TABLES = ("bolts", "bolt_sets", "nuts")
