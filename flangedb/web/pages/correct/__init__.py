"""Proofreading in the browser: the printed tables with fields, for the owner of a copy."""
