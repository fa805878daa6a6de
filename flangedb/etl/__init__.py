"""Builds the database from the scanned tables: extract, repair, validate, load."""
