"""One bolt under an axial force."""

import random

import pytest
from pytest import approx

from flangedb import InputError, calculate
from flangedb.catalog.tables import open_catalog
from flangedb.rules.common.threads import bolt_threads
from tests.calculator import assert_can_be_redone


def tension(**inputs):
    result = calculate("bolt-tension", **inputs)
    assert_can_be_redone(result)
    return result


def test_a_loose_bolt():
    # M24: A = π/4·20.752² = 338.228. Class 5.8: [σ] = 400/2. d1 ≥ √(4·50000/(π·200)) = 17.841.
    result = tension(force_n=50000, case="loose", thread="M24", strength_class="5.8")
    assert result.results["bolt_stress_mpa"] == approx(147.829, rel=1e-5)
    assert result.results["required_minor_diameter_mm"] == approx(17.841, abs=5e-4)
    assert result.checks[0].utilisation == approx(147.829 / 200, rel=1e-5)
    assert "twist_factor" not in result.assumed


def test_a_tightened_bolt_takes_the_safe_ends_of_the_ranges():
    # σ = 1.35·147.829; [σ] = 640/4; d1 ≥ √(4·67500/(π·160)) = 23.176.
    result = tension(force_n=50000, thread="M24")
    assert (result.checks[0].value, result.checks[0].limit) == approx((199.569, 160), rel=1e-5)
    assert result.results["required_minor_diameter_mm"] == approx(23.176, abs=5e-4)
    assert [mend.changes for mend in result.mends] == [
        {"thread": "M27x3"},
        {"strength_class": "10.9"},
        {"tightening": "controlled"},
    ]


@pytest.mark.parametrize(("case", "multiple"), [("tightened", 1.35 + 8), ("loose", 1 + 8)])
def test_an_eccentricity_of_one_minor_diameter_adds_eight_times_the_tension(case, multiple):
    # The lecture's own case: σ = σ_t·(β + 8).
    results = tension(force_n=5000, thread="M24", eccentricity_mm=20.752, case=case).results
    assert results["bolt_stress_mpa"] == approx(14.7829 * multiple, rel=1e-5)


def test_the_thread_picked_passes_and_the_next_smaller_fails():
    chance, names = random.Random(2), [thread.thread for thread in bolt_threads(open_catalog())]
    for _ in range(40):
        inputs = {
            "force_n": 10 ** chance.uniform(3.5, 6),
            "case": chance.choice(["loose", "tightened"]),
            "eccentricity_mm": chance.choice([0, 2, 15]),
        }
        sized = tension(**inputs)
        assert sized.ok
        assert not tension(**inputs, thread=names[names.index(sized.results["thread"]) - 1]).ok


def test_a_force_too_great_for_any_thread_fails():
    result = tension(force_n=1e8)
    assert (result.ok, result.results["thread"]) == (False, "M200x8")
    assert "No thread passes" in result.warnings[0]


def test_a_factor_outside_its_range_is_used_with_a_warning():
    result = tension(force_n=50000, thread="M24", twist_factor=1)
    assert result.results["bolt_stress_mpa"] == approx(147.829, rel=1e-5)
    assert result.warnings == ["twist_factor = 1 is below the recommended 1.25."]


@pytest.mark.parametrize("changes", [{"thread": "Tr40x7"}, {"strength_class": "7.7"}, {"eccentricity_mm": -1}])
def test_bad_input_is_refused_by_name(changes):
    with pytest.raises(InputError, match=next(iter(changes))):
        calculate("bolt-tension", force_n=1000, **changes)
