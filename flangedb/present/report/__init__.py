"""Results as HTML: a fragment for a page, and a report that stands alone."""

from flangedb.present.report.rendering import RESULT_CSS_PATH, report_html, result_html, selection_html
from flangedb.present.report.typesetting import symbol_html

__all__ = ["RESULT_CSS_PATH", "report_html", "result_html", "selection_html", "symbol_html"]
