"""The XML parts of a workbook, parsed in a stream."""

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import IO
from xml.parsers import expat

from flangedb.base.errors import InputError
from flangedb.spreadsheets.tables.formats.workbook import DAMAGED, TOO_LARGE

Attributes = dict[str, str]
_BLOCK = 1 << 16
_LONGEST_TAG = 2_000_000  # expat scans an unfinished tag again with every block


@lru_cache(maxsize=512)
def local(name: str) -> str:
    """A name without its namespace, in which alone strict XLSX differs."""
    return name.rpartition(":")[2]


def _refuse_entities(*_: object) -> None:
    raise InputError(DAMAGED)


def parse(
    part: IO[bytes],
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> Iterator[None]:
    """Call the handlers, pausing after each block so that the caller can take what they have gathered."""
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
    parser.EntityDeclHandler = parser.AttlistDeclHandler = _refuse_entities  # both multiply the text past the limits
    fed = 0
    with part:
        for block in iter(partial(part.read, _BLOCK), b""):
            parser.Parse(block)
            fed += len(block)
            if fed - parser.CurrentByteIndex > _LONGEST_TAG:
                raise InputError(TOO_LARGE)
            yield
    parser.Parse(b"", True)
    yield


def tags(part: IO[bytes]) -> Iterator[tuple[str, Attributes]]:
    """Each opening tag and its attributes, all without namespaces."""
    found: list[tuple[str, Attributes]] = []
    for _ in parse(part, lambda tag, attributes: found.append((tag, attributes))):
        for tag, attributes in found:
            yield local(tag), {local(name): value for name, value in attributes.items()}
        found.clear()
