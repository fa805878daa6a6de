"""The whole drawing: the views, the notes, the title block and the frame. Places here are in paper units."""

import re
from collections.abc import Iterator, Mapping

from flangedb.base.text import Language, Text, join
from flangedb.catalog.lookup import find_size
from flangedb.catalog.sizes import Size
from flangedb.joints.dimensions import WholeJoint
from flangedb.present import words
from flangedb.present.drawing import notes
from flangedb.present.drawing.bolt import BOLT_TITLES, bolt_view
from flangedb.present.drawing.drafter import Drafter
from flangedb.present.drawing.face import face_view
from flangedb.present.drawing.joint import Joint
from flangedb.present.drawing.model import ESTIMATE, FRAME, LETTERING, THIN, Drawing, Label, Line, Shape, text_width
from flangedb.present.drawing.section import section_view

_LEFT, _RIGHT, _TOP, _MARGIN, _PADDING = -225.0, 763.0, 310.0, 6.0, 12.0
_FACE_MIDDLE, _BOLT_MIDDLE = 485.0, -15.0
_LOWER_ROW, _NOTES_LEFT, _TITLE_DIVIDER = -310.0, 195.0, 560.0
_NOTE_SIZE, _NOTE_LEADING, _NOTE_INDENT, _TITLE_HEIGHT = 13.5, 17.0, 20.0, 76.0
_LINE_BREAK = re.compile(r"(?<!≈)(?<!GOST)(?<!ГОСТ) (?!≈ )")

_BOLT = Text("{title}: {thread}; {count}", "{title}: {thread}; {count}")
_NOT_DRAWN = Text("not drawn", "не показан")
_UNITS = Text("Dimensions in mm", "Размеры в мм")


def _wrapped(text: str, width: float) -> Iterator[str]:
    line, *rest = _LINE_BREAK.split(text)
    for word in rest:
        if text_width(f"{line} {word}", _NOTE_SIZE) > width:
            yield line
            line = word
        else:
            line += f" {word}"
    yield line


def _note_labels(drafter: Drafter, texts: list[Text]) -> Iterator[Label]:
    u, y, estimates = drafter.unit, _LOWER_ROW, notes.estimate_warning(drafter.joint)
    left = _NOTES_LEFT if drafter.joint.has_bolt else _LEFT + _PADDING
    for number, text in enumerate(texts, start=1):
        pen = ESTIMATE if text == estimates else LETTERING
        yield Label(f"{number}.", (left * u, y * u), pen, size=_NOTE_SIZE)
        for line in _wrapped(text(drafter.lang), _RIGHT - _PADDING - left - _NOTE_INDENT):
            yield Label(line, ((left + _NOTE_INDENT) * u, y * u), pen, size=_NOTE_SIZE)
            y -= _NOTE_LEADING
        y -= 4


def _title_block(drafter: Drafter, title: Text, top: float) -> Iterator[Shape]:
    joint, lang, u, bottom = drafter.joint, drafter.lang, drafter.unit, top - _TITLE_HEIGHT
    corners = (_LEFT, bottom), (_LEFT, _TOP), (_RIGHT, _TOP), (_RIGHT, bottom), (_LEFT, bottom)
    yield Line([(x * u, y * u) for x, y in corners], FRAME)
    yield Line(((_LEFT * u, top * u), (_RIGHT * u, top * u)), FRAME)
    yield Line(((_LEFT * u, (top - 52) * u), (_RIGHT * u, (top - 52) * u)), THIN)
    yield Line(((_TITLE_DIVIDER * u, top * u), (_TITLE_DIVIDER * u, (top - 52) * u)), THIN)
    thread = drafter.text("thread_diameter_mm") if joint.has_bolt else _NOT_DRAWN
    bolt = _BOLT.format(title=BOLT_TITLES[joint.bolt_type], thread=thread, count=drafter.text("bolt_count"))
    versions = words.versions(joint.size.catalog)
    for x, heading, line in ((_LEFT, title, bolt), (_TITLE_DIVIDER, words.STANDARD, _UNITS)):
        yield Label(heading(lang), ((x + _PADDING) * u, (top - 23) * u), size=18, bold=True)
        yield Label(line(lang), ((x + _PADDING) * u, (top - 43) * u))
    yield Label(words.REPAIRED(lang), ((_LEFT + _PADDING) * u, (bottom + 7.5) * u), size=13)
    yield Label(versions(lang), ((_RIGHT - _PADDING) * u, (bottom + 7.5) * u), anchor="end", size=13)


def size_drawing(size: Size, bolt_type: str, lang: Language) -> Drawing:
    """The drawing of one size. Raises MissingDataError if its values are too few, or contradict one another."""
    joint = Joint(size, bolt_type)
    drafter = Drafter(joint, lang)
    u, texts = drafter.unit, [*notes.warnings(joint), *notes.remarks(joint)]
    views = {"section": list(section_view(drafter)), "face": list(face_view(drafter, _FACE_MIDDLE))}
    if joint.has_bolt:
        views["bolt"] = list(bolt_view(drafter, _BOLT_MIDDLE, _LOWER_ROW))
    views["notes"] = list(_note_labels(drafter, texts))

    labels = (getattr(shape, "label", shape) for shapes in views.values() for shape in shapes)
    block_top = min(label.at[1] for label in labels if isinstance(label, Label)) / u - 20
    title = words.SIZE_TITLES[size.series].format(diameter=size.shaft_diameter_mm)
    views["title-block"] = list(_title_block(drafter, title, block_top))
    return Drawing(
        title=join(". ", [title, BOLT_TITLES[bolt_type], words.STANDARD])(lang),
        notes=[text(lang) for text in texts],
        unit=u,
        lower_left=((_LEFT - _MARGIN) * u, (block_top - _TITLE_HEIGHT - _MARGIN) * u),
        upper_right=((_RIGHT + _MARGIN) * u, (_TOP + _MARGIN) * u),
        views=views,
    )


def joint_drawing(
    whole: WholeJoint, part: str, lang: Language, title: str = "", specified: Mapping[str, object] | None = None
) -> Drawing:
    """The drawing of the nearest standard size."""
    return size_drawing(
        find_size(whole.catalog, whole.values["shaft_diameter_mm"], whole.series), whole.bolt_type, lang
    )
