"""A product's datasheet, and with a duty its calculation report. datasheet.typ lays them out."""

from collections.abc import Iterable, Mapping
from urllib.parse import quote, urlencode

from app import clock
from app.documents.calculation_report import CalculationReport, worded_findings
from app.documents.letterhead import paper
from app.documents.quote import Seller
from app.documents.typeset import typeset
from app.engine import Catalogue, Verdict
from app.engine.configuring.accessories import fitting_accessories
from app.engine.configuring.configuration import Configuration
from app.engine.configuring.naming import label, shown
from app.engine.language.messages import Message, Span, _
from app.engine.sizing.advice import advice_for, instructions_for
from app.engine.sizing.assessment import Assessment
from app.engine.snapshot.facts import Figure, Source, Status
from app.geometry.drawing.svg import svg
from app.geometry.parts import Product
from app.geometry.product import product_or_reason
from app.localisation.reader import Reader, reader_for

_VERDICTS = {Verdict.VALID: _("Valid"), Verdict.ON_REQUEST: _("On request")}
_DUTY_VERDICTS = {
    Verdict.VALID: _("Suits the duty"),
    Verdict.ON_REQUEST: _("Duty: ask the maker"),
    Verdict.INVALID: _("Fails the duty"),
}
_FASTENING = ("screws", "tightening")


def datasheet_pdf(content: Mapping[str, object], language: str) -> bytes:
    return typeset("datasheet.typ", content, voice=reader_for(language), dated=clock.today())


def wizard_path(config: Configuration, duty: Mapping[str, str]) -> str:
    query = urlencode(config.choices | {n: t for n, t in duty.items() if n not in config.choices})
    return f"/configure/{quote(config.model.name)}?{query}"


class Datasheet:
    """`content` holds only text, so that another process can typeset it."""

    def __init__(self, catalogue: Catalogue, config: Configuration, voice: Reader) -> None:
        self.catalogue, self.config, self.voice = catalogue, config, voice
        self._notes: dict[tuple[Status, str], int] = {}

    def content(
        self, link: str, assessment: Assessment | None, seller: Seller, *, with_switch: bool = False
    ) -> dict[str, object]:
        config, model, say = self.config, self.config.model, self.voice.sentence
        figures, product = (
            config.figures().values(),
            product_or_reason(config, with_switch=with_switch),
        )
        verdicts = [(config.verdict, say(_VERDICTS[config.verdict]))]
        if assessment:
            verdicts.append((assessment.verdict, say(_DUTY_VERDICTS[assessment.verdict])))
        documents = "; ".join(dict.fromkeys(table.document for table in model.tables))
        colophon = _(
            "Source: {documents}. Catalogue revision {revision}. {maker} confirms every selection.",
            documents=documents,
            revision=str(self.catalogue.revision),
            maker=model.family.maker,
        )
        fastening = [f for f in figures if f.key.partition(".")[0] in _FASTENING]
        return {
            "paper": paper(seller.model_copy(update={"footer": say(colophon)})),
            "kind": say(_("Datasheet")),
            "title": f"{model.family.maker} {model.name}: {say(Message(model.title))}",
            "code": config.code,
            "verdicts": verdicts,
            "decoded": self._decoded(),
            "findings": worded_findings(self.voice, config.findings),
            "drawing": svg(product, self.voice) if isinstance(product, Product) else None,
            "no_drawing": "" if isinstance(product, Product) else say(product),
            "tables": [
                (say(_("Technical data")), self._figures(f for f in figures if f not in fastening)),
                (say(_("Screws and tightening torques")), self._figures(fastening)),
            ],
            "accessories": (say(_("Accessories that fit")), self._accessories()),
            "lists": [
                (say(_("Notes")), self._note_texts()),
                (say(_("The maker's advice")), [say(advice) for advice in advice_for(config)]),
            ],
            "instructions": (
                say(_("Mounting, adjusting and cautions")),
                [(say(title), [*map(say, texts)]) for title, texts in instructions_for(config)],
            ),
            "contact": model.family.contact and f"{say(_('The maker:'))} {model.family.contact}",
            "link": (say(_("Open this product in the configurator")), link),
            "report": CalculationReport(self.voice).content(assessment) if assessment else None,
        }

    def _decoded(self) -> list[tuple[str, str, str]]:
        """Each field with its value, and what the value means or the limits that it lies in."""
        config, voice, rows = self.config, self.voice, []
        for slot in config.model.pattern.slots:
            field, about = slot.field, ""
            if not (value := config.values.get(field.name)):
                continue
            if meaning := field.meaning(value):
                about = voice.translate(meaning)
            elif field.is_number and (limit := config.limits_among(field, config.alive)[0]).known:
                about = (
                    f"{field.fit} ({voice.say(Span(limit.low, limit.high, field.unit))})".strip()
                )
                about += self._mark(limit.source)
            if config.variant and (offer := config.variant.offers.get(field.name)):
                about += self._mark(offer.source)
            rows.append((voice.sentence(label(field)), voice.say(shown(field, value)), about))
        return rows

    def _figures(self, figures: Iterable[Figure]) -> list[tuple[str, str, str]]:
        voice = self.voice
        return [
            (voice.translate(f.label), f.symbol, voice.say(f.shown) + self._mark(f.source))
            for f in figures
        ]

    def _accessories(self) -> list[tuple[str, str, str]]:
        voice, rows = self.voice, []
        for fitting in fitting_accessories(self.config):
            accessory = fitting.accessory
            title = voice.translate(accessory.title)
            if fitting.verdict is Verdict.ON_REQUEST:
                title += f" ({voice.say(_('on request'))})"
            about = " · ".join(
                f"{name}: {value}" for name, _s, value in self._figures(fitting.figures)
            )
            rows.append(
                (accessory.number or "–", title, about or voice.translate(accessory.description))
            )
        return rows

    def _mark(self, source: Source | None) -> str:
        if not (source and source.note):
            return ""
        number = self._notes.setdefault((source.status, source.note), len(self._notes) + 1)
        return f"\u00a0{'†' * (source.status is Status.CORRECTED)}[{number}]"

    def _note_texts(self) -> list[str]:
        corrected = f"† {self.voice.say(_('Corrected.'))} "
        return [
            f"[{number}] {corrected * (status is Status.CORRECTED)}{self.voice.translate(note)}"
            for (status, note), number in self._notes.items()
        ]
