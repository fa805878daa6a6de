"""The printed copies from which an owner has entered cells."""

from flangedb.catalog.tables import Catalog

# The evidence of an entered cell, in every release.
_EVIDENCE = r"Entered from a printed copy: (?:no edition named|(.*?))\.(?: The scan gave [\d.e+-]+\.)?"


def source_in(evidence: str) -> str:
    """The copy that a cell's evidence names; empty if it names none."""
    import re  # kept out of lookup's start-up

    found = re.fullmatch(_EVIDENCE, evidence, re.DOTALL)
    return (found[1] or "") if found else ""


def _sources(catalog: Catalog) -> list[str]:
    """Each source once, the one that gave the most cells first."""
    if catalog.is_built_in:
        return []
    rows = catalog.query(
        "SELECT evidence FROM cells WHERE status = 'corrected' GROUP BY evidence ORDER BY count(*) DESC, evidence"
    )
    return list(dict.fromkeys(source_in(row["evidence"]) or catalog.path.name for row in rows))


def entered_sources(catalog: Catalog) -> list[str]:
    """The names of the copies whose cells are in this database; none for the built-in one."""
    return list(catalog.derived(_sources))
