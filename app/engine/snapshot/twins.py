"""Variants that are the same for some purpose, so that one can stand for the rest."""

from collections.abc import Hashable, Iterable


class Twins:
    def __init__(self, keys: Iterable[Hashable]) -> None:
        """One key for each variant of a model; twins have equal keys."""
        keys = list(keys)
        groups = dict.fromkeys(keys, 0)
        for place, key in enumerate(keys):
            groups[key] |= 1 << place
        self._groups = [groups[key] for key in keys]

    def firsts(self, mask: int) -> int:
        """The first twin of each of these variants. Many masks give one, so it is a good key.

        >>> bin(Twins("abab").firsts(0b1000)), bin(Twins("abab").firsts(0b1110))
        ('0b10', '0b11')
        """
        found = 0
        while mask:
            same = self._groups[(mask & -mask).bit_length() - 1]
            found |= same & -same
            mask &= ~same
        return found
