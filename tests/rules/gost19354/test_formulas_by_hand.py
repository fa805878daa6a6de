"""Formulas that no worked example pins closely, on round numbers."""

from flangedb.rules.gost19354 import bolt_reach, nut_strength, taper_bolt
from flangedb.rules.gost19354.appendix_1 import flange_strength, joint, preload, seat, tightening
from flangedb.rules.gost19354.appendix_2 import rounded_sizes
from tests.rules.by_hand import as_worked_by_hand

test_formula = as_worked_by_hand(
    (seat.bearing_stress_mpa, (300, 60, 80), 62.5),  # 300 kN on 4800 mm²
    (seat.bearing_length_mm, (130, 80), 50),
    (seat.usual_bearing_length_mm, (80,), 32),
    (seat.cone_bearing_length_mm, (80, 12, 4), 60),  # less the undercut and two pitches
    (seat.short_cone_bearing_length_mm, (120, 11, 80), 29),
    # A = 23562, W = 736311: σ = 13.581 + 4.244, τ = 13.581 + 2.122
    (flange_strength.shaft_stress_mpa, (10, 100, 20, 50, 200, 0.5), 32.519),
    (joint.taper_small_diameter_mm, (72, 80), 64),  # a cone of 1:10 loses 8 mm along 80
    (preload.shear_yield_force_kn, (280, 3), 484.97),  # 161.66 MPa on 3000 mm², which the standard writes as f_n = 3
    # 160 mm of 2827.4 mm², 20 mm of 1256.6 mm²
    (tightening.bolt_compliance_mm_per_n, (200000, 80, 60, 50, 40), 3.6252e-7),
    (rounded_sizes.standard_bolt_count, (12.2, 12), 18),  # multiples of 6
    (rounded_sizes.standard_bolt_count, (14.06, 10), 15),
    (rounded_sizes.standard_bolt_count, (1.5, 6), 3),
    (rounded_sizes.standard_bolt_count, (1.5, 4), 4),  # two bolts are no ring
    # (40/40² + 140/(52·118))·4/(π·E), for the undercut and for a cone from Ø52 to Ø66
    (tightening.conical_compliance_mm_per_n, (200000, 80, 50, 50, 40, 12, 4), 3.0441e-7),
    (preload.friction_share_astern, (0.5, 400, 10, 600, 300, 0.2), 0.15333),  # (2900 − 600)·0.2/3000
    (bolt_reach.thicker_flange_mm, (180, 80), 100),
    (bolt_reach.pin_room_mm, (85, 92, 72), 13),  # the bolt ends below the crown's top
    (bolt_reach.engaged_length_mm, (60, 72), 60),
    (nut_strength.nut_yield_needed_mpa, (1.5, 100, 120), 259.81),  # shear governs: 1.5·173.21
    (taper_bolt.thinner_flange_mm, (100, 180, 10), 70),  # what the nut's flange and the shim leave of 180
)
