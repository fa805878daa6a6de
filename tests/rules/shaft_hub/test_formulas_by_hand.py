"""Formulas that no worked example pins closely, on round numbers."""

from flangedb.rules.shaft_hub import clamp, clamp_parts, hub_stress, rings, screws, taper_joint
from tests.rules.by_hand import as_worked_by_hand

test_formula = as_worked_by_hand(
    # 100 kN around the shaft is π times the pull of four screws
    (clamp.split_preload_n, (1.5, 10000, 0.15, 2), 7957.7),
    (clamp.slit_preload_n, (1.2, 1.5, 10000, 0.15, 2), 9549.3),
    (clamp.screw_row_mm, (3, 12), 54),
    (clamp_parts.lug_moment_nm, (2, 8000, 1000, 90, 50), 360),  # 18 kN, 20 mm from the bore
    (hub_stress.hollow_shaft_stress_mpa, (60, 25, 50), 160),  # Lamé, at the bore: 2·60·2500/1875
    (hub_stress.solid_shaft_stress_mpa, (60,), 60),
    (hub_stress.hub_torsion_mpa, (1000, 50, 100), 2.7162),  # at a radius of 25 mm, J = 9203885 mm⁴
    (hub_stress.shaft_torsion_mpa, (1000, 50, 30), 46.810),  # at a radius of 25 mm, J = 534071 mm⁴
    (hub_stress.hub_combined_stress_mpa, (30, 20, 5), 50),  # principal stresses of 40, −5 and −10
    (hub_stress.hub_combined_stress_mpa, (30, 20, 20), 60),  # 40, −10 and −20
    (hub_stress.shaft_tension_mpa, (50000, 50, 30), 39.789),  # on 1256.6 mm²
    (rings.pair_ratio, (0.3, 0.15), 0.5),
    (rings.effective_pair_count, (0.5, 3), 1.75),  # 1 + 0.5 + 0.25
    (rings.pressure_for_load_mpa, (1.5, 20000, 50, 8, 0.15, 1.75), 90.946),  # 200 kN on 1.75 times 1256.6 mm²
    (rings.pressure_from_preload_mpa, (70000, 10000, 50, 8, 0.3, 0.15), 79.577),  # 60 kN wedges 100 kN onto 1256.6 mm²
    (rings.ring_stress_mpa, (80, 50000, 50, 30), 119.79),
    (rings.least_ring_stress_mpa, (80,), 80),
    (rings.shaft_pull_n, (50000, 4000), 54000),
    (screws.bolt_preload_n, (60000, 4), 15000),
    (screws.hollow_thread_stress_mpa, (1.3, 50000, 50, 30), 51.725),  # 65 kN on 1256.6 mm²
    (screws.screw_ring_face_mm, (10, 6, 0), 45),  # six heads of 15 touch on a circle of 30
    (screws.screw_ring_face_mm, (10, 6, 40), 70),  # a head on each side of the bore
    (screws.central_screw_face_mm, (10,), 15),
    (taper_joint.half_angle_deg, (0.1,), 2.8624),  # 2°51′45″
    (taper_joint.large_diameter_mm, (50, 0.1, 80), 54),
    (taper_joint.small_diameter_mm, (50, 0.1, 80), 46),
    # 60 kN of friction is 500 kN on 12566 mm²
    (taper_joint.pressure_for_torque_mpa, (1000, 1.5, 50, 80, 0.12), 39.789),
    # and 0.17 of 500 kN pushes the hub on
    (taper_joint.pressure_from_preload_mpa, (85000, 50, 80, 0.1, 0.12), 39.789),
)
