"""Writing SVG, for pictures and drawings alike. It has no ids and no style sheet, so a page may hold several."""

from collections.abc import Iterable
from html import escape

Point = tuple[float, float]
Attribute = str | float | None


def number(value: float) -> str:
    """To a thousandth, with no exponent."""
    return f"{round(value, 3) + 0.0:.3f}".rstrip("0").rstrip(".")


def point_list(points: Iterable[Point]) -> str:
    """As `points` and `d` take them."""
    return " ".join(f"{number(x)},{number(y)}" for x, y in points)


def element(tag: str, markup: str | None = None, /, **attributes: Attribute) -> str:
    """`stroke_width` becomes stroke-width and `class_` class. An empty attribute is left out."""
    written = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{escape(value) if isinstance(value, str) else number(value)}"'
        for name, value in attributes.items()
        if value not in (None, "")
    )
    return f"<{tag}{written}/>" if markup is None else f"<{tag}{written}>{markup}</{tag}>"


def document(title: str, parts: Iterable[str], box: Iterable[float], **attributes: Attribute) -> str:
    """An `<svg>` element that is also a whole file. It has no size of its own, and fills the width it is given."""
    markup = "\n".join([element("title", escape(title)), *parts])
    frame = {"xmlns": "http://www.w3.org/2000/svg", "viewBox": " ".join(map(number, box)), "role": "img"}
    return element("svg", markup, **frame, fill="none", stroke_linejoin="round", **attributes)
