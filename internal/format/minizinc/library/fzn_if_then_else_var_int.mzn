% An array access bounds the result before the branch is known, which implications do not.
predicate fzn_if_then_else_var_int(array[int] of var bool: c, array[int] of var int: x, var int: y) =
  let { int: first = min(index_set(c)) } in
  if length(c) = 2 then argogo_element(bool2int(c[first]), 0, [x[first + 1], x[first]], y)
  else argogo_element(argogo_branch(c), first, array1d(x), y) endif;
