"""A checked code as coloured lines in the terminal."""

from typer import style

from app.engine import CodeCheck
from app.engine.configuring.naming import named
from app.engine.language.messages import ENGLISH, all_of
from app.engine.language.typed_text import tidy

STYLES = {"valid": "green", "on_request": "yellow", "invalid": "red", "error": "red"}


def check_report(text: str, result: CodeCheck, facts: str) -> str:
    report = style(result.verdict.replace("_", " "), STYLES[result.verdict], bold=True)
    report += "  " + style(result.code or tidy(text[:200]), bold=True)
    if facts:
        report += style(f"  ({facts})", dim=True)
    if accessory := result.accessory:
        report += style(f"\n  {accessory.maker}: {accessory.title}", dim=True)
    if config := result.configuration:
        model = config.model
        values = all_of(named(model.fields[name], config.values[name]) for name in config.choices)
        report += style(f"\n  {model.family.maker} {model.name}: {ENGLISH.say(values)}", dim=True)
    for finding in result.findings:
        report += style(f"\n  {finding.level.replace('_', ' ')}: ", STYLES.get(finding.level))
        report += str(finding.message)
    for suggestion in result.repairs:
        report += f"\n  try {suggestion.code}"
        if suggestion.changes:
            report += style(f"  ({ENGLISH.say(all_of(suggestion.changes))})", dim=True)
    return report
