"""An HTTP error whose reason a page words for its reader. The JSON API has it in English."""

from fastapi import HTTPException

from app.engine.language.messages import Message


class WordedError(HTTPException):
    def __init__(
        self, status: int, message: Message, headers: dict[str, str] | None = None
    ) -> None:
        super().__init__(status, str(message), headers)
        self.message = message
