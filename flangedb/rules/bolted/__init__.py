"""Threads and bolted joints, by the handbook methods and VDI 2230."""
