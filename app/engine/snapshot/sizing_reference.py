"""The catalogue rows that sizing reads: factor tables, machines, motors, and each model's rules."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property

from app.engine.language.messages import Message, _
from app.engine.snapshot.facts import Condition, Source, cited

#: Of the instructions.
TOPICS = {"mounting": _("Mounting"), "adjusting": _("Adjusting"), "caution": _("Cautions")}
_WORD = re.compile(r"[^\W_]+")


@dataclass(frozen=True, slots=True)
class Band:
    """One step of a table; an end that does not exist is None."""

    low: float | None = None
    high: float | None = None
    low_included: bool = True
    high_included: bool = True

    def holds(self, value: float) -> bool:
        if self.low is not None and (
            value < self.low or (value == self.low and not self.low_included)
        ):
            return False
        return self.high is None or value < self.high or (value == self.high and self.high_included)

    def distance(self, value: float) -> float:
        return min(abs(value - end) for end in (self.low, self.high) if end is not None)


@dataclass(frozen=True, slots=True)
class Entry:
    condition: Condition
    band: Band
    value: float
    source: Source


@dataclass(frozen=True, slots=True)
class Factor:
    table: "FactorTable"
    value: float
    source: Message
    #: False past the table's end, or where it has no column. The value is then only a floor.
    tabled: bool = True


@dataclass(frozen=True, eq=False)
class FactorTable:
    key: str
    symbol: str
    title: str
    #: The input that the bands are steps of, if there are bands.
    by: str
    entries: Sequence[Entry]

    @property
    def source(self) -> Message:
        return cited(self.entries[0].source.document, self.title)

    @cached_property
    def inputs(self) -> list[str]:
        """The names of the values that it is read by."""
        names = [name for entry in self.entries for name, _values in entry.condition.terms]
        return list(dict.fromkeys([*names, self.by] if self.by else names))

    def find(self, inputs: Mapping[str, object]) -> Entry | None:
        """The entry for these inputs. Tables are read in steps, never interpolated."""
        at = inputs.get(self.by)
        for entry in self.entries:
            if all(inputs.get(name) in values for name, values in entry.condition.terms) and (
                not self.by or (isinstance(at, float) and entry.band.holds(at))
            ):
                return entry
        return None

    def read(self, inputs: Mapping[str, object]) -> Factor:
        """The tabled factor; failing that, the highest one of the nearest step or column."""
        if entry := self.find(inputs):
            return self._factor(entry, tabled=True)
        at = inputs.get(self.by)

        def nearness(entry: Entry) -> tuple[int, float, float]:
            agreed = sum(inputs.get(name) in values for name, values in entry.condition.terms)
            distance = entry.band.distance(at) if isinstance(at, float) else 0
            return agreed, -distance, entry.value

        return self._factor(max(self.entries, key=nearness), tabled=False)

    def _factor(self, entry: Entry, *, tabled: bool) -> Factor:
        return Factor(self, entry.value, cited(entry.source.document, self.title), tabled)


@dataclass(frozen=True, slots=True)
class Machine:
    key: str
    industry: str
    name: str
    #: A load class; empty for fans, which have it from the table `load_by_power`.
    load: str
    #: Its load must never be let go: a hoist or a press.
    holds_load: bool
    other_names: tuple[str, ...]
    #: Machines that no maker lists, for which we take this one to be among the nearest.
    everyday_names: tuple[str, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        return self.name, *self.other_names, *self.everyday_names

    @property
    def full_name(self) -> Message:
        return _("{name} – {industry}", name=Message(self.name), industry=Message(self.industry))


@dataclass(frozen=True, slots=True)
class Motor:
    frame: str
    power_kw: float
    speed_rpm: float
    shaft_mm: float
    shaft_length_mm: float

    @property
    def key(self) -> str:
        return f"{self.frame}-{self.power_kw:g}-{self.speed_rpm:g}"


@dataclass(frozen=True, slots=True)
class Advice:
    condition: Condition
    text: str
    #: The keys of figures that are quoted after the text.
    figures: str
    #: Of an instruction; blank for advice on choosing and running the product.
    topic: str = ""
    document: str = ""


@dataclass(frozen=True, slots=True)
class Rules:
    """How a model is sized. Factor tables are named by their keys."""

    #: `direct` joins two shafts; `indirect` carries a pulley; empty is not sized by a duty.
    drive: str = ""
    #: What it connects, where the drive and the bores do not tell.
    arrangement: str = ""
    drive_bore: str = ""
    driven_bore: str = ""
    #: The bores whose hubs grip by friction. All others are taken to have a key.
    clamped: tuple[str, ...] = ()
    #: For a limiter without a choice of version, how it re-engages.
    version: str = ""
    disengagement: str = ""
    start_up: str = ""
    rating: tuple[str, ...] = ()
    #: Stemin's method 2: the shock factor, then the starts and temperature factors.
    shock: tuple[str, ...] = ()
    lateral_factor: str = ""
    #: The resonance must lie this many times above the excitation.
    resonance_ratio: float | None = None
    #: The full angle is allowed only without other misalignment.
    angle_alone: bool = False
    atex_zones: tuple[str, ...] = ()
    equivalent: str = ""
    advice: tuple[Advice, ...] = ()

    @property
    def factor_tables(self) -> list[str]:
        keys = self.disengagement, self.start_up, *self.rating, *self.shock, self.lateral_factor
        return [key for key in keys if key]


@dataclass(frozen=True, eq=False)
class Reference:
    factors: Mapping[str, FactorTable] = field(default_factory=dict)
    machines: Sequence[Machine] = ()
    motors: Mapping[str, Motor] = field(default_factory=dict)

    def factor(self, key: str, **by: object) -> Factor:
        return self.factors[key].read(by)

    def nearest_machines(self, text: str) -> list[Machine]:
        """Those that stand in for a machine of this everyday name."""
        typed = words_of(text)
        return [m for m in self.machines if typed in map(words_of, m.everyday_names)]

    def similar_machines(self, text: str) -> list[Machine]:
        """Those with a word like one of the text's. The last word says most about a machine."""
        for word in reversed(_WORD.findall(text.casefold().replace("machine", ""))[:8]):
            found = [
                machine
                for machine in self.machines
                if get_close_matches(word, words_of(" ".join(machine.names)), cutoff=0.8)
            ]
            if found:
                return found
        return []

    def find_machines(self, text: str) -> list[Machine]:
        """By key or name, or else all that have every typed word, in any order."""
        typed = words_of(text)
        found, exactly = [], []
        for machine in self.machines if typed else ():
            names = [words_of(name) for name in (machine.name, *machine.other_names)]
            industry = words_of(machine.industry)
            if text == machine.key or typed == names[0] | industry:
                return [machine]
            if typed in names:
                exactly.append(machine)
            words = industry.union(*names)
            if all(any(word.startswith(start) for word in words) for start in typed):
                found.append(machine)
        return exactly or found


def words_of(text: str) -> frozenset[str]:
    return frozenset(word.removesuffix("s") or word for word in _WORD.findall(text.casefold()))
