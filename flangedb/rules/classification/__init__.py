"""The classification rules: IACS UR M68 for the shaft and UR M34 for its coupling."""
