"""CSV and XLSX files, written in a stream."""
