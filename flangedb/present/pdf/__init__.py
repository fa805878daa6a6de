"""Documents as PDF, set by Typst. Import the one that is wanted: `drawing`, `report` or `card`."""
