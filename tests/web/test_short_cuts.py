"""What makes pages fast must not change them."""

import gc
import re
import weakref
from random import Random

import pytest
from jinja2 import Environment, UndefinedError
from markupsafe import Markup

from app.catalogue.compiling.compiler import compile_catalogue
from app.catalogue.seed.files import read_seed
from app.localisation.reader import reader_for
from app.web.rendering.fragments import FRAGMENTS, Fragments
from app.web.rendering.templating import Templates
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
        FRAGMENTS.clear()
        assert html(client, *visit) == expected


def test_the_short_cut_answers_as_the_route_does(client):
    query = {"series": "25", "bore": "120"}
    short, routed = (client.get(f"/configure/{name}", params=query) for name in ("ST1", "st1"))
    assert set(short.headers) - {"set-cookie"} == set(routed.headers) - {"set-cookie"}
    assert html(client, "/configure/ST1", query) == html(client, "/configure/st1", query)
    assert client.post("/configure/ST1").status_code == 405


def test_kept_parts_stay_within_their_room():
    rendered, fragments = [], Fragments(room=10_000)

    def macro(number):
        rendered.append(number)
        return Markup("x" * 1000)

    for number in (1, 1, *range(2, 20), 1):
        fragments.kept(macro, number)
    assert rendered == [*range(1, 20), 1]


def test_a_replaced_catalogue_is_not_kept_alive(client, monkeypatch):
    live = client.app.state.catalogue
    with monkeypatch.context() as patch:
        patch.setattr(live, "refresh", lambda: None)
        patch.setattr(live, "current", compile_catalogue(read_seed()))
        model = weakref.ref(live.current.models["SK2"])
        html(client, "/configure/SK2?series=60&version=W&bore1=20")
    html(client, "/configure/SK2")
    gc.collect()
    assert model() is None


@pytest.mark.parametrize(
    "value", ["<b>", "a&b", '"', "'", "plain_1", "12", "", "＜", 1.5, None, Markup("<i>"), ["<"]]
)
def test_templates_render_as_plain_jinja_does(value):
    source = """
    {% macro box(x, y=1) %}[{{ x }}{{ y }}{{ caller() if caller is defined }}]{% endmacro %}
    {{ value }} {{ box(value) }} {% call box(1, y=value) %}{{ value }}{% endcall %}
    {{ _("Conflict") }} {{ _("<b>5 %%</b>") }} {{ _("Clear %(field)s", field=value) }}
    {{ link("<") }} {{ link(value|string) }} {{ [_("Conflict"), value]|join("<") }}
    {% for x in [value] %}{{ _("Conflict") ~ x }}{{ loop.cycle("<") }}{% endfor %}
    """
    translate, link = reader_for("de").translate, "/?a&b={}".format
    plain = Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, extensions=["jinja2.ext.i18n"]
    )
    plain.install_gettext_callables(translate, None, newstyle=True)
    ours = Templates(translate, link=link).from_string(source).render(value=value)
    assert ours == plain.from_string(source).render(value=value, link=link)
    assert "Konflikt" in ours


def test_an_unknown_name_in_a_template_is_a_fault():
    for source in ("{{ nothing }}", "{{ nothing() }}"):
        with pytest.raises(UndefinedError):
            Templates(str).from_string(source).render()
