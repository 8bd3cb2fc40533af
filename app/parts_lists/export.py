"""The result as a spreadsheet: the user's own columns, then ours."""

from app.engine import Verdict
from app.engine.language.messages import ENGLISH, Voice, _
from app.parts_lists.checking import CheckedRow
from app.parts_lists.parts_list import LeftOut, PartsList
from app.spreadsheets.reading import column_name, filled
from app.spreadsheets.writing import Cell, Table, write_csv, write_xlsx

KINDS = ("xlsx", "csv")
#: The most columns that a sheet of XLSX has.
_WIDEST = 16_384
_VERDICTS = {
    Verdict.VALID: _("valid"),
    Verdict.ON_REQUEST: _("on request"),
    Verdict.INVALID: _("invalid"),
}
_COLUMNS = (
    _("Verdict"),
    _("Canonical code"),
    _("Findings"),
    _("Suggestion"),
    _("Equivalent"),
    _("Quantity read"),
)


class Export:
    """Keeps only the words of each row, as whole checks would fill the memory."""

    def __init__(self, parts: PartsList, voice: Voice = ENGLISH) -> None:
        self._parts, self._voice = parts, voice
        self._ours: dict[int, list[tuple[Cell, ...]]] = {}

    def add(self, row: CheckedRow | LeftOut) -> None:
        voice = self._voice
        if isinstance(row, LeftOut):
            self._ours[row.y] = [
                (voice.say(_("left out")), "", voice.sentence(row.reason), "", "", "")
            ]
            return
        ours = (
            voice.say(_VERDICTS[row.check.verdict]),
            row.check.code or "",
            " ".join(voice.sentence(finding.message) for finding in row.check.findings),
            next(iter(row.check.suggestions), ""),
            row.equivalent or "",
            row.quantity,
        )
        self._ours.setdefault(row.row - 1, []).append(ours)

    def write(self, kind: str) -> bytes:
        """A row with several codes is there once for each. Empty columns and titles are not."""
        parts, say, cells = self._parts, self._voice.say, self._parts.sheet.rows
        used = [x for x in range(len(parts.headings)) if filled(row[x] for row in cells)]
        used = used[: _WIDEST - len(_COLUMNS)]
        own = [parts.headings[x] or say(_("Column {name}", name=column_name(x))) for x in used]
        titles = range(0 if parts.header in (None, len(cells) - 1) else parts.header or 0)
        rows: list[tuple[Cell, ...]] = [
            (*(_shortened(cells[y][x], place) for x in used), *ours)
            for y, results in self._ours.items()
            for place, ours in enumerate(results)
            if y != parts.header and (y not in titles or ours[0] != say(_("left out")))
        ]
        table = Table(say(_("Checked codes")), [*own, *map(say, _COLUMNS)], rows)
        return write_xlsx([table]) if kind == "xlsx" else write_csv(table)


def _shortened(cell: Cell, place: int) -> Cell:
    """Repeated whole for each of its codes, a long line would grow with its square."""
    return cell[:100] if place and isinstance(cell, str) else cell
