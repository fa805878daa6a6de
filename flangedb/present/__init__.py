"""What people see of a result: one view, then terminal text, HTML, pictures and drawings."""
