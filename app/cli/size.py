"""`torquewise size`. Its options are the duty's inputs: `power_kw` is `--power-kw`."""

from inspect import Parameter, Signature
from typing import Annotated, Any

import typer

from app.cli.failing import database_errors, fail
from app.engine.language.messages import ENGLISH
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.inputs import Input, InputError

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
    from app.cli.sizing_report import print_sizing
    from app.engine.sizing import answer
    from app.engine.sizing.duty import read_duty

    with database_errors():
        catalogue = open_catalogue()
    try:
        duty = read_duty(catalogue, given | {"models": ",".join(given["models"] or ())})
    except InputError as error:
        fail("\n".join(f"{_flag(name)}: {message}" for name, message in error.problems.items()))
    sizing = answer.size(catalogue, duty)
    if as_json:
        print(SizeAnswer.of(sizing).model_dump_json(ensure_ascii=True))
    else:
        print_sizing(sizing)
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
