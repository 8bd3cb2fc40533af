"""The wizard, the code check, the API and the command agree."""

import json
from random import Random

from app.settings import Settings
from tests.engine.products import mixed_texts
from tests.servers import run_command
from tests.web.pages import read, verdict_on


def test_every_face_gives_one_verdict(client, catalogue, tmp_path):
    random, answers = Random(1), []
    for name, model in catalogue.models.items():
        for _ in range(2):
            choices = mixed_texts(model, random)
            options = client.post("/api/v1/options", json={"model": name, "choices": choices})
            code, verdict = options.json()["code"], options.json()["verdict"]
            answers.append(client.post("/api/v1/check", json={"code": code}).json())
            checked = read(client, "/check", {"code": code})
            link = next(a["href"] for a in checked.all("a") if a.text == "Open in the wizard")
            pages = [checked, read(client, link), read(client, f"/configure/{name}", choices)]
            assert {answers[-1]["verdict"], *map(verdict_on, pages)} == {verdict}, code
    assert {answer["verdict"] for answer in answers} == {"valid", "on_request", "invalid"}

    codes = [answer["code"] for answer in answers]
    printed = run_command(Settings(data_dir=tmp_path), "check", "--json", *codes).stdout
    assert [json.loads(line) for line in printed.splitlines()] == answers
