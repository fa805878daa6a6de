"""Reading and writing users' tables, and running batches over their rows."""
