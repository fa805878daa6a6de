"""Words, numbers, units, errors and files. Knows nothing of flanges."""
