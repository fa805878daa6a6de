"""A bolt group loaded in its plane."""

import random
from itertools import combinations
from math import cos, dist, fsum, sin

import pytest
from pytest import approx

from flangedb import InputError, calculate
from flangedb.rules.bolted import bolt_pattern
from tests.calculator import assert_can_be_redone

# Shigley's Mechanical Engineering Design, example 8-7.
SHIGLEY = {"bolts_mm": [[75, 60], [-75, 60], [-75, -60], [75, -60]], "force_y_n": 16000, "moment_nm": 6800}
CIRCLE = {"bolt_count": 6, "bolt_circle_mm": 200, "moment_nm": 1200}


def group(**inputs):
    result = calculate("bolt-group", **inputs)
    assert_can_be_redone(result)
    return result


def forces(**inputs):
    return [row["force_n"] for row in group(**inputs).results["bolt_forces"]]


def random_group(chance):
    places = chance.sample([(x, y) for x in range(-300, 900, 60) for y in range(0, 600, 60)], chance.randint(2, 30))
    loads = {name: chance.uniform(-5000, 5000) for name in ("force_x_n", "force_y_n", "moment_nm")}
    return {"bolts_mm": [(x + chance.random(), y + chance.random()) for x, y in places], **loads}


def test_the_published_example():
    assert forces(**SHIGLEY) == approx([21000, 14800, 14800, 21000], abs=50)
    result = group(**SHIGLEY, fit="fitted", bearing_length_mm=10)
    assert result.results["bearing_stress_mpa"] == approx(131, abs=0.5)  # on the 10 mm web, as published
    assert result.ok and result.results["max_bolt_force_n"] == approx(21000, abs=50)
    assert list(result.results["bolt_forces"][0]) == ["x_mm", "y_mm", "force_x_n", "force_y_n", "force_n"]


def test_a_force_off_the_centroid_is_that_force_and_a_moment():
    # The example as it is posed: 16 kN at 425 mm from the centroid.
    assert forces(**{**SHIGLEY, "moment_nm": 0, "force_at_x_mm": 425}) == approx(forces(**SHIGLEY))
    above = group(bolts_mm=[[0, 10], [100, 10]], force_x_n=1000, force_at_y_mm=210)
    assert above.results["centroid_moment_nm"] == approx(-200)  # pushing right, above the centroid: clockwise


def test_any_group_is_in_equilibrium_and_moves_as_a_rigid_body():
    chance = random.Random(3)
    for _ in range(30):
        inputs = random_group(chance)
        results = group(**inputs).results
        rows, x_c, y_c = results["bolt_forces"], results["centroid_x_mm"], results["centroid_y_mm"]
        assert fsum(row["force_x_n"] for row in rows) == approx(inputs["force_x_n"])
        assert fsum(row["force_y_n"] for row in rows) == approx(inputs["force_y_n"])
        moment = fsum((row["x_mm"] - x_c) * row["force_y_n"] - (row["y_mm"] - y_c) * row["force_x_n"] for row in rows)
        assert moment == approx(1000 * inputs["moment_nm"])
        # Equal springs under a rigid part: no two bolts move along the line between them.
        for a, b in combinations(rows, 2):
            stretch = sum((a[f"force_{k}_n"] - b[f"force_{k}_n"]) * (a[f"{k}_mm"] - b[f"{k}_mm"]) for k in "xy")
            assert stretch == approx(0, abs=1e-6)
        assert results["max_bolt_force_n"] == max(row["force_n"] for row in rows)
        assert rows[results["worst_bolt"] - 1]["force_n"] == results["max_bolt_force_n"]


def test_forces_survive_moving_turning_and_scaling_the_group():
    inputs = random_group(random.Random(4))

    def turned(x, y):
        return x * cos(1) - y * sin(1), x * sin(1) + y * cos(1)

    force_x, force_y = turned(inputs["force_x_n"], inputs["force_y_n"])
    bolts = [turned(3 * x + 1e5, 3 * y - 7e4) for x, y in inputs["bolts_mm"]]
    moved = forces(bolts_mm=bolts, force_x_n=force_x, force_y_n=force_y, moment_nm=3 * inputs["moment_nm"])
    assert moved == approx(forces(**inputs), rel=1e-9)


def test_misprint_a_fitted_bolt_carries_four_times_what_is_printed():
    # 2T/(D·z) = 2·1200000/(200·6) = 2000 N. The printed 0.5·T/(D·z) is 500 N: six of those at 0.1 m make 300 N·m.
    results = group(**CIRCLE, fit="fitted", shank_diameter_mm=10).results
    assert [row["force_n"] for row in results["bolt_forces"]] == approx([2000] * 6)
    assert results["shear_stress_mpa"] == approx(2000 / 78.5398, rel=1e-6)


def test_misprint_friction_carries_a_moment_that_grows_with_the_circle():
    # T = 0.5·F0·f·z·D/k, so F0 = 2·1.5·1200000/(200·0.15·6) = 20000. The printed form divides by D.
    joint = {**CIRCLE, "friction": 0.15, "slip_safety": 1.5}
    assert group(**joint).results["preload_n"] == approx(20000)
    assert group(**{**joint, "bolt_circle_mm": 400}).results["preload_n"] == approx(10000)


def test_a_circle_equals_its_list_and_can_be_turned():
    load = {"force_x_n": 300, "force_y_n": 4000, "moment_nm": 500}
    square = [[100, 0], [0, 100], [-100, 0], [0, -100]]
    listed = group(bolts_mm=square, **load).results["bolt_forces"]
    assert group(bolt_count=4, bolt_circle_mm=200, **load).results["bolt_forces"] == [approx(row) for row in listed]
    turned = forces(bolt_count=4, bolt_circle_mm=200, first_bolt_deg=90, **load)
    assert turned == approx(forces(bolts_mm=square[1:] + square[:1], **load))


@pytest.mark.parametrize(("fit", "thread", "smaller"), [("fitted", "M16x2", "M14"), ("clearance", "M76x6", "M72x6")])
def test_the_smallest_thread_is_picked(fit, thread, smaller):
    # Fitted: d0 ≥ √(4·20973/(π·128)) = 14.4. With clearance: d1 ≥ √(4·1.35·20·20973/(π·160)) = 67.1.
    # Twice the pattern and twice the moment give the same forces, and room for the nuts of M76.
    wide = {**SHIGLEY, "bolts_mm": [[2 * x, 2 * y] for x, y in SHIGLEY["bolts_mm"]], "moment_nm": 13600, "fit": fit}
    assert group(**wide).results["thread"] == thread
    assert not group(**wide, thread=smaller).ok


def test_a_bolt_that_would_not_fit_is_never_picked_or_offered():
    inputs = {"bolt_count": 12, "bolt_circle_mm": 100, "moment_nm": 3000}  # 25.9 mm apart; strength asks for M39
    result = group(**inputs)
    assert (result.ok, result.results["thread"]) == (False, "M24x3")
    assert "socket wrench" in result.warnings[-1]
    assert "bolt_circle_mm" in {name for mend in result.mends for name in mend.changes}
    assert all(group(**{**inputs, **mend.changes}).ok for mend in result.mends)


def test_a_pattern_too_fine_for_any_bolt_fails():
    result = group(bolts_mm=[[0, 0], [0.1, 0]], force_x_n=100)
    assert (result.ok, result.results["thread"], result.results["max_bolt_force_n"]) == (False, None, 50)
    assert "millimetres" in result.warnings[0]


def test_one_bolt_carries_a_force():
    assert forces(bolts_mm=[[5, 7]], force_x_n=300, force_y_n=-400) == [500]


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"bolts_mm": [[5, 7]], "moment_nm": 1}, "one bolt cannot carry a moment"),
        ({"bolts_mm": [[5, 7]], "force_y_n": 10, "force_at_x_mm": 105}, "one bolt cannot carry a moment of 1 N"),
        ({"bolts_mm": [[0, 0], [50, 0], [0, 0]]}, "bolts 1 and 3 are in the same place"),
        ({"bolts_mm": [[90, 0], [0, 0], [9, 12]], "thread": "M16"}, "bolts 2 and 3 are 15 mm apart"),
        ({"bolts_mm": [[0, 0], [17, 0]], "fit": "fitted", "shank_diameter_mm": 17}, "holes of 17 mm overlap"),
        ({"bolt_count": 6, "bolt_circle_mm": 46, "thread": "M24"}, "bolt_circle_mm: .* 23 mm apart"),
        ({"bolt_count": 6}, "bolt_circle_mm: required"),
        ({}, "bolts_mm: required"),
        ({**CIRCLE, "bolts_mm": [[0, 0]]}, "not both"),
        ({"bolts_mm": [[0, 0, 0]]}, "right shape"),
        ({"bolts_mm": [[0, float("nan")]]}, "bolts_mm"),
        ({"bolts_mm": [[50 * n, 0] for n in range(10001)]}, "at most 10000"),
        ({"bolt_count": 10001, "bolt_circle_mm": 1e6}, "at most 10000"),
    ],
)
def test_an_impossible_group_is_refused(inputs, message):
    with pytest.raises(InputError, match=message):
        calculate("bolt-group", **inputs)


def test_the_closest_pair_is_that_of_a_full_search():
    chance = random.Random(5)
    for _ in range(100):
        points = [(chance.gauss(0, 500), chance.gauss(0, 5)) for _ in range(chance.randint(2, 60))]
        distance, first, second = bolt_pattern.closest_pair(points)
        assert distance == min(dist(a, b) for a, b in combinations(points, 2))
        assert distance == dist(points[first - 1], points[second - 1])


@pytest.mark.parametrize(
    "place",
    [lambda n: (40 * (n % 100), 40 * (n // 100)), lambda n: (0, 1e3 * (n + 1) ** 0.9), lambda n: (n * n, 15 * n)],
    ids=["grid", "closing up", "opening out"],
)
def test_ten_thousand_bolts_take_a_few_distances_each_even_with_sizing_and_mends(place, monkeypatch):
    measured = []
    monkeypatch.setattr(bolt_pattern, "dist", lambda a, b: measured.append(1) or dist(a, b))
    result = calculate("bolt-group", bolts_mm=[place(n) for n in range(10000)], force_x_n=2e6, thread="M6")
    assert result.results["max_bolt_force_n"] == approx(200)
    assert not result.ok and result.mends
    assert 0 < len(measured) < 10 * 10000
