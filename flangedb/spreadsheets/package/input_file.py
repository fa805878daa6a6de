"""The input file from which a joint, and so its whole package, is made again."""

import re

from flangedb.base.text import Language, Text
from flangedb.joints.inputs import JointInput
from flangedb.joints.joint import TITLE, Joint
from flangedb.present import not_passed, words
from flangedb.present.heading import one_line
from flangedb.rules.core.fields import InputField, fields_of

INPUT_NAME = "input.toml"
_RUN = Text("Run: {command}", "Запуск: {command}")
_WITH_TITLE = Text("with --title: {title}", "с --title: {title}")
_WITH_DATABASE = Text("with --db: {file}", "с --db: {file}")
_ASSUMED = Text(
    "Assumed by default. Remove the # to state a value as known.",
    "Принято по умолчанию. Уберите #, если значение известно.",
)


def _escaped(text: str) -> str:
    return "".join(letter if letter.isprintable() else f"\\U{ord(letter):08x}" for letter in text)


def _toml(value: object) -> str:
    if isinstance(value, str):
        return '"' + _escaped(value.replace("\\", "\\\\").replace('"', '\\"')) + '"'
    # Beside a tolerance written "0,05", the reader would ask whether 1.125 is a thousand and more.
    return re.sub(r"\.\d{3}$", r"\g<0>0", repr(value).lower())


def _entry(field: InputField, value: object, lang: Language) -> str:
    return f"{field.name} = {_toml(value)}  # {', '.join(filter(None, [field.label(lang), field.unit.label(lang)]))}"


def input_file(joint: Joint, lang: Language = "en", title: str = "") -> str:
    """What was given, as TOML. Defaults stay comments: as inputs they would count as known, and change the verdict."""
    fields, catalog = fields_of(JointInput), joint.whole.catalog
    opening = [
        not_passed.warning(joint.verdict),
        TITLE,
        words.imprint(catalog),
        _RUN.format(command=f"flangedb joint --input {INPUT_NAME} --lang {lang} --package joint.zip"),
        _WITH_TITLE.format(title=one_line(title)) if title else None,
        None if catalog.is_built_in else _WITH_DATABASE.format(file=catalog.path.name),
    ]
    lines = [*(f"# {_escaped(text(lang))}" for text in opening if text), ""]
    lines += [_entry(fields[name], value, lang) for name, value in joint.given.items()]
    if joint.assumed:
        lines += ["", f"# {_ASSUMED(lang)}"]
        lines += [f"# {_entry(fields[name], value, lang)}" for name, value in joint.assumed.items()]
    return "\n".join([*lines, ""])
