include "fzn_regular_set.mzn";

% A diagram is an automaton whose states are its nodes, and one more for the end.
predicate fzn_mdd(array[int] of var int: xs, int: N, array[int] of int: level, int: E, array[int] of int: from,
                  array[int] of set of int: label, array[int] of int: to) =
  let {
    set of int: used = array_union(label);
    array[1..N] of set of int: leaving = [{e | e in 1..E where from[e] = n} | n in 1..N];
  } in
  if used = {} then false
  else argogo_regular(array1d(xs), N + 1, min(used),
    [ if n > N then 0 else sum (e in leaving[n] where v in label[e]) (if to[e] = 0 then N + 1 else to[e] endif) endif
    | n in 1..N + 1, v in min(used)..max(used)],
    1, {N + 1})
  endif;
