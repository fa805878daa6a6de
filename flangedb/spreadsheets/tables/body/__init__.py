"""What each row is, and the inputs that are written outside the columns."""
