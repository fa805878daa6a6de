"""Spreadsheet files, read and written in a stream. Each format has its own module."""
