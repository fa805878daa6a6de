"""Runs the preload calculation on every size, and holds its results against Appendix 1 worked independently."""

import sqlite3
import tempfile
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from flangedb.base.errors import InputError, MissingDataError
from flangedb.verify import formulas
from flangedb.verify.outcome import CellKey, Outcome
from flangedb.verify.relation import Allowed, Relation, Rule, near, rules_of
from flangedb.verify.rows import Row, Tables, UnknownValueError

_EXAMPLE_SIZE = "shaft-340"
_EXAMPLE_RESULTS = {
    "cylindrical": {"preload_min_kn": 150, "preload_max_kn": 580, "preload_kn": 365},
    "conical": {"preload_min_kn": 260, "preload_max_kn": 580, "preload_kn": 420},
}
_EXAMPLE_ROUNDING = 0.045  # it prints 260 for 270.9


def _loads(diameter_mm: float) -> dict[str, float]:
    """The example's loads, scaled so that the shaft's stresses stay the same."""
    scale = diameter_mm / 340
    return {
        "thrust_kn": 600 * scale**2,
        "shear_force_kn": 50 * scale**2,
        "bending_moment_knm": 20 * scale**3,
        "torque_knm": 300 * scale**3,
        "mounting_stress_mpa": 30,
        "bolt_yield_mpa": 280,
        "bore_ratio": 0.6,
    }


def _worked_apart(size: Row, bolt_type: str, printed: bool) -> dict[str, float]:
    """Items 1 to 7. Printed coefficients go with conical bolts, so that all five are used."""
    diameter, count = size["shaft_diameter_mm"], size["bolt_count"]
    loads = _loads(diameter)
    if printed:
        factor, section = size["moment_factor_per_m"], size["bolt_section_cm2"]
    else:
        factor = formulas.moment_factor_per_m(count, size["bolt_circle_mm"])
        section = formulas.bolt_section_cm2(size["undercut_diameter_mm"])
    taper = size["taper_factor"] if bolt_type == "conical" else 1
    moment = formulas.flange_moment_knm(
        diameter, loads["mounting_stress_mpa"], loads["bore_ratio"], loads["bending_moment_knm"]
    )
    axial = loads["thrust_kn"] / count + factor * moment
    tangential = loads["shear_force_kn"] / count + 0.5 * factor * loads["torque_knm"]
    most = formulas.preload_max_kn(loads["bolt_yield_mpa"], section, axial, tangential)
    results = {"preload_min_kn": axial / taper, "preload_max_kn": most, "preload_kn": (axial / taper + most) / 2}
    if printed and size.tables["joint_coefficients"][size.key].get("friction_radius_dm") is not None:
        clamping = 1.45 * taper * results["preload_kn"] * count + loads["thrust_kn"]
        results["friction_share"] = clamping * size["friction_radius_dm"] / (10 * loads["torque_knm"])
    return results


class _Size(Row):
    """A size with its calculations, each run once."""

    def __init__(self, path: str, tables: Tables, key: str) -> None:
        super().__init__(tables, "joint_sizes", key)
        self.path = path
        self.runs: dict[tuple[str, str], Mapping[str, Any]] = {}

    def results(self, bolt_type: str, coefficients: str) -> Mapping[str, Any]:
        from flangedb.rules import calculate  # brings in pydantic, which the relations do without

        if (bolt_type, coefficients) not in self.runs:
            diameter = self["shaft_diameter_mm"]
            inputs = {"shaft_diameter_mm": diameter, "series": self.text("series"), **_loads(diameter)}
            # Appendix 1 knows no scatter. With one, P_3 may move off item 6 where a printed coefficient is unsafe.
            inputs["tightening_factor"] = 1
            result = calculate("preload", db=self.path, bolt_type=bolt_type, coefficients=coefficients, **inputs)
            self.runs[bolt_type, coefficients] = result.results
        return self.runs[bolt_type, coefficients]


_Run = tuple[dict[str, Allowed], Mapping[str, Any]]
"""What is allowed of some results, and the results."""
_rule = partial(Rule, "joint_sizes", "preload_kn")


def _as_worked_apart(bolt_type: str, coefficients: str, size: _Size) -> _Run:
    apart = _worked_apart(size, bolt_type, coefficients == "printed")
    return {name: near(value, abs(value) * 1e-3) for name, value in apart.items()}, size.results(
        bolt_type, coefficients
    )


def _as_with_computed(size: _Size) -> _Run:
    # Where a printed coefficient is lost, both runs would compute it, and agree for no reason.
    for column in ("moment_factor_per_m", "taper_factor", "bolt_circle_mm", "undercut_narrow_width_mm"):
        size[column]
    computed = size.results("conical", "computed")["preload_min_kn"]
    return {"preload_min_kn": near(computed, under=0.06, over=0.1)}, size.results("conical", "printed")


def _window(ratio: float, coefficients: str, size: _Size) -> _Run:
    results = size.results("cylindrical", coefficients)
    return {"preload_max_kn": Allowed(low=ratio * results["preload_min_kn"])}, results


def _as_in_example(bolt_type: str, size: _Size) -> _Run | None:
    allowed = {name: near(value, value * _EXAMPLE_ROUNDING) for name, value in _EXAMPLE_RESULTS[bolt_type].items()}
    return (allowed, size.results(bolt_type, "printed")) if size.key == _EXAMPLE_SIZE else None


PRELOAD_RELATIONS = {
    "preload-formulas": Relation(
        "the preload calculation agrees with items 1–7 of Appendix 1 worked apart from it",
        "расчёт затяжки совпадает с независимым вычислением по пп. 1–7 приложения 1",
        _rule(partial(_as_worked_apart, "conical", "printed")),
        _rule(partial(_as_worked_apart, "cylindrical", "computed")),
    ),
    "preload-coefficients": Relation(
        "the least preload from the printed coefficients is that from the computed ones, from 6 % under to 10 % over",
        "нижний предел затяжки по табличным коэффициентам равен полученному по вычисленным, от −6 до +10 %",
        _rule(_as_with_computed),
    ),
    "preload-window": Relation(
        "cylindrical bolts have P_max ≥ 2·P_min under the loads of the standard's example, scaled to the size",
        "для цилиндрических болтов Pв ≥ 2·Pн при нагрузках из примера стандарта, пересчитанных на данный диаметр",
        _rule(partial(_window, 2, "computed")),  # free of the known discrepancies
    ),
    "preload-limits": Relation(
        "under those loads P_max ≥ P_min with the printed coefficients, or their estimates where they are lost",
        "при тех же нагрузках Pв ≥ Pн по табличным коэффициентам, а если они утрачены — по их оценкам",
        _rule(partial(_window, 1, "printed")),
    ),
    "preload-example": Relation(
        "the example of Appendix 1 (D = 340) comes out within its rounding, 4.5 %",
        "пример приложения 1 (D = 340) воспроизводится в пределах его округлений, 4,5 %",
        *(_rule(partial(_as_in_example, bolt_type)) for bolt_type in _EXAMPLE_RESULTS),
    ),
}


def _apply(name: str, rule: Rule, size: _Size) -> Outcome | None:
    """One outcome for a run: its first result that is out of range, if any."""

    def outcome(holds: bool | None, field: str = rule.column, expected: Any = None, found: Any = None) -> Outcome:
        subject = CellKey(rule.table, size.key, field)
        return Outcome(name, subject, (subject,), (), holds, expected, found)

    try:
        if (run := rule.allowed(size)) is None:
            return None
        for field, allowed in run[0].items():
            if (found := run[1].get(field)) is None or not allowed.admits(found):
                return outcome(False, field, allowed.shown(), found)
    except (UnknownValueError, MissingDataError):
        return outcome(None)
    except (InputError, ArithmeticError, ValueError, TypeError, LookupError, sqlite3.Error) as error:
        return outcome(False, found=str(error))  # a damaged row is a finding, whatever it breaks
    return outcome(True)


def _check_sizes(path: str, tables: Tables) -> list[Outcome]:
    sizes, rules = (_Size(path, tables, key) for key in tables["joint_sizes"]), rules_of(PRELOAD_RELATIONS)
    return [outcome for size in sizes for name, rule in rules if (outcome := _apply(name, rule, size))]


def check_preload(connection: sqlite3.Connection, path: str, tables: Tables) -> list[Outcome]:
    """The preload checks on every size. The calculation reads a file, so a database in memory is copied to one."""
    if path:
        return _check_sizes(path, tables)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as directory:
        copy = Path(directory) / "flangedb.db"
        copy.write_bytes(connection.serialize())
        return _check_sizes(str(copy), tables)
