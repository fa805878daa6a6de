-- What the standard says besides its tables, in our own words and in its order.

CREATE TABLE clauses (
    clause_id TEXT PRIMARY KEY,              -- '2.7', 'a1-5', 'table-3'
    position INTEGER NOT NULL UNIQUE,
    kind TEXT NOT NULL CHECK (kind IN ('section', 'clause', 'note', 'statement', 'table', 'lost-figure')),
    label TEXT NOT NULL,
    label_ru TEXT NOT NULL,
    requirement TEXT,
    requirement_ru TEXT,
    note_id TEXT REFERENCES table_notes (note_id),
    change TEXT CHECK (change IN ('amended', 'added', 'excluded')),
    amendments TEXT,
    remark TEXT,
    remark_ru TEXT,
    source TEXT NOT NULL REFERENCES sources (source_id),
    CHECK ((kind = 'section') = (requirement IS NULL)),
    CHECK ((requirement IS NULL) = (requirement_ru IS NULL) AND (remark IS NULL) = (remark_ru IS NULL)),
    CHECK ((change IS NULL) = (amendments IS NULL))
) STRICT;

CREATE TABLE clause_links (
    position INTEGER PRIMARY KEY,
    clause_id TEXT NOT NULL REFERENCES clauses (clause_id),
    kind TEXT NOT NULL CHECK (
        kind IN ('check', 'calculation', 'page', 'example', 'formula', 'symbol', 'table', 'drawing', 'discrepancy')
    ),
    target TEXT NOT NULL,
    name TEXT,
    CHECK ((kind IN ('check', 'formula', 'symbol')) = (name IS NOT NULL))
) STRICT;

CREATE TABLE cited_standards (
    standard TEXT PRIMARY KEY,
    position INTEGER NOT NULL UNIQUE,
    clause_id TEXT NOT NULL REFERENCES clauses (clause_id),
    subject TEXT NOT NULL,
    subject_ru TEXT NOT NULL,
    seen TEXT NOT NULL CHECK (seen IN ('no', 'secondary')),
    used_instead TEXT REFERENCES sources (source_id),
    source TEXT NOT NULL REFERENCES sources (source_id)
) STRICT;

CREATE TABLE cmea_correspondence (           -- Appendix 3
    position INTEGER PRIMARY KEY,
    clause_ids TEXT NOT NULL,                -- space-separated
    subject TEXT NOT NULL,
    subject_ru TEXT NOT NULL,
    cmea_clauses TEXT,
    cmea_subject TEXT,
    cmea_subject_ru TEXT,
    source TEXT NOT NULL REFERENCES sources (source_id)
) STRICT;
