"""What two or more sources share: threads, strengths, tightening and the fit of a ring of bolts."""
