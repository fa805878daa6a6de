"""The calculations, in a folder a source. `flangedb.rules.NAME` is another name for the module of each."""

from typing import TYPE_CHECKING

from flangedb.rules.core import Calculation, Result
from flangedb.rules.registry import calculate, get_calculation

if TYPE_CHECKING:  # editors cannot follow flangedb.aliases
    from flangedb.rules.bolted import bolt_group as bolt_group
    from flangedb.rules.bolted import bolt_preloaded as bolt_preloaded
    from flangedb.rules.bolted import bolt_shear as bolt_shear
    from flangedb.rules.bolted import bolt_tension as bolt_tension
    from flangedb.rules.bolted import thread as thread
    from flangedb.rules.bolted import tightening as tightening
    from flangedb.rules.classification import class_check as class_check
    from flangedb.rules.classification import keyless_fit as keyless_fit
    from flangedb.rules.gost19354 import bolt_and_nut as bolt_and_nut
    from flangedb.rules.gost19354 import taper_bolt as taper_bolt
    from flangedb.rules.gost19354.appendix_1 import preload as preload
    from flangedb.rules.gost19354.appendix_2 import geometry as geometry
    from flangedb.rules.ring_rotation import flange_rotation as flange_rotation
    from flangedb.rules.rotating import coupling as coupling
    from flangedb.rules.rotating import flange_proportions as flange_proportions
    from flangedb.rules.rotating import gear_flange as gear_flange
    from flangedb.rules.rotating import load_factor as load_factor
    from flangedb.rules.rotating import propeller_flange as propeller_flange
    from flangedb.rules.shaft_hub import clamp as clamp
    from flangedb.rules.shaft_hub import clamping_rings as clamping_rings
    from flangedb.rules.shaft_hub import taper_joint as taper_joint

__all__ = ["Calculation", "Result", "calculate", "get_calculation"]
