"""A formula is a plain, documented function, and a search for its clause finds it."""

import inspect
import pickle
import pydoc
import re
import subprocess
import sys
from pathlib import Path

import flangedb.rules.preload
import pytest

from flangedb import rules
from flangedb.rules import preload
from flangedb.rules.core import Formula
from flangedb.rules.core.formulas import symbols_of
from flangedb.rules.registry import NAMES, get_calculation

SOURCES = {path: path.read_text(encoding="utf-8") for path in Path(rules.__file__).parent.rglob("*.py")}


def formulas_of(name):
    return [step for step in get_calculation(name).steps if isinstance(step, Formula)]


def files_with(text):
    return {path.name for path, source in SOURCES.items() if text in source}


def test_a_formula_is_called_by_keyword():
    assert preload.preload_kn(P_min=150, P_max=580) == 365
    assert flangedb.rules.preload.preload_kn(150, P_max=580) == 365
    assert str(inspect.signature(preload.preload_kn)) == "(P_min: float, P_max: float) -> float"


def test_help_gives_the_formula_its_units_and_its_clause():
    shown = pydoc.plain(pydoc.render_doc(preload.flange_moment_knm))
    assert "Bending moment in the joint, kN·m." in shown
    assert "M_φ = 0.1·σ_p·(0.01·D)³·(1 − m⁴) + M_p" in shown
    assert "GOST 19354-74, App. 1, item 1" in shown
    assert "sigma_p (σ_p): Allowed mounting stress, MPa" in shown
    assert "D: Shaft diameter, mm" in shown


@pytest.mark.parametrize("name", NAMES)
def test_every_formula_is_a_function_with_every_argument_described(name):
    for formula in formulas_of(name):
        assert inspect.isfunction(formula)
        assert pickle.loads(pickle.dumps(formula)) is formula
        assert formula.in_symbols() in formula.__doc__ and formula.clause.en in formula.__doc__
        described = re.findall(r"^    (\w+).*?: \S", formula.__doc__.partition("Arguments:")[2], re.MULTILINE)
        assert described == list(inspect.signature(formula).parameters), formula.__doc__


@pytest.mark.parametrize("name", NAMES)
def test_an_argument_is_given_in_one_unit_by_every_calculation_that_shares_the_formula(name):
    calculation = get_calculation(name)
    units = {each.symbol: each.unit.label.en for each in (*calculation.fields.values(), *calculation.steps)}
    for formula in formulas_of(name):
        lines = formula.__doc__.partition("Arguments:\n")[2].splitlines()
        for line, symbol in zip(lines, symbols_of(formula).values(), strict=True):
            assert line.endswith(units.get(symbol, "")), formula.__doc__


def test_a_pickled_variant_opens_in_a_process_that_has_imported_nothing():
    conical = [step for step in formulas_of("preload") if step.name == "friction_radius_dm"][1]
    program = "import pickle, sys; print(pickle.load(sys.stdin.buffer).symbols['d'])"
    done = subprocess.run([sys.executable, "-c", program], input=pickle.dumps(conical), capture_output=True, check=True)
    assert done.stdout.strip() == b"d6"


def test_editors_are_told_of_every_calculation():
    declared = SOURCES[Path(rules.__file__)]
    assert set(re.findall(r"import \w+ as (\w+)", declared)) == {name.replace("-", "_") for name in NAMES}


@pytest.mark.parametrize(
    ("clause", "file"),
    [
        *((f"Appendix 1, item {item}", "preload.py") for item in range(1, 8)),
        *((f"Appendix 2, formula ({number})", "geometry.py") for number in range(1, 12)),
        ("Table 1, note 6", "taper_bolt.py"),
        ("M34.2", "m34_coupling.py"),
        ("M34.3", "m34_coupling.py"),
        ("M34.4", "m34_fillet.py"),
        ("KR Rules, Pt 5, Ch 3, 203", "kr_shaft.py"),
    ],
)
def test_a_search_for_a_clause_finds_its_code(clause, file):
    assert file in files_with(clause)


@pytest.mark.parametrize("name", NAMES)
def test_a_search_for_the_place_that_a_result_cites_finds_the_formula(name):
    for formula in formulas_of(name):
        for place in re.findall(r"App\. \d, (?:item \d|\(\d+\))|Table \d, note \d|M34\.\d|\(\d+\)", formula.clause.en):
            homes = {Path(formula.__code__.co_filename).name, Path(inspect.getmodule(formula).__file__).name}
            assert homes & files_with(place), f"{formula.name}: {place}"
