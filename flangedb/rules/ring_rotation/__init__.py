"""Marchenko's method for the rotation of a flange ring's cross-section."""
