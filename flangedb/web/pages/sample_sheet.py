"""A workbook to start a batch from: a calculation's headings, with its example as the one row."""

import json
import tempfile
from pathlib import Path
from typing import Any

from flangedb.base.text import Language, Text
from flangedb.present.input_names import by_label
from flangedb.present.shown_values import show_input
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.input_files import describe_field
from flangedb.spreadsheets.batches.jobs import get_job
from flangedb.spreadsheets.tables.writing.rows import Row
from flangedb.web.pages.frame import download
from flangedb.web.visit import Visit

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_CASES = Text("{name}", "Исходные данные")
_INPUTS = Text("All inputs", "Все исходные данные")
_LEGEND_HEADER = (Text("Heading", "Заголовок столбца"), Text("Meaning", "Значение"))


def _cell(field: InputField, value: object, lang: Language) -> object:
    if lang == "ru" and (field.options or field.kind == "switch"):
        return show_input(field, value, lang)
    return json.dumps(value) if isinstance(value, list) else value


def download_sample(visit: Visit) -> Any:
    """Its second sheet lists every heading that may be added."""
    from flangedb.spreadsheets.tables.writing.xlsx_writer import write_xlsx

    name, lang = visit.parameters.get("name", "preload"), visit.lang
    job = get_job(name, visit.catalog, lang)
    headings = {
        key: ", ".join(filter(None, [field.label(lang), field.unit.label(lang)])) for key, field in job.fields.items()
    }
    cells: list[Any] = [_cell(job.fields[key], value, lang) for key, value in job.example.items()]
    naming = by_label(job.fields, lang)  # the headings are labels
    legend = [
        Row([headings[key], describe_field(field, visit.catalog)(lang, naming)]) for key, field in job.fields.items()
    ]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"{name}.xlsx")
        header = [headings[key] for key in job.example]
        legend_header = [text(lang) for text in _LEGEND_HEADER]
        write_xlsx(
            path,
            header,
            [Row(cells)],
            title=_CASES.format(name=name)(lang),
            legend=(_INPUTS(lang), legend_header, legend),
        )
        return download(path.read_bytes(), path.name, _XLSX)
