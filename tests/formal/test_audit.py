"""The build of the proofs fails unless every required theorem is there, and rests on nothing."""

import shutil
import subprocess

import pytest

from tests.common import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("coqc"), reason="Coq is not installed")

PROOF = "Lemma needed : 1 = 1. Proof. reflexivity. Qed.\n"
AUDIT = "Require Import Transversal.Proof.\nDefinition audit : 1 = 1 := needed.\nPrint Assumptions audit.\n"
LOOP = "Unset Guard Checking. Fixpoint loop (n : nat) : 1 = 1 := loop n. Definition needed := loop 0."


def build(folder, files):
    """Write or, for None, delete these files beside the project's Makefile, and run its audit."""
    for name in ("Makefile", "audit.sh"):
        shutil.copy(ROOT / "proofs_notes" / "formal" / name, folder)
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        if text is None:
            (folder / name).unlink(missing_ok=True)
        else:
            (folder / name).write_text(text)
    command = ["make", "-C", folder, "audit", f"BUILD={folder.parent / 'build'}"]
    done = subprocess.run(command, capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "formal").mkdir()
    return tmp_path / "formal"


def test_it_passes_until_the_proof_is_deleted(folder):
    status, said = build(folder, {"Proof.v": PROOF, "Audit.v": AUDIT})
    assert status == 0
    assert "Audit.v: 1 theorems are closed" in said
    assert build(folder, {"Proof.v": None})[0] != 0


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"Proof.v": "Lemma needed : 1 = 1. Admitted."}, "No proof may be left open"),
        ({"Unused.v": "Axiom anything : False."}, "nothing may be assumed"),
        ({"Proof.v": "Hypothesis needed : 1 = 1."}, "local-declaration"),
        ({"Proof.v": LOOP}, "assumed to be guarded"),
        ({"Proof.v": PROOF.replace("needed", "other")}, "needed was not found"),
        ({"Proof.v": PROOF.replace("1 = 1", "False -> 1 = 1")}, "expected to have type"),
        ({"Audit.v": AUDIT.replace("Print Assumptions audit.", "")}, "needs exactly one Print"),
        ({"Audit.v": None}, "Audit.audited"),
        ({"more/Audit.v": ""}, "more/Audit.v: no theorem is listed"),
        ({"Proof.v": PROOF + 'Extract Constant needed => "()".'}, "Only Extract.v"),
    ],
)
def test_it_fails(folder, files, said):
    status, output = build(folder, {"Proof.v": PROOF, "Audit.v": AUDIT} | files)
    assert status != 0
    assert said in output
