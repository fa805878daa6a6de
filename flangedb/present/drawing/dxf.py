"""A drawing as DXF (AutoCAD 2010): millimetres, 1:1, a layer for each pen, and dimensions that measure the geometry."""

import io
import re

from ezdxf import colors, units, zoom
from ezdxf.document import Drawing as Document
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from flangedb.base.text import Language
from flangedb.catalog.sizes import Size
from flangedb.present.drawing import model
from flangedb.present.drawing.composition import joint_drawing
from flangedb.present.drawing.drafter import polar
from flangedb.present.drawing.joint import whole_size
from flangedb.present.drawing.model import Arrow, Circle, Dimension, Drawing, Hatch, Label, Line, Pen, Shape

_CAPITAL_HEIGHT = 0.716  # DXF sizes text by its capitals; this is Arial's
_PLOTTED_UNIT = 100 * model.PAPER_UNIT_MM  # line weights are in hundredths of a millimetre
_FONTS = {"FJ": "arial.ttf", "FJ-BOLD": "arialbd.ttf", "FJ-ITALIC": "ariali.ttf"}
_CHAIN, _DIMENSION_STYLE = "FJ-CENTRE", "FJ"
_ALIGNMENTS = {
    "start": TextEntityAlignment.LEFT,
    "middle": TextEntityAlignment.CENTER,
    "end": TextEntityAlignment.RIGHT,
}


def _document(unit: float, lang: Language) -> Document:
    document = new("R2010", units=units.MM)
    document.header["$LWDISPLAY"] = 1
    for name, font in _FONTS.items():
        style = document.styles.add(name, font=font)
        style.set_extended_font_data("Arial", bold=name == "FJ-BOLD", italic=name == "FJ-ITALIC")
    dashes = [length * unit * (-1) ** index for index, length in enumerate(model.CENTRE_DASHES)]
    document.linetypes.add(_CHAIN, [sum(map(abs, dashes)), *dashes], description="Centre line ____ . ____")
    # What a CAD program uses when it redraws a dimension.
    style_values = {
        "dimscale": unit,
        "dimlfac": 1,
        "dimtxsty": "FJ",
        "dimtxt": model.LETTER_SIZE * _CAPITAL_HEIGHT,
        "dimasz": model.ARROW_LENGTH,
        "dimtsz": 0,
        "dimgap": 4,
        "dimexe": 4,
        "dimexo": 0,
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimtofl": 1,
        "dimdec": 2,
        "dimzin": 8,
        "dimdsep": ord("," if lang == "ru" else "."),
    }
    document.dimstyles.new(_DIMENSION_STYLE, dxfattribs=style_values)
    return document


def _layer(document: Document, pen: Pen) -> dict[str, str]:
    name = pen.name.upper()
    if name not in document.layers:
        weight = min(VALID_DXF_LINEWEIGHTS, key=lambda valid: abs(valid - pen.width * _PLOTTED_UNIT))
        layer = document.layers.add(name, linetype=_CHAIN if pen.chain else "Continuous", lineweight=weight)
        # Black stays colour 7, which turns white on a dark screen.
        if pen.colour != model.OUTLINE.colour:
            red, green, blue = colors.RGB.from_hex(pen.colour)
            layer.color = 8 if red == green == blue else 32
    return {"layer": name}


def _font(label: Label) -> str:
    return "FJ-BOLD" if label.bold else "FJ-ITALIC" if label.pen.italic else "FJ"


def _literal(text: str) -> str:
    """CAD programs read `%%c`, `^J` and a backslash before U or M as codes; a user's text is none."""
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", re.sub("%{2,}", lambda run: run[0] * 3, text)).replace("^", "^ ")


def _add_dimension(document: Document, dimension: Dimension, unit: float) -> None:
    """Its picture is the model's own, not ezdxf's, so that the text stands where it does in the SVG."""
    space, label, layer = document.modelspace(), dimension.label, _layer(document, dimension.pen)
    override: dict[str, object] = {"dimtxsty": _font(label)}
    if dimension.kind == "diameter":
        style = space.add_diameter_dim_2p(
            dimension.start, dimension.end, dimstyle=_DIMENSION_STYLE, override=override | {"dimtoh": 1}
        )
    else:
        style = space.add_linear_dim(
            dimension.through,
            dimension.start,
            dimension.end,
            angle=90 if dimension.kind == "vertical" else 0,
            dimstyle=_DIMENSION_STYLE,
            override=override,
        )
    style.commit()
    picture = document.blocks.new_anonymous_block("D")
    for part in [*dimension.strokes, label]:
        _add(document, picture, part, unit)
    entity = style.dimension
    # A CAD program puts its own Ø before the measurement of a diameter.
    own_sign = dimension.kind == "diameter"
    entity.dxf.text = dimension.wording.replace("Ø", "" if own_sign else "%%c")
    entity.dxf.layer, entity.dxf.geometry = layer["layer"], picture.name
    entity.dxf.text_midpoint = polar(label.at, label.size * _CAPITAL_HEIGHT * unit / 2, label.angle + 90)
    entity.set_flag_state(entity.USER_LOCATION_OVERRIDE, True, name="dimtype")
    entity.dxf.actual_measurement = entity.get_measurement()


def _add(document: Document, layout: BaseLayout, shape: Shape, unit: float) -> None:
    layer = _layer(document, shape.pen)
    match shape:
        case Line((start, end)):
            layout.add_line(start, end, dxfattribs=layer)
        case Line(points):
            layout.add_lwpolyline(points, dxfattribs=layer)
        case Circle(centre, diameter):
            layout.add_circle(centre, diameter / 2, dxfattribs=layer)
        case Arrow(points):
            layout.add_solid(points, dxfattribs=layer)
        case Hatch(points, angle):
            hatch = layout.add_hatch(dxfattribs=layer)
            lines = [[angle, (0, 0), polar((0, 0), model.HATCH_SPACING * unit, angle + 90), []]]
            hatch.set_pattern_fill("_USER", color=colors.BYLAYER, pattern_type=0, definition=lines)
            hatch.dxf.pattern_angle, hatch.dxf.pattern_scale = angle, model.HATCH_SPACING * unit
            hatch.paths.add_polyline_path(points, is_closed=True)
        case Label():
            height, style = shape.size * _CAPITAL_HEIGHT * unit, layer | {"style": _font(shape)}
            text = layout.add_text(_literal(shape.text), height=height, rotation=shape.angle, dxfattribs=style)
            text.set_placement(shape.at, align=_ALIGNMENTS[shape.anchor])
        case Dimension():
            _add_dimension(document, shape, unit)


def write_dxf(drawing: Drawing, lang: Language) -> bytes:
    """The file's bytes. It opens showing the whole drawing."""
    document = _document(drawing.unit, lang)
    space = document.modelspace()
    for shapes in drawing.views.values():
        for shape in shapes:
            _add(document, space, shape, drawing.unit)
    space.reset_extents((*drawing.lower_left, 0), (*drawing.upper_right, 0))
    space.reset_limits(drawing.lower_left, drawing.upper_right)
    zoom.window(space, drawing.lower_left, drawing.upper_right)
    stream = io.StringIO()
    document.write(stream)
    return document.encode(stream.getvalue())


def joint_dxf(size: Size, bolt_type: str, lang: Language) -> bytes:
    """The drawing of a size with 'cylindrical' or 'conical' bolts. Raises MissingDataError if it cannot be drawn."""
    return write_dxf(joint_drawing(whole_size(size, bolt_type), "joint", lang), lang)
