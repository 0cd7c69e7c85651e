; Three different digits add up to 6 (Banković, example 1.1).
; "argogo propagate" finds 1..4 under --linear sbc, and 1..3 under --linear ibc.
(set-logic QF_LIA)
(declare-const x Int) (assert (<= 1 x 9))
(declare-const y Int) (assert (<= 1 y 9))
(declare-const z Int) (assert (<= 1 z 9))
(assert (distinct x y z))
(assert (= (+ x y z) 6))
(check-sat)
(get-model)
