"""Gathers the options that a table's headings or lines name into the choices of a model."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from app.catalogue.new_model import roles
from app.catalogue.new_model.columns import Column
from app.catalogue.new_model.figures import Figures
from app.catalogue.new_model.numbers import is_absent
from app.engine.language.messages import Message, _, quoted

_KINDS = (
    (roles.BORE, "hub", _("hub")),
    (roles.RANGE, "spring", _("spring")),
    ("rated_torque", "element", _("element")),
    ("peak_torque", "element", _("element")),
)


@dataclass(eq=False)
class Choice:
    """Options of which one is chosen."""

    name: str
    label: Message
    #: With the sizes that each is offered in.
    options: dict[str, list[str]]
    #: Those whose headings name its options. There are none if its options stand on the lines.
    columns: list[Column] = field(default_factory=list)
    #: Its fields in the code: none, one, or one for each hub.
    fields: list[str] = field(default_factory=list)

    @property
    def is_of_hubs(self) -> bool:
        return any(column.role.family == roles.BORE for column in self.columns)

    @property
    def only_names_ranges(self) -> bool:
        """Then a code can do without it, as the range says the same."""
        return {column.role.family for column in self.columns} == {roles.RANGE}


def find_choices(figures: Figures) -> list[Choice]:
    choices = [_on_lines(figures, column) for column in figures.of(roles.CHOICE)[:1]]
    for columns in _groups(figures):
        families = {column.role.family for column in columns}
        kinds = (kind[1:] for kind in _KINDS if kind[0] in families)
        name, label = next(kinds, ("design", _("design")))
        name += "_type" * any(choice.name == name for choice in choices)
        options = dict.fromkeys(column.option for column in columns)
        offered = {option: list(_offered(figures, columns, option)) for option in options}
        choices.append(
            Choice(name, label, {o: sizes for o, sizes in offered.items() if sizes}, columns)
        )
    return choices


def _on_lines(figures: Figures, column: Column) -> Choice:
    options: dict[str, list[str]] = {}
    for size, option in dict.fromkeys(zip(figures.sizes, figures.choices, strict=False)):
        options.setdefault(option, []).append(size)
    heading = " ".join(column.words)[:40]
    return Choice("option", Message(heading) if heading else _("option"), options)


def _groups(figures: Figures) -> list[list[Column]]:
    """Columns belong to one choice if they share their option, or give the same figure."""
    groups: list[list[Column]] = []
    for column in (column for column in figures.columns if column.option):
        related = [
            group
            for group in groups
            if any(column.option == c.option or column.role.family == c.role.family for c in group)
        ]
        for group in related[1:]:
            related[0] += group
            groups.remove(group)
        if related:
            related[0].append(column)
        else:
            groups.append([column])
    return groups


def _offered(figures: Figures, columns: list[Column], option: str) -> Iterator[str]:
    """A dash for an option's torque or bore says that the size is not made with it."""
    families = {column.role.family for column in columns}
    telling = next((family for family, *_names in _KINDS if family in families), "")
    own = [c for c in columns if c.option == option and telling in ("", c.role.family)]
    for size in figures.series:
        lines = figures.lines_of(size)
        empty = [n for n in lines if own and all(is_absent(c.line.entries[n]) for c in own)]
        if len(empty) < len(lines):
            yield size
        if 0 < len(empty) < len(lines) and figures.choices:
            message = _(
                "Size {size} has {option} on some of its lines only. Split the table into "
                "two models.",
                size=size,
                option=quoted(option),
            )
            figures.remarks.refuse(message, own[0].line.entries[empty[0]].name)
