"""How far a joint's holes may be reamed and its flanges skimmed before it stops passing."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache, partial
from math import ceil, floor
from typing import NamedTuple

from flangedb import joint_shapes
from flangedb.base.text import Language, Text, join
from flangedb.catalog.columns import COLUMNS
from flangedb.joints.checking import checks_in_turn
from flangedb.joints.dimensions import WholeJoint, complete
from flangedb.joints.judged import Judged
from flangedb.joints.turning_point import Trial, Turn, attempt, find_turn, linear_zero, trial_of
from flangedb.rules.common import joint_fit
from flangedb.rules.core import Result
from flangedb.rules.gost19354.appendix_1.coefficients import hole_column

_THICKNESS, _THREAD = "flange_thickness_mm", "thread_diameter_mm"
_DECIMALS, _SHOWN_PER_MM = 3, 100
_CLEARANCES = frozenset(criterion.name for criterion in joint_fit.FAILURE_MODES)
_CONE = ("taper_joint_diameter_mm", "taper_large_diameter_mm", "taper_small_diameter_mm")
# What is made to suit the hole and the flanges, the hole first; the thread, the head and the nut stay.
_FITTED = {
    "cylindrical": ("shank_diameter_mm", "shank_length_mm", "cylindrical_length_mm"),
    "conical": (*_CONE, "taper_length_mm", "conical_length_mm", "taper_projection_mm"),
}

_NO_PASS = Text(
    "No repair limits are stated: they are found from a joint that passes. {why}",
    "Пределы ремонта не указаны: они определяются для соединения, прошедшего проверку. {why}",
)
_REAM = Text(
    "The holes may be reamed from {now} to {limit} mm{where}. {beyond}",
    "Отверстия можно развернуть с {now} до {limit} мм{where}. {beyond}",
)
_IN_PLANE = Text(" in the plane of the joint", " в плоскости разъёма")
_NO_REAMING = Text("The holes may not be reamed. {beyond}", "Развёртывать отверстия нельзя. {beyond}")
_SKIM = Text(
    "Each flange may be skimmed from {now} to {limit} mm, with {bolts}. {beyond}",
    "Каждый фланец можно проточить с {now} до {limit} мм {bolts}. {beyond}",
)
_TO_SUIT = Text("bolts made to suit", "с подгонкой болтов")
_AS_GIVEN = Text("the bolt's given dimensions kept", "при тех же заданных размерах болта")
_NO_SKIMMING = Text("The flanges may not be skimmed. {beyond}", "Протачивать фланцы нельзя. {beyond}")
_BEYOND = Text("Cut any further, the joint does not pass. {why}", "При большем съёме соединение не проходит. {why}")
_OVERSIZE = Text(
    "The oversize bolt for that hole keeps its thread and nut, and is made to the hole as reamed: {sizes} mm.",
    "Ремонтный болт для такого отверстия сохраняет резьбу и гайку и пригоняется по развёрнутому отверстию: {sizes} мм.",
)
_TO_CHECK = Text(
    "To check the joint after repair, give its other dimensions too: what is left out may be chosen anew.",
    "Проверяя соединение после ремонта, задайте и остальные его размеры: незаданные могут быть подобраны заново.",
)
_TOGETHER = Text(
    "Each limit is found with the other dimension as it is; the joint also passes at both together.",
    "Каждый предел найден при неизменном другом размере; соединение проходит проверку и при обоих вместе.",
)
_ALONE = Text(
    "Each limit holds alone, with the other dimension as it is. At both together the joint does not pass: to do both, "
    "check it with the dimensions intended.",
    "Каждый предел действует отдельно, при неизменном другом размере. При обоих вместе соединение не проходит: если "
    "нужны обе операции, проверьте его с намеченными размерами.",
)


class Repair(NamedTuple):
    """Each limit holds with the other dimension as it is. Where `reason` is set, there are none."""

    joint: WholeJoint
    reaming: Turn | None = None
    skimming: Turn | None = None
    oversize_bolt: Mapping[str, float] | None = None
    """The thread and the fitted part of the bolt for the largest hole; None where the holes may not be reamed."""
    limits_hold_together: bool | None = None
    reason: Text | None = None

    @property
    def max_shank_diameter_mm(self) -> float | None:
        """The largest hole; of a conical one, d6."""
        return self.reaming.at if self.reaming else None

    @property
    def min_flange_thickness_mm(self) -> float | None:
        """Of each flange."""
        return self.skimming.at if self.skimming else None

    @property
    def notes(self) -> list[Text]:
        """The limits, rounded to the safe side, with what governs them; or why there are none."""
        if not (self.reaming and self.skimming):
            return [self.reason] if self.reason else []
        conical = self.joint.bolt_type == "conical"
        hole, thickness = float(self.joint.values[hole_column(conical)]), float(self.joint.values[_THICKNESS])
        largest, thinnest = _shown(self.reaming.at, up=False), _shown(self.skimming.at, up=True)
        ream, skim = _REAM if largest > hole else _NO_REAMING, _SKIM if thinnest < thickness else _NO_SKIMMING
        notes = [ream.format(now=hole, limit=largest, where=_IN_PLANE if conical else "", beyond=_beyond(self.reaming))]
        if self.oversize_bolt and largest > hole:
            sizes = (
                join(" = ", [COLUMNS[name].symbol, _shown(self.oversize_bolt[name], up=False)])
                for name in _FITTED[self.joint.bolt_type]
            )
            notes.append(_OVERSIZE.format(sizes=join("; ", sizes)))
        kept = any(self.joint.dimensions[name].origin == "given" for name in _FITTED[self.joint.bolt_type][1:])
        notes.append(
            skim.format(
                now=thickness, limit=thinnest, bolts=_AS_GIVEN if kept else _TO_SUIT, beyond=_beyond(self.skimming)
            )
        )
        if largest > hole and thinnest < thickness:
            notes.append(_TOGETHER if self.limits_hold_together else _ALONE)
        return [*notes, _TO_CHECK]

    def to_dict(self, lang: Language = "en") -> joint_shapes.Repair:
        """The limits as JSON has them."""
        return {
            "max_shank_diameter_mm": self.max_shank_diameter_mm,
            "shank_governed_by": self.reaming.obstacle.name if self.reaming else None,
            "min_flange_thickness_mm": self.min_flange_thickness_mm,
            "thickness_governed_by": self.skimming.obstacle.name if self.skimming else None,
            "limits_hold_together": self.limits_hold_together,
            "oversize_bolt": dict(self.oversize_bolt) if self.oversize_bolt else None,
            "notes": [note(lang) for note in self.notes],
        }


def _shown(value: float, *, up: bool) -> float:
    return (ceil if up else floor)(round(value * _SHOWN_PER_MM, 6)) / _SHOWN_PER_MM


def _beyond(turn: Turn) -> Text:
    return turn.obstacle.as_limit(_BEYOND)


def _machined(joint: Judged, changes: Mapping[str, float]) -> WholeJoint:
    """The same flanges, thread and nut, with the bolt that `joint` gives for the changed dimensions."""
    whole, stated = joint.whole, joint.model.stated_dimensions | dict(changes)
    if whole.thickened:
        stated.setdefault(_THICKNESS, whole.values[_THICKNESS])
    if (d6 := changes.get(_CONE[0])) is not None:  # a taper reamer opens the whole cone alike
        cut = d6 - whole.values[_CONE[0]]
        stated |= {name: round(whole.values[name] + cut, 9) for name in _CONE if name in stated and name not in changes}
    completed = partial(complete, whole.catalog, whole.values["shaft_diameter_mm"], whole.series, whole.bolt_type)
    if (fresh := completed(stated)).values[_THREAD] != whole.values[_THREAD]:
        fresh = completed(stated | {_THREAD: whole.values[_THREAD]})
    taken = {name: fresh.dimensions[name] for name in (*changes, *_FITTED[whole.bolt_type])}
    return replace(whole, dimensions=whole.dimensions | taken)


def _checks(joint: Judged, held: Mapping[str, float], name: str, value: float) -> Iterator[Result]:
    return checks_in_turn(joint.model, _machined(joint, {**held, name: value}), both_ways=False)


def _limit(joint: Judged, start: Trial, name: str, stride: float) -> Turn:
    judge = partial(attempt, run=partial(_checks, joint, {}, name))
    start = start._replace(at=joint.whole.values[name])
    return find_turn(judge, start, decimals=_DECIMALS, stride=stride, zero=linear_zero)


@lru_cache(maxsize=1024)
def _room_found(*geometry: object) -> list[Turn]:
    """A place for the reaming limit of one geometry, once a clearance has set it: the rows of a batch share sizes."""
    return []


def _reaming(joint: Judged, start: Trial, hole: str) -> Turn:
    """Beyond a clearance the joint fails under any load, so only the limit itself is tried again."""
    whole, inputs = joint.whole, joint.model
    kind = whole.catalog, whole.series, inputs.shaft_role, inputs.shaft_factor, *inputs.stated_dimensions
    found = _room_found(*kind, *whole.values.items())
    if found and not attempt(found[0].at, partial(_checks, joint, {}, hole)).obstacle:
        return found[0]
    turn = _limit(joint, start, hole, 1.25)
    if turn.obstacle.name in _CLEARANCES and not turn.obstacle.open_because:
        found[:] = [turn]
    return turn


def _skimming(joint: Judged, start: Trial) -> Turn:
    """A skimmed cone loses the printed A_k at the first cut, and may pass again after a deeper one."""
    now = joint.whole.values[_THICKNESS]
    if joint.whole.bolt_type == "conical":
        first_cut = round(now - 10**-_DECIMALS, 9)
        if obstacle := attempt(first_cut, partial(_checks, joint, {}, _THICKNESS)).obstacle:
            return Turn(now, obstacle)
    return _limit(joint, start, _THICKNESS, 0.8)


def repair_of(joint: Judged) -> Repair:
    """The limits under the joint's own loads."""
    whole, start = joint.whole, trial_of(0, joint.calculations)
    if start.obstacle:
        return Repair(whole, reason=_NO_PASS.format(why=start.obstacle.text))
    hole = hole_column(whole.bolt_type == "conical")
    reaming, skimming = _reaming(joint, start, hole), _skimming(joint, start)
    if reaming.at == whole.values[hole]:
        return Repair(whole, reaming, skimming, limits_hold_together=True)
    reamed = _machined(joint, {hole: reaming.at}).values
    bolt = {name: reamed[name] for name in (_THREAD, "pitch_mm", *_FITTED[whole.bolt_type])}
    both = attempt(skimming.at, partial(_checks, joint, {hole: reaming.at}, _THICKNESS))
    return Repair(whole, reaming, skimming, bolt, both.obstacle is None)
