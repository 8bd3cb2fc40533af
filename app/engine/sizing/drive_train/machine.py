"""The driven machine: finds it in the makers' lists, and takes its load class from there."""

from app.engine.language.messages import Listing, Message, Quantity, _, one_of, quoted
from app.engine.sizing.drive_train.train import Train
from app.engine.sizing.duty_inputs import LOADS
from app.engine.snapshot.sizing_reference import Machine

_MOST_NAMED = 6


def find_machine(train: Train) -> Machine | None:
    """A name that no list has is a problem only while the load is not given either."""
    if not (text := train.word("machine")):
        return None
    found = train.reference.find_machines(text)
    if len({(machine.load, machine.holds_load) for machine in found}) == 1:
        return found[0]
    if nearest := train.reference.nearest_machines(text):
        train.set("machine_is_a_guess", "yes")
        train.assumptions.append(
            _(
                "No maker lists {text}. We take it to be like {machines}, and size for the "
                "hardest of those.",
                text=quoted(text),
                machines=_named(nearest),
            )
        )
        return max(nearest, key=lambda m: (m.holds_load, [*LOADS, ""].index(m.load)))
    if train.has("load") and not any(machine.holds_load for machine in found):
        return None
    if found:
        problem = _(
            "{text} fits machines with different loads, such as {machines}. Which is meant?",
            text=quoted(text),
            machines=_named(found),
        )
    elif similar := train.reference.similar_machines(text):
        problem = _(
            "{text} is not in the catalogue's list of machines. Is it like {machines}? If not, "
            "choose the load.",
            text=quoted(text),
            machines=_named(similar),
        )
    else:
        problem = _(
            "{text} is not in the catalogue's list of machines, so choose the load.",
            text=quoted(text),
        )
    train.refuse("machine", problem)
    return None


def _named(machines: list[Machine]) -> Listing:
    return one_of(machine.full_name for machine in machines[:_MOST_NAMED])


def take_load(train: Train, machine: Machine, torque_nm: float) -> Message:
    """Returns the assumption that says so. `torque_nm` is that at the machine's own shaft."""
    if machine.holds_load:
        train.set("holds_load", "yes", ["machine", "holds_load"])
    ratio = float(f"{torque_nm / 9550:.9g}")
    by_power = train.reference.factor("load_by_power", power_per_speed=ratio)
    load = machine.load or list(LOADS)[int(by_power.value) - 1]
    if (chosen := train.word("load") or load) != load:
        return _(
            "The load is taken as {chosen}, though the catalogue has {load} for {machine}.",
            chosen=LOADS[chosen],
            load=LOADS[load],
            machine=machine.full_name,
        )
    train.set("load", load, ["machine", "load"])
    if not machine.load:
        return _(
            "{machine}: the load is {load}, as P:n is {ratio}.",
            machine=machine.full_name,
            load=LOADS[load],
            ratio=Quantity(ratio),
        )
    return _("{machine}: the load is {load}.", machine=machine.full_name, load=LOADS[load])
