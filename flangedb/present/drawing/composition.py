"""A whole drawing: views, notes, title block and frame on an A3 sheet, at a true scale. Places are in paper units."""

from collections.abc import Mapping, Sequence
from itertools import count

from flangedb.base.text import Language, join
from flangedb.joints.dimensions import WholeJoint
from flangedb.present import words
from flangedb.present.drawing import notes, title_block
from flangedb.present.drawing.bolt_views import bolt_in_brief, bolt_in_full, head_view
from flangedb.present.drawing.conical_hole import conical_hole_view
from flangedb.present.drawing.drafter import Drafter
from flangedb.present.drawing.face import face_view
from flangedb.present.drawing.joint import PARTS, Joint, require_choice
from flangedb.present.drawing.model import FRAME, PAPER_UNIT_MM, Drawing, Label, Line, Shape, wrapped
from flangedb.present.drawing.section import flange_view, section_view

_LEFT, _RIGHT, _TOP, _BOTTOM = -330.0, 1250.0, 405.0, -743.0  # the frame; with its margins, 420 × 297 mm
_MARGIN, _BINDING, _PADDING, _NOTES_TOP, _INDENT = 20.0, 80.0, 12.0, -352.0, 24.0
_Column = tuple[float, float, float, float]  # left, top, right, bottom


def _unit(joint: Joint, part: str) -> float:
    """Of the largest usual scale at which the part fits."""
    length = joint.bolt_tip - joint.bolt_top
    if part == "bolt":
        least = max(length / 860, joint[joint.widest] / 300)
    else:
        least = max(joint["flange_diameter_mm"] / 560, joint.bolt_tip / 200, length / 270)
    units = (step * 10.0**power * PAPER_UNIT_MM for power in count(-2) for step in (1, 2, 2.5, 4, 5))
    return next(unit for unit in units if unit >= least)


def _note_labels(texts: Sequence[str], columns: Sequence[_Column], u: float, size: float = 14) -> list[Shape]:
    """Numbered, from one column into the next; in smaller letters if they would not fit."""
    labels: list[Shape] = []
    (left, y, right, bottom), *others = columns
    for number, text in enumerate(texts, start=1):
        while y - 1.2 * size * len(lines := wrapped(text, right - left - _INDENT, size)) < bottom:
            if not others:
                return _note_labels(texts, columns, u, 0.93 * size)
            (left, y, right, bottom), *others = others
        labels.append(Label(f"{number}.", (left * u, (y - size) * u), size=size))
        for line in lines:
            labels.append(Label(line, ((left + _INDENT) * u, (y - size) * u), size=size))
            y -= 1.2 * size
        y -= 0.25 * size
    return labels


def _views(drafter: Drafter) -> dict[str, list[Shape]]:
    if drafter.part == "bolt":
        head = {} if drafter.joint.conical else {"head": list(head_view(drafter, 1060))}
        return {"bolt": list(bolt_in_full(drafter, 340 if drafter.joint.conical else 220)), **head}
    if drafter.part == "flange":
        hole = {"hole": list(conical_hole_view(drafter, 1085, -215))} if drafter.joint.conical else {}
        return {"section": list(flange_view(drafter)), "face": list(face_view(drafter, 610 if hole else 680)), **hole}
    bolt = list(bolt_in_brief(drafter, 1055, 60))
    return {"section": list(section_view(drafter)), "face": list(face_view(drafter, 570)), "bolt": bolt}


def joint_drawing(
    whole: WholeJoint, part: str, lang: Language, title: str = "", specified: Mapping[str, object] | None = None
) -> Drawing:
    """The sheet of the "joint", "flange" or "bolt". `specified`: the tolerances, materials, category and bore given."""
    require_choice("part", part, PARTS)
    joint = Joint(whole, specified)
    drafter = Drafter(joint, part, lang, u := _unit(joint, part))
    views, requirements = _views(drafter), list(notes.requirements(drafter))
    texts = [text(lang) for text in (*notes.remarks(drafter), *requirements)]
    block_left, block_top = _RIGHT - title_block.WIDTH, _BOTTOM + title_block.HEIGHT
    corners = (_LEFT, _BOTTOM), (_LEFT, _TOP), (_RIGHT, _TOP), (_RIGHT, _BOTTOM), (_LEFT, _BOTTOM)
    views["title-block"] = [
        Line([(x * u, y * u) for x, y in corners], FRAME),
        *title_block.title_block(drafter, title, block_left, block_top),
    ]
    if part == "joint":
        block_top += 5 * title_block.ROW
        views["parts"] = list(title_block.parts_list(drafter, block_left, block_top))
    columns = [
        (_LEFT + _PADDING, _NOTES_TOP, block_left - _PADDING, _BOTTOM + 6),
        (block_left + _PADDING, _NOTES_TOP, _RIGHT - _PADDING, block_top + 6),
    ]
    views["notes"] = _note_labels(texts, columns, u)
    return Drawing(
        title=join(". ", [title_block.part_name(drafter), words.STANDARD])(lang),
        notes=texts,
        unit=u,
        lower_left=((_LEFT - _BINDING) * u, (_BOTTOM - _MARGIN) * u),
        upper_right=((_RIGHT + _MARGIN) * u, (_TOP + _MARGIN) * u),
        views=views,
    )
