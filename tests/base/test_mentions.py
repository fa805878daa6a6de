import pickle

import pytest

from flangedb.base.errors import InputError
from flangedb.base.mentions import by_flag
from flangedb.base.text import Text, join, mention, message
from flangedb.present.input_names import by_column, by_label, in_form_words, in_terminal_words
from flangedb.rules.registry import get_calculation

FIELDS = get_calculation("preload").fields
THRUST = "“Propeller thrust” P_y"
TITLE = "“Bolt preload of a shaftline joint”"


@pytest.mark.parametrize(
    ("template", "keyword", "flag", "label"),
    [
        ("<thrust_kn = {value}>", "thrust_kn = 2.5", "thrust_kn = 2.5", f"{THRUST} = 2.5 kN"),
        ("give <--{name}>", "give thrust_kn", "give --thrust-kn", f"give {THRUST}"),
        ("<--bolt-type conical>", "bolt_type = conical", "--bolt-type conical", "“Bolt type” = conical"),
        ("<series:> unknown", "series: unknown", "series: unknown", "“Series”: unknown"),
        ("thrust<(--thrust-kn)>.", "thrust (thrust_kn).", "thrust (--thrust-kn).", "thrust."),
        ("D2 (<=bolt_circle_mm>)", "D2 (bolt_circle_mm)", "D2 (bolt_circle_mm)", "D2 (“Bolt circle”)"),
        ("(Torque<?; --torque-knm>)", "(Torque)", "(Torque; --torque-knm)", "(Torque)"),
        ("see `preload`", "see `preload`", "see `preload`", f"see {TITLE}"),
        ("<--keep 'Load'>", "keep = ['Load']", "--keep 'Load'", "“Columns of your own” = 'Load'"),
        ("<--decimal comma>", "decimal = ','", "--decimal comma", "“Decimal mark” = comma"),
        ("<--column>", "assign", "--column", "“Column”"),
    ],
)
def test_each_front_names_a_mention_its_own_way(template, keyword, flag, label):
    text = message(template, template).format(name="thrust_kn", value=2.5)
    assert (text("en"), text("en", by_flag), in_form_words(text, FIELDS, "en")) == (keyword, flag, label)
    assert type(text("en")) is str


def test_mentions_outlive_joining_nesting_and_pickling():
    inner = join("; ", [mention("thrust_kn", 2.5), mention("bolt_type", "conical", wanted=True)])
    error = pickle.loads(pickle.dumps(InputError(Text("row {row}: {x}", "строка {row}: {x}").format(row=3, x=inner))))
    assert str(error) == "row 3: thrust_kn = 2.5; bolt_type = conical"
    assert in_form_words(error.text, FIELDS, "ru") == (
        "строка 3: «Упор гребного винта» P_y = 2,5 кН; «Тип болта» = конический"
    )
    assert in_terminal_words(error.text, FIELDS, "ru") == (
        "строка 3: «Упор гребного винта» P_y = 2,5 кН [--thrust-kn]; --bolt-type conical"
    )


@pytest.mark.parametrize("typed", ["--thrust-kn", "thrust_kn = 5", "<--thrust-kn>", "`preload`", "{name} {0} {"])
def test_what_a_user_typed_is_never_taken_for_an_input(typed):
    text = join(" ", [typed, message("{typed}: <--{name}>", "").format(typed=typed, name="thrust_kn")])
    assert text("en", by_flag) == f"{typed} {typed}: --thrust-kn"
    assert in_form_words(text, FIELDS, "en") == f"{typed} {typed}: {THRUST}"


def test_a_row_names_inputs_by_column_and_options_as_its_front_does():
    text = message("give <--thrust-kn> or <--sheet>", "")
    assert text("en", by_column(by_flag)) == "give thrust_kn or --sheet"
    sent = pickle.loads(pickle.dumps(by_column(by_label({}, "en"))))
    assert text("en", sent) == "give thrust_kn or “Sheet of the workbook”"
