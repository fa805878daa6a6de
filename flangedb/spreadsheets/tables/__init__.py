"""Users' tables. `formats` gives a SourceTable; InputTable reads it through `header`, `body` and `cells`."""
