"""A calculation, `lookup` or `select` for every row of a table."""
