"""Why the system or a library refused. They speak English only, so the usual causes have Russian words here."""

import errno
import re

from flangedb.base.text import Text

_NO_SPACE = Text("no space left on the disk", "на диске нет места")
_BY_ERRNO = {
    "ENOENT": "нет такого файла или папки",
    "EACCES": "нет доступа",
    "EPERM": "нет доступа",
    "EISDIR": "это папка, а не файл",
    "ENOTDIR": "в пути вместо папки указан файл",
    "EEXIST": "такой файл уже есть",
    "ENOTEMPTY": "папка не пуста",
    "ENAMETOOLONG": "слишком длинное имя",
    "ELOOP": "ссылки в пути замкнуты в круг",
    "EINVAL": "недопустимое имя или значение",
    "EROFS": "диск доступен только для чтения",
    "EDQUOT": "исчерпана дисковая квота",
    "EFBIG": "файл слишком велик",
    "EBUSY": "файл занят другой программой",
    "EIO": "ошибка ввода-вывода",
    "EBADF": "файл или поток закрыт",
    "EMFILE": "открыто слишком много файлов",
    "ENOMEM": "не хватает памяти",
    "EAGAIN": "системе не хватает ресурсов",
    "EADDRNOTAVAIL": "у этого компьютера нет такого адреса",
}
_BY_WORDS = {
    r"file is not a database": "это не файл SQLite",
    r"malformed": "файл повреждён",
    r"no such table: (\S+)": r"нет таблицы `\1`",
    r"no such column: (\S+)": r"нет столбца `\1`",
    r"unable to open database": "файл не открывается",
    r"is locked": "база занята другой программой",
    r"disk is full": _NO_SPACE.ru,
    r"disk I/O error": _BY_ERRNO["EIO"],
    r"field larger than": "слишком длинная ячейка",
    r"(?s).*line (\d+),? column (\d+)": r"ошибка в строке \1, позиция \2",  # JSON, TOML and YAML; the last is the fault
    r"end of document": "запись не закончена",
    r"unacceptable character": "недопустимый знак",
}


def _of_system(error: OSError) -> str:
    if type(error).__name__ == "gaierror":  # its numbers are not errno's, and `socket` is slow to import
        return "адрес не найден"
    # Windows words its own errors in the user's language.
    if re.search("[а-я]", error.strerror or ""):
        return str(error.strerror)
    name = errno.errorcode.get(error.errno or 0, "").removeprefix("WSA")
    return _BY_ERRNO.get(name, f"системная ошибка {error.errno}")


def cause_of(error: BaseException, english: str | None = None) -> Text:
    """The cause, for the end of a message. One that has no Russian words is quoted, as it is all there is to go by."""
    if isinstance(error, OSError) and error.errno and error.strerror:
        return _NO_SPACE if error.errno == errno.ENOSPC else Text(error.strerror, _of_system(error))
    words = english or str(error)
    known = (
        found.expand(russian) for pattern, russian in _BY_WORDS.items() if (found := re.search(pattern, words[:1000]))
    )
    return Text(words, next(known, f"сообщение системы: «{words}»"))
