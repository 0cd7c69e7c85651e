include "fzn_table_int.mzn";

% A table of each level's edges joins its variable to the nodes before and after it, and to its cost.
predicate fzn_cost_mdd(array[int] of var int: xs, int: N, array[int] of int: level, int: E, array[int] of int: from,
                       array[int] of set of int: label, array[int] of int: cost, array[int] of int: to, var int: total) =
  let {
    array[int] of var int: word = array1d(xs);
    array[0..length(xs)] of var 0..N: node;
    array[index_set(word)] of var array2set(cost): paid;
  } in
  node[0] = 1 /\ node[length(xs)] = 0 /\ total = sum(paid) /\
  forall (i in index_set(word)) (
    argogo_table([node[i - 1], word[i], node[i], paid[i]],
                 [[from[e], v, to[e], cost[e]][k] | e in 1..E where level[from[e]] = i, v in label[e], k in 1..4])
  );
