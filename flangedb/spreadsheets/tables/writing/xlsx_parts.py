"""The fixed parts of the XLSX files that we write (ECMA-376): styles, the list of sheets and the package's index."""

import re
from collections.abc import Mapping, Sequence
from html import escape

PLAIN, HEADING, MARKED, DOUBTED = _LOOKS = range(4)
_COLOURS = ("DDE5EE", "FCE0C8", "FFF599")
_DATE_FORMATS = {"date": "yyyy-mm-dd", "moment": "yyyy-mm-dd h:mm:ss", "time": "h:mm:ss", "duration": "[hh]:mm:ss"}
_FIRST_OWN_FORMAT = 164
_XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"


def style_of(look: int, date_format: str) -> int:
    """The style of a date or time. That of any other cell is its look."""
    return look + len(_LOOKS) * (1 + list(_DATE_FORMATS).index(date_format))


def sheet_part(place: int) -> str:
    """The name in the archive of a sheet, counted from 1."""
    return f"xl/worksheets/sheet{place}.xml"


def sheet_start(widths: Sequence[int]) -> str:
    """All before the first row. The first row and the first column are frozen."""
    columns = "".join(f'<col min="{n}" max="{n}" width="{w}" customWidth="1"/>' for n, w in enumerate(widths, 1))
    return (
        f'{_XML}<worksheet {_MAIN}><sheetViews><sheetView workbookViewId="0">'
        '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>'
        f"</sheetView></sheetViews>{columns and f'<cols>{columns}</cols>'}<sheetData>"
    )


def _listed(tag: str, items: Sequence[str]) -> str:
    return f'<{tag} count="{len(items)}">{"".join(items)}</{tag}>'


def _styles() -> str:
    codes = dict(enumerate(_DATE_FORMATS.values(), _FIRST_OWN_FORMAT))
    patterns = ['"none">', '"gray125">', *(f'"solid"><fgColor rgb="FF{colour}"/>' for colour in _COLOURS)]
    cell_styles = [
        f'<xf numFmtId="{code}" fontId="{look == HEADING:d}" fillId="{look and look + 1}" borderId="0" xfId="0" '
        'applyNumberFormat="1" applyFont="1" applyFill="1"/>'
        for code in (0, *codes)
        for look in _LOOKS
    ]
    lists = {
        "numFmts": [f'<numFmt numFmtId="{number}" formatCode="{code}"/>' for number, code in codes.items()],
        "fonts": [f'<font>{bold}<sz val="11"/><name val="Calibri"/></font>' for bold in ("", "<b/>")],
        "fills": [f"<fill><patternFill patternType={pattern}</patternFill></fill>" for pattern in patterns],
        "borders": ["<border><left/><right/><top/><bottom/><diagonal/></border>"],
        "cellStyleXfs": ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>'],
        "cellXfs": cell_styles,
        "cellStyles": ['<cellStyle name="Normal" xfId="0" builtinId="0"/>'],
    }
    return f"{_XML}<styleSheet {_MAIN}>{''.join(map(_listed, lists, lists.values()))}</styleSheet>"


def _workbook(corners: Mapping[str, str]) -> str:
    sheets = filters = ""
    for place, (title, corner) in enumerate(corners.items()):
        sheets += f'<sheet name="{escape(title)}" sheetId="{place + 1}" r:id="rId{place + 1}"/>'
        cells = f"'{escape(title)}'!$A$1:" + re.sub(r"([A-Z]+)", r"$\1$", corner)
        filters += f'<definedName name="_xlnm._FilterDatabase" localSheetId="{place}" hidden="1">{cells}</definedName>'
    return (
        f'{_XML}<workbook {_MAIN} xmlns:r="{_RELATIONS}"><bookViews><workbookView/></bookViews>'
        f"<sheets>{sheets}</sheets><definedNames>{filters}</definedNames></workbook>"
    )


def _relationships(kinds: Mapping[str, str]) -> str:
    links = (
        f'<Relationship Id="rId{number}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
        for number, (target, kind) in enumerate(kinds.items(), 1)
    )
    return f'{_XML}<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{"".join(links)}</Relationships>'


def around_sheets(corners: Mapping[str, str]) -> dict[str, str]:
    """Every other part, by its name. `corners` has each sheet's title and the name of its last cell."""
    kinds = {sheet_part(place + 1): "worksheet" for place in range(len(corners))} | {"xl/styles.xml": "styles"}
    types = "".join(
        f'<Override PartName="/{part}" ContentType="{_CONTENT}.{kind}+xml"/>'
        for part, kind in (kinds | {"xl/workbook.xml": "sheet.main"}).items()
    )
    return {
        "[Content_Types].xml": f'{_XML}<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
        "_rels/.rels": _relationships({"xl/workbook.xml": "officeDocument"}),
        "xl/workbook.xml": _workbook(corners),
        "xl/_rels/workbook.xml.rels": _relationships({part.removeprefix("xl/"): kind for part, kind in kinds.items()}),
        "xl/styles.xml": _styles(),
    }
