"""The coefficients of Appendix 1 for one joint: as printed, or computed from its dimensions."""

from collections.abc import Mapping
from copy import copy
from typing import Any, NamedTuple

from flangedb.base.errors import InputError
from flangedb.base.text import Text, join, message
from flangedb.catalog.columns import COLUMNS
from flangedb.catalog.lookup import unsafe_warning
from flangedb.rules.common.clauses import appendix
from flangedb.rules.common.layout import require_holes_apart, require_holes_beyond, require_holes_within
from flangedb.rules.common.standard_joint import StandardJoint
from flangedb.rules.common.tightening_methods import vdi_2230
from flangedb.rules.core import Criterion, FailureMode, Formula, Quantity, Working, formula

_LOST = Text(
    "The printed {symbol} of this size is lost in our copy, so it is computed from the dimensions.",
    "Напечатанное {symbol} для этого размера утрачено в нашем экземпляре, поэтому оно вычислено по размерам.",
)
_NO_FRICTION_SHARE = Text(
    "The share of torque carried by friction is not computed: {cause}.",
    "Степень передачи момента трением не вычислена: {cause}.",
)
_TOO_THIN = message(
    "<flange_thickness_mm = {b2}> leaves a conical bolt no seat: it must be above b5 + 2·P = {limit}",
    "<flange_thickness_mm = {b2}> не оставляет коническому болту опоры: нужно больше b5 + 2·P = {limit}",
)
_UNDERCUT_TOO_WIDE = message(
    "<undercut_diameter_mm = {undercut}> must be below the thread's diameter, {thread}",
    "<undercut_diameter_mm = {undercut}> должен быть меньше диаметра резьбы {thread}",
)
_NO_CORE = message(
    "<pitch_mm = {pitch}> leaves a thread of {thread} mm no core",
    "при <pitch_mm = {pitch}> у резьбы диаметром {thread} мм не остаётся сердцевины",
)
_TURNS = Text(
    "It passes only by {coefficients}. Do not tighten to P_3.",
    "Оно проходит только при {coefficients}. Не затягивайте болты усилием P_3.",
)
_AGAINST = Text("{symbol} = {used} (the dimensions give {safe})", "{symbol} = {used} (по размерам — {safe})")
_NOTHING_TO_COMPARE = Text(
    "The given {symbol} cannot be compared with the bolt.", "Заданное {symbol} не с чем сверить: болт неизвестен."
)


@formula("A_p", *COLUMNS["force_factor"].label, appendix("App. 1, item 2"))
def force_factor(z: float) -> float:
    return 1 / z


@formula("A_m", *COLUMNS["moment_factor_per_m"].label, appendix("App. 1, item 2"))
def moment_factor_per_m(z: float, D2: float) -> float:
    return 4 / (z * D2 / 1000)


@formula("A_k", *COLUMNS["taper_factor"].label, appendix("App. 1, item 4"))
def taper_factor(b2: float, b5: float, P: float, d4: float) -> float:
    return 1 - (b2 - b5 - 2 * P) * (d4 + 0.05 * (b2 + b5 + 2 * P)) / (
        (2 * b2 - b5 - 2 * P) * (d4 + 0.05 * (2 * b2 + b5 + 2 * P))
    )


@formula("f_n", *COLUMNS["bolt_section_cm2"].label, appendix("App. 1, item 5"))
def bolt_section_cm2(d7: float) -> float:
    """The printed values show that the standard's d is the undercut, not the shank."""
    return 0.0785 * (d7 / 10) ** 2


@formula("R_T", *COLUMNS["friction_radius_dm"].label, appendix("App. 1, item 7"), symbols={"d": "d1"})
def friction_radius_dm(D1: float, D3: float, D2: float, z: float, d: float) -> float:
    """The standard takes the lengths in decimetres; they are in millimetres here."""
    return 0.035 * (D1**3 - D3**3 - 2 * z * d**2 * D2) / (100 * (D1**2 - D3**2 - z * d**2))


conical_friction_radius_dm = friction_radius_dm.variant(symbols={"d": "d6"})
NO_TAPER = Quantity(
    "taper_factor",
    "A_k",
    taper_factor.label,
    appendix("App. 1, item 4"),
    Text("for cylindrical bolts", "для цилиндрических болтов"),
)


@formula(
    "d3",
    "Root diameter of the thread",
    "Внутренний диаметр резьбы по дну впадины",
    vdi_2230("thread dimensions", "размеры резьбы"),
)
def root_diameter_mm(d0: float, P: float) -> float:
    return d0 - 1.22687 * P


# f_n is that of the bolt's thinnest place, which in the standard's own bolts is the undercut.
_SECTIONS = {
    "undercut_diameter_mm": bolt_section_cm2,
    "shank_diameter_mm": bolt_section_cm2.variant(symbols={"d7": "d1"}),
    "taper_small_diameter_mm": bolt_section_cm2.variant(symbols={"d7": "d4"}),
    "root_diameter_mm": bolt_section_cm2.variant(symbols={"d7": "d3"}),
}
_BY_DIMENSIONS = Text("{label}, by the dimensions", "{label}, по размерам")


def by_dimensions(usual: Formula[...], **changes: Any) -> Formula[...]:
    """`usual`, worked again from the dimensions where a printed or given coefficient is in doubt."""
    label = _BY_DIMENSIONS.format(label=usual.label)
    return usual.variant(name=f"computed_{usual.name}", symbol=f"{usual.symbol}′", label=label, **changes)


_DOUBTABLE: list[Formula[...]] = [moment_factor_per_m, taper_factor, *_SECTIONS.values()]
_COMPUTED = {each: by_dimensions(each) for each in _DOUBTABLE}
STEPS: tuple[Quantity, ...] = (
    *(force_factor, moment_factor_per_m, taper_factor, NO_TAPER, root_diameter_mm),
    *_SECTIONS.values(),
    *(friction_radius_dm, conical_friction_radius_dm),
    *_COMPUTED.values(),
)

# How far a given coefficient may exceed its formula: the tables' rounding, and for R_T the spread of its estimates.
_ALLOWANCES = {"taper_factor": 1.03, "bolt_section_cm2": 1.03, "friction_radius_dm": 1.15}
_ROUNDING = 0.01  # a printed value nearer than this to its formula is not in doubt
_AGREES = Text("The given {symbol} agrees with the dimensions", "Заданное {symbol} согласуется с размерами")
_AGREEMENTS = {
    each.name: Criterion(
        f"given_{each.name}",
        _AGREES.format(symbol=each.symbol),
        f"{each.symbol} ≤ {_ALLOWANCES[each.name]}·{each.symbol}′, {each.unit.suffix}",
        each.clause,
    )
    for each in (taper_factor, bolt_section_cm2, friction_radius_dm)
}
TRUE_COEFFICIENTS = FailureMode(
    "coefficients",
    Text(
        "The joint holds with the coefficients of its dimensions",
        "Соединение проходит с коэффициентами по его размерам",
    ),
    tuple(_AGREEMENTS.values()),
)


class Coefficients(NamedTuple):
    """What items 2 to 7 need. R_T is None where it can be neither read nor computed."""

    bolt_count: float
    force_factor: float
    moment_factor_per_m: float
    taper_factor: float
    bolt_section_cm2: float
    friction_radius_dm: float | None
    safe: tuple[float, float, float] | None
    """A_m, A_k and f_n, where the dimensions give a less favourable value of any than the one in use."""


def hole_column(conical: bool) -> str:
    """The bolt's diameter in the plane of the joint."""
    return "taper_joint_diameter_mm" if conical else "shank_diameter_mm"


def seat_columns(conical: bool) -> tuple[str, ...]:
    """What gives the area on which the bolt bears in the nut's flange."""
    if conical:
        return "taper_small_diameter_mm", "flange_thickness_mm", "undercut_narrow_width_mm", "pitch_mm"
    return "shank_diameter_mm", "flange_thickness_mm"


def _thinnest(joint: StandardJoint, conical: bool) -> str:
    """The bolt's thinnest place: a key of _SECTIONS."""
    undercut = joint.exact("undercut_diameter_mm")
    thread, pitch = joint.exact("thread_diameter_mm"), joint.exact("pitch_mm")
    places = {"undercut_diameter_mm": undercut or 0.0}
    if thread and pitch and joint.changed("pitch_mm", "undercut_diameter_mm"):
        places["root_diameter_mm"] = root_diameter_mm(thread, pitch)
        if places["root_diameter_mm"] <= 0:
            raise InputError(_NO_CORE.format(pitch=pitch, thread=thread), "pitch_mm")
    if shank := joint.exact(name := seat_columns(conical)[0]):
        places[name] = shank
    return min(places, key=places.__getitem__)


def _require_possible(joint: StandardJoint, shaft_diameter_mm: float, conical: bool) -> None:
    circle, count = joint.exact("bolt_circle_mm"), joint.exact("bolt_count")
    thread, undercut = joint.exact("thread_diameter_mm"), joint.exact("undercut_diameter_mm")
    hole = joint.exact(hole_column(conical)) or thread or undercut or 0.0
    if thread and undercut and undercut >= thread:
        raise InputError(_UNDERCUT_TOO_WIDE.format(undercut=undercut, thread=thread), "undercut_diameter_mm")
    if conical and not joint.missing(*seat_columns(conical)):
        _require_seat(*joint.take(*seat_columns(conical))[1:])
    if circle and count:
        require_holes_apart(count, circle, hole)
        require_holes_beyond(circle, hole, shaft_diameter_mm, "shaft_diameter_mm")
        if outer := joint.exact("flange_diameter_mm"):
            require_holes_within(circle, hole, outer, "flange_diameter_mm")
        if recess := joint.exact("recess_diameter_mm"):
            require_holes_beyond(circle, hole, recess, "recess_diameter_mm")


class _Reader:
    """Decides, for each coefficient, between the given, the printed and the computed value."""

    def __init__(self, joint: StandardJoint, printed: bool, conical: bool) -> None:
        self.joint = joint
        self.printed = printed
        self.thinnest = _thinnest(joint, conical)
        at_root = self.thinnest == "root_diameter_mm"
        self.dimensions: Mapping[str, tuple[str, ...]] = {
            "force_factor": ("bolt_count",),
            "moment_factor_per_m": ("bolt_count", "bolt_circle_mm"),
            "taper_factor": ("flange_thickness_mm", "undercut_narrow_width_mm", "pitch_mm", "taper_small_diameter_mm"),
            "bolt_section_cm2": ("thread_diameter_mm", "pitch_mm") if at_root else (self.thinnest,),
            "friction_radius_dm": (
                "flange_diameter_mm",
                "recess_diameter_mm",
                "bolt_circle_mm",
                "bolt_count",
                hole_column(conical),
            ),
        }

    def row_applies(self, name: str) -> bool:
        """The printed value belongs to the row's own dimensions only."""
        through_bolt = () if name in ("force_factor", "moment_factor_per_m") else ("thread_diameter_mm",)
        return (
            self.printed
            and self.joint.size is not None
            and not self.joint.changed(*self.dimensions[name], *through_bolt)
            and (name != "bolt_section_cm2" or self.thinnest == "undercut_diameter_mm")
        )

    def is_tabled(self, name: str) -> bool:
        if name in self.joint.given:
            return True
        if not self.row_applies(name) or self.joint.missing(name):
            return False
        if name == "bolt_section_cm2" and self.joint.exact("thread_diameter_mm") is None:
            return False  # it may be the f_n of a larger bolt than the joint has, and the preload a third too high
        # An estimated coefficient is a last resort, after computing it from exact dimensions.
        return self.joint.exact(name) is not None or any(self.joint.exact(d) is None for d in self.dimensions[name])

    def missing(self, name: str) -> list[str]:
        return [] if self.is_tabled(name) else self.joint.missing(*self.dimensions[name])

    def value(self, coefficient: Formula[...]) -> float:
        joint, name = self.joint, coefficient.name
        if self.is_tabled(name):
            joint.working.results[name] = value = joint.take(name)[0]
            return value
        if self.row_applies(name):
            joint.working.warn(_LOST.format(symbol=coefficient.symbol))
        return joint.working.step(coefficient, *self._arguments(name))

    def _arguments(self, name: str) -> list[float]:
        dimensions = self.joint.take(*self.dimensions[name])
        _require_formula_applies(name, dimensions)
        if name == "bolt_section_cm2" and self.thinnest == "root_diameter_mm":
            thread, pitch = dimensions
            return [self.joint.working.step(root_diameter_mm, thread, pitch)]
        return dimensions

    def _is_users_own(self, name: str) -> bool:
        return name in self.joint.given and (self.joint.changed(name) or not self.row_applies(name))

    def safe_value(self, coefficient: Formula[...], used: float) -> float:
        """`used`, or the formula's value where `used` is a given or printed one that errs on the unsafe side."""
        joint, name = self.joint, coefficient.name
        if name in joint.given and (missing := joint.missing(*self.dimensions[name])):
            cause = _NOTHING_TO_COMPARE.format(symbol=coefficient.symbol)
            joint.working.cannot_check(TRUE_COEFFICIENTS, joint.root_causes(missing), cause)
            return used
        worse = max if coefficient is moment_factor_per_m else min
        own = self._is_users_own(name)
        if not own:
            if not self.is_tabled(name) or joint.size is None:
                return used
            if name in joint.size.unsafe_coefficients:
                joint.working.warn(unsafe_warning(joint.size, name))
            exact = [joint.exact(dimension) for dimension in self.dimensions[name]]
            if None in exact or abs(worse(used, coefficient(*exact)) - used) <= _ROUNDING * used:
                return used
        computed = joint.working.step(_COMPUTED[coefficient], *self._arguments(name))
        if own:
            joint.working.check(_AGREEMENTS[name], used, _ALLOWANCES[name] * computed)
        return worse(used, computed)

    def compare_friction_radius(self) -> None:
        """A given R_T often replaces an estimate, so the estimates that it is compared with are not noted as used."""
        joint, name = self.joint, "friction_radius_dm"
        if self._is_users_own(name) and not joint.missing(*self.dimensions[name]):
            aside = copy(joint)
            aside.working = joint.working.blank()
            computed = float(friction_radius_dm(*aside.take(*self.dimensions[name])))
            joint.working.check(_AGREEMENTS[name], joint.given[name], _ALLOWANCES[name] * computed)


def _require_seat(thickness: float, undercut_width: float, pitch: float) -> None:
    if thickness <= undercut_width + 2 * pitch:
        raise InputError(_TOO_THIN.format(b2=thickness, limit=undercut_width + 2 * pitch), "flange_thickness_mm")


def _require_formula_applies(name: str, dimensions: list[float]) -> None:
    if name == "friction_radius_dm":  # an estimated flange may not suit a given circle or bolt
        outer, recess, circle, _, hole = dimensions
        require_holes_within(circle, hole, outer, "flange_diameter_mm")
        require_holes_beyond(circle, hole, recess, "recess_diameter_mm")


def read_coefficients(joint: StandardJoint, shaft_diameter_mm: float, *, printed: bool, conical: bool) -> Coefficients:
    """The joint's coefficients, with every table value, computed step and warning put in its working."""
    reader = _Reader(joint, printed, conical)
    needed = ["force_factor", "moment_factor_per_m", "bolt_section_cm2", *(["taper_factor"] if conical else [])]
    missing = joint.missing("bolt_count") + [dimension for name in needed for dimension in reader.missing(name)]
    if missing:
        raise joint.missing_error(missing)
    if joint.given:
        _require_possible(joint, shaft_diameter_mm, conical)
    if without_radius := reader.missing("friction_radius_dm"):
        joint.working.warn(_NO_FRICTION_SHARE.format(cause=joint.describe_missing(without_radius)))
    count, a_p, a_m = joint.take("bolt_count")[0], reader.value(force_factor), reader.value(moment_factor_per_m)
    a_k = reader.value(taper_factor) if conical else joint.working.record(NO_TAPER, 1.0)
    section = _SECTIONS[reader.thinnest]
    f_n = reader.value(section)
    r_t = None if without_radius else reader.value(conical_friction_radius_dm if conical else friction_radius_dm)
    joint.working.rule_out(TRUE_COEFFICIENTS)
    safe_a_k = reader.safe_value(taper_factor, a_k) if conical else a_k
    safe = reader.safe_value(moment_factor_per_m, a_m), safe_a_k, reader.safe_value(section, f_n)
    reader.compare_friction_radius()
    return Coefficients(count, a_p, a_m, a_k, f_n, r_t, None if safe == (a_m, a_k, f_n) else safe)


def leave_open(working: Working, used: Coefficients) -> None:
    """Note that the checks hold with the coefficients in use, and not with those of the dimensions."""
    assert used.safe
    values = used.moment_factor_per_m, used.taper_factor, used.bolt_section_cm2
    differing = (
        _AGAINST.format(symbol=symbol, used=value, safe=float(f"{safe:.3g}"))
        for symbol, value, safe in zip(("A_m", "A_k", "f_n"), values, used.safe, strict=True)
        if value != safe
    )
    cause = _TURNS.format(coefficients=join(", ", differing))
    working.cannot_check(TRUE_COEFFICIENTS, ["coefficients", *working.left_out(["bolt_yield_mpa"])], cause)
