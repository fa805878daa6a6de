"""A pre-check of a shaftline joint by the classification rules: shaft, fitted bolts, flange and fillet."""

from math import ceil, sqrt

from flangedb.catalog.sizes import Size, series_indexes
from flangedb.rules import taper_bolt
from flangedb.rules.core import Calculation, Criterion, MendOptions, Quantity, Sheet, formula, number, scaled
from flangedb.rules.core.declarations import worded
from flangedb.rules.shared import rule_numbers, rule_shaft
from flangedb.rules.shared.clauses import gost
from flangedb.rules.shared.layout import require_holes_apart, require_holes_beyond
from flangedb.rules.shared.preload_coefficients import hole_column
from flangedb.rules.shared.rule_shaft import SHAFT_RULE, RuleShaft, ShaftlineInputs, write_rule_shaft
from flangedb.rules.shared.standard_joint import StandardJoint, dimension_field
from flangedb.text import Text, join

_FLANGE_RULE = Text("IACS UR M34, from secondary sources", "УТ МАКО M34, по вторичным источникам")
_THICKNESS_NOTE = gost("Table 1, note 3", "табл. 1, прим. 3")
_FILLET_CLAUSE = gost("2.2", "п. 2.2")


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


_FIELDS = tuple(ClassCheckInput.model_fields)
_OVERRIDES = _FIELDS[_FIELDS.index("bolt_count") :]


@formula("R_b′", "Bolt strength that counts", "Расчётный предел прочности болта", _FLANGE_RULE, symbols={"R_m": "R_m′"})
def counted_bolt_tensile_mpa(R_b: float, k_R: float, R_m: float, R_b_max: float) -> float:
    return min(R_b, k_R * R_m, R_b_max)


@formula(
    "d_b",
    "Required diameter of the fitted bolts",
    "Требуемый диаметр призонных болтов",
    _FLANGE_RULE,
    symbols={"R_m": "R_m′", "R_b": "R_b′"},
)
def required_bolt_diameter_mm(k_b: float, d: float, R_m: float, z: float, D2: float, R_b: float) -> float:
    """R_m is the one that d was found with, so that d³·(R_m + 160) stands for the torque."""
    return k_b * sqrt(d**3 * (R_m + 160) / (z * D2 * R_b))


@formula("b_min", "Required flange thickness", "Требуемая толщина фланца", _THICKNESS_NOTE)
def required_flange_thickness_mm(k_f: float, d: float) -> float:
    return k_f * d


@formula("r_min", "Required fillet radius", "Требуемый радиус галтели", _FILLET_CLAUSE)
def required_fillet_radius_mm(k_r: float, D: float) -> float:
    return k_r * D


_taper_at_joint = taper_bolt.taper_joint_diameter_mm.variant(symbols={"b_n": "b2"})
NOT_CHECKED = Quantity("not_checked", "", Text("Not checked", "Не проверено"), Text("Warnings", "Предупреждения"))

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
    _FLANGE_RULE,
)
BOLT_STRENGTH = Criterion(
    "bolt_strength",
    Text("The bolts' steel is no weaker than the shaft's", "Материал болтов не слабее материала вала"),
    *("R_b", "≥", "R_m", "mpa"),
    gost("2.6", "п. 2.6"),
)
FLANGE_THICKNESS = Criterion(
    "flange_thickness",
    Text("The flange is thick enough", "Толщина фланца достаточна"),
    *("b2", "≥", "b_min", "mm"),
    _THICKNESS_NOTE,
)
FILLET_RADIUS = Criterion(
    "fillet_radius",
    Text("The fillet is large enough", "Радиус галтели достаточен"),
    *("r1", "≥", "r_min", "mm"),
    _FILLET_CLAUSE,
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
    "This is a pre-check, never an approval: the rules' own text (IACS UR M68 and M34) was not at hand.",
    "Это предварительная проверка, а не одобрение: текст самих правил (УТ МАКО M68 и M34) был недоступен.",
)
_NO_SHAFT = Text(
    "The shaft's diameter and the fillet are not checked: give --shaft-diameter-mm.",
    "Диаметр вала и галтель не проверены: задайте --shaft-diameter-mm.",
)
_NO_BOLTS = Text("The bolts' diameter is not checked: {cause}.", "Диаметр болтов не проверен: {cause}.")
_NO_FLANGE = Text("The flange's thickness is not checked: {cause}.", "Толщина фланца не проверена: {cause}.")
_NO_BOLT_STEEL = Text(
    "The bolts' strength is not checked: it must be at least the shaft's, {tensile} MPa, and is taken as that. "
    "Give --bolt-tensile-mpa.",
    "Прочность болтов не проверена: она должна быть не ниже, чем у вала, {tensile} МПа, и принята такой. "
    "Задайте --bolt-tensile-mpa.",
)
_NO_FILLET = Text(
    "The fillet is not checked: its radius must be at least {radius} mm. Give --fillet-radius-mm.",
    "Галтель не проверена: её радиус должен быть не менее {radius} мм. Задайте --fillet-radius-mm.",
)
_THIN_FOR_ACTUAL = Text(
    "The flange, {thickness} mm, is checked against the rule diameter. If the intermediate shaft in the standard's "
    "note (Table 1, note 3) is read as the actual one, D, it must be {needed} mm thick.",
    "Толщина фланца {thickness} мм проверена по диаметру вала по правилам. Если в примечании стандарта "
    "(табл. 1, прим. 3) понимать под промежуточным валом фактический, D, нужна толщина {needed} мм.",
)


def lost_dimensions(size: Size, bolt_type: str) -> list[str]:
    """The columns that the checks need and our copy of the standard lacks for this size."""
    needed = ("bolt_count", "bolt_circle_mm", hole_column(bolt_type == "conical"), "flange_thickness_mm")
    return [name for name in needed if size.values[name] is None]


def _take_or_warn(joint: StandardJoint, warning: Text, *names: str) -> list[float]:
    if unknown := [name for name in names if joint.exact(name) is None]:
        joint.sheet.warn(warning.format(cause=joint.describe_missing(unknown)))
        return []
    return joint.take_exact(*names)


def _bolt_at_joint(joint: StandardJoint, conical: bool) -> float | None:
    name = hole_column(conical)
    if conical and name not in joint.given and joint.changed("flange_thickness_mm"):
        # The table's d6 belongs to the table's thickness: a thinner flange meets the taper where it is thinner.
        if joint.exact("taper_small_diameter_mm") is not None:
            small, thickness = joint.take_exact("taper_small_diameter_mm", "flange_thickness_mm")
            return joint.sheet.step(_taper_at_joint, small, thickness)
        joint.sheet.warn(_NO_BOLTS.format(cause=joint.describe_missing([name])))
        return None
    return next(iter(_take_or_warn(joint, _NO_BOLTS, name)), None)


def _check_bolts(given: ClassCheckInput, joint: StandardJoint, shaft: RuleShaft) -> None:
    sheet, conical = joint.sheet, given.bolt_type == "conical"
    sheet.ignore(hole_column(not conical))
    tensile = given.bolt_tensile_mpa
    if tensile is None:
        tensile = sheet.assume("bolt_tensile_mpa", given.shaft_tensile_mpa)
        sheet.warn(_NO_BOLT_STEEL.format(tensile=tensile))
    else:
        sheet.check(BOLT_STRENGTH, tensile, given.shaft_tensile_mpa)

    pattern = _take_or_warn(joint, _NO_BOLTS, "bolt_count", "bolt_circle_mm")
    bolt = _bolt_at_joint(joint, conical)
    if not pattern:
        return
    count, circle = pattern
    require_holes_apart(count, circle, bolt or 0.0)
    if given.shaft_diameter_mm:
        require_holes_beyond(circle, bolt or 0.0, given.shaft_diameter_mm, "shaft_diameter_mm")
    ratio = rule_numbers.BOLT_TENSILE_RATIO.take(sheet)
    cap = rule_numbers.BOLT_TENSILE_CAP.take(sheet)
    counted = sheet.step(counted_bolt_tensile_mpa, tensile, ratio, shaft.tensile_mpa, cap)
    multiplier = rule_numbers.BOLT_FACTOR.take(sheet)
    required = sheet.step(required_bolt_diameter_mm, multiplier, *shaft, count, circle, counted)
    if bolt is not None:
        sheet.check(BOLT_DIAMETER, bolt, required)


def _check_flange(given: ClassCheckInput, joint: StandardJoint, shaft: RuleShaft) -> None:
    sheet = joint.sheet
    ratio = rule_numbers.FLANGE_RATIO.take(sheet)
    required = sheet.step(required_flange_thickness_mm, ratio, shaft.diameter_mm)
    for thickness in _take_or_warn(joint, _NO_FLANGE, "flange_thickness_mm"):
        by_actual = round(ratio * (given.shaft_diameter_mm or 0.0), 6)
        if sheet.check(FLANGE_THICKNESS, thickness, required) and thickness < by_actual:
            sheet.warn(_THIN_FOR_ACTUAL.format(thickness=thickness, needed=by_actual))


def _check_fillet(sheet: Sheet, radius: float | None, shaft_diameter_mm: float) -> None:
    ratio = rule_numbers.FILLET_RATIO.take(sheet)
    required = sheet.step(required_fillet_radius_mm, ratio, shaft_diameter_mm)
    if radius is None:
        sheet.warn(_NO_FILLET.format(radius=required))
    else:
        sheet.check(FILLET_RADIUS, radius, required)


def _evaluate(given: ClassCheckInput, sheet: Sheet) -> None:
    sheet.warn(PRE_CHECK)
    shaft = write_rule_shaft(given, sheet)
    actual = given.shaft_diameter_mm
    joint = StandardJoint(sheet, given.series, actual, {name: getattr(given, name) for name in _OVERRIDES})
    if actual is not None:
        sheet.check(SHAFT_DIAMETER, actual, shaft.diameter_mm)
    elif joint.given or given.bolt_tensile_mpa or given.fillet_radius_mm is not None:
        sheet.warn(_NO_SHAFT)
    else:
        sheet.unused += ("series", "bolt_type")
        return
    _check_bolts(given, joint, shaft)
    _check_flange(given, joint, shaft)
    if actual is not None:
        _check_fillet(sheet, given.fillet_radius_mm, actual)
    made = {check.criterion for check in sheet.checks}
    if left := [criterion for criterion in CRITERIA if criterion not in made]:
        names = ", ".join(criterion.name for criterion in left)
        sheet.record(NOT_CHECKED, worded(names, join(", ", (_SUBJECTS[criterion] for criterion in left))))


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


CALCULATION = Calculation(
    name="class-check",
    title=Text("Pre-check by the classification rules", "Предварительная проверка по правилам классификации"),
    summary=Text(
        "The rule diameter of an intermediate shaft; for a standard size or a joint of your own, also the fitted "
        f"bolts, the flange and the fillet. {PRE_CHECK.en}",
        "Диаметр промежуточного вала по правилам; для стандартного или своего соединения — также призонные болты, "
        f"фланец и галтель. {PRE_CHECK.ru}",
    ),
    model=ClassCheckInput,
    evaluate=_evaluate,
    steps=(
        *rule_shaft.STEPS,
        *(_taper_at_joint, counted_bolt_tensile_mpa, required_bolt_diameter_mm),
        *(required_flange_thickness_mm, required_fillet_radius_mm, NOT_CHECKED),
    ),
    headline=(
        *("rule_diameter_mm", "required_bolt_diameter_mm", "required_flange_thickness_mm"),
        *("required_fillet_radius_mm", "not_checked"),
    ),
    failure_modes=CRITERIA,
    example={
        "power_kw": 4440,
        "speed_rpm": 173,
        "shaft_tensile_mpa": 570,
        "bolt_tensile_mpa": 600,
        "shaft_diameter_mm": 280,
        "fillet_radius_mm": 25,
    },
    notes=(
        Text(
            "The bolts and the flange carry the torque, so they are sized from the rule diameter d, with its k and "
            "bore. The fillet belongs to the shaft as made, so it is sized from the actual diameter D. The bolts are "
            "measured in the joint's plane: d1 if cylindrical, d6 if conical. No published answer was found to test "
            "the bolt formula against.",
            "Болты и фланец передают момент, поэтому рассчитываются по диаметру вала по правилам d, с учётом k и "
            "сверления. Галтель относится к изготовленному валу и рассчитывается по фактическому диаметру D. Диаметр "
            "болта берётся в плоскости разъёма: d1 для цилиндрического, d6 для конического. Опубликованного примера "
            "для проверки формулы болтов не найдено.",
        ),
        Text(
            "Propeller and thrust shafts, ice classes and torsional vibration have their own rules, not applied here.",
            "Для гребных и упорных валов, ледовых классов и крутильных колебаний есть свои требования; "
            "здесь они не учтены.",
        ),
    ),
    mend_options=_mend_options,
)
