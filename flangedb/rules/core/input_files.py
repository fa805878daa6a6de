"""A calculation's input as a file: reading TOML, JSON or YAML, and writing the commented example."""

import json
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from flangedb.base.causes import cause_of
from flangedb.base.errors import InputError, quoted
from flangedb.base.files import cannot_read, read_text
from flangedb.base.mentions import by_flag
from flangedb.base.text import Language, Text, join
from flangedb.catalog.tables import Catalog
from flangedb.rules.core.fields import InputField
from flangedb.rules.core.working import design_factor

_TWICE = Text("{name} is given twice", "{name} задано дважды")
_NOT_A_TABLE = Text("it must hold names with values", "ожидаются имена со значениями")
_AT_LINE = Text(
    "{cause}: {line}. Write a decimal point, and put quotes round text",
    "{cause}: {line}. Дробную часть отделяйте точкой, текст берите в кавычки",
)
_TOO_DEEP = Text("it is nested too deeply", "слишком глубокая вложенность")
_RUN_WITH = Text("Run: {command} --input FILE", "Запуск: {command} --input ФАЙЛ")
_OPTIONAL = Text("Optional: remove the # to use a line.", "Необязательные: уберите # в нужной строке.")
_AT_LEAST = Text("recommended at least {low}", "рекомендуется не менее {low}")
_FOR_CASE = Text("{case}: {low}…{high}, default {safe_value}", "{case}: {low}…{high}, по умолчанию {safe_value}")
_ONE_FOR_CASE = Text("{case}: default {safe_value}", "{case}: по умолчанию {safe_value}")
_RECOMMENDED = Text("recommended {low}…{high}", "рекомендуется {low}…{high}")
_SECTION = Text(
    "{name} is a section; write its inputs at the top level, one a line, with no sections",
    "{name} — раздел; запишите его величины на верхнем уровне, по одной в строке, без разделов",
)
_SECOND_DOCUMENT = Text(
    "line {line} starts a second document; keep one case in a file, or use `flangedb batch`",
    "в строке {line} начинается второй документ; оставьте в файле один расчёт или используйте `flangedb batch`",
)
_ALIAS = Text("line {line} refers to another value; write it out", "в строке {line} ссылка; впишите само значение")
_POINT_AMONG_COMMAS = Text(
    "{name} = {number} can be read two ways in a file with decimal commas: write {whole} or {fraction}",
    "{name} = {number} читается двояко в файле с десятичными запятыми: напишите {whole} или {fraction}",
)
_DEEPEST_YAML = 10
_LONGEST_INTEGER = 300  # digits; Python will not read or print one of thousands, and as text it gets the usual message
# No pattern may run on past the end of a line: each blank line would start a search through all that follow.
_NO_TOML_NUMBER = re.compile(
    r"^([ \t]*+[\w-]++[ \t]*+=[ \t]*+)"
    rf"([-+]?(?:[0-9]++(?: [0-9]{{3}})++(?:[.,][0-9]++)?|[0-9]++,[0-9]++|[0-9]{{{_LONGEST_INTEGER},}}+))"
    r"(?=[ \t]*+(?:#|$))",
    re.MULTILINE,
)
_DEEP_KEY = re.compile(r"""^[ \t\[]*+(?:[\w"' -]++\.){50}""", re.MULTILINE)  # tomllib takes quadratic time over one
_VALUE = r"""^[ \t{{]*+"?([\w-]++)"?[ \t]*+[=:][ \t]*+["']?({})"""
_DECIMAL_COMMA = re.compile(_VALUE.format(r"[-+]?[0-9][0-9 ]*+,(?![0-9]{3}\b)[0-9]|0,[0-9]"), re.MULTILINE)
_POINT_AND_THREE = re.compile(_VALUE.format(r"[-+]?[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9.eE]|,[0-9])"), re.MULTILINE)


def _refuse_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, value in pairs:
        if name in values:
            raise InputError(_TWICE.format(name=quoted(name)), name)
        values[name] = value
    return values


def _integer(digits: str) -> int | str:
    return int(digits) if len(digits) < _LONGEST_INTEGER else digits


def parse_json_object(text: str) -> dict[str, Any]:
    """One JSON object. A repeated key is refused, as one of its values would be lost unseen."""
    is_long = len(text) > _LONGEST_INTEGER
    try:
        values = json.loads(text, object_pairs_hook=_refuse_repeats, parse_int=_integer if is_long else None)
    except InputError:
        raise
    except ValueError as error:
        raise InputError(join("", ["JSON: ", cause_of(error)])) from None
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    if not isinstance(values, dict):
        raise InputError(_NOT_A_TABLE)
    return values


def _parse_toml(text: str) -> dict[str, Any]:
    # `2,5` and `1 250` are no TOML; as text they go to the reader of typed numbers, which settles or refuses them.
    text = _NO_TOML_NUMBER.sub(r'\1"\2"', text)
    if _DEEP_KEY.search(text):
        raise InputError(_TOO_DEEP)
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except ValueError as error:
        place = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1] if place else text.rstrip().rpartition("\n")[2]
        if str(error).startswith("Cannot overwrite"):
            raise InputError(_TWICE.format(name=quoted(line.partition("=")[0].strip()))) from None
        raise InputError(_AT_LINE.format(cause=join("", ["TOML: ", cause_of(error)]), line=quoted(line))) from None


def _parse_yaml(text: str) -> dict[str, Any]:
    """Every value stays text, for the reader of typed numbers: YAML itself makes 8 of `010` and 70 of `1:10`."""
    import yaml

    def plain(node: yaml.Node) -> Any:
        if isinstance(node, yaml.MappingNode):
            return _refuse_repeats([(str(plain(name)), plain(value)) for name, value in node.value])
        if isinstance(node, yaml.SequenceNode):
            return list(map(plain, node.value))
        return None if node.value in ("null", "~") else node.value

    try:
        documents = depth = 0
        for event in yaml.parse(text, yaml.BaseLoader):
            line = event.start_mark.line + 1 if event.start_mark else 1
            documents += isinstance(event, yaml.DocumentStartEvent)
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            if isinstance(event, yaml.AliasEvent):
                raise InputError(_ALIAS.format(line=line))
            if documents > 1 or depth > _DEEPEST_YAML:
                raise InputError(_SECOND_DOCUMENT.format(line=line) if documents > 1 else _TOO_DEEP)
        root = yaml.compose(text, yaml.BaseLoader)
    except InputError:
        raise
    except (yaml.YAMLError, ValueError, OverflowError) as error:
        words = " ".join(str(error).split()).replace('in "<unicode string>", ', "")
        raise InputError(join("", ["YAML: ", cause_of(error, words)])) from None
    if not isinstance(root, yaml.MappingNode):
        raise InputError(_NOT_A_TABLE)
    values: dict[str, Any] = plain(root)
    return values


def _refuse_mixed_marks(text: str) -> None:
    if (point := _POINT_AND_THREE.search(text)) and _DECIMAL_COMMA.search(text):
        name, number = point.groups()
        whole, fraction = number.replace(".", ""), number + "0"
        raise InputError(_POINT_AMONG_COMMAS.format(name=name[:60], number=number, whole=whole, fraction=fraction))


def parse_inputs(text: str, suffix: str = "") -> dict[str, Any]:
    """The names and values in TOML, JSON or YAML. Names may be in any case, with dashes or underscores."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\u00a0", " ").rstrip("\x1a")
    if suffix in (".yaml", ".yml"):
        values = _parse_yaml(text)
    else:
        values = parse_json_object(text) if suffix == ".json" or text.lstrip().startswith("{") else _parse_toml(text)
    for name, value in values.items():
        if any(isinstance(item, dict) for item in (value if isinstance(value, list) else [value])):
            raise InputError(_SECTION.format(name=quoted(name)))
    _refuse_mixed_marks(text)
    return _refuse_repeats([(name.strip().lower().replace("-", "_"), value) for name, value in values.items()])


def read_input_file(path: Path, encoding: str | None = None) -> dict[str, Any]:
    """The inputs in a file; its suffix tells YAML from the others."""
    text = read_text(path, encoding)
    try:
        return parse_inputs(text, path.suffix.lower())
    except InputError as error:
        raise cannot_read(path, error.text) from None


def default_of(field: InputField, catalog: Catalog) -> object:
    """What is assumed when the field is left out; None if it is required or depends on the case."""
    if field.factor:
        return design_factor(catalog, field.factor)["safe_value"]
    return None if field.required else field.default


def allowed_values(field: InputField, catalog: Catalog) -> Text:
    """A design factor's recommended range; for any other field, its hard limits or choices."""
    if field.factor_by_case:
        rows = ((design_factor(catalog, row), case) for row, case in field.factor_by_case.items())
        return join(
            "; ", ((_ONE_FOR_CASE if r["low"] == r["high"] else _FOR_CASE).format(case=case, **r) for r, case in rows)
        )
    limits = design_factor(catalog, field.factor) if field.factor else None
    if limits and limits["low"] != limits["high"]:
        return (_AT_LEAST if limits["high"] is None else _RECOMMENDED).format(low=limits["low"], high=limits["high"])
    return field.allowed


def describe_field(field: InputField, catalog: Catalog) -> Text:
    """The label, symbol, unit, range and hint on one line."""
    allowed = allowed_values(field, catalog)
    named = join(", ", (part for part in (field.label, field.symbol, field.unit.label) if str(part)))
    line = join("; ", (part for part in (named, allowed) if str(part)))
    return join(". ", [line, field.hint]) if field.hint else line


def example_toml(
    title: Text,
    command: str,
    fields: Mapping[str, InputField],
    example: Mapping[str, object],
    catalog: Catalog,
    lang: Language,
) -> str:
    """A commented input that runs, followed by the other fields, commented out."""

    def entry(name: str, value: object, prefix: str) -> str:
        shown = "" if value is None else json.dumps(value, ensure_ascii=False)
        return f"# {describe_field(fields[name], catalog)(lang, by_flag)}\n{prefix}{name} = {shown}".rstrip()

    blocks = [f"# {title(lang)}\n# {_RUN_WITH.format(command=command)(lang)}"]
    blocks += [entry(name, example[name], "") for name in fields if name in example]
    others = [entry(name, default_of(field, catalog), "# ") for name, field in fields.items() if name not in example]
    return "\n\n".join(blocks + ([f"# ---- {_OPTIONAL(lang)}", *others] if others else []))
