"""Formulas that no worked example pins closely, on round numbers."""

from flangedb.rules.ring_rotation import flange_rotation, ring
from tests.rules.by_hand import as_worked_by_hand

test_formula = as_worked_by_hand(
    (flange_rotation.least_bolt_circle_mm, (400, 10, 20), 448),  # 14 mm outside a shell of 420
    (flange_rotation.least_rim_diameter_mm, (500, 20), 530),
    (ring.centroid_radius_mm, (600, 400), 250),  # between radii 200 and 300
    (ring.ring_width_mm, (600, 400), 100),
    (ring.shell_radius_mm, (400, 10), 205),
    (ring.distributed_moment_n, (12, 10000, 540, 205, 250), 4965.6),  # 120 kN on an arm of 65 mm, along 1570.8 mm
    (ring.bolt_arc_deg, (400, 100), 60),  # the tangent to a circle of half the radius
    (ring.bolt_pitch_deg, (16,), 22.5),
    (ring.shear_modulus_mpa, (208000, 0.3), 80000),
    (ring.paper_torsion_factor, (100, 50), 0.24426),  # 1 − e^−0.28005
    (ring.paper_torsion_factor, (1000, 10), 0.333),  # a thin strip
    (ring.shell_decay_per_mm, (0.3, 250, 10), 0.025708),  # 1.2854/√(a·s)
    (ring.shell_stiffness_nmm, (200000, 10, 0.3), 1.8315e7),  # I = 83.333 a mm, E′ = 219780
)
