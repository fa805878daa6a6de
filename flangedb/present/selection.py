"""A selection's answer as people read it, the same in the terminal, on a page and in a report."""

from typing import NamedTuple

from flangedb.base.text import Text, join
from flangedb.catalog.sizes import Cell
from flangedb.joints.selection import Selection
from flangedb.present import words
from flangedb.rules.classification.kr_shaft import rule_diameter_mm, torque_knm
from flangedb.rules.core.declarations import Quantity
from flangedb.rules.core.estimates import Estimated

CHECK_THESE = Text("Check these defaults first", "Сначала проверьте принятые допущения")
BOLT = Text("Bolt, for two such flanges without shims", "Болт для двух таких фланцев без прокладок")
RULE_WORKING = Text("How the rule diameter is found", "Расчёт диаметра вала по правилам")

_DIMENSIONS = ("shaft_diameter_mm", "flange_diameter_mm", "bolt_circle_mm", "flange_thickness_mm", "bolt_count")
_RESULTS = ("required_fillet_radius_mm", "preload_kn", "tightening_torque_nm")
_SMALLER = Text("Why not a smaller size", "Почему не подходят меньшие размеры")
_EVERY = Text("Sizes considered", "Рассмотренные размеры")
_AND_SMALLER = Text("{diameter} and smaller", "{diameter} и меньше")


class AnswerValue(NamedTuple):
    """One number of the answer. Only a dimension from the tables has a `status`."""

    name: str
    symbol: str
    label: Text
    value: float | None
    status: str | None = None


class PassedOver(NamedTuple):
    """A size, or all the sizes up to one, that was not chosen."""

    sizes: Text
    reason: Text
    judged: bool


def _computed(quantity: Quantity, value: float) -> AnswerValue:
    return AnswerValue(quantity.name, quantity.symbol, quantity.label, value)


def _dimension(cell: Cell) -> AnswerValue:
    name, _, symbol, label = cell.column
    if cell.estimate:
        return AnswerValue(name, symbol, label, Estimated(cell.estimate.value), "estimate")
    return AnswerValue(name, symbol, label, cell.value, cell.status)


def answer_values(selection: Selection) -> list[AnswerValue]:
    """What the load asks for, then the chosen size's main dimensions and its tightening."""
    values = [_computed(torque_knm, selection.torque_knm), _computed(rule_diameter_mm, selection.rule_diameter_mm)]
    if selection.size:
        values += [_dimension(selection.size.size.cells[name]) for name in _DIMENSIONS]
    steps = (step for result in selection.calculations for step in result.steps)
    return values + [_computed(step.quantity, step.value) for step in steps if step.quantity.name in _RESULTS]


def verdict_heading(selection: Selection) -> Text:
    """The verdict's word, then the size or what governs."""
    return join(". ", [words.VERDICTS[selection.word], selection.conclusion])


def other_warnings(selection: Selection) -> list[Text]:
    """The warnings, less the assumptions that are shown ahead of them."""
    assumptions = selection.assumption_texts
    return [text for text in selection.warning_texts if text not in assumptions]


def passed_over_title(selection: Selection) -> Text:
    """The heading of `passed_over`."""
    return _SMALLER if selection.ok else _EVERY


def passed_over(selection: Selection) -> list[PassedOver]:
    """The rejected sizes, largest first, with those under the rule diameter as one."""
    thin = sum(item.too_thin for item in selection.rejected)
    rows = []
    for index, item in list(enumerate(selection.rejected))[max(thin - 1, 0) :]:
        diameter = item.shaft_diameter_mm
        sizes = _AND_SMALLER.format(diameter=diameter) if 0 < index < thin else join("", [diameter])
        rows.append(PassedOver(sizes, item.reason, item.judged))
    return rows[::-1]
