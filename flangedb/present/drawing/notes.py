"""What the drawing says in words: what is estimated, schematic or left out, and what the marks mean."""

from collections.abc import Iterator

from flangedb.base.text import Text, join
from flangedb.catalog.columns import COLUMNS, STATUS_MEANINGS, STATUSES
from flangedb.present.drawing.joint import MARKS, Joint

_ESTIMATES = Text(
    "This drawing holds estimates (≈, in brown) of values lost in our copy of the standard: {values}. "
    "Check with a printed copy before making parts.",
    "Чертёж содержит оценки (≈, коричневым) значений, утраченных в нашем экземпляре стандарта: {values}. "
    "Перед изготовлением сверьте с печатным экземпляром.",
)
_RANGE = Text(
    "{symbol} ≈ {value} ({low} to {high})",
    "{symbol} ≈ {value} (от {low} до {high})",
)
_NO_BOLT = Text(
    "The bolt of this size is unknown{guess}: no bolt or hole is drawn, only the holes' centres.",
    "Болт этого размера неизвестен{guess}: болты и отверстия не показаны, отмечены только центры отверстий.",
)
_THREAD_GUESS = Text(" (estimate: ≈ M{value}, from M{low} to M{high})", " (оценка: ≈ М{value}, от М{low} до М{high})")
_NO_BOLT_DIMENSIONS = Text(
    "Dimensions of the M{thread} bolt are lost: no bolt or hole is drawn, only the holes' centres.",
    "Размеры болта М{thread} утрачены: болты и отверстия не показаны, отмечены только центры отверстий.",
)
_NO_THICKNESS = Text(
    "The flange thickness b2 is unknown and is not to scale.", "Толщина фланца b2 неизвестна и показана не в масштабе."
)
_SCHEMATIC = Text(
    "Schematic (grey), not to be measured: the shafts' length, {parts}.",
    "Показаны условно (серым), измерению не подлежат: длина валов, {parts}.",
)
_FILLETS = Text("the fillets (at least 0.08·D, clause 2.2)", "галтели (не менее 0,08·D, п. 2.2)")
_HUBS = Text("the hubs and their fit on the shafts", "ступицы и их посадка на валы")
_HEAD = Text("the head's shape", "форма головки")
_BOLT_PARTS = Text(
    "the bolt's end and the nut ({source}). The undercut and split pin are left out",
    "конец болта и гайка ({source}). Проточка и шплинт не показаны",
)
_ORDINARY_NUT = Text("GOST 5918 or GOST 10606", "ГОСТ 5918 или ГОСТ 10606")
_LARGE_NUT = Text("Table 4", "табл. 4")
_INFERRED = Text(
    "The standard's own drawings are lost: where each dimension applies is inferred from its tables and formulas. "
    "The recess is shown in both flanges, without a centring part.",
    "Чертежи стандарта утрачены: положение размеров установлено по его таблицам и формулам. "
    "Выточка показана в обоих фланцах, без центрирующей детали.",
)
_LEAST_LENGTHS = Text(
    "Table 2 gives the bolt's length as a least value.", "В табл. 2 длина болта задана как наименьшая."
)
_SECOND_VALUES = {
    "alternative": Text("For {symbol} the table also gives {value}.", "Для {symbol} в таблице указано также {value}."),
    "not-recommended": Text(
        "{symbol} = {value} is allowed but not recommended.", "{symbol} = {value} применять не рекомендуется."
    ),
}
_MARK = Text("{mark} {status}: {meaning}.", "{mark} {status}: {meaning}.")


def estimate_warning(joint: Joint) -> Text | None:
    """Names each estimate that is drawn, with its range."""
    estimates = joint.size.estimates
    values = [_RANGE.format(symbol=COLUMNS[name].symbol, **estimates[name]._asdict()) for name in joint.estimated]
    return _ESTIMATES.format(values=join("; ", values)) if values else None


def omission_warning(joint: Joint) -> Text | None:
    """Says what is left out for want of a value."""
    if joint.has_bolt:
        return None
    thread = joint.size.cells["thread_diameter_mm"]
    if thread.value is not None:
        bolt = _NO_BOLT_DIMENSIONS.format(thread=thread.value)
    else:
        bolt = _NO_BOLT.format(guess=_THREAD_GUESS.format(**thread.estimate._asdict()) if thread.estimate else "")
    return bolt if "flange_thickness_mm" in joint.figures else join(" ", [bolt, _NO_THICKNESS])


def warnings(joint: Joint) -> list[Text]:
    """What to know before using the drawing."""
    return [warning for warning in (estimate_warning(joint), omission_warning(joint)) if warning]


def remarks(joint: Joint) -> Iterator[Text]:
    """The notes that follow the warnings."""
    for status, mark in MARKS.items():
        if any(figure.status == status for figure in joint.figures.values()):
            yield _MARK.format(mark=mark, status=STATUSES[status], meaning=STATUS_MEANINGS[status])
    for name, value, kind in joint.size.second_values:
        if name in joint.figures and not joint.is_estimated(name):
            yield _SECOND_VALUES[kind].format(symbol=COLUMNS[name].symbol, value=value)
    half_coupling = joint.size.series != "shaft"
    parts = [_FILLETS, _HUBS] if half_coupling else [_FILLETS]
    if joint.has_bolt:
        parts += [] if joint.conical else [_HEAD]
        parts.append(_BOLT_PARTS.format(source=_LARGE_NUT if joint.nut.crown_diameter else _ORDINARY_NUT))
        if half_coupling:
            yield _LEAST_LENGTHS
    yield _SCHEMATIC.format(parts=join(", ", parts))
    yield _INFERRED
