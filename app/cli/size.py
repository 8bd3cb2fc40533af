"""`torquewise size`. Its options are the duty's inputs: `power_kw` is `--power-kw`."""

from inspect import Parameter, Signature
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.table import Table
from rich.text import Text

from app.cli.check import STYLES
from app.cli.failing import database_errors, fail
from app.engine.messages import ENGLISH, Quantity, all_of
from app.engine.naming import label, named
from app.engine.sizing import ranking
from app.engine.sizing.duty import read_duty
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.inputs import Input, InputError
from app.engine.sizing.selection import Candidate

_SHORT = {
    "power_kw": "--power",
    "speed_rpm": "--speed",
    "torque_nm": "--torque",
    "models": "--model",
}


def size(*, as_json: bool, **given: Any) -> None:
    """Rank the products that fit a duty. Exits 0 if any fits, 1 if none does, 2 on a wrong call."""
    from app.api.sizing_answers import SizeAnswer
    from app.catalogue.service import open_catalogue

    with database_errors():
        catalogue = open_catalogue()
    try:
        duty = read_duty(catalogue, given | {"models": ",".join(given["models"] or ())})
    except InputError as error:
        fail("\n".join(f"{_flag(name)}: {message}" for name, message in error.problems.items()))
    sizing = ranking.size(catalogue, duty)
    if as_json:
        print(SizeAnswer.of(sizing).model_dump_json(ensure_ascii=True))
    else:
        _report(sizing)
    raise typer.Exit(int(not sizing.candidates))


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _option(spec: Input) -> Parameter:
    about = ", ".join(spec.options) or (spec.unit and f"in {spec.unit}, or with a unit")
    option = typer.Option(
        *filter(None, (_flag(spec.name), _SHORT.get(spec.name))),
        help=ENGLISH.sentence(spec.label) + (f": {about}." if about else "."),
        metavar="VALUE",
    )
    kind = list[str] | None if spec.name == "models" else str | None
    return Parameter(
        spec.name, Parameter.KEYWORD_ONLY, default=None, annotation=Annotated[kind, option]
    )


_JSON = Annotated[bool, typer.Option("--json", help="Print the API's answer.")]
size.__signature__ = Signature(  # type: ignore[attr-defined]
    [
        *map(_option, DUTY_INPUTS.values()),
        Parameter("as_json", Parameter.KEYWORD_ONLY, default=False, annotation=_JSON),
    ]
)
size.__annotations__ = {}


def _report(sizing: ranking.Sizing) -> None:
    console = Console(highlight=False, markup=False)
    console.print(f"Running torque: {ENGLISH.say(sizing.duty.torque.result)}", style="bold")
    if sizing.candidates:
        table = Table("#", "Model", "Verdict", "Product", "Needs", "Weight", box=None)
        table.columns[1].no_wrap = True
        table.columns[3].overflow = "fold"
        for place, candidate in enumerate(sizing.candidates, 1):
            table.add_row(str(place), *_cells(candidate))
        console.print(table)
    sections = {
        "Nothing fits": [str(obstacle.message) for obstacle in sizing.obstacles],
        "Findings": [
            f"{c.config.model.name}: {f.message}" for c in sizing.candidates for f in c.findings
        ],
        "Not checked, as the maker publishes no figure": [
            f"{c.config.model.name}: {ENGLISH.say(all_of(check.title for check in unverified))}"
            for c in sizing.candidates
            if (unverified := c.assessment.unverified)
        ],
        "Left out": [f"{r.model.name}: {r.reason}" for r in sizing.rejected],
        "Assumptions": [str(assumption) for assumption in sizing.duty.assumptions],
    }
    for title, lines in sections.items():
        if lines:
            console.print(f"\n{title}", style="bold")
            console.print("\n".join(f"  {line}" for line in lines), soft_wrap=True)


def _cells(candidate: Candidate) -> list[Text]:
    config, required = candidate.config, candidate.assessment.trial.required
    chosen = all_of(named(config.model.fields[n], config.values[n]) for n in config.choices)
    still_open = ENGLISH.say(all_of(map(label, config.missing)))
    needs, weight = required.disengagement or required.rated, candidate.weight_kg
    return [
        Text(config.model.name, "bold"),
        Text(candidate.verdict.replace("_", " "), STYLES[candidate.verdict]),
        Text(config.code or f"{ENGLISH.say(chosen)}; open: {still_open}"),
        Text(ENGLISH.say(needs.result) if needs else ""),
        Text(ENGLISH.say(Quantity(weight, "kg")) if weight else "?"),
    ]
