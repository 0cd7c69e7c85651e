include "lex_lesseq.mzn";

% Sorting inverts a permutation in n log n steps.
predicate fzn_var_perm_sym(array[int] of var int: xs, array[int, int] of int: permutations) =
  let { array[int] of var int: ys = array1d(xs) } in
  forall (i in index_set_1of2(permutations)) (
    let { array[int] of int: back = sort_by([k | k in index_set(ys)], array1d(row(permutations, i))) } in
    forall (j in index_set_1of2(permutations) where j != i) (
      let { array[int] of int: forth = array1d(row(permutations, j)) } in lex_lesseq(ys, [ys[forth[k]] | k in back])
    )
  );
