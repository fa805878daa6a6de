"""Formulas that no worked example pins closely, on round numbers."""

from flangedb.rules.rotating import compliance, conditions, face, fatigue, flange, loads, seat, strength, stud, teeth
from tests.rules.by_hand import as_worked_by_hand

test_formula = as_worked_by_hand(
    (compliance.stud_depth_mm, (12,), 12),
    (compliance.grip_mm, (12, 14, 2, 3), 31),
    (compliance.compliance_mm_per_n, (30, 200000, 10), 1.9099e-6),  # 30 mm of 78.540 mm²
    (compliance.stud_thread_length_mm, (30, 18, 0.5, 8, 10), 21),  # 12 free, 4 in the nut and 5 in the flange
    (compliance.washer_compliance_mm_per_n, (2, 200000, 20, 10), 4.2441e-8),  # 2 mm of 235.62 mm²
    (compliance.head_washer_diameter_mm, (17, 3), 18.5),
    (compliance.cone_diameter_mm, (17, 3), 20),
    (compliance.spline_diameter_mm, (20, 12, 18, 14), 32),  # both cones end at 32
    (compliance.stud_spline_diameter_mm, (20, 12), 32),
    # 3 mm of half of 235.62 mm², at 140 GPa
    (compliance.spline_compliance_mm_per_n, (3, 210000, 70000, 20, 10, 60), 1.8189e-7),
    (conditions.pulled_slip_preload_n, (1.5, 1000, 0.15, 0.25, 8000, 4), 11500),  # 10 kN to grip; the pull takes 1500
    (conditions.pressed_slip_preload_n, (1.5, 1000, 0.15, 0.25, 8000, 4), 8500),
    # 400 N·m on W = 200000 mm³, and 0.5 direct
    (conditions.pulled_edge_stress_mpa, (200, 300, -100, 2e7, 5000, 10000), 2.5),
    (conditions.pressed_edge_stress_mpa, (200, -300, 100, 2e7, 5000, 10000), 1.5),
    (conditions.remaining_preload_n, (8000, -1500), 6500),
    (face.bolt_spacing_mm, (200, 8), 78.540),  # an eighth of 628.32
    (face.joint_area_mm2, (240, 160, 8, 10), 24504),  # 45239 − 20106 − 8·78.54
    (fatigue.open_amplitude_mpa, (12000, 8000, 10), 25.465),  # 2000 N on 78.540 mm²
    (fatigue.open_mean_stress_mpa, (8000, 6000, 10, 25), 126.86),  # from the preload's 101.86 MPa
    (fatigue.open_mean_stress_mpa, (6000, 8000, 10, 25), 126.86),
    (fatigue.rolled_amplitude_mpa, (300, 1.2, 0.9, 2, 3, 200, 800), 40.5),  # 54 MPa, less a quarter
    (flange.seat_limit_mpa, (300,), 450),
    (flange.weaker_seat_limit_mpa, (700, 640), 960),
    (flange.hole_limit_mpa, (300, 640), 240),
    (flange.given_hole_limit_mpa, (600, 640), 512),
    (flange.given_hole_limit_mpa, (200, 640), 200),
    (flange.capped_hole_limit_mpa, (600, 300, 640), 240),
    (loads.pressed_force_max_n, (400, 8, 200, 2000), 750),  # 1000 from the moment, 250 of thrust
    (loads.pressed_force_min_n, (400, 8, 200, 2000), -1250),
    (seat.bearing_diameter_mm, (17, 3), 18.5),
    # 30 kN at the circle, less 6.5 of friction, on two
    (strength.relieved_shear_n, (3000, 2, 200, 8, 0.1, 10000, 0.25, 20000), 11750),
    (strength.relieved_shear_n, (3000, 2, 200, 8, 0.1, 1000, 0.25, 20000), 15000),  # the pull leaves no friction
    (strength.relieved_shear_n, (300, 2, 200, 8, 0.1, 10000, 0.25, 20000), 0),  # friction carries it all
    (strength.unaided_shear_n, (3000, 2, 200), 15000),
    (strength.thread_shear_mpa, (20000, 10, 8), 91.468),  # 0.87 of a cylinder of 251.33 mm²
    (stud.tapped_shear_mpa, (20000, 12, 15), 40.653),  # 0.87 of 565.49 mm²
    (stud.tapped_limit_mpa, (300,), 120),
    (teeth.given_spline_length_mm, (240, 180), 30),
)
