"""Short and released names of modules. `flangedb.rules.preload` is the very module that lies in its source's folder."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

_CALCULATION_FOLDERS = {
    "preload": "gost19354.appendix_1",
    "geometry": "gost19354.appendix_2",
    "taper_bolt": "gost19354",
    "class_check": "classification",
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
ALIASES = {
    **{f"flangedb.rules.{name}": f"flangedb.rules.{folder}.{name}" for name, folder in _CALCULATION_FOLDERS.items()},
    "flangedb.errors": "flangedb.base.errors",
    "flangedb.rules.selection": "flangedb.joints.selection",
}


class AliasImporter:
    """A finder and loader for `sys.meta_path`, so that a module is imported only when its alias is."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in ALIASES else None  # type: ignore[arg-type]  # importlib.abc is slow to import

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, placeholder: ModuleType) -> None:
        sys.modules[placeholder.__name__] = import_module(ALIASES[placeholder.__name__])
