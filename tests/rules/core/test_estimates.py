"""The mark of an estimate follows from the values: whatever moves with an estimate must carry it."""

from contextlib import suppress

import pytest

from flangedb.base.errors import InputError
from flangedb.catalog.lookup import series_indexes
from flangedb.catalog.tables import open_catalog
from flangedb.rules.core import Working
from flangedb.rules.core.estimates import Estimated, sources_of
from flangedb.rules.registry import get_calculation

CHANGES = [{}, {"bolt_type": "conical"}, {"bolt_count": 6}, {"thread_diameter_mm": 36}]


def runs(calculation):
    catalog = open_catalog()
    for series, index in catalog.derived(series_indexes).items():
        for D in index.diameters:
            loads = {"torque_knm": 7e-6 * D**3, "torque_nm": 3e-3 * D**3, "thrust_kn": D}
            for changes in CHANGES:
                values = {"series": series, "shaft_diameter_mm": D, **loads, **changes}
                with suppress(InputError):
                    inputs = calculation.read({name: values[name] for name in values.keys() & calculation.fields})
                    yield calculation.fill_working(inputs, catalog)


def numbers(working):
    sides = {(check.name, side): getattr(check, side) for check in working.checks for side in ("value", "limit")}
    return working.results | sides


@pytest.mark.parametrize("name", ["preload", "coupling", "taper-bolt"])
def test_every_result_and_check_that_moves_with_an_estimate_is_marked(name):
    calculation, moved = get_calculation(name), 0
    for working in runs(calculation):
        for column, (low, _) in working.estimated.items():
            at_the_end = Working(working.catalog, working.inputs, {column: low})
            with suppress(InputError):
                calculation.evaluate(working.inputs, at_the_end)
            others = numbers(at_the_end)
            changed = {key: value for key, value in numbers(working).items() if others.get(key, value) != value}
            assert [key for key, value in changed.items() if column not in sources_of([value])] == []
            moved += len(changed)
    assert moved > 50


def test_rounding_and_remainders_keep_the_mark():
    value = Estimated(7.26, frozenset("a"))
    results = [round(value, 1), value // 2, 8 % value, +value]
    assert results == pytest.approx([7.3, 3, 0.74, 7.26])
    assert [result.sources for result in results] == [{"a"}] * 4
