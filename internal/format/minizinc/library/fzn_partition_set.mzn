predicate fzn_partition_set(array[int] of var set of int: sets, set of int: universe) =
  forall (s in sets) (s subset universe) /\
  forall (v in universe) (sum (s in sets where v in ub(s)) (v in s) = 1);
