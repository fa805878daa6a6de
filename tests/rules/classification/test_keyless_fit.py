"""The keyless fit against a finite-element ring and a balance of forces on the cone, with no formula of UR K3."""

import random
import re
from math import hypot, pi, sqrt

import numpy as np
import pytest
from scipy.linalg import solve_banded
from scipy.optimize import brentq

from flangedb import InputError, calculate
from flangedb.present.pictures import pictures_for
from tests.calculator import assert_can_be_redone

CASE = {
    "torque_knm": 245, "thrust_kn": 420, "drive_factor": 1.2, "mean_diameter_mm": 400, "length_mm": 800, "taper": 0.05,
    "hub_diameter_mm": 760, "hub_material": "cu3", "hub_yield_mpa": 245, "temperature_c": 20,
}  # fmt: skip
# E in kgf/mm², ν and α as UR K3 tables them.
SOLIDS = {
    "steel": (21000, 0.29, 12e-6), "cast-iron": (10000, 0.26, 12e-6), "cu1": (11000, 0.33, 17.5e-6),
    "cu2": (11000, 0.33, 17.5e-6), "cu3": (12000, 0.33, 17.5e-6), "cu4": (12000, 0.33, 17.5e-6),
}  # fmt: skip


def fit(**changes):
    result = calculate("keyless-fit", **{**CASE, **changes})
    assert_can_be_redone(result)
    return result


def give_of_ring(inner, outer, material):
    """How far 1 MPa moves the loaded edge of a disc in plane stress: the bore, or the rim of a solid one."""
    modulus, poisson, _ = SOLIDS[material]
    elasticity = 9.80665 * modulus / (1 - poisson**2) * np.array([[1, poisson], [poisson, 1]])
    radii = np.linspace(inner, outer, 301)
    width, middle = radii[1] - radii[0], (radii[:-1] + radii[1:]) / 2
    strain = np.stack([np.outer(np.ones(300), [-1, 1]) / width, np.outer(0.5 / middle, [1, 1])], axis=1)
    parts = np.einsum("eia,ij,ejb,e->eab", strain, elasticity, strain, middle * width)
    bands = np.zeros((3, 301))
    bands[0, 1:] = bands[2, :-1] = parts[:, 0, 1]
    bands[1, :-1] += parts[:, 0, 0]
    bands[1, 1:] += parts[:, 1, 1]
    if not inner:
        bands[1, 0] *= 1e12  # the centre stays where it is
    edge, load = 0 if inner else -1, np.zeros(301)
    load[edge] = radii[edge]
    return solve_banded((1, 1), bands, load)[edge]


class Hub:
    """The hub of a case, pulled up by some length at one temperature and then brought to another."""

    def __init__(self, case):
        self.case, self.radius, self.slope = case, case["mean_diameter_mm"] / 2, case["taper"] / 2
        self.material, self.area = case["hub_material"], 2 * pi * self.radius * case["length_mm"]
        self.own_give = give_of_ring(self.radius, case["hub_diameter_mm"] / 2, self.material)
        self.give = self.own_give + give_of_ring(0, self.radius, "steel")

    def pressure(self, pull_up, at):
        growth = (SOLIDS[self.material][2] - SOLIDS["steel"][2]) * (at - self.case["temperature_c"]) * self.radius
        return (pull_up * self.slope - growth) / self.give

    def slip_safety(self, pull_up, at):
        """Friction over what it must hold: the torque round the cone, and along it the wedge's push less the thrust."""
        normal, case = self.pressure(pull_up, at) * self.area, self.case
        around = case["drive_factor"] * case["torque_knm"] * 1e6 / self.radius
        return 0.13 * normal / hypot(around, normal * self.slope - case["thrust_kn"] * 1e3)

    def bore_stress(self, pull_up, at):
        """Von Mises, with the hoop stress from the bore's own strain."""
        radial, (modulus, poisson, _) = -self.pressure(pull_up, at), SOLIDS[self.material]
        hoop = 9.80665 * modulus * -radial * self.own_give / self.radius + poisson * radial
        return sqrt(hoop**2 - hoop * radial + radial**2)


def random_case(seed):
    chance = random.Random(seed)
    diameter = chance.uniform(80, 900)
    torque = diameter**3 * chance.uniform(1.5e-6, 4e-6)
    return {
        "torque_knm": torque,
        "thrust_kn": chance.choice([0, 1, 3]) * 600 * torque / diameter,
        "drive_factor": chance.choice([1, 1.2]),
        "mean_diameter_mm": diameter,
        "length_mm": diameter * chance.uniform(1.8, 2.6),
        "taper": 1 / chance.choice([15, 20, 30, 50]),
        "hub_diameter_mm": diameter * chance.uniform(1.5, 2.4),
        "hub_material": list(SOLIDS)[seed % 6],
        "hub_yield_mpa": chance.uniform(170, 450),
        "temperature_c": [0, 12, 27, 35, -15, 48, 20][seed % 7],
    }


@pytest.mark.parametrize("seed", range(42))
def test_both_limits_are_where_an_independent_solution_puts_them(seed):
    case = random_case(seed)
    hub, result, t = Hub(case), calculate("keyless-fit", **case), case["temperature_c"]
    allowed = case["hub_yield_mpa"] * (0.3 if case["hub_material"] == "cast-iron" else 0.7)
    # The hub lives between 0 and 35 °C, and also at the temperature at which it was fitted.
    least = brentq(lambda pull_up: hub.slip_safety(pull_up, max(t, 35)) - 2.8, 0, 1e4)
    loose = brentq(lambda pull_up: hub.pressure(pull_up, min(t, 0)), -1e4, 1e4)
    greatest = brentq(lambda pull_up: hub.bore_stress(pull_up, min(t, 0)) - allowed, loose, 1e4)
    found = result.results
    assert found["pull_up_min_mm"] == pytest.approx(least, rel=1e-4)
    assert found["pull_up_max_mm"] == pytest.approx(greatest, rel=1e-4)
    normal = hub.pressure(least, t) * hub.area
    assert found["push_up_kn"] == pytest.approx((0.13 * normal + normal * hub.slope) / 1000, rel=1e-4)
    assert result.verdict == ("pass" if least <= greatest else "fail")
    assert_can_be_redone(result)


@pytest.mark.parametrize("temperature", [-20, 20, 50])
def test_the_window_closes_at_the_least_strength(temperature):
    strength = fit(temperature_c=temperature).results["required_hub_strength_mpa"]
    closed = fit(temperature_c=temperature, hub_yield_mpa=strength)
    assert closed.results["pull_up_max_mm"] == pytest.approx(closed.results["pull_up_min_mm"])
    weaker = fit(temperature_c=temperature, hub_yield_mpa=0.999 * strength)
    assert (closed.verdict, weaker.verdict) == ("pass", "fail")
    assert any("Temperature closes the window" in warning for warning in weaker.warnings)


@pytest.mark.parametrize(("temperature", "said", "mended"), [(-30, "below 0 °C", 0), (60, "above 35 °C", 35)])
def test_fitting_outside_the_rules_range_narrows_the_window(temperature, said, mended):
    assert fit(hub_yield_mpa=150).verdict == "pass"
    outside = fit(hub_yield_mpa=150, temperature_c=temperature)
    assert outside.verdict == "fail"
    assert any(said in warning for warning in outside.warnings)
    assert {"temperature_c": mended} in [mend.changes for mend in outside.mends]


def test_a_load_in_any_form():
    # 4440 kW at 173 rpm is 4440/(2π·173/60) = 245.08 kN·m, and 6036.7 metric horsepower.
    expected = pytest.approx(fit(torque_knm=245.08).results["pull_up_min_mm"], rel=1e-4)
    for power in ({"power_kw": 4440}, {"power_hp": 6036.7}):
        assert fit(torque_knm=None, speed_rpm=173, **power).results["pull_up_min_mm"] == expected


def test_a_thrust_left_out_is_covered_up_to_the_stated_limit():
    result = fit(thrust_kn=None)
    (condition,) = result.provided
    assert (condition.field, condition.relation) == ("thrust_kn", "≤")
    hub = Hub({**CASE, "thrust_kn": condition.limit})
    assert hub.slip_safety(result.results["pull_up_min_mm"], 35) == pytest.approx(2.8, rel=1e-4)


def test_no_pass_without_the_hubs_strength():
    result = fit(hub_yield_mpa=None)
    assert (result.verdict, result.results["pull_up_max_mm"]) == ("incomplete", None)
    assert [item.needs for item in result.not_checked] == [("hub_yield_mpa",)]


def test_no_temperature_is_made_up():
    bronze, steel = fit(temperature_c=None), fit(temperature_c=None, hub_material="steel")
    assert bronze.results["pull_up_min_mm"] is None
    at_20 = next(row for row in bronze.results["pull_up_table"] if row["temperature_c"] == 20)
    assert at_20 == {name: fit().results[name] for name in at_20}
    assert steel.results["pull_up_min_mm"] == fit(hub_material="steel").results["pull_up_min_mm"]


@pytest.mark.parametrize("taper", ["1:15", "1/15", "1 : 15", 1 / 15, 0.0667, "0,06667"])
def test_the_steepest_taper_however_it_is_written(taper):
    result = fit(taper=taper)
    assert (result.verdict, result.results["half_taper"]) == ("pass", pytest.approx(1 / 30, rel=1e-3))


@pytest.mark.parametrize(("taper", "has_figures"), [("1:14.9", True), ("1:12", True), ("1:10", False)])
def test_a_steeper_taper_fails(taper, has_figures):
    result = fit(taper=taper)
    assert "taper" in [check.name for check in result.checks if not check.ok]
    assert (result.results["pull_up_min_mm"] is not None) == has_figures == bool(pictures_for(result))
    assert {"taper": "1:15"} in [mend.changes for mend in result.mends]


def test_a_pull_up_that_runs_off_the_seat_is_no_pass():
    assert [item.name for item in fit(taper="1:2000").not_checked] == ["seating"]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"taper": 15}, "taper"),
        ({"taper": "1:0"}, "taper"),
        ({"hub_diameter_mm": 420}, "hub_diameter_mm"),
        ({"length_mm": 16000}, "length_mm"),
        ({"thrust_kn": -1}, "thrust_kn"),
        ({"temperature_c": 293}, "temperature_c"),
        ({"temperature_c": "68 °F"}, "temperature_c"),
        ({"hub_material": None}, "hub_material"),
        ({"torque_knm": None}, "power_kw"),
    ],
)
def test_bad_input_names_its_field(changes, field):
    with pytest.raises(InputError, match=field):
        fit(**changes)


@pytest.mark.parametrize("typed", ["20 °C", "20°С", "+20 ℃"])
def test_a_temperature_may_carry_its_unit(typed):
    assert fit(temperature_c=typed).results == fit().results


def test_the_chart_plots_the_table_to_scale():
    result = fit(temperature_c=42)
    rows, (picture,) = result.results["pull_up_table"], pictures_for(result)
    drawn, tabled = [], []
    for name in ("pull_up_min_mm", "pull_up_max_mm"):
        points = re.search(f'points="([^"]+)" data-part="{name}"', picture.svg)[1]
        drawn += np.array(re.split("[ ,]", points), float).reshape(-1, 2).tolist()
        tabled += [(row["temperature_c"], row[name]) for row in rows]
    for axis, sign in ((0, 1), (1, -1)):
        assert np.corrcoef(np.array(drawn)[:, axis], np.array(tabled)[:, axis])[0, 1] == pytest.approx(sign, abs=1e-5)
