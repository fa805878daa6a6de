"""A batch over a pandas DataFrame. pandas is the caller's, and is imported only here."""

from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING

from flangedb.base.errors import InputError, quoted
from flangedb.base.numbers import DECIMAL_MARKS, DecimalMark
from flangedb.base.text import Language, Text
from flangedb.catalog.database import DatabasePath
from flangedb.catalog.tables import open_catalog
from flangedb.spreadsheets.batches.jobs import get_job
from flangedb.spreadsheets.batches.run import BatchRun
from flangedb.spreadsheets.tables.source import SourceTable, as_headings

if TYPE_CHECKING:
    import pandas as pd


_MARKS: dict[str, DecimalMark] = {**DECIMAL_MARKS, ",": ",", ".": "."}
_BAD_MARK = Text("decimal is {value}; give 'comma' or 'point'", "decimal: задано {value}; нужно 'comma' или 'point'")


def _heading(label: object) -> object:
    """A name over its unit, as pandas reads a header of two rows."""
    if not isinstance(label, tuple):
        return label
    return ", ".join(part for part in map(str, label) if part and not part.startswith("Unnamed:"))


def batch(
    name: str,
    frame: "pd.DataFrame",
    /,
    *,
    keep: Collection[str] = (),
    assign: Mapping[str, str] | None = None,
    decimal: str | None = None,
    lang: Language = "en",
    db: DatabasePath = None,
    **common: object,
) -> "pd.DataFrame":
    """A copy of `frame` with the results of the calculation `name`, "joint", "lookup" or "select" for each row.

    `common` gives inputs for all rows. A bad row gets its message in `error`; a doubtful heading raises InputError,
    unless `keep` names it as a column of your own, or `assign` gives it an input: {"Load": "thrust_kn, tf"}.
    `row` counts from 1.
    """
    import pandas as pd

    mark = _MARKS.get(decimal or "")
    if decimal is not None and mark is None:
        raise InputError(_BAD_MARK.format(value=quoted(decimal)), "decimal")
    # An input may have been made the index.
    levels = [level for level in frame.index.names if level is not None and level not in frame.columns]
    whole = pd.concat([frame.reset_index(drop=True), frame.index.to_frame(index=False)[levels]], axis=1)
    cells = whole.astype(object).where(whole.notna(), None).to_numpy().tolist()
    source = SourceTable(as_headings(list(map(_heading, whole.columns))), lambda: enumerate(cells, 1))
    keep = [keep] if isinstance(keep, str) else keep
    run = BatchRun(get_job(name, open_catalog(db), lang), source, common, keep=keep, assign=assign, decimal=mark)
    shared = run.common_cells()
    rows = [(*shared, *results) for _, results in run.result_rows()]
    added = pd.DataFrame(rows, columns=[*run.common_columns, *run.result_columns])
    own = frame.iloc[:, [place for place in run.own_places if place < frame.shape[1]]].reset_index(drop=True)
    return pd.concat([own, added], axis=1).set_axis(frame.index)
