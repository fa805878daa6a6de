"""The workbench's pages. Dimensions are those of the standard's example, a 340 mm shaft."""

import re
import shutil
import sqlite3
from collections import Counter
from contextlib import closing, suppress
from urllib.parse import quote, unquote

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from flangedb import InputError, calculate
from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.catalog.tables import open_catalog
from flangedb.joints.selection import SelectInput
from flangedb.rules.core.fields import fields_of
from flangedb.rules.registry import NAMES, get_calculation
from tests.workbench import ROOT, Page, Workbench

FORMS = {"select": fields_of(SelectInput), **{f"calc/{name}": get_calculation(name).fields for name in NAMES}}
LOADS = {"shaft_diameter_mm": "340", "torque_knm": "300", "thrust_kn": "600"}
MARKUP = "\"'></textarea></title><blink onclick=x>{{7*7}}"


@pytest.mark.parametrize(
    ("typed", "address"),
    [
        ("340", "size/shaft/340"),
        (" Ø340,5 мм", "size/shaft/340.5"),
        ("D = 0,34 m", "size/shaft/340"),
        ("полумуфта 200", "size/half-coupling/200"),
        ("60", "size/half-coupling/60"),
        ("М72х4", "identify?designation=М72х4"),
        ("Болт M90-200-28K ГОСТ 19354-74", "identify?"),
        *((steel, "steel?grade=30ХГСА") for steel in ("30ХГСА", "30xгca", "30KhGSA", "Сталь 30HGSA")),
        ("ст. 3", "steel?grade=Ст3"),
        ("steel 45", "steel?grade=45"),
        ("10,9", "/flangedb/bolt_classes/10~2E9"),
        ("диаметр вала 340", "size/shaft/340"),
        ("Подбор", "/select"),
        ("clamp joint", "calc/clamp"),
    ],
)
def test_the_box_leads_to_the_right_page(workbench, typed, address):
    page = workbench.open("find", q=typed)
    assert page.status == 200
    assert address in unquote(str(page.address))


def test_a_number_that_is_a_steel_too_offers_both(workbench):
    page = workbench.open("find", q="35")
    assert page.link_to("size/").endswith("half-coupling/35")
    assert page.link_to("steel?").endswith("grade=35")


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("5000", "90 to 1100"),
        ("1,020", "two ways"),
        ("soup", "no diameter"),
        ("D1 100", "no diameter"),
        ("shaft 80", "Try the half-couplings"),
    ],
)
def test_the_box_says_why_it_leads_nowhere_and_keeps_the_text(workbench, typed, cause):
    page = workbench.open("find", q=typed)
    assert (page.status, page.by_id("q")["value"]) == (404, typed)
    assert cause in page.text


def test_a_half_coupling_is_not_passed_off_as_a_small_shaft(workbench):
    assert "no shaft flanges under 90 mm" in workbench.open("find", q="60").text
    assert workbench.open("size/shaft/60").status == 404


@pytest.mark.parametrize(
    "path", ["", "size/shaft/340", "calc/preload?shaft_diameter_mm=340&torque_knm=300", "batch", "find?q=35",
             "identify?designation=M72x4-6g", "steel?grade=35"]
)  # fmt: skip
def test_every_link_leads_to_a_page_on_this_server(workbench, path):
    page = workbench.open(path)
    addresses = {a.get("href") or a.get("src") or "#" for _, a in page.elements}
    assert all(address[0] in "/#?" for address in addresses)
    # One of each kind: there are 120 sizes, and a cell for each of their values.
    kinds = {re.sub(r"(?<=/cells/).*|\d", "", address): address for address in sorted(addresses) if address[0] == "/"}
    for address in kinds.values():
        assert workbench.send("GET", address.partition("#")[0]).status_code == 200, address


def test_a_size_shows_values_statuses_neighbours_and_a_filled_form(workbench):
    page = workbench.open("size/shaft/335", bolt_type="conical")
    assert "335 mm is not a standard size" in page.text
    assert re.search(r"D2 Bolt circle 520 mm \* recovered", page.text)
    assert re.search(r"D1 Flange diameter ≈ \d+ mm ≈ estimate", page.text)
    assert page.link_to("shaft/360").endswith("bolt_type=conical")
    assert page.by_id("shaft_diameter_mm")["value"] == "340"
    assert {"value": "conical", "selected": None} in page.all("option")
    assert workbench.send("GET", page.link_to("drawing.dxf")).content.rstrip().endswith(b"EOF")


def test_every_size_has_a_page(workbench):
    for size in open_catalog().rows("joint_sizes"):
        response = workbench.send("GET", f"size/{size['series']}/{size['shaft_diameter_mm']}?lang=ru")
        assert (response.status_code, "<svg" in response.text) == (200, True), size["size_id"]


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize("path", FORMS)
def test_every_form_has_each_input_labelled_and_an_example_that_runs(workbench, path, lang):
    form = workbench.open(path, lang=lang)
    assert {label["for"] for label in form.all("label")} == set(FORMS[path])
    example = next(a["href"] for a in form.all("a") if a.get("class") == "button")
    result = workbench.open(example)
    assert (result.status, {"class": "result"} in result.all("div")) == (200, True)
    assert "--" not in result.text, "a flag means nothing on a page"
    assert workbench.open(result.link_to("/report")).all("html") == [{"lang": lang}]


@pytest.mark.parametrize("name", NAMES)
def test_a_placeholder_is_the_default_really_taken_in_every_case(workbench, name):
    calculation = get_calculation(name)
    shown = {field["name"]: field.get("placeholder") for field in workbench.open(f"calc/{name}").all("input")}
    cases = [{key: option} for key, field in calculation.fields.items() for option in field.options]
    for case in [{}, *cases, *[{"strength_class": "5.6"}] * ("strength_class" in shown)]:
        with suppress(InputError):
            for key, value in calculate(name, **{**calculation.example, **case}).assumed.items():
                if shown.get(key) and isinstance(value, float):
                    assert float(shown[key]) == value, (case, key)


def test_a_utilisation_beyond_all_numbers_is_shown(workbench):
    assert "> 9999 %" in workbench.open("calc/preload", **LOADS, bolt_section_cm2="1e-308").text


def test_decimal_commas_are_read_and_written(workbench):
    # P_k = 0.5·0.77·300.4.
    page = workbench.open("calc/preload", **LOADS | {"torque_knm": "300,4", "shear_force_kn": " "}, lang="ru")
    assert "115,65 кН" in page.text
    assert page.by_id("torque_knm")["value"] == "300,4"


def test_errors_stand_beside_their_fields_and_the_input_is_kept(workbench):
    page = workbench.open("calc/preload", shaft_diameter_mm="340", thrust_kn="-5", pitch_mm="fine", trust_kn="1")
    invalid = {field["name"]: field["value"] for field in page.all("input") if field.get("aria-invalid")}
    assert (page.status, invalid) == (400, {"torque_knm": "", "thrust_kn": "-5", "pitch_mm": "fine"})
    assert "thrust_kn-error" in page.by_id("thrust_kn")["aria-describedby"]
    assert "'trust_kn': no such input" in page.text
    assert {"open": None} in page.all("details"), "the error of a folded field is in view"


def test_a_lost_dimension_is_asked_for_at_its_field(workbench):
    page = workbench.open("calc/preload", **LOADS | {"shaft_diameter_mm": "170"})
    assert page.by_id("bolt_circle_mm")["aria-invalid"] == "true"


@pytest.mark.parametrize(
    ("options", "lang"),
    [
        ({}, "en"),
        ({"headers": {"accept-language": "ru-RU,ru;q=0.9"}}, "ru"),
        ({"headers": {"accept-language": "ru", "cookie": "a=b; flangedb_lang=en"}}, "en"),
        ({"headers": {"cookie": "flangedb_lang=en"}, "params": {"lang": "ru"}}, "ru"),
    ],
)
def test_the_language_is_the_addresses_then_the_last_chosen_then_the_browsers(workbench, options, lang):
    assert Page(workbench.send("GET", "", **options)).all("html") == [{"lang": lang}]


def test_the_verify_page_marks_each_cell_and_shows_damage(runner, tmp_path):
    database = shutil.copy(BUNDLED_DATABASE, tmp_path / "damaged.db")
    with closing(sqlite3.connect(database)) as connection, connection:
        connection.execute("UPDATE joint_sizes SET bolt_circle_mm = 620 WHERE size_id = 'shaft-340'")
    page = Workbench(runner, database).open("verify")
    assert "do not rely on this database" in page.text
    assert re.search(r"shaft 340, \w+ ✗ failed", page.text)
    repeats = {("bolt_sets", "shank_diameter_mm"), ("second_values", "value")}
    cells = [cell for cell in open_catalog().rows("cells") if (cell["table_name"], cell["column_name"]) not in repeats]
    assert Counter(td["class"] for td in page.all("td") if td) == Counter(f"is-{cell['status']}" for cell in cells)
    assert len(page.all("i")) == len(cells), "each has a mark as well as a colour"


def addresses_with(text):
    inside = quote(text, safe="")
    yield from (inside, f"size/{inside}/340", f"size/shaft/{inside}", f"calc/{inside}", f"batch/{inside}")
    yield from (f"{path}={inside}" for path in ("find?q", "identify?designation", "steel?grade", "batch?name", "?lang"))
    yield from (f"size/shaft/340?bolt_type={inside}", f"batch/sample.xlsx?name={inside}", f"select?{inside}=1")
    yield f"calc/bolt-group/report?bolts_mm={inside}&fit={inside}&thread={inside}&force_x_n={inside}"
    yield f"calc/bolt-tension?force_n=1000&strength_class={inside}"
    yield f"batch?keep={inside}&sheet={inside}"


def test_markup_stays_text(workbench):
    for address in addresses_with(MARKUP):
        page = workbench.open(address)
        assert not page.all("blink"), address
        assert not any("onclick" in attributes for _, attributes in page.elements), address


awkward = st.sampled_from(
    ["nan", "1e999", "-0", "1e-320", "1e-308", "9" * 400, "\x00", "%ff", "[[1]]", "M0", "\n", "{0}", "٣"]
)


@settings(max_examples=25, derandomize=True, database=None, deadline=None)
@given(awkward | st.text(max_size=20))
def test_no_address_gives_a_500(workbench, text):
    for address in addresses_with(text):
        assert workbench.send("GET", ROOT + address).status_code < 500, address


@settings(max_examples=150, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.data())
def test_no_input_to_a_form_gives_a_500(workbench, data):
    name = data.draw(st.sampled_from(NAMES))
    calculation = get_calculation(name)
    values = awkward | st.floats().map(str) | st.integers(-2, 2000).map(str)
    changes = data.draw(st.dictionaries(st.sampled_from(list(calculation.fields)), values, max_size=2))
    query = {key: str(value) for key, value in calculation.example.items()} | changes
    assert workbench.send("GET", f"calc/{name}", params=query).status_code in (200, 400)


def test_a_page_is_only_read(workbench):
    assert workbench.send("POST", "calc/preload", data=LOADS).status_code == 405
