"""All that is held on one person, as a ZIP file of JSON, PDFs and attached files."""

import io
import json
from zipfile import ZipFile

from sqlalchemy import inspect
from sqlalchemy.orm import Session

from app.database import Base
from app.mail.outbox import mails_about
from app.quotes.conversation import messages_of
from app.quotes.letters import pdf_name
from app.quotes.privacy.erasing import Person, revisions_of
from app.quotes.records import history

#: Keys of our own, and files, which have entries of their own.
_LEFT_OUT = {
    "id",
    "token",
    "search",
    "request_key",
    "request_digest",
    "document",
    "pdf",
    "attachment",
    "accepted",
    "content",
}


def personal_export(session: Session, person: Person) -> bytes:
    quotes = session.scalars(person.quotes()).all()
    customers = [
        _columns(company) | {"contacts": [*map(_columns, own)]}
        for company, own in person.contacts(session, quotes)
    ]
    content, found = io.BytesIO(), []
    with ZipFile(content, "w") as archive:
        for quote in quotes:
            revisions = revisions_of(session, [quote])
            for revision in revisions:
                archive.writestr(pdf_name(quote.number, revision.number), revision.pdf)
            messages = messages_of(session, quote)
            for file in (file for message in messages for file in message.files):
                archive.writestr(f"{quote.number}/{file.id}-{file.name}", file.content)
            found.append(
                _columns(quote)
                | {
                    "lines": [*map(_columns, quote.lines)],
                    "revisions": [
                        _columns(r)
                        | _as_sent(r.document)
                        | {"accepted": r.accepted and _as_sent(r.accepted)}
                        for r in revisions
                    ],
                    "messages": [
                        _columns(m) | {"files": [*map(_columns, m.files)]} for m in messages
                    ],
                    "history": [*map(_columns, reversed(history(session, quote)))],
                    "mails": [*map(_columns, mails_about(session, quote.number))],
                }
            )
        data = {
            "amounts": "in the currency's minor units",
            "times": "UTC",
            "customers": customers,
            "quotes": found,
        }
        archive.writestr("data.json", json.dumps(data, ensure_ascii=False, indent=2, default=str))
    return content.getvalue()


def _columns(row: Base) -> dict[str, object]:
    names = inspect(type(row)).column_attrs.keys()
    return {n: getattr(row, n) for n in names if n not in _LEFT_OUT and not n.endswith("_id")}


def _as_sent(document: str) -> dict[str, object]:
    return {
        name: value
        for name, value in json.loads(document).items()
        if name not in ("seller", "pictures")
    }
