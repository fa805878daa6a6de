"""Each format of a copy, turned into paragraphs and grids."""
