"""Between a form, whose bare numbers are in its labels' units, and an address, where they are
metric for everyone."""

from collections.abc import Mapping

from starlette.datastructures import QueryParams

from app.localisation.reader import METRIC, US, reader_for
from app.localisation.typed_numbers import in_address, in_field
from app.web.rendering.page import TYPED_IN, Renderer


class TypedForm:
    """`units` has the metric unit of each field that takes a number."""

    def __init__(self, page: Renderer, units: Mapping[str, str]) -> None:
        query = page.request.query_params
        labelled = reader_for(page.voice.language, US if TYPED_IN in query else METRIC)
        self._sent: Mapping[str, str] = {}
        if "hx-request" in page.request.headers:
            # Another tab may have switched units, but this form's labels must not change under
            # the field that is being typed in.
            page.voice, self._sent = labelled, query
        self._units, self._voice = units, page.voice
        self.query = QueryParams(
            [
                (name, in_address(labelled, text, units.get(name, "")))
                for name, text in query.multi_items()
                if name != TYPED_IN
            ]
        )

    def shown(self, texts: Mapping[str, str]) -> dict[str, str]:
        """An address's texts for the form's fields. What is being typed stays as it is."""
        return {
            name: self._sent[name].strip()
            if name in self._sent and self.query.get(name, "").strip() == text
            else in_field(self._voice, text, self._units.get(name, ""))
            for name, text in texts.items()
        }
