"""Passwords, hashed with Argon2id. Hashing is slow: do it outside a writing transaction."""

import threading
import unicodedata

from pwdlib import PasswordHash

from app.engine.language.messages import Message, _

SHORTEST, LONGEST = 12, 200
_HASHER = PasswordHash.recommended()
# Each hash takes 64 MB, so a burst of logins must queue.
_TURNS = threading.BoundedSemaphore(2)


def password_problem(password: str, email: str) -> Message | None:
    if not SHORTEST <= len(password) <= LONGEST:
        return _("A password needs {least} to {most} characters.", least=SHORTEST, most=LONGEST)
    if len(set(password)) < 5 or password.lower() == email.strip().lower():
        return _("That password is too easy to guess. Try a few unrelated words.")
    return None


def hash_password(password: str) -> str:
    with _TURNS:
        return _HASHER.hash(_normal(password))


def matches(password: str, stored: str) -> bool:
    """Takes as long with no stored hash, so that timing does not tell who has an account."""
    if not stored:
        hash_password(password)
        return False
    with _TURNS:
        return _HASHER.verify(_normal(password), stored)


def _normal(password: str) -> bytes:
    # Keyboards differ in how they compose an umlaut.
    return unicodedata.normalize("NFKC", password[: LONGEST + 1]).encode(errors="replace")
