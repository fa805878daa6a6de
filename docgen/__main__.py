"""`make docs`."""

from docgen import calculations, schema
from flangedb.base.files import atomic_output

for path, text in (calculations.pages() | schema.pages()).items():
    with atomic_output(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")
