"""The manual's examples run, and its links lead somewhere."""

import re

import pytest

from tests.common import ROOT
from tests.manual import pages, pages_with_examples, run_examples

PAGES = pages(ROOT)


def page_id(page):
    return str(page.relative_to(ROOT))


@pytest.mark.parametrize("page", pages_with_examples(ROOT), ids=page_id)
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_examples(ROOT, page)


@pytest.mark.parametrize("page", PAGES, ids=page_id)
def test_links(page):
    broken = []
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{path}#{anchor}")
    assert broken == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in (ROOT / "docs").glob("*.md") if f"(docs/{page.name})" not in readme] == []
