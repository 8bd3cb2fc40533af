"""All pages of accounts."""

from fastapi import APIRouter

from app.web.accounts import account, admin, forgotten, login, set_up

router = APIRouter()
for module in (login, forgotten, set_up, account, admin):
    router.include_router(module.router)
