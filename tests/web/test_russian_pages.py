"""A Russian reader meets no English: every page is read for words in Latin letters."""

import re
from html.parser import HTMLParser

import pytest

from flangedb.joints.joint import EXAMPLE
from flangedb.rules.registry import FAMILIES, get_calculation
from flangedb.web.pages.forms import as_typed
from tests.web.test_site import QUERIES, TABLES
from tests.workbench import Workbench

_CODE = ("script", "style", "code", "pre", "textarea", "math")
_KEYS = r"\w+_id|\w*name|\w*source|url|target|method|relation|Link|basis_ru"  # names of rows, and of foreign works
_READ_ALOUD = ("placeholder", "aria-label", "alt", "title")
# Joined by _ . / or -, Latin letters are a name in the database, a symbol or an address, and not prose.
_WORD = re.compile(r"(?<![\w./\\-])[A-Za-z][a-z]{2,}(?![\w/\\-]|\.\w)")
_SAME_IN_RUSSIAN = {
    "flangedb",
    "Datasette",
    "English",
    "Excel",
    "min",
    "max",
    "sin",
    "cos",
    "arctg",
    "arccos",
    "Lines",
    "Word",
    "Tab",
    "Enter",
    "mean",
}  # θ_mean
_TYPED = {
    "size_for_diameter": {"diameter_mm": "341"},
    "sizes_for_bolt": {"thread": "M72"},
    "preload_for_every_size": {"torque_knm": "300", "series": "вал"},
}


class Prose(HTMLParser):
    """The words that a page shows, less code and subscripts."""

    def __init__(self, html):
        super().__init__()
        self.pieces = []
        html = re.sub(rf'<td class="col-({_KEYS})[ "].*?</td>|title="(select [^"]*|\w+)"', " ", html, flags=re.S)
        html = re.sub(r'data-column="table_name">.*?</div>', ">", html, flags=re.S)  # a facet of such names
        self.feed(re.sub(rf"<({'|'.join(_CODE)}|sub)\b.*?</\1>", " ", html, flags=re.S))

    def handle_starttag(self, tag, attrs):
        values = dict(attrs)
        names = (*_READ_ALOUD, "value") if values.get("type") == "submit" else _READ_ALOUD
        self.pieces += [values[name] for name in names if values.get(name)]

    def handle_data(self, data):
        self.pieces.append(data)

    def english(self):
        return {
            word: piece.strip()[:90]
            for piece in self.pieces
            for word in _WORD.findall(piece)
            if word not in _SAME_IN_RUSSIAN
        }


def typed(example):
    return {name: as_typed(value, "ru") for name, value in example.items()}


PAGES = [
    *((path, {}) for path in ("", "batch", "verify", "verify/table", "select", "joint", "none", "standard", "correct")),
    *((f"standard/table/{name}", {}) for name in ("1", "2", "3", "4", "a1", "a2")),
    *((path, {}) for path in ("size/shaft/340", "size/half-coupling/80", "size/shaft/1100", "size/shaft/5")),
    *(("find", {"q": text}) for text in ("345", "М24", "35", "ерунда")),
    ("steel", {"grade": "40Х"}),
    ("joint", typed(EXAMPLE)),
    ("select", {"torque_knm": "300", "shaft_tensile_mpa": "600"}),
    ("joint/report", typed(EXAMPLE)),
    ("identify", {"designation": "Болт М24х2-6g.88"}),
    ("calc/preload", {"torque_knm": "много"}),
    *((f"calc/{name}", typed(get_calculation(name).example)) for family in FAMILIES for name in family.calculations),
    *((path, {}) for path in ("/", "/flangedb", "/flangedb/none", "/flangedb/bolts/72", "/flangedb/bolts/1")),
    ("/flangedb/cells/joint_sizes~2Eshaft-340~2Erecess_diameter_mm", {}),
    *((f"/flangedb/{name}", {"_size": "20"}) for name in TABLES),
    *((f"/flangedb/{name}", _TYPED.get(name, {})) for name in QUERIES),
]


@pytest.fixture(scope="module")
def site(runner):
    return Workbench(runner)


def test_the_reader_finds_english(site):
    assert {"Apply", "Flanges", "recovered"} <= set(Prose(site.open("/flangedb/joint_sizes").response.text).english())


@pytest.mark.parametrize(("path", "query"), PAGES, ids=[path for path, _ in PAGES])
def test_no_english(site, path, query):
    response = site.send("GET", path, params={**query, "lang": "ru"})
    assert response.status_code < 500
    assert Prose(response.text).english() == {}
