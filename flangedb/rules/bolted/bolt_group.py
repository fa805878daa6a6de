"""A group of equal bolts under a force and a moment in the plane of the joint."""

from flangedb.base.errors import InputError
from flangedb.base.text import Text, message
from flangedb.rules.bolted import bolt_pattern_forces, cross_loaded_bolt
from flangedb.rules.bolted.bolt_pattern import COINCIDENT_MM, ClosestPair, Pattern, circular_pattern, listed_pattern
from flangedb.rules.common import bolt_room, joint_fit, tensioned_bolt
from flangedb.rules.common.clauses import GEOMETRY
from flangedb.rules.common.threads import bolt_threads
from flangedb.rules.core import Calculation, Criterion, FailureMode, MendOptions, Quantity, Working, scaled
from flangedb.rules.core.fields import Inputs, listing, number

MOST_BOLTS = 10_000

_BOLTS_HINT = message(
    "[[x, y], …], like [[75, 60], [-75, 60], [0, -60]]. Or give <bolt_count> and <bolt_circle_mm>.",
    "[[x, y], …], например [[75, 60], [-75, 60], [0, -60]]. Либо задайте <bolt_count> и <bolt_circle_mm>.",
)
_CIRCLE_HINT = Text(
    "For bolts evenly spaced on a circle about the origin.",
    "Для болтов, равномерно расположенных по окружности с центром в начале координат.",
)
_ANGLE_HINT = Text("On a circle, anticlockwise from the x axis.", "На окружности, от оси x против часовой стрелки.")

_NO_PATTERN = message(
    "<{field}:> required; give the bolts as <bolts_mm><? (--bolts-mm)>, or as <--bolt-count> and <--bolt-circle-mm>",
    "<{field}:> нужно задать; укажите болты списком <bolts_mm><? (--bolts-mm)> либо через <--bolt-count> и "
    "<--bolt-circle-mm>",
)
_TWO_PATTERNS = message(
    "<bolts_mm:> give either this list, or <bolt_count> and <bolt_circle_mm>, not both",
    "<bolts_mm:> задайте либо этот список, либо <bolt_count> и <bolt_circle_mm>, но не то и другое",
)
_COINCIDE = message(
    "<{field}:> bolts {first} and {second} are in the same place; each needs its own hole",
    "<{field}:> болты {first} и {second} совпадают; каждому нужно своё отверстие",
)
_OVERLAP = message(
    "<{field}:> bolts {first} and {second} are {distance} mm apart, so holes of {hole} mm overlap; "
    "move them apart or take a smaller bolt",
    "<{field}:> между болтами {first} и {second} {distance} мм, и отверстия {hole} мм пересекаются; "
    "раздвиньте их или возьмите меньший болт",
)
_NOTHING_FITS = Text(
    "No bolt is sized: bolts {first} and {second} are too close for the smallest thread, {thread}. "
    "Are the positions in millimetres?",
    "Болт не подобран: болты {first} и {second} слишком близки даже для наименьшей резьбы {thread}. "
    "Заданы ли размеры в миллиметрах?",
)
_TIGHT_FOR_A_WRENCH = Text(
    "Bolts {first} and {second} are {distance} mm apart; a socket wrench needs about {ratio}·d = {needed} mm.",
    "Между болтами {first} и {second} {distance} мм; для торцевого ключа нужно около {ratio}·d = {needed} мм.",
)


class _Group(Inputs):
    bolts_mm: list[tuple[float, float]] | None = listing(
        "x, y", "Positions of the bolts", "Координаты болтов", None, hint=_BOLTS_HINT, shortest=1, longest=MOST_BOLTS
    )
    bolt_count: int | None = number(
        "z", "Number of bolts", "Число болтов", None, ge=2, le=MOST_BOLTS, hint=_CIRCLE_HINT
    )
    bolt_circle_mm: float | None = number(
        "D", "Bolt circle diameter", "Диаметр окружности болтов", None, gt=0, hint=_CIRCLE_HINT
    )
    first_bolt_deg: float = number(
        "φ1", "Angle of the first bolt", "Угол первого болта", 0.0, ge=-360, le=360, hint=_ANGLE_HINT
    )


class BoltGroupInput(cross_loaded_bolt.CrossLoadedBoltInputs, bolt_pattern_forces.InPlaneLoadInputs, _Group):
    """The pattern, its load, and the bolt to check or to size."""


SPACING = Quantity(
    "least_spacing_mm", "t", Text("Least distance between bolts", "Наименьшее расстояние между болтами"), GEOMETRY
)
ROOM = Criterion(
    "bolt_room", Text("There is room for the smallest bolt", "Наименьший болт помещается"), "d ≤ t, mm", GEOMETRY
)
NUTS_HAVE_ROOM = FailureMode(joint_fit.NUTS_CLEAR.name, joint_fit.NUTS_CLEAR.label, (joint_fit.NUTS_CLEAR, ROOM))


def _read_pattern(working: Working, given: BoltGroupInput) -> Pattern:
    count, circle = given.bolt_count, given.bolt_circle_mm
    if given.bolts_mm is not None:
        if circle is not None or count not in (None, len(given.bolts_mm)):
            raise InputError(_TWO_PATTERNS, "bolts_mm")
        working.ignore("first_bolt_deg")
        return listed_pattern(tuple(given.bolts_mm))
    if count is None or circle is None:
        field = "bolt_circle_mm" if count else "bolt_count" if circle else "bolts_mm"
        raise InputError(_NO_PATTERN.format(field=field), field)
    return circular_pattern(count, circle, given.first_bolt_deg)


def _naming(text: Text, pair: ClosestPair, **values: object) -> Text:
    return text.format(first=pair.first, second=pair.second, distance=pair.distance_mm, **values)


def _evaluate(given: BoltGroupInput, working: Working) -> None:
    pattern = _read_pattern(working, given)
    pair, field = pattern.closest, "bolts_mm" if given.bolts_mm else "bolt_circle_mm"
    if pair.distance_mm < COINCIDENT_MM:
        raise InputError(_naming(_COINCIDE, pair, field=field), field)
    force = bolt_pattern_forces.write_forces(working, given, pattern)
    if not force:
        working.judge_nothing()
    lone = len(pattern.points) == 1
    if lone:
        working.rule_out(NUTS_HAVE_ROOM)
    else:
        working.record(SPACING, pair.distance_mm)

    smallest = working.catalog.derived(bolt_threads)[0]
    named = given.thread is not None or (given.fit == "fitted" and given.shank_diameter_mm is not None)
    if not named and pair.distance_mm < smallest.diameter_mm:
        # The user stated no hole, so the forces stand; it is the sizing that fails.
        working.check(ROOM, smallest.diameter_mm, pair.distance_mm)
        working.warn(_naming(_NOTHING_FITS, pair, thread=smallest.thread))
        return

    def check_room(own: Working, hole: float) -> None:
        if hole >= pair.distance_mm:
            raise InputError(_naming(_OVERLAP, pair, field=field, hole=hole), field)
        if not lone:
            bolt_room.check_spacing(own, pair.distance_mm, hole, by_hole=given.fit == "fitted")

    diameter = cross_loaded_bolt.write_bolt(working, given, force, check_room)
    ratio = float(working.design_factor("socket_spacing_ratio")["safe_value"])
    if pair.distance_mm < ratio * diameter:
        working.warn(_naming(_TIGHT_FOR_A_WRENCH, pair, ratio=ratio, needed=ratio * diameter))


def _mend_options(given: BoltGroupInput, working: Working) -> MendOptions:
    yield from cross_loaded_bolt.mend_options(given, working)
    if given.bolt_count is not None and given.bolt_circle_mm is not None:
        yield scaled("bolt_count", given.bolt_count, whole=True, most=MOST_BOLTS)
        yield scaled("bolt_circle_mm", given.bolt_circle_mm)


CALCULATION = Calculation(
    name="bolt-group",
    title=Text("Bolt group loaded in its plane", "Группа болтов, нагруженная в плоскости стыка"),
    summary=Text(
        "The force on each bolt of any pattern under a force and a moment; checks or sizes the most loaded.",
        "Силы на болты при любом их расположении от силы и момента; проверка или подбор наиболее нагруженного.",
    ),
    model=BoltGroupInput,
    evaluate=_evaluate,
    steps=(
        *bolt_pattern_forces.STEPS,
        SPACING,
        *cross_loaded_bolt.STEPS,
        bolt_room.least_bolt_distance_mm,
        bolt_room.least_hole_distance_mm,
    ),
    headline=("max_bolt_force_n", "worst_bolt", *cross_loaded_bolt.HEADLINE),
    failure_modes=(*cross_loaded_bolt.FAILURE_MODES, NUTS_HAVE_ROOM),
    example={
        "bolts_mm": [[75, 60], [-75, 60], [-75, -60], [75, -60]],
        "force_x_n": 0,
        "force_y_n": 16000,
        "moment_nm": 6800,
        "fit": "fitted",
        "bearing_length_mm": 10,
        "allowable_bearing_mpa": 200,
    },
    notes=(
        Text(
            "The parts are rigid and the bolts equal; all get the size and preload of the most loaded. "
            "For a circle the lecture has two misprints: friction carries T = 0.5·F0·f·z·D/k, "
            "and a fitted bolt carries 2T/(D·z), four times what is printed.",
            "Детали считаются жёсткими, болты одинаковыми; размер и затяжка всех — по наиболее нагруженному. "
            "Для окружности в лекции две опечатки: трение передаёт T = 0,5·F0·f·z·D/k, "
            "а на болт без зазора приходится 2T/(D·z) — вчетверо больше напечатанного.",
        ),
        tensioned_bolt.STATIC_ONLY,
        cross_loaded_bolt.BOLTS_ONLY,
    ),
    mend_options=_mend_options,
)
