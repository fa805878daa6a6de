"""The inputs of `tightening`."""

from flangedb.base.text import Text, join
from flangedb.rules.bolted import screw_thread
from flangedb.rules.bolted.screw_thread import ProfileInputs
from flangedb.rules.common import assumed_nut, strength, tightening_methods
from flangedb.rules.core.fields import Inputs, choice, number, switch, words

ASSUMED_HOLE_RATIO = 1.1
PRELOAD = Text("Preload", "Усилие затяжки")

_SIZED = Text("Left out, the smallest metric one that passes.", "Если не задана — наименьшая подходящая метрическая.")
_ONE_OF_TWO = Text(
    "Give the preload or the torque; with neither, both are recommended.",
    "Задайте усилие или момент затяжки; если не задано ни то, ни другое, выдаются рекомендуемые.",
)
_TYPICAL = Text(
    "The least to be expected. The default is an assumption, typical of oiled steel; a recommendation takes 0.12.",
    "Наименьшее из ожидаемых. По умолчанию — допущение, типичное для смазанной стали; "
    "для рекомендуемой затяжки принимается 0,12.",
)
_ASSUMED = Text(
    "Left out, {ratio}·d: an assumption, not from a source.",
    "По умолчанию {ratio}·d: это допущение, а не данные источника.",
)
_ROOT_HINT = Text(
    "Not for metric threads. Left out, the stresses are taken on the minor diameter d1.",
    "Кроме метрической резьбы. Если не задан, напряжения вычисляются по внутреннему диаметру d1.",
)
_LOCK_HINT = Text("Turn it off for a screw that may run back.", "Отключите для винта, которому оно не нужно.")
_NUT_FACTOR_HINT = Text(
    "T = K·F0·d, in the place of the two frictions.", "T = K·F0·d; задаётся вместо двух коэффициентов трения."
)
_UNDERCUT_HINT = Text(
    "The thinnest section of the shank, if it is thinner than the thread.",
    "Наименьший диаметр стержня, если он тоньше резьбы.",
)
_PRESSURE_HINT = Text(
    "Left out, 490 MPa, that of the softest steel in VDI 2230's table A9. Give it for a softer metal.",
    "Если не задано — 490 МПа, как у самой мягкой стали в табл. A9 VDI 2230. Для более мягкого металла задайте.",
)
_LECTURE_HINT = Text(
    "Asks for the lecture's method, as does a safety on yield. Left out, a metric bolt is judged by VDI 2230.",
    "Включает расчёт по лекции, как и заданный запас прочности. Иначе метрический болт проверяется по VDI 2230.",
)


class _Setting(Inputs):
    thread: str | None = words("Thread", "Резьба", None, hint=join(" ", [screw_thread.ANY_THREAD, _SIZED]))
    preload_n: float | None = number("F0", *PRELOAD, None, gt=0, hint=_ONE_OF_TWO)
    torque_nm: float | None = number("T", "Tightening torque", "Момент затяжки", None, gt=0, hint=_ONE_OF_TWO)
    thread_friction: float = number("f", "Friction in the thread", "Трение в резьбе", 0.15, ge=0, le=1, hint=_TYPICAL)
    nut_friction: float = number(
        "f_nut", "Friction under the nut", "Трение на торце гайки", 0.15, ge=0, le=1, hint=_TYPICAL
    )
    nut_factor: float | None = number(
        "K", "Nut factor", "Коэффициент закручивания", None, gt=0, le=1, hint=_NUT_FACTOR_HINT
    )
    across_flats_mm: float | None = number(
        "S",
        "Nut's width across flats",
        "Размер гайки под ключ",
        None,
        gt=0,
        hint=_ASSUMED.format(ratio=assumed_nut.across_flats_mm(1.0)),
    )
    hole_diameter_mm: float | None = number(
        "d_h",
        "Hole under the nut",
        "Диаметр отверстия под гайкой",
        None,
        gt=0,
        hint=_ASSUMED.format(ratio=ASSUMED_HOLE_RATIO),
    )
    must_self_lock: bool = switch("Self-locking is required", "Требуется самоторможение", True, hint=_LOCK_HINT)
    strength_class: str = strength.STRENGTH_CLASS_FIELD
    bolt_yield_mpa: float | None = strength.BOLT_YIELD_FIELD
    tightening_method: tightening_methods.TighteningMethod = tightening_methods.TIGHTENING_METHOD_FIELD
    tightening_factor: float | None = tightening_methods.tightening_factor_field()
    limiting_pressure_mpa: float | None = number(
        "p_G",
        "Limiting pressure under the nut",
        "Предельное давление под гайкой",
        None,
        gt=0,
        le=2500,
        hint=_PRESSURE_HINT,
    )
    undercut_diameter_mm: float | None = number(
        "d_T", "Diameter of the undercut", "Диаметр проточки", None, gt=0, hint=_UNDERCUT_HINT
    )
    tightening: strength.Tightening | None = choice(
        "Tightening", "Затяжка", strength.TIGHTENING_LABELS, None, hint=_LECTURE_HINT
    )
    static_safety: float | None = strength.STATIC_SAFETY_FIELD


class TighteningInput(ProfileInputs, _Setting):
    """A thread, its friction, and the preload, the torque or neither."""

    root_diameter_mm: float | None = number(
        "d3", "Root diameter of the screw", "Диаметр винта по дну впадины", None, gt=0, hint=_ROOT_HINT
    )
