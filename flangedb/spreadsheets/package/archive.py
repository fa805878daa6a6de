"""Gathering a joint's documents into a ZIP, whole or not at all."""

import io
import os
from collections.abc import Iterator
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from flangedb.base.files import atomic_output
from flangedb.base.text import Language, Text
from flangedb.joints.joint import Joint
from flangedb.present import solids
from flangedb.present.drawing.dxf import write_dxf
from flangedb.present.heading import one_line
from flangedb.present.pdf.card import tightening_card
from flangedb.present.pdf.drawing import drawing_pdf
from flangedb.present.pdf.report import pdf_report
from flangedb.present.view.joint import drawing_of
from flangedb.spreadsheets.package.input_file import INPUT_NAME, input_file
from flangedb.spreadsheets.package.parts_list import parts_list

# Names are ASCII in either language: Windows's own unpacker has garbled others.
_PARTS = {"joint": "assembly", "flange": "flange", "bolt": "bolt"}
_NO_SOLIDS = Text(
    "The package has no STEP solids: the joint does not pass, and a solid cannot show that warning.",
    "В комплекте нет тел STEP: соединение не проходит проверку, а на теле нельзя показать предупреждение.",
)


def _documents(joint: Joint, lang: Language, title: str) -> Iterator[tuple[str, bytes]]:
    yield "calculation.pdf", pdf_report(joint, lang, title)
    yield "tightening-card.pdf", tightening_card(joint, lang, title)
    for part, name in _PARTS.items():
        drawing = drawing_of(joint, part, lang, title)
        yield f"{name}.pdf", drawing_pdf(drawing, lang)
        yield f"{name}.dxf", write_dxf(drawing, lang)
    yield "parts-list.xlsx", parts_list(joint, lang, title)
    yield INPUT_NAME, input_file(joint, lang, title).encode()


def _solids(joint: Joint) -> Iterator[tuple[str, bytes]]:
    bore_mm = joint.model.bore_ratio * joint.whole.values["shaft_diameter_mm"]
    for part, name in _PARTS.items():
        yield f"{name}.step", solids.step_file(joint.whole, part, bore_mm)


def _why_no_solids(joint: Joint) -> Text | None:
    if joint.verdict != "pass":
        return _NO_SOLIDS
    return None if solids.cad_installed() else solids.NEEDS_CAD


def write_package(
    joint: Joint,
    target: str | os.PathLike[str] | IO[bytes],
    lang: Language = "en",
    title: str = "",
    *,
    step: bool = True,
) -> list[Text]:
    """Write the ZIP to a path or a stream, and return what to tell the user. `step=False` leaves the solids out."""
    documents = dict(_documents(joint, lang, one_line(title)))
    obstacle = _why_no_solids(joint) if step else None
    if step and not obstacle:
        documents.update(_solids(joint))
    packed = io.BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        for name, content in documents.items():
            archive.writestr(name, content)
    if isinstance(target, str | os.PathLike):
        with atomic_output(Path(target)) as scratch:
            scratch.write_bytes(packed.getvalue())
    else:
        target.write(packed.getvalue())
    return [obstacle] if obstacle else []
