% The place of the first true entry, or the first place if none is true.
predicate fzn_maximum_arg_bool(array[int] of var bool: xs, var int: place) =
  let { int: first = min(index_set(xs)) } in
  place in index_set(xs) /\
  forall (i in index_set(xs)) (
    (xs[i] -> place <= i) /\ if i > first then (place = i -> xs[i]) /\ (xs[i] /\ place = first -> xs[first]) else true endif
  );
