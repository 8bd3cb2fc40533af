"""What every page shows of the seller. Each process keeps a copy, so that pages make no query."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from hashlib import sha256

from app import clock
from app.catalogue.loading import current_revision
from app.database import Database
from app.documents.quote import Seller
from app.engine.language.messages import _
from app.seller.details import load_defaults, load_seller, load_texts, load_versions

#: The pages that the seller writes, by their paths.
PAGES = {"legal": _("Legal notice"), "privacy": _("Privacy")}
MAX_PAGE = 50_000


@dataclass(frozen=True)
class Brand:
    seller: Seller = field(default_factory=Seller)
    #: The Markdown of the pages that are filled in, by path and language.
    pages: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    #: Changes with the logo and the colour, so that browsers may keep both for ever.
    digest: str = ""


class LiveBrand:
    def __init__(self) -> None:
        self.current = Brand()
        self._versions: tuple[int, ...] = ()

    def refresh(self, database: Database) -> None:
        with database.reading() as session:
            # A restore gives the catalogue a new number, and may repeat the seller's own.
            versions = *load_versions(session), current_revision(session)
            if versions != self._versions:
                seller = load_seller(session)
                clock.use_zone(load_defaults(session).time_zone)
                pages = {path: texts for path in PAGES if (texts := load_texts(session, path))}
                digest = sha256(seller.accent.encode() + (seller.logo or b"")).hexdigest()[:12]
                self.current, self._versions = Brand(seller, pages, digest), versions
