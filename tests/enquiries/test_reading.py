"""The one box, and `POST /api/v1/read`."""

import re

import pytest

from app.enquiries.reading import read_enquiry
from tests.accounts.logins import post

A, B = "SK2/60/102/D/16/19/25/10-30", "SK1/10/W/14/4/2-6"


@pytest.mark.parametrize(
    ("text", "duty"),
    [
        (
            "18,5 kW, 1450 U/min, Stern-Dreieck, Wellen 48/45",
            {
                "power_kw": 18.5,
                "speed_rpm": 1450,
                "start": "star_delta",
                "shaft_drive_mm": 48,
                "shaft_driven_mm": 45,
            },
        ),
        (
            '25 hp at 1,750 rpm on a VFD, 60 Hz, motor shaft 1-5/8", 104 °F',
            # 25 · 0.7457; 1.625 · 25.4; (104 − 32) / 1.8
            {
                "power_kw": 18.642,
                "speed_rpm": 1750,
                "start": "inverter",
                "mains_hz": 60,
                "shaft_drive_mm": 41.275,
                "ambient_c": 40,
            },
        ),
        (
            "Nennmoment 120 Nm, Spitzenmoment 0,3 kNm, 1.480 min-1, i = 12,5, 30 Starts/h",
            {
                "torque_nm": 120,
                "peak_torque_nm": 300,
                "speed_rpm": 1480,
                "gear_ratio": 12.5,
                "starts_per_hour": 30,
            },
        ),
        (
            "Leistung: 7,5kW\nDrehzahl: 2900 1/min\nMotorwelle: Ø38 k6\nAbtriebswelle: 35 mm",
            {"power_kw": 7.5, "speed_rpm": 2900, "shaft_drive_mm": 38, "shaft_driven_mm": 35},
        ),
        (
            "22 kW (30 hp), frame 180L, 16 h/day",
            {"power_kw": 22, "motor": "180L", "hours_per_day": 16},
        ),
        ("The machine's limit is 900 Nm. 5 kW", {"max_allowed_torque_nm": 900, "power_kw": 5}),
        ("11kW/1460rpm", {"power_kw": 11, "speed_rpm": 1460}),
    ],
)
def test_drive_data(catalogue, text, duty):
    found = read_enquiry(catalogue, text).duty
    assert {n: v if isinstance(v, str) else round(v, 3) for n, v in found.items()} == duty


@pytest.mark.parametrize(
    "text",
    [
        *(
            "18.5, 1450, 48/45",
            "500-1500 rpm",
            "1450 rpm to 2900 rpm",
            "2 x 11 kW",
            "1,500 kW",
            "max. 500 Nm",
        ),
        *("11 kW, or else 15 kW", "no inverter", "ohne Frequenzumrichter", "output speed 58 rpm"),
        *(
            "3 x 400 V in KW 12",
            "shaft 300 mm long",
            "-20 °C bis 60 °C",
            f"{B} torque limiter",
            "MTL30-PMT-FD-20MM-8/20-12NM",
        ),
    ],
)
def test_nothing_is_guessed(catalogue, text):
    assert read_enquiry(catalogue, text).duty == {}


@pytest.mark.parametrize("machine", ["a belt conveyor", "Extruder", "Kreiselpumpe"])
def test_the_duty_can_be_sized(client, machine):
    duty = client.post("/api/v1/read", json={"text": f"{machine}, 11 kW, 1460 rpm"}).json()["duty"]
    assert client.post("/api/v1/size", json=duty).json()["candidates"]


def test_a_mail(client):
    text = f"Hello,\nplease quote 2x {A} and 2,000 pcs {B}.\nOur hoist has 4 kW.\nKS{A[2:]}"
    answer = client.post("/api/v1/read", json={"text": text}).json()
    lines = [(line["code"], line["verdict"], line["quantity"]) for line in answer["lines"]]
    assert lines == [(A, "valid", 2), (B, "valid", None), (None, "invalid", 1)]
    assert answer["duty"].keys() == {"power_kw", "machine"}
    assert answer["unread"][:2] == ["Hello", "please quote"]


def test_pasted_rows_are_read_by_their_headings(catalogue):
    enquiry = read_enquiry(catalogue, f"Code\tPrice\tQty\n{A}\t450\t2")
    assert [row.quantity for row in enquiry.rows] == [2]
    assert enquiry.marked[1] == [(A, "read"), (" | 450 | ", ""), ("2", "read")]


@pytest.mark.parametrize(
    ("text", "cause"), [("x" * 50_001, "at most 50,000"), (f"{B} " * 501, "500 codes")]
)
def test_limits(client, text, cause):
    answer = client.post("/api/v1/read", json={"text": text})
    assert (answer.status_code, cause in answer.text) == (422, True)


def test_the_page_leads_on(client):
    client.cookies.clear()
    assert post(client, "/read", {"text": f" {A} "}).url.path == "/check"
    page = post(client, "/read", {"text": f"<b>3x {A}, 1.1250 kW"}).text
    assert ("&lt;b&gt;" in page, "/size?power_kw=1.1250" in page) == (True, True)
    basket = post(client, "/basket", {"code": f"{A}; 10\n2x {B} (R+W)"}).text
    assert re.findall(r'name="quantity-\d+"[^>]*value="(\d+)"', basket) == ["10", "2"]
    assert "“R+W”" in basket
    assert "2 or 2000" in post(client, "/basket", {"code": f"2,000 pcs {A}"}).text
    client.cookies.clear()
