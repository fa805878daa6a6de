"""The page of one standard size, and its drawing as a file."""

from typing import Any

from markupsafe import Markup

from flangedb.base.errors import InputError, MissingDataError
from flangedb.catalog.columns import GROUPS
from flangedb.catalog.lookup import Lookup, lookup
from flangedb.catalog.requirements import REQUIREMENTS_TITLE, requirements_of
from flangedb.catalog.sizes import series_indexes
from flangedb.present.drawing import joint_svg
from flangedb.present.input_names import in_form_words
from flangedb.present.nut_rows import nut_rows
from flangedb.rules.common.standard_joint import BOLT_TYPES
from flangedb.rules.core.reading import InvalidInputsError, read_value, unknown_input
from flangedb.rules.registry import get_calculation
from flangedb.web.pages.forms import as_typed, form_groups
from flangedb.web.pages.frame import download, page
from flangedb.web.visit import Visit

_NEIGHBOURS = 3
_NEEDED_FOR_PRELOAD = ("bolt_count", "bolt_circle_mm", "thread_diameter_mm")


def _asked(visit: Visit, series: str, diameter: str) -> tuple[Lookup, str]:
    if unknown := {name: unknown_input(name, ["bolt_type"]) for name in visit.parameters if name != "bolt_type"}:
        raise InvalidInputsError(unknown)
    field = get_calculation("preload").fields["bolt_type"]
    try:
        bolt_type = str(read_value(field, visit.parameters.get("bolt_type", field.default)))
    except InputError as error:
        raise InvalidInputsError({"bolt_type": error.text}) from None
    return lookup(diameter, series, db=visit.catalog.path), bolt_type


def show(visit: Visit, series: str, diameter: str) -> Any:
    """The drawing, every dimension with its evidence, the neighbouring sizes and a preload form."""
    found, bolt_type = _asked(visit, series, diameter)
    size, lang, preload = found.size, visit.lang, get_calculation("preload")
    try:
        drawing, no_drawing = Markup(joint_svg(size, bolt_type, lang)), ""
    except MissingDataError as error:
        drawing, no_drawing = Markup(), in_form_words(error.text, {}, lang)
    indexes = visit.catalog.derived(series_indexes)
    diameters = indexes[series].diameters
    place = diameters.index(size.shaft_diameter_mm)
    filled = {"shaft_diameter_mm": as_typed(size.shaft_diameter_mm, lang), "series": series, "bolt_type": bolt_type}
    in_view = [*preload.example, *(name for name in _NEEDED_FOR_PRELOAD if size.values[name] is None)]
    other_bolt = BOLT_TYPES.keys() - {bolt_type}
    return page(
        visit,
        "size.html",
        found=found,
        size=size,
        bolt_type=bolt_type,
        drawing=drawing,
        no_drawing=no_drawing,
        indexes=indexes,
        neighbours=diameters[max(place - _NEIGHBOURS, 0) : place + _NEIGHBOURS + 1],
        cell_groups=[
            (group.title, [size.cells[column.name] for column in group.columns if column.name in size.cells])
            for group in sorted(GROUPS, key=lambda group: group.name in other_bolt)
        ],
        nut_rows=nut_rows(found.nut) if found.nut else [],
        requirements_title=REQUIREMENTS_TITLE,
        requirements=requirements_of(size),
        notes=[note for note in visit.catalog.rows("table_notes") if note["series"] == series],
        groups=form_groups(preload.fields, in_view, filled, {}, visit.catalog, lang),
    )


def drawing_file(visit: Visit, series: str, diameter: str, suffix: str) -> Any:
    """What `flangedb draw` writes."""
    found, bolt_type = _asked(visit, series, diameter)
    name = f"{found.size.size_id}-{bolt_type}.{suffix}"
    if suffix == "svg":
        return download(joint_svg(found.size, bolt_type, visit.lang), name, "image/svg+xml; charset=utf-8")
    from flangedb.present.drawing.dxf import joint_dxf

    return download(joint_dxf(found.size, bolt_type, visit.lang), name, "image/vnd.dxf")
