"""A pre-check of a shaftline joint by the classification rules: shaft, fitted bolts, flange and fillet."""

from functools import cache
from math import ceil, floor

from flangedb.base.text import Text, join
from flangedb.catalog.sizes import series_indexes
from flangedb.rules.classification import constants, kr_shaft, m34_coupling, m34_fillet
from flangedb.rules.classification.kr_shaft import SHAFT_FACTOR, SHAFT_RULE, SHAFT_STRENGTH, ShaftlineInputs
from flangedb.rules.classification.m34_coupling import (
    BOLT_DIAMETER,
    BOLT_STRENGTH,
    FLANGE_THICKNESS,
    counted_bolt_tensile_mpa,
    lost_dimensions,
    required_bolt_diameter_mm,
    required_flange_thickness_mm,
)
from flangedb.rules.classification.m34_fillet import FILLET_RADIUS, required_fillet_radius_mm
from flangedb.rules.common import joint_fit
from flangedb.rules.common.joint_fit import FILLET_CLEAR
from flangedb.rules.common.standard_joint import StandardJoint, dimension_field
from flangedb.rules.core import Calculation, Criterion, MendOptions, Quantity, Working, scaled
from flangedb.rules.core.declarations import worded
from flangedb.rules.core.fields import number
from flangedb.rules.gost19354.appendix_1.coefficients import hole_column

__all__ = ["BOLT_DIAMETER", "BOLT_STRENGTH", "CALCULATION", "FILLET_RADIUS", "FLANGE_THICKNESS", "ClassCheckInput"]
__all__ += ["counted_bolt_tensile_mpa", "lost_dimensions", "required_bolt_diameter_mm"]
__all__ += ["required_fillet_radius_mm", "required_flange_thickness_mm"]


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
_OVERRIDES = _FIELDS[_FIELDS.index("bolt_count") :]


NOT_CHECKED = Quantity(
    "not_checked",
    "",
    Text("Not compared with a given value", "Не сравнивалось с заданным значением"),
    Text("Inputs", "Исходные данные"),
)

SHAFT_DIAMETER = Criterion(
    "shaft_diameter",
    Text("The shaft is as thick as the rule asks", "Диаметр вала не меньше требуемого правилами"),
    "D ≥ d, mm",
    SHAFT_RULE,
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


def _evaluate(given: ClassCheckInput, working: Working) -> None:
    D, r1, conical = given.shaft_diameter_mm, given.fillet_radius_mm, given.bolt_type == "conical"
    working.warn(PRE_CHECK)

    # KR Rules, Pt 5, Ch 3, 203–205: the shaft.
    shaft = kr_shaft.write_rule_shaft(given, working)
    joint = StandardJoint(working, given.series, D, {name: getattr(given, name) for name in _OVERRIDES})
    has_joint = D or joint.given or given.bolt_tensile_mpa or r1 is not None
    if D is not None:
        working.check(SHAFT_DIAMETER, D, shaft.diameter_mm)
    if has_joint or given.shaft_tensile_mpa < constants.LEAST_SHAFT_TENSILE_MPA:
        working.check(SHAFT_STRENGTH, given.shaft_tensile_mpa, constants.LEAST_SHAFT_TENSILE_MPA)
    if not has_joint:
        working.unused += ("series", "bolt_type")
        working.judge_nothing()
        return

    # IACS UR M34.2 and M34.3: the fitted bolts and the flange.
    working.ignore(hole_column(not conical))
    bolt = m34_coupling.bolt_at_joint(joint, conical)
    m34_coupling.check_bolts_and_flange(given, joint, shaft, D, bolt)

    # IACS UR M34.4: the fillet, and room for the nuts beside it.
    shape = None if bolt is None else m34_fillet.shape_of(joint, D, r1, bolt, conical=conical)
    if D is not None:
        m34_fillet.check_fillet(working, shaft, D, r1, shape)
    if m34_fillet.as_printed(joint, conical=conical):
        working.rule_out(*(mode for mode in joint_fit.FAILURE_MODES if mode is not FILLET_CLEAR or r1 is None))
    elif shape:
        m34_fillet.check_bolts_fit(joint, shape, conical=conical)

    made = {check.criterion for check in working.checks}
    if left := tuple(criterion for criterion in CRITERIA if criterion not in made):
        working.record(NOT_CHECKED, _listed(left))


@cache
def _listed(criteria: tuple[Criterion, ...]) -> str:
    names = ", ".join(criterion.name for criterion in criteria)
    return worded(names, join(", ", (_SUBJECTS[criterion] for criterion in criteria)))


def _mend_options(given: ClassCheckInput, working: Working) -> MendOptions:
    failed = working.failed
    if given.shaft_diameter_mm:
        # A size whose data are lost would pass only because less of it is checked.
        yield (
            {"shaft_diameter_mm": size.shaft_diameter_mm}
            for size in working.catalog.derived(series_indexes)[given.series].sizes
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
        *kr_shaft.STEPS,
        *m34_coupling.STEPS,
        *(*m34_fillet.STEPS, NOT_CHECKED),
    ),
    headline=(
        *("rule_diameter_mm", "required_bolt_diameter_mm"),
        *("required_flange_thickness_mm", "required_fillet_radius_mm"),
    ),
    failure_modes=(
        *(SHAFT_DIAMETER.needing("shaft_diameter_mm"), SHAFT_STRENGTH, SHAFT_FACTOR),
        *(BOLT_STRENGTH, BOLT_DIAMETER, FLANGE_THICKNESS, FILLET_RADIUS.needing("shaft_diameter_mm")),
        *(mode.needing("thread_diameter_mm") for mode in (joint_fit.BOLT_PASSES, joint_fit.NUT_SEAT)),
        joint_fit.NUTS_CLEAR.needing(*m34_coupling.PATTERN, "thread_diameter_mm"),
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
