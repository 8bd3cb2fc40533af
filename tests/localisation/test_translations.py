"""Every language has every message, and the German pages show no English."""

from datetime import date

import pytest
from starlette.testclient import TestClient

from app.catalogue.admin.texts import PLACEHOLDER
from app.cli import extract
from app.cli.extract import COMMAND
from app.engine import check_code
from app.engine.sizing.calculators import CALCULATORS
from app.localisation.languages import LANGUAGES
from app.localisation.machines import in_english
from app.localisation.reader import reader_for, translations
from tests.accounts.logins import post
from tests.quotes.desk import SK1, ST1, SWITCH, Desk, staff_client
from tests.web.pages import read

every_translation = pytest.mark.parametrize("language", LANGUAGES[1:])
GERMAN = {"Accept-Language": "de"}
SPOKEN_ATTRIBUTES = ("alt", "aria-label", "placeholder", "title")


@pytest.fixture(scope="module")
def sources(catalogue):
    files = extract.all_texts(catalogue).values()
    return {text: min(places) for texts in files for text, places in texts.items()}


@every_translation
def test_every_message_is_translated(sources, language):
    missing = [
        f"{at}: {text}" for text, at in sources.items() if text not in translations(language)
    ]
    if missing:
        advice = f"Run `{COMMAND}`, then fill in each empty msgstr in app/localisation/{language}/:"
        pytest.fail("\n  ".join([advice, *missing]), pytrace=False)


def marks(text):
    """A stray brace or percent sign would break the formatting."""
    rest = PLACEHOLDER.sub("", text)
    stray_percent = "%(" in text and "%" in rest.replace("%%", "")
    return set(PLACEHOLDER.findall(text)), "%%" in rest, stray_percent, set(rest) & set("{}<>")


@every_translation
def test_translations_keep_their_placeholders(language):
    wrong = [f"{a} → {b}" for a, b in translations(language).items() if marks(a) != marks(b)]
    if wrong:
        advice = f"In app/localisation/{language}/, give each msgstr the placeholders of its msgid:"
        pytest.fail("\n  ".join([advice, *wrong]), pytrace=False)


def test_a_new_language_gets_files_that_keep_their_translations(tmp_path, monkeypatch):
    monkeypatch.setattr("app.localisation.reader.FOLDER", tmp_path)
    file = tmp_path / "fr" / "interface.po"
    texts = {"Weight": {"b.html"}, 'A 1" bore': {"a.py"}}
    extract.write(file, texts, {"Weight": "Poids", "Gone": "Parti"})
    assert translations.__wrapped__("fr") == {"Weight": "Poids"}
    assert '#: a.py\nmsgid "A 1\\" bore"\nmsgstr ""\n' in file.read_text("utf-8")


def test_each_language_has_its_own_dates():
    days = [reader_for(language).day(date(2026, 3, 2)) for language in ("en", "de")]
    assert days == ["2 Mar 2026", "02.03.2026"]


def test_fragments_make_a_german_sentence(catalogue):
    [finding] = check_code(catalogue, "ST1/025/4-15/12/150/25").findings
    assert (
        reader_for("de")
        .sentence(finding.message)
        .startswith("Bohrung 150 mm liegt über dem Höchstwert von 140 mm für Serie 25")
    )


def shown_texts(page):
    for element in page.walk():
        if element.tag not in ("script", "style", "code"):
            yield from (" ".join(c.split()) for c in element.children if isinstance(c, str))
            yield from (element[name] for name in SPOKEN_ATTRIBUTES)


@pytest.fixture(scope="module")
def english_on(sources):
    """Finds English texts that stand alone, and English phrases within others."""
    german = translations("de")
    all_german = "\n".join(german.values()).casefold()
    english = {text.casefold() for text in sources} - {text.casefold() for text in german.values()}
    pieces = {piece.strip() for text in english for piece in PLACEHOLDER.split(text)}
    phrases = [piece for piece in pieces if piece.count(" ") > 1 and piece not in all_german]

    def find(client, address, query=None, status=200):
        shown = shown_texts(read(client, address, query, status))
        texts = {text.casefold() for text in shown if not text.isupper()}  # ALL is a currency
        whole = "\n".join(texts)
        return (texts & english) | {phrase for phrase in phrases if phrase in whole}

    return find


def test_the_search_for_english_finds_it(client, english_on):
    assert "configure a model" in english_on(client, "/")


def test_customer_pages_show_no_english(client, catalogue, english_on):
    visitor = TestClient(client.app, headers=GERMAN)
    engine = {"power_kw": 200, "speed_rpm": 1500, "driver": "engine_4plus", "flywheel_sae": 14}
    pages = [
        *((path,) for path in ("/", "/configure", "/catalogue", "/calculators", "/size", "/check")),
        *((f"/{part}/{name}",) for part in ("configure", "catalogue") for name in catalogue.models),
        *((f"/calculators/{name}",) for name in CALCULATORS),
        *(("/check", {"code": code}) for code in (ST1, SK1, SWITCH, "SK2/60/W/99/1", "nothing")),
        ("/configure/ST1", {"series": "25", "torque": "99", "torque_nm": "5000"}),
        ("/size", {"power_kw": 450, "speed_rpm": 980, "machine": "bulk belt conveyor"}),
        ("/size", engine),
        ("/size", {"power_kw": "x"}),
        ("/login",),
        ("/no-such-page", None, 404),
    ]
    assert [(page, found) for page in pages if (found := english_on(visitor, *page))] == []


def test_quote_pages_show_no_english(site, english_on):
    sales = staff_client(site, "sales", name="Kim Weber")
    site.headers.update(GERMAN)
    sales.headers.update(GERMAN)
    assert post(site, "/basket", {"code": ST1}).status_code < 400
    desk = Desk(site, sales, ((ST1, 2), (SWITCH, 1)), language="de")
    pages = [
        *((site, path) for path in ("/basket", "/request", desk.private)),
        *((sales, path) for path in ("/quotes", "/quotes/new", "/account", desk.path)),
    ]
    assert [(page[1], found) for page in pages if (found := english_on(*page))] == []
    assert desk.act("send", prices=("100", "10")).status_code < 400
    assert english_on(site, desk.private) | english_on(sales, desk.path) == set()


def test_every_german_machine_name_finds_its_machine(catalogue):
    german = reader_for("de")
    for machine in catalogue.reference.machines:
        name = german.say(machine.full_name)
        assert in_english(catalogue.reference, name) == reader_for().say(machine.full_name)
