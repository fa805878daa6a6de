"""Finding English in Russian output. What a user types or a program reads is none: a flag, key, unit or symbol."""

import re

from flangedb.cli import COMMANDS
from flangedb.rules.registry import NAMES

_PROPER_NAMES = "flangedb Excel Datasette SQLite Python Lines Ctrl Windows"
_STANDARDS = "ISO DIN VDI IACS ASME ANSI ABS DNV PCC HRC"
_FORMATS = "API CSV TSV XLSX XLS ODS DOCX JSON TOML YAML HTML MHTML PDF SVG DXF STEP ZIP UTF SQL NULL Markdown"
_IN_FORMULAS = "min max sin cos tan atan arctg arccos asin acos sqrt exp ceil floor abs"
_NOT_ENGLISH = {*f"{_PROPER_NAMES} {_STANDARDS} {_FORMATS} {_IN_FORMULAS}".split(), *COMMANDS, *NAMES}
_TYPED = re.compile(
    r"""
    ^\s*flangedb\ [a-z].*                           # an example's command line
    | ^(?:\#\ )?[a-z]\w*\ =(?:\ \S+)?$              # a line of TOML
    | `[^`]*` | '[^' ]*'                            # a command, or the user's own word
    | (?<![\w-])--?[a-z][a-z-]*(?:\ [a-z][\w|-]*)?  # a flag and its value
    | \{[\w,-]+\}                                   # a flag's choices
    | \w*_\w*                                       # a key, or a symbol with its index
    | \b(?:shaft|half-coupling)-\d+                 # a size's key
    | \[[a-z-]+\]                                   # a key after its label
    | \S*/\S*/\S* | [\w-]*\.[a-z]{2,5}\b            # a path, a file's name
    | [a-z][a-z-]*(?=\ \([^()]*[а-я]|\ —\ [а-я])    # a value to type, with its Russian beside it
    | по\s+умолчанию\s+[a-z-]+\)                    # one of those values
    """,
    re.VERBOSE | re.MULTILINE,
)


def english_in(text: str) -> set[str]:
    """Latin words of three letters or more."""
    words = re.findall(r"(?<!\w)[A-Za-z]{3,}(?:-[A-Za-z]+)*(?!\w)", _TYPED.sub(" ", text))
    return set(words) - _NOT_ENGLISH
