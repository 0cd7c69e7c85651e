"""argogo as a solver of CPMpy."""

import importlib.metadata
import operator
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from cpmpy import Model, SolverLookup
from cpmpy.exceptions import NotSupportedError
from cpmpy.expressions.core import Expression
from cpmpy.expressions.globalfunctions import FloatSum
from cpmpy.expressions.utils import flatlist, is_boolexpr
from cpmpy.expressions.variables import _BoolVarImpl
from cpmpy.solvers.solver_interface import Callback, ExitStatus, SolverInterface, SolverStatus
from cpmpy.transformations.get_variables import get_variables

from argogo import SolverError, _flattening, executable
from argogo._child import Child, Message
from argogo._draft import Draft, Operand, integer
from argogo._forms import weighted
from argogo._shown import Shown

__all__ = ["CPM_argogo", "register"]

# Constraints are sent once this many wait, so that the solver reads while Python goes on.
_BATCH = 1000

_GREATEST = {"workers": 1024, "seed": 2**64 - 1}

_EXIT_STATUS = {
    "unknown": ExitStatus.UNKNOWN,
    "infeasible": ExitStatus.UNSATISFIABLE,
    "feasible": ExitStatus.FEASIBLE,
    "optimal": ExitStatus.OPTIMAL,
    "exhausted": ExitStatus.OPTIMAL,
}


def register() -> None:
    """Make `solver="argogo"` work wherever CPMpy takes a solver's name. CPMpy's default solver stays."""
    others = SolverLookup.base_solvers
    if "argogo" not in dict(others()):
        SolverLookup.base_solvers = classmethod(lambda _: [*others(), ("argogo", CPM_argogo)])  # type: ignore[method-assign,assignment]


class CPM_argogo(SolverInterface):
    """An incremental solver: it keeps what it has learned from one call to the next.

    It owns a process, which ends when it is closed or collected, or when Python ends.
    """

    supported_global_constraints = _flattening.GLOBALS
    supported_reified_global_constraints = _flattening.REIFIED

    @staticmethod
    def supported() -> bool:
        """Return whether the argogo program is at hand."""
        try:
            executable()
        except SolverError:
            return False
        return True

    @classmethod
    def version(cls) -> str | None:
        """Return the version of this package, if it is installed."""
        try:
            return importlib.metadata.version("argogo")
        except importlib.metadata.PackageNotFoundError:
            return None

    def __init__(self, cpm_model: Model | None = None, subsolver: None = None) -> None:
        if subsolver is not None:
            raise ValueError(f"argogo has no subsolver {subsolver!r}")
        super().__init__(name="argogo")
        self.statistics: dict[str, int] = {}
        """The conflicts, decisions, propagations and restarts of the latest call."""
        self._child = Child()
        self._csemap = _flattening.Subexpressions()
        self._draft = Draft(self._varmap)
        self._options = {"workers": 1, "seed": 0}
        self._shown = Shown(())
        self._has_objective = False
        self._bound: int | None = None
        self._core: list[_BoolVarImpl] | None = None
        if cpm_model is not None:
            self.add(cpm_model.constraints)
            if cpm_model.objective_ is not None:
                self.objective(cpm_model.objective_, minimize=bool(cpm_model.objective_is_min))

    def __enter__(self) -> "CPM_argogo":  # noqa: PYI034 (Self needs Python 3.11)
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """End the solver's process, and so free its memory."""
        self._child.close()

    @property
    def native_model(self) -> object:
        """The solver's process, which holds the model. It has no public interface."""
        return self._child

    def solver_var(self, cpm_var: Any) -> Operand:
        """Return the solver's name for a variable, or the value of a constant."""
        return self._draft.operand(cpm_var)

    def transform(self, cpm_expr: Any) -> list[Expression]:
        """Return flat constraints that the solver takes as they are."""
        return _flattening.constraints(cpm_expr, self._csemap)

    def add(self, cpm_expr: Any) -> "CPM_argogo":
        """Add a constraint, or nested lists of them. If one is refused, none is added."""
        with self._all_or_nothing():
            self._post(self.transform(cpm_expr), cpm_expr)
        return self

    def objective(self, expr: Expression, minimize: bool) -> None:
        """Set the objective, in place of any earlier one."""
        if isinstance(expr, FloatSum):
            raise NotSupportedError("argogo's objectives are integers: scale the coefficients")
        with self._all_or_nothing():
            linear, definitions = _flattening.objective(expr, self._csemap)
            total = [self._draft.operands(part) for part in weighted(linear)]
            self._post(definitions, expr)
        self._draft.request["objective"], self._has_objective = {"sum": total, "maximize": not minimize}, True

    def has_objective(self) -> bool:
        """Return whether an objective is set."""
        return self._has_objective

    def solution_hint(self, cpm_vars: Any, vals: Any) -> None:
        """Suggest values to try first, in place of any earlier ones. They need not be a solution."""
        variables, values = flatlist([cpm_vars]), flatlist([vals])
        if len(variables) != len(values):
            raise ValueError(f"the hint has {len(variables)} variables but {len(values)} values")
        self._draft.request["hints"] = [
            (self.solver_var(x), integer(v)) for x, v in zip(variables, values, strict=True)
        ]

    def solve(
        self,
        time_limit: float | None = None,
        assumptions: Iterable[_BoolVarImpl] | None = None,
        display: Callback | None = None,
        *,
        workers: int | None = None,
        seed: int | None = None,
    ) -> bool:
        """Find a solution, the best if there is an objective, and return whether there is one.

        `time_limit` is in seconds. `assumptions` hold for this call. `display` is printed, or called, at each
        better solution. `workers` is the number of threads, or 0 for every core; it and `seed` stay set.
        """
        self._set_options(workers=workers, seed=seed)
        self._ask({}, time_limit, assumptions, display)
        return bool(self._solve_return(self.cpm_status))

    def solveAll(  # type: ignore[override]
        self,
        display: Callback | None = None,
        time_limit: float | None = None,
        solution_limit: int | None = None,
        call_from_model: bool = False,
        *,
        assumptions: Iterable[_BoolVarImpl] | None = None,
        workers: int | None = None,
        seed: int | None = None,
    ) -> int:
        """Count all solutions, or all optimal ones, and `display` each. The solver stays usable."""
        if solution_limit is not None and solution_limit < 1:
            raise ValueError("solution_limit must be positive")
        self._set_options(workers=workers, seed=seed)
        return self._ask({"all": True, "solutions": integer(solution_limit or 0)}, time_limit, assumptions, display)

    def stop(self) -> None:
        """End the running search as a time limit does. A callback or another thread may call it."""
        self._child.stop()

    def objective_bound(self) -> int | None:
        """Return a value that no solution beats, if the latest call has proven one."""
        return self._bound

    def get_core(self) -> list[_BoolVarImpl]:
        """Return assumptions of the latest call that cannot hold together. Fewer may do."""
        if self._core is None:
            raise ValueError("there is a core only after a call that has proven that there is no solution")
        return list(self._core)

    @contextmanager
    def _all_or_nothing(self) -> Iterator[None]:
        self._child.require_idle()
        try:
            yield
        except BaseException:
            # The map may now hold auxiliary variables whose definitions will never be sent.
            self._csemap = _flattening.Subexpressions()
            raise

    def _post(self, flat: list[Expression], source: Any) -> None:
        spelled, variables = list(map(self._draft.constraint, flat)), get_variables(source, collect=set())
        self.user_vars |= variables
        self._draft.request["constraints"] += spelled
        if len(self._draft.request["constraints"]) >= _BATCH:
            self._child.tell(self._draft.take)

    def _set_options(self, **options: int | None) -> None:
        self._child.require_idle()
        for name, value in options.items():
            if value is not None:
                if not 0 <= operator.index(value) <= _GREATEST[name]:
                    raise ValueError(f"{name} must be from 0 to {_GREATEST[name]}")
                self._options[name] = int(value)

    def _ask(
        self,
        question: Message,
        time_limit: float | None,
        assumptions: Iterable[_BoolVarImpl] | None,
        display: Callback | None,
    ) -> int:
        """Put a question, record its outcome, and return the number of solutions that it has met."""
        if time_limit is not None and not time_limit > 0:
            raise ValueError("time_limit must be positive")
        assumed = [] if assumptions is None else list(assumptions)
        for literal in assumed:
            if not isinstance(literal, _BoolVarImpl) and not is_boolexpr(literal):
                raise TypeError(f"an assumption must be a Boolean variable or its negation, and {literal} is neither")
        question |= self._options
        question |= {"assume": self._draft.operands(assumed), "watch": display is not None}
        question["seconds"] = float(min(time_limit or 0, 1e18))
        if len(self._shown) != len(self.user_vars):
            shown = Shown(self.user_vars)
            self._draft.request["show"], self._shown = shown.spell(self._draft), shown

        def show(solution: Message) -> None:
            self._assign(solution)
            self.print_display(display)

        self.cpm_status, self._bound, self._core = SolverStatus(self.name), None, None
        self.cpm_status.exitstatus = ExitStatus.ERROR
        started = time.perf_counter()
        try:
            outcome, interrupted = self._child.ask(
                lambda: self._draft.take() | {"question": question}, self._shown.restore, show
            )
        except BaseException:
            self._assign(None)
            raise
        self.cpm_status.solve_time, self.cpm_status.runtime = outcome["seconds"], time.perf_counter() - started
        self.cpm_status.exitstatus = _EXIT_STATUS[outcome["status"]]
        self._assign(outcome["solution"])
        self._bound, self.statistics = outcome["bound"], outcome["statistics"]
        if outcome["status"] == "infeasible":
            self._core = [assumed[place] for place in outcome["core"]]
        # With nothing to keep, False would pass for a proof, and a loop of quick calls could not be interrupted.
        if interrupted and not (outcome["stopped"] and outcome["solution"]):
            raise KeyboardInterrupt
        return int(outcome["count"])

    def _assign(self, solution: Message | None) -> None:
        self.objective_value_ = solution["objective"] if solution else None
        self._shown.assign(solution)
