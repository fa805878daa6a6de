"""Conditions on what presses a hub on, each tried on both of its sides."""

import pytest

from flangedb import InputError, calculate
from flangedb.rules.shaft_hub.taper_joint import CALCULATION

JOINT = {**CALCULATION.example, "shaft_yield_mpa": 360, "pressed_by": "nut", "bolt_count": 1}


def test_a_shafts_end_takes_one_nut():
    with pytest.raises(InputError) as refusal:
        calculate("taper-joint", **JOINT | {"bolt_count": 2})
    assert refusal.value.field == "bolt_count"


@pytest.mark.parametrize(("stated", "counted"), [(300, 300), (640, 360)])
def test_the_thread_on_the_shaft_is_no_stronger_than_the_shaft(stated, counted):
    result = calculate("taper-joint", **JOINT, bolt_yield_mpa=stated, static_safety=2)
    assert [check.limit for check in result.checks if check.name == "static_strength"] == [counted / 2]
    as_the_shaft = calculate("taper-joint", **JOINT, bolt_yield_mpa=360, static_safety=2)
    assert len(result.warnings) - len(as_the_shaft.warnings) == (stated > 360)
