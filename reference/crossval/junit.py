"""A campaign as a JUnit XML report, which CI services display."""

from collections.abc import Mapping
from xml.etree import ElementTree

from reference.crossval.campaign import Campaign
from reference.crossval.failure import describe, printable


def junit(campaign: Campaign, skipped: Mapping[str, str], explanation: str) -> bytes:
    """Return a report with a test for each case and each ``skipped`` file.

    The first failure carries the ``explanation``, which has the shrunk case.
    """
    root, name = ElementTree.Element("testsuites"), f"crossval.{campaign.scope.task}"
    suite = ElementTree.SubElement(root, "testsuite", name=name)

    def test(title: str, seconds: float = 0, outcome: str = "", message: str = "", text: str = "") -> None:
        case = ElementTree.SubElement(suite, "testcase", classname=name, name=printable(title))
        case.set("time", f"{seconds:.3f}")
        if outcome:
            child = ElementTree.SubElement(case, outcome, message=printable(message))
            child.text = "\n".join(map(printable, text.split("\n")))

    for r in campaign.results:
        title = r.family if campaign.corpus else f"seed {campaign.seed}, case {r.case} ({r.family})"
        if r.failure is not None and (fault := r.failure.fault) is not None:
            text, explanation = explanation or describe(r.failure), ""
            test(title, r.failure.reply.seconds, "failure", f"{fault.kind}: {fault.message}", text)
        elif r.solver is None:
            test(title, 0, "skipped", str(r.excuse))
        else:
            test(title, r.solver.seconds)
    for path, reason in skipped.items():
        test(path, 0, "skipped", reason)
    if campaign.stop.is_set():
        test("campaign", 0, "error", "interrupted")
    elif not any(r.solver or r.failure for r in campaign.results):
        test("campaign", 0, "error", "no case was answered")

    suite.set("tests", str(len(suite)))
    for key, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(key, str(len(suite.findall(f"testcase/{tag}"))))
    suite.set("time", f"{sum(float(case.attrib['time']) for case in suite):.3f}")
    ElementTree.indent(root)
    report: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
    return report + b"\n"
