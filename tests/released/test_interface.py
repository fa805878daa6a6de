"""Everything that 0.1 offered is still there. interface.json was recorded from it by take_snapshot.py."""

import json
from importlib import import_module
from pathlib import Path

import pytest

from flangedb.aliases import ALIASES
from tests.released.surface import PARTS, arguments_of, found_at, names_in

RELEASED = json.loads(Path(__file__).with_name("interface.json").read_text(encoding="utf-8"))


def _split(arguments):
    """Those that may be given by position, and the rest."""
    words = arguments.split()
    star = next((index for index, word in enumerate(words) if word.startswith("*")), len(words))
    return words[:star], [word for word in words[star:] if word != "*"]


def _takes_by_name(old, new):
    """No name is gone, no default is gone, and what was added has a default."""
    kept = all(word in new or word + "=" in new for word in old)
    return kept and all(word in old or word.endswith("=") or word.startswith("*") for word in new)


def takes_every_old_call(old, new):
    (old_placed, old_named), (new_placed, new_named) = _split(old), _split(new)
    in_order = [word.rstrip("=") for word in new_placed[: len(old_placed)]] == [word.rstrip("=") for word in old_placed]
    return in_order and _takes_by_name(old_placed + old_named, new_placed + new_named)


@pytest.mark.parametrize(
    ("new", "compatible"),
    [
        *((new, True) for new in ("a b= * c=", "a= b= d= * c= e=", "a b= c=")),
        *((new, False) for new in ("b= a * c=", "a b * c=", "a x= * c=", "a b=", "a * b= c=", "a b= * c= d")),
    ],
)
def test_what_counts_as_a_break(new, compatible):
    assert takes_every_old_call("a b= * c=", new) == compatible


@pytest.mark.parametrize("expression", RELEASED["python"])
def test_python_names_and_arguments(expression):
    owner, broken = found_at(expression), []
    for entry in RELEASED["python"][expression].split("; "):
        name, called, old = entry.removesuffix(")").partition("(")
        # The working was an internal class, which these take by position from the frame.
        old = old.replace("sheet", "working") if name in ("Result", "evaluate", "mend_options", "mends") else old
        if not hasattr(owner, name):
            broken.append(f"{name} is gone")
        elif called and ((new := arguments_of(getattr(owner, name))) is None or not takes_every_old_call(old, new)):
            broken.append(f"{entry} became {name}({new})")
    assert not broken, "\n".join(broken)


@pytest.mark.parametrize("model", RELEASED["models"])
def test_input_fields(model):
    fields = [name + "=" * (not field.is_required()) for name, field in found_at(model).model_fields.items()]
    assert _takes_by_name(RELEASED["models"][model].split(), fields), fields


@pytest.mark.parametrize("part", PARTS)
def test_flags_keys_columns_and_routes(part):
    today = names_in(part, RELEASED["calculations"].split())
    before = RELEASED[part.__name__]
    gone = {what: set(names.split()) - set(today.get(what, "").split()) for what, names in before.items()}
    assert not {what: names for what, names in gone.items() if names}


@pytest.mark.parametrize("alias", ALIASES)
def test_an_alias_is_the_very_module(alias):
    assert import_module(alias) is import_module(ALIASES[alias])


def test_a_moved_package_takes_its_modules_with_it():
    from flangedb.rules.shared import hub_rings

    assert (
        hub_rings is import_module("flangedb.rules.shared.hub_rings") is import_module("flangedb.rules.shaft_hub.rings")
    )
    assert import_module("flangedb.batches.run") is import_module("flangedb.spreadsheets.batches.run")
    with pytest.raises(ModuleNotFoundError):
        import_module("flangedb.sheets.none")
