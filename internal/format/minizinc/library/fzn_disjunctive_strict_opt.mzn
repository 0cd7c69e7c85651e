predicate argogo_machine(array[int] of var int: start, array[int] of var int: duration,
                         array[int] of var bool: present, array[int] of int: setups);

predicate fzn_disjunctive_strict_opt(array[int] of var opt int: start, array[int] of var int: duration) =
  argogo_machine([deopt(s) | s in start], array1d(duration), [occurs(s) | s in start], []);
