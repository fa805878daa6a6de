"""Small workbooks in each format, from one description of their cells."""

import datetime
import io
import zipfile
from html import escape
from typing import NamedTuple

import openpyxl
import xlwt


class Shown(NamedTuple):
    number: float
    unit: str


FORMULA, ERROR = "=2*300", "#DIV/0!"
_OFFICE = "urn:oasis:names:tc:opendocument:xmlns"


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def edited(raw, *replacements):
    """A zipped workbook with some of its XML replaced."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for old, new in replacements:
        assert any(old in text for text in parts.values())
        parts = {name: text.replace(old, new) for name, text in parts.items()}
    return zipped(parts)


def _cells(rows):
    return ((r, c, cell) for r, row in enumerate(rows) for c, cell in enumerate(row) if cell is not None)


def xlsx(rows, merged=None):
    """`merged` is the top, bottom, left and right of a range, from 0."""
    book, file = openpyxl.Workbook(), io.BytesIO()
    for r, c, cell in _cells(rows):
        written = book.active.cell(r + 1, c + 1, cell.number if isinstance(cell, Shown) else cell)
        if isinstance(cell, Shown):
            written.number_format = f'0" {cell.unit}"'
    if merged:
        top, bottom, left, right = (end + 1 for end in merged)
        book.active.merge_cells(start_row=top, end_row=bottom, start_column=left, end_column=right)
    book.save(file)
    return file.getvalue()


def strict_xlsx(rows, merged=None):
    old, new = "http://schemas.openxmlformats.org", "http://purl.oclc.org/ooxml"
    return edited(
        xlsx(rows, merged),
        (f"{old}/spreadsheetml/2006/main", f"{new}/spreadsheetml/main"),
        (f"{old}/officeDocument/2006/relationships", f"{new}/officeDocument/relationships"),
    )


def xls(rows, merged=None):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sheet")
    for r, c, cell in _cells(rows):
        if isinstance(cell, Shown):
            sheet.write(r, c, cell.number, xlwt.easyxf(num_format_str=f'0" {cell.unit}"'))
        elif isinstance(cell, datetime.date):
            sheet.write(r, c, cell, xlwt.easyxf(num_format_str="D-MMM"))
        elif cell == ERROR:
            sheet.row(r).set_cell_error(c, cell)
        else:
            sheet.write(r, c, xlwt.Formula(cell[1:]) if cell == FORMULA else cell)
    if merged:
        sheet.merge(*merged)
    book.save(file)
    return file.getvalue()


def ods_cell(cell, more=""):
    text = f"<text:p>{escape(str(cell))}</text:p>"
    if cell is None or cell == FORMULA:
        kind, text = f'table:formula="of:{cell}"' if cell else "", ""
    elif cell == ERROR:
        kind = 'table:formula="of:=1/0" office:value-type="float" office:value="0" calcext:value-type="error"'
    elif isinstance(cell, Shown):
        kind = f'table:style-name="{cell.unit}" office:value-type="float" office:value="{cell.number}"'
    elif isinstance(cell, datetime.date):
        kind = f'office:value-type="date" office:date-value="{cell.isoformat()}"'
    else:
        kind = (
            'office:value-type="string"'
            if isinstance(cell, str)
            else f'office:value-type="float" office:value="{cell}"'
        )
    return f"<table:table-cell {kind} {more}>{text}</table:table-cell>"


def ods_of(rows_xml, styles=""):
    spaces = " ".join(f'xmlns:{name}="{_OFFICE}:{name}:1.0"' for name in ("office", "table", "text", "style"))
    content = (
        f'<office:document-content {spaces} xmlns:number="{_OFFICE}:datastyle:1.0" xmlns:calcext="urn:calcext">'
        f"<office:automatic-styles>{styles}</office:automatic-styles><office:body><office:spreadsheet>"
        f'<table:table table:name="Sheet">{rows_xml}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    return zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def ods(rows, merged=None):
    top, bottom, left, right = merged or (-1,) * 4
    span = f'table:number-rows-spanned="{bottom - top + 1}" table:number-columns-spanned="{right - left + 1}"'
    styles = "".join(
        f'<number:number-style style:name="N{unit}"><number:number/><number:text> {unit}</number:text>'
        f'</number:number-style><style:style style:name="{unit}" style:family="table-cell" '
        f'style:data-style-name="N{unit}"/>'
        for unit in {cell.unit for _, _, cell in _cells(rows) if isinstance(cell, Shown)}
    )
    lines = (
        "".join(ods_cell(cell, span * ((r, c) == (top, left))) for c, cell in enumerate(row))
        for r, row in enumerate(rows)
    )
    return ods_of("".join(f"<table:table-row>{line}</table:table-row>" for line in lines), styles)


MAKERS = [xlsx, strict_xlsx, xls, ods]
