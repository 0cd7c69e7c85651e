import random
import re
import subprocess
import sys
import threading
from pathlib import Path

import cpmpy as cp
import numpy as np
import pytest
from cpmpy.exceptions import NotSupportedError
from cpmpy.solvers.solver_interface import ExitStatus
from cpmpy.tools.explain import mus
from problems import golomb, uncolourable

import argogo.cpmpy
from argogo import SolverError
from argogo.cpmpy import CPM_argogo

LARGEST = 2**62 - 3


def test_registering_twice_adds_one_solver_and_keeps_the_default():
    argogo.cpmpy.register()
    names = [name for name, _ in cp.SolverLookup.base_solvers()]
    assert (names[0], names.count("argogo")) == ("ortools", 1)
    assert isinstance(cp.SolverLookup.get("argogo"), CPM_argogo)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual_prints_what_it_says(page):
    text = (Path(__file__).parents[2] / page).read_text(encoding="utf-8")
    examples = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
    script = "".join(example for example in examples if "minizinc" not in example)
    printed = subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()
    assert printed == re.findall(r"print\(.*\)  # (.*)", script) != []


@pytest.mark.parametrize("workers", [1, 2, 0])
def test_optimum_and_callback(workers):
    (model, marks), seen = golomb(7), []
    assert model.solve(solver="argogo", workers=workers, display=lambda: seen.append(marks[-1].value()))
    assert model.status().exitstatus == ExitStatus.OPTIMAL
    assert seen == sorted(set(seen), reverse=True)
    assert seen[-1] == model.objective_value() == 25


def test_time_limits():
    solver = CPM_argogo(golomb(14)[0])
    assert solver.solve(time_limit=1)
    assert solver.status().exitstatus == ExitStatus.FEASIBLE
    solver += uncolourable(7)
    assert not solver.solve(time_limit=0.1)
    assert (solver.status().exitstatus, solver.objective_value()) == (ExitStatus.UNKNOWN, None)
    assert CPM_argogo().solve(time_limit=float("inf"))


def test_hints_replace_each_other():
    x, b = cp.intvar(0, 100, shape=3), cp.boolvar()
    solver = CPM_argogo(cp.Model(cp.AllDifferent(x), b | (x[0] > 0)))
    for values, truth in [([70, 20, 55], True), ([3, 99, 41], False)]:
        solver.solution_hint([x, ~b], [np.array(values), not truth])
        assert solver.solve()
        assert (x.value().tolist(), b.value()) == (values, truth)
        assert (type(x[0].value()), type(b.value())) == (int, bool)


def test_assumptions_and_cores():
    x, (a, b, c) = cp.intvar(0, 9), cp.boolvar(3)
    solver = CPM_argogo(cp.Model(a.implies(x > 5), (~b).implies(x < 3), c.implies(x != 7)))
    assert not solver.solve(assumptions=iter([c, a, ~b]))
    assert (str(solver.get_core()), x.value()) == (str([a, ~b]), None)
    assert solver.solveAll(assumptions=[a, c]) == 3
    assert solver.solve()
    with pytest.raises(ValueError, match="core"):
        solver.get_core()
    assert str(mus([x != 1, x > 5, x < 3], solver="argogo")) in (str([x > 5, x < 3]), str([x < 3, x > 5]))


def test_adding_constraints_keeps_what_was_learned():
    switch = cp.boolvar()
    solver = CPM_argogo(cp.Model([switch.implies(c) for c in uncolourable(4)]))
    assert not solver.solve(assumptions=[switch])
    assert solver.statistics["conflicts"] > 100
    solver += cp.intvar(0, 9) * cp.intvar(0, 9) == 12
    assert not solver.solve(assumptions=[switch])
    assert solver.statistics["conflicts"] == 0


def test_enumeration_limits():
    solver = CPM_argogo(cp.Model(cp.AllDifferent(cp.intvar(1, 5, shape=5))))
    assert (solver.solveAll(solution_limit=7), solver.status().exitstatus) == (7, ExitStatus.FEASIBLE)
    assert (solver.solveAll(display=solver.stop), solver.status().exitstatus) == (1, ExitStatus.FEASIBLE)
    assert (solver.solveAll(), solver.status().exitstatus) == (120, ExitStatus.OPTIMAL)
    assert (CPM_argogo().solveAll(), cp.Model(False).solveAll(solver="argogo")) == (1, 0)


def test_a_callback_that_fails_leaves_the_solver_usable():
    solver = CPM_argogo(golomb(6)[0])
    with pytest.raises(ZeroDivisionError):
        solver.solve(display=lambda: 1 / 0)
    for misuse in (solver.solve, lambda: solver.add(cp.BoolVal(False))):
        with pytest.raises(SolverError, match="searching"):
            solver.solve(display=misuse)
    assert solver.solve()
    assert solver.objective_value() == 17


def test_another_thread_stops_a_search():
    solver, found = CPM_argogo(golomb(14)[0]), threading.Event()
    search = threading.Thread(target=solver.solve, kwargs={"display": found.set}, daemon=True)
    search.start()
    assert found.wait(60)
    solver.stop()
    search.join(60)
    assert solver.status().exitstatus == ExitStatus.FEASIBLE


def test_the_ends_of_the_range():
    x, y = cp.intvar(-LARGEST, LARGEST, shape=2)
    model = cp.Model(cp.sum([x, y, LARGEST, LARGEST]) == LARGEST + 0, x >= -5, maximize=y)
    assert model.solve(solver="argogo")
    assert (x.value(), y.value()) == (-5, 5 - LARGEST)


@pytest.mark.parametrize(
    ("error", "build"),
    [
        (OverflowError, lambda x: x < LARGEST + 1),
        (OverflowError, lambda x: x < cp.intvar(0, LARGEST + 1)),
        (OverflowError, lambda x: x**30 > 5),
        (OverflowError, lambda x: cp.intvar(0, 2**60 + 1) // 3 > x),
        (TypeError, lambda x: x < 2.5),
        (NotSupportedError, lambda x: cp.DirectConstraint("AddAllDifferent", ([x],))),
    ],
)
def test_a_refused_constraint_leaves_no_trace(error, build):
    x, solver = cp.intvar(0, 9), CPM_argogo()
    with pytest.raises(error):
        solver.add([x > 7, abs(x - 4) + abs(x - 6) < 3, build(x)])
    solver += abs(x - 4) + abs(x - 6) < 3
    assert solver.solveAll() == 3


@pytest.mark.parametrize(
    "arguments",
    [
        {"time_limit": 0},
        {"time_limit": float("nan")},
        {"workers": -1},
        {"workers": 1.5},
        {"seed": 2**64},
        {"solution_limit": 0},
        {"assumptions": [cp.intvar(0, 5)]},
        {"assumptions": [cp.intvar(0, 5) > 2]},
        {"num_search_workers": 8},
    ],
)
def test_bad_arguments_leave_the_solver_usable(arguments):
    solver = CPM_argogo(cp.Model(cp.intvar(0, 5) > 2))
    with pytest.raises((TypeError, ValueError)):
        solver.solveAll(**arguments)
    assert solver.solveAll() == 3


def test_a_model_of_many_batches():
    x = cp.intvar(0, 2500, shape=2501)
    solver = CPM_argogo()
    for i in range(2500):
        solver += x[i] < x[i + 1]
    assert solver.solve()
    assert x.value().tolist() == list(range(2501))


@pytest.mark.parametrize("bits", [7, 15, 31, 61])
def test_values_at_the_edge_of_each_width_arrive_whole(bits):
    x, b = cp.intvar(-LARGEST, LARGEST), cp.boolvar()
    for value in (2**bits - 1, 2**bits, -(2**bits), -(2**bits) - 1):
        assert CPM_argogo(cp.Model(x == value, b)).solve()
        assert (x.value(), b.value()) == (value, True)


def test_a_repeated_solve_restores_what_another_solver_has_set():
    x, b = cp.intvar(0, 9), cp.boolvar()
    solver = CPM_argogo(cp.Model(x == 3, b))
    assert solver.solve()
    assert cp.Model(x == 4, ~b).solve(solver="ortools")
    assert solver.solve()
    assert (x.value(), b.value()) == (3, True)


def test_repeated_solves_give_each_variable_its_value():
    draw, b, x = random.Random(1), cp.boolvar(shape=8), cp.intvar(0, 2**40, shape=8)
    model = cp.Model(x == b * 100 ** (np.arange(8) % 7), ~(b[0] & b[1]))
    solver, other = CPM_argogo(model), CPM_argogo(model)
    for _ in range(200):
        assumed = [draw.choice([v, ~v]) for v in b]
        if draw.choice([solver, other]).solve(assumptions=assumed, display=draw.choice([None, None, b.clear])):
            assert all(literal.value() for literal in assumed)
            assert x.value().tolist() == [100 ** (i % 7) * b[i].value() for i in range(8)]
        else:
            assert {v.value() for v in [*b, *x]} == {None}
