include "fzn_table_int.mzn";

% A table of the transitions joins each symbol to the states before and after it, and to its cost.
predicate fzn_cost_regular(array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d, int: q0,
                           set of int: F, array[int, int] of int: cost, var int: total) =
  let {
    array[int] of var int: word = array1d(xs);
    array[0..length(xs)] of var 1..Q: state;
    array[index_set(word)] of var array2set(array1d(cost)): paid;
    array[int] of int: cells = [[q, s, d[q, s], cost[q, s]][k] | q in 1..Q, s in 1..S where d[q, s] > 0, k in 1..4];
  } in
  state[0] = q0 /\ state[length(xs)] in F /\ total = sum(paid) /\
  forall (i in index_set(word)) (argogo_table([state[i - 1], word[i], state[i], paid[i]], cells));
