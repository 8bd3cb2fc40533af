"""All pages under /admin/catalogue and /admin/history."""

from fastapi import APIRouter

from app.web.admin import history
from app.web.admin.catalogue import lint, lists, models, records

router = APIRouter()
for module in (lists, records, models, lint, history):
    router.include_router(module.router)
