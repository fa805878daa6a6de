"""What the lines above a table say of it. Tables 1 and 2 share their headings, and so do those of Appendix 1."""

import re

from flangedb.spreadsheets.copies.headings import KINDS, Kind

_LONGEST = 160
_LINES_AWAY = 4
# These are matched against a line without its spaces, as the print spreads the letters of a caption.
_NUMBERED = re.compile(
    r"(?:гост[\d—–-]{5,10}[.,]?)?(?P<appendix>(?:приложение|appendix)1[.,:]?)?(?:продолжение|окончание|continuationof)?"
    r"(?:табл(?:иц[аы])?|table)\.?(?:№|n|no\.)?(?P<letter>[aап]\.?)?(?P<number>\d++)(?![.,]\d|и\d|and\d)"
)
_TITLE = re.compile(
    r"(?:фланцев\w{2}соединени|соединени|коэффициент|для|flangejoint|joint|coefficient|shaft|half|вал|полу|размеры|гост|с\.\d)"
)
_SHAFTS = re.compile(r"валов(?!ых)|валы|shafts|shaft(?:flange)?joints")
_HALF_COUPLINGS = re.compile(r"полумуфт|half-?coupling")
_FURNITURE = re.compile(
    r"(?:размеры,?в?)?(?:мм|миллиметрах)|(?:dimensions,?(?:in)?)?mm|(?:с\.\d+)?(?:гост[\d—–-]+)?(?:с\.\d+)?"
)
_NOTE = re.compile(r"примечани|notes?[.:\d]")


def _packed(line: str) -> str:
    return re.sub(r"[\s*#_]", "", line[: 2 * _LONGEST].lower())


def _said(line: str) -> tuple[re.Match[str] | None, str]:
    """The table's number, and 1 for shafts or 2 for half-couplings."""
    packed = _packed(line)
    if len(line) > _LONGEST:
        return None, ""
    is_title = _TITLE.match(packed)
    numbered = _NUMBERED.search(packed) if is_title else _NUMBERED.match(packed)
    named = [number for number, words in (("1", _SHAFTS), ("2", _HALF_COUPLINGS)) if words.search(packed)]
    return numbered, named[0] if len(named) == 1 and (numbered or is_title) else ""


def is_caption(line: str) -> bool:
    """True for a table's number or title."""
    return any(_said(line))


def is_furniture(line: str) -> bool:
    """True for what stands around any table: its unit, and the running head of a page."""
    return _FURNITURE.fullmatch(_packed(line)) is not None


class Caption:
    """The last lines seen. Other text between them and a table parts them from it."""

    def __init__(self) -> None:
        self.number = self.series = ""
        self._in_appendix, self._away = False, 0

    def see(self, line: str) -> None:
        """Take the next line into account."""
        if is_furniture(line):
            return
        numbered, series = _said(line)
        if numbered:
            self.series = "" if self.number not in ("", numbered["number"]) else self.series
            self.number, self._in_appendix = numbered["number"], bool(numbered["appendix"] or numbered["letter"])
        self.series = series or self.series
        self._away = 0 if numbered or series else self._away + 1
        if self._away > _LINES_AWAY or (self._away and (len(line) > _LONGEST or _NOTE.match(_packed(line)))):
            self.number = self.series = ""

    @property
    def kind(self) -> Kind | None:
        """Appendix 1 numbers its tables anew, so this is only what is expected."""
        return KINDS.get("a" * self._in_appendix + (self.number or self.series))

    def table(self, kind: Kind) -> str | None:
        """The table of this kind that it names; `?` if it contradicts itself or the heading."""
        if kind in ("bolts", "nuts"):
            return "3" if kind == "bolts" else "4"
        said = {self.number, self.series} - {""}
        if kind == "coefficients" and self.number not in ("1", "2"):  # a copy may number its tables right through
            said = {self.series} - {""} or said
        if not said:
            return None
        return "a" * (kind == "coefficients") + said.pop() if said in ({"1"}, {"2"}) else "?"
