"""Running a Typst template. What it prints arrives as JSON, so no text is ever markup."""

import json
import re
from collections.abc import Mapping
from datetime import UTC, date, datetime, time
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING, Literal

from app.engine.language.messages import Message
from app.localisation.reader import Reader, reader_for
from app.resources import TEMPLATES

if TYPE_CHECKING:
    from typst import Fonts

_FOLDER = TEMPLATES / "documents"
_FONT_PACKAGES = ("fontpkg_source_sans_3", "noto_cjk_sans_jp_regular")
# Control characters have no glyph, and a direction override would reverse the text after it.
_UNPRINTABLE = re.compile(
    "[\0-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


@cache
def _fonts() -> "Fonts":
    """Never the system's, so that a document looks the same from every machine."""
    from typst import Fonts

    folders = [str(files(package)) for package in _FONT_PACKAGES]
    return Fonts(include_system_fonts=False, font_paths=folders)


def _printable(value: object, voice: Reader) -> object:
    if isinstance(value, Message):
        value = voice.sentence(value)
    if isinstance(value, str):
        return _UNPRINTABLE.sub(" ", "\n".join(value.splitlines())).strip()
    if isinstance(value, Mapping):
        return {key: _printable(item, voice) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_printable(item, voice) for item in value]
    return list(value) if isinstance(value, bytes) else value


def typeset(
    template: str,
    content: Mapping[str, object],
    *,
    voice: Reader | None = None,
    dated: date = date(2000, 1, 1),
    form: Literal["pdf", "png"] = "pdf",
) -> bytes:
    """The same content gives the same bytes. A PNG is of the first page."""
    import typst

    voice = voice or reader_for()
    pages = typst.compile(
        str(_FOLDER / template),
        root=str(_FOLDER),
        font_paths=_fonts(),
        ignore_system_fonts=True,
        sys_inputs={
            "content": json.dumps(_printable(content, voice), ensure_ascii=False),
            "language": voice.language,
        },
        format=form,
        timestamp=datetime.combine(dated, time(12), UTC),
    )
    return pages if isinstance(pages, bytes) else pages[0]
