"""The released commits, and how to run a script on the code of one."""

import io
import os
import subprocess
import sys
import tarfile

from tests.common import ROOT

RELEASES = ("61d7be3", "8c351c5")
"""Oldest first. Add each new release here."""


def unpack(commit, folder):
    done = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=False)
    assert done.returncode == 0, f"these tests need the whole git history: {done.stderr.decode()}"
    with tarfile.open(fileobj=io.BytesIO(done.stdout)) as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(folder)
    return folder


def run_script(tree, name, *arguments):
    """Run a script of this folder with `reference` and `certify` taken from ``tree``. Return its output."""
    guard = f"import reference; assert reference.__file__.startswith({str(tree)!r})"
    script = f"import runpy; runpy.run_path({str(ROOT / 'tests' / 'promises' / name)!r}, run_name='__main__')"
    done = subprocess.run(
        [sys.executable, "-c", f"{guard}; {script}", *map(str, arguments)],
        cwd=tree,
        env=os.environ | {"PYTHONPATH": str(tree)},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout
