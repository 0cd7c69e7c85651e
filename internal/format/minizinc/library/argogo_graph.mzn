% The chosen edges lead from the root to each other chosen node in just one way. Depths that grow along
% them rule out cycles.
predicate argogo_arborescence(array[int] of int: from, array[int] of int: to, var int: root,
                              array[int] of var bool: ns, array[int] of var bool: es) =
  let { array[index_set(ns)] of var 0..length(ns) - 1: depth } in
  root in index_set(ns) /\
  forall (n in index_set(ns)) (sum (e in index_set(es) where to[e] = n) (es[e]) + (root = n) = ns[n]) /\
  forall (e in index_set(es)) (es[e] -> ns[from[e]] /\ depth[from[e]] < depth[to[e]]);

% The chosen edges join chosen nodes, and some of them form an arborescence.
predicate argogo_reachable(array[int] of int: from, array[int] of int: to, var int: root,
                           array[int] of var bool: ns, array[int] of var bool: es) =
  let { array[index_set(es)] of var bool: kept } in
  forall (e in index_set(es)) ((kept[e] -> es[e]) /\ (es[e] -> ns[from[e]] /\ ns[to[e]])) /\
  argogo_arborescence(from, to, root, ns, kept);
