"""Settings: environment variables that start with TORQUEWISE_, all optional."""

from pathlib import Path
from typing import Literal

from platformdirs import user_data_path
from pydantic import Field, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="TORQUEWISE_", env_ignore_empty=True)

    data_dir: Path = Field(default_factory=lambda: user_data_path("torquewise", appauthor=False))
    database_url: str = ""
    #: Where customers reach the site. Links in mails come from here, never from the Host header.
    public_url: str = Field(default="http://127.0.0.1:8000", pattern=r"^https?://[^/\s]+/?$")
    rate_limits: Literal["on", "off"] = "on"
    request_log: Literal["on", "off"] = "on"
    #: Addresses or networks, with commas between, whose X-Forwarded headers are believed.
    trusted_proxies: str = ""
    smtp_host: str = ""
    #: Left out, it is the usual port of `smtp_security`.
    smtp_port: int | None = Field(default=None, ge=1, le=65535)
    smtp_security: Literal["starttls", "tls", "none"] = "starttls"
    smtp_ca_file: Path | None = None
    smtp_user: str = ""
    smtp_password: str = Field(default="", repr=False)
    mail_from: str = ""
    webhook_url: str = Field(default="", pattern=r"^(https?://[^/\s@]+(/[!-~]*)?)?$", repr=False)
    webhook_secret: str = Field(default="", repr=False)

    @property
    def is_https(self) -> bool:
        return self.public_url.startswith("https:")

    @property
    def smtp_configured(self) -> bool:
        return bool(self.smtp_host and self.mail_from)

    @property
    def site(self) -> str:
        return self.public_url.rstrip("/")

    def link(self, path: str) -> str:
        return self.site + path

    @property
    def sqlite_file(self) -> Path:
        return self.data_dir.expanduser() / "torquewise.sqlite3"


def faults_in(error: ValidationError) -> list[str]:
    """Each names the variable, and what it takes."""
    remedies = {
        "public_url": "Write it like https://quotes.example.com, with no path",
        "webhook_url": "Write it like https://erp.example.com/hook, with no user name",
    }
    return [
        f"TORQUEWISE_{str(e['loc'][0]).upper()}: {remedies.get(str(e['loc'][0]), e['msg'])}."
        for e in error.errors()
    ]
