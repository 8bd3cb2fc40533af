"""All pages under /admin/prices."""

from fastapi import APIRouter

from app.web.admin.prices import lists, rules, sheet

router = APIRouter()
for module in (lists, sheet, rules):
    router.include_router(module.router)
