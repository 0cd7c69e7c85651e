% argogo has no set variables, so MiniZinc turns them into Booleans.
include "nosets.mzn";

% A sum that only has to hold when b is true is cheaper than one that also decides b. A comparison
% with a constant stays fully reified: b is then a literal that the solver has anyway.
predicate int_lin_eq_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: b);
predicate int_lin_ne_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: b);
predicate int_lin_le_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: b);

% The index of an array's first element, which flattening would lose.
function int: argogo_first(array[int] of var int: x) =
  if length(x) = 0 then 1 else min(index_set(x)) endif;

% The place of the first true condition of an if-then-else, whose last condition is always true.
function var int: argogo_branch(array[int] of var bool: c) :: promise_total =
  let {
    var index_set(c): taken;
    constraint forall (i in index_set(c)) ((c[i] -> taken <= i) /\ (taken = i -> c[i]));
  } in taken;
