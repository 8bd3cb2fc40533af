"""Free lines, discounts, costs, accessories that follow, and questions about typed prices."""

from io import BytesIO

import pytest
from pypdf import PdfReader

from app.mail.tables import Mail
from app.quotes.tables import BasketLine, QuoteLine, Revision
from tests.accounts.logins import post
from tests.quotes.desk import SK1, ST1, SWITCH, Desk, form_of, named, rows

pytestmark = pytest.mark.usefixtures("priced")
on_sqlite = pytest.mark.parametrize("backend", ["sqlite"])
WIZARD = "ST1?series=25&range=4-15&torque=12&bore=120&screw_bore=25"


def lines(desk):
    form = desk.form()
    keys = [name.partition("-")[2] for name in named(form, "quantity")]
    return [(form.get(f"code-{k}") or form[f"text-{k}"], int(form[f"quantity-{k}"])) for k in keys]


def test_a_lines_discount_comes_first_and_freight_stays_out(site, sales):
    desk = Desk(site, sales, [(SK1, 3)])
    freight = {"free_text": "=Freight <b>", "free_price": "45"}
    desk.act(
        "send",
        ["19.99"],
        discount_percent="10",
        tax_percent="19",
        **freight,
        **{"discount-1": "2.5"},
    )
    desk.answer("accepted").raise_for_status()
    order = sales.get(f"{desk.path}/order.json").json()
    # 59.97 less 2.5 % is 58.47075. Less 10 % that is 52.623; with 45.00 it is 97.62; tax is
    # 18.5478.
    assert [line["line_total"] for line in order["lines"]] == ["58.47", "45.00"]
    assert [order["totals"][n] for n in ("discount", "net", "total")] == ["5.85", "97.62", "116.17"]
    assert (order["lines"][1]["title"], order["lines"][1]["verdict"]) == (
        "=Freight <b>",
        "unchecked",
    )
    assert "=Freight &lt;b&gt;" in site.get(desk.private).text


@on_sqlite
def test_costs_reach_only_staff(site, sales):
    desk = Desk(site, sales, [(ST1, 1)], duty={"power_kw": 450, "speed_rpm": 980})
    page = desk.act(discount_percent="10").text
    assert "Cost 3,133.77\u00a0EUR, margin 916.23\u00a0EUR (22.6 %)" in page
    desk.act("send", with_datasheets="on").raise_for_status()
    desk.answer("accepted")
    pages = PdfReader(BytesIO(site.get(f"{desk.private}/quote.pdf").content)).pages
    texts = [one.extract_text() for one in pages]
    assert ["Datasheet" in text for text in texts] == [False, True, False]
    texts += [site.get(desk.private).text, *(mail.body for mail in rows(site, Mail))]
    texts += [sales.get(f"{desk.path}/order.{kind}").text for kind in ("json", "csv")]
    with site.app.state.database.reading() as session:
        texts.append(session.get(Revision, 1).document)
    assert not [text for text in texts if any(n in text for n in ("133.77", "313377", "916.23"))]


def test_accessories_follow_their_product_in_a_draft(site, sales):
    desk = Desk(site, sales, [(ST1, 1), (SWITCH, 2), (SK1, 1)])
    desk.act(quantities=["5"])
    assert lines(desk) == [(ST1, 5), (SWITCH, 10), (SK1, 1)]
    desk.act("down:1", quantities=["6", "7"])
    assert lines(desk) == [(SK1, 1), (ST1, 6), (SWITCH, 7)]
    desk.act(**{"remove-1": "on"})
    assert lines(desk) == [(SK1, 1)]


@on_sqlite
def test_accessories_follow_their_product_in_a_basket(site):
    def basket():
        return [
            (line.code, line.quantity)
            for line in sorted(rows(site, BasketLine), key=lambda x: x.position)
        ]

    post(site, f"/basket/add/{WIZARD}&accessory={SWITCH}")
    form = form_of(site.get("/basket")) | {"quantity-1": "5", "action": "edit:1"}
    post(site, f"/basket/add/ST1?{post(site, '/basket', form).url.query.decode()}")
    assert [quantity for _code, quantity in basket()] == [5, 5, 5]
    post(site, "/basket", {"action": "duplicate:1"})
    post(site, f"/basket/add/{WIZARD}&line=1")
    assert [code for code, _n in basket()][:3] == [ST1, ST1, SWITCH]
    post(site, "/basket", {"action": "remove:4"})
    assert basket() == [(ST1, 5)]


@on_sqlite
def test_a_typed_price_does_not_pass_to_another_product_unasked(site, sales):
    desk = Desk(site, sales, [(SK1, 1)])
    desk.act(prices=["19.99"])
    assert desk.act(**{"code-1": "SK1/10/W/15/4/2-6"}).status_code == 200
    asked = desk.act(**{"code-1": ST1})
    assert (asked.status_code, "list price is 4,500.00" in asked.text) == (422, True)
    assert desk.act(form=form_of(asked) | {"confirm-1": ST1}).status_code == 200
    assert [(line.code, line.manual_price) for line in rows(site, QuoteLine)] == [(ST1, 1999)]


@on_sqlite
def test_an_accessory_does_not_pass_to_a_product_that_it_does_not_fit(site, sales):
    asked = Desk(site, sales, [(ST1, 1), ("AV/0015", 1)]).act(**{"code-1": SK1})
    assert "Line 2 does not fit the new product" in asked.text


def test_the_wizard_returns_to_the_line_and_notices_another_change(site, sales):
    desk = Desk(site, sales, [(SK1, 1), (ST1, 3), (SWITCH, 3)])
    wizard = desk.act("wizard:2").url.query.decode()
    back = post(sales, "/quote-lines/ST1?" + wizard.replace("bore=120", "bore=110"))
    assert back.url.fragment == "line-2"
    assert [code for code, _n in lines(desk) if "/" in code or code == SWITCH] == [
        SK1,
        ST1.replace("120", "110"),
        SWITCH,
    ]
    assert [n for _code, n in lines(desk)] == [1, 3, 3, 3]
    late = post(sales, "/quote-lines/ST1?" + wizard.replace("bore=120", "bore=100"))
    assert (late.status_code, form_of(late)["code-2"]) == (409, ST1.replace("120", "100"))


@on_sqlite
def test_lines_that_reach_a_break_together_get_a_hint(site, sales):
    desk = Desk(site, sales, [(SK1, 6), ("SK1/10/W/15/4/2-6", 4)])
    assert "together are 10 pieces, which list at 90.00" in sales.get(desk.path).text
    assert "together are" not in desk.act(quantities=["5"]).text
