"""A line's product or accessory, judged by the catalogue as it is now."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Self

from app.engine import Catalogue, CodeCheck, Finding, Level, Verdict, check_code
from app.engine.configuring.accessories import fitting_accessories, what_it_fits
from app.engine.configuring.configuration import Configuration
from app.engine.configuring.naming import decoded, label
from app.engine.language.messages import Message, Part, _, one_of, sentences
from app.engine.language.verdicts import verdict_of, worst_first
from app.engine.sizing.assessment import Assessment, assess_configuration
from app.engine.sizing.duty import read_duty
from app.engine.sizing.inputs import InputError
from app.engine.snapshot.model import Accessory
from app.form_fields import MAX_LINES
from app.parts_lists.entries import entries_of
from app.parts_lists.parts_list import LeftOut
from app.parts_lists.typed import read_typed
from app.quotes.tables import QuoteLine, Wanted

_MOST_TYPED = 100_000


@dataclass(frozen=True)
class Item:
    check: CodeCheck
    #: What the line's duty says to the product.
    duty_findings: tuple[Finding, ...] = ()
    #: The duty's checks, for a calculation report.
    assessment: Assessment | None = None
    #: Of a free line, which the catalogue knows nothing about.
    text: str = ""
    #: It is an accessory of the product above it, and follows that.
    follows: bool = False

    @property
    def key(self) -> str:
        """What a line stores."""
        return self.check.accessory.key if self.check.accessory else self.check.code or ""

    @property
    def verdict(self) -> Verdict:
        return self.check.verdict

    @property
    def fails_duty(self) -> bool:
        return verdict_of(self.duty_findings) is Verdict.INVALID

    @property
    def duty_needs_the_maker(self) -> bool:
        return verdict_of(self.duty_findings) is Verdict.ON_REQUEST

    @property
    def findings(self) -> list[Finding]:
        found = worst_first((*self.check.findings, *self.duty_findings))
        return [finding for finding in found if finding.level is not Level.NOTE]

    @property
    def maker(self) -> str:
        if config := self.check.configuration:
            return config.model.family.maker
        return self.check.accessory.maker if self.check.accessory else ""

    @property
    def title(self) -> Message:
        if self.text:
            return _("{text}", text=self.text)
        thing = self.check.configuration.model if self.check.configuration else self.check.accessory
        return Message(thing.title) if thing else _("Not in the catalogue")

    @property
    def details(self) -> list[tuple[Message, Part]]:
        """The decoded code."""
        if not (config := self.check.configuration):
            return []
        details: list[tuple[Message, Part]] = []
        for name, about in config.model.fields.items():
            if value := config.values.get(name):
                text = decoded(about, value)
                if meaning := about.meaning(value):
                    text = _("{value} ({meaning})", value=text, meaning=Message(meaning))
                details.append((label(about), text))
        return details

    @property
    def refusal(self) -> Message | None:
        """Why it cannot be put on a line."""
        if self.verdict is not Verdict.INVALID:
            return None
        near = self.check.suggestions
        return sentences(
            *(error.message for error in self.check.errors),
            _("Did you mean {codes}?", codes=one_of(near)) if near else None,
        )


def item_of(catalogue: Catalogue, code: str, duty: Mapping[str, str] | None = None) -> Item:
    if accessory := catalogue.accessories.get(code):
        return Item(CodeCheck((), accessory=accessory))
    check = check_code(catalogue, code)
    if not (duty and check.configuration) or check.errors:
        return Item(check)
    try:
        assessment = assess_configuration(
            catalogue, check.configuration, read_duty(catalogue, duty)
        )
    except InputError as error:
        message = sentences(_("Its duty could not be checked."), *error.problems.values())
        return Item(check, (Finding(Level.WARNING, "duty", message),))
    return Item(check, assessment.findings if assessment else (), assessment)


def _under(product: Configuration, accessory: Accessory) -> Item:
    """An accessory of the product's model. It may not fit this very series."""
    fitting = next((f for f in fitting_accessories(product) if f.accessory is accessory), None)
    findings = []
    if not fitting:
        fits = what_it_fits(accessory, product.model)
        message = _("It does not fit the product above. It fits {fits}.", fits=fits or "")
        findings.append(Finding(Level.WARNING, "accessory", message))
    elif fitting.verdict is Verdict.ON_REQUEST:
        findings.append(Finding(Level.ON_REQUEST, "accessory", Message(fitting.note)))
    return Item(CodeCheck(tuple(findings), accessory=accessory), follows=True)


def items_of(
    catalogue: Catalogue, lines: Iterable[Wanted], *, with_duty: bool = True
) -> list[Item]:
    """The accessories of a model that stand right under one of its products belong to that."""
    items, product = [], None
    for line in lines:
        if isinstance(line, QuoteLine) and line.text:
            item = Item(CodeCheck(()), text=line.text)
        else:
            item = item_of(catalogue, line.code, line.duty if with_duty else None)
        accessory = item.check.accessory
        if product and accessory and any(fit.accessory is accessory for fit in product.model.fits):
            item = _under(product, accessory)
        elif not accessory:
            product = None if item.check.errors else item.check.configuration
        items.append(item)
    return items


@dataclass(frozen=True)
class Wish:
    """A line that is about to be stored."""

    code: str
    quantity: int = 1
    reference: str = ""
    duty: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, line: Wanted) -> Self:
        return cls(line.code, line.quantity, line.reference, line.duty)

    def columns(self) -> dict[str, Any]:
        return {**asdict(self), "duty": dict(self.duty)}


def admit(catalogue: Catalogue, wishes: Mapping[str, Wish], present: int = 0) -> list[Wish]:
    """The wishes with canonical codes. Raises `InputError` under the name of each invalid one."""
    if present + len(wishes) > MAX_LINES:
        raise InputError({"lines": _("A quote has at most {most} lines.", most=MAX_LINES)})
    items = {name: item_of(catalogue, wish.code) for name, wish in wishes.items()}
    if problems := {name: refusal for name, item in items.items() if (refusal := item.refusal)}:
        raise InputError(problems)
    return [replace(wish, code=items[name].key) for name, wish in wishes.items()]


def read_wishes(catalogue: Catalogue, text: str, name: str) -> tuple[list[Wish], list[str]]:
    """The codes in a typed or pasted text, and what was left out of it.

    Raises `InputError` under `name` for the first code that is invalid or has no clear quantity.
    """
    if len(text) > _MOST_TYPED or text.count("\n") > 2 * MAX_LINES:
        raise InputError({name: _("A quote has at most {most} lines.", most=MAX_LINES)})
    parts = read_typed(catalogue, text)
    wishes: list[Wish] = []
    left_out = []
    for entry in entries_of(catalogue, parts):
        if len(wishes) > MAX_LINES:
            break  # `admit` refuses them
        if isinstance(entry, LeftOut):
            if (line := parts.row_text(entry.y)) in catalogue.accessories:
                wishes.append(Wish(line))
            else:
                left_out.append(line)
            continue
        mention = entry.mention
        item = Item(mention.check(catalogue)) if mention else item_of(catalogue, entry.typed)
        if isinstance(problem := item.refusal or entry.quantity, Message):
            if not item.refusal:
                problem = sentences(problem, _("Write the quantity as “2x” before the code."))
            about = _("{code}: {problem}", code=entry.typed[:60], problem=sentences(problem))
            raise InputError({name: problem if entry.typed == text.strip() else about})
        wishes.append(Wish(item.key, problem))
        left_out += [words for words in (mention.before, mention.after) if words] if mention else []
    return wishes, left_out
