"""Which way each numeric input is unsafe, and why the others cannot make a joint unsafe."""

HIGHER = {
    "torque_knm", "torque_nm", "power_kw", "power_hp", "thrust_kn", "thrust_n", "shear_force_kn", "bending_moment_knm",
    "bending_moment_nm", "mounting_stress_mpa", "force_n", "force_x_n", "force_y_n", "force_at_x_mm", "force_at_y_mm",
    "moment_nm", "axial_force_n", "cross_force_n", "external_force_n", "pressure_mpa", "tangential_force_n",
    "radial_force_n", "side_force_n", "weight_n", "gyroscopic_moment_nm", "eccentricity_mm", "axial_arm_mm",
    "cross_arm_mm", "load_offset_mm", "gear_diameter_mm", "spigot_width_mm", "sealed_diameter_mm", "preload_n",
    "closing_force_n", "bore_ratio", "shaft_bore_mm", "recess_diameter_mm", "hole_diameter_mm", "intermediate_shaft_mm",
    "friction", "allowable_pressure_mpa", "allowable_bearing_mpa", "shear_allowance_ratio", "endurance_limit_mpa",
    "taper", "tightening_factor", "measured_stretch_mm", "bolt_section_cm2", "friction_radius_dm", "taper_factor",
    "thread_friction", "nut_friction", "bolt_modulus_mpa", "fillet_radius_mm", "shank_diameter_mm",
    "taper_joint_diameter_mm", "taper_small_diameter_mm", "pitch_mm", "undercut_narrow_width_mm", "shim_thickness_mm",
    "total_thickness_mm", "taper_projection_mm", "washer_diameter_mm", "spline_height_mm",
    "allowable_shear_mpa",
}  # fmt: skip
LOWER = {
    "speed_rpm", "shaft_diameter_mm", "mean_diameter_mm", "length_mm", "ring_length_mm", "ring_diameter_mm",
    "hub_diameter_mm", "bolt_count", "bolts_per_side", "pair_count", "joint_faces", "bolt_circle_mm", "bolt_span_mm",
    "row_distance_mm", "thread_diameter_mm", "flange_diameter_mm", "flange_thickness_mm", "second_flange_thickness_mm",
    "nut_side_thickness_mm", "lug_thickness_mm", "shank_diameter_mm", "taper_joint_diameter_mm",
    "shank_length_mm", "taper_length_mm",
    "taper_small_diameter_mm", "undercut_diameter_mm", "root_diameter_mm", "across_flats_mm", "head_across_flats_mm",
    "nut_height_mm", "stud_depth_mm", "bearing_length_mm", "working_depth_mm", "bolt_yield_mpa", "shaft_yield_mpa",
    "hub_yield_mpa", "ring_yield_mpa", "flange_yield_mpa", "bolt_tensile_mpa", "shaft_tensile_mpa",
    "limiting_pressure_mpa", "allowable_crushing_mpa", "allowable_nut_shear_mpa", "uneven_load_factor", "static_safety",
    "slip_safety", "amplitude_safety", "preload_factor", "load_factor", "twist_factor", "slit_factor", "shaft_factor",
    "tightening_factor", "notch_sensitivity", "min_joint_pressure_mpa", "ring_slope", "friction", "thread_friction",
    "nut_factor", "edge_ratio", "fillet_ratio", "stress_ratio", "design_ratio", "spacing_ratio",
    "thickness_to_bolt_ratio", "root_thickness_ratio",
}  # fmt: skip

# Where a calculation differs from the lists above.
OWN_DIRECTIONS = {
    "geometry": {"bolt_count": "higher", "spacing_ratio": "higher"},
    "flange-proportions": {"bolt_count": "higher", "shaft_diameter_mm": "higher"},
    "taper-bolt": {"bolt_count": "higher"},
    "bolt-and-nut": {
        **dict.fromkeys(("preload_kn", "thread_length_mm", "end_length_mm", "split_pin_hole_mm"), "higher"),
        **dict.fromkeys(("shank_length_mm", "taper_length_mm", "nut_tensile_mpa"), "higher"),
        **dict.fromkeys(("cylindrical_length_mm", "conical_length_mm", "nut_yield_mpa"), "lower"),
        **dict.fromkeys(("nut_body_height_mm", "nut_bearing_diameter_mm"), "lower"),
    },
    "taper-joint": {"bolt_count": "higher"},
    "propeller-flange": {"spline_angle_deg": "higher"},
}

NO_VERDICT = {"load-factor": "it has no load", "flange-rotation": "its source sets no limit to the rotation"}

# By input, or by input and direction.
_NO_TWIST = {"twist_factor": "it cannot go below 1, which is right for a bolt that a tensioner has stretched"}
_STIFFNESS = dict.fromkeys(
    ("bolt_modulus_mpa", "washer_modulus_mpa", "flange_modulus_mpa", "second_flange_modulus_mpa"),
    "it is bounded to those of metals, and the load factor is worked out from it",
)
_ROTATING = {
    **_NO_TWIST,
    **_STIFFNESS,
    "washer_thickness_mm": "a steel seat needs no washer, and the load factor is worked out from it",
    "head_washer_thickness_mm": "the same, under the head",
    "fitted_count": "friction is checked for whatever torque the fitted bolts leave",
    "friction lower": "the preload is worked out from it, and fitted bolts need none",
}
_SIZED_TO_SUIT = "the joint is sized to suit it"
HARMLESS = {
    "geometry": dict.fromkeys(("shaft_diameter_mm", "hub_ratio", "undercut_deg", "bore_ratio"), _SIZED_TO_SUIT),
    "taper-bolt": {
        "strength_category": "it only names the steel in the designation",
        "flange_thickness_mm": "it can only raise the least thickness; total_thickness_mm gives the flanges as made",
    },
    "keyless-fit": {
        "drive_factor": "it cannot go below 1, which the rule itself takes for a smooth drive",
        "temperature_c": "the pull-up is worked out for it; test_keyless_fit.py closes the window at both ends",
    },
    "tightening": {
        "tightening_factor higher": "it lowers only the least preload, and there is no load to hold",
        "working_depth_mm": "it only places the pitch diameter; `thread` judges the turns",
    },
    "bolt-tension": _NO_TWIST,
    "bolt-shear": _NO_TWIST,
    "bolt-group": {**_NO_TWIST, "first_bolt_deg": "it turns the pattern, whose worst bolt is checked"},
    "bolt-preloaded": {**_NO_TWIST, "load_factor": "a lower one asks for more preload; see test_given_factors.py"},
    "coupling": _ROTATING,
    "gear-flange": _ROTATING,
    "propeller-flange": _ROTATING,
    "taper-joint": _NO_TWIST,
    "clamping-rings": _NO_TWIST,
    "clamp": {**_NO_TWIST, "slit_factor": "it cannot go below 1, which the lecture itself takes"},
}
