"""The candidates in docs/examples pass short campaigns."""

import shlex
import shutil
import subprocess
from importlib.util import find_spec
from pathlib import Path

import pytest

from reference.crossval import assert_solves

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"


@pytest.fixture(scope="module")
def compiled(tmp_path_factory):
    probe = ["g++", "-E", "-x", "c++", "-"]
    if (
        not shutil.which("g++")
        or subprocess.run(probe, input=b"#include <gmpxx.h>", capture_output=True).returncode
    ):
        pytest.skip("needs g++ and GMP")
    program = tmp_path_factory.mktemp("cpp") / "solver"
    subprocess.run(
        ["g++", "-std=c++17", EXAMPLES / "solver.cpp", "-o", program, "-lgmpxx", "-lgmp"], check=True
    )
    return shlex.quote(str(program))


@pytest.mark.parametrize("task", ["weighted", "it"])
def test_cpp_solver(compiled, task):
    assert_solves(task, run=compiled, cases=80, require_steps=True)
    assert_solves(task, run=compiled, cases=30, require_steps=True, multiplicities=True)


@pytest.mark.skipif(find_spec("ortools") is None, reason="needs the extra `bench`")
@pytest.mark.parametrize("task", ["weighted", "it"])
def test_cpsat_adapter(task):
    assert assert_solves(task, call=f"{EXAMPLES / 'cpsat.py'}:solve", cases=40) is None
