"""One spelling for the many ways a designation is typed: either alphabet, any dash, any times sign, comma or point."""

import re
import unicodedata

from flangedb.base.text import format_number

_DASHES = "‐‑‒–—―−﹘﹣"
_TIMES = "×хХX*∗✕⨯"
_LOOK_ALIKES = str.maketrans(
    "АВЕЁКМНОРСТУавеёкмнорсту," + _DASHES + _TIMES,
    "ABEEKMHOPCTYabeekmhopcty." + "-" * len(_DASHES) + "x" * len(_TIMES),
    "\u00ad\u200b\ufeff",
)


def fold(text: str) -> str:
    """Latin for Cyrillic look-alikes, `-`, `x` and `.`, single spaces. Case is kept: 6H is a nut and 6h a bolt."""
    folded = " ".join(unicodedata.normalize("NFKC", text).translate(_LOOK_ALIKES).split())
    return re.sub(r" ?(-)[- ]*| ?([x/()]) ?", lambda match: match[1] or match[2], folded)


def any_of(*words: str) -> str:
    """A pattern for any of `words` in folded text, in lower, title or upper case, or a mix of them."""

    def letter(character: str) -> str:
        return f"[{re.escape(fold(character.lower()) + fold(character.upper()))}]"

    return "(?:" + "|".join("".join(" ?" if c == " " else letter(c) for c in word) for word in words) + ")"


def in_cyrillic(grade: str) -> str:
    """A folded steel grade as Russian standards print it: `30xгca` → `30ХГСА`."""
    return grade.upper().translate(str.maketrans("ABEKMHOPCTYX", "АВЕКМНОРСТУХ")).replace("СТ", "Ст")


def in_print(value: float) -> str:
    """A number in a designation, with a decimal comma."""
    return format_number(value, "ru", 9)
