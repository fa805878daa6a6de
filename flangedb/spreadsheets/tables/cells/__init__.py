"""One cell: its name, its number format, and its value as an input."""
