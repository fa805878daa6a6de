"""The classification rules: the Korean Register's (KR) for the shaft, and IACS UR M34 for its coupling."""
