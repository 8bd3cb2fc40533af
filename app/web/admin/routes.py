"""All pages under /admin/catalogue and /admin/history."""

from fastapi import APIRouter

from app.web.admin import history
from app.web.admin.catalogue import lint, lists, models, new_model, readiness, records, texts

router = APIRouter()
for module in (lists, records, models, new_model, readiness, lint, texts, history):
    router.include_router(module.router)
