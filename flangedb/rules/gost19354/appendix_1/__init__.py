"""GOST 19354-74, Appendix 1: the preload of the bolts."""
