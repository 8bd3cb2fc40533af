"""Finds every order code and accessory number in any text, with the quantity beside each."""

import re
from dataclasses import dataclass
from itertools import pairwise

from app.engine.codes.counting import BREAK, count_across_lines, count_in_line
from app.engine.codes.extent import Extent, find_extent
from app.engine.codes.judging import MAX_CODE, judge_code
from app.engine.codes.mention import Mention
from app.engine.codes.quantities import Count, Form
from app.engine.codes.starts import Start, find_starts
from app.engine.language.messages import _, quoted
from app.engine.language.typed_text import tidy
from app.engine.snapshot.catalogue import Catalogue
from app.engine.snapshot.fields import Field

#: Bullets, quoted mail, table cells and brackets: nobody misses them.
_DECORATION = " ;|,:=()[]<>*\"'.!?·/\\_&+-"
_LIST_NUMBER = re.compile(r"^[ (>·-]{0,6}(?:\d{1,4}|[a-z])[.)](?: |$)")
_NEGATION = re.compile(r"\b(?:no[nt]?|without|ohne|keine?|nicht)\b", re.IGNORECASE)
_SENTENCE_END = re.compile(r"[.!?] (?=[A-ZÄÖÜ])")
_JOINING_WORDS = re.compile(r"(?:\b(?:with|mit|in|and|und|of|aus)\b|\W)*", re.IGNORECASE)
#: A special design that is named further away than this is about something else.
_NEAR = 60


@dataclass(frozen=True, slots=True)
class Scan:
    #: The text's lines, made tidy. All places are places in these.
    lines: list[str]
    mentions: list[Mention]
    #: Quantities that stand on a line of their own, each with the index of that line.
    lone_counts: list[tuple[int, Count]]


def tidy_line(line: str) -> str:
    """A tab parts cells, so it must not become a mere space."""
    return tidy(" | ".join(filter(str.strip, line.split("\t"))) if "\t" in line else line)


def scan(catalogue: Catalogue, text: str) -> Scan:
    """Judges nothing yet: see `Mention.check`. The time grows linearly with the text."""
    return scan_lines(catalogue, text.splitlines())


def scan_lines(catalogue: Catalogue, texts: list[str]) -> Scan:
    lines = [tidy_line(line) for line in texts]
    mentions = [m for y, line in enumerate(lines) for m in _scan_line(catalogue, line, y)]
    lone = count_across_lines(lines, mentions) if len(lines) > 1 and mentions else []
    for mention, following in pairwise([*mentions, None]):
        if mention and not (following and following.line == mention.line):
            below = lines[mention.line + 1 : mention.line + 2]
            free = below and not (following and following.line == mention.line + 1)
            rest = lines[mention.line][mention.end :]
            mention.cut_off = cut_off(catalogue, mention, rest, below[0] if free else "")
    return Scan(lines, mentions, lone)


def cut_off(catalogue: Catalogue, mention: Mention, rest: str, below: str) -> str | None:
    """What seems to continue a code on the line below. `rest` follows the code on its own line."""
    rest, word = rest.replace(" ", ""), below.partition(" ")[0][:MAX_CODE]
    if not mention.start.head or rest not in ("", "-", "/") or not (rest or word):
        return None
    if re.match(r"/\w", word) or (rest and any(map(str.isdigit, word))):
        return word
    if rest or re.match(r"-\w", word):
        whole = judge_code(catalogue, mention.text + rest + word)
        if word and not whole.errors and (word.isupper() or not word.strip("-").isalpha()):
            return word
        config = judge_code(catalogue, mention.text).configuration
        return "" if rest and config and config.filled else None
    return None


def _scan_line(catalogue: Catalogue, line: str, y: int) -> list[Mention]:
    starts, done = list(find_starts(catalogue, line)), 0
    # A short number such as 60/4 may be the fields of a code, so it ends none.
    ends, limit = [], len(line)
    for start in reversed(starts):
        ends.append(limit)
        limit = start.at if start.sure or start.head else limit
    mentions = []
    for start, limit in zip(starts, reversed(ends), strict=True):
        if start.at >= done:
            mentions.append(mention := _mention(line, y, start, line[done : start.at], limit))
            done = mention.end
    if len(mentions) == 1 and len(mentions[0].text) == len(line):
        return mentions
    mentions = [m for m in mentions if m.start.sure or m.start.head or len(mentions) == 1]
    if mentions:
        count_in_line(line, mentions)
        _name_other_words(catalogue, line, mentions)
    # Among other words, 60/4 is an accessory only if pieces of it are asked for.
    return [m for m in mentions if m.start.sure or m.start.head or _stands_out(m)]


def _stands_out(mention: Mention) -> bool:
    counted = any(count.form is not Form.BARE for count in mention.counts)
    return counted or not (mention.before or mention.after or mention.doubt)


def _mention(line: str, y: int, start: Start, before: str, limit: int) -> Mention:
    text = line[start.at : min(limit, start.at + 2 * MAX_CODE)]
    opened = '"' if before.count('"') % 2 else "'" if before.endswith("'") else ""
    if opened and (closing := re.search(rf"(?<!{opened}){opened}(?![{opened}/\w-])", text)):
        text = text[: closing.start()]
    if start.head:
        in_prose = len(before.strip(_DECORATION)) > 0
        extent = find_extent(start.head, text, in_prose=in_prose)
    else:
        extent = Extent(min(start.end - start.at, len(text)))
    mention = Mention(y, start, start.at + extent.length, text[: extent.length], extent.free_text)
    if extent.doubtful:
        mention.doubt = _(
            "{text} was read as part of the code. Is it the quantity?", text=quoted(extent.doubtful)
        )
    return mention


def _name_other_words(catalogue: Catalogue, line: str, mentions: list[Mention]) -> None:
    """Gives each code the words before and after it, and the special designs among the latter."""
    letters = list(line)
    for count in (count for mention in mentions for count in mention.counts):
        letters[count.start : count.end] = " " * (count.end - count.start)
    words, start = "".join(letters), 0
    for mention, following in zip(mentions, [*mentions[1:], None], strict=True):
        before = _bare(_LIST_NUMBER.sub("", words[start : mention.start.at]))
        mention.before = "" if before.upper().replace(" ", "") in catalogue.makers else before
        end = start = following.start.at if following else len(line)
        if following and (breaks := list(BREAK.finditer(words, mention.end, end))):
            end, start = breaks[-1].span()
        after = words[mention.end : end]
        head = mention.start.head
        if head and (field := head.model.special_field):
            after = _take_specials(mention, field, after)
        mention.after = _bare(_LIST_NUMBER.sub("", after) if following else after)


def _take_specials(mention: Mention, field: Field, after: str) -> str:
    """Returns the words that are left."""
    stops = (pattern.search(after, 0, _NEAR) for pattern in (_NEGATION, _SENTENCE_END))
    end = min((stop.start() for stop in stops if stop), default=_NEAR)
    spellings = [s for option in field.options for s in (option.value, *option.spellings)]
    for spelling in sorted(spellings, key=len, reverse=True):
        found = re.search(rf"(?<![^\W_]){re.escape(spelling)}s?(?!\w)", after[: end + 20], re.I)
        if not found or found.start() >= end:
            continue
        # `B` or `30°` name a design only right behind the code.
        distinct = spelling[0].isalpha() and (len(spelling) > 2 or found[0][1:].isupper())
        if distinct or not after[: found.start()].strip(_DECORATION):
            mention.specials.append((mention.end + found.start(), found[0]))
            after = after[: found.start()] + " " * len(found[0]) + after[found.end() :]
    mention.specials.sort()
    return "" if mention.specials and _JOINING_WORDS.fullmatch(after) else after


def _bare(words: str) -> str:
    return " ".join(words.strip(_DECORATION).split())
