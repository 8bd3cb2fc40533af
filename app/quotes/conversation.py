"""Messages and files between the customer and staff. Internal notes are events, and never here."""

import re
from collections.abc import Sequence
from datetime import timedelta
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from app import clock
from app.accounts.tables import User
from app.engine.language.messages import Message, _, quoted, sentences
from app.engine.sizing.inputs import InputError
from app.form_fields import row_id
from app.quotes import letters
from app.quotes.records import record, require
from app.quotes.tables import Attachment, Quote, QuoteMessage
from app.settings import Settings

MB = 1_000_000
MAX_FILE, FILES_AT_ONCE = 10 * MB, 5
#: On one quote, for the customer and for staff each.
MAX_FILES, MAX_BYTES, MAX_MESSAGES = 30, 50 * MB, 200
_PICTURE = rb"\x89PNG|\xff\xd8\xff|GIF8|RIFF....WEBP|II\*\0|MM\0\*|BM|....ftyp"
#: Programs write these in many ways, so only a program or an archive is refused.
_TEXT = rb"(?!MZ.{0,62}\0|\x7fELF|#!|PK\x03)"
#: By a name's ending, how such a file starts.
KINDS = {
    "pdf": rb".{0,1024}%PDF-",
    **dict.fromkeys(("png", "jpg", "jpeg", "gif", "webp", "heic", "tif", "tiff", "bmp"), _PICTURE),
    **dict.fromkeys(("step", "stp", "dxf", "csv"), _TEXT),
    **dict.fromkeys(("xlsx", "ods", "xls"), rb"PK\x03|" + _TEXT),
}


class Upload(NamedTuple):
    name: str
    #: Read to one byte past the limit.
    content: bytes


def files_problem(uploads: Sequence[Upload]) -> Message | None:
    if len(uploads) > FILES_AT_ONCE:
        return _("Attach at most {most} files at a time.", most=FILES_AT_ONCE)
    problems = [problem for upload in uploads if (problem := _problem(upload))]
    return sentences(*problems) if problems else None


def _problem(upload: Upload) -> Message | None:
    name, ending = quoted(upload.name), upload.name.rpartition(".")[2].lower()
    if ending not in KINDS or "." not in upload.name:
        return _("{name} is no PDF, picture, STEP or DXF file, or spreadsheet.", name=name)
    if len(upload.content) > MAX_FILE:
        return _("{name} is larger than {most} MB.", name=name, most=MAX_FILE // MB)
    if not upload.content:
        return _("{name} is empty.", name=name)
    if not re.match(KINDS[ending], upload.content, re.DOTALL):
        return _("{name} does not hold what its ending says.", name=name)
    return None


def messages_of(session: Session, quote: Quote) -> list[QuoteMessage]:
    query = select(QuoteMessage).where(QuoteMessage.quote_id == quote.id).order_by(QuoteMessage.id)
    return list(session.scalars(query.options(selectinload(QuoteMessage.files))))


def attachment_of(session: Session, quote: Quote, key: str) -> Attachment | None:
    query = select(Attachment).join(QuoteMessage).where(Attachment.id == row_id(key))
    return session.scalar(query.where(QuoteMessage.quote_id == quote.id))


def attach(session: Session, quote: Quote, who: str, text: str, uploads: Sequence[Upload]) -> bool:
    """Stores a message, and tells nobody. False for the repeat that a second click makes."""
    if problem := files_problem(uploads):
        raise InputError({"files": problem})
    own = [m for m in messages_of(session, quote) if bool(m.who) == bool(who)]
    sizes = [(upload.name, len(upload.content)) for upload in uploads]
    recent = [m for m in own[-1:] if clock.now() - m.at < timedelta(seconds=30)]
    if any((m.text, [(f.name, f.size) for f in m.files]) == (text, sizes) for m in recent):
        return False
    if len(own) >= MAX_MESSAGES:
        problem = _("A quote takes {most} messages from each side.", most=MAX_MESSAGES)
        raise InputError({"message": problem})
    sizes += [(file.name, file.size) for message in own for file in message.files]
    if len(sizes) > MAX_FILES or sum(size for _name, size in sizes) > MAX_BYTES:
        problem = _(
            "A quote takes {files} files and {most} MB from each side.",
            files=MAX_FILES,
            most=MAX_BYTES // MB,
        )
        raise InputError({"files": problem})
    files = [
        Attachment(position=place, name=name, size=len(content), content=content)
        for place, (name, content) in enumerate(uploads)
    ]
    session.add(QuoteMessage(quote_id=quote.id, at=clock.now(), who=who, text=text, files=files))
    return True


def write(
    session: Session,
    settings: Settings,
    quote: Quote,
    user: User | None,
    text: str,
    uploads: Sequence[Upload],
) -> None:
    require(quote)
    if not (text or uploads):
        raise InputError({"message": _("Write a message, or choose a file.")})
    if attach(session, quote, user.name if user else "", text, uploads):
        quote.unanswered = not user
        record(session, quote, user, "wrote")
        letters.wrote(session, settings, quote, user, text, [upload.name for upload in uploads])


def mark_dealt_with(session: Session, quote: Quote, user: User) -> None:
    if quote.unanswered:
        quote.unanswered = False
        record(session, quote, user, "dealt_with")


def remove_file(session: Session, quote: Quote, user: User, key: str) -> None:
    if file := attachment_of(session, quote, key):
        session.delete(file)
        record(session, quote, user, "unattached", file.name)
