"""What each route answers, as a document ready for JSON."""

from typing import Any

from flangedb.base.errors import InputError
from flangedb.base.text import Language
from flangedb.catalog.lookup import lookup
from flangedb.designations.explain import identify
from flangedb.joints.methods import get_method
from flangedb.rules.registry import listing
from flangedb.verify.database import verify_catalog
from flangedb.web.api.openapi import openapi_document
from flangedb.web.api.reading import input_values, named_parameters
from flangedb.web.visit import Visit


def language(visit: Visit) -> Language:
    """English unless the address says otherwise: a program's answers must not change with a cookie."""
    return visit.asked_language or "en"


def size(visit: Visit, body: bytes | None) -> Any:
    """`flangedb lookup`."""
    given = named_parameters(visit, ("diameter_mm",), ("series",))
    try:
        return lookup(**given, db=visit.catalog.path).to_dict(language(visit))
    except InputError as error:
        if error.field == "shaft_diameter_mm":
            error.field = "diameter_mm"
        raise


def calculations(visit: Visit, body: bytes | None) -> Any:
    """`flangedb calc`."""
    named_parameters(visit)
    return listing(language(visit))


def outcome(path: str, visit: Visit, body: bytes | None) -> Any:
    """`flangedb joint`, `flangedb select` or `flangedb calc NAME`."""
    return get_method(path).run(input_values(visit, body), visit.catalog).to_dict(language(visit))


def identification(visit: Visit, body: bytes | None) -> Any:
    """`flangedb identify`."""
    return identify(**named_parameters(visit, ("designation",)), db=visit.catalog.path).to_dict(language(visit))


def verification(visit: Visit, body: bytes | None) -> Any:
    """`flangedb verify`. It takes a second, so it is kept until the file changes."""
    named_parameters(visit)
    return visit.catalog.derived(verify_catalog).to_dict(language(visit))


def description(visit: Visit, body: bytes | None) -> Any:
    """The OpenAPI document."""
    named_parameters(visit)
    return {**visit.catalog.derived(openapi_document), "servers": [{"url": visit.url("api")}]}
