import os
import select
import signal
import subprocess
import sys
from pathlib import Path

import cpmpy as cp
import pytest
from problems import golomb

from argogo import SolverError, executable
from argogo.cpmpy import CPM_argogo

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX signals")

PRELUDE = """
import os, signal, sys, threading
import cpmpy as cp
from problems import golomb, uncolourable
from argogo import SolverError
from argogo.cpmpy import CPM_argogo

signal.signal(signal.SIGINT, signal.default_int_handler)

def press_ctrl_c():
    os.killpg(0, signal.SIGINT)
"""


def start(script, **options):
    """Run Python in a process group of its own, as a terminal does."""
    command = [sys.executable, "-c", PRELUDE + script]
    folder = Path(__file__).parent
    return subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True, start_new_session=True, **options)


def printed_by(script):
    with start(script) as python:
        try:
            return python.communicate(timeout=120)[0].split()
        finally:
            python.kill()


def fake_program(folder, monkeypatch, script):
    path = folder / "argogo"
    path.write_text("#!/bin/sh\n" + script)
    path.chmod(0o755)
    monkeypatch.setenv("ARGOGO_EXECUTABLE", str(path))


def test_ctrl_c_keeps_the_best_solution():
    script = """
model, marks = golomb(14)
solver, seen = CPM_argogo(model), []
def show():
    if not seen:
        press_ctrl_c()
    seen.append(marks[-1].value())
print(solver.solve(display=show), solver.status().exitstatus.name, marks[-1].value() == min(seen))
print(signal.getsignal(signal.SIGINT) is signal.default_int_handler)
"""
    assert printed_by(script) == ["True", "FEASIBLE", "True", "True"]


def test_ctrl_c_without_a_solution_raises_and_leaves_the_solver_usable():
    script = """
switch = cp.boolvar()
solver = CPM_argogo(cp.Model([switch.implies(c) for c in uncolourable(7)]))
def press_during_search():
    while signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        threading.Event().wait(0.01)
    press_ctrl_c()
threading.Thread(target=press_during_search).start()
try:
    solver.solve(assumptions=[switch])
except KeyboardInterrupt:
    print(solver.status().exitstatus.name, solver.solve(assumptions=[~switch]))
"""
    assert printed_by(script) == ["UNKNOWN", "True"]


def test_the_child_ends_when_python_is_killed_though_a_fork_lives_on(tmp_path, monkeypatch):
    # Only the child holds this pipe open, so the pipe ends when the child does.
    os.mkfifo(tmp_path / "alive")
    fake_program(tmp_path, monkeypatch, f'exec "{executable()}" "$@" 3>"{tmp_path}/alive"')
    script = """
solver = CPM_argogo(golomb(14)[0])
if os.fork() == 0:
    sys.stdin.read()
    os._exit(0)
solver.solve(display=lambda: os.kill(os.getpid(), signal.SIGKILL))
"""
    with start(script, stdin=subprocess.PIPE) as python, (tmp_path / "alive").open() as alive:
        assert python.wait(120) == -signal.SIGKILL
        assert select.select([alive], [], [], 60)[0] == [alive]


def test_a_fork_cannot_use_or_end_the_solver():
    script = """
solver = CPM_argogo()
if os.fork() == 0:
    try:
        solver.solve()
    except SolverError as error:
        print("fork" in str(error), CPM_argogo().solve())
    sys.exit()
os.wait()
print(solver.solve())
"""
    assert printed_by(script) == ["True", "True", "True"]


def test_the_child_ends_with_its_solver():
    with CPM_argogo() as closed:
        dropped = CPM_argogo(golomb(4)[0])
        dropped.solve(display=lambda: None)
        processes = [closed.native_model.process, dropped.native_model.process]
        del dropped
    assert None not in [process.poll() for process in processes]
    with pytest.raises(SolverError, match="closed"):
        closed.solve()


def test_a_death_is_an_exception_with_the_cause():
    model, marks = golomb(14)
    solver = CPM_argogo(model)
    for _ in range(2):
        with pytest.raises(SolverError, match=r"signal 9 \(Killed"):
            solver.solve(display=solver.native_model.process.kill)
        assert marks[0].value() is None


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("echo out of memory >&2; exit 2", "exit status 2: out of memory"),
        ("""echo '{"protocol": 99}'; cat""", "speaks protocol 99, but this package speaks 2"),
        ("echo hello; cat", "hello.*no message"),
    ],
)
def test_a_wrong_program(tmp_path, monkeypatch, script, message):
    fake_program(tmp_path, monkeypatch, script)
    with pytest.raises(SolverError, match=message):
        cp.Model().solve(solver="argogo")


def test_a_missing_program(tmp_path, monkeypatch):
    monkeypatch.setenv("ARGOGO_EXECUTABLE", str(tmp_path / "none"))
    assert not CPM_argogo.supported()
    with pytest.raises(SolverError, match="none is missing"):
        CPM_argogo()


def test_the_command_passes_on_arguments_input_and_status():
    command = [sys.executable, "-m", "argogo"]
    assert subprocess.check_output([*command, "-"], input="(check-sat)", text=True) == "sat\n"
    assert subprocess.run([*command, "--no-such-flag"], capture_output=True, check=False).returncode == 1
