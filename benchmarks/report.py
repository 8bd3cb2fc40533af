"""Results, as the rows of the table in docs/performance.md."""

HEAD = "| Work | Measured | Target | Met |\n|---|---|---|---|"


def row(work: str, measured: str, target: str = "", met: bool | None = None) -> None:
    print(
        f"| {work} | {measured} | {target} | {'' if met is None else 'yes' if met else 'no'} |",
        flush=True,
    )


def ratio(work: str, ours_s: float, theirs_s: float, most: float) -> None:
    times = ours_s / theirs_s
    unit, size = ("s", 1) if ours_s > 0.1 else ("ms", 1e3)
    measured = f"{times:.3g} × ({ours_s * size:.2f} {unit}, {theirs_s * size:.2f} {unit})"
    row(work, measured, f"≤ {most:g} ×", times <= most)
