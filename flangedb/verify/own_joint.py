"""Judging a user's own joint: against the standard's row, and against the geometric relations."""

from collections.abc import Mapping
from functools import lru_cache

from flangedb.base.text import Text, join
from flangedb.catalog.tables import Catalog
from flangedb.verify.joint_geometry import GEOMETRY_RELATIONS, GEOMETRY_RULES, check_joint
from flangedb.verify.judgement import Departure, Judgement, Skip
from flangedb.verify.rows import THREAD
from flangedb.verify.standard_row import DIAMETER, StandardRow, reason_of, standard_rows

_SHANK = "shank_diameter_mm"
_THINNEST_SHANK_MM = 1e-6
_NEEDS_THICK_SHANK = "fitted-bolt-rule"  # the other relations only get harder to meet as the shank grows

_LACKS_VALUE = Text("the row lacks a dimension that it needs", "в строке нет нужного для него размера")
_LACKS_SHANK = Text("d1 is neither given nor known for the bolt", "d1 не задан и для этого болта неизвестен")
_MUST_BE = Text("must be {bound}, by {statement}", "должно быть {bound} по условию {statement}")
_SHANK_TAKEN = Text(
    "The row gives no d1, so it is the standard's, {shank}", "В строке нет d1, взят по стандарту: {shank}"
)
_ANY_SHANK = Text("d1 is unknown, but it fails with any", "d1 неизвестен, но условие нарушено при любом")


def judge_joint(catalog: Catalog, series: str, given: Mapping[str, float]) -> Judgement:
    """`given` maps column names to positive numbers. With no shaft diameter it is a bolt, and has no geometry."""
    standard = catalog.derived(standard_rows)(series, given.get(DIAMETER), given.get(THREAD))
    judgement = standard.compare(given)
    if DIAMETER in given:
        _judge_geometry(standard, given, judgement)
    return judgement


def _judge_geometry(standard: StandardRow, given: Mapping[str, float], judgement: Judgement) -> None:
    """Only d1 is ever taken from the standard: every relation needs it, and few tables have it."""
    tabled = () if _SHANK in given else standard.printed(_SHANK)
    shank = tabled[0].value if tabled else given.get(_SHANK)
    # With d1 unknown nothing passes, but what fails with the thinnest shank fails with any.
    joint = {**given, _SHANK: shank or given.get(THREAD, _THINNEST_SHANK_MM)}
    for name, rule in GEOMETRY_RULES:
        try:
            found, allowed = joint[rule.column], rule.allowed(joint)
            holds = allowed.admits(found)
        except KeyError:
            judgement.skips.append(Skip(name, _LACKS_VALUE))
            continue
        except ArithmeticError:  # dimensions so wrong that the formula has no value
            found, allowed, holds = joint[rule.column], None, False
        if shank is None and (holds or name == _NEEDS_THICK_SHANK):
            judgement.skips.append(Skip(name, _LACKS_SHANK))
        elif holds:
            judgement.passed += 1
        else:
            bound = allowed and allowed.shown()
            reason = _reason(name, bound, None if _SHANK in given else _shank_note(standard))
            departure = Departure(rule.column, name, bound, found, reason, tabled[0].status if tabled else None)
            judgement.departures.append(_excused(departure, standard, given, joint))


@lru_cache(maxsize=4096)
def _reason(relation: str, bound: str | None, shank_note: Text | None) -> Text:
    reason = GEOMETRY_RELATIONS[relation].statement
    if bound:
        reason = _MUST_BE.format(bound=Text(bound, bound.replace(".", ",")), statement=reason)
    return join(". ", [reason, shank_note]) if shank_note else reason


@lru_cache(maxsize=256)
def _shank_note(standard: StandardRow) -> Text:
    tabled = standard.printed(_SHANK)
    return _SHANK_TAKEN.format(shank=tabled[0].shown()) if tabled else _ANY_SHANK


def _excused(
    departure: Departure, standard: StandardRow, given: Mapping[str, float], joint: Mapping[str, float]
) -> Departure:
    """Known, if the value is a listed discrepancy and all else that the relation read is the standard's too."""
    printed = standard.matching(departure.field, departure.found)
    if not (printed and (listed := printed.discrepancy)):
        return departure
    read = [cell.column for one in check_joint(joint) if one.relation == departure.relation for cell in one.cells]
    if _SHANK not in given:
        read.append(THREAD)
    if not all(standard.matching(name, given[name]) for name in read if name in given):
        return departure
    unsafe = bool(listed["unsafe"])
    return departure._replace(kind="known", reason=reason_of(listed), status=printed.status, unsafe=unsafe)
