"""Validate: the relations confirm cells, and stop the build where one fails."""

from collections.abc import Iterable, Mapping
from typing import Any

from sqlite_utils import Database

from flangedb.base.errors import InputError
from flangedb.base.text import Text, join
from flangedb.etl.cells import BuildError, Tables, cell_id, cell_words
from flangedb.etl.corrections import Correction
from flangedb.verify import verify_connection
from flangedb.verify.nut_relations import NUT_RELATIONS
from flangedb.verify.outcome import CellKey, Outcome
from flangedb.verify.reference import evaluate_reference
from flangedb.verify.relations import RELATIONS
from flangedb.verify.report import Finding, excuses, index_discrepancies

_CONFIRMED = Text(
    "Confirmed by a relation: {statement}. For {subject} it expects {expected}, and the table has {found}.",
    "Подтверждено соотношением: {statement}. Для {subject} ожидается {expected}, в таблице {found}.",
)
_FAILED = Text(
    "{relation} fails for {cell}: expected {expected}, found {found} ({statement}){more}",
    "не выполняется соотношение для {cell}: ожидается {expected}, получено {found} ({statement}){more}",
)
_MORE = Text("; other failures: {count}", "; других нарушений: {count}")
_ADVICE = Text(
    "{failure}. Check the entry, and enter the related cells too; if it is printed so, say that in the column reason",
    "{failure}. Проверьте запись и внесите связанные ячейки; если так напечатано, укажите это в графе reason",
)
_PRINTED_OUTRANKS = Text(
    "Table 3 was corrected from a printed copy, and the nut's table differs from it.",
    "Табл. 3 исправлена по печатному экземпляру, и таблица гаек с ней расходится.",
)


def confirm(tables: Tables, outcomes: list[Outcome]) -> None:
    """Raise a read cell to `confirmed` where a relation that produced none of its inputs pins it."""
    for outcome in outcomes:
        inputs = [tables.cells[key] for key in outcome.cells if key in tables.cells]
        if not outcome.holds or any(outcome.relation in cell.produced_by for cell in inputs):
            continue
        for key in outcome.confirms:
            cell = tables.cells.get(key)
            if cell and cell.status == "read":
                working = _CONFIRMED.format(
                    statement=RELATIONS[outcome.relation].statement,
                    subject=cell_words(outcome.subject),
                    expected=outcome.expected,
                    found=outcome.found,
                )
                cell.status, cell.evidence = "confirmed", join(" ", [cell.evidence, working])


def _involved(cells: tuple[CellKey, ...], corrections: list[Correction]) -> list[Correction]:
    """The corrections to these cells or, if there are none, to their rows, from which the cells were solved."""
    rows = {key.row for key in cells}
    return [item for item in corrections if item.key in cells] or [item for item in corrections if item.key.row in rows]


def listed_alike(entries: Iterable[Mapping[str, Any]], outcome: Outcome) -> Mapping[str, Any] | None:
    """The known discrepancy with these very numbers, at whichever size: f_n of M42 is 0.816 wherever M42 is."""
    alike = (e for e in entries if (e["relation"], e["column_name"]) == (outcome.relation, outcome.subject.column))
    return next((entry for entry in alike if entry["expected"] is not None and excuses(entry, outcome)), None)


def _amend_discrepancies(database: Database, outcomes: list[Outcome], corrections: list[Correction]) -> None:
    """Strike out the known discrepancies that corrections have removed, and add those that they vouch for."""
    table = database.table("known_discrepancies")
    failures = {(outcome.relation, outcome.subject): outcome for outcome in outcomes if outcome.holds is False}
    listed = list(table.rows)
    for (relation, key), entry in index_discrepancies(listed).items():
        outcome = failures.get((relation, key))
        if outcome and excuses(entry, outcome):
            del failures[relation, key]
        elif relation in RELATIONS:
            table.delete((relation, *key))
    for (relation, key), outcome in failures.items():
        if alike := listed_alike(listed, outcome):
            table.insert({**alike, "row_key": key.row})
        elif reason := next((item.reason for item in _involved(outcome.cells, corrections) if item.reason), None):
            expected = None if isinstance(outcome.expected, str) else outcome.expected
            table.insert(
                {"relation": relation, "table_name": key.table, "row_key": key.row, "column_name": key.column}
                # Nobody has judged which way it errs, so calculations are to warn of it.
                | {"expected": expected, "found": outcome.found, "unsafe": 1, "reason": reason, "reason_ru": reason}
            )


def _amend_nut_differences(database: Database) -> None:
    """A correction to Table 3 outranks a copy of another standard: a difference is listed, and stops no build."""
    table = database.table("known_discrepancies")
    differences = {
        (outcome.relation, outcome.subject): outcome
        for outcome in evaluate_reference(database.conn)
        if outcome.holds is False and outcome.relation in NUT_RELATIONS
    }
    for (relation, key), entry in index_discrepancies(list(table.rows)).items():
        if (outcome := differences.get((relation, key))) and excuses(entry, outcome):
            del differences[relation, key]
        elif relation in NUT_RELATIONS:
            table.delete((relation, *key))
    table.insert_all(
        {"relation": relation, "table_name": key.table, "row_key": key.row, "column_name": key.column}
        | {"expected": None if isinstance(outcome.expected, str) else outcome.expected, "found": outcome.found}
        | {"unsafe": 0, "reason": _PRINTED_OUTRANKS.en, "reason_ru": _PRINTED_OUTRANKS.ru}
        for (relation, key), outcome in differences.items()
        if any(cell.table == "bolts" for cell in outcome.cells)
    )


def _refusal(failed: list[Finding], outcomes: list[Outcome], corrections: list[Correction]) -> InputError:
    """One message, for the failure that a correction most directly causes."""
    read = {(outcome.relation, outcome.subject): outcome.cells for outcome in outcomes if outcome.holds is False}

    def describe(finding: Finding) -> Text:
        return _FAILED.format(
            relation=finding.relation,
            cell=cell_id(CellKey(finding.table, finding.row, finding.field)),
            expected=finding.expected,
            found=finding.found,
            statement=finding.reason,
            more=_MORE.format(count=len(failed) - 1) if failed[1:] else "",
        )

    for finding in failed:
        subject = CellKey(finding.table, finding.row, finding.field)
        if blamed := _involved(read.get((finding.relation, subject), (subject,)), corrections):
            culprit = next((item for item in blamed if item.key == subject), blamed[0])
            return culprit.error(_ADVICE.format(failure=describe(finding)))
    return BuildError(describe(failed[0]))


def validate(database: Database, outcomes: list[Outcome], corrections: list[Correction]) -> None:
    """Verify the loaded database and record its findings. Any failure raises InputError."""
    if corrections:
        _amend_discrepancies(database, outcomes, corrections)
        _amend_nut_differences(database)
    findings = verify_connection(database.conn, preload=False).findings
    if failed := [finding for finding in findings if finding.kind == "failed"]:
        raise _refusal(failed, outcomes, corrections)
    cells = {row[0] for row in database.execute("SELECT cell_id FROM cells")}
    subjects = [cell_id(CellKey(finding.table, finding.row, finding.field)) for finding in findings]
    database.table("findings").insert_all(
        {"kind": finding.kind, "relation": finding.relation, "cell_id": subject if subject in cells else None}
        | {"expected": str(finding.expected), "found": str(finding.found), "reason": finding.reason.en}
        for finding, subject in zip(findings, subjects, strict=True)
    )
