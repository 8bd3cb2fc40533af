"""Runs a transaction that needs PDFs, without making them while it holds its locks."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from sqlalchemy.orm import Session

from app.database import Database
from app.documents.quote import QuoteDocument
from app.documents.quote_pdf import quote_pdf

_Result = TypeVar("_Result")


class _NotMadeError(Exception):
    def __init__(self, documents: Sequence[QuoteDocument]) -> None:
        self.documents = documents


class Pdfs:
    def __init__(self) -> None:
        self._made: dict[str, bytes] = {}

    def of(self, documents: Sequence[QuoteDocument]) -> list[bytes]:
        """Ends the transaction if any is still to be made."""
        if missing := [d for d in documents if d.model_dump_json() not in self._made]:
            raise _NotMadeError(missing)
        return [self._made[document.model_dump_json()] for document in documents]

    def make(self, documents: Sequence[QuoteDocument]) -> None:
        self._made |= {document.model_dump_json(): quote_pdf(document) for document in documents}


def writing_with_pdfs(database: Database, work: Callable[[Session, Pdfs], _Result]) -> _Result:
    """`work` is rolled back when it asks for a PDF, and is run again once that has been made."""
    pdfs = Pdfs()
    while True:
        try:
            with database.writing() as session:
                return work(session, pdfs)
        except _NotMadeError as needed:
            pdfs.make(needed.documents)
