"""The drawing, measured back from its SVG and DXF. Expected values are typed from the scanned tables."""

import io
import itertools
import math
import re
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from xml.etree import ElementTree

import ezdxf
import pytest

from flangedb import InputError, MissingDataError, __version__, lookup
from flangedb.catalog.database import BUNDLED_DATABASE
from flangedb.catalog.tables import open_catalog
from flangedb.joints.dimensions import complete
from flangedb.present.drawing import joint_drawing, joint_svg
from flangedb.present.drawing.dxf import joint_dxf, write_dxf
from flangedb.present.drawing.model import text_width
from flangedb.present.drawing.svg import write_svg
from tests.terminal import flangedb_command

SVG = "{http://www.w3.org/2000/svg}"
BOLT_TYPES = ("cylindrical", "conical")
SIZES = [(row["shaft_diameter_mm"], row["series"]) for row in open_catalog().rows("joint_sizes")]

# Table 1, D = 125 with bolt M30 of Table 3; Table 2, D = 30 with M12 and D = 570 with M100.
FLANGES = {
    (125, "shaft"): {"D": 125, "D1": 260, "D2": 200, "D3": 102, "b1": 4, "b2": 35, "z": 6},
    (30, "half-coupling"): {"D": 30, "D1": 135, "D2": 110, "D3": 46, "b1": 4, "b2": 14, "z": 6},
    (570, "half-coupling"): {"D": 570, "D1": 1280, "D2": 1080, "D3": 830, "b1": 20, "b2": 115, "z": 12},
}
BOLTS = {
    (125, "cylindrical"): {"M": 30, "d1": 32, "l1": 105, "l2": 55, "d2": 51, "h2": 19},
    (125, "conical"): {"M": 30, "d2": 38, "d6": 33.8, "d4": 30.3, "l3": 115, "l4": 67, "h1": 7},
    (30, "cylindrical"): {"M": 12, "d1": 13, "l1": 45, "l2": 16, "d2": 21, "h2": 8},
    (30, "conical"): {"M": 12, "d2": 16, "d6": 14.3, "d4": 12.9, "l3": 50, "l4": 25, "h1": 3},
    (570, "cylindrical"): {"M": 100, "d1": 105, "l1": 350, "l2": 200, "d2": 162, "h2": 62},
    (570, "conical"): {"M": 100, "d2": 125, "d6": 112.4, "d4": 100.9, "l3": 365, "l4": 225, "h1": 11},
}
printed_rows = pytest.mark.parametrize(
    ("diameter", "series", "bolt_type"), [(*size, bolt_type) for size in FLANGES for bolt_type in BOLT_TYPES]
)


def svg_of(diameter, series="shaft", bolt_type="cylindrical", lang="en", db=None):
    return ElementTree.fromstring(joint_svg(lookup(diameter, series, db=db).size, bolt_type, lang))


def dxf_of(diameter, series="shaft", bolt_type="cylindrical", lang="en"):
    return ezdxf.read(io.StringIO(joint_dxf(lookup(diameter, series).size, bolt_type, lang).decode()))


def of_class(root, name):
    return [element for element in root.iter() if element.get("class") == f"fj-{name}"]


def points(element):
    return [(float(x), -float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", element.get("points"))]


def svg_words(root):
    return " ".join(text.text for text in root.iter(f"{SVG}text"))


def dxf_words(document):
    return " ".join(text.dxf.text for text in document.modelspace().query("TEXT"))


def svg_measures(root):
    """Each dimension's text, and the distance between the tips of its arrows."""
    for group in of_class(root, "measure"):
        yield group.find(f"{SVG}text").text, math.dist(*(points(arrow)[0] for arrow in of_class(group, "arrow")))


def dxf_measures(document):
    for dimension in document.modelspace().query("DIMENSION"):
        (text,) = dimension.get_geometry_block().query("TEXT")
        yield text.dxf.text, dimension.get_measurement()


def stated(text):
    symbol, number = re.match(r"([MМ]|\w+(?= ))(?: [=≈≥] Ø?)?([\d.,]+)", text).groups()
    return symbol, float(number.replace(",", "."))


def svg_circles(root):
    return [((float(c.get("cx")), -float(c.get("cy"))), 2 * float(c.get("r"))) for c in root.iter(f"{SVG}circle")]


def dxf_circles(document):
    return [(tuple(c.dxf.center.vec2), 2 * c.dxf.radius) for c in document.modelspace().query("CIRCLE")]


def svg_corners(root):
    return [point for line in of_class(root, "outline") if line.get("points") for point in points(line)]


def dxf_corners(document):
    space = document.modelspace()
    lines = [
        tuple(end.vec2) for line in space.query('LINE[layer=="OUTLINE"]') for end in (line.dxf.start, line.dxf.end)
    ]
    return lines + [point for line in space.query('LWPOLYLINE[layer=="OUTLINE"]') for point in line.get_points("xy")]


both_formats = pytest.mark.parametrize(
    ("draw", "measures", "circles", "corners"),
    [(svg_of, svg_measures, svg_circles, svg_corners), (dxf_of, dxf_measures, dxf_circles, dxf_corners)],
    ids=["svg", "dxf"],
)


@printed_rows
@both_formats
def test_the_geometry_measures_as_the_tables_print(diameter, series, bolt_type, draw, measures, circles, corners):
    drawing, row = draw(diameter, series, bolt_type), FLANGES[diameter, series] | BOLTS[diameter, bolt_type]
    count = row.pop("z")
    tabled = [(text, length) for text, length in measures(drawing) if not text[0].isdigit()]  # but the nut's height
    assert {stated(text)[0]: length for text, length in tabled} == pytest.approx(row, abs=0.002)
    assert dict(stated(text) for text, _ in tabled) == row

    middle = next(centre for centre, size in circles(drawing) if size == pytest.approx(row["D1"]))
    holes = [centre for centre, size in circles(drawing) if size == pytest.approx(row.get("d1") or row["d6"])]
    assert [2 * math.dist(hole, middle) for hole in holes] == pytest.approx([row["D2"]] * count, abs=0.005)
    chords = [math.dist(*pair) for pair in itertools.pairwise(holes)]
    assert chords == pytest.approx([row["D2"] * math.sin(math.pi / count)] * (count - 1), abs=0.005)

    b2, axis = row["b2"], row["D2"] / 2
    expected = [(b2, row["D1"] / 2), (-b2, -row["D1"] / 2), (row["b1"], row["D3"] / 2), (-row["b1"], -row["D3"] / 2)]
    if bolt_type == "conical":
        expected += [(-b2 - row["h1"], axis + row["d2"] / 2), (0, axis + row["d6"] / 2), (b2, -axis - row["d4"] / 2)]
    else:
        expected += [(-b2, axis + row["d2"] / 2), (row["l2"] - b2, axis + row["d1"] / 2), (b2, row["d1"] / 2 - axis)]
    for point in expected:
        assert min(math.dist(point, corner) for corner in corners(drawing)) < 0.002, point


def text_box(text):
    size, anchor, x, y = (
        float(text.get("font-size")),
        text.get("text-anchor"),
        float(text.get("x")),
        float(text.get("y")),
    )
    width = text_width(text.text, size)
    before = width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
    if text.get("transform"):
        return x - 0.75 * size, y + before - width, x + 0.2 * size, y + before
    return x - before, y - 0.75 * size, x - before + width, y + 0.2 * size


def extent(line):
    xs, ys = zip(*line, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def part_of(diameter, series, bolt_type, part, lang="en", given=(), **options):
    whole = complete(open_catalog(), diameter, series, bolt_type, dict(given))
    return whole, ElementTree.fromstring(write_svg(joint_drawing(whole, part, lang, **options), lang))


@pytest.mark.parametrize(("diameter", "series"), [*SIZES[::7], (40, "shaft"), (333.3, "shaft"), (1100, "shaft")])
def test_dimensions_are_true_and_marked_and_no_labels_overlap_or_leave_the_frame(diameter, series):
    tags = {"en": {"standard": "[std", "given": "[giv", "designed": "[des"}}
    tags["ru"] = {"standard": "[ст", "given": "[зад", "designed": "[пр"}
    tolerances = dict.fromkeys(("hole_tolerance", "shank_tolerance", "recess_tolerance"), "+0,03/0")
    for bolt_type, part, lang in itertools.product(BOLT_TYPES, ("joint", "flange", "bolt"), tags):
        whole, root = part_of(diameter, series, bolt_type, part, lang, specified=tolerances if lang == "ru" else {})
        for group, (text, length) in zip(of_class(root, "measure"), svg_measures(root), strict=True):
            if not (dimension := whole.dimensions.get(group.get("data-column"))):
                number = re.fullmatch(r"Ø?([\d.,]+) \[(ref|спр)\]", text)[1]
                assert float(number.replace(",", ".")) == pytest.approx(length, abs=0.007)
                continue
            assert dimension.value == pytest.approx(length, abs=0.002) and tags[lang][dimension.origin] in text
        left, bottom, right, top = extent(points(of_class(root, "frame")[0]))
        boxes = [(text_box(text), text.text) for text in root.iter(f"{SVG}text")]
        for (a, first), (b, second) in itertools.combinations(boxes, 2):
            assert not overlap(a, b), (part, first, second)
        for box, text in boxes:
            assert left < box[0] < box[2] < right and -top < box[1] < box[3] < -bottom, (part, text)


def measures_of(view):
    return dict(svg_measures(view))


def test_a_conical_hole_is_dimensioned_in_both_flanges():
    (view,) = of_class(part_of(125, "shaft", "conical", "flange")[1], "hole")
    # 1:10 over a flange of 35 mm adds 3.5 mm to d6.
    assert {text.partition(" [")[0] for text in measures_of(view)} == {"Ø37.3", "d6 = Ø33.8", "d4 = Ø30.3"}
    assert not of_class(part_of(125, "shaft", "cylindrical", "flange")[1], "hole")


def test_the_bolt_places_its_pin_hole_and_the_plane_of_d6():
    given = {"nut_body_height_mm": 24, "split_pin_hole_mm": 6}
    measures = measures_of(part_of(125, "shaft", "conical", "bolt", given=given)[1])
    # From the large end: h1 + b2 = 7 + 35. From the tip: 115 − (7 + 2·35 + 24 + 6/2).
    assert (measures["42 [ref]"], measures["11 [ref]"]) == pytest.approx((42, 11), abs=0.002)


@pytest.mark.parametrize("part", ["joint", "flange"])
def test_a_hollow_shaft_has_its_bore_dimensioned(part):
    assert "Ø85 [giv]" in measures_of(part_of(340, "shaft", "cylindrical", part, specified={"bore_ratio": 0.25})[1])


def test_the_sheet_is_a3_at_the_scale_that_it_states():
    root = svg_of(340)
    assert "Scale 1:5 on A3" in svg_words(root)
    assert [float(side) / 5 for side in root.get("viewBox").split()[2:]] == [420, 297]


def test_only_given_tolerances_are_shown_and_the_title_stays_text():
    specified = {"shank_tolerance": "k6", "bolt_material": "40X", "strength_category": 28}
    words = svg_words(part_of(125, "shaft", "cylindrical", "bolt", title="<b>\x01&", specified=specified)[1])
    assert "d1 = Ø32 k6" in words and "Material: 40X" in words and "Болт М30—70—28Ц" in words and "<b> &" in words
    assert "(2.12): thread's tolerance, roughness, general tolerances." in words


@pytest.mark.parametrize("part", ["flange", "bolt"])
@pytest.mark.parametrize("bolt_type", BOLT_TYPES)
def test_the_dxf_of_a_part_is_sound_and_measures_as_its_svg(part, bolt_type):
    drawing = joint_drawing(complete(open_catalog(), 340, "shaft", bolt_type), part, "ru", "", {"bore_ratio": 0.3})
    document = ezdxf.read(io.StringIO(write_dxf(drawing, "ru").decode()))
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    expected = measures_of(ElementTree.fromstring(write_svg(drawing, "ru")))
    assert dict(dxf_measures(document)) == pytest.approx(expected, abs=0.002)


@pytest.mark.parametrize(
    "case",
    [
        (30, "half-coupling", "cylindrical", "ru"),
        (170, "shaft", "conical", "en"),
        (340, "shaft", "cylindrical", "en"),
        (1100, "shaft", "conical", "ru"),
    ],
)
def test_the_dxf_is_sound_in_millimetres_and_says_what_the_svg_says(case):
    document, root = dxf_of(*case), svg_of(*case)
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    assert (document.header["$INSUNITS"], document.header["$MEASUREMENT"]) == (4, 1)
    assert dict(dxf_measures(document)) == pytest.approx(dict(svg_measures(root)), abs=0.002)
    assert root.find(f"{SVG}desc").text.split() == [
        word
        for text in of_class(root, "notes")[0]
        if not re.fullmatch(r"\d\.", text.text)
        for word in text.text.split()
    ]
    assert svg_words(of_class(root, "notes")[0]) in dxf_words(document)
    for dimension in document.modelspace().query("DIMENSION"):
        assert "<>" in dimension.dxf.text
        assert dimension.override().get("dimlfac") == 1
        assert (dimension.dxf.layer == "ESTIMATE") == bool(re.search(r"\[(des|пр)", dimension.dxf.text))


def test_the_two_flanges_are_hatched_in_opposite_directions_and_the_bolt_is_not():
    hatches = dxf_of(125).modelspace().query("HATCH")
    sides = {(max(v[0] for v in hatch.paths[0].vertices) > 0, hatch.pattern.lines[0].angle) for hatch in hatches}
    assert sides == {(False, 45), (True, 135)}
    slopes = set()
    for path in of_class(svg_of(125), "hatch"):
        for stroke in path.get("d").split("M")[1:]:
            x1, y1, x2, y2 = map(float, re.split("[ ,]", stroke))
            assert not 84.01 < abs(y1 + y2) / 2 < 115.99  # the holes: Ø32 on Ø200
            if abs(x2 - x1) > 1:
                slopes.add((x1 + x2 > 0, round((y1 - y2) / (x2 - x1), 2)))
    assert slopes == {(False, 1), (True, -1)}


def test_a_designed_dimension_is_marked_and_announced():
    for words in (svg_words(svg_of(340)), dxf_words(dxf_of(340))):
        assert "Designed, not the standard's: D1, D3, b1" in words and "may not mate" in words
        assert "not compared with a printed copy" in words and f"flangedb {__version__}" in words
    assert "D2 = Ø520 [std*]" in svg_words(svg_of(340))


def test_holes_on_an_estimated_circle_are_drawn_as_estimates():
    assert not [line for line in of_class(of_class(svg_of(540), "face")[0], "outline") if line.tag == f"{SVG}circle"]


def test_russian_has_decimal_commas_and_no_english():
    words = svg_words(svg_of(30, "half-coupling", "conical", "ru"))
    assert "d6 = Ø14,3" in words and "М12×1,25" in words
    assert not re.search(r"[a-z]{3}", re.sub(r"flangedb|данные \w+", "", words))


def edited_database(tmp_path, statement):
    path = shutil.copy(BUNDLED_DATABASE, tmp_path / "edited.db")
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("PRAGMA ignore_check_constraints = ON")
        connection.execute(statement)
    return path


def test_the_svg_is_safe_to_inline(tmp_path):
    db = edited_database(tmp_path, "UPDATE build_info SET value = '<b>&\"' WHERE name = 'data_version'")
    root = svg_of(340, db=db)
    assert 'data <b>&"' in svg_words(root)
    assert (root.get("role"), root[0].tag) == ("img", f"{SVG}title") and "340" in root[0].text
    for element in root.iter():
        assert element.tag.removeprefix(SVG) not in ("style", "script") and "id" not in element.attrib
        assert element.get("class", "fj-").startswith("fj-")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("flange_diameter_mm = 230", "holes reach the flange's rim"),
        ("recess_diameter_mm = 170", "recess reaches the holes"),
        ("recess_depth_mm = 35", "recess goes through"),
        ("bolt_circle_mm = 160", "bolts run into the shaft"),
        ("bolt_count = 20", "do not fit on their circle"),
        ("bolt_count = 0", "not above 0"),
    ],
)
def test_an_impossible_joint_is_refused(tmp_path, change, message):
    db = edited_database(tmp_path, f"UPDATE joint_sizes SET {change} WHERE size_id = 'shaft-125'")
    for draw in (joint_svg, joint_dxf):
        with pytest.raises(MissingDataError, match=message):
            draw(lookup(125, db=db).size, "cylindrical", "en")
    flangedb_command("draw", 125, "--db", db, "-o", tmp_path / "a.svg").assert_refused(message)
    assert not (tmp_path / "a.svg").exists()


def test_an_odd_count_has_no_hole_at_the_bottom_of_the_section(tmp_path):
    db = edited_database(tmp_path, "UPDATE joint_sizes SET bolt_count = 5 WHERE size_id = 'shaft-125'")
    heights = {y for _, y in svg_corners(of_class(svg_of(125, db=db), "section")[0])}
    assert 116 in heights and -116 not in heights


def test_an_unknown_bolt_type_is_refused():
    with pytest.raises(InputError, match="cylindrical, conical"):
        joint_svg(lookup(340).size, "square", "en")


def test_the_command_takes_the_next_larger_size_and_says_so(tmp_path):
    run = flangedb_command("draw", "330,5", "-o", tmp_path / "joint.svg")
    assert run.code == 0 and "next larger, 340 mm" in run.out and "Designed, not" in run.out
    assert "D = Ø340" in svg_words(ElementTree.parse(tmp_path / "joint.svg").getroot())


def test_the_command_writes_dxf_and_prints_json(tmp_path):
    out = tmp_path / "Чертёж.DXF"
    options = ("--series", "half-coupling", "--bolt-type", "conical", "--lang", "ru", "--json")
    answer = flangedb_command("draw", 30, "-o", out, *options).json
    assert all(name.startswith(("nut_", "split_pin_")) for name in answer.pop("estimated"))
    assert "гайки" in answer.pop("warnings")[0]
    assert answer == {
        "path": str(out),
        "series": "half-coupling",
        "requested_mm": 30,
        "exact": True,
        "shaft_diameter_mm": 30,
        "bolt_type": "conical",
        "bolt_drawn": True,
    }
    assert "Конический болт" in dxf_words(ezdxf.readfile(out))


def test_the_command_refuses_bad_input_and_keeps_the_old_file(tmp_path):
    out = tmp_path / "joint.svg"
    out.write_text("old")
    flangedb_command("draw", 340, "-o", tmp_path / "joint.png").assert_refused(".pdf or .step")
    flangedb_command("draw", 340, "-o", tmp_path / "nowhere" / "a.svg").assert_refused("cannot write")
    flangedb_command("draw", 5000, "-o", out).assert_refused("no size for 5000")
    flangedb_command("draw", 340).assert_refused("--out")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
    db = shutil.copy(BUNDLED_DATABASE, out)
    flangedb_command("draw", 340, "--db", db, "-o", out).assert_refused("the database itself")


def test_an_svg_needs_no_ezdxf():
    code = "import sys, flangedb.cli.draw; sys.exit('ezdxf' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
