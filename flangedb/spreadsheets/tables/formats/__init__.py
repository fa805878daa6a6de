"""A file of any format as a SourceTable, read in a stream."""
