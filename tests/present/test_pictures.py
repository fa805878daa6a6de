"""The pictures, measured as a reader would with a ruler: positions are read against the picture's own axes."""

import math
import random
import re
from xml.etree import ElementTree

import pytest
from pytest import approx

from flangedb import InputError, calculate
from flangedb.present.pictures import pictures_for
from flangedb.present.pictures.axes import spread
from flangedb.present.pictures.canvas import Canvas
from flangedb.rules.registry import NAMES, get_calculation

JOINTS = ("bolt-preloaded", "coupling", "gear-flange", "propeller-flange")
DRAWN = ("preload", "bolt-group", "flange-rotation", *JOINTS)


def example(name, **changes):
    inputs = get_calculation(name).example | changes
    return calculate(name, **{key: value for key, value in inputs.items() if value is not None})


def points(element):
    """A circle's centre, a text's anchor, a line's corners, or an arrow's tail and tip."""
    if element.tag.endswith("}g"):
        return [points(piece)[0] for piece in element]
    if "points" in element.attrib:
        return [tuple(map(float, pair.split(","))) for pair in element.get("points").split()]
    return [(float(element.get("cx") or element.get("x")), float(element.get("cy") or element.get("y")))]


class Drawing:
    def __init__(self, result, lang="en"):
        ((self.title, self.svg, self.caption),) = pictures_for(result, lang)
        self.root = ElementTree.fromstring(self.svg)
        self.texts = ["".join(text.itertext()) for text in self.root.findall("{*}text")]

    def parts(self, part):
        return self.root.findall(f".//*[@data-part='{part}']")

    def _along(self, axis, place):
        first, *_, last = self.parts(f"{'xy'[axis]}-tick")
        # A number on the vertical axis has its baseline 5 below the tick.
        start, end = (points(tick)[0][axis] - 5 * axis for tick in (first, last))
        low, high = (float(tick.text.replace("−", "-").rstrip("°")) for tick in (first, last))
        return low + (high - low) * (place - start) / (end - start)

    def xs(self, part):
        return [self._along(0, x) for element in self.parts(part) for x, _ in points(element)]

    def ys(self, part):
        return [self._along(1, y) for element in self.parts(part) for _, y in points(element)]


def test_the_window_of_the_standards_example():
    drawing = Drawing(example("preload"))
    # Appendix 1, unrounded: P_min = 154.43 and P_max = 585 kN.
    assert drawing.xs("window") == approx([154.43, 585.11, 585.11, 154.43], abs=0.3)
    assert drawing.xs("preload_kn")[0] == approx(369.77, abs=0.3)
    assert drawing.xs("least_upper_limit")[0] == approx(308.86, abs=0.3)
    assert {"Pmin = 155 kN", "P3 = 370 kN", "Pmax = 585 kN"} <= set(drawing.texts)
    assert drawing.texts[0].startswith("✓")


@pytest.mark.parametrize(
    ("thrust", "lower", "upper", "finding"),
    # Each further 1000 kN on ten bolts raises P_min by 100 kN and lowers P_max by 75 kN.
    [(2600, 354.43, 435.11, "too narrow"), (4600, 554.43, 285.11, "no window"), (10600, 1154.43, -164.89, "no window")],
)
def test_a_failed_window_recommends_nothing(thrust, lower, upper, finding):
    drawing = Drawing(example("preload", thrust_kn=thrust))
    places = [drawing.xs(part)[0] for part in ("preload_min_kn", "preload_max_kn", "least_upper_limit")]
    assert places == approx([lower, upper, 2 * lower], abs=1)
    assert drawing.texts[0].startswith("✗") and finding in drawing.texts[0]
    assert bool(drawing.parts("window")) == (upper > lower)
    assert not drawing.parts("preload_kn")


def test_a_sheared_bolt_has_no_upper_limit():
    drawing = Drawing(example("preload", torque_knm=3000))
    assert "shear alone yields" in drawing.texts[0]
    assert drawing.xs("preload_min_kn")[0] == approx(154.43, abs=0.3)
    assert not drawing.parts("preload_max_kn") and not drawing.parts("window")


def test_without_an_axial_force_the_window_starts_at_zero():
    drawing = Drawing(example("preload", thrust_kn=0, bending_moment_knm=0, mounting_stress_mpa=0))
    assert drawing.xs("window")[:2] == approx([0, 585.11 + 0.75 * 154.43], abs=0.3)


def test_russian_has_decimal_commas_and_symbols_have_subscripts():
    drawing = Drawing(example("preload"), "ru")
    assert "Pmin = 155 кН" in drawing.texts
    assert re.search(r'>P<tspan dy="4"[^>]*>min</tspan>', drawing.svg)


def test_a_value_that_leans_on_an_estimate_is_marked():
    size = {"series": "half-coupling", "shaft_diameter_mm": 50, "bolt_type": "conical", "coefficients": "computed"}
    result = calculate("preload", torque_knm=0.5, **size)
    assert {"preload_min_kn", "preload_kn"} <= set(result.to_dict()["estimated"])
    marked = [text.split(" ≈ ")[0] for text in Drawing(result).texts if "≈" in text]
    assert marked == ["2·Pmin", "Pmin", "P3"]


def preloaded(**inputs):
    return Drawing(calculate("bolt-preloaded", external_force_n=8000, **inputs))


def test_the_joint_diagram_by_hand():
    drawing = preloaded(preload_n=10000, load_factor=0.25)
    # The bolt gains 2000 N and the joint loses 6000 N.
    assert drawing.ys("bolt") == approx([0, 10000, 12000], abs=10)
    assert drawing.ys("external_force") == approx([4000, 12000], abs=10)
    origin, apex, loaded = (x for x, _ in points(*drawing.parts("bolt")))
    foot = points(*drawing.parts("clamped_parts"))[1][0]
    # χ = 1/4: the parts are three times as stiff as the bolt. Both lines are straight through the arrow's ends.
    assert (apex - origin) / (foot - apex) == approx(3, rel=0.005)
    assert (loaded - origin) / (apex - origin) == approx(1.2, rel=0.005)
    assert (foot - loaded) / (foot - apex) == approx(0.4, rel=0.005)
    assert not drawing.parts("finding")


def test_in_an_open_joint_the_bolt_takes_the_external_force():
    drawing = preloaded(preload_n=3000, load_factor=0.25)
    assert drawing.ys("bolt") == approx([0, 3000, 8000], abs=10)
    assert drawing.ys("external_force") == approx([0, 8000], abs=10)
    assert points(*drawing.parts("external_force"))[0][0] > points(*drawing.parts("clamped_parts"))[1][0]
    assert "The joint opens:" in drawing.texts[0]


def test_a_joint_unloaded_exactly_to_zero_is_not_called_open():
    assert not preloaded(preload_n=6000, load_factor=0.25).parts("finding")


def test_an_unknown_load_factor_gives_a_triangle_for_each_end():
    drawing = preloaded(preload_n=10000)
    # χ = 0.3 for the bolt and 0.2 for the joint.
    assert drawing.ys("external_force") == approx([4400, 12400, 3600, 11600], abs=10)
    assert drawing.ys("bolt_force_max_n") + drawing.ys("residual_force_n") == approx([12400, 3600], abs=10)
    assert "two diagrams" in drawing.caption


def test_a_joint_that_opens_at_one_end_only():
    drawing = preloaded(preload_n=6000)
    assert drawing.ys("external_force") == approx([400, 8400, 0, 8000], abs=10)
    assert "low end" in drawing.texts[0]


def test_an_open_flange_is_drawn_with_the_whole_load_on_the_bolt():
    loads = {"thrust_n": 48000, "side_force_n": 0, "weight_n": 0, "gyroscopic_moment_nm": 0}
    drawing = Drawing(example("propeller-flange", preload_n=1500, load_factor=0.25, **loads))
    # 4000 N on each of twelve bolts.
    assert drawing.ys("external_force") == approx([0, 4000], abs=5)
    assert drawing.ys("bolt_force_max_n") + drawing.ys("residual_force_n") == approx([4000, 0], abs=5)
    assert "The joint opens:" in drawing.texts[0]


@pytest.mark.parametrize(("preload", "left"), [(1500, 0), (4000, 1000)])
def test_open_splines_put_their_force_under_the_external_one(preload, left):
    loads = {"thrust_n": 48000, "side_force_n": 0, "weight_n": 0, "gyroscopic_moment_nm": 0, "torque_nm": 7200}
    splined = {"drive": "splines", "spline_angle_deg": 90, "load_factor": 0.25}
    drawing = Drawing(example("propeller-flange", preload_n=preload, **loads, **splined))
    # F_spl = 2·7 200 000/(12·240)·tan 45° = 5000 N.
    assert drawing.ys("external_force") == approx([5000, 9000], abs=10)
    assert drawing.ys("bolt_force_max_n") + drawing.ys("residual_force_n") == approx([9000, left], abs=10)
    assert "on top of their opening force" in drawing.caption


def test_a_force_that_presses_the_joint_gets_no_arrow():
    drawing = Drawing(example("coupling", thrust_n=-6000, preload_n=30000))
    assert drawing.ys("bolt") == approx([0, 30000, 30000], abs=20)
    assert not drawing.parts("external_force")


def forces(drawing):
    """The arrows in newtons, by the key's scale."""
    tail, tip = points(*drawing.parts("force_scale"))
    newtons = float(drawing.parts("force_scale_label")[0].text.split()[-2]) / math.dist(tail, tip)
    arrows = map(points, drawing.parts("force"))
    return [part * newtons for (x, y), (to_x, to_y) in arrows for part in (to_x - x, y - to_y)]


def test_the_bolt_group_by_hand():
    drawing = Drawing(example("bolt-group"))
    # T/Σr² = 6.8e6/36900 N/mm gives 11057 N at y = 60 and 13821 N at x = 75; each bolt also takes 4000 N along y.
    assert forces(drawing) == approx([-11057, 17821, -11057, -9821, 11057, -9821, 11057, 17821], abs=80)
    assert drawing.xs("force")[::2] + drawing.ys("force")[::2] == approx([75, -75, -75, 75, 60, 60, -60, -60], abs=0.2)
    assert drawing.xs("worst_bolt") == approx([75], abs=0.2)
    first, second, third, _ = (points(arrow)[0] for arrow in drawing.parts("force"))
    assert math.dist(first, second) / math.dist(second, third) == approx(150 / 120, rel=0.002)
    assert [number.text for number in drawing.parts("number")] == ["1", "2", "3", "4"]


def test_bolts_in_a_line():
    drawing = Drawing(calculate("bolt-group", bolts_mm=[[0, 7], [100, 7], [500, 7]], moment_nm=1400))
    # The centroid is at x = 200, and Σr² = 140000 mm².
    assert forces(drawing) == approx([0, -2000, 0, -1000, 0, 3000], abs=15)
    assert (sum(drawing.xs("centroid")) / 2, drawing.ys("centroid")[0]) == approx((200, 7), abs=0.3)
    assert drawing.xs("worst_bolt") == approx([500], abs=0.3)


def test_one_bolt_takes_the_whole_force():
    drawing = Drawing(calculate("bolt-group", bolts_mm=[[10, 20]], force_x_n=3000, force_y_n=-4000))
    assert forces(drawing) == approx([3000, -4000], abs=20)


def test_without_a_load_no_bolt_is_the_most_loaded():
    drawing = Drawing(example("bolt-group", force_y_n=0, moment_nm=0))
    assert [len(drawing.parts(part)) for part in ("bolt", "worst_bolt", "force", "force_scale")] == [4, 0, 0, 0]


def test_a_crowd_of_bolts_is_thinned_but_keeps_the_most_loaded():
    grid = [[40 * column, 40 * row] for column in range(125) for row in range(80)]
    drawing = Drawing(calculate("bolt-group", bolts_mm=grid, force_x_n=-1e4, force_y_n=1e4, moment_nm=1e4))
    assert len(drawing.svg) < 60_000
    assert f"{len(drawing.parts('bolt')) + 1} of 10000" in drawing.caption
    # An anticlockwise moment pushes the upper right corner the same way as the force.
    assert drawing.xs("worst_bolt") + drawing.ys("worst_bolt") == approx([4960, 3160], abs=5)


@pytest.mark.parametrize("count", [2, 8, 13])
def test_the_rotation_repeats_at_every_bolt(count):
    result = example("flange-rotation", bolt_count=count)
    drawing, values = Drawing(result), result.results
    assert drawing.xs("bolt") == approx([360 * index / count for index in range(count + 1)], abs=0.2)
    curve = list(zip(drawing.xs("profile"), drawing.ys("profile"), strict=True))
    for half in range(2 * count + 1):
        _, rotation = min(curve, key=lambda point: abs(point[0] - 180 * half / count))
        assert rotation == approx(values["rotation_midway_deg" if half % 2 else "rotation_at_bolt_deg"], abs=1e-4)
    assert drawing.ys("rotation_mean_deg")[0] == approx(values["rotation_mean_deg"], abs=1e-4)
    assert drawing.ys("even_load")[0] == approx(values["rotation_uniform_with_shell_deg"], abs=1e-4)
    assert "not the flange's whole rotation" in drawing.caption
    assert ("a real ring turns there too" in drawing.caption) == (count == 2)


def test_the_even_load_on_a_free_ring_by_hand():
    # Timoshenko's ring: θ = 12·M·R/(E·h³·ln(D_out/D)), where M·R = z·P·arm/2π and the arm is 200 − 158 mm.
    expected = math.degrees(12 * 8 * 20000 * 42 / (2 * math.pi) / (210000 * 24**3 * math.log(440 / 300)))
    assert Drawing(example("flange-rotation", with_shell=False)).ys("even_load")[0] == approx(expected, abs=1e-3)


def test_too_many_bolts_to_mark_give_a_band():
    drawing = Drawing(example("flange-rotation", bolt_count=10000))
    assert drawing.parts("band") and not drawing.parts("bolt")
    assert len(drawing.svg) < 10_000
    assert "z = 10000" in drawing.caption


def test_what_has_nothing_to_draw_has_no_picture():
    assert {name for name in NAMES if pictures_for(example(name), "en")} == {*DRAWN, "keyless-fit"} - {"coupling"}
    assert pictures_for(calculate("bolt-preloaded", external_force_n=0), "en") == []


def test_markup_stays_text():
    markup = '</text><script>alert("&")</script>'
    canvas = Canvas(markup)
    canvas.text((0, 0), markup)
    assert [element.text for element in ElementTree.fromstring(canvas.finish(10, "").svg)] == [markup, markup]


def test_labels_move_apart_no_more_than_they_must():
    assert spread([52, 48, 200], 20, 0, 300) == [60, 40, 200]
    assert spread([0, 0, 299, 300], 20, 10, 290) == [10, 30, 270, 290]


def random_results(name, tries):
    calculation, chance = get_calculation(name), random.Random(19354)
    fields = [field for field in calculation.fields.values() if field.kind in ("number", "integer", "choice")]
    loads = {*calculation.example, "preload_n", "load_factor", "thrust_n"}
    telling = [field for field in fields if field.name in loads and "diameter" not in field.name]
    for _ in range(tries):
        inputs = {**calculation.example, **({"bending_moment_nm": 300} if name == "coupling" else {})}
        for field in chance.sample(fields, 1) + chance.sample(telling, 2):
            if field.kind == "choice":
                inputs[field.name] = chance.choice(list(field.options))
                continue
            usual = inputs.get(field.name) or chance.choice([0.3, 4, 5000])
            value = usual * chance.choice([0, -1, 1e-320, 1e-300, 1e-6, 0.2, 0.5, 0.9, 1.3, 2, 5, 100, 1e7])
            inputs[field.name] = round(value) if field.kind == "integer" else value
        if name == "bolt-group":
            offset, *spans = (chance.choice([0, 1, 300, 300, 1e6, 1e11]) for _ in range(3))
            count = chance.choice([1, 2, 5, 30, 150])
            inputs["bolts_mm"] = [[offset + span * chance.random() for span in spans] for _ in range(count)]
        try:
            yield calculate(name, **inputs)
        except InputError:
            continue


@pytest.mark.parametrize("name", DRAWN)
def test_any_result_gives_a_sound_picture(name):
    drawn = 0
    for index, result in enumerate(random_results(name, 150)):
        lang = ("en", "ru")[index % 2]
        if not pictures_for(result, lang):
            continue
        drawn += 1
        drawing = Drawing(result, lang)
        _, _, width, height = map(float, drawing.root.get("viewBox").split())
        assert not re.search(r"\b(nan|inf|None|id|style|class)\b", drawing.svg), result.given
        assert not {"width", "height"} & set(drawing.root.attrib)
        assert (drawing.root.get("role"), drawing.root[0].text) == ("img", drawing.title)
        assert min(map(float, re.findall(r'font-size="(.*?)"', drawing.svg))) >= 13
        words = " ".join([drawing.title, drawing.caption, *drawing.texts])
        assert not re.search(r"\d\.\d|_" if lang == "ru" else "[а-я_]", words), result.given
        for element in drawing.root.iter():
            if {"points", "cx", "x"} & set(element.attrib):
                edge = float(element.get("r", 0))
                inside = (edge <= x <= width - edge and edge <= y <= height - edge for x, y in points(element))
                assert all(inside), result.given
    assert drawn > 20
