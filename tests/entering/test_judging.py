"""What goes in and what is held back. The values are made up for the tests."""

import random

import pytest

from flangedb.base.text import Text
from flangedb.entering.blame import slips
from flangedb.entering.enter import judge_entries
from flangedb.entering.trial import our_tables
from flangedb.spreadsheets.copies import Entry
from flangedb.verify.outcome import CellKey
from tests.entering.whole_copy import SOURCE, clean_copy, entries, size


def judged(values):
    return judge_entries(entries(values), SOURCE)


def held(entered):
    return {cell.key for cell in entered.held_back}


def test_a_clean_copy_goes_in_whole():
    entered = judged(clean_copy())
    assert (entered.held_back, entered.contradicted) == ([], [])
    assert len(entered.filled) > 390


@pytest.mark.parametrize("seed", range(8))
def test_one_typo_loses_only_that_cell(seed):
    chance, copy = random.Random(seed), clean_copy()
    cells = [key for key in copy if key.column != "shaft_diameter_mm" and (seed % 2 or not our_tables().value(*key))]
    key = chance.choice(cells)
    typo = chance.choice(sorted(value for value in slips(copy[key]) if not 0.6 < value / copy[key] < 1.6))
    assert held(judged(copy | {key: typo})) == {key}


def test_a_held_value_is_named_with_both_numbers():
    entered = judged(size("shaft-340", D1=860, b1=10))
    (cell,) = entered.held_back
    assert (cell.breach.expected, cell.breach.found) == ("≤ 707.5", 860)  # 520 + 2.5·75
    assert "≤ 707,5" in cell.breach.why.ru
    assert [cell.value for cell in entered.filled] == [10]


def test_a_typo_in_a_merged_cell_loses_that_cell_and_not_the_one_below():
    depths = zip((320, 340, 360, 380, 400, 420), (10, 18, 18, 10, 10, 12), strict=True)
    copy = {key: value for d, depth in depths for key, value in size(f"shaft-{d}", b1=depth).items()}
    assert {key.row for key in held(judged(copy))} == {"shaft-340", "shaft-360"}


def test_a_shifted_row_is_held_back_whole():
    copy = clean_copy()
    row = {key: copy[key._replace(row="shaft-300")] for key in size("shaft-320", D1=0, D2=0, D3=0, b1=0, z=0, thread=0)}
    assert held(judged(copy | row)) == set(row)


def test_a_confirmed_cell_is_not_replaced_even_within_its_relation():
    key = CellKey("joint_coefficients", "half-coupling-30", "moment_factor_per_m")
    ours = our_tables().cells[key]
    assert ours.status == "confirmed"
    (cell,) = judged({key: ours.value + 0.001}).held_back
    assert (cell.breach.relation, cell.ours) == ("confirmed-cell", ours.value)


def test_our_own_repair_gives_way():
    entered = judged(size("shaft-690", D2=1010))  # 4/(12·1.01) = 0.330, as printed
    assert [(cell.ours, cell.our_status) for cell in entered.contradicted] == [(1000, "recovered")]


def test_a_known_discrepancy_holds_nothing_back_at_another_size():
    entered = judged(
        {CellKey("joint_coefficients", "shaft-320", "bolt_section_cm2"): 3.01} | size("shaft-320", thread=64)
    )
    assert entered.ok
    assert entered.relation_counts["known"] == 1


def test_a_value_outside_our_estimate_is_named():
    entered = judged(size("shaft-340", D3=300))
    assert entered.ok
    assert "300 is outside our estimate" in entered.doubts[0].text.en


@pytest.mark.parametrize(
    ("row", "values", "is_size"),
    [
        ("shaft-350", {"D1": 680, "D2": 520, "z": 10, "thread": 72}, True),
        ("shaft-350", {"D1": 680, "D2": 520}, False),
        ("shaft-1140", {"D1": 2200, "D2": 1800, "z": 12, "thread": 200}, True),
        ("shaft-1180", {"D1": 1610, "D2": 1300, "z": 12, "thread": 160}, False),  # as our scan invents it
        ("shaft-80", {"D2": 140}, True),
        ("shaft-80", {"D": 80}, False),
    ],
)
def test_a_new_size_must_hold_together(row, values, is_size):
    entered = judged(size(row, **values))
    assert (entered.new_sizes, len(entered.held_back)) == (([row], 0) if is_size else ([], len(values)))


def test_a_slip_in_the_diameter_makes_no_size():
    copy = size("shaft-320", D=320) | size("shaft-345", D1=680, D2=520, z=10, thread=72) | size("shaft-360", D=360)
    entered = judged(copy)
    assert entered.new_sizes == []
    assert "skips shaft-340" in entered.held_back[0].breach.why.en


def test_a_wrong_shank_does_not_hide_the_bolt():
    bolt = {
        key._replace(row="shaft-340"): value for key, value in clean_copy().items() if key[:2] == ("bolt_sets", "72")
    }
    entered = judged(bolt | {CellKey("bolt_sets", "shaft-340", "shank_diameter_mm"): 85})
    assert held(entered) == {CellKey("bolt_sets", "72", "shank_diameter_mm")}


def test_two_sound_values_for_one_cell_are_both_held_back():
    entered = judge_entries([*entries(size("shaft-340", D1=680)), *entries(size("shaft-340", D1=670))], SOURCE)
    assert (sorted(cell.value for cell in entered.held_back), entered.filled) == ([670, 680], [])


def test_a_second_value_gets_a_cell():
    (key,) = size("shaft-340", D3=0)
    entered = judge_entries([Entry(key, 250, Text("", ""), 280, "alternative")], SOURCE)
    assert [cell.key.table for cell in entered.filled] == ["joint_sizes", "second_values"]
