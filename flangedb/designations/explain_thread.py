"""The parts of a thread's designation."""

from flangedb.base.errors import InputError
from flangedb.base.text import Text, join
from flangedb.catalog.columns import STATUSES
from flangedb.catalog.sizes import bolt_cells
from flangedb.catalog.tables import Catalog
from flangedb.designations.identification import Identification, LinkedRow, SizeUsing
from flangedb.designations.threads import BY_FORMULA, UNLISTED, ThreadDesignation, metric_thread_row

THREAD = Text("Thread", "Резьба")
PITCH = Text("Pitch", "Шаг")
_PROFILE = Text("{profile}, {diameter} mm in diameter", "{profile}, наружный диаметр {diameter} мм")
_COARSE = Text("{pitch} mm, coarse", "{pitch} мм, крупный")
_FINE = Text("{pitch} mm, fine", "{pitch} мм, мелкий")
_MM = Text("{pitch} mm", "{pitch} мм")
_STARTS = Text("{pitch}; {starts} starts", "{pitch}; число заходов {starts}")
_DIMENSIONS = Text("Dimensions", "Размеры резьбы")
_DIMENSION_VALUES = Text(
    "d2 = {pitch_diameter_mm} mm; d1 = {minor_diameter_mm} mm; A_s = {stress_area_mm2} mm²",
    "d2 = {pitch_diameter_mm} мм; d1 = {minor_diameter_mm} мм; A_s = {stress_area_mm2} мм²",
)
_HAND, _LEFT_HAND = Text("Hand", "Направление"), Text("left-hand", "левая")
_TOLERANCE = Text("Tolerance field", "Поле допуска")
_SIDES = {"bolt": Text("external thread", "наружная резьба"), "nut": Text("internal thread", "внутренняя резьба")}
_ACCURACY = {
    "fine": Text("fine class", "точный класс"),
    "medium": Text("medium class", "средний класс"),
    "coarse": Text("coarse class", "грубый класс"),
}
_PREFERRED = Text("preferred", "предпочтительное")
_NOT_LISTED = Text("not in the database", "в базе отсутствует")
_WRONG_SIDE = Text(
    "{field} is a field for an {side}: capitals are for nuts, small letters for bolts.",
    "{field} — поле для другой детали ({side}): прописные буквы у гаек, строчные у болтов.",
)
_UNLISTED_THREAD = Text("No dimensions: {cause}.", "Размеры резьбы не приведены: {cause}.")
_OTHER_PITCH = Text(
    "The M{diameter} bolt of GOST 19354-74 has a pitch of {pitch} mm ({status}).",
    "У болта М{diameter} по ГОСТ 19354-74 шаг {pitch} мм ({status}).",
)


def explain_size(catalog: Catalog, found: Identification, thread: ThreadDesignation) -> None:
    """The profile and the diameter."""
    profile = Text(thread.profile, catalog.indexed("thread_profiles", "profile")[thread.profile]["profile_ru"])
    meaning = _PROFILE.format(profile=profile, diameter=thread.diameter_mm)
    found.add("thread_diameter_mm", thread.size, THREAD, meaning, thread.diameter_mm)
    found.values["profile"] = thread.profile


def _explain_pitch(catalog: Catalog, found: Identification, thread: ThreadDesignation) -> None:
    row = None
    if thread.profile == "metric":
        try:
            row = metric_thread_row(catalog, thread.diameter_mm, thread.pitch_mm)
        except InputError as error:
            found.warning_texts.append(_UNLISTED_THREAD.format(cause=error.text))
    else:
        found.rows.append(LinkedRow("thread_profiles", thread.profile))
    pitch = row["pitch_mm"] if row else thread.pitch_mm
    found.values |= {"pitch_mm": pitch, "starts": thread.starts}
    listed = row is not None and row["source"] != BY_FORMULA
    if pitch:
        meaning = (_MM if row is None or not listed else _COARSE if row["coarse"] else _FINE).format(pitch=pitch)
        meaning = meaning if thread.starts == 1 else _STARTS.format(pitch=meaning, starts=thread.starts)
        found.add("pitch_mm", thread.pitch, PITCH, meaning, pitch)
    if row:
        found.add("thread", "", _DIMENSIONS, _DIMENSION_VALUES.format(**row), row["thread"])
        if listed:
            found.rows.append(LinkedRow("metric_threads", row["thread"]))
        else:
            found.warning_texts.append(UNLISTED.format(thread=row["thread"]))


def _explain_tolerance(catalog: Catalog, found: Identification, field: str, expected_side: str | None) -> None:
    side = "bolt" if field.islower() else "nut"
    row = catalog.indexed("thread_tolerances", "tolerance_field").get(field)
    facts = [_ACCURACY[row["accuracy"]], *[_PREFERRED] * row["preferred"]] if row else [_NOT_LISTED]
    found.add(f"{side}_tolerance", field, _TOLERANCE, join(", ", [_SIDES[side], *facts]), field)
    if row:
        found.rows.append(LinkedRow("thread_tolerances", field))
    if expected_side not in (None, side):
        found.warning_texts.append(_WRONG_SIDE.format(field=field, side=_SIDES[side]))


def explain_thread(catalog: Catalog, found: Identification, thread: ThreadDesignation, side: str | None = None) -> None:
    """Every part of the thread. `side` is "bolt" or "nut" where the designation says which."""
    explain_size(catalog, found, thread)
    _explain_pitch(catalog, found, thread)
    found.values["left_hand"] = thread.left_hand
    if thread.left_hand:
        found.add("left_hand", "LH", _HAND, _LEFT_HAND, True)
    for field in thread.tolerance.split("/") if thread.tolerance else ():
        _explain_tolerance(catalog, found, field, side)


def link_sizes(catalog: Catalog, found: Identification, diameter: float) -> None:
    """The sizes whose bolt has this diameter."""
    records = catalog.query(
        "SELECT series, shaft_diameter_mm, status FROM joint_sizes JOIN cells ON table_name = 'joint_sizes'"
        " AND row_key = size_id AND column_name = 'thread_diameter_mm'"
        " WHERE thread_diameter_mm = ? ORDER BY series DESC, shaft_diameter_mm",
        diameter,
    )
    found.sizes += [SizeUsing(**record) for record in records]


def link_standard_bolt(catalog: Catalog, found: Identification, thread: ThreadDesignation) -> None:
    """For a bare thread, the bolt of Table 3 that has its diameter, and a warning where the pitch is another."""
    if thread.profile != "metric" or thread.diameter_mm not in catalog.indexed("bolts", "thread_diameter_mm"):
        return
    pitch = bolt_cells(catalog, thread.diameter_mm)["pitch_mm"]
    if pitch.value != found.values["pitch_mm"]:
        status = STATUSES[pitch.status]
        found.warning_texts.append(_OTHER_PITCH.format(diameter=thread.diameter_mm, pitch=pitch.value, status=status))
    if thread.pitch_mm in (None, pitch.value):
        found.rows.append(LinkedRow("bolts", f"{thread.diameter_mm:g}"))
        link_sizes(catalog, found, thread.diameter_mm)
