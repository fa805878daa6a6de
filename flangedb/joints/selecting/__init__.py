"""The parts of `select`: its inputs, the bolts' steel, the trial of one size, and what is said of the outcome."""
