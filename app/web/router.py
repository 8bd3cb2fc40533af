"""All pages."""

from fastapi import APIRouter

from app.web import assets, catalogue, check, home
from app.web.wizard import routes as wizard

router = APIRouter(include_in_schema=False)
for module in (wizard, check, assets, catalogue, home):
    router.include_router(module.router)
