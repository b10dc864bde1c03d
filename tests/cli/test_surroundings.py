"""A full disk, a signal, a narrow console and a library that will not load."""

import ast
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

from reference import LimitReached, families
from reference.beyond_paper.decide import clause_log
from reference.cli.spelling import SPELLING
from reference.formats.canonical import instance_to_bytes
from reference.tasks import solve
from tests.beyond_paper.instances import pigeonhole
from tests.common import ROOT, verified

linux = pytest.mark.skipif(sys.platform != "linux", reason="it looks in /proc, or sets a limit on files")
HARD = families.random_instance(45, block_size=8, blocks=300)


def command(*words, **env):
    return {"args": [sys.executable, "-m", "reference.cli", *map(str, words)], "env": os.environ | env}


def saved(instance, folder):
    (path := folder / "instance.json").write_bytes(instance_to_bytes(instance))
    return path


def open_files(pid, folder):
    links = [os.path.realpath(link) for link in Path(f"/proc/{pid}/fd").iterdir()]
    return [link for link in links if link.startswith(str(folder))]


@linux
@pytest.mark.parametrize("room", [100, 4096, 8191])
def test_a_log_that_cannot_be_written_is_no_fault_of_the_program(room, tmp_path):
    import resource

    done = subprocess.run(
        **command("solve", "decide", saved(pigeonhole(6), tmp_path), TMPDIR=str(tmp_path)),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 2
    assert done.stderr.startswith(f"error: {tmp_path}: cannot write z3's log of clauses: File too large")


@linux
def test_sigterm_leaves_no_log_behind(tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    with subprocess.Popen(**command("solve", "decide", saved(HARD, tmp_path), TMPDIR=str(scratch))) as child:
        try:
            while child.poll() is None and len(open_files(child.pid, scratch)) < 2:  # ours, and z3's
                time.sleep(0.02)
        finally:
            child.terminate()
    assert (child.returncode, list(scratch.iterdir())) == (-signal.SIGTERM, [])


@linux
def test_a_named_log_is_closed_before_its_folder_is_removed(tmp_path, monkeypatch):
    seen, cleanup = [], tempfile.TemporaryDirectory.cleanup

    def watched(folder):
        seen.append((os.listdir(folder.name), open_files(os.getpid(), folder.name)))
        cleanup(folder)

    monkeypatch.setattr(clause_log, "DESCRIPTORS", str(tmp_path))
    monkeypatch.setattr(tempfile.TemporaryDirectory, "cleanup", watched)
    with pytest.raises(LimitReached):
        solve(HARD, "decide", timeout=1.5)
    assert "refutation" in verified(pigeonhole(3), "decide").answer
    assert seen == [(["clauses"], [])] * 2


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_symbols_are_spelt_out_where_the_console_lacks_them(encoding, tmp_path):
    def printed(*words):
        done = subprocess.run(**command(*words, PYTHONIOENCODING=encoding), capture_output=True, check=False)
        return (done.stdout + done.stderr).decode(encoding)

    path = saved(families.szabo_tardos(3), tmp_path)
    assert "Delta = 3" in printed("info", path)
    assert "\\" not in printed("info", path) + printed("statements") + printed("solve", "weighted", path)
    assert r"\u03ba\u03bb\u03b9" in printed("solve", "it", path, "--include", "κλι")


def test_every_symbol_in_a_message_has_a_spelling():
    symbols = set()
    for path in (ROOT / "reference").rglob("*.py"):
        if not {"explain", "formats"} & set(
            path.parts
        ):  # The page is HTML, and readers quote what they seek.
            nodes = list(ast.walk(ast.parse(path.read_bytes())))
            documentation = {node.value for node in nodes if isinstance(node, ast.Expr)}
            texts = (
                node.value for node in nodes if isinstance(node, ast.Constant) and node not in documentation
            )
            symbols |= {c for text in texts if isinstance(text, str) for c in text if not c.isascii()}
    assert symbols - SPELLING.keys() == set("é頂点😀\u0301")  # names in test cases


def test_a_highs_that_will_not_load_is_explained(tmp_path):
    (tmp_path / "highspy.py").write_text("raise ImportError('undefined symbol: _ZN5Highs')")
    words = ("solve", "lp", saved(families.baited(2), tmp_path))
    done = subprocess.run(
        **command(*words, PYTHONPATH=str(tmp_path)), capture_output=True, text=True, check=False
    )
    assert done.returncode == 2
    assert "install highspy 1.16 or later" in done.stderr
    assert done.stderr.endswith("The cause: undefined symbol: _ZN5Highs\n")
