"""What a server does by itself, between requests. Any number of workers may do it at once."""

import asyncio
import logging
from collections.abc import Callable
from typing import NoReturn

from app.catalogue.live import LiveCatalogue
from app.database import Database
from app.history import uploads
from app.parts_lists.running import forget_old_lists
from app.quotes.basket import forget_old_baskets
from app.quotes.following_up.reminders import remind
from app.quotes.privacy.erasing import erase_overdue
from app.seller.brand import LiveBrand
from app.settings import Settings

_FOLLOW_SECONDS, _MINUTE, _SWEEP_SECONDS = 1, 60, 600
_log = logging.getLogger(__name__)


def start(
    database: Database, settings: Settings, catalogue: LiveCatalogue, brand: LiveBrand
) -> list[asyncio.Task[NoReturn]]:
    """The tasks run until they are cancelled."""
    jobs: dict[str, tuple[int, Callable[[], object]]] = {
        "Refreshing the catalogue": (_FOLLOW_SECONDS, catalogue.refresh),
        "Refreshing the seller's details": (_FOLLOW_SECONDS, lambda: brand.refresh(database)),
        "Deleting old lists": (_SWEEP_SECONDS, lambda: forget_old_lists(database)),
        "Deleting old uploads and baskets": (_SWEEP_SECONDS, lambda: _forget(database)),
        "Erasing old quotes": (_SWEEP_SECONDS, lambda: erase_overdue(database, catalogue.current)),
        "Reminding": (_MINUTE, lambda: remind(database, settings)),
    }
    return [asyncio.create_task(_repeat(name, *job)) for name, job in jobs.items()]


async def _repeat(name: str, seconds: int, job: Callable[[], object]) -> NoReturn:
    failing = False
    await asyncio.sleep(_FOLLOW_SECONDS)
    while True:
        try:
            await asyncio.to_thread(job)
        except Exception:  # it must outlive a database that is away
            if not failing:
                _log.warning("%s failed, and will be tried again.", name, exc_info=True)
            failing = True
        else:
            failing = False
        await asyncio.sleep(seconds)


def _forget(database: Database) -> None:
    with database.reading() as session:
        tokens = uploads.old_uploads(session)
    with database.writing() as session:
        for token in tokens:
            uploads.forget_upload(session, token)
        forget_old_baskets(session)
