"""A solver's thread never outlives its caller, wherever Ctrl-C lands."""

import threading

import pytest

from reference.beyond_paper.covers.clock import Clock, OutOfTime


class Endless:
    """A solver that runs until it is cancelled, and like z3 misses a cancel that comes before its start."""

    def __init__(self):
        self.begun, self.cancelled, self.threads = threading.Event(), threading.Event(), []

    def work(self):
        self.threads.append(threading.current_thread())
        self.begun.set()
        self.cancelled.wait(20)

    def cancel(self):
        if self.begun.is_set():
            self.cancelled.set()

    def has_ended(self):
        return self.cancelled.is_set() and [thread.is_alive() for thread in self.threads] == [False]


def clock(seconds=None):
    return Clock(seconds, lambda *_: None)


def test_the_result_or_the_error_is_the_solvers_and_it_is_not_cancelled():
    cancels = []
    assert clock().supervise(lambda: 7, lambda: cancels.append(1)) == 7
    with pytest.raises(ZeroDivisionError):
        clock().supervise(lambda: 1 // 0, lambda: cancels.append(1))
    assert not cancels


def test_the_deadline_ends_the_solver(monkeypatch):
    solver, start = Endless(), threading.Thread.start
    monkeypatch.setattr(threading.Thread, "start", lambda thread: (start(thread), solver.begun.wait(20)))
    with pytest.raises(OutOfTime):
        clock(0).supervise(solver.work, solver.cancel)
    assert solver.has_ended()


def test_ctrl_c_as_the_thread_starts_ends_the_solver(monkeypatch):
    solver, start = Endless(), threading.Thread.start

    def interrupted(thread):
        start(thread)
        solver.begun.wait(20)
        raise KeyboardInterrupt

    monkeypatch.setattr(threading.Thread, "start", interrupted)
    with pytest.raises(KeyboardInterrupt):
        clock().supervise(solver.work, solver.cancel)
    assert solver.has_ended()


def test_a_thread_that_comes_to_life_after_ctrl_c_starts_no_solver(monkeypatch):
    solver, start, late = Endless(), threading.Thread.start, []

    def interrupted(thread):
        late.append(thread)
        raise KeyboardInterrupt

    monkeypatch.setattr(threading.Thread, "start", interrupted)
    with pytest.raises(KeyboardInterrupt):
        clock().supervise(solver.work, solver.cancel)
    solver.cancelled.set()
    start(late[0])
    late[0].join()
    assert not solver.begun.is_set()
