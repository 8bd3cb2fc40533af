"""What a line of a printed table can be, and the row of the catalogue that it becomes."""

from dataclasses import dataclass

from app.engine.language.messages import Message, _

SIZE, CHOICE, OTHER, IGNORED = "size", "choice", "other", "ignored"
RANGE, BORE = "range", "bore"


@dataclass(frozen=True)
class Role:
    #: Of a figure, this is also its row's key.
    key: str
    label: Message
    #: What it is stored in; blank if it is not measured.
    unit: str = ""
    symbol: str = ""
    #: What it is in the drawing.
    part: str = ""
    #: A limit that a verdict rests on. Two lines of it are never settled by a guess.
    is_limit: bool = False

    @property
    def family(self) -> str:
        """The ends of a range, and all bore limits, belong together."""
        return next((name for name in (RANGE, BORE) if self.key.startswith(name)), self.key)

    @property
    def end(self) -> str:
        """Of a range or a bore: `min`, `max`, or blank for a span."""
        return self.key.partition("_")[2]


def _limit(key: str, label: Message, unit: str, symbol: str = "") -> Role:
    return Role(key, label, unit, symbol, is_limit=True)


ROLES = {
    role.key: role
    for role in (
        Role(SIZE, _("Size")),
        Role(CHOICE, _("An option, one on each line")),
        _limit("rated_torque", _("Rated torque"), "Nm", "TKN"),
        _limit("peak_torque", _("Peak torque"), "Nm", "TKmax"),
        _limit("vibratory_torque", _("Vibratory torque"), "Nm", "TKW"),
        _limit(RANGE, _("Adjustment range"), "Nm"),
        _limit("range_min", _("Lowest setting"), "Nm"),
        _limit("range_max", _("Highest setting"), "Nm"),
        _limit(BORE, _("Bore, from and to"), "mm"),
        _limit("bore_min", _("Smallest bore"), "mm"),
        _limit("bore_max", _("Largest bore"), "mm"),
        _limit("bore1", _("First bore, from and to"), "mm"),
        _limit("bore1_min", _("Smallest first bore"), "mm"),
        _limit("bore1_max", _("Largest first bore"), "mm"),
        _limit("bore2", _("Second bore, from and to"), "mm"),
        _limit("bore2_min", _("Smallest second bore"), "mm"),
        _limit("bore2_max", _("Largest second bore"), "mm"),
        _limit("speed_max", _("Maximum speed"), "rpm", "nmax"),
        Role("overall_length", _("Overall length"), "mm", "L", "length"),
        Role("outer_diameter", _("Outer diameter"), "mm", "D", "diameter"),
        Role("hub_length", _("Hub length"), "mm", "l", "left_depth right_depth"),
        Role("hub_diameter", _("Hub diameter"), "mm", "N", "left_hub right_hub"),
        Role("weight", _("Weight"), "kg"),
        Role("inertia", _("Moment of inertia"), "10⁻³ kgm²", "J"),
        Role("stiffness", _("Torsional stiffness"), "Nm/rad", "CT"),
        _limit("axial", _("Axial misalignment"), "mm"),
        _limit("lateral", _("Lateral misalignment"), "mm"),
        _limit("angular", _("Angular misalignment"), "°"),
        _limit("radial_force", _("Highest radial force"), "N"),
        Role("temperature_min", _("Lowest temperature"), "°C"),
        Role("temperature_max", _("Highest temperature"), "°C"),
        Role(OTHER, _("Another figure, only shown")),
        Role(IGNORED, _("Leave it out")),
    )
}
