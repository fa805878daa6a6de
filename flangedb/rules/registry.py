"""Every calculation by name. A module is imported only when its calculation is asked for."""

import difflib
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple

from flangedb import shapes
from flangedb.base.errors import InputError, quoted
from flangedb.base.text import Language, Text
from flangedb.catalog.database import DatabasePath
from flangedb.rules.core import Calculation, Result


class Family(NamedTuple):
    """Calculations that share a source and a reference page."""

    name: str
    title: Text
    calculations: tuple[str, ...]


# The calculation `taper-bolt` is the constant CALCULATION in flangedb.rules.taper_bolt, and so on.
FAMILIES = (
    Family(
        "gost-19354",
        Text("GOST 19354-74 joints", "Соединения по ГОСТ 19354-74"),
        ("preload", "geometry", "taper-bolt", "bolt-and-nut"),
    ),
    Family(
        "classification",
        Text("Classification rules", "Правила классификационных обществ"),
        ("class-check", "keyless-fit"),
    ),
    Family(
        "bolted-joints",
        Text("Threads and bolted joints", "Резьбы и болтовые соединения"),
        ("thread", "tightening", "bolt-tension", "bolt-shear", "bolt-group", "bolt-preloaded"),
    ),
    Family(
        "rotating-flanges",
        Text("Rotating flanges", "Вращающиеся фланцевые соединения"),
        ("coupling", "gear-flange", "propeller-flange", "load-factor", "flange-proportions"),
    ),
    Family("flange-rotation", Text("Flange rotation", "Поворот сечения фланца"), ("flange-rotation",)),
    Family(
        "shaft-hub", Text("Shaft-hub joints", "Соединения вал — ступица"), ("taper-joint", "clamping-rings", "clamp")
    ),
)
NAMES = tuple(name for family in FAMILIES for name in family.calculations)

_NO_SUCH_CALCULATION = Text("there is no calculation {name}; {advice}", "расчёта {name} нет; {advice}")
_NEAREST = Text("did you mean {name}?", "возможно, {name}?")
_CHOOSE = Text("choose from: {names}", "доступны: {names}")


@cache
def get_calculation(name: str) -> Calculation[Any]:
    """The declaration of one calculation."""
    if name not in NAMES:
        nearest = difflib.get_close_matches(str(name)[:100], NAMES, n=1)
        advice = _NEAREST.format(name=nearest[0]) if nearest else _CHOOSE.format(names=", ".join(NAMES))
        raise InputError(_NO_SUCH_CALCULATION.format(name=quoted(name), advice=advice), "calculation")
    calculation: Calculation[Any] = import_module(f"flangedb.rules.{name.replace('-', '_')}").CALCULATION
    return calculation


def listing(lang: Language) -> list[shapes.ListedCalculation]:
    """What `flangedb calc --json` prints."""
    return [
        {"name": name, "family": family.name, "title": get_calculation(name).title(lang)}
        for family in FAMILIES
        for name in family.calculations
    ]


def calculate(name: str, /, *, db: DatabasePath = None, **inputs: object) -> Result:
    """Run the calculation `name`. Raises InputError for inputs that it cannot use; a failed check is no error."""
    calculation = get_calculation(name)
    return calculation.run(calculation.read(inputs), db)
