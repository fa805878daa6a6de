"""The share of an external load that reaches the bolt: section 4 of the course text on rotating flanges."""

from flangedb.base.text import Text, message
from flangedb.rules.common import joint_fit
from flangedb.rules.common.threads import THREAD, find_thread, take, thread_field
from flangedb.rules.core import Calculation, Working
from flangedb.rules.core.fields import Inputs, number, switch
from flangedb.rules.rotating import assembly, compliance, inputs, seat
from flangedb.rules.rotating.case import Splines

_THICKNESS = Text("With face splines, to their mean section.", "При торцевых шлицах — до их среднего сечения.")
_NO_SPLINES = Text("Left out, the joint has no splines.", "Если не задана, шлицев в стыке нет.")
_FITTED = message(
    "Its shank fills the hole, unless <shank_steps_mm> says otherwise.",
    "Его стержень заполняет отверстие, если не заданы <shank_steps_mm>.",
)


class _Fastener(Inputs):
    thread: str = thread_field(required=True)
    fastener: inputs.Fastener = inputs.FASTENER_FIELD
    fitted: bool = switch("Fitted bolt", "Призонный болт", False, hint=_FITTED)
    flange_thickness_mm: float = number(
        "H1", "Thickness of the flange under the nut", "Толщина фланца под гайкой", gt=0, hint=_THICKNESS
    )


class LoadFactorInput(inputs.GripInput, inputs.SeatInput, _Fastener):
    """One bolt or stud and all that it clamps."""

    spline_height_mm: float | None = inputs.spline_height_field(_NO_SPLINES)
    spline_angle_deg: float = inputs.SPLINE_ANGLE_FIELD


def _evaluate(given: LoadFactorInput, working: Working) -> None:
    thread = find_thread(working.catalog, given.thread)
    working.record(THREAD, thread.thread)
    take(working, thread, "diameter_mm")
    seated = seat.read_seat(working, given, thread, given.hole_diameter_mm, given.across_flats_mm)
    splines = Splines(given.spline_angle_deg, given.spline_height_mm) if given.spline_height_mm else None
    if splines is None:
        working.ignore("spline_angle_deg")
    if not given.washer_thickness_mm and not given.head_washer_thickness_mm:
        working.ignore("washer_diameter_mm")
    if given.shank_steps_mm is not None:
        working.ignore("fitted")
    washer, stud = (given.washer_thickness_mm, given.washer_diameter_mm), given.fastener == "stud"
    stack = compliance.Stack(seated, given.flange_thickness_mm, *washer, stud, given.fitted, splines)
    compliance.write_load_factor(working, given, thread, stack)
    assembly.check_seat_fit(working, seated, thread.diameter_mm, assembly.head_of(given, given.fastener))
    assembly.reletter(working)
    working.judge_nothing()  # there is no load; but χ of a joint that cannot be tightened is no answer


CALCULATION = Calculation(
    name="load-factor",
    title=Text("Load factor of a bolted joint", "Коэффициент внешней нагрузки резьбового соединения"),
    summary=Text(
        "The share χ of an external load that reaches a bolt or stud, from the compliances of the parts.",
        "Доля χ внешней нагрузки, приходящаяся на болт или шпильку, по податливостям деталей.",
    ),
    model=LoadFactorInput,
    evaluate=_evaluate,
    steps=(THREAD, *seat.STEPS, *compliance.SPLINE_STEPS, *compliance.STEPS, *assembly.SEAT_STEPS),
    headline=("load_factor", "bolt_compliance_mm_per_n", "flange_compliance_mm_per_n"),
    failure_modes=(joint_fit.NUT_SEAT,),
    example={"thread": "M12", "flange_thickness_mm": 14, "washer_thickness_mm": 2.5},
    notes=(
        Text(
            "Each flange is a cone that widens by its own height. It must fit within the flange: "
            "a narrower flange is softer, and its χ is higher.",
            "Каждый фланец заменён конусом, диаметр которого растёт на его высоту. Конус должен умещаться во фланце: "
            "более узкий фланец податливее, и χ у него выше.",
        ),
    ),
)
