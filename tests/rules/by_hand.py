"""A table of formulas, each with its arguments and the value worked out by hand, as a test."""

import pytest


def as_worked_by_hand(*rows):
    """The working stands beside each row. Values are rounded to about five figures."""

    @pytest.mark.parametrize(("formula", "arguments", "expected"), rows, ids=[row[0].__name__ for row in rows])
    def test(formula, arguments, expected):
        assert formula(*arguments) == pytest.approx(expected, rel=2e-4, abs=1e-15)

    return test
