"""The checks on torsional vibration: resonance with the excitation or the mains, and its torque."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import sqrt

from app.engine.language.messages import Message, Part, Quantity, Span, _, sentences
from app.engine.sizing import formulas
from app.engine.sizing.calculation import Check, Outcome, numbers
from app.engine.sizing.checks.comparing import against_figure, not_given, source_of
from app.engine.sizing.drive_train.motor import ON_THE_MAINS
from app.engine.sizing.trial import Trial

#: The makers ask for a clear distance from resonance, and give no figure; this one is ours.
_RESONANCE_BAND = sqrt(2)
_INERTIAS = ("inertia_drive_kgm2", "inertia_load_kgm2")


@dataclass(frozen=True, slots=True)
class Resonance:
    """The natural frequency of drive and load on the coupling, in Hz."""

    natural: float
    #: Rubber is softer under a light load, so its resonance moves through a span.
    lowest: float
    working: Message
    source: Message

    @property
    def shown(self) -> Quantity | Span:
        if self.lowest < self.natural:
            return Span(self.lowest, self.natural, "Hz")
        return Quantity(self.natural, "Hz")


def resonance_of(trial: Trial) -> Resonance | None:
    """None without both inertias, or without a published stiffness."""
    drive, load = map(trial.duty.number, _INERTIAS)
    if not (drive and load and (stiffness := trial.number("stiffness", "Nm/rad"))):
        return None
    half = (trial.number("inertia", "kgm²") or 0) / 2
    drive += trial.number("inertia_primary", "kgm²") or half
    load += trial.number("inertia_secondary", "kgm²") or half
    softest = trial.number("stiffness_25", "Nm/rad") or stiffness
    return Resonance(
        formulas.resonance_hz(stiffness, drive, load),
        formulas.resonance_hz(softest, drive, load),
        numbers("√({} · ({} + {}) / ({} · {})) / 2π", stiffness, drive, load, drive, load),
        source_of(trial.figures["stiffness"]),
    )


def resonance(trial: Trial) -> Iterator[Check]:
    duty, found = trial.duty, resonance_of(trial)
    check, excitation = (
        Check("resonance", _("resonance"), "excitation_hz"),
        duty.number("excitation_hz"),
    )
    if excitation and not trial.figure("stiffness"):
        names: dict[str, Part] = {
            "maker": trial.model.family.maker,
            "excitation": Quantity(excitation, "Hz"),
        }
        remark = _(
            "{maker} publishes no torsional stiffness, and must confirm that {excitation} excites "
            "no resonance.",
            **names,
        )
        if trial.model.partly_entered:
            remark = _(
                "A torsional stiffness is not entered, so {maker} must confirm that {excitation} "
                "excites no resonance.",
                **names,
            )
        yield check.judged(Outcome.ON_REQUEST, remark)
    elif found and excitation:
        yield _against_the_excitation(trial, _worked(check, found), found, excitation)
    elif found and found.lowest <= (duty.number("speed_rpm") or 0) / 60 <= found.natural:
        remark = _(
            "It resonates at {natural}, so whatever shakes it once a turn would excite it.",
            natural=found.shown,
        )
        yield _worked(check, found).judged(Outcome.WARNING, remark)
    elif trial.model.rules.drive == "direct":
        remark = _("It needs both inertias and the excitation.")
        yield check.judged(Outcome.NOT_CHECKED, remark)._replace(also_reads=_INERTIAS)
    if duty.has_engine and not (excitation and (found or not trial.figure("stiffness"))):
        remark = _(
            "An engine can excite a torsional resonance. To check that, give its cylinders and "
            "speed, and both inertias."
        )
        yield Check("engine", _("vibration of the engine"), "driver", Outcome.WARNING, remark)
    if duty.word("start") in ON_THE_MAINS and (mains := duty.number("mains_hz")):
        check = Check("mains", _("resonance with the mains"), "mains_hz")
        if found:
            yield _against_the_mains(trial, _worked(check, found), found, mains)
        elif trial.model.rules.drive == "direct":
            remark = _("It needs both inertias, and a published torsional stiffness.")
            yield check.judged(Outcome.NOT_CHECKED, remark)


def _worked(check: Check, found: Resonance) -> Check:
    return check._replace(
        formula="f_e = √(C_T · (J_A + J_L) / (J_A · J_L)) / 2π",
        numbers=found.working,
        value=Quantity(found.natural, "Hz"),
        sources=[found.source],
        also_reads=_INERTIAS,
    )


def _against_the_excitation(
    trial: Trial, check: Check, found: Resonance, excitation: float
) -> Check:
    if ratio := trial.model.rules.resonance_ratio:
        least = ratio * excitation
        check = check._replace(limit=Span(least, None, "Hz"), share=least / found.natural)
        remark = _(
            "It resonates at {natural}, and must lie above {least}.",
            natural=Quantity(found.natural, "Hz"),
            least=Quantity(least, "Hz"),
        )
        return check.judged(Outcome.FAILED, remark) if found.natural < least else check
    if found.lowest / _RESONANCE_BAND < excitation < found.natural * _RESONANCE_BAND:
        remark = _(
            "The excitation of {excitation} is close to the resonance at {natural}.",
            excitation=Quantity(excitation, "Hz"),
            natural=found.shown,
        )
        return check.judged(Outcome.WARNING, remark)
    return check


def _against_the_mains(trial: Trial, check: Check, found: Resonance, mains: float) -> Check:
    low, high = (trial.reference.factor("mains-band", end=end) for end in ("low", "high"))
    check = check._replace(sources=[found.source, low.source], also_reads=(*_INERTIAS, "start"))
    if found.natural < low.value * mains or found.lowest > high.value * mains:
        return check
    remark = _(
        "It resonates at {natural}, near the mains' {mains}. A start straight from the mains can "
        "then multiply its own peak: use a soft starter or an inverter, or have it calculated.",
        natural=found.shown,
        mains=Quantity(mains, "Hz"),
    )
    return check.judged(Outcome.WARNING, remark)


def vibratory_torque(trial: Trial) -> Iterator[Check]:
    name, title = "vibratory_torque_nm", _("vibratory torque")
    amplitude, frequency = trial.duty.number(name), trial.duty.number("excitation_hz")
    if amplitude is None:
        if "vibratory_torque" in trial.figures:
            yield not_given("vibratory_torque", title, name)
        return
    factor = formulas.frequency_factor(frequency or 0)
    check = Check(
        "vibratory_torque",
        title,
        name,
        formula="T_W · S_f ≤ T_KW, S_f = √(f / 10) ≥ 1",
        numbers=numbers("{} · {}", amplitude, factor),
        value=Quantity(amplitude * factor, "Nm"),
        also_reads=["excitation_hz"],
    )
    if not trial.figure("vibratory_torque"):
        check = Check("vibratory_torque", title, name, value=Quantity(amplitude, "Nm"))
    check = against_figure(trial, check)
    if not frequency and check.limit:
        assumed = _("No excitation frequency is given, so 10 Hz or less is assumed.")
        check = check._replace(remark=sentences(check.remark, assumed))
    yield check
