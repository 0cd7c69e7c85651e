% argogo has no set variables, so MiniZinc turns them into Booleans.
include "nosets.mzn";

% A constraint that only has to hold when b is true is cheaper than one that also decides b.
predicate int_eq_imp(var int: x, var int: y, var bool: b);
predicate int_ne_imp(var int: x, var int: y, var bool: b);
predicate int_le_imp(var int: x, var int: y, var bool: b);
predicate int_lt_imp(var int: x, var int: y, var bool: b);
predicate int_lin_eq_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: b);
predicate int_lin_ne_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: b);
predicate int_lin_le_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: b);

% The index of an array's first element, which flattening would lose.
function int: argogo_first(array[int] of var int: x) =
  if length(x) = 0 then 1 else min(index_set(x)) endif;
