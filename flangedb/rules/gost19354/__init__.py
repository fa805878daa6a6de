"""GOST 19354-74: flange joints of ship shaftlines."""
