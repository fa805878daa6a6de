"""Judging a user's own joint: against the standard's row, and against the geometric relations."""

from collections.abc import Mapping

from flangedb.base.text import Text, join
from flangedb.catalog.tables import Catalog
from flangedb.verify.joint_geometry import GEOMETRY_RELATIONS, check_joint
from flangedb.verify.judgement import Departure, Judgement, Skip
from flangedb.verify.outcome import Outcome
from flangedb.verify.rows import THREAD
from flangedb.verify.standard_row import DIAMETER, StandardRow, reason_of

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
    standard = StandardRow(catalog, series, given)
    judgement = Judgement(standard.size)
    standard.compare(judgement)
    if DIAMETER in given:
        _judge_geometry(standard, given, judgement)
    return judgement


def _judge_geometry(standard: StandardRow, given: Mapping[str, float], judgement: Judgement) -> None:
    """Only d1 is ever taken from the standard: every relation needs it, and few tables have it."""
    tabled = [] if _SHANK in given else standard.printed(_SHANK)
    shank = tabled[0].value if tabled else given.get(_SHANK)
    # With d1 unknown nothing passes, but what fails with the thinnest shank fails with any.
    for outcome in check_joint({**given, _SHANK: shank or given.get(THREAD, _THINNEST_SHANK_MM)}):
        name = outcome.relation
        if outcome.holds is None:
            judgement.skips.append(Skip(name, _LACKS_VALUE))
        elif shank is None and (outcome.holds or name == _NEEDS_THICK_SHANK):
            judgement.skips.append(Skip(name, _LACKS_SHANK))
        elif outcome.holds:
            judgement.passed += 1
        else:
            departure = _broken(outcome, given)
            if tabled:
                reason = join(". ", [departure.reason, _SHANK_TAKEN.format(shank=tabled[0].shown())])
                departure = departure._replace(reason=reason, status=tabled[0].status)
            elif shank is None:
                departure = departure._replace(reason=join(". ", [departure.reason, _ANY_SHANK]))
            judgement.departures.append(_excused(departure, outcome, standard, given))


def _broken(outcome: Outcome, given: Mapping[str, float]) -> Departure:
    name, reason = outcome.subject.column, GEOMETRY_RELATIONS[outcome.relation].statement
    if isinstance(bound := outcome.expected, str):
        reason = _MUST_BE.format(bound=Text(bound, bound.replace(".", ",")), statement=reason)
    return Departure(name, outcome.relation, bound, given[name], reason)


def _excused(departure: Departure, outcome: Outcome, standard: StandardRow, given: Mapping[str, float]) -> Departure:
    """Known, if the value is a listed discrepancy and all else that the relation read is the standard's too."""
    printed = standard.matching(departure.field)
    read = [cell.column for cell in outcome.cells if cell.column in given]
    same_bolt = _SHANK in given or THREAD not in given or standard.matching(THREAD)
    if not (printed and printed.discrepancy and same_bolt and all(map(standard.matching, read))):
        return departure
    listed = printed.discrepancy
    return departure._replace(
        kind="known", reason=reason_of(listed), status=printed.status, unsafe=bool(listed["unsafe"])
    )
