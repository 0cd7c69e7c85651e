% The span is the one task that is present. Looking its duration up bounds that before the task is known.
predicate fzn_alternative(var opt int: span_start, var int: span_duration,
                          array[int] of var opt int: start, array[int] of var int: duration) =
  let {
    array[int] of var opt int: starts = array1d(start);
    var 0..length(start): chosen;
  } in
  (chosen != 0) = occurs(span_start) /\
  forall (i in index_set(starts)) (
    (chosen = i) = occurs(starts[i]) /\ (occurs(starts[i]) -> deopt(span_start) = deopt(starts[i]))
  ) /\
  argogo_element(chosen, 0, [0] ++ array1d(duration), span_duration);
