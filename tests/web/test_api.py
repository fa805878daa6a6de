"""The JSON API: against the command, against its own OpenAPI document, and against bad requests."""

import asyncio
import json
import math
import shutil
import sqlite3
import threading
from contextlib import closing
from functools import cache

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from hypothesis_jsonschema import from_schema
from jsonschema import Draft202012Validator
from openapi_spec_validator import OpenAPIV31SpecValidator

from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.catalog.tables import open_catalog
from flangedb.joints import selection
from flangedb.joints.methods import PATHS, get_method
from flangedb.rules.core import Calculation
from flangedb.web.server import create_datasette
from tests.terminal import flangedb_command

API = "/-/flangedb/api/"
EXAMPLES = {path: get_method(path).example for path in PATHS}
LOADS = {"shaft_diameter_mm": 340, "torque_knm": 300, "thrust_kn": 600}
QUICK = settings(
    max_examples=6,
    derandomize=True,
    database=None,
    deadline=None,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)


def closed(node):
    """The schemas allow for keys of later releases. This release must send none that is not documented."""
    if isinstance(node, list):
        return [closed(item) for item in node]
    if not isinstance(node, dict):
        return node
    extra = {"additionalProperties": False} if "properties" in node else {}
    return {key: closed(value) for key, value in node.items()} | extra


class Api:
    def __init__(self, runner, database):
        self.runner, self.datasette = runner, create_datasette(database)
        runner.run(self.datasette.invoke_startup())
        self.document = self.send("GET", "openapi.json").json()
        self.validator = cache(self._validator)

    def send(self, method, path, **options):
        return self.runner.run(self.datasette.client.request(method, API + path, **options))

    def _validator(self, route, method, status):
        response = self.document["paths"][f"/{route}"][method]["responses"][str(status)]
        if "$ref" in response:
            response = self.document["components"]["responses"][response["$ref"].rpartition("/")[2]]
        schema = response["content"]["application/json"]["schema"]
        return Draft202012Validator(closed({**schema, "components": self.document["components"]}))

    def call(self, method, path, **options):
        """Every answer in these tests has a documented status and a body that matches its schema."""
        response = self.send(method, path, **options)
        assert response.status_code < 500, response.text
        assert response.headers["content-type"] == "application/json; charset=utf-8"
        body = json.loads(response.content.decode(), parse_constant=pytest.fail)
        self.validator(path.partition("?")[0], method.lower(), response.status_code).validate(body)
        return response

    def get(self, path, values=None, **options):
        return self.call("GET", path, params=values and as_text(values), **options)

    def post(self, path, body):
        return self.call("POST", path, content=json.dumps(body) if isinstance(body, dict) else body)

    def inputs(self, route):
        body = self.document["paths"][f"/{route}"]["post"]["requestBody"]["content"]["application/json"]
        return self.document["components"]["schemas"][body["schema"]["$ref"].rpartition("/")[2]]


def as_text(values):
    return {name: value if isinstance(value, str) else json.dumps(value) for name, value in values.items()}


def assert_refused(response, status, words, field=None):
    assert (response.status_code, response.json().get("field")) == (status, field)
    assert words in response.json()["error"]


@pytest.fixture(scope="module")
def api(runner):
    return Api(runner, BUNDLED_DATABASE)


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("lookup?diameter_mm=340&series=", ["lookup", "340"]),
        ("lookup?diameter_mm=62,5&series=half-coupling&lang=ru", ["lookup", "62,5", "--series", "half-coupling"]),
        ("calc?lang=ru", ["calc"]),
        ("identify?designation=Болт М90—200—28К ГОСТ 19354—74&lang=ru", ["identify", "Болт М90—200—28К ГОСТ 19354—74"]),
        ("identify?designation=Гайка М12х1.5", ["identify", "Гайка М12х1.5"]),
        ("identify?designation=Tr40x7", ["identify", "Tr40x7"]),
        ("verify", ["verify"]),
    ],
)
def test_a_route_answers_as_its_command(api, path, words):
    lang = "ru" if "lang=ru" in path else "en"
    assert api.get(path).json() == flangedb_command(*words, "--json", "--lang", lang).json


@pytest.mark.parametrize("route", EXAMPLES)
def test_the_documented_example_answers_as_the_command(api, route):
    operations = api.document["paths"][f"/{route}"]
    holders = {p["name"]: p.get("content", {}).get("application/json", p) for p in operations["get"]["parameters"][:-1]}
    in_address = {name: holder["example"] for name, holder in holders.items() if "example" in holder}
    in_body = operations["post"]["requestBody"]["content"]["application/json"]["example"]
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in as_text(EXAMPLES[route]).items()]
    command = [*route.split("/"), *flags, "--json", "--lang"]
    assert api.get(route, in_address).json() == flangedb_command(*command, "en").json
    assert api.post(f"{route}?lang=ru", in_body).json() == flangedb_command(*command, "ru").json


def test_every_size_matches_the_schema(api):
    for size in open_catalog().rows("joint_sizes"):
        assert api.get("lookup", {"diameter_mm": size["shaft_diameter_mm"], "series": size["series"]}).json()["exact"]


def test_a_failed_check_is_an_answer(api):
    failed = api.post("calc/preload", {**LOADS, "torque_knm": "1200 kN·m"})
    assert (failed.status_code, failed.json()["ok"]) == (200, False)
    assert api.post("calc/preload", failed.json()["inputs"] | failed.json()["mends"][0]["changes"]).json()["ok"]
    assert api.post("select", {"torque_knm": 1e6, "shaft_tensile_mpa": 600}).json()["size"] is None


def test_only_the_address_sets_the_language(api, monkeypatch):
    monkeypatch.setenv("FLANGEDB_LANG", "ru")
    russian = {"accept-language": "ru", "cookie": "flangedb_lang=ru; ds_csrftoken=x"}
    assert "next larger" in api.get("lookup?diameter_mm=341", headers=russian).json()["warnings"][0]
    assert "not a number" in api.call("POST", "select", json={"torque_knm": "x"}, headers=russian).json()["error"]
    assert "не число" in api.get("lookup?diameter_mm=x&lang=ru").json()["error"]


@pytest.mark.parametrize(
    ("path", "status", "words", "field"),
    [
        ("lookup", 400, "diameter_mm: required", "diameter_mm"),
        ("lookup?diameter=340", 400, "did you mean diameter_mm?", "diameter"),
        ("lookup?diameter_mm=340&db=other.db", 400, "no such input", "db"),
        ("lookup?diameter_mm=340&diameter_mm=360", 400, "given twice", "diameter_mm"),
        ("lookup?diameter_mm=nan", 400, "not a finite number", "diameter_mm"),
        ("lookup?diameter_mm=1,050", 400, "two ways", "diameter_mm"),
        ("lookup?diameter_mm=-1", 400, "above 0", "diameter_mm"),
        ("lookup?diameter_mm=%ff%00", 400, "not a number", "diameter_mm"),
        ("lookup?diameter_mm=340&series=hub", 400, "shaft, half-coupling", "series"),
        ("lookup?diameter_mm=340&lang=de", 400, "en, ru", "lang"),
        ("lookup?diameter_mm=340&lang=en&lang=ru", 400, "en, ru", "lang"),
        ("lookup?diameter_mm=5000", 404, "no size for 5000 mm", "diameter_mm"),
        ("calc/preload?shaft_diameter_mm=5000&torque_knm=1", 404, "no size for 5000 mm", "shaft_diameter_mm"),
        ("calc/preload?shaft_diameter_mm=340&torque_knm=1&trust_kn=6", 400, "did you mean thrust_kn?", "trust_kn"),
        ("identify?designation=washer", 400, "washer", "designation"),
        ("verify?strict=1", 400, "no such input", "strict"),
    ],
)
def test_a_bad_address(api, path, status, words, field):
    assert_refused(api.get(path), status, words, field)


BAD_BODIES = {
    "empty": ("", "the body is empty", None),
    "broken": ('{"torque_knm": 3', "JSON", None),
    "a form": ("torque_knm=300", "JSON", None),
    "a list": ("[1]", "names with values", None),
    "Windows-1251": ('{"series": "вал"}'.encode("cp1251"), "UTF-8", None),
    "twice": ('{"torque_knm": 1, "torque_knm": 2}', "given twice", "torque_knm"),
    "NaN": ('{"torque_knm": NaN}', "not a finite number", "torque_knm"),
    "overflow": ('{"torque_knm": 1e999}', "not a finite number", "torque_knm"),
    "400 digits": ({"bolt_count": 10**400}, "not a finite number", "bolt_count"),
    "5000 digits": ('{"bolt_count": ' + "9" * 5000 + "}", "not a finite number", "bolt_count"),
    "true": ({"torque_knm": True}, "not a number", "torque_knm"),
    "endless nesting": ("[" * 100_000, "too deeply", None),
    "nesting": ('{"series": ' + "[" * 900 + "]" * 900 + "}", "too deeply", "series"),
    "surrogate name": ({"\ud800": 1}, "no such input", "?"),
    "surrogate value": ({"series": "\ud800"}, "not one of", "series"),
    "long name": ({"x" * 100_000: 1}, "no such input", "x" * 100),
    "many names": (dict.fromkeys(map(str, range(50_000)), 1), "more than 200 names", None),
    "lang": ({**LOADS, "lang": "ru"}, "goes in the address", "lang"),
}


@pytest.mark.parametrize("case", BAD_BODIES)
def test_a_bad_body(api, case):
    body, words, field = BAD_BODIES[case]
    assert_refused(api.post("calc/preload", body), 400, words, field)


def test_a_load_that_underflows_is_no_server_error(api):
    response = api.post("calc/taper-joint", {**EXAMPLES["calc/taper-joint"], "preload_n": 5e-324})
    assert (response.json()["ok"], response.json()["mends"]) == (False, [])


def test_a_post_does_not_lose_a_parameter_of_its_address(api):
    assert_refused(api.post("calc/preload?bore_ratio=0.6", LOADS), 400, "in the address", "bore_ratio")


def test_a_body_may_start_with_a_byte_order_mark(api):
    assert api.post("calc/preload", json.dumps(LOADS).encode("utf-8-sig")).json()["ok"]


def test_no_such_route_or_method(api):
    assert_refused(api.send("POST", "calc/prelaod"), 404, "did you mean preload?")
    for path in ("lookups", "calc/preload/1", "%ff"):
        assert_refused(api.send("GET", path), 404, "there is no")
    for method, path, allowed in [("POST", "lookup", "GET, HEAD"), ("DELETE", "select", "GET, HEAD, POST")]:
        response = api.send(method, path)
        assert_refused(response, 405, method)
        assert response.headers["allow"] == allowed
    assert api.send("HEAD", "lookup?diameter_mm=340").status_code == 200


def test_ten_thousand_bolts_fit_and_a_larger_body_does_not(api):
    angles = [2 * math.pi * k / 10_000 for k in range(10_000)]
    bolts = [[1e5 * math.cos(angle), 1e5 * math.sin(angle)] for angle in angles]
    body = json.dumps({"bolts_mm": bolts, "moment_nm": 1e8}, indent=4)
    forces = api.send("POST", "calc/bolt-group", content=body).json()["results"]["bolt_forces"]
    assert [bolt["force_n"] for bolt in forces] == pytest.approx([100] * 10_000)  # T / (z·r) = 1e8 / (1e4 · 100 m)

    async def without_a_length():
        for _ in range(3):
            yield b" " * 2**20

    for body in (b" " * (2**21 + 1), without_a_length()):
        assert_refused(api.post("calc/bolt-group", body), 413, "2 MB")


def test_a_lookup_is_answered_while_a_mend_is_searched_for(api, monkeypatch):
    searching, looked_up, in_time = threading.Event(), threading.Event(), []

    def search(calculation, sheet):
        searching.set()
        in_time.append(looked_up.wait(10))
        return []

    async def both():
        slow = asyncio.create_task(api.datasette.client.post(API + "calc/preload", json=LOADS))
        await asyncio.to_thread(searching.wait, 10)
        await api.datasette.client.get(API + "lookup?diameter_mm=340")
        looked_up.set()
        await slow

    monkeypatch.setattr(Calculation, "mends", search)
    api.runner.run(both())
    assert in_time == [True]


def test_the_served_database_answers(runner, tmp_path):
    path = shutil.copy(BUNDLED_DATABASE, tmp_path / "мои #2.db")
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript("""
            UPDATE joint_coefficients SET bolt_section_cm2 = 5 WHERE size_id = 'shaft-340';
            UPDATE joint_sizes SET bolt_circle_mm = 521 WHERE size_id = 'shaft-340';
            UPDATE build_info SET value = 'mine' WHERE name = 'data_version';""")
    mine = Api(runner, path)
    assert mine.get("lookup?diameter_mm=340").json()["values"]["bolt_circle_mm"] == 521
    assert mine.post("calc/preload", LOADS).json()["results"]["bolt_section_cm2"] == 5
    assert mine.post("select", selection.EXAMPLE).json()["versions"]["data"] == "mine"
    assert not mine.get("verify").json()["ok"]


def test_the_document_is_valid_and_says_what_is_declared(api):
    OpenAPIV31SpecValidator(api.document).validate()
    assert api.document["servers"] == [{"url": API.rstrip("/")}]
    inputs = api.inputs("calc/preload")
    assert inputs["required"] == ["shaft_diameter_mm", "torque_knm"]
    assert inputs["properties"]["bolt_yield_mpa"].items() >= {("default", 280), ("x-unit", "MPa")}
    assert inputs["properties"]["bore_ratio"].items() >= {("minimum", 0), ("exclusiveMaximum", 1)}
    results = api.document["components"]["schemas"]["PreloadResult"]["properties"]["results"]["properties"]
    assert results["preload_kn"]["description"] == "Recommended preload, P_3, kN"


@pytest.mark.parametrize("route", EXAMPLES)
def test_requests_that_the_document_allows(api, route):
    schema = api.inputs(route)
    one_change = st.one_of(
        [st.fixed_dictionaries({name: from_schema(field)}) for name, field in schema["properties"].items()]
    )
    near_example = one_change.map(lambda change: {**EXAMPLES[route], **change})

    @QUICK
    @given(near_example, from_schema(schema))
    def check(near, far):
        for values in (near, far):
            response = api.post(route, values)
            # Inputs may not suit one another, but none that the schema allows is out of range by itself.
            assert "is not allowed; it must be" not in response.json().get("error", "")
        assert api.get(route, near).json().get("results") == api.post(route, near).json().get("results")

    check()


ANY_TEXT = st.text(st.characters(categories=["L", "N", "P", "Z", "Cc", "Cs"]), max_size=12)
ANY_JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.just(10**400) | ANY_TEXT,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(ANY_TEXT, inner, max_size=2),
    max_leaves=5,
)


@pytest.mark.parametrize("route", EXAMPLES)
@QUICK
@given(data=st.data())
def test_malformed_inputs(api, route, data):
    names = st.sampled_from(list(api.inputs(route)["properties"]))
    changes = data.draw(st.dictionaries(names, ANY_JSON, min_size=1, max_size=3))
    api.post(route, {**EXAMPLES[route], **changes})
    assert api.post(route, {**EXAMPLES[route], data.draw(ANY_TEXT) + "?": data.draw(ANY_JSON)}).status_code == 400


@settings(QUICK, max_examples=100)
@given(
    st.text(max_size=20), st.from_regex(r"(Болт |Гайка )?[MМ][0-9]{1,4}([-x.,—][0-9]{1,3}[gHК]?){0,4}", fullmatch=True)
)
def test_any_text_for_a_diameter_or_a_designation(api, text, designation):
    api.get("lookup", {"diameter_mm": text})
    api.get("identify", {"designation": text})
    api.get("identify", {"designation": designation})
