"""What opens and closes the pages of a document that is to be signed."""

from datetime import date

from flangedb.base.errors import InputError
from flangedb.base.text import Language, Text
from flangedb.present import words

LONGEST_TITLE = 200
_TOO_LONG = Text(
    "the title has {count} characters; a title block holds {most}",
    "в названии {count} знаков; основная надпись вмещает {most}",
)
_PAGE, _OF = Text("Page", "Лист"), Text("of", "из")
PROJECT = Text("Ship, order", "Судно, заказ")
_HOW_TO_SIGN = Text("name, signature, date", "фамилия, подпись, дата")


def one_line(title: str) -> str:
    """A user's title with no line breaks or control characters. One that would not fit is refused, not cut."""
    line = " ".join("".join(letter if letter.isprintable() else " " for letter in title).split())
    if len(line) > LONGEST_TITLE:
        raise InputError(_TOO_LONG.format(count=len(line), most=LONGEST_TITLE), "title")
    return line


def heading(
    kind: Text, subject: str, title: str, versions: str, signers: list[Text], lang: Language
) -> dict[str, object]:
    """The `head` of `pdf/templates/sheet.typ`."""
    return {
        "lang": lang,
        "kind": kind(lang),
        "subject": subject,
        "title": one_line(title),
        "date": date.today().strftime(words.DATE_FORMAT(lang)),
        "versions": versions,
        "signers": [signer(lang) for signer in signers],
        "project": PROJECT(lang),
        "how_to_sign": _HOW_TO_SIGN(lang),
        "page": _PAGE(lang),
        "of": _OF(lang),
    }
