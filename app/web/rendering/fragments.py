"""Parts of pages that are rendered once: `{{ macro|kept(a, b) }}` in place of `{{ macro(a, b) }}`.

An imported macro sees only its arguments and its voice's globals, so these decide its output. The
arguments must be hashable and never change, and should hold nothing that a user types.
"""

from collections.abc import Hashable
from typing import Any

from markupsafe import Markup

#: Characters in all. A part also counts for its key and its place in the store.
_ROOM, _OVERHEAD = 4_500_000, 300


class Fragments:
    def __init__(self, room: int = _ROOM) -> None:
        self.room, self._used = room, 0
        self._kept: dict[tuple[Hashable, ...], Markup] = {}
        self._source: object = None

    def kept(self, *call: Any) -> Markup:
        html = self._kept.get(call)
        if html is None:
            html = call[0](*call[1:])
            if self._used >= self.room:
                self._drop_the_oldest()
            self._used += len(html) + _OVERHEAD
            self._kept[call] = html
        return html

    def follow(self, source: object) -> None:
        """Lets go of what was rendered from another catalogue, which the keys would keep alive."""
        if source is not self._source:
            self._source = source
            self.clear()

    def _drop_the_oldest(self) -> None:
        """A quarter of them. Other threads may be adding, so it works on a copy."""
        parts = list(self._kept.copy().items())
        self._kept = dict(parts := parts[len(parts) // 4 + 1 :])
        self._used = sum(len(html) + _OVERHEAD for _call, html in parts)

    def clear(self) -> None:
        self._kept, self._used = {}, 0


FRAGMENTS = Fragments()
