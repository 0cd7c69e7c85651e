predicate fzn_all_disjoint(array[int] of var set of int: sets) =
  forall (v in array_union([ub(s) | s in sets])) (sum (s in sets where v in ub(s)) (v in s) <= 1);
