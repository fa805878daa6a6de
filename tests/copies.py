"""A MADE-UP clean copy of the standard in each format that an owner may have. Its values never enter data/.

It has the built-in database's values, and its estimates where those are unknown, for a few sizes and all the bolts.
"""

import io
import quopri
import re
import sqlite3
from contextlib import closing
from functools import cache
from html import escape
from itertools import groupby
from typing import NamedTuple

import openpyxl

from flangedb.catalog.database import BUNDLED_DATABASE
from tests.workbooks import zipped

LABEL = "MADE UP for tests: not the standard's values"
SHAFTS, HALF_COUPLINGS = (320, 340, 360, 380, 400, 420), (30, 35, 40, 45, 50, 55, 60)
FORMATS = (".html", ".mhtml", ".xlsx", ".docx", ".txt", ".md")
_SIZES = """shaft_diameter_mm flange_diameter_mm bolt_circle_mm recess_diameter_mm recess_depth_mm flange_thickness_mm
    bolt_count shank_diameter_mm cylindrical_length_mm shank_length_mm cylindrical_mass_kg taper_large_diameter_mm
    taper_joint_diameter_mm taper_small_diameter_mm conical_length_mm taper_length_mm taper_projection_mm
    conical_mass_kg"""
_COEFFICIENTS = "shaft_diameter_mm force_factor moment_factor_per_m taper_factor bolt_section_cm2 friction_radius_dm"
_OF_BOLTS = "Болты/цилиндрические/", "Болты/конические/"
_SIZES_HEADING = (
    "Диаметр шейки вала D",
    *(f"Фланцы/{text}" for text in ("D_1", "D_2", "D_3", "b_1", "b_2, не менее", "количество отверстий z")),
    *(_OF_BOLTS[0] + text for text in ("d_1", "l_1", "l_2", "масса, кг")),
    *(_OF_BOLTS[1] + text for text in ("d_2", "d_6", "d_4", "l_3", "l_4", "h_1", "масса, кг")),
)
_BOLTS_HEADING = (
    *("d_0", "Шаг Р", "d_1", "d_2", "h_2", "S", "l_0, не менее"),
    *(f"Проточки/{text}" for text in ("d_7", "b_4", "b_5", "r_2")),
    *(f"Концевая часть болта/{text}" for text in ("d_5", "h_5", "d_8", "h_6", "d_9")),
)
_NUTS_HEADING = (
    *("d", "p", "s", "h_3", "h_4", "d_10", "d_11", "d_12", "b_7"),
    *("Число прорезей", "Размеры шплинта по ГОСТ 397", "Масса, кг"),
)
_COEFFICIENTS_HEADING = ("D, мм", "А_р", "А_м, 1/м", "А_к", "f_п, см²", "R_т, дм")
_CAPTIONS = {"1": "Фланцевые соединения валов", "2": "Фланцевые соединения полумуфт"}
_INDEX = re.compile(r"_(\w+)")


class MadeUp(NamedTuple):
    """`rows` has a dict for each printed row, from a column's name to its number, text, or None for a dash."""

    captions: list[str]
    heading: tuple[str, ...]
    rows: list[dict]


class Spanned(NamedTuple):
    row: int
    column: int
    down: int
    across: int
    text: str


def _row(db, table, key_column, key):
    row = dict(db.execute(f"select * from {table} where {key_column} = ?", [key]).fetchone())
    for name in [name for name, value in row.items() if value is None]:
        estimate = db.execute("select value from estimates where cell_id = ?", [f"{table}.{key}.{name}"]).fetchone()
        row[name] = estimate and estimate[0]
    return row


def _size(db, size, names):
    row = _row(db, "joint_sizes", "size_id", size) | _row(db, "joint_coefficients", "size_id", size)
    row |= _row(db, "bolt_sets", "thread_diameter_mm", int(row["thread_diameter_mm"]))
    if size == "shaft-340":  # the estimate is the worked example's 0.23, too coarse beside the made-up D1 and D3
        row["friction_radius_dm"] = 0.237
    for name, value, kind in db.execute("select column_name, value, kind from second_values where size_id = ?", [size]):
        row[name] = f"{row[name]:g}\n{value:g}" if kind == "alternative" else f"({value:g})\n{row[name]:g}"
    return {name: row[name] for name in names.split()}


@cache
def made_up_tables():
    """By the table's name. Do not change what it returns: `write_copy` takes changes."""
    tables = {}
    with closing(sqlite3.connect(f"{BUNDLED_DATABASE.as_uri()}?mode=ro", uri=True)) as db:
        db.row_factory = sqlite3.Row
        for number, series, diameters in (("1", "shaft", SHAFTS), ("2", "half-coupling", HALF_COUPLINGS)):
            sizes, captions = [f"{series}-{d}" for d in diameters], [f"Таблица {number}", _CAPTIONS[number]]
            tables[number] = MadeUp([*captions, "Размеры, мм"], _SIZES_HEADING, [_size(db, s, _SIZES) for s in sizes])
            tables[f"a{number}"] = MadeUp(captions, _COEFFICIENTS_HEADING, [_size(db, s, _COEFFICIENTS) for s in sizes])
        tables["3"] = MadeUp(["Таблица 3", "мм"], _BOLTS_HEADING, list(map(dict, db.execute("select * from bolts"))))
        nuts = list(map(dict, db.execute("select * from nuts")))
    for nut in nuts:
        nut["split_pin_diameter_mm"] = f"{nut['split_pin_diameter_mm']} × {nut.pop('split_pin_length_mm')}"
    tables["4"] = MadeUp(["Таблица 4", "Размеры, мм"], _NUTS_HEADING, nuts)
    return dict(sorted(tables.items()))


def _printed(name, value):
    if value is None or isinstance(value, str):
        return "—" if value is None else value
    return f"1/{round(1 / value)}" if name == "force_factor" else f"{value:g}".replace(".", ",")


def spanned(table, merged=True):
    """Its cells, row by row. Equal cells of the body are merged downwards, if `merged`."""
    paths = [re.split(r"/(?!м$)", text) for text in table.heading]
    tiers, cells = max(map(len, paths)), []
    for tier in range(tiers):
        for path, run in groupby(enumerate(paths), lambda item, tier=tier: item[1][: tier + 1]):
            columns = [column for column, _ in run]
            if len(path) > tier:
                down = tiers - tier if path == paths[columns[0]] else 1
                cells.append(Spanned(tier, columns[0], down, len(columns), path[-1]))
    for column, name in enumerate(table.rows[0]):
        texts = [(tiers + number, _printed(name, row[name])) for number, row in enumerate(table.rows)]
        for _, run in groupby(texts, lambda item: item[1] if merged else item):
            (row, text), *below = run
            cells.append(Spanned(row, column, 1 + len(below), 1, text))
    return sorted(cells)


def html_table(table):
    def td(cell):
        text = _INDEX.sub(r"<sub>\1</sub>", escape(cell.text)).replace("\n", "<br>")
        return f'<td rowspan={cell.down} colspan="{cell.across}"><p class=formattext><i>{text}</i>&nbsp;</p></td>'

    rows = ("<tr>" + "".join(map(td, cells)) for _, cells in groupby(spanned(table), lambda cell: cell.row))
    return "".join(f"<p>{line}</p>" for line in table.captions) + "<table>\n" + "\n".join(rows) + "</table>"


def _html(tables):
    body = "\n".join(map(html_table, tables))
    page = f"<html><meta charset=windows-1251><h1>{LABEL}</h1><table><tr><td>Меню<td>{body}</table></html>"
    return page.encode("cp1251", "xmlcharrefreplace")


def _mhtml(tables):
    head = 'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="part"\n\n--part\nContent-Type: text/html\n'
    head += "Content-Transfer-Encoding: quoted-printable\n\n"
    return head.encode() + quopri.encodestring(_html(tables)) + b"\n--part--\n"


def _xlsx(tables):
    book, file = openpyxl.Workbook(), io.BytesIO()
    sheet = book.active
    sheet.append([LABEL])
    for table in tables:
        for line in table.captions:
            sheet.cell(sheet.max_row + 1, 1, line)
        top = sheet.max_row + 1
        for row, column, down, across, text in spanned(table):
            value = float(text.replace(",", ".")) if re.fullmatch(r"[\d,]+", text) else text.replace("_", "")
            sheet.cell(top + row, column + 1, value)
            if down * across > 1:
                sheet.merge_cells(None, top + row, column + 1, top + row + down - 1, column + across)
    book.save(file)
    return file.getvalue()


def _paragraphs(text):
    def run(place, piece):
        style = '<w:rPr><w:vertAlign w:val="subscript"/></w:rPr>' * (place % 2)
        return f'<w:r>{style}<w:t xml:space="preserve">{escape(piece)}</w:t></w:r>'

    lines = ("".join(run(*item) for item in enumerate(_INDEX.split(line))) for line in text.split("\n"))
    return "".join(f"<w:p>{line}</w:p>" for line in lines)


def _docx(tables):
    body = _paragraphs(LABEL)
    for table in tables:
        places = sorted((cell.row + below, cell.column, cell) for cell in spanned(table) for below in range(cell.down))
        body += _paragraphs("\n".join(table.captions)) + "<w:tbl><w:tblGrid>"
        body += '<w:gridCol w:w="500"/>' * len(table.heading) + "</w:tblGrid>"
        for row, cells in groupby(places, lambda place: place[0]):
            body += "<w:tr>"
            for *_, cell in cells:
                merge = ('<w:vMerge w:val="restart"/>' if row == cell.row else "<w:vMerge/>") * (cell.down > 1)
                text = _paragraphs(cell.text * (row == cell.row))
                body += f'<w:tc><w:tcPr><w:gridSpan w:val="{cell.across}"/>{merge}</w:tcPr>{text}</w:tc>'
            body += "</w:tr>"
        body += "</w:tbl>"
    schemas = "http://schemas.openxmlformats.org"
    main = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"
    return zipped(
        {
            "[Content_Types].xml": f'<Types xmlns="{schemas}/package/2006/content-types">'
            '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            f'<Override PartName="/word/document.xml" ContentType="{main}"/></Types>',
            "_rels/.rels": f'<Relationships xmlns="{schemas}/package/2006/relationships"><Relationship Id="r1" '
            f'Type="{schemas}/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"/>'
            "</Relationships>",
            "word/document.xml": f'<w:document xmlns:w="{schemas}/wordprocessingml/2006/main"><w:body>{body}<w:p/>'
            "</w:body></w:document>",
        }
    )


def text_of(tables, separator="\t", merged=False):
    """Text has no merged cells: every row is written in full, or with blanks if `merged`."""
    lines = [LABEL]
    for table in tables:
        cells = spanned(table, merged)
        texts = {(cell.row, cell.column): cell.text.replace("\n", " ") for cell in cells}
        lines += ["", *table.captions, ""]
        for row in range(cells[-1].row + 1):
            line = separator.join(texts.get((row, column), "") for column in range(len(table.heading)))
            lines.append(f"| {line} |" if "|" in separator else line)
            lines += ["|---" * len(table.heading) + "|"] * ("|" in separator and not row)
    return "\n".join(lines) + "\n"


def write_copy(path, names=("1",), changes=None, captions=True):
    """In the format of its suffix. `changes`: {("1", 340, "bolt_circle_mm"): 460}, with a number or any text."""
    tables = []
    for name in names:
        table = made_up_tables()[name]
        rows = [
            {c: (changes or {}).get((name, next(iter(r.values())), c), v) for c, v in r.items()} for r in table.rows
        ]
        tables.append(MadeUp(table.captions if captions else [], table.heading, rows))
    writers = {".html": _html, ".mhtml": _mhtml, ".xlsx": _xlsx, ".docx": _docx}
    writers |= {".txt": lambda tables: text_of(tables).encode(), ".md": lambda tables: text_of(tables, " | ").encode()}
    path.write_bytes(writers[path.suffix](tables))
    return path
