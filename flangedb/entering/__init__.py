"""Entering an owner's copy of the standard."""
