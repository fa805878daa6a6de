"""Formulas that no worked example pins closely, on round numbers."""

from flangedb.rules.classification import kr_shaft, m34_coupling, m34_fillet
from tests.rules.by_hand import as_worked_by_hand

test_formula = as_worked_by_hand(
    (m34_coupling.required_flange_thickness_mm, (0.2, 340), 68),  # a fifth of the shaft
    (m34_fillet.fillet_to_holes_mm, (520, 340, 70), 55),  # from radius 170 to 260 − 35
    (m34_fillet.recessed_fillet_radius_mm, (0.125, 320, 360), 45),  # an eighth of the larger
    (m34_fillet.propeller_fillet_radius_mm, (0.08, 300, 0.125, 280), 35),  # 24 against 35
    (m34_fillet.propeller_fillet_radius_mm, (0.08, 500, 0.125, 280), 40),
    (kr_shaft.rule_diameter_from_torque, (100, 1.1, 300, 400, 0.5), 354.64),  # P/n = 31.416; 110·∛(31.416/0.9375)
)
