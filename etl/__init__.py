"""`python -m etl`, for a checkout. The code is in flangedb/etl/, and its modules keep their released names here."""

from pkgutil import iter_modules

import flangedb.etl
from flangedb.aliases import ALIASES

ALIASES.update({f"etl.{found.name}": f"flangedb.etl.{found.name}" for found in iter_modules(flangedb.etl.__path__)})
