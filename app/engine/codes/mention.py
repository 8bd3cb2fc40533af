"""A code that was found in a text, with its quantity and the words around it."""

from dataclasses import dataclass, field, replace

from app.engine.codes.judging import CodeCheck, judge_code
from app.engine.codes.quantities import Count
from app.engine.codes.starts import Start
from app.engine.configuring.reading import find_specials
from app.engine.language.messages import Message, _, all_of, quoted, sentences
from app.engine.language.verdicts import Finding, Level, worst_first
from app.engine.snapshot.catalogue import Catalogue


@dataclass(slots=True)
class Mention:
    #: The index of its line. `start.at` and `end` are places in that line, once it is tidy.
    line: int
    start: Start
    end: int
    #: As it is written.
    text: str
    #: It ends in a special design in the writer's own words.
    free_text: bool = False
    counts: list[Count] = field(default_factory=list)
    #: Why the quantity is in doubt, apart from how it is written.
    doubt: Message | None = None
    #: The places and words of known special designs that follow it.
    specials: list[tuple[int, str]] = field(default_factory=list)
    #: Words that are no part of it.
    before: str = ""
    after: str = ""
    #: What seems to be the rest of the code on the next line; "" if only a separator hints at one.
    cut_off: str | None = None

    @property
    def states_quantity(self) -> bool:
        return bool(self.counts or self.doubt)

    @property
    def quantity(self) -> int | Message:
        """1 if the text names none, and a question if it leaves a doubt."""
        values = [count.value for count in self.counts]
        if self.cut_off is not None:
            return seems_cut(self.cut_off)
        if self.doubt:
            return self.doubt
        if len(set(values)) > 1:
            texts = all_of(quoted(count.digits) for count in self.counts[:4])
            return _("{texts} stand beside the code. Which is its quantity?", texts=texts)
        return values[0] if values else 1

    def check(self, catalogue: Catalogue) -> CodeCheck:
        """With a finding for the words that were left out."""
        check = judge_code(catalogue, self.text, [words for _at, words in self.specials])
        if not (words := [quoted(words) for words in (self.before, self.after) if words]):
            return check
        message = _("Left out, as no part of the code: {words}.", words=all_of(words))
        model = check.configuration.model if check.configuration else None
        level, special = Level.NOTE, model.special_field if model else None
        wished = special and find_specials(special, self.before[-100:])
        if wished or (self.after and self.after.upper() not in catalogue.makers):
            level = Level.WARNING
            if special and special.free_text:
                message = sentences(message, _("To ask for a special design, join it with “/”."))
        return with_finding(check, Finding(level, "code", message))


def with_finding(check: CodeCheck, finding: Finding) -> CodeCheck:
    return replace(check, findings=worst_first((*check.findings, finding)))


def seems_cut(rest: str) -> Message:
    if not rest:
        return _("The code seems cut off, as it ends in a separator. Is it whole?")
    return _("The code seems cut off, as {rest} follows it. Is it whole?", rest=quoted(rest))
