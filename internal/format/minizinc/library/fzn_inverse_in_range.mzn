include "fzn_global_cardinality.mzn";

predicate fzn_inverse_in_range(array[int] of var int: xs, array[int] of var int: ys) =
  forall (i in index_set(xs), j in index_set(ys)) ((xs[i] = j) = (ys[j] = i)) /\
  argogo_covers(xs, ys) /\ argogo_covers(ys, xs);

% Each place of ys that must point into xs is taken there once, which a flow can reason about.
predicate argogo_covers(array[int] of var int: xs, array[int] of var int: ys) =
  let {
    array[int] of int: places = [j | j in index_set(ys) where has_bounds(ys[j]) /\ dom(ys[j]) subset index_set(xs)];
  } in if length(places) = 0 then true else argogo_cardinality(array1d(xs), places, [1 | j in places]) endif;
