"""What argparse says itself, in Russian. Its own translation works by the process's locale, and ships no Russian."""

import re

PLACEHOLDERS = {
    "COMMAND": "КОМАНДА",
    "FILE": "ФАЙЛ",
    "HEADING": "ЗАГОЛОВОК",
    "HEADING=NAME": "ЗАГОЛОВОК=ИМЯ",
    "HOST": "АДРЕС",
    "N": "ЦЕЛОЕ",
    "NAME": "ИМЯ",
    "OUT": "РЕЗУЛЬТАТ",
    "PATH": "ПУТЬ",
    "PORT": "ПОРТ",
    "TABLE": "ТАБЛИЦА",
    "TEXT": "ТЕКСТ",
    "TITLE": "ТЕКСТ",
    "WORD": "ВАРИАНТ",
    "X": "ЧИСЛО",
    "designation": "ОБОЗНАЧЕНИЕ",
    "diameter": "ДИАМЕТР",
    "table": "ТАБЛИЦА",
}
_ERRORS = {
    r"the following arguments are required: (.*)": "не хватает аргументов: {0}",
    r"argument (\S+): expected .*": "после {0} нужно значение",
    r"argument (\S+): invalid choice: (.*) \(choose from (.*)\)": "{0}: варианта {1} нет; допустимы {2}",
    r"argument (\S+): ignored explicit argument (.*)": "{0} пишется без значения, а задано {1}",
    r"argument (\S+): invalid \w+ value: (.*)": "{0}: недопустимое значение {1}",
    r"argument (\S+): (.*)": "{0}: {1}",  # our own words, from a `type`
}


def error_in_russian(message: str) -> str:
    """One of argparse's complaints. Any other is returned as it is."""
    for pattern, russian in _ERRORS.items():
        if found := re.fullmatch(pattern, message, re.DOTALL):
            return russian.format(*found.groups())
    return message
