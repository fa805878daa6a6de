"""The parts of the calculation `tightening`."""
