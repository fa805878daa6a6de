-- Reference tables for the calculations. Every row names its source; NULL means that the source gives no value.

CREATE TABLE sources (
    source_id TEXT PRIMARY KEY,
    citation TEXT NOT NULL,
    citation_ru TEXT NOT NULL,
    url TEXT,
    basis TEXT NOT NULL,                     -- what was really read
    basis_ru TEXT
) STRICT;

CREATE TABLE nut_classes (
    strength_class TEXT PRIMARY KEY,         -- '8'
    tensile_mpa INTEGER NOT NULL,
    hardness_hb INTEGER,
    hardness_inferred INTEGER CHECK (hardness_inferred IN (0, 1)),
    source TEXT NOT NULL REFERENCES sources (source_id)
) STRICT;

CREATE TABLE bolt_classes (
    strength_class TEXT PRIMARY KEY,         -- '8.8'
    tensile_mpa INTEGER NOT NULL,
    yield_mpa INTEGER NOT NULL,
    value_kind TEXT NOT NULL CHECK (value_kind = 'nominal'),  -- guaranteed minima are in bolt_class_minima
    hardness_min_hb INTEGER,
    hardness_inferred INTEGER CHECK (hardness_inferred IN (0, 1)),
    steel_kind TEXT NOT NULL CHECK (steel_kind IN ('carbon', 'alloy')),
    source TEXT NOT NULL REFERENCES sources (source_id),
    tensile_max_mpa INTEGER,
    endurance_limit_mpa INTEGER,
    nut_class TEXT REFERENCES nut_classes (strength_class),
    endurance_source TEXT REFERENCES sources (source_id),     -- of the three columns above
    CHECK ((endurance_source IS NULL) = (endurance_limit_mpa IS NULL))
) STRICT;

CREATE TABLE bolt_class_minima (
    strength_class TEXT NOT NULL REFERENCES bolt_classes (strength_class),
    over_diameter_mm INTEGER NOT NULL,
    up_to_diameter_mm INTEGER NOT NULL,
    tensile_min_mpa INTEGER NOT NULL,
    yield_min_mpa INTEGER NOT NULL,
    source TEXT NOT NULL REFERENCES sources (source_id),
    PRIMARY KEY (strength_class, over_diameter_mm)
) STRICT;

CREATE TABLE class_steels (
    part TEXT NOT NULL CHECK (part IN ('bolt', 'nut')),
    strength_class TEXT NOT NULL,
    steel TEXT NOT NULL,
    inferred INTEGER NOT NULL CHECK (inferred IN (0, 1)),
    source TEXT NOT NULL REFERENCES sources (source_id),
    PRIMARY KEY (part, strength_class, steel, source)
) STRICT;

CREATE TABLE size_factors (
    diameter_mm INTEGER PRIMARY KEY,         -- the last row holds for every larger thread
    size_factor REAL NOT NULL,               -- k_d
    source TEXT NOT NULL REFERENCES sources (source_id)
) STRICT;

CREATE TABLE thread_tolerances (
    tolerance_field TEXT PRIMARY KEY,        -- '6g'
    part TEXT NOT NULL CHECK (part IN ('bolt', 'nut')),
    accuracy TEXT NOT NULL CHECK (accuracy IN ('fine', 'medium', 'coarse')),
    preferred INTEGER NOT NULL CHECK (preferred IN (0, 1)),
    source TEXT NOT NULL REFERENCES sources (source_id)
) STRICT;

CREATE TABLE thread_profiles (
    profile TEXT PRIMARY KEY,
    profile_ru TEXT NOT NULL,
    fullness REAL NOT NULL,                  -- k
    source TEXT NOT NULL REFERENCES sources (source_id),
    load_flank_deg REAL NOT NULL,
    clearance_flank_deg REAL NOT NULL,
    working_depth_ratio REAL,                -- h/P
    geometry_source TEXT NOT NULL REFERENCES sources (source_id)  -- of the three columns above
) STRICT;

CREATE TABLE preferred_lengths (
    length_mm INTEGER PRIMARY KEY,
    source TEXT NOT NULL REFERENCES sources (source_id)
) STRICT;

CREATE TABLE metric_threads (
    thread TEXT PRIMARY KEY,                 -- 'M24x2'; a coarse thread has its pitch too: 'M24x3'
    diameter_mm REAL NOT NULL,               -- d
    pitch_mm REAL NOT NULL,                  -- P
    coarse INTEGER NOT NULL CHECK (coarse IN (0, 1)),
    first_choice INTEGER NOT NULL CHECK (first_choice IN (0, 1)),
    pitch_diameter_mm REAL NOT NULL,         -- d2
    minor_diameter_mm REAL NOT NULL,         -- d1
    root_diameter_mm REAL NOT NULL,          -- d3
    stress_area_mm2 REAL NOT NULL,           -- A_s
    source TEXT NOT NULL REFERENCES sources (source_id),
    UNIQUE (diameter_mm, pitch_mm)
) STRICT;

CREATE TABLE design_factors (
    name TEXT PRIMARY KEY,
    symbol TEXT NOT NULL,
    low REAL,                                -- a constant has low = high; a one-sided limit leaves the other NULL
    high REAL,
    safe_value REAL,                         -- NULL where neither end is the safer
    description TEXT NOT NULL,
    description_ru TEXT NOT NULL,
    source TEXT NOT NULL REFERENCES sources (source_id),
    clause TEXT NOT NULL,
    CHECK (low IS NOT NULL OR high IS NOT NULL)
) STRICT;

-- The tables below are not in databases exported by 0.1, so what needs one falls back on the built-in database.

CREATE TABLE locking_methods (
    method TEXT PRIMARY KEY,                 -- 'split-pin'
    principle TEXT NOT NULL CHECK (principle IN ('friction', 'positive')),
    description TEXT NOT NULL,
    description_ru TEXT NOT NULL,
    source TEXT NOT NULL REFERENCES sources (source_id)
) STRICT;

CREATE TABLE ring_steels (
    steel TEXT PRIMARY KEY,
    hardness_min_hrc INTEGER NOT NULL,
    hardness_max_hrc INTEGER NOT NULL,
    source TEXT NOT NULL REFERENCES sources (source_id)
) STRICT;

CREATE TABLE hexagon_nuts (
    standard TEXT NOT NULL,                  -- 'GOST 10606'
    thread_diameter_mm INTEGER NOT NULL,
    across_flats_mm REAL NOT NULL,
    height_mm REAL NOT NULL,                 -- with the crown
    body_height_mm REAL,                     -- below the slots
    body_height_mid_mm REAL,
    across_corners_min_mm REAL,
    bearing_diameter_min_mm REAL,
    crown_diameter_mm REAL,
    slot_width_mid_mm REAL,
    slot_count INTEGER,
    split_pin_diameter_mm REAL,
    split_pin_length_mm REAL,
    source TEXT NOT NULL REFERENCES sources (source_id),
    PRIMARY KEY (standard, thread_diameter_mm)
) STRICT;

CREATE TABLE split_pin_lengths (
    length_mm INTEGER PRIMARY KEY,
    source TEXT NOT NULL REFERENCES sources (source_id)
) STRICT;
