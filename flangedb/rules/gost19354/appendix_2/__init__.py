"""GOST 19354-74, Appendix 2: a joint's proportions."""
