"""The castle nut and split pin of a joint, and the length of bolt that they need."""

from flangedb.base.text import Text
from flangedb.catalog.nuts import NUT_COLUMNS, nut_for, pin_length_for
from flangedb.joints.completing.draft import THICKNESS, THREAD, Dimension, Draft
from flangedb.rules.gost19354 import proportions
from flangedb.rules.gost19354.bolt_reach import grip_mm
from flangedb.rules.gost19354.proportions import down_to, nearest_to, up_to

NUT_FLATS = "nut_across_flats_mm"
_FLATS, _HOLE = "across_flats_mm", "split_pin_hole_mm"
_HEIGHT, _BODY, _CROWN = "nut_height_mm", "nut_body_height_mm", "nut_crown_diameter_mm"
_CORNERS, _BEARING = "nut_outer_diameter_mm", "nut_bearing_diameter_mm"
_PIN, _PIN_LENGTH = "split_pin_diameter_mm", "split_pin_length_mm"

_FOR_THREAD = Text("{source}, for M{thread}", "{source}, для М{thread}")
_AS_HEAD = Text("The same as the bolt's S.", "Такой же, как размер S болта.")
_AS_HOLE = Text("The same as its hole d9.", "Равен диаметру отверстия d9.")
_ACROSS_CROWN = Text(
    "The shortest of ISO 1234 that crosses the crown and leaves legs to bend.",
    "Наименьшая длина по ISO 1234, при которой шплинт проходит коронку и его концы можно развести.",
)
_BEYOND_SERIES = Text("As long as the nut is wide, as in Table 4.", "Равна размеру гайки под ключ, как в табл. 4.")


def bought_flats_mm(draft: Draft) -> float | None:
    """The width of the nut that a table has for this thread."""
    nut = nut_for(draft.catalog, draft[THREAD])
    return nut.values.get(NUT_FLATS) if nut else None


def _take_bought(draft: Draft) -> None:
    """Only the nut that the standard names, on the size's own bolt, is `standard`: never a stand-in or a loan."""
    if not (nut := nut_for(draft.catalog, draft[THREAD])):
        return
    own_bolt = (cell := draft.row.get(THREAD)) is not None and cell.value == draft[THREAD]
    own = {name for name in draft.pinned if name in NUT_COLUMNS and draft[name] != nut.values.get(name)}
    left = set(draft.pinned)
    if NUT_FLATS in own or (NUT_FLATS not in left and _FLATS in left and draft.moved(_FLATS)):
        left |= {NUT_FLATS, _CORNERS, _BEARING, _CROWN, _PIN_LENGTH}
    if _PIN in own or nut.values.get(_PIN) != draft[_HOLE]:
        left |= {_PIN, _PIN_LENGTH}
    left |= {follows for name, follows in ((_CROWN, _PIN_LENGTH), (_HEIGHT, _BODY), (_BODY, _HEIGHT)) if name in own}
    for name, value in nut.values.items():
        if name in left:
            continue
        if draft.tabled(name) == value:  # Table 4, whose cells have a status
            draft.keep(name)
            continue
        named = own_bolt and name not in nut.borrowed and (not nut.stand_in or name == _PIN)
        source = nut.sources[name]
        basis = source if own_bolt else _FOR_THREAD.format(source=source, thread=draft[THREAD])
        sentence = Text(*(f"{words[0].upper()}{words[1:]}." for words in basis))
        draft.found[name] = Dimension(value, "standard" if named else "designed", sentence)


def settle_nut(draft: Draft) -> None:
    """The tables' nut, and Table 4's proportions for what they lack."""
    _take_bought(draft)
    missing = NUT_COLUMNS.keys() - draft.found.keys()
    if NUT_FLATS in missing:
        draft.design(NUT_FLATS, draft[_FLATS], _AS_HEAD)
    if _PIN in missing:
        draft.design(_PIN, draft[_HOLE], _AS_HOLE)
    of_height = _HEIGHT in draft.pinned
    for name, formula, inputs, to, step in (
        (_CORNERS, proportions.nut_outer_diameter_mm, (NUT_FLATS,), nearest_to, 1),
        (_BEARING, proportions.nut_bearing_diameter_mm, (NUT_FLATS,), down_to, 0.1),
        (_CROWN, proportions.nut_crown_diameter_mm, (NUT_FLATS,), down_to, 1),
        (_BODY, proportions.nut_body_under_crown_mm, (_HEIGHT, _HOLE), down_to, 0.5)
        if of_height
        else (_BODY, proportions.nut_body_height_mm, (THREAD,), up_to, 0.5),
        (_HEIGHT, proportions.nut_height_mm, (_BODY, _HOLE), up_to, 1),
    ):
        if name in missing:
            draft.design_by(name, formula, inputs, to, step)
    if _PIN_LENGTH in missing:
        length = pin_length_for(draft.catalog, draft[_PIN], draft[_CROWN])
        draft.design(_PIN_LENGTH, length or draft[NUT_FLATS], _ACROSS_CROWN if length else _BEYOND_SERIES)


def least_length_mm(draft: Draft, *, conical: bool) -> float:
    """The shortest bolt that passes the checks of `bolt_reach`: through two flanges, the nut and the pin."""
    beyond = max(draft[_HEIGHT], draft["thread_length_mm"] + draft["end_length_mm"])
    return (draft["taper_projection_mm"] if conical else 0) + grip_mm(draft[THICKNESS]) + beyond
