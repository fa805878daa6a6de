"""Build hook: run the ETL, and ship its database with the Datasette metadata and all that it is built from."""

import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class DatabaseHook(BuildHookInterface):  # type: ignore[type-arg]
    """Builds flangedb/built/ for a wheel and for an editable install."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        sys.path.insert(0, str(root))
        from flangedb.catalog.database import BUNDLED_DATABASE
        from flangedb.etl.build import build_database

        BUNDLED_DATABASE.parent.mkdir(exist_ok=True)
        build_database(BUNDLED_DATABASE)
        # An editable install reads them all from the checkout.
        if version != "editable":
            build_data["force_include"][str(BUNDLED_DATABASE)] = "flangedb/built/flangedb.db"
            for name in ("metadata.yml", "data", "schema"):
                build_data["force_include"][str(root / name)] = f"flangedb/built/{name}"
