"""Whatever turns named inputs into a verdict, as the command line, the pages and the API see it."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from flangedb.base.text import Text
from flangedb.catalog.tables import Catalog
from flangedb.rules.core import Result
from flangedb.rules.core.fields import InputField, Inputs, fields_of
from flangedb.rules.core.reading import read_inputs
from flangedb.rules.registry import NAMES, get_calculation

if TYPE_CHECKING:
    from flangedb.joints.joint import Joint
    from flangedb.joints.selection import Selection

Outcome: TypeAlias = "Result | Selection | Joint"


class Method(NamedTuple):
    """`path` is its address, and with a space for the slash its command."""

    path: str
    title: Text
    summary: Text
    model: type[Inputs]
    example: Mapping[str, object]
    solve: Callable[[Any, Catalog], Outcome]

    @property
    def name(self) -> str:
        """`select`, `preload`."""
        return self.path.removeprefix("calc/")

    @property
    def fields(self) -> Mapping[str, InputField]:
        """The inputs, by name."""
        return fields_of(self.model)

    def run(self, values: Mapping[str, object], catalog: Catalog) -> Outcome:
        """From inputs as users give them."""
        return self.solve(read_inputs(self.model, values), catalog)


def _select() -> Method:
    from flangedb.joints.selection import EXAMPLE, SUMMARY, TITLE, SelectInput, run_selection

    return Method("select", TITLE, SUMMARY, SelectInput, EXAMPLE, run_selection)


def _joint() -> Method:
    from flangedb.joints.joint import EXAMPLE, SUMMARY, TITLE, JointInput, run_joint

    return Method("joint", TITLE, SUMMARY, JointInput, EXAMPLE, run_joint)


COMPOSED = {"joint": _joint, "select": _select}
"""The methods made of several calculations. Each is imported only when it is asked for."""
PATHS = (*COMPOSED, *(f"calc/{name}" for name in NAMES))


@cache
def get_method(path: str) -> Method:
    """One of PATHS. Raises InputError for a calculation that there is not."""
    if path in COMPOSED:
        return COMPOSED[path]()
    declared = get_calculation(path.removeprefix("calc/"))

    def solve(inputs: Inputs, catalog: Catalog) -> Result:
        return Result(declared, declared.fill_working(inputs, catalog))

    return Method(path, declared.title, declared.summary, declared.model, declared.example, solve)
