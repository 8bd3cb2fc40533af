"""Simultaneous users against a live server with two workers."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import httpx
from sqlalchemy import func, select

from app.mail.outbox import mails_about
from app.quotes.following_up.inbox import Filters, inbox
from app.quotes.tables import Quote, Revision
from tests.accounts.logins import add_user, log_in, post
from tests.quotes.desk import CONTACT, SK1, Desk, form_of, request_quote
from tests.servers import running_server


def at_once(*jobs):
    barrier = Barrier(len(jobs))

    def run(job):
        barrier.wait()
        return job()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))


def test_races(seeded_settings, database):
    def count(table):
        with database.reading() as session:
            return session.scalar(select(func.count()).select_from(table))

    with running_server(seeded_settings, 2, {"TORQUEWISE_RATE_LIMITS": "off"}) as url:
        options = {"base_url": url, "trust_env": False, "follow_redirects": True, "timeout": 60}
        customer = httpx.Client(**options)
        sales = log_in(httpx.Client(**options), add_user(database, "sales").email)

        numbers = [a.json()["number"] for a in at_once(*[lambda: request_quote(customer)] * 12)]
        assert sorted(int(number[-4:]) for number in numbers) == list(range(1, 13))
        with database.reading() as session:
            assert len(inbox(session, Filters("works")).quotes) == 12

        repeats = at_once(*[lambda: request_quote(customer, key="once")] * 6)
        assert len({answer.text for answer in repeats}) == 1

        post(customer, "/basket", {"code": SK1})
        form = form_of(customer.get("/request")) | CONTACT
        clicks = at_once(*[lambda: post(customer, "/request", form)] * 4)
        assert len({answer.url for answer in clicks}) == 1
        assert count(Quote) == 14
        with database.reading() as session:
            assert len(mails_about(session, numbers[0][:-4] + "0014")) == 1

        desk = Desk(customer, sales)
        form = desk.form()
        sends = at_once(*(lambda p=p: desk.act("send", [p], form=dict(form)) for p in "1234"))
        assert sorted(answer.status_code for answer in sends) == [200, 409, 409, 409]
        assert count(Revision) == 1

        answers = at_once(lambda: desk.answer("accepted"), lambda: desk.answer("declined"))
        assert sorted(answer.status_code for answer in answers) == [200, 409]
