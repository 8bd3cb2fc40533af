"""Codes and drive data from any text."""

from fastapi import APIRouter
from pydantic import BaseModel, Field

from app.api.answers import CheckAnswer
from app.api.errors import Question, refusal
from app.engine.sizing.inputs import InputError
from app.enquiries.reading import MAX_TEXT, read_enquiry
from app.http.access import public
from app.http.state import CurrentCatalogue

router = APIRouter(tags=["Reading"])


class ReadQuestion(Question):
    text: str = Field(
        description=f"A code, a list, a mail or drive data, of at most {MAX_TEXT} characters.",
        examples=["2x SK1/10/W/14/4/2-6 for 18,5 kW, 1450 U/min"],
    )


class ReadLine(CheckAnswer):
    quantity: int | None = Field(description="Null if it is in doubt; a warning then asks.")
    typed: str
    row: int = Field(description="Its line in the text, from 1.")


class ReadAnswer(BaseModel):
    lines: list[ReadLine]
    duty: dict[str, float | str] = Field(description="What the text states, as `/size` takes it.")
    unread: list[str] = Field(description="The stretches of text that were not understood.")
    doubts: list[str] = Field(description="Why some drive data was not taken.")


@router.post("/read")
@public
def read(question: ReadQuestion, catalogue: CurrentCatalogue) -> ReadAnswer:
    """Find order codes with their quantities, and drive data, in English or German text."""
    try:
        enquiry = read_enquiry(catalogue, question.text)
    except InputError as error:
        raise refusal({name: str(message) for name, message in error.problems.items()}) from None
    lines = [
        ReadLine(
            **dict(CheckAnswer.of(row.check)), quantity=row.quantity, typed=row.typed, row=row.row
        )
        for row in enquiry.rows
    ]
    return ReadAnswer(
        lines=lines, duty=enquiry.duty, unread=enquiry.unread, doubts=[*map(str, enquiry.doubts)]
    )
