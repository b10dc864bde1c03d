"""A pytest plugin for `make properties`: STATEMENT chooses one statement, and a table ends the run."""

import os
from collections import defaultdict
from fractions import Fraction

import pytest

from reference.paper.index import STATEMENTS


def pytest_configure(config):
    for name, allowed in (("STATEMENT", range(1, 30)), ("SEED", range(2**64)), ("EXAMPLES", range(1, 10**9))):
        if (text := os.environ.get(name)) and not (text.isdecimal() and int(text) in allowed):
            raise pytest.UsageError(
                f"{name} must be a whole number from {allowed[0]} to {allowed[-1]:,}, not {text!r}"
            )


def pytest_collection_modifyitems(items):
    if wanted := os.environ.get("STATEMENT"):
        items[:] = [item for item in items if item.get_closest_marker("statement").args == (int(wanted),)]


def pytest_terminal_summary(terminalreporter):
    reports = [
        report for outcome in ("passed", "failed") for report in terminalreporter.stats.get(outcome, ())
    ]
    rows = defaultdict(list)
    for report in sorted(reports, key=lambda report: report.nodeid):
        for _, (number, *row) in report.user_properties:
            rows[number].append(row)
    write = terminalreporter.write_line
    write("statement       examples   met  least slack  cases (the fewest examples that met it on an engine)")
    for number, found in sorted(rows.items()):
        cases, _, examples, met, slacks = zip(*found, strict=True)
        fewest = {
            case: min(m for other, m in zip(cases, met, strict=True) if other == case) for case in cases
        }
        listed = "; ".join(f"{case} ({count})" for case, count in fewest.items())
        slack = shown(min((Fraction(x) for x in slacks if x is not None), default=None))
        write(f"{STATEMENTS[number - 1].name:<16}{sum(examples):>8}{sum(met):>6}{slack:>13}  {listed}")


def shown(slack):
    if slack is None:
        return "-"
    return str(slack) if len(str(slack)) <= 9 else f"{float(slack):.3g}"
