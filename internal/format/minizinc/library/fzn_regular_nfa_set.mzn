include "fzn_table_int.mzn";

% A table of the transitions joins each symbol to the states before and after it.
predicate fzn_regular_nfa(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of set of int: d,
                          int: q0, set of int: F) =
  let {
    array[int] of var int: word = array1d(xs);
    array[0..length(xs)] of var 1..Q: state;
    array[int] of int: cells = [[q, s, next][k] | q in 1..Q, s in S, next in d[q, s], k in 1..3];
  } in
  state[0] = q0 /\ state[length(xs)] in F /\
  forall (i in index_set(word)) (argogo_table([state[i - 1], word[i], state[i]], cells));
