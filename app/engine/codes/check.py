"""Checks the one order code in a text, which may have a label, a quantity or words around it."""

from app.engine.codes.judging import MAX_CODE, SEVERAL_CODES, CodeCheck, judge_code, unwrap
from app.engine.codes.mention import Mention, with_finding
from app.engine.codes.scanner import scan_lines
from app.engine.language.messages import Message, _
from app.engine.language.typed_text import tidy
from app.engine.language.verdicts import Finding, Level
from app.engine.snapshot.catalogue import Catalogue


def check_code(catalogue: Catalogue, text: str) -> CodeCheck:
    """Judge an order code or an accessory's number. Any text gets an answer."""
    if len(text.strip()) > MAX_CODE:
        return judge_code(catalogue, text)
    line = unwrap(catalogue, tidy(text))
    mentions = scan_lines(catalogue, [line]).mentions
    # A code as we print it stays whole, whatever its special design says.
    if not mentions or (mentions[0].free_text and mentions[0].start.at == 0):
        return judge_code(catalogue, text)
    if len(mentions) > 1:
        return SEVERAL_CODES
    return check_with_quantity(catalogue, mentions[0])


def check_with_quantity(catalogue: Catalogue, mention: Mention) -> CodeCheck:
    """For where a quantity has no place of its own, so that a finding must name it."""
    check, quantity = mention.check(catalogue), mention.quantity
    if isinstance(quantity, Message):
        return with_finding(check, Finding(Level.WARNING, "quantity", quantity))
    if mention.counts:
        message = _("The quantity beside the code is {n}.", n=quantity)
        return with_finding(check, Finding(Level.NOTE, "quantity", message))
    return check
