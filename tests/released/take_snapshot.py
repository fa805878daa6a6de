"""Record a release's interface, and store files as its users did. What a release recorded is never edited afterwards.

Copy tests/released/ and tests/terminal.py into a built checkout of the release, run
`python -m tests.released.take_snapshot` there, and bring back interface.json and stored/.
"""

import ast
import inspect
import json
import lzma
from importlib import import_module
from pathlib import Path

from flangedb.rules import calculate, get_calculation
from flangedb.rules.registry import NAMES
from tests.released.surface import BOLT, ENGINE, PARTS, STORED, arguments_of, found_at, names_in
from tests.terminal import flangedb_command

_PACKAGES = ("flangedb", "flangedb.rules", "flangedb.designations", "flangedb.verify")
_DOCUMENTED = ("flangedb.verify.reference.REFERENCE_RELATIONS", "flangedb.verify.joint_geometry.check_joint")
_FAILING = "flangedb.calculate('preload', shaft_diameter_mm=340, torque_knm=1500)"
_SELECTION = f"flangedb.select(**{ENGINE})"
_RETURNED = (
    *(f"flangedb.lookup(1100){part}" for part in ("", ".estimates.copy().popitem()[1]")),
    *(_FAILING + part for part in ("", ".steps[0]", ".checks[0]", ".mends[0]", ".table_values[0]", ".sheet")),
    *(_SELECTION + part for part in ("", ".rejected[0]")),
    *(f"flangedb.identify('{BOLT}'){part}" for part in ("", ".parts[0]")),
    *(f"flangedb.verify.verify_database(){part}" for part in ("", ".findings[0]")),
    *(f"flangedb.rules.preload.{name}" for name in ("CALCULATION", "CALCULATION.fields['torque_knm']", "preload_kn")),
    *(f"flangedb.rules.geometry.{name}" for name in ("SPACING", "SPACING.label", "STANDARD_BOLT")),
    *(f"flangedb.designations.{name}" for name in ("Fastener", "ShaftlineBolt", "ShaftlineNut", "ThreadDesignation")),
    "flangedb.InputError(flangedb.rules.geometry.SPACING.label, 'bolt_count')",
    "flangedb.verify.reference.REFERENCE_RELATIONS['source-named']",
    "flangedb.verify.joint_geometry.check_joint({})[0]",
)


def _with_arguments(owner, names):
    return {name: arguments_of(getattr(owner, name)) for name in names if not name.startswith("_")}


def _listed(names):
    return "; ".join(name if arguments is None else f"{name}({arguments})" for name, arguments in names.items())


def _declared(module):
    """What a calculation's module defines, and the formulas, criteria and input models that it takes from others."""
    statements = ast.parse(inspect.getsource(module)).body
    imports = [node for node in statements if isinstance(node, ast.ImportFrom | ast.Import)]
    imported = {alias.asname or alias.name for node in imports for alias in node.names}
    for name, value in vars(module).items():
        instance = not isinstance(value, type) and hasattr(value, "clause")
        if name not in imported or instance or getattr(value, "model_fields", None):
            yield name


def python_names():
    found = {name: _with_arguments(package := import_module(name), package.__all__) for name in _PACKAGES}
    for owner, _, name in (path.rpartition(".") for path in _DOCUMENTED):
        found[owner] = _with_arguments(import_module(owner), [name])
    for name in NAMES:
        module = import_module(f"flangedb.rules.{name.replace('-', '_')}")
        found[module.__name__] = _with_arguments(module, _declared(module))
    for expression in _RETURNED:
        value = found_at(expression)
        inherited = {*dir(tuple), *dir(Exception)}
        found[expression] = _with_arguments(value, [name for name in dir(value) if name not in inherited])
    return found


def model_fields(modules):
    return {
        f"{owner}.{name}": " ".join(field + "=" * (not info.is_required()) for field, info in fields.items())
        for owner, names in modules.items()
        if owner.startswith("flangedb.rules.") and owner.count(".") == 2
        for name in names
        if (fields := getattr(getattr(import_module(owner), name), "model_fields", None))
    }


def store_files():
    """joints.csv, own-joints.csv and corrections.csv are a user's own, and are not written here."""
    for name in (*NAMES, "select"):
        example = flangedb_command(*["calc"] * (name != "select"), name, "--example").out
        kept = [line.split("  #")[0].rstrip() for line in example.splitlines() if line and not line.startswith("#")]
        (STORED / f"{name}.toml").write_text("\n".join(kept) + "\n", encoding="utf-8")
    inputs = {name: calculate(name, **get_calculation(name).example).inputs for name in NAMES}
    lines = (json.dumps({"calculation": name, "inputs": inputs[name]}, ensure_ascii=False) + "\n" for name in NAMES)
    (STORED / "inputs-of-results.jsonl").write_text("".join(lines), encoding="utf-8")
    for name in ("results.csv", "results-ru.csv", "results.xlsx", "results.jsonl"):
        lang = "ru" if "-ru" in name else "en"
        flangedb_command("batch", "preload", STORED / "joints.csv", "-o", STORED / name, "--lang", lang)
    flangedb_command("export", database := STORED / "exported.db")
    database.with_suffix(".db.xz").write_bytes(lzma.compress(database.read_bytes(), preset=9))
    database.unlink()


if __name__ == "__main__":
    store_files()
    python = python_names()
    snapshot = {
        "calculations": " ".join(NAMES),
        "python": {owner: _listed(names) for owner, names in python.items()},
        "models": model_fields(python),
        **{part.__name__: names_in(part, NAMES) for part in PARTS},
    }
    text = json.dumps(snapshot, indent=1, ensure_ascii=False)
    Path(__file__).with_name("interface.json").write_text(text + "\n", encoding="utf-8")
