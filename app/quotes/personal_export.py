"""All that is held on one person, as a ZIP file of JSON and PDFs."""

import io
import json
from collections.abc import Sequence
from zipfile import ZipFile

from sqlalchemy import inspect
from sqlalchemy.orm import Session

from app.database import Base
from app.mail.outbox import mails_about
from app.quotes.erasing import revisions_of
from app.quotes.letters import pdf_name
from app.quotes.records import history
from app.quotes.tables import Quote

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
}


def personal_export(session: Session, quotes: Sequence[Quote]) -> bytes:
    content, found = io.BytesIO(), []
    with ZipFile(content, "w") as archive:
        for quote in quotes:
            revisions = revisions_of(session, [quote])
            for revision in revisions:
                archive.writestr(pdf_name(quote.number, revision.number), revision.pdf)
            found.append(
                _columns(quote)
                | {
                    "lines": [*map(_columns, quote.lines)],
                    "revisions": [_columns(r) | _as_sent(r.document) for r in revisions],
                    "history": [*map(_columns, reversed(history(session, quote)))],
                    "mails": [*map(_columns, mails_about(session, quote.number))],
                }
            )
        data = {"amounts": "in the currency's minor units", "times": "UTC", "quotes": found}
        archive.writestr("data.json", json.dumps(data, ensure_ascii=False, indent=2, default=str))
    return content.getvalue()


def _columns(row: Base) -> dict[str, object]:
    names = inspect(type(row)).column_attrs.keys()
    return {n: getattr(row, n) for n in names if n not in _LEFT_OUT and not n.endswith("_id")}


def _as_sent(document: str) -> dict[str, object]:
    return {name: value for name, value in json.loads(document).items() if name != "seller"}
