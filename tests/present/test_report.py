"""The HTML of a result, and the report: complete, safe, self-contained, and fit to be redone by hand."""

import math
import re
import shutil
import sqlite3
from contextlib import closing
from html.parser import HTMLParser
from xml.etree.ElementTree import TreeBuilder

import pytest

from flangedb import __version__, calculate
from flangedb.base.text import LANGUAGES, Text
from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.catalog.tables import open_catalog
from flangedb.joints.selection import EXAMPLE, select
from flangedb.present import words
from flangedb.present.report import (
    RESULT_CSS_PATH,
    report_html,
    result_html,
    symbol_html,
)
from flangedb.present.shown_values import typeset_numbers
from flangedb.rules.registry import NAMES, get_calculation
from tests.calculator import work_out
from tests.terminal import flangedb_command

# The worked example of GOST 19354-74, Appendix 1.
WORKED = {
    **{"shaft_diameter_mm": 340, "torque_knm": 300, "thrust_kn": 600, "shear_force_kn": 50},
    **{"bending_moment_knm": 20, "bore_ratio": 0.6},
}
FAILING = {"shaft_diameter_mm": 340, "torque_knm": 1300, "thrust_kn": 600}
PRELOAD = ("calc", "preload", "--shaft-diameter-mm", 340, "--thrust-kn", 600, "--torque-knm")
MARKUP = "<script>alert(\"&\")</script><img src='x'>"


class Reader(HTMLParser):
    """Builds a tree, and fails on a tag that is closed out of turn."""

    def __init__(self):
        super().__init__()
        self.tree = TreeBuilder()

    def handle_starttag(self, tag, attrs):
        self.tree.start(tag, dict(attrs))
        if tag in ("meta", "wbr", "img"):
            self.tree.end(tag)

    def handle_endtag(self, tag):
        assert self.tree.end(tag).tag == tag

    def handle_data(self, data):
        self.tree.data(data)


def parse(html):
    reader = Reader()
    reader.feed(str(html))
    return reader.tree.close()


def having(node, name):
    return [child for child in node.iter() if name in child.get("class", "").split()]


def text(node, name=None):
    """The words of `node`, or of the first element of class `name` in it."""
    return " ".join("".join((having(node, name)[0] if name else node).itertext()).split())


def by_name(node):
    return {child.get("data-name"): child for child in node.iter() if child.get("data-name")}


def example(name, **changes):
    return calculate(name, **{**get_calculation(name).example, **changes})


def as_typed(printed):
    """Printed numbers and functions of either language, as the pocket calculator takes them."""
    typed = re.sub(r"(?<=\d),(?=\d)", ".", printed).replace(";", ",").replace("tg(", "tan(")
    typed = typed.replace("округл.вверх", "ceil").replace("округл.вниз", "floor").replace("округл", "round")
    digits = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
    return re.sub(r"·10(⁻[⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda power: "e" + power[1].translate(digits), typed)


def printed_number(node):
    return float(re.search(r"-?[\d.]+(e-\d+)?", as_typed(text(node, "value")).replace("−", "-"))[0])


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("name", NAMES)
class TestEveryExample:
    def test_the_report_holds_all_that_the_result_does(self, name, lang):
        result = example(name)
        page = parse(report_html(result, lang))
        assert (page.get("lang"), text(page.find(".//h1"))) == (lang, result.declaration.title(lang))
        assert __version__ in text(page, "imprint") and open_catalog().data_version in text(page, "imprint")
        for section, names in {
            "result-given": list(result.given),
            "result-assumed": list(result.assumed),
            "result-checks": [check.name for check in result.checks],
            "result-table-values": [used.name for used in result.table_values],
            "result-steps": [step.quantity.name for step in result.steps],
        }.items():
            assert {shown for part in having(page, section) for shown in by_name(part)} == set(names), section
        for section, remarks in {"result-warnings": result.warnings, "result-notes": result.notes}.items():
            assert sum(len(part.findall(".//li")) for part in having(page, section)) == len(remarks)
        for shown, step in zip(having(page, "step"), result.steps, strict=True):
            assert text(shown, "clause") == step.quantity.clause(lang)

    def test_a_pocket_calculator_redoes_the_printed_steps(self, name, lang):
        result = example(name)
        steps = [step for step in having(parse(report_html(result, lang)), "step") if having(step, "in-numbers")]
        assert len(steps) == sum(bool(step.to_dict()["substituted"]) for step in result.steps) > 0
        for step in steps:
            redone = work_out(as_typed(text(step, "in-numbers")), "°" if text(step, "value").endswith("°") else "")
            # Right to its last figure, of which there are three or more; a stretch is shown to the micrometre.
            printed = printed_number(step)
            figures = 2 if "stretch" in step.get("data-name") else 3
            figures = max(figures, len(f"{abs(printed):e}".partition("e")[0].replace(".", "").rstrip("0")))
            last = 10 ** (math.floor(math.log10(abs(printed))) - figures + 1) if printed else 1e-12
            assert math.isclose(redone, printed, rel_tol=2e-4, abs_tol=0.51 * last), text(step)

    def test_the_report_needs_no_other_file(self, name, lang):
        page = parse(report_html(example(name), lang))
        for element in page.iter():
            assert element.tag not in ("script", "link", "img", "image", "iframe", "object")
            for attribute, value in element.items():
                assert not attribute.startswith("on") and attribute != "src"
                assert not attribute.endswith("href") or value.startswith("#")
        assert not re.search(r"@import|url\((?!#)", text(page))

    def test_the_fragment_has_no_flag_and_no_underscored_symbol(self, name, lang):
        fragment = parse(result_html(example(name), lang))
        assert (fragment.tag, fragment.get("class"), fragment.find(".//h1")) == ("div", "result", None)
        assert not re.search(r"--[a-z]|(?<![\w.])\w_\w", text(fragment))


def test_the_report_gives_the_standards_worked_example():
    steps = by_name(having(parse(report_html(calculate("preload", **WORKED), "en")), "steps")[0])
    shown = {text(step, "symbol"): printed_number(step) for step in steps.values()}
    symbols = ("Mφ", "Po", "Pk", "Pmin", "Pmax", "P3", "n")
    # The standard rounds at every step, 154 down to 150; the second row is its arithmetic redone without that.
    assert [shown[symbol] for symbol in symbols] == pytest.approx([120, 150, 120, 150, 580, 365, 0.45], rel=0.03)
    assert [shown[symbol] for symbol in symbols[:-1]] == [122.63, 154.43, 120.5, 154.43, 585.11, 369.77]
    assert text(steps["tangential_force_kn"], "equation") == (
        "Pk = Ap·Pn + 0.5·Am·Mk = 0.1·50 + 0.5·0.77·300 = 120.5 kN"
    )


def test_a_russian_report_has_decimal_commas_and_russian_units():
    page = parse(report_html(calculate("preload", **WORKED), "ru"))
    assert text(by_name(page)["tangential_force_kn"], "equation").endswith("0,1·50 + 0,5·0,77·300 = 120,5 кН")
    assert text(by_name(page)["bore_ratio"], "value") == "0,6"
    assert "Рассчитал" in text(page.find(".//header"))


def test_table_values_show_their_status_and_what_it_means():
    section = having(parse(report_html(calculate("preload", **WORKED), "en")), "result-table-values")[0]
    radius = by_name(section)["friction_radius_dm"]
    assert (text(radius, "value"), text(radius, "value-status")) == ("≈ 0.23 dm", "estimate")
    assert words.REPAIRED.en in text(section, "status-legend")
    assert "lost in our copy" in text(section, "status-legend")
    assert words.REPAIRED.en not in report_html(example("thread"), "en")


def test_a_failure_comes_first_in_words_with_a_bar_past_the_mark_and_a_mend():
    fragment = parse(result_html(calculate("preload", **FAILING), "en"))
    order = ["verdict is-bad", "result-checks", "result-mends", "result-warnings", "result-picture", "result-assumed"]
    assert [part.get("class") for part in fragment] == [*order, "result-table-values", "result-steps", "result-notes"]
    assert text(fragment.find(".//h2")) == "✗ FAIL. A check fails"
    holds, fails, *_ = having(fragment, "check")
    # 0.5·0.77·1300 = 500.5 kN of 280·3.42/√3 = 552.87 kN.
    assert (text(holds, "check-state"), text(holds, "utilisation")) == ("✓ holds", "91 %")
    assert text(fails, "check-state") == "✗ FAILS"
    mark = float(holds.find(".//line").get("x1").rstrip("%"))
    held, failed = (float(having(check, "used")[0].get("width").rstrip("%")) for check in (holds, fails))
    assert held / mark == pytest.approx(500.5 / 552.87, rel=1e-3)
    assert mark < failed <= 100
    assert re.search(r"“Yield strength of the bolts” σt = \d+ MPa", text(fragment, "result-mends"))


def test_a_long_table_is_folded_and_cut_and_says_so():
    bolts = [[100 * (n % 30), 100 * (n // 30)] for n in range(900)]
    result = example("bolt-group", bolts_mm=bolts)
    table = by_name(parse(result_html(result, "en")))["bolt_forces"]
    assert len([row for row in table.findall("details//tr") if row.find("td") is not None]) == 500
    assert "first 500 rows of 900" in text(table)
    page = parse(report_html(result, "en"))
    assert page.find(".//details") is None
    assert text(by_name(page)["bolts_mm"], "value").endswith("[2800, 2900], [2900, 2900]] mm")


@pytest.mark.parametrize("lang", LANGUAGES)
def test_a_selection_shows_its_size_defaults_bolt_and_both_calculations(lang):
    selection = select(**EXAMPLE, strength_category=28)
    for html in (result_html(selection, lang), report_html(selection, lang)):
        page = parse(html)
        assert text(by_name(having(page, "verdict")[0])["shaft_diameter_mm"], "value").startswith("280 ")
        assert selection.bolt_designation in text(page, "designation")
        assert len(having(page, "result-defaults")[0].findall(".//li")) == 2
        assert [part.get("data-name") for part in having(page, "result-calculation")] == ["class-check", "preload"]
        assert not re.search(r"--[a-z]", text(having(page, "result")[0]))


def test_sizes_that_could_not_be_judged_are_not_called_failed():
    selection = select(torque_knm=2500, shaft_tensile_mpa=570, thrust_kn=30000)
    page = parse(report_html(selection, "en"))
    assert text(page.find(".//h2")) == "✗ FAIL. No size was selected"
    states = {text(row[0]): text(row, "check-state") for row in having(page, "rejected")[0].findall("tr")}
    unjudged = {str(item.shaft_diameter_mm) for item in selection.rejected if not item.judged}
    assert {size for size, state in states.items() if state == "? not judged"} == unjudged != set()
    assert states["570 and smaller"] == "✗ fails"


def test_markup_in_an_input_or_a_warning_stays_text():
    result = example("thread")
    result.working.inputs = result.working.inputs.model_copy(update={"thread": MARKUP})
    result.working.warn(Text(MARKUP, MARKUP))
    page = parse(report_html(result, "en"))
    assert MARKUP in text(page, "result-given") and MARKUP in text(page, "result-warnings")
    assert page.find(".//script") is None and page.find(".//img") is None


def test_markup_in_a_users_database_stays_text(tmp_path):
    database = shutil.copy(BUNDLED_DATABASE, tmp_path / "own.db")
    with closing(sqlite3.connect(database)) as connection, connection:
        connection.execute("UPDATE cells SET evidence = ?", [MARKUP])
        connection.execute("UPDATE build_info SET value = ? WHERE name = 'data_version'", [MARKUP])
    page = parse(report_html(calculate("preload", db=database, **WORKED), "en"))
    assert MARKUP in text(page, "source") and MARKUP in text(page, "imprint")
    assert page.find(".//script") is None and page.find(".//img") is None


def test_the_style_sheet_touches_nothing_outside_a_result():
    css = re.sub(r"/\*.*?\*/|@media[^{]*\{|\([^()]*\)", "", RESULT_CSS_PATH.read_text(encoding="utf-8"), flags=re.S)
    selectors = [selector.strip() for rule in re.findall(r"([^{}]+)\{", css) for selector in rule.split(",")]
    assert selectors and {selector.split()[0] for selector in selectors} == {".result"}


@pytest.mark.parametrize(
    ("plain", "typeset"),
    [
        ("σ_p·P_max", "σ<sub>p</sub>·P<sub>max</sub>"),
        ("D1² − [φ6]", "D<sub>1</sub>² − [φ<sub>6</sub>]"),
        ("F0_max, σ_−1, R_b′, Σl_i", "F<sub>0,max</sub>, σ<sub>−1</sub>, R<sub>b</sub>′, Σl<sub>i</sub>"),
        ("M8, H7, Tr40x14(P7), M24x2, force_x_n", "M8, H7, Tr40x14(P7), M24x2, force_x_n"),
        ("<b>a_b</b> &", "&lt;b&gt;a<sub>b</sub>&lt;/b&gt; &amp;"),
    ],
)
def test_symbols_get_subscripts(plain, typeset):
    assert symbol_html(plain) == typeset


def test_numbers_get_a_minus_sign_and_powers_of_ten():
    assert typeset_numbers("-1,5e-06 + 2e+12") == "−1,5·10⁻⁶ + 2·10¹²"


@pytest.mark.parametrize(
    ("torque", "code", "verdict"), [(300, 0, "✓ PASS. All checks hold"), (1300, 1, "✗ FAIL. A check fails")]
)
def test_the_flag_writes_a_report_beside_the_json(tmp_path, torque, code, verdict):
    run = flangedb_command(*PRELOAD, torque, "--json", "--report", tmp_path / "out.html")
    assert (run.code, run.json["ok"], run.err) == (code, code == 0, "")
    assert text(parse((tmp_path / "out.html").read_text(encoding="utf-8")).find(".//h2")) == verdict
    assert [path.name for path in tmp_path.iterdir()] == ["out.html"]


def test_select_writes_its_report_in_the_language_asked(tmp_path):
    report = tmp_path / "отчёт.HTML"
    run = flangedb_command(
        "select", "--torque-knm", 245, "--shaft-tensile-mpa", 570, "--lang", "ru", "--report", report
    )
    assert run.code == 0
    assert "<h1>Подбор стандартного фланцевого соединения</h1>" in report.read_text(encoding="utf-8")


@pytest.mark.parametrize("command", [("calc", "preload"), ("select",)])
def test_a_report_never_replaces_the_input_or_the_database(tmp_path, command):
    source, database = tmp_path / "in.toml", shutil.copy(BUNDLED_DATABASE, tmp_path / "own.html")
    inputs = flangedb_command(*command, "--example").out
    source.write_text(inputs, encoding="utf-8")
    run = (*command, "--input", source, "--db", database, "--report")
    flangedb_command(*run, source).assert_refused("the input itself")
    flangedb_command(*run, database).assert_refused("the database itself")
    assert (source.read_text(encoding="utf-8"), database.read_bytes()) == (inputs, BUNDLED_DATABASE.read_bytes())


def test_a_refused_run_leaves_an_earlier_report_alone(tmp_path):
    report = tmp_path / "out.html"
    report.write_text("earlier")
    flangedb_command(*PRELOAD, "much", "--report", report).assert_refused("torque_knm")
    flangedb_command("calc", "preload", "--example", "--report", report).assert_refused("needs a result")
    flangedb_command(*PRELOAD, 300, "--report", tmp_path / "out.docx").assert_refused(".pdf or .html")
    flangedb_command(*PRELOAD, 300, "--report", tmp_path / "missing" / "out.html").assert_refused("cannot write")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out.html", "earlier")]


def test_a_russian_thread_has_a_decimal_comma_and_a_strength_class_its_point():
    report = report_html(calculate("bolt-tension", force_n=1000, thread="M12x1.25"), "ru")
    assert (">M12x1,25<" in report, ">8.8<" in report) == (True, True)
