import os
import stat

import pytest

from reference.core.errors import InputError
from reference.formats.files import read_bytes, write_atomically


def test_a_link_and_a_mode_survive(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_bytes(b"old")
    target.chmod(0o640)
    link.symlink_to(target)
    write_atomically(str(link), b"new")
    assert link.is_symlink()
    assert (read_bytes(str(target)), stat.S_IMODE(target.stat().st_mode)) == (b"new", 0o640)


def test_a_new_file_has_the_usual_mode(tmp_path):
    (tmp_path / "usual").touch()
    write_atomically(str(tmp_path / "new"), b"")
    assert (tmp_path / "new").stat().st_mode == (tmp_path / "usual").stat().st_mode


def test_a_pipe_is_written_in_place(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_atomically(str(pipe), b"data")
        assert reader.read() == b"data"
    assert pipe.is_fifo()


def test_a_failure_loses_nothing(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "out").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="out: cannot write it: No space"):
        write_atomically(str(tmp_path / "out"), b"new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


@pytest.mark.parametrize("name", ["", "missing/file", "missing/", "nul\0"])
def test_bad_paths(tmp_path, name):
    with pytest.raises(InputError, match="cannot write it"):
        write_atomically(f"{tmp_path}/{name}", b"")
    with pytest.raises(InputError, match="cannot read it"):
        read_bytes(f"{tmp_path}/{name}")


def test_standard_output(capsysbinary):
    write_atomically("-", b"\xff\n")
    assert capsysbinary.readouterr().out == b"\xff\n"
