"""The standard's page. Clause numbers, amendments and citations are those of the edition of 2004."""

import re
import shutil
import sqlite3
from contextlib import closing

import pytest

from flangedb.catalog.clauses import TABLES
from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.catalog.printed import LAYOUTS
from flangedb.catalog.requirements import CLAUSE_WORDING
from flangedb.catalog.tables import open_catalog
from flangedb.rules.core.formulas import symbols_of
from flangedb.rules.registry import NAMES, get_calculation
from flangedb.verify.relations import RELATIONS
from flangedb.web.pages.clause_links import resolve
from tests.workbench import ROOT, Workbench

NUMBERED = ["1.1", "1.2", *(f"2.{n}" for n in range(1, 15))]
ITEMS = [*(f"a1-{n}" for n in range(1, 8)), *(f"a2-{n}" for n in range(1, 6))]
LINKS = open_catalog().rows("clause_links")


def entry(page, clause_id):
    html = re.search(rf'<article id="{re.escape(clause_id)}".*?</article>', page.response.text, re.S)[0]
    return " ".join(re.sub("<[^>]+>", "", html).split())


def served_after(workbench, tmp_path, script):
    copy = shutil.copy(BUNDLED_DATABASE, tmp_path / "flangedb.db")
    with closing(sqlite3.connect(copy)) as connection:
        connection.executescript(script)
    return Workbench(workbench.runner, copy).open("standard")


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_every_clause_has_an_anchor_in_the_printed_order(workbench, lang):
    page = workbench.open("standard", lang=lang)
    anchors = [attributes["id"] for _, attributes in page.elements if "id" in attributes]
    assert [name for name in anchors if name in NUMBERED + ITEMS] == NUMBERED + ITEMS
    assert {link["href"][1:] for link in page.all("a") if link["href"].startswith("#")} <= set(anchors)


def test_every_link_names_something_that_exists():
    for link in LINKS:
        if link["kind"] == "discrepancy":
            assert link["target"] in RELATIONS
        elif link["kind"] != "table":
            assert resolve(link) is not None, link
    assert [link["target"] for link in LINKS if link["kind"] == "table"] == list(LAYOUTS)


def test_every_address_on_the_page_opens(workbench):
    addresses = {link["href"].partition("#")[0] for link in workbench.open("standard").all("a")}
    for address in addresses:
        if address.startswith("/"):
            assert workbench.send("GET", address).status_code == 200, address


def test_a_check_that_cites_a_clause_is_linked_from_it():
    linked = {(link["clause_id"], link["name"]) for link in LINKS if link["kind"] == "check"}
    citing = {
        (clause, check.name)
        for name in NAMES
        for check in get_calculation(name).criteria
        for clause in re.findall(r"19354-74, (2\.\d+)", check.clause.en)
    }
    assert citing
    assert citing <= linked


@pytest.mark.parametrize("appendix", ["a1", "a2"])
def test_every_symbol_of_an_appendix_is_explained(appendix):
    shown = [resolve(link) for link in LINKS if link["clause_id"][:2] == appendix and link["name"]]
    formulas = [item for item in shown if hasattr(item, "arguments")]
    used = {symbol.strip("()") for formula in formulas for symbol in symbols_of(formula).values()}
    assert used
    assert used <= {item.symbol for item in shown if hasattr(item, "symbol")}


def test_formulas_are_the_printed_ones(workbench):
    english, russian = (workbench.open("standard", lang=lang) for lang in ("en", "ru"))
    assert "Mφ = 0.1·σp·(0.01·D)³·(1 − m⁴) + Mp Bending moment in the joint, kN·m" in entry(english, "a1-1")
    assert "zy = 13,5·φ1²·φ3/φ2³ (4)" in entry(russian, "a2-1")
    assert "3.01" in entry(english, "a1-5")  # the misprinted f_n of M64


def test_a_misprint_opens_its_rows(workbench):
    address = workbench.open("standard", lang="ru").link_to("relation=bolt-section")
    assert "shaft-270" in workbench.open(address).text


def test_the_page_says_what_is_not_applied_excluded_or_lost(workbench):
    page = workbench.open("standard")
    unapplied = [name for name in NUMBERED + ITEMS if "No check or calculation" in entry(page, name)]
    assert unapplied == ["1.2", "2.7", "2.11", "2.12", "2.14"]
    assert "Excluded by amendment 3" in entry(page, "2.4")
    assert all("Lost" in entry(page, name) for name in ("figure-1", "figure-2", "figures-3-4", "figure-5"))
    assert CLAUSE_WORDING["2.7"].en in entry(page, "2.7")


def test_cited_standards_are_the_printed_list():
    cited = {row["standard"].removeprefix("GOST "): row["clause_id"] for row in open_catalog().rows("cited_standards")}
    nuts = dict.fromkeys(["5915-70", "5918-73", "10605-94", "10606-72"], "2.8")
    assert cited == nuts | {"397-79": "2.9", "6636-69": "2.1", "8479-70": "2.6", "14034-74": "2.7", "16093-81": "2.11"}


def test_the_words_come_from_the_served_database_and_stay_text(workbench, tmp_path):
    page = served_after(
        workbench,
        tmp_path,
        "UPDATE clauses SET requirement = '<blink>{x}' WHERE clause_id = '2.14';"
        "UPDATE clause_links SET name = 'later_check' WHERE name = 'nut_weaker'",
    )
    assert "<blink>{x}" in page.text
    assert not page.all("blink")
    assert "does not have bolt-and-nut later_check" in entry(page, "2.10")
    assert "No check" not in entry(page, "2.10")


def test_a_database_without_the_clauses_shows_the_built_in_ones(workbench, tmp_path):
    page = served_after(workbench, tmp_path, "".join(f"DROP TABLE {table};" for table in TABLES))
    assert "holds no clauses" in page.text
    assert "GOST 14034" in entry(page, "2.7")
    assert "holds no clauses" not in workbench.open("standard").text


def test_the_home_page_leads_to_it(workbench):
    assert sum(link["href"] == f"{ROOT}standard" for link in workbench.open("").all("a")) >= 2
