"""The page of a whole joint, and its documents. The address holds the whole input."""

import asyncio
import io
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from markupsafe import Markup

from flangedb.base.errors import InputError
from flangedb.base.text import Language, Text
from flangedb.catalog.tables import Catalog, open_catalog
from flangedb.joints.joint import Joint, JointInput, run_joint
from flangedb.joints.methods import get_method
from flangedb.present import solids
from flangedb.present.heading import one_line
from flangedb.present.joint_inputs import DOCUMENTS, MAIN, input_groups
from flangedb.present.report import report_html, view_html
from flangedb.present.view.joint import calculation_title, drawing_of, joint_summary
from flangedb.present.view.model import Section, View
from flangedb.rules.core import Result
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.reading import read_inputs
from flangedb.web.pages.calculator import place_errors
from flangedb.web.pages.forms import Control, Group, as_typed, control_of, group_of
from flangedb.web.pages.frame import download, html, page
from flangedb.web.visit import Visit
from flangedb.web.workers import run_apart

PACKAGE = "joint/package.zip"
DOCUMENT = r"report(?:\.pdf)?|card\.pdf|parts-list\.xlsx|(?:assembly|flange|bolt)\.(?:pdf|dxf|svg)"
_TITLE = InputField("words", "", Text("Ship, order", "Судно, заказ"), None, name="title")
_HINTS = {
    "torque_knm": Text("In place of the power.", "Вместо мощности."),
    "shaft_diameter_mm": Text(
        "Given, it is checked. Left out, the smallest that passes is found.",
        "Если задан — проверяется. Если нет — подбирается наименьший.",
    ),
}
_LONG_LISTS = ("dimensions", "checks", "assumed")  # they would bury the capacity, repair and tightening
_MEDIA_TYPES = {
    "pdf": "application/pdf",
    "dxf": "image/vnd.dxf",
    "svg": "image/svg+xml; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def _typed(visit: Visit) -> dict[str, str]:
    return {name: value for name, value in visit.parameters.items() if value.strip()}


def _solve(typed: Mapping[str, str], catalog: Catalog) -> tuple[Joint, str]:
    inputs = read_inputs(JointInput, {name: value for name, value in typed.items() if name != "title"})
    return run_joint(inputs, catalog), one_line(typed.get("title", ""))


def main_controls(visit: Visit, typed: Mapping[str, str], errors: Mapping[str, str]) -> list[Control]:
    """The fields in view, which the home page has too. Their hints are short, so that all fit a small screen."""
    fields = get_method("joint").fields
    controls = (control_of(f, fields, typed, errors, visit.catalog, visit.lang) for f in input_groups()[MAIN].values())
    return [c._replace(hint=_HINTS[c.field.name](visit.lang) if c.field.name in _HINTS else "") for c in controls]


def _form(visit: Visit, typed: Mapping[str, str], errors: Mapping[str, str]) -> list[Group]:
    fields, groups = get_method("joint").fields, input_groups()
    groups[DOCUMENTS] = {"title": _TITLE} | groups[DOCUMENTS]
    folded = (
        group_of(title, [control_of(f, fields, typed, errors, visit.catalog, visit.lang) for f in members.values()])
        for title, members in groups.items()
        if title != MAIN
    )
    return [Group(None, "", main_controls(visit, typed, errors)), *folded]


def _as_query(result: Result, joint: Joint, lang: Language) -> dict[str, str]:
    """What the joint handed to a calculation. A default stays out, so that it is still named as assumed there."""
    inputs, fields = result.working.inputs, result.declaration.fields
    handed = {name: getattr(inputs, name) for name in fields if name in inputs.model_fields_set}
    defaults = {name for name, value in handed.items() if name in joint.assumed and value == fields[name].default}
    return {name: as_typed(value, lang) for name, value in handed.items() if name not in defaults}


def _shown(joint: Joint, lang: Language) -> dict[str, object]:
    """The view, cut up so that the downloads and the drawing stand right under the verdict."""
    view = joint_summary(joint, lang, terminal=False)
    assert view.verdict
    drawing = next((section.figure.svg for section in view.sections if section.figure), "")
    first = ("checks",) if joint.verdict == "fail" else ()
    details = sorted(
        (section for section in view.sections if not section.figure),
        key=lambda section: (section.name not in first, section.name in _LONG_LISTS),
    )
    headline = Section("headline", "", values=view.verdict.headline)
    return {
        "verdict": view_html(replace(view, sections=[], verdict=replace(view.verdict, headline=[])), lang),
        "headline": view_html(View(view.name, view.title, [headline]), lang),
        "drawing": Markup(drawing),
        "details": view_html(View(view.name, view.title, details), lang),
        "calculations": [(calculation_title(r), r, _as_query(r, joint, lang)) for r in joint.calculations],
        "no_solids": None if solids.cad_installed() else solids.NEEDS_CAD,
    }


def _page(visit: Visit, joint: Joint | None = None, error: InputError | None = None) -> Any:
    method, typed, lang = get_method("joint"), _typed(visit), visit.lang
    fields = {**method.fields, "title": _TITLE}
    errors = place_errors(error, fields, typed, lang) if error else {}
    return page(
        visit,
        "joint.html",
        status=400 if error else 200,
        method=method,
        fields=fields,
        typed=typed,
        errors=errors,
        shown=joint and _shown(joint, lang),
        groups=_form(visit, typed, errors),
        example={name: as_typed(value, lang) for name, value in method.example.items()},
    )


def _document(joint: Joint, name: str, lang: Language, title: str) -> bytes:
    # Most visits never need Typst or ezdxf.
    from flangedb.present.drawing.dxf import write_dxf
    from flangedb.present.drawing.svg import write_svg
    from flangedb.present.pdf.card import tightening_card
    from flangedb.present.pdf.drawing import drawing_pdf
    from flangedb.present.pdf.report import pdf_report
    from flangedb.spreadsheets.package.parts_list import parts_list

    stem, _, suffix = name.partition(".")
    if stem in ("report", "card", "parts-list"):
        return (pdf_report if stem == "report" else tightening_card if stem == "card" else parts_list)(
            joint, lang, title
        )
    drawing = drawing_of(joint, "joint" if stem == "assembly" else stem, lang, title)
    if suffix == "svg":
        return write_svg(drawing, lang).encode()
    return drawing_pdf(drawing, lang) if suffix == "pdf" else write_dxf(drawing, lang)


def show(visit: Visit, document: str | None = None) -> Any:
    """The form with its joint, or one DOCUMENT of that joint. Bad input gets the form with its errors."""
    if not (typed := _typed(visit)) and not visit.parameters and not document:
        return _page(visit)
    try:
        joint, title = _solve(typed, visit.catalog)
        if document is None:
            return _page(visit, joint)
        if document == "report":
            return html(visit, report_html(joint, visit.lang, title))
        content = _document(joint, document, visit.lang, title)
        response = download(content, f"joint-{document}", _MEDIA_TYPES[document.partition(".")[2]])
        if document.endswith(".svg"):  # the page's drawing leads here, to be read at full size
            del response.headers["content-disposition"]
        return response
    except InputError as error:
        return _page(visit, error=error)


def _package(typed: Mapping[str, str], database: Path, lang: Language) -> bytes:
    from flangedb.spreadsheets.package.archive import write_package

    joint, title = _solve(typed, open_catalog(database))
    write_package(joint, packed := io.BytesIO(), lang, title)
    return packed.getvalue()


async def download_package(visit: Visit) -> Any:
    """Made in a process of its own: the solids' kernel would hold up every other page for seconds."""
    typed = _typed(visit)
    try:
        await asyncio.to_thread(_solve, typed, visit.catalog)  # bad input need not wait for a worker
        content = await run_apart(partial(_package, typed, visit.catalog.path, visit.lang))
    except InputError as error:
        return await asyncio.to_thread(_page, visit, error=error)
    return download(content, "joint.zip", "application/zip")
