"""Every command, run in Russian, says nothing in English."""

import csv
import json
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest

from flangedb.catalog.tables import open_catalog
from flangedb.cli import COMMANDS, main
from flangedb.rules.registry import NAMES
from flangedb.spreadsheets.batches.jobs import JOB_NAMES, get_job
from flangedb.web.pages.sample_sheet import download_sample
from tests.cli.russian_words import english_in

METHODS = ["joint", "select", *(f"calc {name}" for name in NAMES)]
EXPLANATIONS = ("not_checked", "provided", "warnings", "assumed", "error", "conclusion", "estimates")
CASES = "Диаметр вала;Крутящий момент, кН·м;Тип болта\n340;300;\n340;3000;конический\n100;много;\n100;5;круглый\n"


@pytest.fixture
def say(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "2000")  # a wrapped line would part a value from its Russian words
    monkeypatch.delenv("FLANGEDB_LANG", raising=False)

    def run(line, lang="--lang ru"):
        with suppress(SystemExit):
            main(f"{line} {lang}".split())
        return "".join(capsys.readouterr())

    return run


def assert_russian(text):
    assert any("а" <= letter <= "я" for letter in text.lower()), text
    assert not english_in(text), text


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")


def rows_of(name):
    with Path(name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=";"))


def test_english_is_found_and_what_is_typed_is_not():
    assert english_in("usage: задайте --bolt-type conical, thrust_kn или shaft (вал), ISO 898") == {"usage"}
    assert english_in("нет файла a.csv: No such file; принято ahead") == {"such", "file", "ahead"}


@pytest.mark.parametrize("command", ["", *COMMANDS, *METHODS[2:], "batch joint", "batch lookup"])
def test_help(say, command):
    text = say(f"{command} --help")
    assert text.startswith("использование: flangedb")
    assert_russian(text)


@pytest.mark.parametrize("line", ["--lang ru lookup -h", "--lang=ru lookup -h", "lookup --lang en -h --lang ru"])
def test_the_language_may_stand_anywhere(say, line):
    assert say(line, "") == say("lookup --help")


def test_the_environment_sets_the_language_and_the_flag_overrules_it(say, monkeypatch):
    russian, english = say("lookup --help"), say("lookup --help", "")
    monkeypatch.setenv("FLANGEDB_LANG", "ru")
    assert say("lookup --help", "") == russian
    assert say("lookup --help", "--lang en") == english
    assert english.startswith("usage: flangedb lookup [-h]")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("поиск", "варианта 'поиск' нет"),
        ("lookup", "не хватает аргументов: ДИАМЕТР"),
        ("lookup 340 --db", "после --db нужно значение"),
        ("lookup 340 --series вал2", "варианта 'вал2' нет"),
        ("lookup 340 --json=да", "пишется без значения"),
        ("export a.csv лишнее", "лишний"),
        ("serve --port сто", "нужно целое число"),
        ("batch preload a.csv -o b.csv --column Упор", "ЗАГОЛОВОК=ИМЯ"),
        ("batch preload нет.csv -o b.csv", "нет такого файла"),
        ("calc preload --input .", "это папка|нет доступа"),
        ("calc preload --input плохой.toml", "ошибка в строке 1"),
        ("calc preload --input плохой.json", "ошибка в строке 1"),
        ("calc preload --input плохой.yaml", "ошибка в строке 1"),
        ("calc preload --shaft-diameter-mm 340 --torque-knm много", "«Крутящий момент» [torque_knm]"),
        ("correct нет.html -o моя.db", "нет такого файла"),
        ("calc preload", "нужно задать"),
        ("export нет/a.csv", "нет такого файла или папки"),
        ("lookup 340 --db плохой.toml", "это не файл SQLite"),
    ],
)
def test_bad_input(say, line, cause):
    for suffix in ("toml", "json", "yaml"):
        write(f"плохой.{suffix}", "а = б: в: г" * 20)
    text = say(line)
    assert any(words in text for words in cause.split("|")), text
    assert_russian(text)


@pytest.mark.parametrize("method", METHODS)
def test_an_example_and_its_result(say, method):
    write("пример.toml", example := say(f"{method} --example"))
    assert_russian(example)
    assert_russian(say(f"{method} --input пример.toml"))


@pytest.mark.parametrize(
    "line",
    [
        "calc",
        "lookup 340 --evidence",
        "identify M24x2-6g",
        "draw 340 -o a.svg",
        "export a.csv",
        "table 1",
        "table 3",
        "table 4",
        "table a1",
        "verify",
        "verify в.csv",
    ],
)
def test_the_other_commands(say, line):
    write("в.csv", "D;D1;D2;z;b2\n340;600;500;10;60\n341;много;1;1;1\n100;260;200;8;\n")
    assert_russian(say(line))


def test_entering_a_copy(say):
    say("table 4 -o гайки.xlsx")
    assert_russian(say("correct гайки.xlsx -o моя.db"))


@pytest.mark.parametrize("name", JOB_NAMES)
def test_the_sample_workbook_is_russian_and_runs(say, name):
    visit = SimpleNamespace(parameters={"name": name}, lang="ru", catalog=open_catalog())
    Path("образец.xlsx").write_bytes(download_sample(visit).body)
    for sheet in openpyxl.load_workbook("образец.xlsx"):
        assert_russian("\n".join([sheet.title, *(str(cell) for row in sheet.values for cell in row)]))
    assert "Ошибки ввода: 0" in say(f"batch {name} образец.xlsx -o б.csv")


@pytest.mark.parametrize("name", JOB_NAMES)
def test_a_batch_and_its_legend(say, name):
    example = get_job(name, open_catalog()).example
    write("а.jsonl", f"{json.dumps(example)}\n{json.dumps(dict.fromkeys(example, 'много'))}\n")
    assert_russian(say(f"batch {name} а.jsonl -o б.xlsx"))
    results, legend = openpyxl.load_workbook("б.xlsx").worksheets
    header, *rows = results.values
    for row in rows:
        for column, cell in zip(header, row, strict=True):
            if cell and (column in EXPLANATIONS or column.endswith("_ru")):
                # Each point of `not_checked` and `provided` opens with the name that programs read.
                keyed = column in ("not_checked", "provided")
                assert_russian(" ".join(part.split(": ", keyed)[-1] for part in cell.split(" | ")))
    assert_russian("\n".join([results.title, legend.title, *(meaning for _, meaning in legend.values)]))


def test_names_that_programs_read_stay_and_have_their_words_beside_them(say):
    write("а.csv", CASES)
    assert_russian(say("batch preload а.csv -o б.csv"))
    passed, failed, bad, _ = rows_of("б.csv")
    assert (passed["verdict"], passed["verdict_ru"], passed["failed_checks_ru"]) == ("pass", "ПРОХОДИТ", "")
    assert (failed["verdict"], failed["ok"], failed["failed_checks"]) == ("fail", "false", "bolt_shear")
    assert "Срез не вызывает текучести болта" in failed["failed_checks_ru"]
    assert "«Направление хода» [direction] = передний ход" in passed["assumed"]
    assert (bad["verdict_ru"], bad["error"]) == ("", "«Крутящий момент» [torque_knm]: 'много' — не число")


@pytest.mark.parametrize("lang", ["--lang ru", "--lang en"])
def test_a_run_over_russian_results_leaves_none_of_their_words_behind(say, lang):
    write("а.csv", CASES)
    say("batch preload а.csv -o б.csv")
    say("batch preload б.csv -o в.csv", lang)
    say("batch preload а.csv -o г.csv", lang)
    assert rows_of("в.csv") == rows_of("г.csv")
