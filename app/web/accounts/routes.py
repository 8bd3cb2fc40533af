"""All pages of accounts."""

from fastapi import APIRouter

from app.web.accounts import login

router = APIRouter()
for module in (login,):
    router.include_router(module.router)
