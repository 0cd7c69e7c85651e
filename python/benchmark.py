"""Measures what Python adds: handing a model over, and a repeated solve under assumptions.

With the package installed: python python/benchmark.py
"""

import os
import random
import statistics
import time
from collections.abc import Callable
from typing import Any

import cpmpy as cp
from cpmpy.solvers.ortools import CPM_ortools

from argogo.cpmpy import CPM_argogo

CONSTRAINTS = 100_000


def hand_over_models() -> dict[str, cp.Model]:
    """Return models of one shape of constraint each."""
    x: Any = list(cp.intvar(0, 100, shape=10_000))
    b: Any = list(cp.boolvar(shape=10_000))
    shapes: dict[str, Callable[[int, int, int], Any]] = {
        "clauses": lambda i, j, k: b[i] | ~b[j] | b[k],
        "sums": lambda i, j, k: 2 * x[i] + 3 * x[j] - x[k] <= 300,
        "disjunctions": lambda i, j, _: (x[i] + 2 <= x[j]) | (x[j] + 3 <= x[i]),
        "alldifferents": lambda i, j, k: cp.AllDifferent(x[i], x[j], x[k]),
    }
    draw = random.Random(1)
    return {
        name: cp.Model([shape(*draw.sample(range(len(x)), 3)) for _ in range(CONSTRAINTS)])
        for name, shape in shapes.items()
    }


def hand_over_to_argogo(model: cp.Model) -> None:
    """Return once the solver's process has read the whole model. The limit ends the call before it compiles."""
    with CPM_argogo(model) as solver:
        solver.solve(time_limit=1e-6)


def clocks() -> tuple[float, float]:
    """Return the wall time, and the CPU time of Python and of its children that have ended."""
    return time.perf_counter(), sum(os.times()[:4])


def seconds(work: Callable[[cp.Model], object], model: cp.Model) -> tuple[float, float]:
    """Return the best of three wall times, and of three CPU times."""
    walls, cpus = [], []
    for _ in range(3):
        before = clocks()
        work(model)
        after = clocks()
        walls.append(after[0] - before[0])
        cpus.append(after[1] - before[1])
    return min(walls), min(cpus)


def repeated_solves(size: int) -> None:
    """Print the median time of a call within Go, of what Python and the pipe add to it, and of Python's CPU time."""
    draw = random.Random(1)
    b: Any = list(cp.boolvar(shape=size))

    def literals(count: int) -> list[Any]:
        return [draw.choice([v, ~v]) for v in draw.sample(b, count)]

    solver = CPM_argogo(cp.Model([cp.any(literals(3)) for _ in range(2 * size)]))
    calls = []
    for _ in range(1000):
        assumptions = literals(10)
        started, cpu_before = time.perf_counter(), time.process_time()
        solver.solve(assumptions=assumptions)
        whole, cpu = time.perf_counter() - started, time.process_time() - cpu_before
        calls.append((solver.status().solve_time, whole - solver.status().solve_time, cpu))
    in_go, added, cpu = (1000 * statistics.median(times) for times in zip(*calls, strict=True))
    print(f"{size} variables: {in_go:.2f} ms in Go, {added:.2f} ms more in Python, whose CPU time is {cpu:.2f} ms")


def main() -> None:
    """Print both measurements."""
    for size in (100, 1000, 10_000):
        repeated_solves(size)
    for name, model in hand_over_models().items():
        times = zip(("wall", "CPU"), seconds(hand_over_to_argogo, model), seconds(CPM_ortools, model), strict=True)
        for clock, ours, theirs in times:
            print(f"{CONSTRAINTS} {name}, {clock}: argogo {ours:.2f} s, OR-Tools {theirs:.2f} s: {ours / theirs:.2f}x")


if __name__ == "__main__":
    main()
