"""A reader can follow a printed result: every symbol is defined, and no key stands in for words."""

import re
import sqlite3
from contextlib import closing

import pytest

from flangedb import calculate
from flangedb.base.text import LANGUAGES
from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.joints.selection import EXAMPLE, select
from flangedb.present.report import report_html, result_html
from flangedb.present.terminal.result import result_text
from flangedb.rules.registry import NAMES
from flangedb.verify.relations import RELATIONS
from tests.present.test_report import FAILING, by_name, example, having, parse, printed_number, text

STANDARD_COUPLING = {"shaft_diameter_mm": 280, "bolt_count": None, "bolt_circle_mm": None, "bending_moment_nm": 9000}
CASES = [
    *((name, {}) for name in NAMES),
    ("preload", {"coefficients": "computed"}),
    ("preload", {"coefficients": "computed", "bolt_type": "conical"}),
    ("preload", {"torque_knm": 1300, "taper_factor": 0.5}),
    ("class-check", {"bore_ratio": 0.5, "fillet_radius_mm": None, "bolt_tensile_mpa": None}),
    ("preload", {"shank_diameter_mm": 80}),
    ("class-check", {"shaft_diameter_mm": 340, "fillet_radius_mm": 28, "shank_diameter_mm": 78}),
    ("taper-bolt", {"taper_small_diameter_mm": 75.9}),
    ("bolt-and-nut", {"bolt_type": "conical", "nut_yield_mpa": 240, "nut_tensile_mpa": 450}),
    ("thread", {"thread": "Tr40x14(P7)"}),
    ("tightening", {"thread": "S40x6"}),
    ("bolt-tension", {"case": "loose", "eccentricity_mm": 2, "twist_factor": 1.3}),
    ("bolt-shear", {"thread": "M6", "tightening": "uncontrolled"}),
    ("coupling", STANDARD_COUPLING),
    ("coupling", {"thrust_n": 5000, "flange_thickness_mm": 14.5, "thread": "M14"}),
    ("gear-flange", {"fitted_count": 0, "axial_force_n": -3000}),
    ("propeller-flange", {"preload_n": 500, "thread": "M14", "fastener": "stud"}),
    ("propeller-flange", {"preload_n": 500, "thread": "M14", "drive": "splines"}),
    ("load-factor", {"fastener": "stud", "spline_height_mm": 3}),
    ("load-factor", {"head_washer_thickness_mm": 2, "washer_diameter_mm": 24}),
]
each_case = pytest.mark.parametrize(("name", "changes"), CASES)
FUNCTIONS = r"\b(?:min|max|ln|exp|sin|cos|tan|arcsin|arccos|arctan|ceil|floor|round)(?=\()"


def undefined_in(formula, symbols):
    """The words of a printed formula that are left when every known symbol is struck out."""
    rest = re.sub(FUNCTIONS, " ", formula)
    for symbol in sorted(filter(None, symbols), key=len, reverse=True):
        rest = re.sub(rf"(?<![\w\[]){re.escape(symbol)}(?![^\W⁰¹²³⁴⁵⁶⁷⁸⁹]|[′″\]])", " ", rest)
    return re.findall(r"[^\W\dπ⁰¹²³⁴⁵⁶⁷⁸⁹]\w*′?|′", rest)


def test_the_search_for_symbols_tells_near_ones_apart():
    assert undefined_in("min(d², π·d_h)/(m′ + [σ] + σ_−1)", {"d", "m", "σ", "σ_−1"}) == ["d_h", "m′", "σ"]


@each_case
def test_every_symbol_is_an_input_a_table_value_or_an_earlier_step(name, changes):
    result = example(name, **changes)
    known = {result.declaration.fields[field].symbol for field in result.inputs}
    known |= {used.symbol.partition(" (")[0] for used in result.table_values}  # the standard's own letter follows
    for step in result.steps:
        shown = step.to_dict()
        if shown["substituted"]:
            assert undefined_in(shown["formula"], known) == [], shown
        known |= {shown["symbol"], *(column.symbol for column in step.quantity.columns)}


def english_in(shown):
    """Keys, English words and decimal points, less flags, commands, indexes, clauses, classes and threads."""
    shown = re.sub(r"--[a-z-]+(?: half-coupling| computed)?|`[^`]*`|flangedb (?:calc|lookup) .*", " ", shown)
    shown = re.sub(rf"{FUNCTIONS}|arctg|sin |(?:п\.|разд\.|прочности болтов»?[ =]+) ?[\d.]+|M[\d.x]+", " ", shown)
    return re.findall(r"(?<!\w)[a-z]{3,}\w*|\d\.\d", shown)


@each_case
def test_russian_has_no_keys_and_no_decimal_points(name, changes):
    result = example(name, **changes)
    assert english_in(" ".join(result_text(result, "ru").split())) == []
    page = re.sub("<(sub|tspan)[^>]*>[^<]*", r"<\1>", str(result_html(result, "ru")))
    assert english_in(" ".join(" ".join(parse(page).itertext()).split())) == []


@pytest.mark.parametrize("changes", [{}, {"power_kw": 4e6}, {"shaft_tensile_mpa": 900}, {"bolt_tensile_mpa": 400}])
def test_nor_has_a_russian_selection(changes):
    shown = result_text(select(**EXAMPLE | changes), "ru")
    assert english_in(" ".join(re.sub(r"(?m)^(──|Все размеры).*", "", shown).split())) == []


def test_a_russian_mend_names_the_input_and_its_flag():
    shown = " ".join(result_text(calculate("preload", **FAILING), "ru").split())
    assert re.search(r"«Предел текучести материала болта» σ_t = \d+ МПа \[--bolt-yield-mpa\]", shown)


def test_what_is_not_checked_is_said_in_words():
    result = example("class-check", fillet_radius_mm=None, bolt_tensile_mpa=None)
    assert "bolt strength, fillet radius" in result_text(result)
    assert "прочность болтов, радиус галтели" in report_html(result, "ru")


@pytest.mark.parametrize(("torque", "passes"), [(300, True), (1300, False)])
def test_only_a_passing_preload_is_headlined(torque, passes):
    result = calculate("preload", **FAILING | {"torque_knm": torque})
    assert result.ok == passes and result.results["preload_kn"] > 0
    headline, _, steps = result_text(result).partition("\nChecks\n")
    assert ("Recommended preload" in headline, "Recommended preload" in steps) == (passes, True)
    for page in map(parse, (result_html(result), report_html(result))):
        assert ("preload_kn" in by_name(having(page, "verdict")[0])) == passes
        assert "preload_kn" in by_name(having(page, "steps")[0])


def test_a_selection_that_fails_shows_how_the_rule_diameter_is_found():
    # A thousand times the published sheet's power, so ten times its 270.023 mm, rounded up as a limit is.
    selection = select(power_kw=4_440_000, speed_rpm=173, shaft_tensile_mpa=570)
    assert "100·1·∛(560·4440000/(173·(570 + 160)·(1 − 0⁴))) = 2700.3 mm" in result_text(selection)
    for lang in LANGUAGES:
        page = parse(report_html(selection, lang))
        assert printed_number(by_name(having(page, "steps")[0])["rule_diameter_mm"]) == 2700.3
        assert "F" in [text(row, "symbol") for row in by_name(having(page, "result-table-values")[0]).values()]


def test_evidence_names_cells_as_an_engineer_does():
    with closing(sqlite3.connect(BUNDLED_DATABASE)) as connection:
        found = {cell: texts for cell, *texts in connection.execute("SELECT cell_id, evidence, evidence_ru FROM cells")}
    english, russian = found["bolts.72.across_flats_mm"]
    assert "d2 of the M72 bolt" in english and "d2 болта М72" in russian
    assert "A_m полумуфты 30" in found["joint_coefficients.half-coupling-30.moment_factor_per_m"][1]
    keys = re.compile("|".join([r"[a-z]{2}_[a-z]", *(rf"{name}(?! rule)" for name in RELATIONS if "-" in name)]))
    assert [texts for texts in found.values() if keys.search(" ".join(texts))] == []
