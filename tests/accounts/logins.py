"""Users, logins and posted forms, for a TestClient and an httpx.Client alike."""

import re

from pwdlib.hashers.argon2 import Argon2Hasher

from app.accounts.tables import User
from app.accounts.tokens import create_token

PASSWORD = "shaft hub keyway spline"
_CHEAP_HASH = Argon2Hasher(time_cost=1, memory_cost=8, parallelism=1).hash(PASSWORD)


def add_user(database, role, email=None, name=None):
    """By default sales@example.com, named Sales, or admin@example.com, named Admin."""
    email, name = email or f"{role}@example.com", name or role.title()
    user = User(email=email, name=name, role=role, active=True, password_hash=_CHEAP_HASH)
    with database.writing() as session:
        session.add(user)
    return user


def bearer(database, user, name="Tests"):
    """The headers of an API request by this user."""
    with database.writing() as session:
        return {"Authorization": f"Bearer {create_token(session, user, name)}"}


def csrf_token(client):
    return re.search(r'name="csrf_token" value="(\w+)"', client.get("/login").text)[1]


def post(client, path, data=None, files=None, **options):
    """Posts a form. Redirects are followed as the client does, or as `follow_redirects` says."""
    data = {"csrf_token": csrf_token(client), **(data or {})}
    return client.post(path, data=data, files=files, **options)


def log_in(client, email, password=PASSWORD):
    answer = post(client, "/login", {"email": email, "password": password}, follow_redirects=False)
    assert answer.status_code == 303, answer.text
    return client


def is_logged_in(client):
    return client.get("/account", follow_redirects=False).status_code == 200
