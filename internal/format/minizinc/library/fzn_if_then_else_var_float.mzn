% argogo takes a float only if something defines it. An array access does, and implications do not.
predicate fzn_if_then_else_var_float(array[int] of var bool: c, array[int] of var float: x, var float: y) =
  y = x[argogo_branch(c)];
