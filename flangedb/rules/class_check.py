"""A pre-check of a shaftline joint by the classification rules: shaft, fitted bolts, flange and fillet."""

from functools import cache
from math import ceil, floor, sqrt

from flangedb.catalog.sizes import Size, series_indexes
from flangedb.rules import taper_bolt
from flangedb.rules.core import Calculation, Criterion, MendOptions, Quantity, Sheet, formula, number, scaled
from flangedb.rules.core.declarations import worded
from flangedb.rules.shared import joint_fit, rule_fit, rule_numbers, rule_shaft
from flangedb.rules.shared.joint_fit import FILLET_CLEAR
from flangedb.rules.shared.layout import require_holes_apart, require_holes_beyond
from flangedb.rules.shared.preload_coefficients import hole_column
from flangedb.rules.shared.rule_fit import FILLET_RADIUS as FILLET_RADIUS
from flangedb.rules.shared.rule_fit import required_fillet_radius_mm as required_fillet_radius_mm
from flangedb.rules.shared.rule_shaft import (
    BOLT_RULE,
    SHAFT_FACTOR,
    SHAFT_RULE,
    SHAFT_STRENGTH,
    RuleShaft,
    ShaftlineInputs,
)
from flangedb.rules.shared.standard_joint import StandardJoint, dimension_field
from flangedb.text import Text, join

_THICKNESS_RULE = Text("IACS UR M34.3; KR Rules, Pt 5, Ch 3, 207", "УТ МАКО M34.3; Правила KR, ч. 5, гл. 3, п. 207")


class ClassCheckInput(ShaftlineInputs):
    """The engine and steels; for the checks, a standard size or the dimensions of a joint of your own."""

    shaft_diameter_mm: float | None = number(
        "D",
        "Shaft diameter",
        "Диаметр шейки вала",
        None,
        gt=0,
        hint=Text("The actual one; it picks the standard size.", "Фактический; по нему выбирается размер стандарта."),
    )
    fillet_radius_mm: float | None = number("r1", "Fillet radius of the flange", "Радиус галтели фланца", None, ge=0)
    bolt_count: int | None = dimension_field("bolt_count", ge=3, le=1000)
    bolt_circle_mm: float | None = dimension_field("bolt_circle_mm")
    thread_diameter_mm: float | None = dimension_field("thread_diameter_mm")
    shank_diameter_mm: float | None = dimension_field("shank_diameter_mm")
    taper_joint_diameter_mm: float | None = dimension_field("taper_joint_diameter_mm")
    flange_thickness_mm: float | None = dimension_field("flange_thickness_mm")
    across_flats_mm: float | None = dimension_field("across_flats_mm")
    flange_diameter_mm: float | None = dimension_field("flange_diameter_mm")
    recess_diameter_mm: float | None = dimension_field("recess_diameter_mm", ge=0)


_FIELDS = tuple(ClassCheckInput.model_fields)
_PATTERN = ("bolt_count", "bolt_circle_mm")
_OVERRIDES = _FIELDS[_FIELDS.index("bolt_count") :]


@formula("R_b′", "Bolt strength that counts", "Расчётный предел прочности болта", BOLT_RULE, symbols={"R_m": "R_m′"})
def counted_bolt_tensile_mpa(R_b: float, k_R: float, R_m: float, R_b_max: float) -> float:
    return min(R_b, k_R * R_m, R_b_max)


@formula(
    "d_b",
    "Required diameter of the fitted bolts",
    "Требуемый диаметр призонных болтов",
    BOLT_RULE,
    symbols={"d": "d_int", "R_m": "R_m′", "R_b": "R_b′"},
)
def required_bolt_diameter_mm(k_b: float, d: float, R_m: float, z: float, D2: float, R_b: float) -> float:
    """R_m is the one that d was found with, so that d³·(R_m + 160) stands for the torque."""
    return k_b * sqrt(d**3 * (R_m + 160) / (z * D2 * R_b))


@formula("b_min", "Required flange thickness", "Требуемая толщина фланца", _THICKNESS_RULE)
def required_flange_thickness_mm(k_f: float, d: float) -> float:
    return k_f * d


@formula(
    "d_b0",
    "Diameter of bolts of the shaft's steel",
    "Диаметр болтов из стали вала",
    _THICKNESS_RULE,
    symbols={"d0": "d_int", "R": "R_m′"},
)
def shaft_steel_bolt_diameter_mm(
    k_b: float, d0: float, R: float, z: float, D2: float, R_m: float, R_b_max: float
) -> float:
    return k_b * sqrt(d0**3 * (R + 160) / (z * D2 * min(R_m, R_b_max)))


@formula("b_min", *required_flange_thickness_mm.label, _THICKNESS_RULE, name="required_flange_thickness_mm")
def flange_thickness_for_bolts(k_f: float, d: float, d_b0: float) -> float:
    """Stronger bolts do not thin the flange."""
    return max(k_f * d, d_b0)


_taper_at_joint = taper_bolt.taper_joint_diameter_mm.variant(symbols={"b_n": "b2"})
NOT_CHECKED = Quantity(
    "not_checked",
    "",
    Text("Not compared with a given value", "Не сравнивалось с заданным значением"),
    Text("Inputs", "Исходные данные"),
)

SHAFT_DIAMETER = Criterion(
    "shaft_diameter",
    Text("The shaft is as thick as the rule asks", "Диаметр вала не меньше требуемого правилами"),
    *("D", "≥", "d", "mm"),
    SHAFT_RULE,
)
BOLT_DIAMETER = Criterion(
    "bolt_diameter",
    Text("The bolts are thick enough in the joint's plane", "Диаметр болтов в плоскости разъёма достаточен"),
    *("d1 (d6)", "≥", "d_b", "mm"),
    BOLT_RULE,
)
BOLT_STRENGTH = Criterion(
    "bolt_strength",
    Text("The bolts' steel is no weaker than the shaft's", "Материал болтов не слабее материала вала"),
    *("R_b", "≥", "R_m", "mpa"),
    Text("IACS UR M34; GOST 19354-74, 2.6", "УТ МАКО M34; ГОСТ 19354-74, п. 2.6"),
)
FLANGE_THICKNESS = Criterion(
    "flange_thickness",
    Text("The flange is thick enough", "Толщина фланца достаточна"),
    *("b2", "≥", "b_min", "mm"),
    _THICKNESS_RULE,
)
CRITERIA = (SHAFT_DIAMETER, BOLT_STRENGTH, BOLT_DIAMETER, FLANGE_THICKNESS, FILLET_RADIUS)
_SUBJECTS = {
    SHAFT_DIAMETER: Text("shaft diameter", "диаметр вала"),
    BOLT_STRENGTH: Text("bolt strength", "прочность болтов"),
    BOLT_DIAMETER: Text("bolt diameter", "диаметр болтов"),
    FLANGE_THICKNESS: Text("flange thickness", "толщина фланца"),
    FILLET_RADIUS: Text("fillet radius", "радиус галтели"),
}

PRE_CHECK = Text(
    "This is a pre-check, never an approval: your society's own rules decide.",
    "Это предварительная проверка, а не одобрение: решают правила вашего классификационного общества.",
)
_LOST = Text(
    "This size's dimensions are lost in our copy of the standard.", "Размеры утрачены в нашем экземпляре стандарта."
)
_NO_ROW = Text("The standard has no dimensions for this joint.", "В стандарте нет размеров для этого соединения.")


def lost_dimensions(size: Size, bolt_type: str) -> list[str]:
    """The columns that the checks need and our copy of the standard lacks for this size."""
    needed = ("bolt_count", "bolt_circle_mm", hole_column(bolt_type == "conical"), "flange_thickness_mm")
    return [name for name in needed if size.values[name] is None]


def _leave_open(joint: StandardJoint, criterion: Criterion, *names: str) -> None:
    unknown = [name for name in names if joint.exact(name) is None]
    cause = _LOST if joint.size and not joint.changed("thread_diameter_mm") else _NO_ROW
    joint.sheet.cannot_check(criterion, joint.root_causes(unknown), cause)


def _known(joint: StandardJoint, *names: str) -> list[float]:
    return [] if None in map(joint.exact, names) else joint.take_exact(*names)


def _bolt_at_joint(joint: StandardJoint, conical: bool) -> float | None:
    name = hole_column(conical)
    # The table's d6 belongs to the table's thickness: a thinner flange meets the taper where it is thinner.
    if conical and name not in joint.given and joint.changed("flange_thickness_mm"):
        cone = _known(joint, "taper_small_diameter_mm", "flange_thickness_mm")
        return joint.sheet.step(_taper_at_joint, cone[0], cone[1]) if cone else None
    return next(iter(_known(joint, name)), None)


def _bolt_tensile(given: ClassCheckInput, sheet: Sheet) -> float:
    if given.bolt_tensile_mpa is not None:
        sheet.check(BOLT_STRENGTH, given.bolt_tensile_mpa, given.shaft_tensile_mpa)
        return given.bolt_tensile_mpa
    sheet.rule_out(BOLT_STRENGTH)
    sheet.rests_on("bolt_tensile_mpa", given.shaft_tensile_mpa, given.shaft_tensile_mpa)
    return sheet.assume("bolt_tensile_mpa", given.shaft_tensile_mpa)


def _check_bolts_and_flange(given: ClassCheckInput, joint: StandardJoint, shaft: RuleShaft, bolt: float | None) -> None:
    sheet = joint.sheet
    tensile = _bolt_tensile(given, sheet)
    share = rule_numbers.FLANGE_RATIO.take(sheet)
    if pattern := _known(joint, *_PATTERN):
        count, circle = pattern
        require_holes_apart(count, circle, bolt or 0.0)
        if given.shaft_diameter_mm:
            require_holes_beyond(circle, bolt or 0.0, given.shaft_diameter_mm, "shaft_diameter_mm")
        plain = rule_shaft.write_intermediate_diameter(given, sheet, shaft)
        ratio = rule_numbers.BOLT_TENSILE_RATIO.take(sheet)
        cap = rule_numbers.BOLT_TENSILE_CAP.take(sheet)
        counted = sheet.step(counted_bolt_tensile_mpa, tensile, ratio, shaft.tensile_mpa, cap)
        load = (rule_numbers.BOLT_FACTOR.take(sheet), plain, shaft.tensile_mpa, count, circle)
        required = sheet.step(required_bolt_diameter_mm, *load, counted)
        if bolt is not None:
            sheet.check(BOLT_DIAMETER, bolt, required)
        for_bolts = sheet.step(shaft_steel_bolt_diameter_mm, *load, given.shaft_tensile_mpa, cap)
        least = sheet.step(flange_thickness_for_bolts, share, shaft.diameter_mm, for_bolts)
    else:
        least = sheet.step(required_flange_thickness_mm, share, shaft.diameter_mm)
    thickness = _known(joint, "flange_thickness_mm")
    if thickness:
        sheet.check(FLANGE_THICKNESS, thickness[0], least)
    if not pattern or bolt is None:
        _leave_open(joint, BOLT_DIAMETER, *_PATTERN, hole_column(given.bolt_type == "conical"))
    if not pattern or not thickness:
        _leave_open(joint, FLANGE_THICKNESS, *_PATTERN, "flange_thickness_mm")


def _check_joint(given: ClassCheckInput, joint: StandardJoint, shaft: RuleShaft) -> None:
    sheet, conical = joint.sheet, given.bolt_type == "conical"
    actual, fillet = given.shaft_diameter_mm, given.fillet_radius_mm
    sheet.ignore(hole_column(not conical))
    bolt = _bolt_at_joint(joint, conical)
    _check_bolts_and_flange(given, joint, shaft, bolt)
    shape = None if bolt is None else rule_fit.shape_of(joint, actual, fillet, bolt, conical=conical)
    if actual is not None:
        rule_fit.check_fillet(sheet, shaft, actual, fillet, shape)
    if rule_fit.as_printed(joint, conical=conical):
        sheet.rule_out(*(mode for mode in joint_fit.FAILURE_MODES if mode is not FILLET_CLEAR or fillet is None))
    elif shape:
        rule_fit.check_bolts_fit(joint, shape)


def _evaluate(given: ClassCheckInput, sheet: Sheet) -> None:
    sheet.warn(PRE_CHECK)
    shaft = rule_shaft.write_rule_shaft(given, sheet)
    actual = given.shaft_diameter_mm
    joint = StandardJoint(sheet, given.series, actual, {name: getattr(given, name) for name in _OVERRIDES})
    has_joint = actual or joint.given or given.bolt_tensile_mpa or given.fillet_radius_mm is not None
    if actual is not None:
        sheet.check(SHAFT_DIAMETER, actual, shaft.diameter_mm)
    if has_joint or given.shaft_tensile_mpa < rule_numbers.LEAST_SHAFT_TENSILE_MPA:
        sheet.check(SHAFT_STRENGTH, given.shaft_tensile_mpa, rule_numbers.LEAST_SHAFT_TENSILE_MPA)
    if not has_joint:
        sheet.unused += ("series", "bolt_type")
        sheet.judge_nothing()
        return
    _check_joint(given, joint, shaft)
    made = {check.criterion for check in sheet.checks}
    if left := tuple(criterion for criterion in CRITERIA if criterion not in made):
        sheet.record(NOT_CHECKED, _listed(left))


@cache
def _listed(criteria: tuple[Criterion, ...]) -> str:
    names = ", ".join(criterion.name for criterion in criteria)
    return worded(names, join(", ", (_SUBJECTS[criterion] for criterion in criteria)))


def _mend_options(given: ClassCheckInput, sheet: Sheet) -> MendOptions:
    failed = {check.criterion: check for check in sheet.checks if not check.ok}
    if given.shaft_diameter_mm:
        # A size whose data are lost would pass only because less of it is checked.
        yield (
            {"shaft_diameter_mm": size.shaft_diameter_mm}
            for size in sheet.catalog.derived(series_indexes)[given.series].sizes
            if size.shaft_diameter_mm > given.shaft_diameter_mm and not lost_dimensions(size, given.bolt_type)
        )
    if BOLT_DIAMETER in failed:
        yield scaled("bolt_tensile_mpa", given.bolt_tensile_mpa or given.shaft_tensile_mpa)
    for criterion, name in (
        (BOLT_STRENGTH, "bolt_tensile_mpa"),
        (BOLT_DIAMETER, hole_column(given.bolt_type == "conical")),
        (FLANGE_THICKNESS, "flange_thickness_mm"),
        (FILLET_RADIUS, "fillet_radius_mm"),
    ):
        if criterion in failed:
            yield [{name: ceil(round(failed[criterion].limit, 6))}]
    if FILLET_CLEAR in failed and given.fillet_radius_mm:
        yield [{"fillet_radius_mm": floor(failed[FILLET_CLEAR].limit)}]
    if SHAFT_FACTOR in failed:
        yield [{"shaft_factor": failed[SHAFT_FACTOR].limit}]


CALCULATION = Calculation(
    name="class-check",
    title=Text("Pre-check by the classification rules", "Предварительная проверка по правилам классификации"),
    summary=Text(
        "The rule diameter of a shaft; for a standard size or a joint of your own, also the fitted "
        f"bolts, the flange and the fillet. {PRE_CHECK.en}",
        "Диаметр вала по правилам; для стандартного или своего соединения — также призонные болты, "
        f"фланец и галтель. {PRE_CHECK.ru}",
    ),
    model=ClassCheckInput,
    evaluate=_evaluate,
    steps=(
        *rule_shaft.STEPS,
        *(_taper_at_joint, counted_bolt_tensile_mpa, required_bolt_diameter_mm),
        *(shaft_steel_bolt_diameter_mm, flange_thickness_for_bolts, required_flange_thickness_mm),
        *(*rule_fit.STEPS, NOT_CHECKED),
    ),
    headline=(
        *("rule_diameter_mm", "required_bolt_diameter_mm"),
        *("required_flange_thickness_mm", "required_fillet_radius_mm"),
    ),
    failure_modes=(
        *(SHAFT_DIAMETER.needing("shaft_diameter_mm"), SHAFT_STRENGTH, SHAFT_FACTOR),
        *(BOLT_STRENGTH, BOLT_DIAMETER, FLANGE_THICKNESS, FILLET_RADIUS.needing("shaft_diameter_mm")),
        *(mode.needing("thread_diameter_mm") for mode in (joint_fit.BOLT_PASSES, joint_fit.NUT_SEAT)),
        joint_fit.NUTS_CLEAR.needing(*_PATTERN, "thread_diameter_mm"),
        FILLET_CLEAR.needing("shaft_diameter_mm", "bolt_circle_mm", "thread_diameter_mm"),
        *(
            mode.needing("bolt_circle_mm", "thread_diameter_mm")
            for mode in (joint_fit.RIM_CLEAR, joint_fit.RECESS_CLEAR)
        ),
    ),
    example={
        "power_kw": 4440,
        "speed_rpm": 173,
        "shaft_tensile_mpa": 570,
        "bolt_tensile_mpa": 600,
        "shaft_diameter_mm": 280,
        "fillet_radius_mm": 23,
    },
    notes=(
        Text(
            "The bolts are sized from d_int (d0 in M34) on any shaft, and measured in the joint's plane: d1 if "
            "cylindrical, d6 if conical. All must be fitted (M34.2). The flange is sized from this shaft's own rule "
            "diameter d, as the Korean Register (KR) has it; M34.3 takes the intermediate shaft's, never larger.",
            "Болты рассчитываются по d_int (d0 в M34) на любом валу; их диаметр берётся в плоскости разъёма: "
            "d1 для цилиндрического, d6 для конического. Все болты призонные (M34.2). Фланец рассчитан по диаметру d "
            "данного вала, как у Корейского регистра (KR); в M34.3 взят диаметр промежуточного вала, он не больше.",
        ),
        Text(
            "Ice classes and torsional vibration have their own rules, not applied here.",
            "Для ледовых классов и крутильных колебаний есть свои требования; здесь они не учтены.",
        ),
    ),
    mend_options=_mend_options,
)
