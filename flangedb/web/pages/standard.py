"""The standard in its own order: each clause in our words, with what applies it."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from flangedb.base.text import Text
from flangedb.catalog.clauses import clauses_holder, in_order
from flangedb.catalog.tables import Catalog, Row
from flangedb.rules.core import Formula
from flangedb.web.pages.clause_links import APPLYING, resolve
from flangedb.web.pages.frame import page
from flangedb.web.visit import Visit


@dataclass
class _Clause:
    row: Row
    links: dict[str, list[Any]] = field(default_factory=lambda: defaultdict(list))
    """By kind; those that apply the clause are together under "applied", and unknown ones under "missing"."""


def _add_link(clause: _Clause, link: Row, catalog: Catalog) -> None:
    kind, target = link["kind"], link["target"]
    if kind == "table":
        clause.links[kind].append(target)
    elif kind == "discrepancy":
        found = (row for row in catalog.rows("known_discrepancies") if row["relation"] == target)
        clause.links[kind] += [(target, reason) for reason in dict.fromkeys(_words(row, "reason") for row in found)]
    elif (resolved := resolve(link)) is None:
        clause.links["missing"].append(" ".join(filter(None, (target, link["name"]))))
    else:
        clause.links["applied" if kind in APPLYING else kind].append(resolved)


def _words(row: Row, column: str) -> Text:
    return Text(row[column], row[f"{column}_ru"])


def _printed_number(formula: Formula[...]) -> str:
    """Appendix 2 numbers its formulas, and each cites its number last."""
    return "".join(re.findall(r"\(\d+\)$", formula.clause.en))


def show(visit: Visit) -> Any:
    """Scope, clauses, appendices and cited standards. The tables are links."""
    holder = visit.catalog.derived(clauses_holder)
    clauses = {row["clause_id"]: _Clause(row) for row in in_order(holder, "clauses")}
    for link in in_order(holder, "clause_links"):
        if link["clause_id"] in clauses:
            _add_link(clauses[link["clause_id"]], link, visit.catalog)
    return page(
        visit,
        "standard.html",
        clauses=clauses,
        cited=in_order(holder, "cited_standards"),
        correspondence=in_order(holder, "cmea_correspondence"),
        sources=holder.indexed("sources", "source_id"),
        borrowed=holder is not visit.catalog,
        words_of=_words,
        printed_number=_printed_number,
    )
