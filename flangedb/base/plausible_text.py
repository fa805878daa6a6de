"""How likely a word is in an engineer's table: the measure by which one encoding is preferred to another."""

import math
import re
from functools import lru_cache
from itertools import pairwise

# Each letter, then those that follow it in this project's Russian messages, the commonest first. _ is a word's edge.
_FOLLOWERS = """
_псовнкрдзтумибгчфшцлэхаеяжю а_нтеясвзмлдюркпчгбйхижцшщф болеруаыиъщнк_цжсяхь ваеоыи_нлтркусяпзьвмх горлаи_уекдсн
даеионвуркя_ылхбтсьпъзш ен_ртсмдлйвзчкгежбпщихшоцуюф жендиаукь_ замновкуьегдыя_ирбъ и_тнеямсчвйлзциракюхгждбпфошу
й_тскднблш коаирл_еутцвснмз льиеоаяун_ютыщжкблс м_еоаиуымняпк ноиаыен_туядьцксчшмг о_вслмдрйтегнбчпкжзхшяоиэцущф
проеаиулня_кы раеоиуыян_мтжсхвцкдлгьбфп стяколпеасичврунмх_дьцышжю тао_ерсиьнвыуяклмд у_счтгюжпедкзмлщбвфшрйахн
флоиатфреуь х_онрвсуаи цеиаы_уо чеинактуо шеиаптнлко щеиаун ъе ы_йхевмтчпшбскдрлз ь_нштсбцкзюе этфклнс ют_щчбс
я_тжемнщдюгчязхслрвк
"""
_PAIR_COST = {
    row[0] + letter: math.log2(2 + place) for row in _FOLLOWERS.split() for place, letter in enumerate(row[1:])
}
_UNSEEN_PAIR, _ODD_CASE, _ODD_SCRIPT, _SIGN, _RARE_LETTER, _JUNK = 9.0, 5.0, 8.0, 3.0, 7.0, 20.0
_SHORT_WORDS = re.compile(
    "мм|см|м|Н|Нм|кН|кНм|МН|кг|кгс|тс|т|кВт|МВт|Вт|л|с|МПа|ГПа|об|мин|шт|в|и|М|Мк|Мкр|Ми|Р|Ру|Рр|кр|С|КПД|ГД|КБ|ЦКБ|ТУ|СЭУ|ВРШ|ВФШ|РМРС|ЛБ|ПБ|"
    "Ø|ø|à"
)
_SIGNS = frozenset("°·×²³µ±№«»–—‘’“”„…•§€£½¼¾÷\u00a0")
_RUSSIAN = re.compile("[а-яёіїєґ]+", re.IGNORECASE)
_AS_RUSSIAN = str.maketrans("ёіїєґ", "еииег")
_WESTERN = frozenset("àáâãäåæçèéêëíîïñóôõöøúûüßšžœ")
_LOOK_ALIKES = re.compile("[ABCEHKMOPTXaceopxy]{1,2}")
_SIGN_IN_A_WORD = re.compile("[A-Za-z][°№][a-z]")
_PIECE = re.compile(r"[^\W\d_²³µ½¼¾]+|[^\x00-\x7f]")


def _odd_case(letters: str) -> float:
    return _ODD_CASE * sum(a.islower() and b.isupper() for a, b in pairwise(letters))


def _russian_cost(letters: str) -> float:
    lower = letters.lower()
    usual = lower.translate(_AS_RUSSIAN)
    pairs = sum(_PAIR_COST.get(a + b, _UNSEEN_PAIR) for a, b in pairwise(f"_{usual}_"))
    return pairs + _SIGN * sum(map(str.__ne__, lower, usual))


def _letters_cost(letters: str) -> float:
    if letters.isascii():
        return 0
    if _SHORT_WORDS.fullmatch(letters):
        return 1
    if russian := _RUSSIAN.findall(letters):
        rest = _RUSSIAN.sub("", letters)
        mixed = 0 if not rest else _SIGN if _LOOK_ALIKES.fullmatch(rest) else _ODD_SCRIPT * len(russian) + len(rest)
        return sum(map(_russian_cost, russian)) + mixed + _odd_case(letters)
    accented = [letter for letter in letters.lower() if not letter.isascii()]
    cost = sum(_SIGN + 1 if letter in _WESTERN else _RARE_LETTER for letter in accented)
    # A Western word has more plain letters than accented ones.
    return cost + _ODD_SCRIPT * max(0, 2 * len(accented) - len(letters)) + _odd_case(letters)


@lru_cache(maxsize=4096)
def oddness(text: str) -> float:
    """Roughly the bits needed to spell what is not ASCII in `text`, as Russian or a Western language."""
    return _ODD_SCRIPT * len(_SIGN_IN_A_WORD.findall(text)) + sum(
        _SIGN if piece in _SIGNS else _letters_cost(piece) if piece.isalpha() else _JUNK
        for piece in _PIECE.findall(text)
    )
