"""The reference tables: data/sources.csv and data/reference/*.csv, validated against the schema and loaded."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import pandas as pd
import sqlite_utils
from pydantic import BaseModel, BeforeValidator, ConfigDict, PositiveFloat, ValidationError, create_model

from flangedb.base.errors import InputError
from flangedb.base.text import Text
from flangedb.designations.threads import basic_dimensions

# Parents come before the tables that refer to them.
_PLAIN_TABLES = (
    "nut_classes",
    "bolt_classes",
    "bolt_class_minima",
    "class_steels",
    "size_factors",
    "thread_tolerances",
    "thread_profiles",
    "preferred_lengths",
    "design_factors",
    "locking_methods",
    "ring_steels",
    "hexagon_nuts",
    "split_pin_lengths",
)
_STRICT = ConfigDict(extra="forbid", allow_inf_nan=False)
_TYPES = {"TEXT": str, "INTEGER": int, "REAL": float}
_BAD_CELL = Text("{path}, line {line}, column {column}: {cause}", "{path}, строка {line}, столбец {column}: {cause}")


class ThreadDiameter(BaseModel):
    """One line of metric_threads.csv: a diameter with all its pitches."""

    model_config = _STRICT

    diameter_mm: PositiveFloat
    first_choice: bool
    coarse_pitch_mm: PositiveFloat | None
    fine_pitches_mm: Annotated[list[PositiveFloat], BeforeValidator(lambda text: (text or "").split())]
    source: str

    def threads(self) -> Iterator[dict[str, Any]]:
        """A row of `metric_threads` for each pitch."""
        for pitch in filter(None, [self.coarse_pitch_mm, *self.fine_pitches_mm]):
            yield {
                **basic_dimensions(self.diameter_mm, pitch),
                "coarse": int(pitch == self.coarse_pitch_mm),
                "first_choice": int(self.first_choice),
                "source": self.source,
            }


def _read(path: Path, model: type[BaseModel]) -> Iterator[Any]:
    frame = pd.read_csv(path, dtype=str, keep_default_na=False, encoding="utf-8-sig")
    for line, record in enumerate(frame.to_dict("records"), start=2):
        try:
            yield model.model_validate({name: text.strip() or None for name, text in record.items()})
        except ValidationError as error:
            first = error.errors()[0]
            message = _BAD_CELL.format(path=path, line=line, column=first["loc"][0], cause=first["msg"])
            raise InputError(message) from error


def _load_plain(database: sqlite_utils.Database, name: str, path: Path) -> None:
    # The model comes from the schema, so that a column is declared once.
    table = database.table(name)
    fields: dict[str, Any] = {
        column.name: (_TYPES[column.type] if column.notnull or column.is_pk else _TYPES[column.type] | None, ...)
        for column in table.columns
    }
    model = create_model(name, __config__=_STRICT, **fields)
    table.insert_all([row.model_dump() for row in _read(path, model)])


def load_reference(database: sqlite_utils.Database, data_directory: Path) -> None:
    """Fill the tables of schema/reference.sql, which must already exist."""
    directory = data_directory / "reference"
    _load_plain(database, "sources", data_directory / "sources.csv")
    for name in _PLAIN_TABLES:
        _load_plain(database, name, directory / f"{name}.csv")
    diameters = _read(directory / "metric_threads.csv", ThreadDiameter)
    database.table("metric_threads").insert_all([row for diameter in diameters for row in diameter.threads()])
