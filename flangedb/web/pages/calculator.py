"""The page and the report of any calculation, and of `select`. The address holds the whole input."""

from collections.abc import Mapping
from typing import Any

from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Language, Text
from flangedb.joints import selection
from flangedb.joints.methods import get_method
from flangedb.present.input_names import by_label, in_form_words
from flangedb.present.report import report_html, result_html
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.reading import InvalidInputsError
from flangedb.web.pages.forms import as_typed, form_groups
from flangedb.web.pages.frame import download, html, page
from flangedb.web.visit import Visit

_REQUIRED = Text("Enter a value.", "Введите значение.")


def place_errors(
    error: InputError, fields: Mapping[str, InputField], typed: Mapping[str, str], lang: Language
) -> dict[str, str]:
    """Each message by the field that it stands beside, or by any other name if it has no field."""
    if not isinstance(error, InvalidInputsError):
        return {error.field or "": error.text(lang, by_label(fields, lang, beside=error.field))}
    errors = {}
    for name, problem in error.problems.items():
        if name not in fields:
            errors[name] = f"{quoted(name)}: {problem(lang)}"
        else:
            errors[name] = in_form_words(problem, fields, lang) if name in typed else _REQUIRED(lang)
    return errors


def show(visit: Visit, path: str, report: str | None = None) -> Any:
    """The form, with the result or the errors of the inputs in the address; with `report`, the report alone."""
    method, lang = get_method(path), visit.lang
    fields = method.fields
    typed = {key: value for key, value in visit.parameters.items() if value.strip()}
    outcome, errors = None, {}
    if visit.parameters or report:
        try:
            outcome = method.run(typed, visit.catalog)
        except InputError as error:
            errors = place_errors(error, fields, typed, lang)
    if outcome is not None and report == "/report.pdf":
        from flangedb.present.pdf.report import pdf_report  # most visits never need Typst

        return download(pdf_report(outcome, lang), f"{method.name}-report.pdf", "application/pdf")
    if outcome is not None and report:
        return html(visit, report_html(outcome, lang))
    found = outcome.size if isinstance(outcome, selection.Selection) else None
    return page(
        visit,
        "calculator.html",
        status=400 if errors else 200,
        method=method,
        name=method.name,
        fields=fields,
        typed=typed,
        errors=errors,
        result=outcome and result_html(outcome, lang),
        size=found and found.size,
        groups=form_groups(fields, method.example, typed, errors, visit.catalog, lang),
        example={key: as_typed(value, lang) for key, value in method.example.items()},
    )
