"""The benchmark's results as Markdown tables and a plot."""

from itertools import pairwise
from statistics import median

from tests.benchmarks.cases import DENSER, HUGE, SOLVERS, SPARSE

NAMES = ("ours", "check", *SOLVERS, "greedy")


def middle(row, name, figure="seconds"):
    """The median over the seeds, or None unless the contender finished on all of them."""
    runs = row["runs"].get(name)
    return median(run[figure] for run in runs) if runs and all(runs) else None


def line(*cells):
    return "| " + " | ".join(cells) + " |"


def table(header, lines):
    return "\n".join([line(*header), line("---", *["---:"] * (len(header) - 1)), *lines])


def label(row):
    return ("strong: " if row["task"] == "strong" else "") + row["series"], f"{row['n']:,}"


def time_row(row, limit):
    def cell(name):
        if name not in row["runs"]:
            return ""
        if (seconds := middle(row, name)) is None:
            return f"> {limit}" if row["runs"][name] else "–"
        met = [run["met"] for run in row["runs"][name]]
        return f"{seconds:.{3 if seconds < 0.1 else 2}f}" + ("" if all(met) else f" ({sum(met)}/{len(met)})")

    ours, lead = middle(row, "ours"), ""
    finished = [seconds for name in SOLVERS if (seconds := middle(row, name))]
    if finished:
        lead = f"{min(finished) / ours:.1f}×"
    elif any(row["runs"].get(name) for name in SOLVERS):
        lead = f"> {limit / ours:.1f}×"
    return line(*label(row), *map(cell, NAMES), lead)


def memory_row(row):
    return line(
        *label(row), *(f"{x:,.0f}" if (x := middle(row, name, "megabytes")) else "" for name in NAMES)
    )


def weight_row(row):
    def cell(name):
        pairs = zip(row["runs"][name], row["runs"]["optimum"], strict=False)
        shares = [run["weight"] / best["weight"] for run, best in pairs if run and best and run["met"]]
        return f"{median(shares):.1%}" if shares else "–"

    return line(*label(row), *(cell(name) for name in NAMES if name != "check"))


def ratio_rows(results):
    rows = [row for row in results["rows"] if row["task"] == "weighted"]

    def ratios(what, a, b):
        pairs = (("ours", "seconds"), ("check", "seconds"), ("ours", "megabytes"))
        return line(what, *(f"{middle(b, *pair) / middle(a, *pair):.1f}×" for pair in pairs))

    for series in (SPARSE, DENSER):
        plain = [row for row in rows if row["series"] == series]
        for a, b in pairwise(plain):
            yield ratios(f"{series}: {a['n']:,} to {b['n']:,} vertices", a, b)
        for b in rows:
            for a in plain:
                if b["series"] == series + HUGE and a["n"] == b["n"]:
                    yield ratios(f"{series}: weights to 10³⁰ against 1,000", a, b)


def tables(results):
    rows, start = results["rows"], results["start-up"]
    commands = {"solve": "`transversal solve weighted`", "check": "`python -m certify`"}
    parts = {
        "Seconds": table(
            ("instance", "n", *NAMES, "lead"), (time_row(row, results["limit"]) for row in rows)
        ),
        "Peak memory in MB": table(("instance", "n", *NAMES), map(memory_row, rows)),
        "Weight as a share of the optimum": table(
            ("instance", "n", *(name for name in NAMES if name != "check")),
            (weight_row(row) for row in rows if any(row["runs"].get("optimum", ()))),
        ),
        "Growth": table(("change", "solve time", "check time", "solve memory"), ratio_rows(results)),
        "Start-up": table(
            ("command", "ms", "against a bare Python start"),
            (
                line(text, f"{1000 * start[key]:.0f}", f"{start[key] / start['python']:.1f}×")
                for key, text in commands.items()
            ),
        ),
    }
    return "".join(f"## {title}\n\n{text}\n\n" for title, text in parts.items())


def plot(results, path):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3.8), layout="constrained")
    for axes, series in zip(figure.subplots(1, 2, sharey=True), (SPARSE, DENSER), strict=True):
        rows = [row for row in results["rows"] if row["series"] == series]
        for name, marker in zip(NAMES, "os^vDx", strict=True):
            done = [row for row in rows if middle(row, name)]
            style = {"marker": marker, "label": name, "linewidth": 2.5 if name == "ours" else 1.2}
            axes.plot([row["n"] for row in done], [middle(row, name) for row in done], **style)
        axes.axhline(results["limit"], color="grey", linestyle=":", label="peers' limit")
        axes.set(title=series, xlabel="vertices", xscale="log", yscale="log", xlim=(700, 1.4e6))
        axes.grid(alpha=0.3)
    figure.axes[0].set_ylabel("seconds")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside right center")
    figure.savefig(path, dpi=100)
