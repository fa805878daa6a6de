"""What `flangedb joint` prints: the essentials of its view, in about two screens."""

from collections.abc import Sequence
from dataclasses import replace

from flangedb.base.text import Language, Text
from flangedb.joints.joint import Joint
from flangedb.present.terminal.result import view_text
from flangedb.present.view.joint import joint_summary
from flangedb.present.view.model import Section, Value

_NEAREST = 3
_ORDER = ("warnings", "checks", "capacity", "repair", "tightening", "parts", "dimensions", "assumed", "limits")
_CHECKS = Text(
    "Checks: {held} of {count} hold; the most loaded", "Проверки: выполнено {held} из {count}; наиболее нагруженные"
)
_OTHER_DIMENSIONS = Text("Other dimensions, mm", "Прочие размеры, мм")
_MORE = Text(
    "--full prints every check and formula. --package joint.zip writes the report, card and drawings.",
    "--full выводит все проверки и формулы. --package joint.zip — расчёт, карту затяжки и чертежи.",
)
_UNBROKEN = "␣"  # stands for a space at which a line must not wrap


def _run_on(items: Sequence[str]) -> str:
    return "; ".join(item.replace(" ", _UNBROKEN) for item in items)


def _dimensions(values: Sequence[Value], lang: Language) -> Section:
    by_origin: dict[str, list[str]] = {}
    for value in values:
        assert value.status
        item = f"{value.symbol or value.label.lower()} = {value.shown.rpartition(' ')[0]}"
        by_origin.setdefault(value.status.word, []).append(item)
    remarks = [f"{origin}: {_run_on(items)}" for origin, items in by_origin.items()]
    return Section("dimensions", _OTHER_DIMENSIONS(lang), remarks)


def _shortened(block: Section, joint: Joint, lang: Language) -> Section:
    if block.name == "checks":
        count, held = len(block.checks), sum(check.ok for check in block.checks)
        title = _CHECKS.format(held=held, count=count)(lang)
        return replace(block, title=title, checks=block.checks[: max(count - held, _NEAREST)])
    if block.name == "tightening":  # the notes are on the card
        return replace(block, remarks=block.remarks[:1])
    if block.name == "assumed":
        flags = [
            f"{row.flag} {joint.assumed[row.name]:g}" if row.is_number else f"{row.flag} {joint.assumed[row.name]}"
            for row in block.values
        ]
        return replace(block, values=(), remarks=[_run_on(flags)])
    return block


def joint_text(joint: Joint, lang: Language = "en") -> str:
    """Nothing that qualifies the verdict is left out: every failed check, condition, warning and default is here."""
    view = joint_summary(joint, lang, terminal=True)
    assert view.verdict
    shown = {value.name for value in view.verdict.headline}
    rest = [
        row for block in view.sections if block.name == "dimensions" for row in block.values if row.name not in shown
    ]
    blocks = {block.name: _shortened(block, joint, lang) for block in view.sections}
    blocks["dimensions"] = _dimensions(rest, lang)
    brief = replace(view, sections=[blocks[name] for name in _ORDER if name in blocks], next_command=_MORE(lang))
    return view_text(brief, lang).replace(_UNBROKEN, " ")
