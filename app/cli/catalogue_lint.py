"""`torquewise catalogue lint`."""

import json
from collections import Counter
from typing import Annotated

import typer

from app.cli.failing import database_errors


def lint(
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object a line.")] = False,
) -> None:
    """List the suspicious, doubtful, corrected and unknown values."""
    from app.catalogue.admin import lint as linting
    from app.catalogue.service import open_catalogue
    from app.engine.language.messages import ENGLISH

    with database_errors():
        remarks = linting.lint(open_catalogue())
    for remark in remarks:
        place = ENGLISH.sentence(remark.place) if remark.model else ENGLISH.say(remark.place)
        if as_json:
            print(json.dumps(vars(remark) | {"place": place, "message": str(remark.message)}))
        else:
            place = ", ".join(filter(None, (remark.model, place)))
            print(f"{remark.level}: {place}: {remark.message}")
    if not as_json:
        counts = Counter(remark.level for remark in remarks)
        print(", ".join(f"{level}: {counts[level]}" for level in linting.LEVELS))
