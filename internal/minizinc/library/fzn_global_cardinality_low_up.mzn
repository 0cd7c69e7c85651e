include "fzn_global_cardinality.mzn";

function array[int] of var int: argogo_counts(array[int] of int: lower_bound, array[int] of int: upper_bound) =
  [let { var lower_bound[i]..upper_bound[i]: n } in n | i in index_set(lower_bound)];

predicate fzn_global_cardinality_low_up(array[int] of var int: xs, array[int] of int: cover,
                                        array[int] of int: lower_bound, array[int] of int: upper_bound) =
  argogo_cardinality(xs, cover, argogo_counts(lower_bound, upper_bound));
