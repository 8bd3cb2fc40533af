"""All pages of accounts."""

from fastapi import APIRouter

from app.web.accounts import account, admin, forgotten, login, set_up
from app.web.rendering.english import IN_ENGLISH

router = APIRouter()
for module in (login, forgotten, set_up, account):
    router.include_router(module.router)
router.include_router(admin.router, dependencies=IN_ENGLISH)
