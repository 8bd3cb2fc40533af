"""The admin's front page, which opens with what is left to do before going live."""

from secrets import token_hex

from fastapi import APIRouter, Response
from sqlalchemy import select

from app import clock
from app.backup.tables import LastBackup
from app.checkup.going_live import steps
from app.database import Database
from app.engine.language.messages import Message, _
from app.http.access import CurrentUser
from app.http.rate_limits import rate_limit
from app.http.state import CurrentBrand, CurrentSettings, Db
from app.mail.smtp import NotSentError, deliver
from app.mail.tables import Mail
from app.settings import Settings
from app.web.rendering.page import Page, Renderer

router = APIRouter()
_TESTS_AN_HOUR = 30


@router.get("/admin")
def admin_page(page: Page, db: Db, settings: CurrentSettings) -> Response:
    return _show(page, db, settings, "", None)


@router.post("/admin/test-mail")
def send_test_mail(
    page: Page, db: Db, settings: CurrentSettings, brand: CurrentBrand, user: CurrentUser
) -> Response:
    """Past the outbox, so that the server's answer can be shown at once."""
    if not settings.smtp_configured:
        return _show(page, db, settings, "error", _("No mail server is set up."))
    rate_limit(page.request, "test mail", _TESTS_AN_HOUR, 3600)
    say = page.voice.say
    body = (
        f"{say(_('Mail works. Links in mails start with this address:'))}\n\n{settings.link('/')}\n"
    )
    mail = Mail(
        token=token_hex(16),
        to=user.email,
        subject=say(_("Test mail")),
        body=body,
        created_at=clock.now(),
    )
    try:
        deliver(settings, mail, brand.seller)
    except NotSentError as error:
        return _show(
            page, db, settings, "error", _("The mail was not sent: {reason}", reason=str(error))
        )
    return _show(
        page,
        db,
        settings,
        "done",
        _("The mail server took a mail to {email}. See whether it arrives.", email=user.email),
    )


def _show(
    page: Renderer, db: Database, settings: Settings, level: str, tested: Message | None
) -> Response:
    with db.reading() as session:
        found, last_backup = steps(session, settings), session.scalar(select(LastBackup.made_at))
    return page.render(
        "admin/index.html",
        steps=found,
        last_backup=last_backup,
        settings=settings,
        level=level,
        tested=tested,
    )
