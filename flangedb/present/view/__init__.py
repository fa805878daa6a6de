"""The one view of a result. What a reader is told is decided here; the terminal and the templates only lay it out."""

from flangedb.base.text import Language
from flangedb.joints.methods import Outcome
from flangedb.present.view.calculation import calculation_view
from flangedb.present.view.model import View
from flangedb.rules.core import Result

__all__ = ["View", "view_of"]


def view_of(outcome: Outcome, lang: Language = "en", *, terminal: bool = False, title: str = "") -> View:
    """For a page or for paper. For the `terminal`, inputs go by their flags, and nothing is typeset or drawn.

    `title` is the user's own, for the title block of a drawing.
    """
    if isinstance(outcome, Result):
        return calculation_view(outcome, lang, terminal=terminal)
    from flangedb.joints.selection import Selection  # each command loads only its own view

    if isinstance(outcome, Selection):
        from flangedb.present.view.selection import selection_view

        return selection_view(outcome, lang, terminal=terminal)
    from flangedb.present.view.joint import joint_view

    return joint_view(outcome, lang, terminal=terminal, title=title)
