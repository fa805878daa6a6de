"""Formulas that no worked example pins closely, on round numbers."""

from flangedb.rules.common import bolt_room, bolt_stress, joint_fit, screw
from tests.rules.by_hand import as_worked_by_hand

test_formula = as_worked_by_hand(
    (bolt_room.least_bolt_distance_mm, (20,), 37),
    (bolt_room.largest_sealed_diameter_mm, (200, 20), 172),  # 14 mm inside each axis
    (bolt_stress.tightened_stress_mpa, (1.3, 20000, 10), 331.04),  # 26 kN on 78.540 mm²
    (bolt_stress.loaded_stress_mpa, (1.3, 20000, 0.25, 8000, 10), 356.51),  # 28 kN on the same
    (joint_fit.least_hole_mm, (20,), 19.9),
    (joint_fit.largest_hole_mm, (30, 20), 25),  # halfway from the thread to the flats
    (joint_fit.bolt_distance_mm, (200, 6), 100),  # a hexagon's side is its radius
    (joint_fit.least_bolt_distance_mm, (20, 30), 37),  # the holes govern
    (joint_fit.least_bolt_distance_mm, (16, 30), 34.641),  # the nuts' corners govern: 30/cos 30°
    (joint_fit.largest_fillet_mm, (300, 200, 20, 25), 36),  # 50 to the axis, less 14
    (joint_fit.largest_fillet_mm, (300, 200, 20, 50), 25.5),  # less 24.5
    (joint_fit.least_rim_diameter_mm, (300, 24, 30), 336),
    (joint_fit.least_rim_diameter_mm, (300, 16, 30), 330),  # the nut ends flush with the rim
    (joint_fit.largest_recess_mm, (300, 20), 272),
    (screw.friction_angle_deg, (0.15, 30), 9.8264),  # its tangent is 0.173205
    (screw.nut_torque_nm, (20000, 0.15, 30, 22), 39),  # 3000 N at a radius of 13 mm
)
