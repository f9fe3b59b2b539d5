"""The integer program beside other threads, and under Ctrl-C."""

import threading
from concurrent.futures import ThreadPoolExecutor

import highspy
import numpy as np
import pytest

from selector.optimise import program


def costs(seed, shape=(30, 12)):
    return np.random.default_rng(seed).uniform(1, 10, shape)


def test_two_threads_optimise_at_once(monkeypatch):
    def solve(seed):
        answer = program.solve(costs(seed), 3, 0.0, 60)
        return answer.proven, answer.opened.tolist()

    def together(model):
        both_running.wait(60)
        run(model)

    alone, run, both_running = [solve(1), solve(2)], program._run, threading.Barrier(2)
    monkeypatch.setattr(program, "_run", together)
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(solve, (1, 2))) == alone


def test_ctrl_c_stops_the_solver(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    def recorded(model):
        run(model)
        endings.append(model.getModelStatus())

    run, endings = program._run, []
    monkeypatch.setattr(program, "_run", recorded)
    monkeypatch.setattr(program, "wait", interrupt)
    with pytest.raises(KeyboardInterrupt):
        program.solve(costs(2, (150, 60)), 6, 0.0, 600)
    assert endings == [highspy.HighsModelStatus.kInterrupt]


def test_no_memory_in_the_solver_reaches_the_caller(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "getModelStatus", lambda _: highspy.HighsModelStatus.kMemoryLimit)
    with pytest.raises(MemoryError):
        program.solve(costs(1), 3, 0.0, 60)
