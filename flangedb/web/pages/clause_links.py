"""What a row of `clause_links` stands for: a link, a declared formula or an input's symbol."""

from collections.abc import Mapping
from typing import NamedTuple

from flangedb.base.text import Text
from flangedb.catalog.tables import Row
from flangedb.rules.core import Formula
from flangedb.rules.core.fields import InputField
from flangedb.rules.registry import NAMES, get_calculation

APPLYING = ("check", "calculation", "page")
"""The kinds of link that apply a clause; the others only illustrate it."""

_PAGES = {
    "joint": Text("Design or check a joint", "Проектирование и проверка соединения"),
    "select": Text("Select a size", "Подбор размера"),
    "verify/table": Text("Compare your table with the standard", "Сверка своей таблицы со стандартом"),
}
_DRAWINGS = {
    "cylindrical": Text("Our drawing of design 1", "Наш чертёж исполнения 1"),
    "conical": Text("Our drawing of design 2", "Наш чертёж исполнения 2"),
}
_DRAWN_SIZE = "size/shaft/340"  # that of the standard's example
_EXAMPLE = Text("Open the example in the calculation", "Открыть пример в расчёте")


class Link(NamedTuple):
    """A page of the workbench, and for a check, what it asks there."""

    label: Text
    path: str
    query: Mapping[str, object] | None = None
    check: Text | None = None
    condition: str = ""


def resolve(row: Row) -> Link | Formula[...] | InputField | None:
    """None for what this version does not have, as a database of a later one may name."""
    kind, target, name = row["kind"], row["target"], row["name"]
    if kind == "page":
        return Link(_PAGES[target], target) if target in _PAGES else None
    if kind == "drawing":
        return Link(_DRAWINGS[target], _DRAWN_SIZE, {"bolt_type": target}) if target in _DRAWINGS else None
    if target not in NAMES:
        return None
    calculation, path = get_calculation(target), f"calc/{target}"
    if kind == "formula":
        return next((step for step in calculation.steps if isinstance(step, Formula) and step.__name__ == name), None)
    if kind == "symbol":
        return calculation.fields.get(name)
    if kind == "check":
        checks = (check for check in calculation.criteria if check.name == name)
        return next((Link(calculation.title, path, None, check.label, check.condition) for check in checks), None)
    return Link(_EXAMPLE, path, calculation.example) if kind == "example" else Link(calculation.title, path)
