import pytest
from starlette.testclient import TestClient

from app.server import create_app
from tests.accounts.logins import post
from tests.quotes.desk import CONTACT, SK1, ST1, SWITCH, form_of, named

WIZARD = "/basket/add/ST1?series=25&range=4-15&torque=12&screw_bore=25"


@pytest.fixture
def backend():
    return "sqlite"


def test_the_wizard_adds_the_product_its_switch_and_the_ring(site):
    page = post(site, f"{WIZARD}&bore=4 3/4in&accessory={SWITCH}&torque_nm=7000").text
    assert "ST1/025/4-15/12/120.65/25" in page
    assert SWITCH in page
    assert "Actuation ring" in page
    assert "torque_nm=7000" in page


def test_an_invalid_code_is_refused_with_the_reason_and_the_text_is_kept(site):
    answer = post(site, "/basket", {"code": "ST1/025/4-15/12/150/25"})
    assert answer.status_code == 422
    assert "above the 140 mm maximum" in answer.text
    assert form_of(answer)["code"] == "ST1/025/4-15/12/150/25"
    assert post(site, f"{WIZARD}&bore=150").status_code == 422
    assert "The basket is empty" in site.get("/basket").text


def test_a_line_on_request_or_too_weak_is_marked(site):
    assert "On request" in post(site, "/basket", {"code": "ST2/025/10-25/15/135/120"}).text
    assert "Fails the duty" in post(site, f"{WIZARD}&bore=120&torque_nm=20000").text


def test_a_switch_is_on_request_after_a_limiter_without_a_tabled_ring(site):
    post(site, "/basket", {"code": "ST2/025/10-25/15/100/120"})
    assert "On request" in post(site, "/basket", {"code": SWITCH}).text


def test_lines_are_edited_duplicated_and_removed(site):
    (quantity,) = named(form_of(post(site, "/basket", {"code": ST1})), "quantity")
    line = quantity.partition("-")[2]
    form = {quantity: "1,000", f"reference-{line}": "Drive 7"}
    assert "Update the basket" in post(site, "/basket", form | {"action": f"edit:{line}"}).text
    post(site, f"{WIZARD}&bore=100&line={line}")
    copied = post(site, "/basket", {"action": f"duplicate:{line}"})
    assert copied.text.count("<code>ST1/025/4-15/12/100/25") == 2
    left = form_of(post(site, "/basket", {"action": f"remove:{line}"}))
    assert [left[n] for n in named(left, "quantity") + named(left, "reference")] == [
        "1000",
        "Drive 7",
    ]


@pytest.mark.parametrize("text", ["0", "-1", "1.5", "100001", "nan", "", "2 mm"])
def test_a_wrong_quantity_names_its_field(site, text):
    (quantity,) = named(form_of(post(site, "/basket", {"code": ST1})), "quantity")
    answer = post(site, "/basket", {quantity: text})
    assert answer.status_code == 422
    assert f'id="{quantity}-problem"' in answer.text


def test_a_basket_survives_a_restart_and_is_private(site, seeded_settings):
    post(site, "/basket", {"code": SK1})
    with TestClient(create_app(seeded_settings)) as later:
        assert SK1 not in later.get("/basket").text
        later.cookies = site.cookies
        assert SK1 in later.get("/basket").text


def test_a_request_empties_the_basket_and_a_repeat_gives_the_same_one(site):
    post(site, "/basket", {"code": SK1})
    form = form_of(site.get("/request")) | CONTACT
    first, second = post(site, "/request", form), post(site, "/request", form)
    assert first.url == second.url
    assert SK1 in first.text
    assert "no mail was sent" in first.text
    assert "The basket is empty" in site.get("/basket").text


def test_a_wrong_request_keeps_its_input(site):
    post(site, "/basket", {"code": SK1})
    wrong = {"email": "buyer", "wanted_date": "2001-01-01", "message": "x" * 5001}
    answer = post(site, "/request", form_of(site.get("/request")) | CONTACT | wrong)
    assert answer.status_code == 422
    assert all(f'id="{name}-problem"' in answer.text for name in wrong)
    assert form_of(answer).items() >= wrong.items()


def test_a_basket_that_changed_in_another_tab_is_shown_again(site):
    post(site, "/basket", {"code": SK1})
    form = form_of(site.get("/request")) | CONTACT
    post(site, "/basket", {"code": ST1})
    answer = post(site, "/request", form)
    assert "The basket has changed" in answer.text
    assert ST1 in post(site, "/request", form_of(answer)).text


def test_a_duty_can_be_sent_alone(site, sales):
    path = "/request?torque_nm=900000&shaft_drive_mm=400"
    assert "900,000 Nm" in post(site, path, form_of(site.get(path)) | CONTACT).text
    assert "Example Works" in sales.get("/quotes?state=requested").text
