"""From an order code that stands alone to its verdict."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches

from app.engine.codes.splitter import SURPLUS, split
from app.engine.codes.suggest import MOST, Suggestion, suggest
from app.engine.configuring import explain
from app.engine.configuring.configuration import Configuration
from app.engine.configuring.judge import configure
from app.engine.configuring.naming import label, named
from app.engine.language.messages import Message, _, one_of, quoted
from app.engine.language.typed_text import tidy
from app.engine.language.verdicts import Finding, Level, Verdict, verdict_of, worst_first
from app.engine.snapshot.catalogue import Catalogue, Head
from app.engine.snapshot.model import Accessory, Model

MAX_CODE = 200
_WRAPPED = re.compile(r""""(.*)"|'(.*)'|\((.*)\)|\[(.*)\]|<(.*)>|\*(.*)\*""")
# Bullets, quoted mail, table cells and Excel's ="…".
_LEADING = " ·>|=-"
_TRAILING = " /\\-_|;,.:!"
_NEXT_WORD = re.compile(r"(?<=[ ;,|])[A-Za-z](?=(?:\D*+\d++){4})")
# One word, or two if the second holds a letter: ST5, MTL60-XYZ, STEMFLEX - FH3.
_TYPED_NAME = re.compile(r"[^ /-]+(?: ?[ -] ?\d?[A-Za-z]{2}[^ /-]*)?")


@dataclass(frozen=True, slots=True)
class CodeCheck:
    """What the catalogue says to a code."""

    findings: tuple[Finding, ...]
    configuration: Configuration | None = None
    accessory: Accessory | None = None
    #: Each field as it was typed.
    texts: Mapping[str, str] = field(default_factory=dict)
    repairs: tuple[Suggestion, ...] = ()

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.findings)

    @property
    def code(self) -> str | None:
        """The canonical spelling, if every field could be read."""
        if self.accessory:
            return self.accessory.number
        return self.configuration.code if self.configuration else None

    @property
    def model(self) -> str | None:
        return self.configuration.model.name if self.configuration else None

    @property
    def choices(self) -> dict[str, str]:
        return self.configuration.choices if self.configuration else {}

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.level is Level.ERROR]

    @property
    def suggestions(self) -> list[str]:
        return [suggestion.code for suggestion in self.repairs]


def judge_code(catalogue: Catalogue, text: str, specials: Sequence[str] = ()) -> CodeCheck:
    """All of the text is taken for the code. `specials` are designs that were named beside it."""
    if len(text) > MAX_CODE and len(text := text.strip()) > MAX_CODE:
        return _no_code(
            _("The text has {n} characters; a code has at most {most}.", n=len(text), most=MAX_CODE)
        )
    text = unwrap(catalogue, tidy(text))
    if not text:
        return _no_code(_("No code is given. Type one such as ST1/025/4-15/12/120/25."))
    if (head := catalogue.head(text)) and not _is_other_name(head, text):
        if any(catalogue.head(text[w.start() :]) for w in _NEXT_WORD.finditer(text, head.end)):
            return SEVERAL_CODES
        if head.model in catalogue.retired:
            return CodeCheck((Finding(Level.ERROR, "model", not_offered(head.model)),))
        return _check(head, text, specials)
    if (accessory := catalogue.accessory(text)) and accessory.number:
        if accessory in catalogue.retired:
            return _discontinued(accessory.number, "code")
        return CodeCheck((), accessory=accessory)
    return _unknown_model(catalogue, text)


def unwrap(catalogue: Catalogue, text: str) -> str:
    text = text.lstrip(_LEADING).rstrip(_TRAILING)
    while wrapped := _WRAPPED.fullmatch(text):
        text = wrapped[wrapped.lastindex or 0].strip().rstrip(_TRAILING)
    # Spreadsheets double an inch mark, and put an apostrophe before text.
    text = text.replace('""', '"').removeprefix("'")
    maker, _space, rest = re.sub(r"^(\w) \+ ", r"\1+", text).partition(" ")
    return rest if rest and maker.upper() in catalogue.makers and not catalogue.head(text) else text


def _is_other_name(head: Head, text: str) -> bool:
    """`ST30/2/12` is module 30, but `ST5/…` names a model that does not exist."""
    glued = re.match(r"\d+", text[head.end :], re.ASCII)
    return bool(
        glued
        and head.model.pattern.is_plain
        and not head.series
        and glued[0] not in head.model.having["series"]
    )


def _attempts(
    head: Head, text: str, specials: Sequence[str] = ()
) -> list[tuple[Configuration, dict[str, str]]]:
    splits, special = split(head.model, text[head.end :]), head.model.special_field
    if special and specials:
        name = special.name
        splits = [s | {name: "+".join(filter(None, (s.get(name), *specials)))} for s in splits]
    return [
        _attempt(head.model, {"series": head.series} | texts if head.series else texts)
        for texts in splits
    ]


def is_orderable(head: Head, text: str) -> bool:
    """Whether the text is a code with no error, and no special design in free words."""
    special = head.model.special_field
    return any(
        config.complete
        and not config.flagged
        and not (special and special.free_text and special.name in texts)
        for config, texts in _attempts(head, text)
    )


def _check(head: Head, text: str, specials: Sequence[str]) -> CodeCheck:
    attempts = _attempts(head, text, specials)
    config, texts = min(attempts, key=lambda attempt: len(attempt[0].flagged))
    rivals = {c.code: c for c, _texts in attempts if len(attempts) > 1 and not c.flagged}
    if len(rivals) > 1:
        return _ask(config, texts, list(rivals.values()))
    if rivals:
        message = _("The code could be split in two ways; the catalogue allows only this one.")
        config.findings.append(Finding(Level.NOTE, "code", message))
    repairs = tuple(suggest(config)) if config.flagged or not config.complete else ()
    special = config.model.special_field
    if repairs and special and special.free_text and special.name in config.values:
        message = _("The suggestions are standard designs: add the special design again.")
        config.add(Level.NOTE, special, message)
    return CodeCheck(worst_first(config.findings), config, None, texts, repairs)


def _attempt(model: Model, texts: dict[str, str]) -> tuple[Configuration, dict[str, str]]:
    surplus = texts.pop(SURPLUS, "")
    repeated = [
        f for f in model.number_fields if f.name not in texts and f.same_as and f.same_as in texts
    ]
    config = configure(model, texts | {f.name: texts[f.same_as] for f in repeated})
    for repeat in repeated:
        message = _("One bore is given, so {field} is the same.", field=label(repeat))
        config.add(Level.NOTE, repeat, message)
    if not config.complete:
        # A range that the code leaves out stays open only through another field's fault.
        for absent in (
            f for f in config.missing if f.name != model.pattern.unprinted or not config.flagged
        ):
            config.add(Level.ERROR, absent, explain.missing(config, absent))
    if surplus:
        message = _(
            "{text} follows the last field of a {model} code.",
            text=quoted(surplus),
            model=model.name,
        )
        config.findings.append(Finding(Level.ERROR, "code", message))
        config.flagged.add("code")
    return config, texts


def _ask(config: Configuration, texts: dict[str, str], rivals: list[Configuration]) -> CodeCheck:
    """Several readings are orderable, so the user must say which is meant."""
    fields = config.model.fields
    differing = [n for n in fields if len({rival.values.get(n) for rival in rivals}) > 1]
    message = _(
        "The code could mean {codes}. Which is meant?",
        codes=one_of(rival.code or "" for rival in rivals),
    )
    repairs = tuple(
        Suggestion(r.code, tuple(named(fields[n], r.values[n]) for n in differing if n in r.values))
        for r in rivals[:MOST]
        if r.code and r.verdict is Verdict.VALID
    )
    config.add(Level.ERROR, fields[differing[0]], message)
    return CodeCheck(worst_first(config.findings), config, None, texts, repairs)


def _unknown_model(catalogue: Catalogue, text: str) -> CodeCheck:
    typed = _TYPED_NAME.match(text)
    word = typed[0] if typed else ""
    series = re.search(r"\d+|$", word, re.ASCII)
    names = [
        m.pattern.head.replace("{}", series[0] if series else "") for m in catalogue.models.values()
    ]
    near = [name for name in names if name.endswith("-" + word.upper())]
    repairs: dict[str, Suggestion] = {}
    for name in near or get_close_matches(word.upper(), names, n=8):
        guess = name + text[len(word) :]
        for config, _texts in _attempts(head, guess) if (head := catalogue.head(guess)) else ():
            if config.verdict is Verdict.VALID and config.code:
                change = _("model {name}", name=config.model.name)
                repairs.setdefault(config.code, Suggestion(config.code, (change,)))
    message = _(
        "{text} is no model or accessory number. A code starts with a model such as {models}.",
        text=quoted(word or text),
        models=one_of(models[0].name for models in catalogue.families.values()),
    )
    if (model := catalogue.model(word)) and "{}" in model.pattern.head:
        message = _(
            "The {field} stands inside the name, as in {example}.",
            field=label(model.fields["series"]),
            example=model.pattern.head.format(next(iter(model.having["series"]))),
        )
    for family in catalogue.families:
        for name in family.other_models:
            if re.match(" ?".join(map(re.escape, name)) + r"(?![A-Z\d])", text, re.IGNORECASE):
                message, repairs = (
                    _(
                        "{maker} makes {name}, but it is not in this catalogue, so it "
                        "cannot be checked.",
                        maker=family.maker,
                        name=name,
                    ),
                    {},
                )
    finding = Finding(Level.ERROR, "model", message)
    return CodeCheck((finding,), repairs=tuple(repairs.values())[:MOST])


def not_offered(model: Model) -> Message:
    """Of a model that is retired or hidden."""
    if model.family.hidden:
        return _("{name} is not offered here at present.", name=model.name)
    return _("{name} is discontinued, and can no longer be ordered.", name=model.name)


def _discontinued(name: str, about: str) -> CodeCheck:
    message = _("{name} is discontinued, and can no longer be ordered.", name=name)
    return CodeCheck((Finding(Level.ERROR, about, message),))


def _no_code(message: Message) -> CodeCheck:
    return CodeCheck((Finding(Level.ERROR, "code", message),))


SEVERAL_CODES = _no_code(_("The text holds more than one code; check them one at a time."))
