"""No memory, no room, a closed stream and Ctrl-C."""

import errno
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
import xlsxwriter

import selector
from selector.writing import workbook
from tests.helpers import CLEAN, ROOT, refusal

posix = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's devices and limits")
SELECT = ("select", "--load", "900", "--length", "8")


def run(*arguments, **streams):
    command = [sys.executable, "-m", "selector", *map(str, arguments)]
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE} | streams
    done = subprocess.run(command, cwd=ROOT, text=True, check=False, **streams)
    return done.returncode, (done.stderr or "").splitlines()


@posix
@pytest.mark.parametrize("arguments", [SELECT, (*SELECT, "--json"), ("--help",)])
def test_printing_to_a_full_disk_or_a_closed_pipe(arguments):
    with Path("/dev/full").open("w") as full:
        status, (line,) = run(*arguments, stdout=full)
    assert (status, "free space" in line) == (3, True)
    reading, writing = os.pipe()
    os.close(reading)
    status, (line,) = run(*arguments, stdout=writing)
    os.close(writing)
    assert (status, "output was closed" in line) == (3, True)


@posix
def test_closed_streams(write):
    status, (line,) = run(*SELECT, preexec_fn=lambda: os.close(1))
    assert (status, "output was closed" in line) == (3, True)
    status, (line,) = run("size", "-", "-o", write("old", "out.csv"), preexec_fn=lambda: os.close(0))
    assert (status, "Standard input is closed" in line) == (2, True)
    assert run("size", write(CLEAN), preexec_fn=lambda: os.close(2)) == (0, [])


@posix
@pytest.mark.parametrize("ending", ["csv", "json", "xlsx", "html", "png", "svg", "pdf"])
def test_no_room_for_an_output(tmp_path, write, ending):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300))

    import matplotlib.font_manager  # noqa: F401 (so that its cache is not written under the limit)

    old = write("old", f"out.{ending}")
    environment = os.environ | {"TMPDIR": str(tmp_path), "PYTHONDONTWRITEBYTECODE": "1"}
    status, (line,) = run("compare", *SELECT[1:], "-o", old, preexec_fn=limit, env=environment)
    assert (status, "no room" in line) == (2, True)
    assert (old.read_text(), list(tmp_path.iterdir())) == ("old", [old])


@pytest.mark.parametrize(
    "error",
    [
        MemoryError(),
        OSError(errno.ENOMEM, "Cannot allocate memory"),
        ImportError("libscipy.so: failed to map segment from shared object"),
        RuntimeError("can't start new thread"),
    ],
)
def test_no_memory(cli, write, monkeypatch, error):
    def fail(*_):
        raise error

    monkeypatch.setattr("selector.jobs.size.size_structure", fail)
    done = cli("size", write(CLEAN))
    assert (done.status, done.err) == (3, "The memory ran out. Close other programs, or split the list.\n")


def test_no_memory_is_not_a_damaged_workbook(cli, tmp_path, monkeypatch):
    def panic(_):
        raise BaseException("PyObject pointer is null")

    selector.template(tmp_path / "list.xlsx")
    monkeypatch.setattr("selector.reading.files.xlsx._calamine", panic)
    assert "memory ran out" in cli("size", tmp_path / "list.xlsx").err


@posix
def test_an_output_that_cannot_be_written_is_found_before_the_work(tmp_path, write, monkeypatch):
    monkeypatch.delattr("selector.jobs.size.size_structure")
    source, locked = write(CLEAN), write("old", "locked.csv")
    locked.chmod(0o444)
    os.mkfifo(tmp_path / "pipe.csv")
    (tmp_path / "loop.csv").symlink_to("loop.csv")
    (tmp_path / "astray.csv").symlink_to("no/out.csv")
    before = set(tmp_path.iterdir())
    causes = {"locked": "read-only", "pipe": "a pipe"} | dict.fromkeys(
        ("loop", "astray", "x" * 300), "cannot be written"
    )
    for name, cause in causes.items():
        assert cause in refusal(selector.size, source, output=[tmp_path / "good.csv", tmp_path / f"{name}.csv"])
    assert (locked.read_text(), set(tmp_path.iterdir())) == ("old", before)


@pytest.mark.parametrize(
    ("owner", "step"), [(workbook.Book, "notes"), (xlsxwriter.packager.Packager, "_write_styles_file")]
)
def test_ctrl_c_leaves_no_temporary_file(cli, tmp_path, write, monkeypatch, owner, step):
    def interrupt(*_):
        assert len(list(tmp_path.rglob("*"))) > 3
        raise KeyboardInterrupt

    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(owner, step, interrupt)
    source = write(CLEAN)
    assert cli("size", source, "-o", tmp_path / "out.xlsx").status == 130
    assert list(tmp_path.iterdir()) == [source]
