"""The examples in each release's manual, run on the present code."""

import re

from tests.manual import pages_with_examples, run_examples


def test_examples(release, tmp_path, monkeypatch):
    pages = pages_with_examples(release)
    assert len(pages) >= 6
    for i, page in enumerate(pages):
        (folder := tmp_path / str(i)).mkdir()
        monkeypatch.chdir(folder)
        # The conformance suite may grow.
        page.write_text(re.sub(r"\d+ vectors for", "... vectors for", page.read_text("utf-8")), "utf-8")
        run_examples(release, page)
