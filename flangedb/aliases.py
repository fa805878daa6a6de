"""Short and released names of modules. `flangedb.rules.preload` is the very module that lies in its source's folder."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

_CALCULATION_FOLDERS = {
    "preload": "gost19354.appendix_1",
    "geometry": "gost19354.appendix_2",
    "taper_bolt": "gost19354",
    "bolt_and_nut": "gost19354",
    "class_check": "classification",
    "keyless_fit": "classification",
    "thread": "bolted",
    "tightening": "bolted",
    "bolt_tension": "bolted",
    "bolt_shear": "bolted",
    "bolt_group": "bolted",
    "bolt_preloaded": "bolted",
    "coupling": "rotating",
    "gear_flange": "rotating",
    "propeller_flange": "rotating",
    "load_factor": "rotating",
    "flange_proportions": "rotating",
    "flange_rotation": "ring_rotation",
    "taper_joint": "shaft_hub",
    "clamping_rings": "shaft_hub",
    "clamp": "shaft_hub",
}
# Where the other modules of 0.1 went. A package takes its modules with it, but for those listed under its present name.
_MOVED = {
    **{name: f"base.{name}" for name in ("errors", "files", "numbers", "text", "units")},
    **{name: f"present.{name}" for name in ("drawing", "output_paths", "pictures", "report", "terminal", "words")},
    "batches": "spreadsheets.batches",
    "export": "spreadsheets.export",
    "sheets": "spreadsheets.tables",
    "showing": "present.shown_values",
    "showing_inputs": "present.input_names",
    "showing_selection": "present.view.selection",
    "input_files": "rules.core.input_files",
    "present.drawing.sheet": "present.drawing.composition",
    "present.terminal.joint_table": "cli.joint_table_text",
    "present.report.typesetting": "present.report.subscripts",
    **{
        f"spreadsheets.tables.{name}": f"spreadsheets.tables.{folder}.{name}"
        for folder, names in {
            "cells": ("cell_reader", "decimals"),
            "formats": ("csv_reader", "jsonl_reader", "opening", "text_files", "xlsx_reader"),
            "header": ("headings",),
            "writing": ("csv_writer", "rows", "xlsx_writer"),
        }.items()
        for name in names
    },
    "rules.core.sheet": "rules.core.working",
    "rules.selecting": "joints.selecting",
    "rules.selection": "joints.selection",
    "rules.shared": "rules.common",
    **{
        f"rules.common.{name}": f"rules.bolted.{name}"
        for name in ("bolt_pattern", "bolt_pattern_forces", "cross_loaded_bolt", "opening_loads", "screw_thread")
    },
    **{f"rules.common.{name}": f"rules.shaft_hub.{name}" for name in ("hub_friction", "hub_stress")},
    **{f"rules.common.hub_{name}": f"rules.shaft_hub.{name}" for name in ("rings", "screws")},
    "rules.common.ring_formulas": "rules.ring_rotation.ring",
    "rules.common.ring_twist": "rules.ring_rotation.twist",
    "rules.common.fitting": "rules.gost19354.appendix_1.tightening",
    "rules.common.preload_coefficients": "rules.gost19354.appendix_1.coefficients",
    "rules.common.rule_numbers": "rules.classification.constants",
    "rules.common.rule_shaft": "rules.classification.kr_shaft",
}
ALIASES = {
    **{f"flangedb.rules.{name}": f"flangedb.rules.{folder}.{name}" for name, folder in _CALCULATION_FOLDERS.items()},
    **{f"flangedb.{old}": f"flangedb.{new}" for old, new in _MOVED.items()},
}


def _present_name(name: str) -> str:
    package, dot, module = name.rpartition(".")
    return ALIASES.get(name) or (_present_name(package) + dot + module if dot else name)


class AliasImporter:
    """A finder and loader for `sys.meta_path`, so that a module is imported only when its alias is.

    It comes first there, or a module of a moved package would be found by its path and loaded a second time.
    """

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        # Not declared a Loader, since importlib.abc is slow to import.
        return ModuleSpec(name, self) if _present_name(name) != name else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, placeholder: ModuleType) -> None:
        sys.modules[placeholder.__name__] = import_module(_present_name(placeholder.__name__))
