"""What the fitter needs: the figures of `preload` with their bands, the passes, the order of the bolts, the locking."""

from typing import NamedTuple

from flangedb import joint_shapes
from flangedb.base.text import FIGURES, Language, Text, to_figures
from flangedb.joints.judged import Judged
from flangedb.rules.common.tightening_methods import METHODS, SCATTER
from flangedb.rules.core import Result
from flangedb.rules.gost19354.appendix_1.coefficients import TRUE_COEFFICIENTS
from flangedb.rules.gost19354.appendix_1.tightening import TRUE_SETTINGS

_CROSS = Text("in the order shown", "в указанном порядке")
_ROUND = Text("round the circle, until no nut turns", "по кругу, пока гайки не перестанут поворачиваться")
_PASSES = ((0.3, _CROSS), (0.6, _CROSS), (1.0, _CROSS), (1.0, _ROUND))
PASSES_SOURCE = Text(
    "GOST 19354-74 sets no passes (2.12). These follow the cross pattern of ASME PCC-1 for pipe flanges, with its "
    "20–30, 50–70 and 100 % (secondary copies). An approved procedure takes precedence.",
    "ГОСТ 19354-74 проходов не задаёт (п. 2.12). Они приняты по перекрёстной схеме ASME PCC-1 для фланцев "
    "трубопроводов: 20–30, 50–70 и 100 % (по вторичным источникам). Утверждённая технология имеет приоритет.",
)
LOCKING = Text(
    "Lock each castle nut with its split pin; drill the pin's hole at assembly, after the last pass (GOST 19354-74, "
    "2.8, 2.13). A plain nut needs a way of locking that the Register or the customer approves (2.8).",
    "Каждую корончатую гайку застопорить шплинтом; отверстие под него сверлить при монтаже, после последнего прохода "
    "(ГОСТ 19354-74, пп. 2.8, 2.13). Гайку без прорезей стопорят способом, одобренным Регистром или "
    "заказчиком (п. 2.8).",
)
_FAILS = Text(
    "The joint fails, so there is nothing to tighten it to.",
    "Соединение не проходит проверку, поэтому параметры затяжки не приводятся.",
)
_NO_LOAD = Text(
    "The preload depends on the torque, and no load was given.",
    "Усилие затяжки зависит от крутящего момента, а нагрузка не задана.",
)
_IN_DOUBT = Text("No figures to tighten to are given. {reason}", "Параметры затяжки не приводятся. {reason}")
_SPOIL_THE_FIGURES = (TRUE_COEFFICIENTS, TRUE_SETTINGS, SCATTER)
_BANDS = Text(
    "Aim at the nominal value. The preload's band is the scatter of the method. Anywhere in the band of the value "
    "that is set, all of that scatter stays within the limits of Appendix 1.",
    "Затягивать на номинальное значение. Диапазон усилия затяжки — разброс для данного способа. При любом значении "
    "из диапазона задаваемой величины весь этот разброс остаётся в пределах по приложению 1.",
)
_FOR_STEEL = Text(
    "The figures are for bolts with a yield strength of {strength} MPa, and would overload weaker ones.",
    "Значения даны для болтов с пределом текучести {strength} МПа; менее прочные болты будут перегружены.",
)
_FOR_FRICTION = Text(
    "The torque holds for a friction of {thread} in the thread and {nut} under the nut.",
    "Момент дан для коэффициента трения {thread} в резьбе и {nut} на торце гайки.",
)
_BY_METHOD = {
    "tested-torque": Text(
        "The torque is calculated: confirm it by the stretch of a trial bolt.",
        "Момент расчётный: подтвердите его по удлинению пробного болта.",
    ),
    "tensioner": Text(
        "The force is the one that must stay in the bolt. What is lost as the nut takes the load is not included: "
        "take it from the tensioner's maker, and check the stretch after release.",
        "Указано усилие, которое должно остаться в болте. Потеря при передаче нагрузки на гайку не учтена: примите её "
        "по данным изготовителя натяжителя и проверьте удлинение после сброса давления.",
    ),
    "stretch": Text(
        "The stretch decides; the torque is only a guide.", "Определяющим является удлинение; момент — справочный."
    ),
    "angle": Text(
        "The angle is not calculated: find it on a trial bolt, as the turn that gives the stretch.",
        "Угол не рассчитывается: определите его на пробном болте как поворот, дающий указанное удлинение.",
    ),
}


class Band(NamedTuple):
    """The value to aim at, and the least and the greatest that will do."""

    nominal: float
    low: float
    high: float

    def shown(self) -> "Band":
        """Rounded inwards, with as few figures as keep the three in order."""
        for digits in range(FIGURES, FIGURES + 3):
            low, high = to_figures(self.low, digits, up=True), to_figures(self.high, digits, up=False)
            if low <= (nominal := to_figures(self.nominal, digits)) <= high:
                return Band(nominal, low, high)
        return Band(nominal, nominal, nominal)

    def about(self, nominal: float) -> "Band":
        """The band of a quantity that is proportional to this one."""
        return Band(nominal, nominal * self.low / self.nominal, nominal * self.high / self.nominal)


class Pass(NamedTuple):
    """One round of all the bolts, to `share` of the final values."""

    number: int
    share: float
    order: Text
    torque_nm: float | None
    tensioner_force_kn: float | None
    stretch_mm: float | None


class Tightening(NamedTuple):
    """How to tighten a joint. Where `reason` is set there are no figures and no passes."""

    method: str
    sequence: list[int]
    """The bolts, numbered round the circle from 1, in the order of tightening."""
    reason: Text | None = None
    preload_kn: Band | None = None
    torque_nm: Band | None = None
    """None with a tensioner."""
    tensioner_force_kn: Band | None = None
    """Only with a tensioner."""
    stretch_mm: Band | None = None
    notes: tuple[Text, ...] = ()
    locking: Text = LOCKING
    passes_source: Text = PASSES_SOURCE

    @property
    def method_label(self) -> Text:
        """The method in words."""
        return METHODS[self.method].label

    @property
    def passes(self) -> list[Pass]:
        """The rounds, in order."""
        settings = self.torque_nm, self.tensioner_force_kn, self.stretch_mm
        return [
            Pass(number, share, order, *(share * band.nominal if band else None for band in settings))
            for number, (share, order) in enumerate(() if self.reason else _PASSES, start=1)
        ]

    def to_dict(self, lang: Language = "en") -> joint_shapes.Tightening:
        """The plan as JSON has it."""
        preload, torque, force, stretch = (
            band or (None, None, None)
            for band in (self.preload_kn, self.torque_nm, self.tensioner_force_kn, self.stretch_mm)
        )
        return {
            "method": self.method,
            "preload_kn": preload[0],
            "preload_low_kn": preload[1],
            "preload_high_kn": preload[2],
            "torque_nm": torque[0],
            "torque_low_nm": torque[1],
            "torque_high_nm": torque[2],
            "tensioner_force_kn": force[0],
            "tensioner_force_low_kn": force[1],
            "tensioner_force_high_kn": force[2],
            "stretch_mm": stretch[0],
            "stretch_low_mm": stretch[1],
            "stretch_high_mm": stretch[2],
            "passes": [
                {
                    "share": each.share,
                    "order": each.order(lang),
                    "torque_nm": each.torque_nm,
                    "tensioner_force_kn": each.tensioner_force_kn,
                    "stretch_mm": each.stretch_mm,
                }
                for each in self.passes
            ],
            "passes_source": self.passes_source(lang),
            "sequence": self.sequence,
            "locking": self.locking(lang),
            "notes": [note(lang) for note in self.notes],
            "reason": self.reason(lang) if self.reason else None,
        }


def cross_sequence(count: int) -> list[int]:
    """An even count goes by opposite pairs, which are spread in the same way; an odd one is a star."""
    if count % 2:
        return [1 + turn * (count // 2) % count for turn in range(count)]
    return [bolt for first in cross_sequence(count // 2) for bolt in (first, first + count // 2)]


def _setting_band(preload: Result, scatter: Band) -> Band:
    """The preloads that a tool may be set to: the scatter about any of them stays within the limits."""
    found = preload.working.results
    least = max(found["preload_min_kn"], found.get("computed_preload_min_kn", 0.0))
    most = min(found["preload_max_kn"], found.get("computed_preload_max_kn", found["preload_max_kn"]))
    nominal, low, high = scatter
    return Band(nominal, min(max(low, nominal * least / low), nominal), max(min(high, nominal * most / high), nominal))


def tightening_of(joint: Judged) -> Tightening:
    """The plan for a joint. Ahead and astern ask for the same preload."""
    preload = next(result for result in joint.calculations if result.calculation == "preload")
    method = joint.model.tightening_method
    sequence = cross_sequence(int(joint.whole.values["bolt_count"]))
    if not joint.ok:
        return Tightening(method, sequence, _FAILS)
    if not joint.model.loaded:
        return Tightening(method, sequence, _NO_LOAD)
    for open_point in preload.not_checked:
        if open_point.mode in _SPOIL_THE_FIGURES:
            return Tightening(method, sequence, _IN_DOUBT.format(reason=open_point.reason))

    found, given = preload.working.results, preload.inputs
    scatter = Band(found["preload_kn"], found["preload_low_kn"], found["preload_high_kn"])
    setting, pulled = _setting_band(preload, scatter), method == "tensioner"
    torque, stretch = None if pulled else found.get("tightening_torque_nm"), found.get("bolt_stretch_mm")
    notes = [_BANDS, _FOR_STEEL.format(strength=given["bolt_yield_mpa"])]
    notes += [_FOR_FRICTION.format(thread=given["thread_friction"], nut=given["nut_friction"])] if torque else []
    notes += [_BY_METHOD[method]] if method in _BY_METHOD else []
    return Tightening(
        method,
        sequence,
        preload_kn=scatter,
        torque_nm=setting.about(torque) if torque else None,
        tensioner_force_kn=setting if pulled else None,
        # A stretch that is only measured afterwards shows the scatter; one that is worked to is a setting.
        stretch_mm=(setting if method == "stretch" else scatter).about(stretch) if stretch else None,
        notes=tuple(notes),
    )
