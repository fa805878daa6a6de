"""What a worker does with an uploaded table."""

from pathlib import Path
from typing import Any

from flangedb.base.errors import InputError
from flangedb.base.files import atomic_output
from flangedb.base.text import Language, Text
from flangedb.catalog.tables import open_catalog
from flangedb.present.input_names import by_column, by_label
from flangedb.spreadsheets.batches.files import batch_file
from flangedb.spreadsheets.batches.jobs import get_job
from flangedb.spreadsheets.batches.summary import Summary

_CHANGED = Text(
    "the database changed while the file ran; run it again", "во время расчёта база данных изменилась; повторите расчёт"
)


def run_table(name: str, database: Path, lang: Language, content: bytes, out: Path, **options: Any) -> Summary:
    """Write the results to `out`. `options` are those of `batch_file`."""
    job = get_job(name, open_catalog(database), lang)
    job.naming = by_column(by_label({}, lang))
    source = out.with_name("upload")
    with atomic_output(source) as scratch:
        scratch.write_bytes(content)
    summary = batch_file(job, source, out, {}, **options)
    source.unlink()
    if open_catalog(database) is not job.catalog:  # tables are read as needed, so rows may rest on both files
        raise InputError(_CHANGED)
    return summary
