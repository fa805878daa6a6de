"""Results as HTML: a fragment for a page, and a report that stands alone."""

from flangedb.present.report.rendering import RESULT_CSS_PATH, report_html, result_html, template_environment, view_html
from flangedb.present.report.subscripts import symbol_html

__all__ = ["RESULT_CSS_PATH", "report_html", "result_html", "symbol_html", "template_environment", "view_html"]
