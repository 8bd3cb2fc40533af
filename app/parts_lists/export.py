"""The result as a spreadsheet: the user's own columns, then ours."""

from app.engine import Verdict
from app.engine.language.messages import ENGLISH, Voice, _
from app.parts_lists.checking import CheckedRow
from app.parts_lists.parts_list import PartsList
from app.spreadsheets.reading import column_name, filled
from app.spreadsheets.writing import Cell, Table, write_csv, write_xlsx

KINDS = ("xlsx", "csv")
_VERDICTS = {
    Verdict.VALID: _("valid"),
    Verdict.ON_REQUEST: _("on request"),
    Verdict.INVALID: _("invalid"),
}
_COLUMNS = (_("Verdict"), _("Canonical code"), _("Findings"), _("Suggestion"), _("Equivalent"))


class Export:
    """Keeps only the words of each row, as whole checks would fill the memory."""

    def __init__(self, parts: PartsList, voice: Voice = ENGLISH) -> None:
        self._parts, self._voice = parts, voice
        self._ours: dict[int, tuple[str, ...]] = {}

    def add(self, row: CheckedRow) -> None:
        self._ours[row.row - 1] = (
            self._voice.say(_VERDICTS[row.check.verdict]),
            row.check.code or "",
            " ".join(self._voice.sentence(finding.message) for finding in row.check.findings),
            next(iter(row.check.suggestions), ""),
            row.equivalent or "",
        )

    def write(self, kind: str) -> bytes:
        parts, say, blank = self._parts, self._voice.say, ("",) * len(_COLUMNS)
        own = [
            heading or say(_("Column {name}", name=column_name(x)))
            for x, heading in enumerate(parts.headings)
        ]
        rows: list[tuple[Cell, ...]] = [
            (*row, *self._ours.get(y, blank))
            for y, row in enumerate(parts.sheet.rows)
            if y >= parts.start and filled(row)
        ]
        table = Table(say(_("Checked codes")), [*own, *map(say, _COLUMNS)], rows)
        return write_xlsx([table]) if kind == "xlsx" else write_csv(table)
