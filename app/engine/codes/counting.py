"""Decides which code each quantity in a text belongs to. What fits two ways becomes a question."""

import re
from itertools import pairwise

from app.engine.codes.mention import Mention
from app.engine.codes.quantities import Count, Form, find_counts
from app.engine.language.messages import Message, _, quoted

#: What parts one code's words from the next one's.
BREAK = re.compile(
    r"[,;|&+](?!\d)|(?<!\d),|[.!?] (?=[A-ZÄÖÜ]|$)|\b(?:and|und|sowie|plus|or|oder)\b", re.IGNORECASE
)
_LIKELY_MOST = 1000
_NEAR = 60
_PUNCTUATION = " ;|,:=()-.·>*"
_ASKS_FOR = re.compile(
    r"(?:\b(?:need|want|require|order|quote|send|offer|please|benötigen?|brauchen?|bitte|über"
    r"|and|und|plus|je|us|uns)|[,;:]) $",
    re.IGNORECASE,
)
_OF = re.compile(r" (?:of(?: the)?|vom Typ|Typ|type|R\+W) \W?", re.IGNORECASE)
_EACH = re.compile(r"\b(?:je|jeweils|each of|of each)\b", re.IGNORECASE)
_WITH = re.compile(r"\b(?:with|mit|incl|inkl)\b", re.IGNORECASE)
_ARTICLES = ("ein", "eine", "one")


def count_in_line(line: str, mentions: list[Mention]) -> None:
    """Gives each code of one line the quantities that stand beside it."""
    edges = [0, *(edge for m in mentions for edge in (m.start.at, m.end)), len(line)]
    neighbours = zip([None, *mentions], [*mentions, None], edges[::2], edges[1::2], strict=True)
    gaps = [
        (before, after, _candidates(line, start, end, after is not None))
        for before, after, start, end in neighbours
    ]
    found = [len(counts) for _before, _after, counts in gaps]
    # `A, 2 pcs, B, 4 pcs` and `2 pcs, A, 4 pcs, B`: one for each code, all on the same side.
    trailing, leading = found == [0] + [1] * len(mentions), found == [1] * len(mentions) + [0]
    for before, after, counts in gaps:
        for count in counts:
            if before and after and not (trailing or leading):
                owners = _owners(line, count, before, after)
            else:
                owners = [m for m in ((after, before) if leading else (before, after)) if m][:1]
            for owner in owners:
                _give(line, count, owner, len(counts), shared=len(owners) > 1)
    for mention in mentions:
        _settle(mention)
    if len(stated := [m for m in mentions if m.counts]) == 1 and _EACH.search(line):
        for mention in mentions:
            mention.counts = stated[0].counts[:4]
    # In `2x CODE with switch NUMBER`, each limiter may be meant to have one.
    for product, extra in pairwise(mentions):
        if _WITH.search(line, product.end, extra.start.at) and not extra.states_quantity:
            extra.doubt = next((_is_it(c) for c in product.counts[:1] if c.value != 1), None)


def _candidates(line: str, start: int, end: int, code_follows: bool) -> list[Count]:
    def may_count(count: Count) -> bool:
        if count.form is not Form.BARE:
            return True
        numbers_a_list = code_follows and re.match(r"[.)] ?", line[count.end : end][:2])
        opens = not line[max(start, count.start - 4) : count.start].strip(" (>·-")
        if numbers_a_list and (opens or end - count.end < 3):
            return False
        return count.digits.casefold() not in _ARTICLES

    return list(filter(may_count, find_counts(line, start, end)))


def _owners(line: str, count: Count, before: Mention, after: Mention) -> list[Mention]:
    if BREAK.search(line, count.end, min(after.start.at, count.end + _NEAR)):
        return [before]
    if BREAK.search(line, max(before.end, count.start - _NEAR), count.start):
        return [after]
    return [before] if count.form is Form.TIMES or line[count.start - 1] == "(" else [before, after]


def _give(line: str, count: Count, mention: Mention, numbers: int, *, shared: bool) -> None:
    """`numbers` is how many stand on this side of the code."""
    leads = count.start < mention.start.at
    start, end = (count.end, mention.start.at) if leads else (mention.end, count.start)
    if shared:
        mention.doubt = _is_it(count)
    elif count.form is not Form.BARE:
        mention.counts.append(count)
    elif end - start <= _NEAR:
        between, rest = line[start:end], line[count.end : count.end + 3]
        if leads:
            words = line[max(0, count.start - 12) : count.start]
            fits = not words.strip(_PUNCTUATION) or bool(_ASKS_FOR.search(words))
            fits = fits and (not between.strip(" ;|,") or bool(_OF.fullmatch(between)))
        else:
            fits = not between.strip(_PUNCTUATION) and not re.match(r" [a-zäöü]{2}", rest)
        usual = isinstance(count.value, Message) or count.value <= _LIKELY_MOST
        whole = count.digits.isalnum() and not count.digits.startswith("0")
        if fits and usual and whole and numbers == 1:
            mention.counts.append(count)
        elif fits or len(count.digits) < 4:
            mention.doubt = mention.doubt or _is_it(count)


def _settle(mention: Mention) -> None:
    """Beside a marked quantity, a bare number is a position or a price. So is one in front."""
    marked = [count for count in mention.counts if count.form is not Form.BARE]
    if marked:
        mention.counts, mention.doubt = marked, None
    elif len(mention.counts) > 1:
        mention.counts = [c for c in mention.counts if c.start > mention.start.at]


def _is_it(count: Count) -> Message:
    return _("Is {text} this code's quantity?", text=quoted(count.digits))


def count_across_lines(lines: list[str], mentions: list[Mention]) -> list[tuple[int, Count]]:
    """Reads quantities that have a line of their own. Returns those taken, with their lines."""
    _doubt_row_numbers(lines, mentions)
    by_line: dict[int, list[Mention]] = {}
    for mention in mentions:
        by_line.setdefault(mention.line, []).append(mention)
    taken, step = [], 0
    for y, line in enumerate(lines):
        if y in by_line:
            step = step or -1
        elif counts := [c for c in find_counts(line, 0, len(line)) if c.form is not Form.BARE]:
            count = counts[0]
            alone = not (line[: count.start] + line[count.end :]).strip(_PUNCTUATION)
            if alone and not line.endswith(":"):
                # The first one tells whether they stand above their codes or below.
                step = step or 1
                near = next(filter(None, (by_line.get(y + n * step) for n in (1, 2, 3))), [])
                if len(near) == 1:
                    near[0].counts.append(Count(0, 0, count.digits, count.form))
                    taken.append((y, count))
                    continue
            _ask_neighbours(lines, by_line, y, count)
    return taken


def _ask_neighbours(
    lines: list[str], by_line: dict[int, list[Mention]], y: int, count: Count
) -> None:
    """`2 pcs each of these:` may be meant for the codes below it, or for those above."""
    for step in (1, -1):
        at = y + step
        if 0 <= at < len(lines) and not lines[at]:
            at += step
        while at in by_line:
            for mention in by_line[at]:
                if not mention.states_quantity:
                    mention.doubt = _is_it(count)
            at += step


def _doubt_row_numbers(lines: list[str], mentions: list[Mention]) -> None:
    """1, 2, 3 or 10, 20, 30 before the codes may count the lines."""
    leading = [
        (mention, count.value)
        for mention in mentions
        for count in mention.counts
        if count.form is Form.BARE and isinstance(count.value, int)
        if count.start < mention.start.at and not lines[mention.line][:4][: count.start].strip()
    ]
    if {b - a for (_first, a), (_second, b) in pairwise(leading)} in ({1}, {10}):
        for mention, _number in leading:
            mention.doubt = _is_it(mention.counts[0])
