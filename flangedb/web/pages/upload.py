"""Reading a form that holds one file."""

import io
import re
from functools import partial
from typing import Any, NamedTuple

from python_multipart import parse_form

from flangedb.base.errors import InputError, TooLargeError
from flangedb.base.text import Text
from flangedb.web.visit import MEGABYTE, Visit
from flangedb.web.workers import run_apart

LARGEST_FILE = 10 * MEGABYTE
TOO_LARGE = Text(
    "The file is over {limit} MB. Split it, or run `flangedb batch` in a terminal.",
    "Файл больше {limit} МБ. Разделите его или запустите `flangedb batch` в терминале.",
).format(limit=LARGEST_FILE // MEGABYTE)
MOST_COLUMNS_ASKED = 60
_ROOM_FOR_A_FIELD = 330
_MOST_FILES = 20
_MOST_PARTS = 20 + 3 * MOST_COLUMNS_ASKED
BROKEN = Text("the form arrived damaged; send it again", "форма получена с повреждениями; отправьте её ещё раз")


class Upload(NamedTuple):
    """`name` is the user's own word for the file, and never a path here. It is empty if no file was chosen."""

    name: str
    content: bytes
    fields: dict[str, str]


def _parse(content_type: str, body: bytes, most_parts: int) -> Upload:
    fields: dict[str, str] = {}
    files: list[Any] = []
    parts = 0

    def take(part: Any) -> None:
        nonlocal parts
        parts += 1
        if parts > most_parts or len(files) >= _MOST_FILES:
            raise InputError(BROKEN)
        if hasattr(part, "file_object"):
            files.append(part)
        else:
            fields[(part.field_name or b"").decode(errors="replace")] = (part.value or b"").decode(errors="replace")

    try:
        parse_form({"Content-Type": content_type.encode("latin-1")}, io.BytesIO(body), take, take)
        if not files:
            return Upload("", b"", fields)
        files[0].file_object.seek(0)
        name = re.split(r"[/\\]", (files[0].file_name or b"").decode(errors="replace"))[-1]
        return Upload(name[-120:], files[0].file_object.read(), fields)
    except (ValueError, LookupError) as error:
        raise InputError(BROKEN) from error
    finally:
        for file in files:
            file.close()


async def read_upload(visit: Visit, too_large: Text = TOO_LARGE, most_parts: int = _MOST_PARTS) -> Upload:
    """Raises TooLargeError before an oversized file has been read whole."""
    try:
        body = await visit.body(LARGEST_FILE + _ROOM_FOR_A_FIELD * most_parts)
    except TooLargeError:
        raise TooLargeError(too_large, "file") from None
    upload = await run_apart(partial(_parse, visit.request.headers.get("content-type", ""), body, most_parts))
    if len(upload.content) > LARGEST_FILE:
        raise TooLargeError(too_large, "file")
    return upload
