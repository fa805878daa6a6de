"""Friction joints of a shaft and a hub."""
