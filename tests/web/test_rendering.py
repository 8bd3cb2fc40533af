"""What holds for every page: no memory of earlier ones, escaping, and no unknown names."""

import gc
import re
import weakref
from random import Random

import pytest
from jinja2 import UndefinedError

from app.catalogue.loading import Edition
from app.catalogue.seed.files import read_seed
from app.localisation.reader import reader_for
from app.web.rendering.page import _environment
from tests.engine.products import MODELS, mixed_texts

COOKIES = ["", "torquewise_units=us", "torquewise_language=de; torquewise_login=admin.x"]


def html(client, address, query=None, cookie=""):
    response = client.get(address, params=query, headers={"cookie": cookie})
    assert response.status_code == 200
    return re.sub('name="csrf_token" value="[^"]*"', "", response.text)


@pytest.mark.parametrize("name", MODELS)
def test_a_page_is_the_same_whatever_was_shown_before(client, catalogue, name):
    model, random, visits = catalogue.models[name], Random(name), []
    for _ in range(8):
        query = mixed_texts(model, random)
        if model.special_field and random.random() < 0.5:
            query[model.special_field.name] = random.choice(model.special_field.options).value
        if model.fits and random.random() < 0.5:
            query["accessory"] = random.choice(model.fits).accessory.key
        visits.append((f"/configure/{name}", query, random.choice(COOKIES)))
    in_a_row = [html(client, *visit) for visit in visits]
    for visit, expected in zip(visits[::-1], in_a_row[::-1], strict=True):
        assert html(client, *visit) == expected


def test_a_models_name_may_be_in_any_case(client):
    query = {"series": "25", "bore": "120"}
    upper, lower = (client.get(f"/configure/{name}", params=query) for name in ("ST1", "st1"))
    assert set(upper.headers) - {"set-cookie"} == set(lower.headers) - {"set-cookie"}
    assert html(client, "/configure/ST1", query) == html(client, "/configure/st1", query)
    assert client.post("/configure/ST1").status_code == 405


def test_a_replaced_catalogue_is_not_kept_alive(client, monkeypatch):
    live = client.app.state.catalogue
    with monkeypatch.context() as patch:
        patch.setattr(live, "refresh", lambda: None)
        patch.setattr(live, "_edition", Edition(read_seed()))
        model = weakref.ref(live.current.models["SK2"])
        html(client, "/configure/SK2?series=60&version=W&bore1=20")
    html(client, "/configure/SK2")
    gc.collect()
    assert model() is None


def test_values_are_escaped_in_translated_text_too():
    template = _environment(reader_for("de")).from_string(
        '{{ v }} {{ _("Clear %(field)s", field=v) }}'
    )
    assert template.render(v="<b>&").count("&lt;b&gt;&amp;") == 2


def test_an_unknown_name_in_a_template_is_a_fault():
    for source in ("{{ nothing }}", "{{ nothing() }}"):
        with pytest.raises(UndefinedError):
            _environment(reader_for()).from_string(source).render()
