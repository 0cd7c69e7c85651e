"""Gives the user's variables the values of a solution.

Between two calls another solver may set the same variables, and only a pass over all of them can undo that.
The pass is made while the solver's process searches, so that the answer waits only for the values that changed.
"""

import threading
from binascii import a2b_base64
from collections.abc import Iterable
from typing import Any

import numpy as np
from cpmpy.expressions.variables import _NumVarImpl
from numpy.typing import NDArray

from argogo._child import Message
from argogo._draft import Draft


class _Group:
    """Variables of one type, and the values that this solver last gave them."""

    def __init__(self, variables: list[_NumVarImpl]) -> None:
        self.variables = variables
        self.values: NDArray[Any] | None = None

    def assign_all(self, values: NDArray[Any] | None) -> None:
        self.values = values
        if values is None:
            for variable in self.variables:
                variable._value = None
        else:
            for variable, value in zip(self.variables, values.tolist(), strict=True):
                variable._value = value

    def assign_changed(self, values: NDArray[Any] | None) -> None:
        if values is not None and self.values is not None:
            (changed,) = (values != self.values).nonzero()
            for place, value in zip(changed.tolist(), values[changed].tolist(), strict=True):
                self.variables[place]._value = value
            self.values = values
        elif values is not self.values:
            self.assign_all(values)


class Shown:
    """The variables whose values the solver sends, in their order."""

    def __init__(self, variables: Iterable[_NumVarImpl]) -> None:
        # The order of a set differs between runs, and would change the search.
        ordered = sorted(variables, key=lambda x: x.name)
        self._booleans = _Group([x for x in ordered if x.is_bool()])
        self._integers = _Group([x for x in ordered if not x.is_bool()])
        self._restored = False

    def __len__(self) -> int:
        return len(self._booleans.variables) + len(self._integers.variables)

    def spell(self, draft: Draft) -> Message:
        """Return what asks the solver for these values."""
        return {
            "booleans": draft.operands(self._booleans.variables),
            "integers": draft.operands(self._integers.variables),
        }

    def restore(self) -> None:
        """Set the latest values again, to shorten the `assign` that must follow before the user's code runs."""
        # Another thread could set the variables in between.
        if threading.active_count() == 1:
            for group in (self._booleans, self._integers):
                group.assign_all(group.values)
            self._restored = True

    def assign(self, solution: Message | None) -> None:
        """Give the variables the values of a solution, or else None."""
        assign, self._restored = _Group.assign_changed if self._restored else _Group.assign_all, False
        if self._booleans.variables:
            assign(self._booleans, _unpack(solution["booleans"], "?") if solution else None)
        if self._integers.variables:
            assign(self._integers, _unpack(solution["integers"], f"i{solution['width']}") if solution else None)


def _unpack(text: str, element: str) -> NDArray[Any]:
    return np.frombuffer(a2b_base64(text), element)
