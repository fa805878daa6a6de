"""What the tables, columns and queries are called and what they hold: metadata.yml, and its Russian."""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from flangedb.base.text import Language, Text
from flangedb.base.units import unit_of
from flangedb.catalog.columns import GROUPS
from flangedb.catalog.database import BUILT_DIRECTORY

_STANDARD, _REFERENCE = Text("The standard", "Стандарт"), Text("Reference", "Справочные данные")
_EVIDENCE = Text("Evidence", "Происхождение данных")
# metadata.yml lists the tables family by family. These open each.
_FAMILY_FROM = {"joint_sizes": _STANDARD, "cells": _EVIDENCE, "metric_threads": _REFERENCE, "sources": _EVIDENCE}


def read_yaml(path: Path) -> dict[str, Any]:
    """By the fast reader, where PyYAML was built with it."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    content: dict[str, Any] = yaml.load(path.read_text(encoding="utf-8"), loader)
    return content


def read_metadata() -> dict[str, Any]:
    """metadata.yml, from the installed package or from the root of a checkout."""
    path = BUILT_DIRECTORY / "metadata.yml"
    return read_yaml(path if path.is_file() else Path(__file__).parents[3] / "metadata.yml")


@cache
def _english() -> dict[str, Any]:
    return dict(read_metadata()["databases"]["flangedb"])


@cache
def _russian() -> dict[str, Any]:
    return read_yaml(Path(__file__).with_name("russian.yml"))


def _entry(texts: dict[str, Any], name: str) -> dict[str, Any]:
    return texts["tables"].get(name) or texts["queries"].get(name) or {}


@cache
def _russian_quantities() -> dict[str, str]:
    uses = Counter(column.label for group in GROUPS for column in group.columns)
    described = {}
    for group in GROUPS:
        for column in group.columns:
            label = ", ".join(
                filter(None, [f"{column.label.ru} {column.symbol}".strip(), unit_of(column.name).label.ru])
            )
            if uses[column.label] > 1:
                label += f". {group.title.ru}" if column.symbol else f", {group.title.ru.lower()}"
            described[column.name] = f"{label}."
    return described


def describe_column(name: str, column: str, lang: Language) -> str:
    """What `column` of a table or canned query holds; empty if that is not known."""
    if lang == "en":
        return str(_entry(_english(), name).get("columns", {}).get(column, ""))
    known = _entry(_russian(), name).get("columns", {}), _russian()["columns"], _russian_quantities()
    column = column.removesuffix("_ru")
    return next((texts[column] for texts in known if column in texts), "")


def heading(name: str, column: str, lang: Language) -> str:
    """A column in a few words. In English its own name is that."""
    words = describe_column(name, column, lang) if lang == "ru" and _entry(_russian(), name) else ""
    return words.partition(". ")[0].removesuffix(".") or column


def describe(name: str, lang: Language) -> dict[str, Any]:
    """The `title`, `description` and `columns` of a table or canned query, as far as they are known."""
    english = _entry(_english(), name)
    entry = english | _entry(_russian(), name) if lang == "ru" else english
    columns = {
        column: describe_column(name, column, lang) or text for column, text in english.get("columns", {}).items()
    }
    return {key: entry[key] for key in ("title", "description") if key in entry} | {"columns": columns}


def families(tables: Iterable[str]) -> dict[Text, list[str]]:
    """`tables` under headings, in the order of metadata.yml. A table that a user added comes last."""
    left = dict.fromkeys(tables, True)
    found: dict[Text, list[str]] = {_STANDARD: [], _REFERENCE: [], _EVIDENCE: []}
    family = _STANDARD
    for name in _english()["tables"]:
        family = _FAMILY_FROM.get(name, family)
        if left.pop(name, False):
            found[family].append(name)
    found[Text("Other", "Прочие")] = list(left)
    return {title: names for title, names in found.items() if names}
