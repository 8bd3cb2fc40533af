"""Tells OpenAPI which routes need a token, which it cannot see in the guard."""

from typing import Any

from fastapi import FastAPI
from fastapi.routing import iter_route_contexts

from app.http.access import access_of

_SCHEME = {"type": "http", "scheme": "bearer", "description": "An API token from /account."}


class GuardedApp(FastAPI):
    def openapi(self) -> dict[str, Any]:
        schema = super().openapi()
        schema["components"]["securitySchemes"] = {"token": _SCHEME}
        for route in iter_route_contexts(self.routes):
            if route.include_in_schema and access_of(route.endpoint) != "public":
                for method in route.methods or ():
                    schema["paths"][route.path_format][method.lower()]["security"] = [{"token": []}]
        return schema
