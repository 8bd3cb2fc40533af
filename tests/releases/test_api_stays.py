"""What a release's API offered is still there."""

import json

import pytest

from tests.releases.record import OPENAPI, kept


def promises(description):
    """Each route, parameter, answer, field and enumerated value, by the way to it."""

    def inside(schema, place, seen=()):
        if reference := schema.get("$ref"):  # a schema's own name may change
            if reference not in seen:
                target = description["components"]["schemas"][reference.rpartition("/")[2]]
                yield from inside(target, place, (*seen, reference))
            return
        yield from (f"{place}={value}" for value in schema.get("enum", ()))
        for name, field in schema.get("properties", {}).items():
            yield f"{place}.{name}"
            yield from inside(field, f"{place}.{name}", seen)
        for key in ("anyOf", "oneOf", "allOf", "prefixItems"):
            for part in schema.get(key, ()):
                yield from inside(part, place, seen)
        for key in ("items", "additionalProperties"):
            if isinstance(schema.get(key), dict):
                yield from inside(schema[key], f"{place}[]", seen)

    found = set()
    for path, methods in description["paths"].items():
        for method, operation in methods.items():
            found.add(route := f"{method.upper()} {path}")
            parts = {f"{p['in']} {p['name']}": p for p in operation.get("parameters", ())}
            bodies = {"body": operation.get("requestBody", {}), **operation["responses"]}
            for name, body in bodies.items():
                parts |= {f"{name} {kind}": part for kind, part in body.get("content", {}).items()}
            for name, part in parts.items():
                found |= {f"{route} {name}", *inside(part.get("schema", {}), f"{route} {name}")}
    return found


@pytest.mark.parametrize("file", kept(OPENAPI), ids=lambda file: file.parent.name)
def test_nothing_is_removed(file, client):
    now = promises(client.get("/openapi.json").json())
    assert sorted(promises(json.loads(file.read_bytes())) - now) == []


def test_a_removal_would_be_noticed():
    description = json.loads(kept(OPENAPI)[0].read_bytes())
    before, schemas = promises(description), description["components"]["schemas"]
    del description["paths"]["/healthz"]
    del description["paths"]["/api/v1/quotes"]["get"]["parameters"][0]
    del schemas["RequestedLine"]["properties"]["reference"]
    del schemas["RequestAnswer"]["properties"]["url"]
    assert before - promises(description) == {
        "GET /healthz",
        "GET /healthz 200 application/json",
        "GET /api/v1/quotes query q",
        "POST /api/v1/quote-requests body application/json.lines[].reference",
        "POST /api/v1/quote-requests 201 application/json.url",
    }
