"""From engine data, or from a joint's own dimensions, to one verdict on a joint that can be made and tightened."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from flangedb import shapes
from flangedb.base.text import Language, Text
from flangedb.catalog.copies import entered_sources
from flangedb.catalog.database import DatabasePath
from flangedb.catalog.tables import Catalog, open_catalog
from flangedb.joints import remarks
from flangedb.joints.capacity import Capacity, capacity_of
from flangedb.joints.checking import rated_torque_knm
from flangedb.joints.design import Trial, smallest_joint, try_shaft
from flangedb.joints.dimensions import Dimension, WholeJoint
from flangedb.joints.inputs import DIMENSIONS, JointInput
from flangedb.joints.parts import Parts, parts_of
from flangedb.joints.repair import Repair, repair_of
from flangedb.joints.selecting.bolt_steel import BoltSteel, bolt_steel
from flangedb.joints.selecting.outcome import conditions_of, strictest
from flangedb.joints.tightening_plan import Tightening, tightening_of
from flangedb.rules.core import Result
from flangedb.rules.core.fields import fields_of
from flangedb.rules.core.reading import read_inputs
from flangedb.rules.core.verdict import Provided, Verdict
from flangedb.rules.core.working import NotChecked
from flangedb.version import __version__

__all__ = ["EXAMPLE", "SUMMARY", "TITLE", "Joint", "JointInput", "joint", "run_joint"]

TITLE = Text("Flange joint of a shaftline", "Фланцевое соединение валопровода")
SUMMARY = Text(
    "Designs a joint for an engine, or checks one of known dimensions: one verdict, with its capacity, repair limits, "
    "tightening and parts.",
    "Проектирует соединение по данным двигателя или проверяет соединение известных размеров: общее заключение, "
    "несущая способность, пределы ремонта, затяжка и детали.",
)
EXAMPLE = {"power_kw": 4440, "speed_rpm": 173, "shaft_tensile_mpa": 570, "thrust_kn": 400, "bending_moment_knm": 15}
_NEVER_ASSUMED = frozenset(("torque_knm", "shaft_diameter_mm", *DIMENSIONS))


@dataclass(frozen=True, eq=False, repr=False)
class Joint:
    """A whole joint and the verdict on it. `to_dict()` is what `--json` prints. The rest is found when asked for."""

    model: JointInput
    """The inputs as validated, which `run_checks` takes."""
    _trial: Trial
    _smaller: Sequence[Trial] = ()

    def __repr__(self) -> str:
        return f"<Joint {self.verdict} {self.size_id or self._trial.shaft_diameter_mm}>"

    @property
    def whole(self) -> WholeJoint:
        """The joint that was judged; where a design fails, the nearest miss."""
        return self._trial.whole

    @property
    def dimensions(self) -> dict[str, Dimension]:
        """Each with `value`, `origin` and `basis`, under its name in `lookup`."""
        return dict(self.whole.dimensions)

    @property
    def size_id(self) -> str | None:
        """The standard's size, or None for a joint that is not one."""
        return self.whole.size_id

    @property
    def calculations(self) -> list[Result]:
        """`class-check`, `preload` in both directions, then the bolt with its nut."""
        return self._trial.calculations

    @property
    def verdict(self) -> Verdict:
        """`pass`, `fail` or `incomplete`."""
        return self._trial.verdict

    @property
    def ok(self) -> bool:
        """True if no check that was made fails. `verdict` says whether they were enough."""
        return self.verdict != "fail"

    @property
    def not_checked(self) -> list[NotChecked]:
        """The ways to fail that are left open, each with `name`, `needs` and `reason`."""
        return remarks.open_points(self._trial)

    @cached_property
    def provided(self) -> list[Provided]:
        """What a pass rests on, each with `field`, `assumed` and `limit`."""
        if not self.ok:
            return []
        rules, tightening, _, nut = self.calculations
        conditions = [*conditions_of(rules, tightening, self.given), *nut.provided]
        return strictest(condition for condition in conditions if condition.field not in DIMENSIONS)

    @property
    def rated_torque_knm(self) -> float | None:
        """The engine's torque, without the vibratory one; None where no load is given."""
        return rated_torque_knm(self.model)

    @property
    def bolt_steel(self) -> BoltSteel:
        """The bolts' strengths, as given or assumed."""
        return bolt_steel(self.model, self.whole.catalog)

    @cached_property
    def given(self) -> dict[str, Any]:
        """The inputs that the user gave."""
        stated = self.model.stated
        return {name: stated[name] for name in fields_of(JointInput) if name in stated}

    @cached_property
    def assumed(self) -> dict[str, Any]:
        """The values taken for inputs that were left out. What was chosen is in `dimensions`."""
        taken: dict[str, Any] = {}
        for result in reversed(self.calculations):
            taken |= result.assumed
        names = (name for name in fields_of(JointInput) if name not in self.given and name not in _NEVER_ASSUMED)
        return {name: taken[name] for name in names if name in taken}

    @property
    def inputs(self) -> dict[str, Any]:
        """Given and assumed inputs together: they reproduce the joint."""
        merged = self.given | self.assumed
        return {name: merged[name] for name in fields_of(JointInput) if name in merged}

    @cached_property
    def conclusion(self) -> Text:
        """The joint, and what fails or is needed, in a sentence."""
        return remarks.conclusion(self.model, self._trial)

    @cached_property
    def warning_texts(self) -> list[Text]:
        """What to know before using the answer, in both languages."""
        return remarks.warnings(self.model, self._trial, self._smaller)

    @property
    def warnings(self) -> list[str]:
        """The warnings, in English."""
        return [str(warning) for warning in self.warning_texts]

    @property
    def limits(self) -> list[Text]:
        """What the verdict does not cover."""
        return list(remarks.LIMITS)

    @cached_property
    def capacity(self) -> Capacity:
        """The torque and power that the joint can carry, and the check that governs."""
        return capacity_of(self)

    @cached_property
    def repair(self) -> Repair:
        """How far its holes may be reamed and its flanges skimmed."""
        return repair_of(self)

    @cached_property
    def tightening(self) -> Tightening:
        """What the fitter sets, and in which order."""
        return tightening_of(self)

    @cached_property
    def parts(self) -> Parts:
        """The parts, with designations and masses."""
        return parts_of(self)

    def to_dict(self, lang: Language = "en", *, working: bool = True) -> shapes.Joint:
        """The joint as JSON has it. Without `working`, the calculations' steps and table values are left out."""
        document: shapes.Joint = {
            "verdict": self.verdict,
            "ok": self.ok,
            "not_checked": [item.to_dict(lang) for item in self.not_checked],
            "provided": [item.to_dict(lang) for item in self.provided],
            "conclusion": self.conclusion(lang),
            "warnings": [warning(lang) for warning in self.warning_texts],
            "limits": [limit(lang) for limit in self.limits],
            "size_id": self.size_id,
            "inputs": self.inputs,
            "assumed": dict(self.assumed),
            "dimensions": {
                name: {"value": value, "origin": origin, "basis": basis(lang)}
                for name, (value, origin, basis) in self.whole.dimensions.items()
            },
            "capacity": self.capacity.to_dict(lang),
            "repair": self.repair.to_dict(lang),
            "tightening": self.tightening.to_dict(lang),
            "parts": self.parts.to_dict(lang),
            "calculations": [result.to_dict(lang, working=working) for result in self.calculations],
        }
        if working:
            document["versions"] = {"program": __version__, "data": self.whole.catalog.data_version}
        if sources := entered_sources(self.whole.catalog):
            document["copy"] = sources
        return document


def run_joint(inputs: JointInput, catalog: Catalog) -> Joint:
    """Check the joint of the shaft given; with none, find the smallest that passes."""
    if inputs.shaft_diameter_mm is None:
        return Joint(inputs, *smallest_joint(inputs, catalog))
    return Joint(inputs, try_shaft(inputs, catalog, inputs.shaft_diameter_mm))


def joint(*, db: DatabasePath = None, **inputs: object) -> Joint:
    """Design or check a flange joint. Raises InputError for inputs that it cannot use; a failed joint is no error."""
    return run_joint(read_inputs(JointInput, inputs), open_catalog(db))
