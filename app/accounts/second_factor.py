"""The optional second factor: codes from an authenticator app (TOTP), and recovery codes."""

import re
import secrets
from base64 import b32encode
from datetime import UTC

import pyotp
from sqlalchemy.orm import Session

from app import clock
from app.accounts import proofs
from app.accounts.logins import end_logins
from app.accounts.proofs import Kind
from app.accounts.tables import User

RECOVERY_CODES = 10


def step_of(secret: str, code: str) -> int | None:
    """The time step that a code is for. A phone's clock may be one step off."""
    if not (
        re.fullmatch(r"[A-Z2-7]{32}", secret) and re.fullmatch(r"[0-9]{6}", code := _bare(code))
    ):
        return None
    app = pyotp.TOTP(secret)
    now = app.timecode(clock.now().replace(tzinfo=UTC))
    return next(
        (s for s in (now + 1, now, now - 1) if secrets.compare_digest(app.generate_otp(s), code)),
        None,
    )


def turn_on(session: Session, user: User, secret: str, step: int) -> list[str]:
    """Returns the recovery codes, which cannot be had again."""
    turn_off(session, user)
    user.totp_secret, user.totp_step = secret, step
    codes = [b32encode(secrets.token_bytes(10)).decode().lower() for _code in range(RECOVERY_CODES)]
    for code in codes:
        proofs.give(session, user, Kind.RECOVERY, code)
    return ["-".join(re.findall("....", code)) for code in codes]


def turn_off(session: Session, user: User) -> None:
    user.totp_secret = ""
    proofs.end(session, user, Kind.RECOVERY, Kind.PASSWORD)
    end_logins(session, user)


def take_code(session: Session, user: User, code: str) -> bool:
    """From the app, or a recovery code. Each works once; the user must be held."""
    if (step := step_of(user.totp_secret, code)) and step > user.totp_step:
        user.totp_step = step
        return True
    return proofs.use_up(session, user, Kind.RECOVERY, _bare(code))


def _bare(code: str) -> str:
    return re.sub(r"[\s-]", "", code[:100]).lower()
