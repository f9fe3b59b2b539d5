import io
import threading

import pytest

import selector
from selector.cli import spinner
from selector.progress import listening, say
from tests.helpers import EXAMPLES, refusal


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.spoken = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        if "[b]step 1" in text:
            self.spoken.set()
        return super().write(text)


def test_a_long_job_shows_its_progress_as_plain_text(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("sys.stderr", terminal := Terminal())
    assert spinner.watched(lambda: (say("[b]step 1"), terminal.spoken.wait(30))[1])


@pytest.mark.parametrize(
    ("job", "said"),
    [
        (lambda: selector.size(EXAMPLES / "building.csv"), "Sizing 48 members"),
        (lambda: selector.chart(family="HP"), "Crossings: panel 1 of 1"),
        (lambda: selector.select(family="2U-laced", load=500, length=9), "Designing laced columns: 1 of 1"),
    ],
)
def test_jobs_say_what_they_are_doing(job, said):
    heard = []
    with listening(heard.append):
        job()
    assert said in heard


def test_too_many_curves_are_refused_before_any_is_worked_out(tmp_path):
    heard = []
    with listening(heard.append):
        assert "too many curves" in refusal(selector.chart, family="all", output=tmp_path / "c.png")
    assert heard == []
