"""The import paths of earlier releases lead to the same objects as the present ones."""

import pickle
import subprocess
import sys
from importlib import import_module

import pytest

from reference.core.errors import InputError
from reference.moved import MOVED


@pytest.mark.parametrize("path", MOVED)
def test_a_moved_module_has_what_its_successors_define(path):
    homes = [import_module(home) for home in MOVED[path]]
    defined = [
        x for home in homes for x in vars(home).values() if getattr(x, "__module__", "") == home.__name__
    ]
    assert defined
    for value in defined:
        assert value.__name__.startswith("_") or getattr(import_module(path), value.__name__) is value


def test_an_old_path_works_as_an_attribute_and_in_a_pickle():
    subprocess.run([sys.executable, "-c", "import reference; reference.errors.InputError"], check=True)
    assert pickle.loads(b"creference.errors\nInputError\n.") is InputError
