"""All pages."""

from fastapi import APIRouter

from app.web import assets, calculators, catalogue, check, home, lists, outbox, preferences, seller
from app.web.accounts import routes as accounts
from app.web.admin import routes as admin
from app.web.admin import transfer
from app.web.english import IN_ENGLISH
from app.web.prices import routes as prices
from app.web.quotes import basket, customer, desk, inbox, request
from app.web.sizing import routes as sizing
from app.web.wizard import routes as wizard

router = APIRouter(include_in_schema=False)
for module in (wizard, sizing, check, calculators, assets, catalogue, home):
    router.include_router(module.router)
for module in (basket, request, customer, inbox, desk):
    router.include_router(module.router)
router.include_router(accounts.router)
for module in (admin, seller, prices, transfer):
    router.include_router(module.router, dependencies=IN_ENGLISH)
router.include_router(outbox.router)
router.include_router(lists.router)
router.include_router(preferences.router)
