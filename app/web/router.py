"""All pages."""

from fastapi import APIRouter

from app.web import brand, catalogue, home, preferences
from app.web.accounts import routes as accounts
from app.web.admin import front, import_export, seller
from app.web.admin import routes as admin
from app.web.admin.prices import routes as prices
from app.web.codes import check, enquiries, parts_lists
from app.web.quotes import (
    basket,
    customer,
    desk,
    inbox,
    outbox,
    personal_data,
    request,
    starting,
    stored_customers,
)
from app.web.rendering import assets
from app.web.sizing import calculators
from app.web.sizing import routes as sizing
from app.web.wizard import choosing, pictures
from app.web.wizard import routes as wizard

router = APIRouter(include_in_schema=False)
for module in (
    choosing,
    wizard,
    pictures,
    sizing,
    check,
    enquiries,
    calculators,
    assets,
    catalogue,
    home,
    brand,
):
    router.include_router(module.router)
for module in (basket, request, customer, inbox, starting, desk, stored_customers, personal_data):
    router.include_router(module.router)
router.include_router(accounts.router)
for module in (front, admin, seller, prices, import_export):
    router.include_router(module.router)
router.include_router(outbox.router)
router.include_router(parts_lists.router)
router.include_router(preferences.router)
