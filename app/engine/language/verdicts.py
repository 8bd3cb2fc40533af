"""The three verdicts, and the findings that lead to them."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from app.engine.language.messages import Message


class Verdict(StrEnum):
    VALID = "valid"
    ON_REQUEST = "on_request"
    INVALID = "invalid"


class Level(StrEnum):
    ERROR = "error"
    ON_REQUEST = "on_request"
    WARNING = "warning"
    NOTE = "note"


@dataclass(frozen=True, slots=True)
class Finding:
    level: Level
    field: str
    message: Message


_SEVERITY = {level: place for place, level in enumerate(Level)}


def verdict_of(findings: Iterable[Finding]) -> Verdict:
    """The worst finding sets the verdict; warnings and notes never change it."""
    verdict = Verdict.VALID
    for finding in findings:
        if finding.level is Level.ERROR:
            return Verdict.INVALID
        if finding.level is Level.ON_REQUEST:
            verdict = Verdict.ON_REQUEST
    return verdict


def worst_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: _SEVERITY[finding.level]))
