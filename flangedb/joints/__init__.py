"""Whole joints, composed from the calculations in `rules`. No formula is declared here."""
