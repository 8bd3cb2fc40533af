"""A sizing's result as a table in the terminal."""

from rich.console import Console
from rich.table import Table
from rich.text import Text

from app.cli.check_report import STYLES
from app.engine.configuring.naming import label, named
from app.engine.language.messages import ENGLISH, Quantity, all_of
from app.engine.sizing.answer import Sizing
from app.engine.sizing.selection import Candidate


def print_sizing(sizing: Sizing) -> None:
    console = Console(highlight=False, markup=False)
    console.print(f"Running torque: {ENGLISH.say(sizing.duty.torque.result)}", style="bold")
    if sizing.candidates:
        table = Table("#", "Model", "Connects", "Verdict", "Product", "Needs", "Weight", box=None)
        table.columns[1].no_wrap = True
        table.columns[4].overflow = "fold"
        for place, candidate in enumerate(sizing.candidates, 1):
            table.add_row(str(place), *_cells(candidate))
        console.print(table)
    sections = {
        "Nothing fits": [str(obstacle.message) for obstacle in sizing.obstacles],
        "Why the first": [str(sizing.why(first)) for first in sizing.candidates[:1]],
        "Open questions": [
            f"--{name.replace('_', '-')}: {question}" for name, question in sizing.questions.items()
        ],
        "Findings": [
            f"{c.config.model.name}: {f.message}" for c in sizing.candidates for f in c.findings
        ],
        "Given, but not used": [
            f"{c.config.model.name}: {name}. {reason}"
            for c in sizing.candidates
            for name, reason in c.assessment.unused.items()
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
        Text(candidate.arrangement.replace("_", " ")),
        Text(candidate.verdict.replace("_", " "), STYLES[candidate.verdict]),
        Text(config.code or f"{ENGLISH.say(chosen)}; open: {still_open}"),
        Text(ENGLISH.say(needs.result) if needs else ""),
        Text(ENGLISH.say(Quantity(weight, "kg")) if weight else "?"),
    ]
