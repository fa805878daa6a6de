"""Runs the preload calculation on every size, and holds its results against Appendix 1 worked independently."""

import sqlite3
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from flangedb.base.errors import InputError, MissingDataError
from flangedb.base.text import Text
from flangedb.verify import formulas
from flangedb.verify.outcome import CellKey, Outcome
from flangedb.verify.relation import Allowed, near
from flangedb.verify.rows import Row, Tables, UnknownValueError

PRELOAD_RELATIONS = {
    "preload-formulas": Text(
        "the preload calculation agrees with items 1–7 of Appendix 1 worked apart from it",
        "расчёт затяжки совпадает с независимым вычислением по пп. 1–7 приложения 1",
    ),
    "preload-coefficients": Text(
        "the least preload from the printed coefficients is that from the computed ones, from 6 % under to 10 % over",
        "нижний предел затяжки по табличным коэффициентам равен полученному по вычисленным, от −6 до +10 %",
    ),
    "preload-window": Text(
        "cylindrical bolts have P_max ≥ 2·P_min under the loads of the standard's example, scaled to the size",
        "для цилиндрических болтов Pв ≥ 2·Pн при нагрузках из примера стандарта, пересчитанных на данный диаметр",
    ),
    "preload-limits": Text(
        "under those loads P_max ≥ P_min with the printed coefficients, or their estimates where they are lost",
        "при тех же нагрузках Pв ≥ Pн по табличным коэффициентам, а если они утрачены — по их оценкам",
    ),
    "preload-example": Text(
        "the example of Appendix 1 (D = 340) comes out within its rounding, 4.5 %",
        "пример приложения 1 (D = 340) воспроизводится в пределах его округлений, 4,5 %",
    ),
}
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


class _SizeCheck:
    """The calculations for one size, each run once."""

    def __init__(self, path: str, tables: Tables, key: str) -> None:
        self.path, self.size = path, Row(tables, "joint_sizes", key)
        self.runs: dict[tuple[str, str], Mapping[str, Any]] = {}

    def results(self, bolt_type: str, coefficients: str) -> Mapping[str, Any]:
        from flangedb.rules import calculate  # brings in pydantic, which the relations do without

        if (bolt_type, coefficients) not in self.runs:
            diameter = self.size["shaft_diameter_mm"]
            inputs = {"shaft_diameter_mm": diameter, "series": self.size.text("series"), **_loads(diameter)}
            # Appendix 1 knows no scatter. With one, P_3 may move off item 6 where a printed coefficient is unsafe.
            inputs["tightening_factor"] = 1
            result = calculate("preload", db=self.path, bolt_type=bolt_type, coefficients=coefficients, **inputs)
            self.runs[bolt_type, coefficients] = result.results
        return self.runs[bolt_type, coefficients]

    def formulas(self, bolt_type: str, coefficients: str) -> Iterator[tuple[str, Allowed, Any]]:
        for name, value in _worked_apart(self.size, bolt_type, coefficients == "printed").items():
            yield name, near(value, abs(value) * 1e-3), self.results(bolt_type, coefficients).get(name)

    def coefficients(self) -> Iterator[tuple[str, Allowed, Any]]:
        # Where a printed coefficient is lost, both runs would compute it, and agree for no reason.
        for column in ("moment_factor_per_m", "taper_factor", "bolt_circle_mm", "undercut_narrow_width_mm"):
            self.size[column]
        computed = self.results("conical", "computed")["preload_min_kn"]
        printed = self.results("conical", "printed")["preload_min_kn"]
        yield "preload_min_kn", near(computed, under=0.06, over=0.1), printed

    def window(self) -> Iterator[tuple[str, Allowed, Any]]:
        results = self.results("cylindrical", "computed")  # free of the known discrepancies
        yield "preload_max_kn", Allowed(low=2 * results["preload_min_kn"]), results.get("preload_max_kn")

    def limits(self) -> Iterator[tuple[str, Allowed, Any]]:
        results = self.results("cylindrical", "printed")
        yield "preload_max_kn", Allowed(low=results["preload_min_kn"]), results.get("preload_max_kn")

    def example(self, bolt_type: str) -> Iterator[tuple[str, Allowed, Any]]:
        for name, printed in _EXAMPLE_RESULTS[bolt_type].items():
            yield name, near(printed, printed * _EXAMPLE_ROUNDING), self.results(bolt_type, "printed").get(name)

    def judge(self, relation: str, comparisons: Iterator[tuple[str, Allowed, Any]]) -> Outcome:
        """One outcome for a run: its first result that is out of range, if any."""

        def outcome(field: str, holds: bool | None, expected: Any = None, found: Any = None) -> Outcome:
            subject = CellKey("joint_sizes", self.size.key, field)
            return Outcome(relation, subject, (subject,), (), holds, expected, found)

        try:
            for name, allowed, found in comparisons:
                if found is None or not allowed.admits(found):
                    return outcome(name, False, allowed.shown(), found)
        except (UnknownValueError, MissingDataError):
            return outcome("preload_kn", None)
        except (InputError, ArithmeticError, ValueError, TypeError, LookupError, sqlite3.Error) as error:
            return outcome("preload_kn", False, None, str(error))  # a damaged row is a finding, whatever it breaks
        return outcome("preload_kn", True)


def _check_sizes(path: str, tables: Tables) -> Iterator[Outcome]:
    for key in tables["joint_sizes"]:
        check = _SizeCheck(path, tables, key)
        yield check.judge("preload-formulas", check.formulas("conical", "printed"))
        yield check.judge("preload-formulas", check.formulas("cylindrical", "computed"))
        yield check.judge("preload-coefficients", check.coefficients())
        yield check.judge("preload-window", check.window())
        yield check.judge("preload-limits", check.limits())
        for bolt_type in _EXAMPLE_RESULTS if key == _EXAMPLE_SIZE else ():
            yield check.judge("preload-example", check.example(bolt_type))


def check_preload(connection: sqlite3.Connection, path: str, tables: Tables) -> list[Outcome]:
    """The preload checks on every size. The calculation reads a file, so a database in memory is copied to one."""
    if path:
        return list(_check_sizes(path, tables))
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as directory:
        copy = Path(directory) / "flangedb.db"
        copy.write_bytes(connection.serialize())
        return list(_check_sizes(str(copy), tables))
