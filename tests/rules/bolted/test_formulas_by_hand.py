"""Formulas that no worked example pins closely, on round numbers."""

from flangedb.rules.bolted import (
    bolt_pattern_forces,
    bolt_preloaded,
    bolt_shear,
    bolt_tension,
    cross_loaded_bolt,
    opening_loads,
    screw_thread,
    thread,
    tightening,
)
from flangedb.rules.bolted.torquing import vdi
from tests.rules.by_hand import as_worked_by_hand

test_formula = as_worked_by_hand(
    # 2000 direct, less 12 N a mm of radius at 50 mm
    (bolt_pattern_forces.worst_force_x_n, (8000, 4, 300, 70, 20, 25000), 1400),
    (bolt_pattern_forces.worst_force_y_n, (8000, 4, 300, 70, 20, 25000), 2600),
    # 30 kN to grip and 6 kN to make up, on four
    (bolt_preloaded.slip_preload_n, (1.5, 3000, 0.15, 0.25, 8000, 4), 9000),
    # the whole load, and 0.3 of the preload for torsion
    (bolt_preloaded.open_design_force_n, (10000, 1.3, 6000), 11800),
    (bolt_shear.bolt_force_n, (9000, 4), 2250),
    (bolt_tension.bending_stress_mpa, (5000, 8, 20), 50.930),  # 40000 N·mm on W = 785.40
    (bolt_tension.eccentric_stress_mpa, (1.3, 50, 40), 105),
    (bolt_tension.loose_eccentric_stress_mpa, (50, 40), 90),
    (cross_loaded_bolt.face_force_n, (9000, 2), 4500),
    (cross_loaded_bolt.friction_force_n, (0.15, 20000), 3000),
    (opening_loads.cover_force_n, (2, 200, 8), 7854.0),  # 2 MPa on 31416 mm², on eight
    (opening_loads.overturning_force_n, (-600, 4, 200), 1500),  # a couple of 3000 N, on two bolts a side
    (opening_loads.bracket_force_n, (2000, 4, -600, 200), 2000),  # the same, and 500 direct
    (screw_thread.pitch_diameter_from_depth, (40, 3.5), 36.5),  # Tr40×7
    (screw_thread.minor_diameter_from_depth, (40, 3.5), 33),
    (thread.engaged_turns, (18, 2.5), 7.2),
    (tightening.preload_by_nut_factor, (120, 0.2, 16), 37500),  # an arm of 3.2 mm
    (tightening.torque_by_nut_factor, (0.2, 37500, 16), 120),
    (tightening.remaining_torque, (120, 55), 65),
    (tightening.twist_factor, (130, 100), 1.3),
    # arms of 10·tan 10° = 1.7633 and 0.15·13 = 1.95 mm
    (tightening.preload_from_torque, (100, 20, 3, 7, 0.15, 30, 22), 26931),
    # a newton gives σ = 0.0039298, τ = 0.0015398, together 0.0047493
    (tightening.preload_from_stress, (300, 18, 20, 3, 7), 63167),
    (vdi.stress_diameter_mm, (10.863, 9.853), 10.358),  # M12
    (vdi.undercut_stress_diameter, (10.863, 9.853, 9), 9),
    (vdi.undercut_stress_diameter, (10.863, 9.853, 11), 10.358),
    (vdi.assembly_twist_factor, (10.863, 10.358, 1.75, 0.12), 1.12590),  # τ/σ = 1.57313·(0.051279 + 0.1386) = 0.29870
    (vdi.allowable_preload_n, (576, 10.358, 1.1259), 43109),  # 84.264 mm² at 511.59 MPa
    (vdi.assembly_stress_mpa, (1.1259, 43109, 10.358), 576),
)
